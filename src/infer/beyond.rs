//! The constructs beyond the core, each stated once: what it demands of its parts and what it yields.
//! M reads this table downwards and W upwards, so they cannot disagree about a construct.

use super::environment::{Meaning, Scope};
use super::event::Rule;
use super::machine::{Fired, Frame, Line, Machine};
use crate::syntax::{Literal, NodeId, Recursion, Role, Symbol, Term};
use crate::types::{Con, Ty};

/// The type that a part must have.
pub enum Demand {
    Exactly(Ty),
    /// The same as all the parts that are taken apart or collected: patterns, elements.
    Subject,
    /// The same as all the parts that can become the result: branches, cases.
    Outcome,
    Free,
}

/// The type of a construct.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Yield {
    Outcome,
    Anything,
    Base(Con),
    Product,
    Collection(Con),
    /// From the subject to the outcome.
    Function,
    /// As its signature says.
    Declared,
}

impl Machine<'_> {
    pub fn yields(&self, e: NodeId) -> Yield {
        let parts = self.ast.parts(e);
        match self.ast[e].term {
            Term::If if parts.len() == 2 => Yield::Base(Con::UNIT),
            Term::Assert if self.is_false(parts[0]) => Yield::Anything,
            Term::While | Term::For | Term::Assert => Yield::Base(Con::UNIT),
            Term::Raised => Yield::Anything,
            Term::Tuple => Yield::Product,
            Term::List => Yield::Collection(Con::LIST),
            Term::Array => Yield::Collection(Con::ARRAY),
            Term::Function => Yield::Function,
            Term::Annotated(_) | Term::Cons | Term::Lazy | Term::Index(_) | Term::SetIndex(_) => Yield::Declared,
            Term::Construct(_) | Term::Record | Term::Field(_) | Term::SetField(_) => Yield::Declared,
            _ => Yield::Outcome,
        }
    }

    pub fn demand(&mut self, frame: &Frame, index: usize) -> Demand {
        let (term, parts) = (self.ast[frame.node].term, self.ast.parts(frame.node));
        let base = match self.ast[parts[index]].role {
            _ if frame.held.is_some() => return Demand::Exactly(self.held(frame, index)),
            Role::Condition | Role::Guard => Con::BOOL,
            Role::ThenAlone => Con::UNIT,
            Role::Counter | Role::Bound => Con::INT,
            Role::Handler => Con::EXN,
            Role::Content if term == Term::Raised => Con::EXN,
            Role::Scrutinee | Role::Pattern | Role::Element => return Demand::Subject,
            Role::Then | Role::Else | Role::Arm | Role::Tried | Role::Last | Role::Body => return Demand::Outcome,
            Role::Alternative | Role::Aliased => return Demand::Outcome,
            Role::AliasName => return Demand::Exactly(self.alias_type(parts[0])),
            Role::Definition => {
                let distance = if term == Term::Group(Recursion::Recursive) { parts.len() / 2 } else { 1 };
                return Demand::Exactly(self.type_of(parts[index - distance]));
            }
            // OCaml only warns if a statement's or a loop body's value is thrown away.
            _ => return Demand::Free,
        };
        Demand::Exactly(self.state.types.base(base))
    }

    /// Sets up Γ for part `index` and calls it. After the last part, returns.
    pub fn enter_part(&mut self, frame: &Frame, index: usize) -> Fired {
        let (e, parts) = (frame.node, self.ast.parts(frame.node));
        let part = parts.get(index).copied();
        let own_binders = frame.pending as usize..;
        let line = match (self.ast[e].term, part.map(|part| self.ast[part].role)) {
            (Term::Group(_), role) if role == Some(Role::Body) || role.is_none() && !self.ast.is_term(e) => {
                let binders = self.pending.split_off(own_binders.start);
                Line::of(Rule::Close).entry(self.close(frame, &binders).map_err(|failure| (Rule::Close, failure))?)
            }
            (Term::Open(module), _) if index == 0 => {
                self.check_module(e, module).map_err(|failure| (Rule::Declare, failure))?;
                Line::of(Rule::Declare).entry(self.state.environment.push(module, Meaning::OpenModule, e))
            }
            (_, None) => Line::PASS,
            (Term::Group(Recursion::Recursive), _) if index == parts.len() / 2 => {
                let binders = self.pending[own_binders].to_vec();
                Line::of(Rule::Visit).entry(self.assume_all(&binders))
            }
            (_, Some(Role::Guard | Role::Arm | Role::LoopBody)) => {
                let binders = self.pending.split_off(own_binders.start);
                Line::of(Rule::Visit).entry(self.assume_all(&binders))
            }
            (_, Some(Role::Pattern | Role::Handler)) => {
                self.state.environment.restore(frame.scope);
                Line::of(Rule::Visit)
            }
            _ => Line::of(Rule::Visit),
        };
        Ok(part.map_or(line.finish(), |part| line.call(part)))
    }

    /// Returns the first of the new entries.
    fn assume_all(&mut self, binders: &[(Symbol, NodeId)]) -> Scope {
        let entries = binders.iter().map(|&(name, binder)| {
            let ty = self.type_of(binder);
            self.assume(name, ty, binder)
        });
        entries.min()
    }

    fn is_false(&self, e: NodeId) -> bool {
        self.ast[e].term == Term::Const(Literal::Bool) && self.program.source().slice(self.ast[e].span) == "false"
    }
}
