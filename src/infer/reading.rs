//! OCaml reads some syntax by the type that is expected of it: a string may be a format, and a
//! constructor or a label may belong to several types. Only M has an expected type, and both
//! algorithms must type the same program. So W guesses, and if it fails it starts again with M's readings.
//!
//! If W succeeds, its guesses were M's readings: whatever M expects along the way is part of the
//! one principal typing, and where M expects nothing it reads as W guesses.

use rustc_hash::FxHashMap;

use super::event::Algorithm;
use super::failure::Failure;
use super::machine::{Machine, State};
use crate::resolve::Program;
use crate::syntax::{NodeId, Role, Term};
use crate::types::{Con, Scheme};

#[derive(Clone, Debug)]
pub enum Readings {
    /// W's first run, until it comes to something that has to be read.
    Unneeded,
    Guessed,
    /// By term, the constructor that M expects there.
    Expected(FxHashMap<NodeId, Con>),
}

impl Readings {
    pub fn new(algorithm: Algorithm) -> Self {
        if algorithm == Algorithm::M { Readings::Expected(FxHashMap::default()) } else { Readings::Unneeded }
    }
}

impl State {
    /// Whether this is a run of W that may have failed only on a wrong guess.
    pub fn needs_second_run(&self) -> bool {
        matches!(self.readings, Readings::Guessed)
            && self.failure.as_ref().is_some_and(|failure| !matches!(failure, Failure::Limit(_)))
    }
}

impl<'p> Machine<'p> {
    /// W, with the readings of a run of M to the end of the first item that fails.
    pub fn second_run(program: &'p Program) -> Self {
        let mut m = Machine::new(program, Algorithm::M).tolerant();
        for items in 1..=program.ast().items().len() {
            while m.next_within(items).is_some() {}
            if m.state.errors > 0 {
                break;
            }
        }
        let readings = m.into_state().readings;
        let mut w = Machine::new(program, Algorithm::W);
        w.state.readings = readings;
        w
    }

    /// The constructor that M expects of `guide` when it first has to read `e`.
    pub fn reading(&mut self, e: NodeId, guide: NodeId) -> Option<Con> {
        let State { algorithm, types, visits, readings, .. } = &mut self.state;
        let Readings::Expected(expected) = readings else {
            *readings = Readings::Guessed;
            return None;
        };
        if *algorithm == Algorithm::M && visits[e.index()].last_step == 0 {
            let head = visits[guide.index()].ty.and_then(|rho| types.present_head(rho));
            expected.extend(head.map(|(con, _)| (e, con)));
        }
        expected.get(&e).copied()
    }

    /// The type of the record before `with`, if that shows without inference.
    pub fn base_reading(&mut self, e: NodeId) -> Option<Con> {
        let base = self.ast.part_with(e, Role::Base).filter(|_| self.state.algorithm == Algorithm::M)?;
        let con = self.evident_type(base)?;
        let Readings::Expected(expected) = &mut self.state.readings else { return None };
        Some(*expected.entry(e).or_insert(con))
    }

    /// The constructor of the type of an annotated term, a variable, or a variable's application.
    fn evident_type(&mut self, e: NodeId) -> Option<Con> {
        if let Term::Annotated(written) = self.ast[e].term {
            let opens = self.open_modules();
            return self.state.declared.head_of(&self.state.types, self.ast.written(written), &opens);
        }
        let (function, arguments) = self.ast.spine(e);
        let entry = self.lookup(function)?;
        let mut ty = self.state.environment.scheme(entry)?.body();
        for _ in arguments {
            let (Con::ARROW, &[_, result]) = self.state.types.present_head(ty)? else { return None };
            ty = result;
        }
        Some(self.state.types.present_head(ty)?.0)
    }

    pub fn is_format(&mut self, e: NodeId) -> bool {
        let reading = self.reading(e, e);
        reading.or_else(|| self.declared_parameter(e)) == Some(Con::FORMAT)
    }

    /// W's guess, if `e` is passed to a function with a declared type: what that takes there, which M would expect.
    fn declared_parameter(&mut self, e: NodeId) -> Option<Con> {
        let ast = self.ast;
        let call = ast[e].parent.filter(|_| ast[e].role == Role::Argument);
        let spine = std::iter::successors(call, |&node| (ast[node].term == Term::Apply).then(|| ast.parts(node)[0]));
        // No function of the library takes its format later than second.
        let (given, head) = spine.take(3).enumerate().last()?;
        let entry = self.lookup(head)?;
        let Scheme::Declared { body, .. } = self.state.environment.scheme(entry)? else { return None };
        let types = &self.state.types;
        let arrow = |ty| types.head(ty, types.now()).filter(|&(con, _)| con == Con::ARROW).map(|(_, sides)| sides);
        let sides = std::iter::successors(arrow(body), |sides| arrow(sides[1])).nth(given - 1)?;
        Some(types.head(sides[0], types.now())?.0)
    }
}
