//! A whole Haskell program. Its types come first, then its definitions, and last its expressions.

use rustc_hash::{FxHashMap, FxHashSet};

use super::data::DataType;
use super::draft::{ModuleDraft, TypeSignature, mistake, name_of};
use super::lexer::haskell_token;
use super::order::Orderer;
use super::uses::{Component, components, uses};
use crate::source::Span;
use crate::syntax::ast::Ast;
use crate::syntax::ast::declaration::{Origin, Recursion};
use crate::syntax::ast::imports::{Entity, Import, ImportedNames, MODULES, Strictness};
use crate::syntax::ast::item::Declaration;
use crate::syntax::ast::note::ReadingNote;
use crate::syntax::ast::term::{NodeId, Role, Term};
use crate::syntax::ast::type_expr::TypeExpr;
use crate::syntax::builder::state::Builder;
use crate::syntax::error::{Feature, Mistake, Parsed, SyntaxError};
use crate::syntax::parse::lexer::tokens;
use crate::syntax::parse::pairs::{Pair, Rule};
use crate::syntax::parse::token::TokenKind;

/// The items of a module, by kind.
#[derive(Default)]
struct ModuleItems<'t> {
    imports: Vec<Pair<'t>>,
    types: Vec<Pair<'t>>,
    definitions: Vec<Pair<'t>>,
    expressions: Vec<Pair<'t>>,
}

pub fn add_module(builder: &mut Builder, module: Pair) -> Parsed<()> {
    let earlier = builder.ast.items().len();
    let mut pairs = module.inner().peekable();
    let header = pairs.next_if(|pair| pair.rule() == Rule::hs_header);
    let items = ModuleItems::of(pairs.flat_map(Pair::inner), header.is_some());
    let imports = &mut builder.ast.imports;
    imports.strictness = imports.strictness.max(items.strictness(header.is_some()));
    imports
        .list
        .extend(items.imports.iter().map(|&pair| import(pair)).collect::<Parsed<Vec<_>>>()?);

    if let Some(strict) = items.definitions.iter().find(|item| item.text().starts_with('!')) {
        let start = strict.span().start;
        return mistake(Span { start, end: start + 1 }, Mistake::Stray("!".into()));
    }

    let name = header.and_then(|header| header.inner().next()).map(|name| name.text().into());
    let mut draft = ModuleDraft {
        builder,
        fixities: FxHashMap::default(),
        fields: FxHashMap::default(),
        module: name,
    };
    let types: Vec<_> =
        items.types.iter().map(|&item| draft.type_declaration(item)).collect::<Parsed<_>>()?;
    let block = draft.block(items.definitions.iter().copied())?;
    let mut expressions = Vec::new();
    for &item in &items.expressions {
        expressions.push(draft.top_level_expression(item)?);
    }
    let group = draft.group(&block.bindings, module.span(), None).id;
    let selectors: Vec<_> = types.iter().flat_map(|data| data.selectors.iter().cloned()).collect();
    let assumed = draft.lone_signatures(block.unmatched, &items, &mut expressions)?;
    check_names(builder, group, &selectors, header)?;

    let uses = uses(builder, &[&[group], &expressions[..]].concat());
    let ast = builder.ast.prefix(earlier);
    let draft = std::mem::replace(&mut builder.ast, ast);
    add_types(&mut builder.ast, types)?;
    for (signatures, origin) in [(selectors, Origin::Selector), (assumed, Origin::Stated)] {
        for TypeSignature { name, span, type_expr } in signatures {
            builder.ast.intern(&name);
            let item =
                builder.ast.add_declaration(Declaration::Val { name, type_expr, origin }, span);
            builder.ast.add_item(item);
        }
    }
    let mut orderer = Orderer { builder, draft, uses };
    orderer.add_definitions(group);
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
                Rule::hs_data | Rule::hs_alias => items.types.push(pair),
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
            () => Strictness::Expression,
        }
    }
}

impl ModuleDraft<'_, '_> {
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
        items: &ModuleItems,
        expressions: &mut Vec<NodeId>,
    ) -> Parsed<Vec<TypeSignature>> {
        let is_loose = self.module.is_none();
        let ends = items
            .definitions
            .iter()
            .chain(&items.expressions)
            .chain(&items.types)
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

/// No field is also defined, and all that is exported is.
fn check_names(
    builder: &Builder,
    group: NodeId,
    selectors: &[TypeSignature],
    header: Option<Pair>,
) -> Parsed<()> {
    let ast = &builder.ast;
    let patterns = ast.parts(group).iter().step_by(2);
    let mut defined: FxHashSet<_> = patterns
        .flat_map(|&pattern| builder.binders(pattern))
        .map(|(name, _)| ast.name(name))
        .collect();
    if let Some(twice) = selectors.iter().find(|selector| !defined.insert(&selector.name)) {
        return mistake(twice.span, Mistake::DefinedTwice(twice.name.clone()));
    }
    let mut exports =
        header.and_then(|header| header.inner().nth(1)).into_iter().flat_map(variables_in);
    match exports.find(|&export| !defined.contains(&*name_of(export))) {
        Some(export) => mistake(export.span(), Mistake::NotDefinedHere(name_of(export))),
        None => Ok(()),
    }
}

fn variables_in(entities: Pair<'_>) -> impl Iterator<Item = Pair<'_>> {
    entities.inner().filter(|entity| entity.rule() == Rule::hs_variable)
}

/// For one entry of an import's list.
fn entities_of(entry: Pair) -> Vec<Entity> {
    let mut parts = entry.inner();
    let Some(owner) = parts.next().filter(|_| entry.rule() == Rule::hs_other_entity) else {
        return vec![Entity::Value(name_of(entry))];
    };
    let mut entities = vec![Entity::Type(owner.text().into())];
    entities
        .extend(entry.text().contains("..").then(|| Entity::ConstructorsOf(owner.text().into())));
    entities.extend(parts.map(|part| match part.rule() {
        Rule::hs_variable => Entity::Value(name_of(part)),
        _ => Entity::Constructor(part.text().into()),
    }));
    entities
}

fn import(pair: Pair) -> Parsed<Import> {
    let mut pairs: Vec<_> = pair.inner().collect();
    let entities = pairs.pop_if(|last| last.rule() == Rule::hs_entities);
    let is_hiding = entities.is_none() || pairs.pop_if(|last| last.text() == "hiding").is_some();
    let mut listed: Vec<_> =
        entities.into_iter().flat_map(Pair::inner).flat_map(entities_of).collect();
    // After `hiding`, a bare name with a capital may be a constructor too.
    let bare =
        entities.into_iter().flat_map(Pair::inner).filter(|entity| !entity.text().contains('('));
    listed
        .extend(bare.filter(|_| is_hiding).map(|entity| Entity::Constructor(entity.text().into())));
    let words: Vec<_> = pairs.iter().map(|pair| pair.text()).collect();
    let rest = words.strip_prefix(&["qualified"]);
    let (name, qualifier) = match *rest.unwrap_or(&words) {
        [name] => (name, name),
        [name, "as", qualifier] => (name, qualifier),
        _ => return mistake(pair.span(), Mistake::Incomplete),
    };
    let unknown = || SyntaxError::unsupported(pair.span(), Feature::HaskellLibrary(name.into()));
    Ok(Import {
        module: MODULES.into_iter().find(|&known| known == name).ok_or_else(unknown)?,
        qualifier: qualifier.into(),
        needs_qualifier: rest.is_some(),
        names: if is_hiding { ImportedNames::Hiding(listed) } else { ImportedNames::Only(listed) },
    })
}

/// Types that mention one another are declared together, after all that they mention.
fn add_types(ast: &mut Ast, types: Vec<DataType>) -> Parsed<()> {
    let mut indices = FxHashMap::default();
    for (index, DataType { decl, .. }) in types.iter().enumerate() {
        if indices.insert(&*decl.name, index).is_some() {
            return mistake(decl.span, Mistake::DefinedTwice(decl.name.clone()));
        }
    }
    let mentioned = |data: &DataType| {
        let names = data.decl.contents().flat_map(TypeExpr::names);
        names.filter_map(|name| indices.get(name).copied()).collect()
    };
    for Component { members, .. } in components(&types.iter().map(mentioned).collect::<Vec<_>>()) {
        let span = types[members[0]].span.to(types[members[members.len() - 1]].span);
        let decls = members.iter().map(|&member| types[member].decl.clone()).collect();
        let item = ast.add_declaration(Declaration::Types(Recursion::Recursive, decls), span);
        ast.add_item(item);
    }
    Ok(())
}
