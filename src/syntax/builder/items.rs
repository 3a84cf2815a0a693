//! Builds the items of a program, a structure or a signature.

use rustc_hash::FxHashSet;

use super::declarations::without_path;
use super::state::{Builder, Items};
use crate::syntax::ast::item::{Checking, Declaration};
use crate::syntax::ast::literal::contents;
use crate::syntax::ast::module::ModuleOp;
use crate::syntax::ast::term::{NodeId, Term};
use crate::syntax::error::{Feature, Mistake, Parsed, SyntaxError};
use crate::syntax::parse::pairs::{Pair, Pairs, Rule};

/// The directives of OCaml's toplevel that change no name's meaning.
const DIRECTIVES: &str = "\
    cd directory help install_printer load load_rec mod_use print_depth print_length quit \
    remove_printer require show show_module show_type show_val thread trace untrace untrace_all \
    use warn_error warnings";

impl Builder<'_> {
    /// Adds the one item that `pairs` make, or the several of a module.
    pub fn item(&mut self, pairs: Pairs, path: &str, items: &mut Items) -> Parsed<()> {
        let Some(first) = pairs.peek() else { return Ok(()) };
        let node = match first.rule() {
            Rule::definition if !is_expression(pairs.clone()) => {
                let definition = self.definition(first)?;
                self.define(definition, None).id
            }
            Rule::open if let Some(module) = self.opened_name(first) => {
                self.ast.add(Term::Open(module), first.span(), [])
            }
            Rule::assumption | Rule::type_group | Rule::exception => {
                let declaration = self.declaration(first)?;
                self.ast.add_declaration(declaration, first.span())
            }
            Rule::skipped => self.skipped_item(first),
            Rule::directive => self.directive(first)?,
            Rule::judgement => self.judgement(first)?,
            _ if is_expression(pairs.clone()) => self.expression(pairs)?.id,
            _ => return self.module_item(first, path, items),
        };
        items.nodes.push(node);
        Ok(())
    }

    /// The items between `struct` or `sig` and `end`.
    pub fn members(&mut self, pairs: Pairs, path: &str, items: &mut Items) -> Parsed<()> {
        let mut declared = FxHashSet::default();
        let mut is_set_off = true;
        for pair in pairs {
            if matches!(pair.rule(), Rule::member | Rule::specification) {
                if !is_set_off && is_expression(pair.inner()) {
                    let word = pair.text().split_whitespace().next().unwrap_or_default();
                    return Err(SyntaxError::mistake(
                        pair.span(),
                        Mistake::MissingSemicolon(word.into()),
                    ));
                }
                let item = self.first(pair)?;
                let is_val = item.rule() == Rule::assumption && item.text().starts_with("val");
                if is_val && pair.rule() == Rule::member {
                    return Err(SyntaxError::mistake(item.span(), Mistake::ValInStructure));
                }
                let mut names = unique_names(item).into_iter();
                // Only at the top level may `type Unix.foo` assume a type of another module.
                names.clone().try_for_each(without_path)?;
                if let Some(name) = names.find(|name| !declared.insert((item.rule(), name.text())))
                {
                    let mistake = Mistake::TwiceInModule(name.text().into());
                    return Err(SyntaxError::mistake(name.span(), mistake));
                }
                self.item(pair.inner(), path, items)?;
            }
            is_set_off = !matches!(pair.rule(), Rule::member | Rule::specification);
        }
        Ok(())
    }

    fn skipped_item(&mut self, pair: Pair) -> NodeId {
        let skipped = self.skipped.remove(&pair.span().start).unwrap_or_default();
        let declaration = Declaration::Skipped(skipped);
        for name in declaration.values() {
            self.ast.intern(name);
        }
        self.ast.add_declaration(declaration, pair.span())
    }

    fn directive(&mut self, pair: Pair) -> Parsed<NodeId> {
        let span = pair.span();
        let name = self.first(pair)?.text();
        let quoted = pair.inner().nth(1).and_then(|argument| contents(argument.text()).ok());
        let argument: Box<str> = quoted.unwrap_or_default().into();
        let declaration = match name {
            "use" if &*argument != "topfind" => {
                let include = ModuleOp::Include(self.ast.intern(&format!("\"{argument}\"")), span);
                Declaration::Module(
                    vec![ModuleOp::File(argument, span), include],
                    Checking::Enforced,
                )
            }
            _ if DIRECTIVES.split(' ').any(|known| known == name) => {
                Declaration::Directive { name: name.into(), argument }
            }
            _ => {
                let follows_term = !self.text[..span.start as usize].ends_with(char::is_whitespace);
                let feature = if follows_term && span.start > 0 {
                    Feature::Objects
                } else {
                    Feature::Directives
                };
                return Err(SyntaxError::unsupported(span, feature));
            }
        };
        Ok(self.ast.add_declaration(declaration, span))
    }
}

/// Whether the pairs of an item are those of an expression.
pub fn is_expression(mut pairs: Pairs) -> bool {
    match pairs.next().map(Pair::rule) {
        Some(Rule::definition) => pairs.next().is_some(),
        None
        | Some(Rule::assumption | Rule::type_group | Rule::exception | Rule::open)
        | Some(Rule::module_definition | Rule::signature_definition | Rule::include)
        | Some(Rule::module_specification | Rule::signature_include)
        | Some(Rule::directive | Rule::skipped | Rule::stray | Rule::judgement) => false,
        Some(_) => true,
    }
}

/// The names that `item` declares, if a module may have only one of each.
fn unique_names(item: Pair<'_>) -> Vec<Pair<'_>> {
    let first = item.inner().next();
    match item.rule() {
        Rule::type_group => item
            .inner()
            .flat_map(Pair::inner)
            .filter(|part| part.rule() == Rule::type_name)
            .collect(),
        Rule::exception => first.and_then(|variant| variant.inner().next()).into_iter().collect(),
        Rule::module_definition | Rule::module_specification | Rule::signature_definition => {
            first.filter(|name| name.rule() != Rule::wildcard).into_iter().collect()
        }
        _ => Vec::new(),
    }
}
