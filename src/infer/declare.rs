//! Declared types, constructors and labels, and the way from a written type into the arena.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::failure::{Failure, Misuse, Namespace, missing};
use crate::resolve::{Prelude, prelude};
use crate::source::Span;
use crate::syntax::{
    Declaration, HASKELL, LabelDecl, Recursion, TypeBody, TypeDecl, TypeOp, VariantDecl, Written,
};
use crate::types::{Con, ConKind, Scheme, Shape, Ty, Types};

type Table<T> = FxHashMap<Box<str>, T>;

#[derive(Clone, Debug, Default)]
pub struct Declared {
    types: Names<TypeEntry>,
    /// All that bear a name, the newest last.
    constructors: Names<Vec<Arc<Variant>>>,
    labels: Names<Vec<Arc<Record>>>,
}

/// One namespace.
#[derive(Clone, Debug)]
struct Names<T> {
    visible: Table<T>,
    /// What the names mean in the prelude and after a module's name, whatever the program declares.
    library: Table<T>,
}

impl<T> Default for Names<T> {
    fn default() -> Self {
        Self { visible: Table::default(), library: Table::default() }
    }
}

impl<T: Clone> Names<T> {
    fn end_prelude(&mut self) {
        self.library = self.visible.clone();
    }

    fn find(&self, name: &str, opens: &[Box<str>]) -> Option<&T> {
        let in_library = |name: &str| self.library.get(prelude::canonical(name));
        let in_module = |module| in_library(&format!("{module}.{name}"));
        self.visible
            .get(name)
            .or_else(|| in_library(name))
            .or_else(|| opens.iter().find_map(in_module))
    }

    fn all(&self) -> Vec<&str> {
        self.visible.keys().map(|name| &**name).collect()
    }
}

#[derive(Clone, Copy, Debug)]
struct TypeEntry {
    con: Con,
    expansion: Option<Ty>,
}

#[derive(Debug)]
pub struct Variant {
    pub owner: Con,
    pub content: Option<Ty>,
    pub arity: usize,
}

#[derive(Debug)]
pub struct Record {
    pub owner: Con,
    pub labels: Vec<Label>,
    positions: Table<usize>,
}

impl Record {
    /// Of a label that may have its module before it.
    pub fn position(&self, label: &str) -> Option<usize> {
        self.positions.get(prelude::canonical(label)).copied()
    }
}

#[derive(Debug)]
pub struct Label {
    pub name: Box<str>,
    pub mutable: bool,
    pub content: Ty,
}

/// Gives the type for a variable's name, or for `?`.
type Variables<'a> = &'a mut dyn FnMut(&mut Types, Option<&str>) -> Option<Ty>;

/// Gives what a type's name means.
type Finder<'a> = &'a dyn Fn(&str) -> Option<TypeEntry>;

impl Declared {
    pub fn prelude(types: &mut Types, prelude: &Prelude, program: &str) -> Self {
        let mut declared = Self::default();
        for con in Con::built_in() {
            declared
                .types
                .visible
                .insert((*types.info(con).name).into(), TypeEntry { con, expansion: None });
        }
        if prelude.language == &HASKELL {
            let entry = |(name, con): (&str, _)| (name.into(), TypeEntry { con, expansion: None });
            declared.types.visible.extend(Con::IN_HASKELL.map(entry));
        }
        declared.add_cons(types);
        for declaration in prelude.declarations(program) {
            let outcome = declared.add(types, declaration, &[]);
            debug_assert_eq!(outcome, Ok(()));
        }
        declared.types.end_prelude();
        declared.constructors.end_prelude();
        declared.labels.end_prelude();
        declared
    }

    /// `(::)` as a constructor of two arguments, which no declaration can spell.
    fn add_cons(&mut self, types: &mut Types) {
        let element = types.generic(0);
        let list = types.app(Con::LIST, &[element]);
        let content = Some(types.app(Con::TUPLE, &[element, list]));
        self.constructors
            .visible
            .insert("::".into(), vec![Arc::new(Variant { owner: Con::LIST, content, arity: 2 })]);
    }

    pub fn names(&self, namespace: Namespace) -> Vec<&str> {
        match namespace {
            Namespace::Type => self.types.all(),
            Namespace::Constructor => self.constructors.all(),
            Namespace::Label => self.labels.all(),
            Namespace::Value | Namespace::TypeVariable | Namespace::Module => Vec::new(),
        }
    }

    pub fn variants(&self, name: &str, opens: &[Box<str>]) -> &[Arc<Variant>] {
        self.constructors.find(name, opens).map_or(&[], Vec::as_slice)
    }

    pub fn records(&self, label: &str) -> &[Arc<Record>] {
        self.labels.find(label, &[]).map_or(&[], Vec::as_slice)
    }

    /// The prelude's `string`, which in Haskell is a list of characters.
    pub fn string(&self, types: &mut Types) -> Ty {
        match self.types.library.get("String") {
            Some(&TypeEntry { con, expansion: Some(template) }) => {
                let expansion = types.fill(template, &[]);
                types.app(con, &[expansion])
            }
            _ => types.base(Con::STRING),
        }
    }

    /// Declares every name that `written` uses and that is unknown, as the blackboard allows.
    pub fn assume_constructors(&mut self, types: &mut Types, written: &Written) {
        for (op, _) in &written.ops {
            if let TypeOp::Named(name, arity) = op {
                let declare = || {
                    let con = types.declare(name, ConKind::Nominal, vec![true; *arity]);
                    // It is spelt the same in every notation.
                    types.info_mut(con).in_ml = Some((**name).into());
                    TypeEntry { con, expansion: None }
                };
                self.types.visible.entry(name.clone()).or_insert_with(declare);
            }
        }
    }

    pub fn evaluate(
        &self,
        types: &mut Types,
        written: &Written,
        opens: &[Box<str>],
        variables: Variables,
    ) -> Result<Ty, Failure> {
        evaluate(&|name| self.types.find(name, opens).copied(), types, written, variables)
    }

    /// The outermost constructor of `written`, through aliases, if it is a named one.
    pub fn head_of(&self, types: &Types, written: &Written, opens: &[Box<str>]) -> Option<Con> {
        let (TypeOp::Named(name, _), _) = written.ops.last()? else { return None };
        match *self.types.find(name, opens)? {
            TypeEntry { expansion: Some(expansion), .. } => {
                Some(types.head(expansion, types.now())?.0)
            }
            TypeEntry { con, expansion: None } => Some(con),
        }
    }

    /// Quantifies all the variables of `written`.
    pub fn scheme(
        &self,
        types: &mut Types,
        written: &Written,
        opens: &[Box<str>],
    ) -> Result<Scheme, Failure> {
        scheme(&|name| self.types.find(name, opens).copied(), types, written)
    }

    pub fn prelude_scheme(&self, types: &mut Types, written: &Written) -> Result<Scheme, Failure> {
        scheme(&|name| self.types.library.get(name).copied(), types, written)
    }

    pub fn add(
        &mut self,
        types: &mut Types,
        declaration: &Declaration,
        opens: &[Box<str>],
    ) -> Result<(), Failure> {
        match declaration {
            Declaration::Val { .. } | Declaration::Nothing => Ok(()),
            Declaration::Exception(variant) => {
                self.add_variant(types, variant, Con::EXN, None, opens).map(drop)
            }
            Declaration::Types(recursion, decls) => self.add_types(types, decls, *recursion, opens),
        }
    }

    fn add_types(
        &mut self,
        types: &mut Types,
        decls: &[TypeDecl],
        recursion: Recursion,
        opens: &[Box<str>],
    ) -> Result<(), Failure> {
        let mut entries: Vec<_> = decls
            .iter()
            .map(|decl| TypeEntry { con: declare(types, decl), expansion: None })
            .collect();
        if recursion == Recursion::Recursive {
            self.types
                .visible
                .extend(decls.iter().map(|decl| decl.name.clone()).zip(entries.iter().copied()));
        }
        for index in alias_order(decls, recursion)? {
            let TypeBody::Alias(written) = &decls[index].body else { continue };
            let template = self.template(types, written, Some(&decls[index]), opens)?;
            // An alias of an alias goes straight to the end, so that no use has to walk the chain.
            entries[index].expansion = Some(types.expand(template, types.now()));
            if recursion == Recursion::Recursive {
                self.types.visible.insert(decls[index].name.clone(), entries[index]);
            }
        }
        let mut contents = Vec::new();
        for (decl, &TypeEntry { con, .. }) in decls.iter().zip(&entries) {
            match &decl.body {
                TypeBody::Abstract | TypeBody::Alias(_) => {}
                TypeBody::Variants(variants) => {
                    for variant in variants {
                        let content = self.add_variant(types, variant, con, Some(decl), opens)?;
                        contents.extend(content.map(|content| (con, content, false)));
                    }
                    if !decl.labels.is_empty() {
                        self.add_record(types, decl, &decl.labels, con, opens)?;
                    }
                }
                TypeBody::Record(labels) => {
                    let record = self.add_record(types, decl, labels, con, opens)?;
                    contents.extend(
                        record.labels.iter().map(|label| (con, label.content, label.mutable)),
                    );
                }
            }
        }
        self.types.visible.extend(decls.iter().map(|decl| decl.name.clone()).zip(entries));
        find_weak_parameters(types, contents);
        Ok(())
    }

    fn add_variant(
        &mut self,
        types: &mut Types,
        variant: &VariantDecl,
        owner: Con,
        decl: Option<&TypeDecl>,
        opens: &[Box<str>],
    ) -> Result<Option<Ty>, Failure> {
        let content = variant
            .content
            .as_ref()
            .map(|written| self.template(types, written, decl, opens))
            .transpose()?;
        self.constructors
            .visible
            .entry(variant.name.clone())
            .or_default()
            .push(Arc::new(Variant { owner, content, arity: variant.arity }));
        Ok(content)
    }

    fn add_record(
        &mut self,
        types: &mut Types,
        decl: &TypeDecl,
        labels: &[LabelDecl],
        owner: Con,
        opens: &[Box<str>],
    ) -> Result<Arc<Record>, Failure> {
        let mut record = Record { owner, labels: Vec::new(), positions: Table::default() };
        for label in labels {
            let content = self.template(types, &label.written, Some(decl), opens)?;
            record.positions.insert(label.name.clone(), record.labels.len());
            record.labels.push(Label { name: label.name.clone(), mutable: label.mutable, content });
        }
        let record = Arc::new(record);
        for label in &record.labels {
            self.labels.visible.entry(label.name.clone()).or_default().push(record.clone());
        }
        Ok(record)
    }

    /// A type inside a declaration, whose only variables are the declaration's parameters.
    fn template(
        &self,
        types: &mut Types,
        written: &Written,
        decl: Option<&TypeDecl>,
        opens: &[Box<str>],
    ) -> Result<Ty, Failure> {
        self.evaluate(types, written, opens, &mut |types, name| {
            let index =
                decl?.parameters.iter().position(|parameter| Some(&*parameter.name) == name)?;
            Some(types.generic(index as u32))
        })
    }
}

fn declare(types: &mut Types, decl: &TypeDecl) -> Con {
    let kind =
        if matches!(decl.body, TypeBody::Alias(_)) { ConKind::Alias } else { ConKind::Nominal };
    let weak = decl
        .parameters
        .iter()
        .map(|parameter| matches!(decl.body, TypeBody::Abstract) && !parameter.covariant);
    let con = types.declare(&decl.name, kind, weak.collect());
    // Only Haskell's types have capitals, and no dot.
    types.info_mut(con).in_ml = match &*decl.name {
        "Maybe" => Some("option".into()),
        name if name.starts_with(char::is_uppercase) && !name.contains('.') => {
            Some(name.to_lowercase().into())
        }
        _ => None,
    };
    con
}

/// The group's aliases, each after those that it mentions.
fn alias_order(decls: &[TypeDecl], recursion: Recursion) -> Result<Vec<usize>, Failure> {
    let body = |index: usize| {
        if let TypeBody::Alias(written) = &decls[index].body { Some(written) } else { None }
    };
    let aliases: Vec<_> = (0..decls.len()).filter(|&index| body(index).is_some()).collect();
    let by_name: FxHashMap<_, _> =
        aliases.iter().map(|&index| (&decls[index].name, index)).collect();
    let mut waits_for = vec![0; decls.len()];
    let mut users = vec![Vec::new(); decls.len()];
    for &index in aliases.iter().filter(|_| recursion == Recursion::Recursive) {
        for (op, _) in body(index).into_iter().flat_map(|written| &written.ops) {
            if let TypeOp::Named(name, _) = op
                && let Some(&used) = by_name.get(name)
            {
                waits_for[index] += 1;
                users[used].push(index);
            }
        }
    }
    let mut order: Vec<_> =
        aliases.iter().copied().filter(|&index| waits_for[index] == 0).collect();
    let mut done = 0;
    while let Some(&ready) = order.get(done) {
        for &user in &users[ready] {
            waits_for[user] -= 1;
            order.extend((waits_for[user] == 0).then_some(user));
        }
        done += 1;
    }
    match aliases.into_iter().find(|&index| waits_for[index] > 0) {
        Some(index) => {
            Err(Failure::Misuse(Misuse::CyclicAlias(decls[index].name.clone()), decls[index].span))
        }
        None => Ok(order),
    }
}

/// The least fixed point, since the types of a group may mention one another.
fn find_weak_parameters(types: &mut Types, mut contents: Vec<(Con, Ty, bool)>) {
    let mut changed = true;
    while std::mem::take(&mut changed) && !types.is_exhausted() {
        // Going to and fro settles a chain of types in a few passes, whichever way it runs.
        contents.reverse();
        for &(owner, content, mutable) in &contents {
            for index in
                if mutable { types.generics(content) } else { types.weak_generics(content) }
            {
                changed |= types
                    .info_mut(owner)
                    .weak
                    .get_mut(index)
                    .is_some_and(|weak| !std::mem::replace(weak, true));
            }
        }
    }
}

/// Quantifies all the variables of `written`.
fn scheme(find: Finder, types: &mut Types, written: &Written) -> Result<Scheme, Failure> {
    let mut named = Table::default();
    let mut count = 0;
    let body = evaluate(find, types, written, &mut |types, name| {
        let mut new = || {
            count += 1;
            types.generic(count - 1)
        };
        Some(match name {
            Some(name) => *named.entry(name.into()).or_insert_with(new),
            None => new(),
        })
    })?;
    let index = |name| {
        if let Shape::Generic(index) = types.shape(*named.get(name)?) {
            Some(index as usize)
        } else {
            None
        }
    };
    let context = written.context.iter().filter_map(|(class, name)| Some((index(name)?, *class)));
    let context: Vec<_> = context.collect();
    if !context.is_empty() {
        types.contexts.insert(body, context);
    }
    Ok(Scheme::Declared { body, count })
}

fn evaluate(
    find: Finder,
    types: &mut Types,
    written: &Written,
    variables: Variables,
) -> Result<Ty, Failure> {
    let mut stack = Vec::new();
    for (op, span) in &written.ops {
        let mut variable = |name: Option<&str>| {
            variables(types, name)
                .ok_or_else(|| missing(Namespace::TypeVariable, name.unwrap_or("_"), *span))
        };
        let mut take = |count| stack.split_off(stack.len().saturating_sub(count));
        let ty = match op {
            TypeOp::Var(name) => variable(Some(name))?,
            TypeOp::Unknown => variable(None)?,
            TypeOp::Arrow => types.app(Con::ARROW, &take(2)),
            TypeOp::Tuple(width) => types.app(Con::TUPLE, &take(*width)),
            TypeOp::Named(name, given) => {
                let entry = find(name).ok_or_else(|| missing(Namespace::Type, name, *span))?;
                let takes = types.info(entry.con).weak.len();
                if takes != *given {
                    return Err(Failure::Misuse(
                        Misuse::TypeArity { name: name.clone(), takes, given: *given },
                        *span,
                    ));
                }
                let mut arguments = take(takes);
                let expansion =
                    entry.expansion.map(|template| types.fill_sharing(template, &arguments));
                arguments.extend(expansion);
                types.app(entry.con, &arguments)
            }
        };
        stack.push(ty);
    }
    stack.pop().ok_or_else(|| missing(Namespace::Type, "", Span::default()))
}
