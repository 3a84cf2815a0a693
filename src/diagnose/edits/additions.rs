//! What has been left out around a term, or put there in excess: brackets, `_`, `!`, `else`.

use super::edit::{Change, Edit, EditSize, Odds};
use super::site::{MOST, Site};
use crate::diagnose::blame::probing::Outermost::{self, Known, Unknown};
use crate::source::Span;
use crate::syntax::{Constructors, Form, NodeId, Role, Term};
use crate::types::Con;

impl Site<'_> {
    /// A constructor's pattern needs something for each of its arguments.
    pub fn wildcards(&self) -> Option<Vec<Edit>> {
        let Term::Construct(name) = self.ast[self.node].term else { return None };
        let name = self.ast.name(name);
        let declarations = &self.around.run.state.declarations;
        let arity = declarations.variants(name, self.span()).ok()?.last()?.arity;
        let given = match *self.ast.parts(self.node) {
            [tuple] if self.ast[tuple].term == Term::Tuple => self.ast.parts(tuple),
            _ => self.ast.parts(self.node),
        };
        let missing =
            arity.checked_sub(given.len()).filter(|missing| (1..=MOST).contains(missing))?;
        let given: Vec<_> = given.iter().map(|&part| self.text(self.outer(part))).collect();
        let padded_at = |at: usize| {
            let parts = [&given[..at], &["_"].repeat(missing), &given[at..]].concat();
            let text = match (self.language().constructors, &given[..]) {
                (Constructors::Tupled, []) => format!("{name} _"),
                (Constructors::Tupled, _) => format!("{name} ({})", parts.join(", ")),
                (Constructors::Curried, _) => format!("{name} {}", parts.join(" ")),
            };
            Edit::new(self.span(), text, Change::Pad)
        };
        Some((0..=given.len()).rev().take(MOST).map(padded_at).collect())
    }

    /// One `!` more, or one fewer.
    pub fn dereference(&self) -> Option<Edit> {
        let span = self.span();
        let references = self.language().library.references?;
        if let (true, &[sign, _]) = (self.is_prefixed(self.node), self.ast.parts(self.node)) {
            let sign = self.is_library(sign, references.read).then_some(self.ast[sign].span)?;
            let rest = self.text(Span { start: sign.end, ..span });
            return Some(Edit::new(span, self.set_off(span, rest), Change::Drop(sign)));
        }
        let may_be_cell = [Outermost::Ref, Unknown].contains(&self.lead.has);
        let is_name = matches!(self.ast[self.node].term, Term::Var(_))
            && self.ast[self.node].form != Form::Operator;
        let is_new_cell = matches!((self.ast[self.node].term, self.ast.parts(self.node)), (Term::Apply, &[callee, _]) if self.is_library(callee, references.make));
        if !may_be_cell
            || is_new_cell
            || !(is_name || self.lead.has == Outermost::Ref && self.is_operand())
        {
            return None;
        }
        let cell =
            if is_name { self.as_argument(self.node) } else { format!("({})", self.text(span)) };
        let outer = self.outer(self.node);
        // `+!` would be one operator.
        let follows_sign =
            self.source()[..outer.start as usize].ends_with(|c: char| "+-*/=<>@^|&:".contains(c));
        Some(Edit::new(
            outer,
            format!("{}!{cell}", if follows_sign { " " } else { "" }),
            Change::Dereference,
        ))
    }

    /// One pair of a list's brackets more, or one fewer.
    pub fn brackets(&self) -> Vec<Edit> {
        let mut edits = Vec::new();
        if let (Term::List, &[element]) = (self.ast[self.node].term, self.ast.parts(self.node)) {
            let text = self.set_off(self.span(), &self.as_argument(element));
            let is_for_own = self.taking_call().is_some() && self.library_taker().is_none();
            edits.push(Edit::new(self.span(), text, Change::Unlist).by_chance_unless(!is_for_own));
        }
        // `List.length [x]` and `[x] = l` would type-check whatever `x` is, and mean nothing.
        let is_for_library =
            self.library_taker().is_some_and(|name| !["@", "++", "List.append"].contains(&name));
        if self.is_operand() && self.may_want(Known(Con::LIST)) && !is_for_library {
            let text = format!("[{}]", self.text(self.span()));
            let edit = Edit::new(self.outer(self.node), text, Change::Enlist);
            let is_appended = self
                .taking_call()
                .and_then(|call| self.infix(call))
                .is_some_and(|(.., right)| right == self.node);
            let is_slip = (is_appended || self.is_inside_chain()) && self.is_element(self.node);
            // As an argument of any other function, a list of one element is seldom meant.
            let is_joined =
                self.library_taker().is_some() || self.ast[self.node].role == Role::Tail;
            let edit = edit.by_chance_unless(is_joined || self.is_result());
            edits.push(edit.with_size(if is_slip { EditSize::Slip } else { EditSize::Addition }));
        }
        edits
    }

    /// Whether it is the `b` of `a ++ b ++ c`.
    fn is_inside_chain(&self) -> bool {
        let whole = self.taking_call().map(|section| self.ast.whole_call(section));
        whole.is_some_and(|whole| self.continues_chain(whole))
    }

    /// Whether `node` is the right operand of the operator that it has itself.
    pub fn continues_chain(&self, node: NodeId) -> bool {
        let sign = |node| self.infix(node).map(|(_, sign, _)| self.text(sign));
        let outer = self.ast[node].parent.and_then(sign);
        self.ast[node].role == Role::Argument && outer.is_some() && outer == sign(node)
    }

    /// `a :: b` for `a :: b :: rest`, where nothing uses the `rest` of a pattern.
    pub fn unused_rests(&self) -> Vec<Edit> {
        if self.ast[self.node].role != Role::Tail || !self.is_element(self.node) {
            return Vec::new();
        }
        let locals = self.locals().into_iter();
        let rests = locals.filter(|it| !it.is_used && self.ast[it.binder].role == Role::Tail);
        let continued = |name: &str| {
            let cons = self.language().wording.cons;
            let text = format!("{} {cons} {name}", self.text(self.span()));
            Edit::new(self.span(), text, Change::Continue(name.into())).with_odds(Odds::Telling)
        };
        rests.map(|rest| continued(rest.name)).collect()
    }

    /// `list :: x` for `list @ [x]`.
    pub fn append_at_end(&self) -> Option<Edit> {
        let (_, sign, last) =
            self.infix(self.node).filter(|_| self.ast[self.node].term == Term::Cons)?;
        let text = format!("{} [{}]", self.language().edits.append, self.text(self.ast[last].span));
        Some(Edit::new(sign.to(self.outer(last)), text, Change::Substitute))
    }

    /// Whether it is `list :: h`, where `h` is the head of a list.
    pub fn ends_in_element(&self) -> bool {
        self.ast.part_with(self.node, Role::Tail).is_some_and(|tail| self.is_element(tail))
    }

    fn is_element(&self, node: NodeId) -> bool {
        self.binder(node).is_some_and(|binder| self.ast[binder].role == Role::Head)
    }

    /// Only the student knows the value, so the new branch says that it is still to be written.
    pub fn missing_else(&self) -> Option<Edit> {
        let branch = self.outer(self.ast.part_with(self.node, Role::ThenAlone)?);
        let text = format!("{} else failwith \"to do\"", self.text(branch));
        Some(Edit::new(branch, text, Change::Else).with_odds(Odds::Chance))
    }
}
