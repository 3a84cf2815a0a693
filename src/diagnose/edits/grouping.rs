//! Parentheses that are missing, or in the wrong place.

use super::edit::{Change, Edit, Grouping};
use super::site::{MOST, Site};
use crate::source::Span;
use crate::syntax::{Form, NodeId, Role, Slip, Term};

/// How many atoms new parentheses may reach into an operand.
const REACH: usize = 4;

impl Site<'_> {
    /// Around a stretch that starts in one operand and ends in a later one: `f (n - 1)` for `f n - 1`.
    pub fn groupings(&self) -> Vec<Edit> {
        let operands = self.operands(self.node, REACH);
        let mut stretches = Vec::new();
        for (index, first) in operands.iter().enumerate() {
            for last in &operands[index + 1..] {
                let starts = first.iter().rev().take(REACH);
                let ends = last.iter().take(REACH).chain(last.iter().skip(REACH).last());
                stretches.extend(starts.flat_map(|start| ends.clone().map(|end| start.to(*end))));
            }
        }
        // `f -1` subtracts.
        if let (Some((_, sign, _)), [_, right]) = (self.infix(self.node), &operands[..]) {
            let negation = right.first().filter(|_| self.text(sign).starts_with('-'));
            stretches.extend(negation.map(|&number| sign.to(number)));
        }
        let whole = operands.iter().flatten().copied().reduce(Span::to);
        let is_call = self.call(self.node).is_some();
        stretches
            .retain(|&span| Some(span) != whole && !(is_call && span.start == self.span().start));
        stretches.sort_by_key(|span| span.range().len());
        let sign = self.infix(self.node).map(|(_, sign, _)| sign);
        let left_call = self.infix(self.node).and_then(|(left, ..)| Some(self.call(left)?.0));
        let grouping = |span: Span| match sign {
            Some(sign) if sign.start == span.start => Grouping::Negation,
            // The operator of `f n - 1` takes all of `f n`.
            Some(_) if left_call.is_some_and(|callee| callee.end <= span.start) => {
                Grouping::Operation
            }
            _ => Grouping::Call,
        };
        stretches.into_iter().map(|span| self.group(span, grouping(span))).collect()
    }

    /// A `match` inside a case takes all the later cases for its own.
    pub fn ends_of_cases(&self) -> Vec<Edit> {
        let ast = self.ast;
        let has_cases = matches!(ast[self.node].term, Term::Match | Term::Function | Term::Try);
        let mut open = ast
            .ancestors(self.node)
            .take(MOST)
            .take_while(|&node| ast[node].form != Form::Bracketed);
        if !has_cases
            || !open.any(|node| ast[node].role == Role::Arm)
            || !self.allows(Slip::DanglingCases)
        {
            return Vec::new();
        }
        let arms = ast.parts(self.node).iter().filter(|&&part| ast[part].role == Role::Arm);
        // The inner `match` keeps as many cases as it can.
        let ends = arms.rev().skip(1).take(4 * MOST);
        ends.map(|&arm| self.group(self.span().to(self.outer(arm)), Grouping::Cases)).collect()
    }

    /// The parentheses of an operand close earlier or later, or go.
    pub fn regroupings(&self) -> Vec<Edit> {
        let parts = self.parts();
        let mut edits = Vec::new();
        for (index, &part) in parts.iter().enumerate() {
            let (outer, inner) = (self.outer(part), self.ast[part].span);
            let atoms = self.operands(part, REACH).concat();
            if outer == inner || atoms.is_empty() {
                continue;
            }
            let text = |start, end| self.text(Span { start, end });
            for atom in atoms[1..].iter().rev().skip(1).take(REACH) {
                let moved =
                    format!("({}){}", text(inner.start, atom.end), text(atom.end, inner.end));
                edits.push(Edit::new(outer, moved, Change::Regroup));
            }
            for later in parts[index + 1..].iter().map(|&later| self.outer(later)).take(REACH) {
                let rest = text(outer.end, later.end);
                let gap = if rest.starts_with(char::is_whitespace) { "" } else { " " };
                let moved = format!("({}{gap}{rest})", self.text(inner));
                edits.push(Edit::new(outer.to(later), moved, Change::Regroup));
                // `(f n) - 1` for `f (n - 1)`.
                if let (Some(last), Some(_)) = (atoms.last(), self.infix(self.node)) {
                    let moved =
                        format!("{}({}{rest})", text(inner.start, last.start), self.text(*last));
                    edits.push(Edit::new(outer.to(later), moved, Change::Regroup));
                }
            }
            let bare = Edit::new(outer, self.set_off(outer, self.text(inner)), Change::Ungroup);
            edits.push(bare.by_chance_unless(!self.calls_parameter(part)));
        }
        edits
    }

    /// Its type is whatever its calls make it, so they fit in most shapes.
    fn calls_parameter(&self, call: NodeId) -> bool {
        let binder = self.binder(self.ast.spine(self.node).0);
        let inner = self.binder(self.ast.spine(call).0);
        [binder, inner]
            .iter()
            .all(|it| it.is_some_and(|it| matches!(self.ast[it].term, Term::Lambda(_))))
    }

    /// A `fun` takes the rest of a tuple too: `(fun x -> a, b)` for `((fun x -> a), b)`.
    pub fn end_of_function_in_tuple(&self) -> Option<Edit> {
        let ast = self.ast;
        let is_function = matches!(ast[self.node].term, Term::Lambda(_) | Term::Function);
        let last = |&node: &NodeId| {
            let is_open = !matches!(ast[node].term, Term::Apply | Term::Tuple);
            ast.parts(node).last().copied().filter(|_| is_open)
        };
        let start =
            Some(self.node).filter(|_| is_function && ast[self.node].form == Form::Bracketed);
        let tuple = std::iter::successors(start, last).take(4 * MOST).last()?;
        let (Term::Tuple, &[first, ref between @ .., rest]) = (ast[tuple].term, ast.parts(tuple))
        else {
            return None;
        };
        let before = self.text(Span { end: ast[tuple].span.start, ..self.span() });
        let kept = self.text(self.outer(first).to(self.outer(*between.last().unwrap_or(&first))));
        let kept = if between.is_empty() { kept.into() } else { format!("({kept})") };
        let text = format!("({before}{kept}), {}", self.text(self.outer(rest)));
        Some(Edit::new(self.span(), text, Change::Regroup))
    }

    /// A `fun` reaches to its closing parenthesis: `map (fun x -> f x l)` for `map (fun x -> f x) l`.
    pub fn ends_of_functions(&self) -> Vec<Edit> {
        let ast = self.ast;
        let last = self.call(self.node).and_then(|(_, arguments)| arguments.last().copied());
        let is_function =
            |&node: &NodeId| matches!(ast[node].term, Term::Lambda(_) | Term::Function);
        let Some(function) = last.filter(is_function) else { return Vec::new() };
        let (outer, inner) = (self.outer(function), ast[function].span);
        let open_end = |&node: &NodeId| {
            let last = ast.parts(node).last().copied().filter(|_| self.call(node).is_none());
            last.filter(|&last| ast[last].form != Form::Bracketed)
        };
        let end = std::iter::successors(Some(function), open_end).take(4 * MOST).last();
        let Some((callee, arguments)) = end.and_then(|end| self.call(end)) else {
            return Vec::new();
        };
        let ends = self.words(callee, &arguments).into_iter();
        let closing = |kept: Span| {
            let body = self.text(Span { end: kept.end, ..inner });
            let rest = self.text(Span { start: kept.end, ..inner });
            Edit::new(outer, format!("({body}){rest}"), Change::Regroup)
        };
        ends.rev().skip(1).take(REACH).map(closing).collect()
    }

    fn group(&self, span: Span, grouping: Grouping) -> Edit {
        Edit::new(span, format!("({})", self.text(span)), Change::Group(grouping))
    }

    /// The arguments or the two operands of the place.
    fn parts(&self) -> Vec<NodeId> {
        match self.infix(self.node) {
            Some((left, _, right)) => vec![left, right],
            None => self.call(self.node).map(|(_, arguments)| arguments).unwrap_or_default(),
        }
    }

    /// The atoms of each operand of `node`, a function's name being one. Below `depth`, a term is an atom.
    fn operands(&self, node: NodeId, depth: usize) -> Vec<Vec<Span>> {
        let atoms = |&part: &NodeId| {
            let is_open = depth > 0 && self.ast[part].form != Form::Bracketed;
            let inside = if is_open { self.operands(part, depth - 1).concat() } else { Vec::new() };
            if inside.is_empty() { vec![self.outer(part)] } else { inside }
        };
        if let Some((left, _, right)) = self.infix(node) {
            [left, right].iter().map(atoms).collect()
        } else if let Some((callee, arguments)) = self.call(node) {
            [vec![callee]].into_iter().chain(arguments.iter().map(atoms)).collect()
        } else if self.ast[node].term == Term::Tuple {
            self.ast.parts(node).iter().take(MOST).map(atoms).collect()
        } else {
            Vec::new()
        }
    }
}
