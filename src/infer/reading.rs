//! OCaml reads some syntax by the type that is expected of it: a string may be a format, and a
//! constructor or a label may belong to several types. Only M has an expected type. So that both
//! algorithms type the same program, W is given the readings of an M that runs ahead.

use rustc_hash::FxHashMap;

use super::Algorithm;
use super::machine::Machine;
use super::program::Formats;
use crate::syntax::{NodeId, Role, Term};
use crate::types::Con;

#[derive(Clone, Default)]
pub(super) struct Readings {
    chosen: FxHashMap<NodeId, Con>,
    scouted: bool,
}

impl Machine<'_> {
    /// A string is a format where one is expected. Mostly Γ alone says so, which spares W a run of M.
    pub(super) fn is_format(&mut self, e: NodeId) -> bool {
        let (ast, environment) = (self.ast, &self.state.environment);
        let is_passed_on =
            |&node: &NodeId| matches!(ast[node].role, Role::Then | Role::Else | Role::Arm | Role::Last | Role::Body);
        let application = || {
            ast.ancestors(e).take(100).find(|node| !is_passed_on(node)).filter(|&node| ast[node].role == Role::Argument)
        };
        let call = match self.program.formats() {
            Formats::Absent => return false,
            Formats::Annotated => return self.reading(e, e) == Some(Con::FORMAT),
            Formats::Passed => application().and_then(|argument| ast[argument].parent),
        };
        let spine = std::iter::successors(call, |&node| (ast[node].term == Term::Apply).then(|| ast.parts(node)[0]));
        let Some((given, head)) = spine.take(100).enumerate().last() else { return false };
        let Term::Var(name) = ast[head].term else { return false };
        let binder = environment
            .lookup(name)
            .and_then(|entry| environment[entry].binder)
            .filter(|&binder| ast[binder].parent.is_some());
        if let Some(local) = binder {
            // What is known by now of a local name's type may differ between W and M.
            let definition = ast.parts(local).first().filter(|_| matches!(ast[local].term, Term::Let(_)));
            let text = definition.map_or("", |&definition| self.program.source().slice(ast[definition].span));
            return text[..text.floor_char_boundary(1_000)].contains("printf")
                && self.reading(e, e) == Some(Con::FORMAT);
        }
        let Some(scheme) = self.lookup(name).and_then(|entry| self.state.environment.scheme(entry)) else {
            return false;
        };
        let (types, time) = (&self.state.types, self.item_time);
        let arrow = |ty| types.head(ty, time).filter(|&(con, _)| con == Con::ARROW).map(|(_, sides)| sides);
        let parameter = std::iter::successors(arrow(scheme.body()), |sides| arrow(sides[1])).nth(given - 1);
        parameter.and_then(|sides| types.head(sides[0], time)).is_some_and(|(con, _)| con == Con::FORMAT)
    }

    /// The known type of the variable before `with`.
    pub(super) fn base_reading(&mut self, e: NodeId) -> Option<Con> {
        let Term::Var(name) = self.ast[self.ast.part_with(e, Role::Base)?].term else { return None };
        let (environment, types) = (&self.state.environment, &self.state.types);
        let ty = environment.scheme(environment.lookup(name).filter(|_| self.state.algorithm == Algorithm::M)?)?.body();
        let (con, _) = types.head(ty, types.now())?;
        Some(*self.readings.chosen.entry(e).or_insert(con))
    }

    /// The constructor that M expects of `guide` when it first has to read `e`.
    pub(super) fn reading(&mut self, e: NodeId, guide: NodeId) -> Option<Con> {
        let (types, visits) = (&self.state.types, &self.state.visits);
        match self.state.algorithm {
            Algorithm::M if visits[e.index()].last_step == 0 => {
                let expected = visits[guide.index()].ty.and_then(|rho| types.head(rho, types.now()));
                self.readings.chosen.extend(expected.map(|(con, _)| (e, con)));
            }
            Algorithm::W if !self.readings.scouted => {
                let mut scout = Machine::new(self.program, Algorithm::M).tolerant();
                scout.by_ref().for_each(drop);
                self.readings = Readings { scouted: true, ..scout.readings };
            }
            Algorithm::M | Algorithm::W => {}
        }
        self.readings.chosen.get(&e).copied()
    }
}
