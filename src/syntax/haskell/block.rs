//! A block of definitions: its clauses gathered by name, its signatures and its fixities.

use rustc_hash::FxHashMap;

use super::cases::{Clause, each_atom, sides};
use super::draft::{DefinitionBlock, ModuleDraft, TypeSignature, is_constructor, mistake, name_of};
use super::fixity::Fixity;
use crate::source::Span;
use crate::syntax::ast::declaration::Recursion;
use crate::syntax::ast::term::{Role, Term};
use crate::syntax::builder::state::{Binding, Operand, PhraseSort};
use crate::syntax::error::{Expected, Mistake, Parsed, SyntaxError, SyntaxProblem};
use crate::syntax::parse::pairs::{Pair, Rule};

pub enum Equations<'t> {
    Function { name: Box<str>, span: Span, clauses: Vec<Clause<'t>> },
    Pattern { left: Vec<Pair<'t>>, right_side: Pair<'t> },
}

/// The items of a block, by kind.
#[derive(Default)]
pub struct BlockContents<'t> {
    pub signatures: FxHashMap<Box<str>, TypeSignature>,
    pub fixities: Vec<(Box<str>, Fixity)>,
    pub equations: Vec<Equations<'t>>,
}

impl ModuleDraft<'_, '_> {
    pub fn enter_block(&mut self, pair: Pair) -> Parsed<DefinitionBlock> {
        let block = self.nested(pair.span(), |draft| draft.block(pair.inner()))?;
        match block.unmatched.first() {
            Some(lone) => mistake(lone.span, Mistake::NotDefinedHere(lone.name.clone())),
            None => Ok(block),
        }
    }

    pub fn leave_block(&mut self, block: DefinitionBlock, span: Span, body: Operand) -> Operand {
        for (name, hidden) in block.hidden.into_iter().rev() {
            match hidden {
                Some(fixity) => self.fixities.insert(name, fixity),
                None => self.fixities.remove(&name),
            };
        }
        if block.bindings.is_empty() { body } else { self.group(&block.bindings, span, Some(body)) }
    }

    /// All of a block as one node, until its dependencies are known.
    pub fn group(&mut self, bindings: &[Binding], span: Span, body: Option<Operand>) -> Operand {
        let pairs = bindings
            .iter()
            .flat_map(|own| [(Role::Defined, own.pattern), (Role::Definition, own.value)]);
        let parts = pairs.chain(body.map(|body| (Role::Body, body)));
        self.node(Term::Group(Recursion::Recursive), span, parts)
    }

    pub fn block<'t>(&mut self, items: impl Iterator<Item = Pair<'t>>) -> Parsed<DefinitionBlock> {
        let BlockContents { mut signatures, fixities, equations } = self.contents(items)?;
        // A new definition of an operator does not keep the old one's fixity.
        let defined = equations.iter().filter_map(|equations| match equations {
            Equations::Function { name, .. } => Some((name.clone(), Fixity::USUAL)),
            Equations::Pattern { .. } => None,
        });
        let hide =
            |(name, fixity): (Box<str>, _)| (name.clone(), self.fixities.insert(name, fixity));
        let hidden = defined.chain(fixities).map(hide).collect();
        let binding = |equations| self.binding(equations, &mut signatures);
        let bindings: Vec<_> = equations.into_iter().map(binding).collect::<Parsed<_>>()?;
        self.builder
            .distinct_binders(bindings.iter().map(|binding| binding.pattern))
            .map_err(as_definitions)?;
        let mut unmatched: Vec<_> = signatures.into_values().collect();
        unmatched.sort_by_key(|signature: &TypeSignature| signature.span.start);
        Ok(DefinitionBlock { bindings, unmatched, hidden })
    }

    pub fn contents<'t>(
        &mut self,
        items: impl Iterator<Item = Pair<'t>>,
    ) -> Parsed<BlockContents<'t>> {
        let mut contents = BlockContents::default();
        let mut follows_equation = false;
        for item in items {
            match item.rule() {
                Rule::hs_signature => self.note_signatures(item, &mut contents.signatures)?,
                Rule::hs_fixity => contents.fixities.extend(declared_fixities(item)?),
                _ => add_equation(&mut contents.equations, item, follows_equation)?,
            }
            follows_equation = item.rule() == Rule::hs_equation;
        }
        Ok(contents)
    }

    fn note_signatures(
        &mut self,
        item: Pair,
        signatures: &mut FxHashMap<Box<str>, TypeSignature>,
    ) -> Parsed<()> {
        let mut names = item.inner();
        let type_expr = self.builder.required(names.take_last(), item.span())?;
        let type_expr = self.signed_type(type_expr)?;
        for pair in names {
            let name = name_of(pair);
            // The program may only assume it.
            self.builder.ast.intern(&name);
            let span = pair.span().to(item.span());
            let signature = TypeSignature {
                name: name.clone(),
                span,
                type_expr: self.builder.repeat(&type_expr)?,
            };
            if signatures.insert(name.clone(), signature).is_some() {
                return mistake(span, Mistake::SecondSignature(name));
            }
        }
        Ok(())
    }

    /// Takes the signatures of its names.
    fn binding(
        &mut self,
        equations: Equations,
        signatures: &mut FxHashMap<Box<str>, TypeSignature>,
    ) -> Parsed<Binding> {
        match equations {
            Equations::Function { name, span, clauses } => {
                let binder = self.named(&name, span, PhraseSort::Pattern)?;
                let mut pattern = self.node(binder, span, []);
                self.builder.ast.node_mut(pattern.id).in_pattern = true;
                let signature = signatures.remove(&name);
                let scoped = signature.iter().flat_map(|own| own.type_expr.quantified.clone());
                let mut value = self.scoping(scoped.collect(), |draft| draft.function(&clauses))?;
                pattern.outer.start = value.outer.start.min(span.start);
                if let Some(signature) = signature {
                    let type_expr = self.builder.ast.add_type_expr(signature.type_expr);
                    value = self.builder.implied_annotation(value, type_expr);
                }
                Ok(Binding { pattern, value })
            }
            Equations::Pattern { left, right_side } => {
                let pattern = self.pattern(&left)?;
                for (name, binder) in self.builder.binders(pattern.id).collect::<Vec<_>>() {
                    if let Some(signature) = signatures.remove(self.builder.ast.name(name)) {
                        self.builder.ast.annotate_binder(binder, signature.type_expr);
                    }
                }
                let value = self.scoping(Vec::new(), |draft| draft.right_side(right_side, "="))?;
                Ok(Binding { pattern, value })
            }
        }
    }
}

fn as_definitions(mut error: SyntaxError) -> SyntaxError {
    if let SyntaxProblem::Mistake(Mistake::BoundTwice(name)) = error.problem {
        error.problem = SyntaxProblem::Mistake(Mistake::DefinedTwice(name));
    }
    error
}

pub fn declared_fixities(item: Pair) -> Parsed<Vec<(Box<str>, Fixity)>> {
    let mut pairs = item.inner().peekable();
    let precedence = match pairs.next_if(|pair| pair.rule() == Rule::number) {
        Some(number) => match number.text().parse() {
            Ok(precedence @ 0..=9) => precedence,
            _ => return mistake(number.span(), Mistake::Stray(number.text().into())),
        },
        None => Fixity::USUAL.precedence,
    };
    Ok(pairs.map(|pair| (name_of(pair), Fixity::declared(item.text(), precedence))).collect())
}

/// Adds `item` to the function before it if it is another clause of that.
fn add_equation<'t>(
    all: &mut Vec<Equations<'t>>,
    item: Pair<'t>,
    may_continue: bool,
) -> Parsed<()> {
    let (left, right_side) = sides(item, Expected::Equals)?;
    let Some((head, parameters)) = function_head(left.clone()) else {
        all.push(Equations::Pattern { left, right_side });
        return Ok(());
    };
    let name = name_of(head);
    let clause = Clause { parameters, right_side };
    match all.last_mut().filter(|_| may_continue) {
        Some(Equations::Function { name: earlier, clauses, .. }) if *earlier == name => {
            match (clauses[0].parameters.len(), clause.parameters.len()) {
                (0, 0) => return mistake(head.span(), Mistake::DefinedTwice(name)),
                (first, own) if first != own => {
                    let longer = if first > own { &clauses[0] } else { &clause };
                    let mut inner = longer.parameters.iter().rev().skip(1).flatten();
                    return match inner.any(|pair| pair.rule() == Rule::constructor) {
                        true => mistake(item.span(), Mistake::BareConstructor(name)),
                        false => mistake(item.span(), Mistake::UnevenClauses(name)),
                    };
                }
                _ => clauses.push(clause),
            }
        }
        _ => all.push(Equations::Function { name, span: head.span(), clauses: vec![clause] }),
    }
    Ok(())
}

/// The functions that an equation or a signature is about.
pub fn subjects(item: Pair) -> Vec<Box<str>> {
    match item.rule() {
        Rule::hs_signature => {
            item.inner().filter(|pair| pair.rule() == Rule::hs_variable).map(name_of).collect()
        }
        _ => {
            let head = sides(item, Expected::Equals).ok().and_then(|(left, _)| function_head(left));
            head.map(|(name, _)| name_of(name)).into_iter().collect()
        }
    }
}

/// The name and the parameters in `f x y`, `x <+> y` or `(f . g) x`. A pattern has none.
fn function_head(mut pairs: Vec<Pair<'_>>) -> Option<(Pair<'_>, Vec<Vec<Pair<'_>>>)> {
    // Those after each pair of parentheses, the outermost first.
    let mut later = Vec::new();
    let (head, mut parameters) = loop {
        let is_defined =
            |pair: &Pair| pair.rule() == Rule::hs_operator && !is_constructor(&name_of(*pair));
        if let Some(at) = pairs.iter().position(is_defined) {
            break (pairs[at], vec![pairs[..at].to_vec(), pairs[at + 1..].to_vec()]);
        }
        let (&first, rest) = pairs.split_first()?;
        if rest.iter().any(|pair| pair.rule() == Rule::hs_operator) {
            return None;
        }
        match (first.rule(), &first.inner().collect::<Vec<_>>()[..]) {
            (Rule::name | Rule::hs_operator_name, _) if !is_constructor(&name_of(first)) => {
                break (first, each_atom(rest));
            }
            (Rule::hs_parens, &[inner]) if !rest.is_empty() => {
                later.push(each_atom(rest));
                pairs = inner.inner().collect();
            }
            _ => return None,
        }
    };
    parameters.extend(later.into_iter().rev().flatten());
    Some((head, parameters))
}
