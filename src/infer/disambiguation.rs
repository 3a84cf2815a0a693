//! OCaml reads some syntax by the type that is expected of it: a string may be a format, and a
//! constructor or a label may belong to several types. Only M knows what is expected, and all the
//! algorithms must type the same program. So the others guess, and if one fails it runs again and
//! reads as M did.
//!
//! If it succeeds, its guesses were M's readings: whatever M expects along the way is part of the
//! one principal typing, and where M expects nothing it reads as the others guess.

use super::context::Context;
use super::state::{Disambiguation, State};
use crate::syntax::{NodeId, Role, Term};
use crate::types::{Con, Scheme};

impl Context<'_> {
    /// The constructor that M expects of `guide` when it first has to read `e`.
    pub fn expected_at(&mut self, e: NodeId, guide: NodeId) -> Option<Con> {
        let State { types, visits, disambiguation, .. } = &mut self.state;
        let Disambiguation::Expected(expected) = disambiguation else {
            *disambiguation = Disambiguation::Guessed;
            return None;
        };
        if self.style.knows_what_is_expected() && visits[e.index()].returned.is_none() {
            let head = visits[guide.index()].expected.and_then(|rho| types.present_head(rho));
            expected.extend(head.map(|(con, _)| (e, con)));
        }
        expected.get(&e).copied()
    }

    /// The type of the record before `with`, if that shows without inference.
    pub fn base_type(&mut self, e: NodeId) -> Option<Con> {
        let base =
            self.ast.part_with(e, Role::Base).filter(|_| self.style.knows_what_is_expected())?;
        let con = self.evident_type(base)?;
        let Disambiguation::Expected(expected) = &mut self.state.disambiguation else {
            return None;
        };
        Some(*expected.entry(e).or_insert(con))
    }

    /// The constructor of the type of an annotated term, a variable, or a variable's application.
    fn evident_type(&mut self, e: NodeId) -> Option<Con> {
        if let Term::Annotated(written) = self.ast[e].term {
            let opens = self.open_modules();
            return self.state.declared.head_of(
                &self.state.types,
                self.ast.written(written),
                &opens,
            );
        }
        let (function, arguments) = self.ast.spine(e);
        let entry = self.lookup(function)?;
        let mut ty = self.state.environment.scheme(entry)?.body();
        for _ in arguments {
            let (Con::ARROW, &[_, result]) = self.state.types.present_head(ty)? else {
                return None;
            };
            ty = result;
        }
        Some(self.state.types.present_head(ty)?.0)
    }

    pub fn is_format(&mut self, e: NodeId) -> bool {
        let reading = self.expected_at(e, e);
        reading.or_else(|| self.declared_parameter(e)) == Some(Con::FORMAT)
    }

    /// The guess, if `e` is passed to a function with a declared type: what that takes there, which
    /// M would expect.
    fn declared_parameter(&mut self, e: NodeId) -> Option<Con> {
        let ast = self.ast;
        let call = ast[e].parent.filter(|_| ast[e].role == Role::Argument);
        let spine = std::iter::successors(call, |&node| {
            (ast[node].term == Term::Apply).then(|| ast.parts(node)[0])
        });
        // No function of the library takes its format later than second.
        let (given, head) = spine.take(3).enumerate().last()?;
        let entry = self.lookup(head)?;
        let Scheme::Declared { body, .. } = self.state.environment.scheme(entry)? else {
            return None;
        };
        let types = &self.state.types;
        let arrow = |ty| {
            types
                .head(ty, types.now())
                .filter(|&(con, _)| con == Con::ARROW)
                .map(|(_, sides)| sides)
        };
        let sides = std::iter::successors(arrow(body), |sides| arrow(sides[1])).nth(given - 1)?;
        Some(types.head(sides[0], types.now())?.0)
    }
}
