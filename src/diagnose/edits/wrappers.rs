//! A function that has been left out around a term: a conversion, a constructor or a recursive call.

use super::edit::{Change, Edit, EditSize};
use super::site::{MOST, Site};
use crate::diagnose::blame::probing::Outermost::{self, Known, Unknown};
use crate::resolve::Referent;
use crate::syntax::{Namespace, NodeId, Role, Sort, Symbol, Term};
use crate::types::Con;

fn outermost(sort: Sort) -> Outermost {
    match sort {
        Sort::Any => Unknown,
        Sort::Array => Known(Con::ARRAY),
        Sort::Bool => Known(Con::BOOL),
        Sort::Char => Known(Con::CHAR),
        Sort::Float => Known(Con::FLOAT),
        Sort::Int => Known(Con::INT),
        Sort::Integer => Known(Con::INTEGER),
        Sort::List => Known(Con::LIST),
        Sort::Option => Outermost::Option,
        Sort::Reference => Outermost::Ref,
        Sort::String => Known(Con::STRING),
    }
}

impl Site<'_> {
    pub fn conversions(&self) -> Vec<Edit> {
        let table = self.language().edits.conversions.iter();
        let table = table.map(|&(from, function, to)| (outermost(from), function, outermost(to)));
        let fits = |&(from, _, to): &(Outermost, &str, Outermost)| {
            // `ref n := 1` writes to a cell that nothing else can see.
            let is_idle = to == Outermost::Ref && self.library_taker().is_some();
            [self.lead.has, Unknown].contains(&from) && self.may_want(to) && !is_idle
        };
        let is_literal = matches!(self.ast[self.node].term, Term::Const(_));
        let converting = |(from, function, to): (Outermost, &str, Outermost)| {
            // Whoever means `"0"` writes that, and not `string_of_int 0`. Rounding loses digits.
            let is_loss = is_literal && to != Outermost::Ref
                || (from, to) == (Known(Con::FLOAT), Known(Con::INT));
            let size = if is_loss { EditSize::Loss } else { EditSize::Addition };
            self.converted_by(function).with_size(size)
        };
        table.filter(|_| self.is_operand()).filter(fits).map(converting).collect()
    }

    /// The program's own constructors of the type that is wanted.
    pub fn constructors(&self) -> Vec<Edit> {
        let (Known(wanted), true) = (self.lead.wanted, self.is_operand()) else {
            return Vec::new();
        };
        let declarations = &self.around.run.state.declarations;
        let is_wrapper = |name: &&str| {
            let newest = declarations.variants(name, self.span()).ok().and_then(<[_]>::last);
            newest.is_some_and(|own| own.arity == 1 && own.owner.con == wanted)
        };
        let names = declarations.names(None, Namespace::Constructor).into_iter().rev();
        let wrappers = names.filter(is_wrapper).take(MOST);
        wrappers.map(|name| self.converted_by(name)).collect()
    }

    /// `h + t` for `h + sum t`. The call has the function's other parameters as they are.
    pub fn recursive_call(&self) -> Option<Edit> {
        let ast = self.ast;
        let Referent::Binder(binder) = self.around.run.program.referent(self.node) else {
            return None;
        };
        let is_part = ast[binder].in_pattern && self.is_operand();
        let mut around = ast.ancestors(self.node).take(4 * MOST).filter(|_| is_part);
        let (name, mut rest) = around.find_map(|node| self.function_of_definition(node))?;
        let mut words = vec![ast.name(name)];
        while let (Term::Lambda(parameter), &[body]) = (ast[rest].term, ast.parts(rest)) {
            words.push(ast.name(parameter));
            rest = body;
        }
        // The part takes the place of the last parameter, which has no name if cases follow at once.
        if !matches!(ast[rest].term, Term::Function | Term::Clauses) {
            words.pop();
        }
        (!words.is_empty()).then(|| self.converted_by(&words.join(" ")))
    }

    /// The name and the function, if `node` is the right side of a `let` that defines one.
    fn function_of_definition(&self, node: NodeId) -> Option<(Symbol, NodeId)> {
        let ast = self.ast;
        let owner = ast[node].parent.filter(|_| ast[node].role == Role::Definition)?;
        let Term::Let(name) = ast[owner].term else { return None };
        let inside = |&node: &NodeId| match (ast[node].term, ast.parts(node)) {
            (Term::Fix(_) | Term::Annotated(_), &[inner]) => Some(inner),
            _ => None,
        };
        let function = std::iter::successors(Some(node), inside).last()?;
        matches!(ast[function].term, Term::Lambda(_) | Term::Function | Term::Clauses)
            .then_some((name, function))
    }

    fn converted_by(&self, function: &str) -> Edit {
        let application = format!("{function} {}", self.as_argument(self.node));
        self.applying(application, Change::Convert(function.into())).with_size(EditSize::Addition)
    }
}
