//! A whole Haskell program. Its declarations come first, then its definitions and its methods, and
//! last its expressions.

use rustc_hash::FxHashSet;

use super::block::subjects;
use super::classes::Method;
use super::declared::{Declared, add};
use super::draft::{ModuleDraft, TypeSignature, mistake};
use super::fixity::Fixity;
use super::modules::exports::Exports;
use super::modules::imports::Strictness;
use super::order::Orderer;
use super::tokens::extensions::{FLEXIBLE, UNRESTRICTED, extensions};
use super::tokens::lexer::haskell_token;
use super::uses::uses;
use crate::source::Span;
use crate::syntax::ast::declaration::Namespace;
use crate::syntax::ast::item::{Declaration, Skipped};
use crate::syntax::ast::note::ReadingNote;
use crate::syntax::ast::term::{NodeId, Role, Term};
use crate::syntax::builder::state::Builder;
use crate::syntax::error::{Mistake, Parsed};
use crate::syntax::parse::lexer::tokens;
use crate::syntax::parse::pairs::{Pair, Rule};
use crate::syntax::parse::token::TokenKind;

/// The items of a module, by kind.
#[derive(Default)]
struct ModuleItems<'t> {
    imports: Vec<Pair<'t>>,
    skipped: Vec<Pair<'t>>,
    types: Vec<Pair<'t>>,
    classes: Vec<Pair<'t>>,
    instances: Vec<Pair<'t>>,
    definitions: Vec<Pair<'t>>,
    expressions: Vec<Pair<'t>>,
}

pub fn add_module(builder: &mut Builder, module: Pair) -> Parsed<()> {
    let (earlier, first_node) = (builder.ast.items().len(), builder.ast.node_count());
    let earlier_imports = builder.ast.header.imports.of_files().count();
    let mut pairs = module.inner().peekable();
    let header = pairs.next_if(|pair| pair.rule() == Rule::hs_header);
    let mut items = ModuleItems::of(pairs.flat_map(Pair::inner), header.is_some());
    let (fixities, fields, scopes) = Default::default();
    let mut draft = ModuleDraft { builder, fixities, fields, scopes };
    draft.read_header(header, &items)?;
    let mut declared = draft.declared(&mut items)?;
    let block = draft.block(items.definitions.iter().copied())?;
    let mut methods = Vec::new();
    for class in &declared.classes {
        methods.extend(draft.defaults(class)?);
    }
    for &item in &items.instances {
        let mut instance = draft.instance(item)?;
        methods.append(&mut instance.methods);
        declared.instances.push(instance);
    }
    let mut expressions = Vec::new();
    for &item in &items.expressions {
        expressions.push(draft.scoping(Vec::new(), |draft| draft.top_level_expression(item))?);
    }
    let group = draft.group(&block.bindings, module.span(), None).id;
    declared.assumed = draft.lone_signatures(block.unmatched, header, &items, &mut expressions)?;
    let own = declared.entities(&draft, group)?;
    draft.drop_own_qualifiers(&own, first_node);
    draft.header_mut().export(own, header.and_then(|header| header.inner().nth(1)))?;

    let values = methods.iter().map(|method| method.value);
    let roots: Vec<_> =
        [group].into_iter().chain(values).chain(expressions.iter().copied()).collect();
    let uses = uses(builder, &roots);
    let ast = builder.ast.prefix(earlier);
    let draft = std::mem::replace(&mut builder.ast, ast);
    for import in draft.header.imports.of_files().skip(earlier_imports) {
        add(&mut builder.ast, Declaration::Import(import.module.clone()), import.span);
    }
    declared.declare(&mut builder.ast)?;
    let mut orderer = Orderer { builder, draft, uses };
    orderer.add_definitions(group);
    for Method { name, span, value } in methods {
        let value = orderer.copy(value).id;
        let item = orderer.builder.node(Term::Let(name), span, [(Role::Definition, value)]);
        orderer.builder.ast.add_item(item.id);
    }
    for expression in expressions {
        let item = orderer.copy(expression);
        orderer.builder.ast.add_item(item.id);
    }
    Ok(())
}

impl<'t> ModuleItems<'t> {
    fn of(pairs: impl Iterator<Item = Pair<'t>>, has_header: bool) -> Self {
        let mut items = Self::default();
        for (index, pair) in pairs.enumerate() {
            match pair.rule() {
                Rule::hs_import if index == items.imports.len() => items.imports.push(pair),
                Rule::skipped => items.skipped.push(pair),
                Rule::hs_data | Rule::hs_alias => items.types.push(pair),
                Rule::hs_class => items.classes.push(pair),
                Rule::hs_instance => items.instances.push(pair),
                Rule::hs_equation if pair.inner().count() == 1 && !has_header => {
                    items.expressions.push(pair)
                }
                _ => items.definitions.push(pair),
            }
        }
        items
    }

    fn strictness(&self, has_header: bool) -> Strictness {
        let defines = |item: &Pair| item.rule() == Rule::hs_equation;
        match () {
            () if has_header || !self.imports.is_empty() => Strictness::Module,
            () if self.definitions.iter().any(defines) => Strictness::Script,
            () if !self.classes.is_empty() || !self.instances.is_empty() => Strictness::Script,
            () => Strictness::Expression,
        }
    }
}

impl ModuleDraft<'_, '_> {
    fn read_header(&mut self, pair: Option<Pair>, items: &ModuleItems) -> Parsed<()> {
        let is_unrestricted = extensions(self.builder.text).any(|name| name == UNRESTRICTED);
        let is_flexible = extensions(self.builder.text).any(|name| FLEXIBLE.contains(&name));
        let header = self.header_mut();
        let name = pair.and_then(|pair| pair.inner().next()).map(|name| name.text().into());
        header.name = name.or(header.name.take());
        header.is_unrestricted |= is_unrestricted;
        header.has_flexible_contexts |= is_flexible;
        header.imports.strictness = header.imports.strictness.max(items.strictness(pair.is_some()));
        items.imports.iter().try_for_each(|&import| header.imports.add(import))
    }

    /// All but the instances. It takes out of `items` the rest of each definition that is skipped.
    fn declared<'t>(&mut self, items: &mut ModuleItems<'t>) -> Parsed<Declared<'t>> {
        if let Some(strict) = items.definitions.iter().find(|item| item.text().starts_with('!')) {
            let start = strict.span().start;
            return mistake(Span { start, end: start + 1 }, Mistake::Stray("!".into()));
        }
        let spans = items.skipped.iter().map(|pair| pair.span());
        let skipped: Vec<(Skipped, _)> = spans
            .map(|span| (self.builder.skipped.remove(&span.start).unwrap_or_default(), span))
            .collect();
        let names = skipped.iter().flat_map(|(skipped, _)| &skipped.names);
        let unread: FxHashSet<_> = names.map(|(_, name)| name).collect();
        unread.iter().for_each(|name| _ = self.builder.ast.intern(name));
        if !unread.is_empty() {
            items
                .definitions
                .retain(|&item| !subjects(item).iter().any(|name| unread.contains(name)));
        }
        let types: Vec<_> =
            items.types.iter().map(|&item| self.type_declaration(item)).collect::<Parsed<_>>()?;
        // A name of its own does not have the fixity of the library's.
        let members = types.iter().flat_map(|data| data.decl.names());
        self.fixities.extend(members.map(|(_, name)| (name, Fixity::USUAL)));
        let classes = items.classes.iter().map(|&item| self.class(item)).collect::<Parsed<_>>()?;
        Ok(Declared { skipped, types, classes, instances: Vec::new(), assumed: Vec::new() })
    }

    /// `Main.lookup` is the module's own `lookup`, whatever it imports.
    fn drop_own_qualifiers(&mut self, own: &Exports, first_node: usize) {
        for node in (first_node..self.builder.ast.node_count()).map(NodeId::at) {
            let ast = &self.builder.ast;
            let Term::Var(name) = ast[node].term else { continue };
            let written = ast.name(name);
            let bare = ast.header.own_name(written).filter(|bare| bare.len() < written.len());
            let Some(entity) = bare.and_then(|bare| own.get(Namespace::Value, bare)) else {
                continue;
            };
            let span = ast[node].span;
            self.builder.ast.node_mut(node).term = Term::Var(self.builder.ast.intern(&entity.name));
            self.header_mut().own_qualified.insert(span);
        }
    }

    /// Nothing uses it, so an annotation on all of it needs no `let` to generalise.
    fn top_level_expression(&mut self, item: Pair) -> Parsed<NodeId> {
        let node = self.expression(self.builder.first(item)?)?.id;
        let ast = &self.builder.ast;
        Ok(if let Term::Let(_) = ast[node].term { ast.parts(node)[0] } else { node })
    }

    /// Outside a module, `x :: τ` on the last line is an expression, and elsewhere it assumes a name
    /// that the program uses. Returns those assumptions.
    fn lone_signatures(
        &mut self,
        mut lone: Vec<TypeSignature>,
        header: Option<Pair>,
        items: &ModuleItems,
        expressions: &mut Vec<NodeId>,
    ) -> Parsed<Vec<TypeSignature>> {
        let is_loose = header.is_none();
        let ends = items
            .definitions
            .iter()
            .chain(&items.expressions)
            .chain(&items.types)
            .chain(&items.classes)
            .chain(&items.instances)
            .map(|item| item.span().end);
        let end = ends.max();
        let ast = &self.builder.ast;
        let used: FxHashSet<_> = ast
            .nodes()
            .iter()
            .filter_map(|node| if let Term::Var(name) = node.term { Some(name) } else { None })
            .collect();
        let is_used = |signature: &TypeSignature| {
            ast.symbol(&signature.name).is_some_and(|name| used.contains(&name))
        };
        let ends: FxHashSet<_> = lone.iter().map(|signature| signature.span.end).collect();
        let defines_nothing = items.definitions.iter().all(|it| ends.contains(&it.span().end));
        let last = lone.pop_if(|last| is_loose && Some(last.span.end) == end && !is_used(last));
        // A sheet lists the types that its questions may assume, and defines nothing.
        let is_sheet = defines_nothing && (last.is_some() || !expressions.is_empty());
        let is_idle = |signature: &&TypeSignature| !is_loose || !is_sheet && !is_used(signature);
        if let Some(idle) = lone.iter().find(is_idle) {
            return mistake(idle.span, Mistake::NotDefinedHere(idle.name.clone()));
        }
        let notes = lone.iter().filter(|signature| is_used(signature));
        let notes: Vec<_> = notes.map(|it| ReadingNote::AssumedName(it.name.clone())).collect();
        self.builder.ast.notes.extend(notes);
        if let Some(TypeSignature { name, span, type_expr }) = last {
            let variable = Term::Var(self.builder.ast.intern(&name));
            let own = tokens(&self.builder.text[span.range()], haskell_token)
                .take_while(|token| token.kind != TokenKind::Colon);
            let end = span.start + own.last().map_or(0, |token| token.span.end);
            let variable = self.node(variable, Span { end, ..span }, []);
            let annotation = Term::Annotated(self.builder.ast.add_type_expr(type_expr));
            expressions.push(self.node(annotation, span, [(Role::Content, variable)]).id);
        }
        Ok(lone)
    }
}
