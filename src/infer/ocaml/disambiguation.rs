//! OCaml reads some syntax by the type that is expected of it: a string may be a format, and a
//! constructor or a label may belong to several types. Only M knows what is expected, and all the
//! algorithms must type the same program. So the others guess, and if one fails it runs again and
//! reads as M did.
//!
//! If it succeeds, its guesses were M's readings: whatever M expects along the way is part of the
//! one principal typing, and where M expects nothing it reads as the others guess.

use super::format::FormatKind;
use crate::infer::machine::checker::Checker;
use crate::infer::machine::state::{Disambiguation, State};
use crate::syntax::{NodeId, Role, Term};
use crate::types::{Con, Scheme, Shape, Ty};

impl Checker<'_> {
    /// The constructor that M expects of `guide` when it first has to read `e`.
    pub fn expected_at(&mut self, e: NodeId, guide: NodeId) -> Option<Con> {
        let State { types, visits, disambiguation, .. } = &mut self.state;
        let Disambiguation::Expected(expected) = disambiguation else {
            *disambiguation = Disambiguation::Guessed;
            return None;
        };
        if self.algorithm.knows_what_is_expected() && visits[e.index()].returned.is_none() {
            let head = visits[guide.index()].expected.and_then(|rho| types.present_head(rho));
            expected.extend(head.map(|(con, _)| (e, con)));
        }
        expected.get(&e).copied()
    }

    /// The same for a constructor or a label that several types have.
    pub fn choice_at(&mut self, e: NodeId, guide: NodeId) -> Option<Con> {
        let expected = self.expected_at(e, guide);
        self.has_chosen_blindly |= expected.is_none_or(|con| con == Con::UNKNOWN);
        expected
    }

    /// The type of the record before `with`, if that shows without inference.
    pub fn base_type(&mut self, e: NodeId) -> Option<Con> {
        let base = self
            .ast
            .part_with(e, Role::Base)
            .filter(|_| self.algorithm.knows_what_is_expected())?;
        let con = self.evident_type(base)?;
        let Disambiguation::Expected(expected) = &mut self.state.disambiguation else {
            return None;
        };
        Some(*expected.entry(e).or_insert(con))
    }

    /// The constructor of the type of an annotated term, a variable, or a variable's application.
    fn evident_type(&mut self, e: NodeId) -> Option<Con> {
        if let Term::Annotated(type_expr) = self.ast[e].term {
            return self
                .state
                .declarations
                .head_of(&self.state.types, self.ast.type_expr(type_expr));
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

    /// Whether the string `e` is a format, and how that type is called there.
    pub fn format_at(&mut self, e: NodeId) -> Option<FormatKind> {
        let reading = self.expected_at(e, e);
        let parameter = self.declared_parameter(e);
        let types = &self.state.types;
        let own = || Some(types.head(parameter?, types.now())?.0);
        reading.or_else(own).filter(|&con| con == Con::FORMAT)?;
        Some(match parameter.map(|parameter| types.shape(parameter)) {
            Some(Shape::App(con, _)) if &*types.info(con).name == "format" => {
                FormatKind::Printing(con)
            }
            _ => FormatKind::General,
        })
    }

    /// The guess, if `e` is passed to a function with a declared type: what that takes there, which
    /// M would expect.
    fn declared_parameter(&mut self, e: NodeId) -> Option<Ty> {
        let ast = self.ast;
        let call = ast[e].parent.filter(|_| ast[e].role == Role::Argument);
        let spine = std::iter::successors(call, |&node| {
            (ast[node].term == Term::Apply).then(|| ast.parts(node)[0])
        });
        // No function of the library takes its format later than third.
        let (given, head) = spine.take(4).enumerate().last()?;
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
        Some(sides[0])
    }
}
