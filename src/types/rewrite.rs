//! Putting some type constructors in place of others, which is all that modules do to types.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::arena::{Shape, Ty, Types};
use super::constructor::{Applied, Con, ConKind};
use super::scheme::Scheme;
use crate::syntax::SizeLimit;

/// The names of applied functors double in a tower of them.
const LONGEST_NAME: usize = 120;

/// What a type's name means. An expansion has a generic variable for each parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeName {
    Nominal(Con),
    Alias(Con, Ty),
    /// An alias that cannot be named where it is used.
    Nameless(Ty),
}

#[derive(Clone, Copy, Debug)]
pub enum Replacement {
    /// A constructor of the same kind. An alias keeps its expansion.
    Twin(Con),
    Type(TypeName),
}

/// One substitution of constructors. The types that it rewrites share what they can.
#[derive(Default)]
pub struct Rewriter {
    pub replacements: FxHashMap<Con, Replacement>,
    /// The constructors that a functor makes, and the argument that it is applied to.
    application: Option<(FxHashSet<Con>, Con)>,
    done: FxHashMap<Ty, Ty>,
}

impl TypeName {
    pub const UNKNOWN: TypeName = TypeName::Nominal(Con::UNKNOWN);

    pub fn con(self) -> Option<Con> {
        match self {
            TypeName::Nominal(con) | TypeName::Alias(con, _) => Some(con),
            TypeName::Nameless(_) => None,
        }
    }

    pub fn expansion(self) -> Option<Ty> {
        match self {
            TypeName::Alias(_, expansion) | TypeName::Nameless(expansion) => Some(expansion),
            TypeName::Nominal(_) => None,
        }
    }
}

impl Types {
    pub fn apply(&mut self, name: TypeName, arguments: &[Ty]) -> Ty {
        match name {
            TypeName::UNKNOWN => self.base(Con::UNKNOWN),
            TypeName::Nominal(con) => self.app(con, arguments),
            TypeName::Nameless(template) => self.fill_sharing(template, arguments),
            TypeName::Alias(con, template) => {
                let mut all = SmallVec::<[Ty; 4]>::from_slice(arguments);
                all.push(self.fill_sharing(template, arguments));
                self.app(con, &all)
            }
        }
    }

    /// The outermost constructor of the types that have this name, through aliases.
    pub fn head_of(&self, name: TypeName) -> Option<Con> {
        match name.expansion() {
            Some(expansion) => Some(self.head(expansion, self.now())?.0),
            None => name.con(),
        }
    }

    pub fn generic_list(&mut self, count: usize) -> Vec<Ty> {
        (0..count as u32).map(|index| self.generic(index)).collect()
    }

    /// A new constructor like `con`, under another name.
    pub fn twin(&mut self, con: Con, name: &str, kind: ConKind) -> Con {
        self.declare(
            &name[..name.floor_char_boundary(LONGEST_NAME)],
            kind,
            self.info(con).parameters.clone(),
        )
    }

    /// The same scheme with generic variables, so that it can be rewritten.
    pub fn as_declared(&mut self, scheme: Scheme) -> Scheme {
        if let Scheme::Declared { .. } = scheme {
            return scheme;
        }
        let mut rewriter = Rewriter::default();
        let quantified = self.quantified(scheme).to_vec();
        for (&var, index) in quantified.iter().zip(0..) {
            rewriter.done.insert(self.node_of(var), self.generic(index));
        }
        let body = rewriter.ty(self, scheme.body());
        let context = scheme.context().map(|context| rewriter.ty(self, context));
        Scheme::Declared { body, context, count: quantified.len() as u32 }
    }

    fn applied(&mut self, made: Con, argument: Con) -> Con {
        if let Some(&known) = self.applications.get(&(made, argument)) {
            return known;
        }
        let depth = |con| self.info(con).applied.map_or(0, |applied| applied.depth);
        let depth = 1 + depth(made).max(depth(argument));
        let (functor, member) = self.info(made).name.rsplit_once('.').unwrap_or_default();
        let name =
            format!("{functor}({}).{member}", self.info(argument).name.trim_end_matches('.'));
        let con = self.twin(made, &name, ConKind::Nominal);
        self.spend(100);
        match depth > SizeLimit::MODULE_NESTING {
            true => self.exhaust(),
            false => self.info_mut(con).applied = Some(Applied { made, argument, depth }),
        }
        self.applications.insert((made, argument), con);
        con
    }
}

impl Rewriter {
    /// The same, and also what becomes of the constructors that a functor has `made`.
    pub fn applying(self, made: FxHashSet<Con>, argument: Con) -> Self {
        Self { application: Some((made, argument)), done: FxHashMap::default(), ..self }
    }

    fn replacement(&mut self, types: &mut Types, con: Con) -> Replacement {
        if let Some(&known) = self.replacements.get(&con) {
            return known;
        }
        let new = match (&self.application, types.info(con).applied) {
            (Some((made, argument)), _) if made.contains(&con) => types.applied(con, *argument),
            (_, Some(Applied { made, argument, .. })) => {
                let made = self.con(types, made);
                let argument = self.con(types, argument);
                types.applied(made, argument)
            }
            (_, None) => return Replacement::Twin(con),
        };
        self.replacements.insert(con, Replacement::Twin(new));
        Replacement::Twin(new)
    }

    /// For a constructor that stands for a module, or that a functor makes.
    pub fn con(&mut self, types: &mut Types, con: Con) -> Con {
        match self.replacement(types, con) {
            Replacement::Twin(new) => new,
            Replacement::Type(_) => con,
        }
    }

    pub fn name(&mut self, types: &mut Types, name: TypeName) -> TypeName {
        let replacement = name.con().map(|con| self.replacement(types, con));
        let expansion = name.expansion().map(|template| {
            let template = self.ty(types, template);
            types.expand(template, types.now())
        });
        match (replacement, expansion) {
            (Some(Replacement::Type(new)), _) => new,
            (Some(Replacement::Twin(con)), Some(expansion)) => TypeName::Alias(con, expansion),
            (Some(Replacement::Twin(con)), None) => TypeName::Nominal(con),
            (None, expansion) => expansion.map_or(name, TypeName::Nameless),
        }
    }

    pub fn scheme(&mut self, types: &mut Types, scheme: Scheme) -> Scheme {
        match scheme {
            Scheme::Declared { body, context, count } => {
                let context = context.map(|context| self.ty(types, context));
                Scheme::Declared { body: self.ty(types, body), context, count }
            }
            Scheme::Mono(_) | Scheme::Closed { .. } => {
                let declared = types.as_declared(scheme);
                self.scheme(types, declared)
            }
        }
    }

    /// The result has no bound variable.
    pub fn ty(&mut self, types: &mut Types, root: Ty) -> Ty {
        let spelt = |types: &mut Types, ty| {
            let found = types.find(ty);
            types.by_alias(found)
        };
        let root = spelt(types, root);
        let mut pending = vec![root];
        while let Some(&next) = pending.last().filter(|_| !types.is_exhausted()) {
            if self.done.contains_key(&next) {
                pending.pop();
                continue;
            }
            let own = SmallVec::<[Ty; 4]>::from_slice(types.arguments(next));
            types.spend(4 * (own.len() + 1));
            let mut copies = SmallVec::<[Ty; 4]>::new();
            for &argument in &own {
                let argument = spelt(types, argument);
                match self.done.get(&argument) {
                    Some(&copy) => copies.push(copy),
                    None => pending.push(argument),
                }
            }
            if copies.len() == own.len() {
                let copy = self.node(types, next, &copies);
                self.done.insert(next, copy);
            }
        }
        self.done.get(&root).copied().unwrap_or(root)
    }

    fn node(&mut self, types: &mut Types, ty: Ty, arguments: &[Ty]) -> Ty {
        let Shape::App(con, _) = types.shape(ty) else { return ty };
        match self.replacement(types, con) {
            Replacement::Twin(new) if new == con && types.arguments(ty) == arguments => ty,
            Replacement::Twin(new) => types.app(new, arguments),
            Replacement::Type(name) => {
                let parameters = types.info(con).parameters.len().min(arguments.len());
                types.apply(name, &arguments[..parameters])
            }
        }
    }

    /// The variables that it has come across, in the order in which they were made.
    pub fn variables(&self, types: &Types) -> Vec<Ty> {
        let is_variable = |ty: &Ty| matches!(types.shape(*ty), Shape::Var(_));
        let mut variables: Vec<_> = self.done.keys().copied().filter(is_variable).collect();
        variables.sort();
        variables
    }
}
