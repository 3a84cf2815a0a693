//! A function that has been left out around a term: a conversion, a constructor or a recursive call.

use super::edit::{Change, Edit, EditSize, Odds};
use super::site::{MOST, Site};
use crate::diagnose::blame::probing::Outermost::{self, Known, Unknown};
use crate::infer::EntryId;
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
            self.converted_by(function).with_size(size).by_chance_unless(!is_loss)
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
        let wrapping = |name| match self.matched_constructor() == Some(name) {
            true => self.converted_by(name).with_size(EditSize::Slip).with_odds(Odds::Telling),
            false => self.converted_by(name),
        };
        wrappers.map(wrapping).collect()
    }

    /// The first constructor in the pattern of the case around the term.
    fn matched_constructor(&self) -> Option<&str> {
        let ast = self.ast;
        let arm =
            ast.ancestors(self.node).take(4 * MOST).find(|&node| ast[node].role == Role::Arm)?;
        let before = ast.parts(ast[arm].parent?).iter().take_while(|&&part| part != arm);
        let pattern = before.filter(|&&part| ast[part].in_pattern).last()?;
        ast.descendants(*pattern).take(4 * MOST).find_map(|node| match ast[node].term {
            Term::Construct(name) => Some(ast.name(name)),
            _ => None,
        })
    }

    /// `Some (find t)` for `find t`.
    pub fn unwrapped(&self) -> Option<Edit> {
        let (constructor, arguments) = self.call(self.node)?;
        let (Term::Construct(_), &[content]) = (self.ast[self.node].term, &arguments[..]) else {
            return None;
        };
        let is_call = self.call(content).is_some() && self.ast[content].term == Term::Apply;
        let text = self.text(self.ast[content].span);
        is_call.then(|| Edit::new(self.span(), text, Change::Drop(constructor)))
    }

    /// The program's own functions that lead from the type that the term has to the one that is wanted.
    pub fn own_conversions(&self) -> Vec<Edit> {
        let (Known(has), Known(wanted)) = (self.lead.has, self.lead.wanted) else {
            return Vec::new();
        };
        let run = self.around.run;
        let (environment, types) = (&run.state.environment, run.types());
        let head = |ty| types.head(ty, types.now());
        let converts = |&id: &EntryId| {
            let Some((Con::ARROW, &[from, to])) =
                environment.scheme(id).and_then(|it| head(it.body()))
            else {
                return false;
            };
            let ends = [from, to].map(|ty| head(ty).map(|(con, _)| con));
            ends == [Some(has), Some(wanted)] && environment[id].binder.is_some()
        };
        let is_literal = matches!(self.ast[self.node].term, Term::Const(_) | Term::List);
        let is_data = has != wanted && has != Con::ARROW && wanted != Con::UNIT;
        let entries = environment.walk(run.visit(self.node).scope).take(8 * MOST);
        let functions =
            entries.filter(|_| is_data && self.is_operand() && !is_literal).filter(converts);
        functions
            .take(MOST)
            .map(|id| self.converted_by(self.ast.name(environment[id].name)))
            .collect()
    }

    /// `h + t` for `h + sum t`. The call has the function's other parameters as they are.
    pub fn recursive_call(&self) -> Option<Edit> {
        let ast = self.ast;
        let binder = self.binder(self.node)?;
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
    pub fn function_of_definition(&self, node: NodeId) -> Option<(Symbol, NodeId)> {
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

    pub fn converted_by(&self, function: &str) -> Edit {
        let application = format!("{function} {}", self.as_argument(self.node));
        self.applying(application, Change::Convert(function.into())).with_size(EditSize::Addition)
    }
}
