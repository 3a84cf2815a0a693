//! The focused pane and its selected row, and what can be asked about that row.

use super::keys::KeyAction;
use super::model::{Fact, Model, PaneId};
use crate::infer::{EntryId, EquationId, WantedId};
use crate::present::{Mentions, Text, current_equation, say, visible_derivation};
use crate::syntax::NodeId;
use crate::trace::Direction;
use crate::types::{Scheme, Time, Ty};

/// In the order in which Tab goes through them.
const PANES: [PaneId; 7] = [
    PaneId::Ast,
    PaneId::Fact(Fact::Gamma),
    PaneId::Fact(Fact::Constraint),
    PaneId::Fact(Fact::Substitution),
    PaneId::Fact(Fact::Predicates),
    PaneId::Fact(Fact::Stack),
    PaneId::Source,
];

/// What a row is about.
#[derive(Clone, Copy)]
pub enum Subject {
    Term(NodeId),
    Binding(Time),
    Entry(EntryId),
    Equation(EquationId),
    Wanted(WantedId),
}

const SYSTEM_PANES: [PaneId; 3] =
    [PaneId::Fact(Fact::Constraint), PaneId::Fact(Fact::Substitution), PaneId::Source];

impl Model {
    /// With no pane focused, the keys go to the main one.
    pub fn focused(&self) -> PaneId {
        self.view.focus.unwrap_or(if self.view.shows_derivation {
            PaneId::Derivation
        } else if self.is_system() {
            SYSTEM_PANES[0]
        } else {
            PaneId::Ast
        })
    }

    pub fn selection_in(&self, pane: PaneId) -> Option<usize> {
        self.view.selection.filter(|_| self.view.focus == Some(pane) && !self.is_racing())
    }

    pub fn move_focus(&mut self, direction: Direction) {
        let order: &[PaneId] = match () {
            () if self.view.shows_derivation => &[PaneId::Derivation, PaneId::Source],
            () if self.is_system() => &SYSTEM_PANES,
            () => &PANES,
        };
        let has_predicates = self.moment().is_some_and(|moment| moment.has_predicates());
        let is_there = |&pane: &PaneId| has_predicates || pane != PaneId::Fact(Fact::Predicates);
        let order: Vec<_> = order.iter().copied().filter(is_there).collect();
        let index = order.iter().position(|&pane| Some(pane) == self.view.focus);
        let next = match direction {
            Direction::Forwards => index.map_or(0, |index| index + 1),
            Direction::Backwards => index.unwrap_or(0) + order.len() - 1,
        };
        self.view.focus = Some(order[next % order.len()]);
        self.view.selection = self.current_row(self.focused());
    }

    pub fn move_selection(&mut self, direction: Direction) {
        let pane = self.focused();
        let Some(row) = self.selection_in(pane).or(self.current_row(pane)) else { return };
        let next = direction.shift(row, 1, usize::MAX);
        let exists = match (pane, &self.session) {
            (PaneId::Source, Some(session)) => next < session.source_rows.borrow().count(),
            _ => self.subject_of(pane, next).is_some(),
        };
        self.view.focus = Some(pane);
        self.view.selection = Some(if exists { next } else { row });
    }

    /// The row that this step is about.
    fn current_row(&self, pane: PaneId) -> Option<usize> {
        let session = self.session.as_ref()?;
        let moment = self.moment()?;
        let beginning = self.writer(moment).beginning();
        let row = match pane {
            PaneId::Ast => session.outline.position(moment.item(), moment.node),
            PaneId::Derivation => visible_derivation(session.trace(), &moment, self.view.system)
                .0
                .iter()
                .position(|judgement| judgement.node == moment.node)
                .unwrap_or(0),
            PaneId::Fact(Fact::Substitution) => {
                moment.now.0.checked_sub(beginning.time.0 + 1)? as usize
            }
            PaneId::Source => {
                return Some(
                    session
                        .source_rows
                        .borrow()
                        .row_of(moment.ast()[moment.event.focus].span.start),
                );
            }
            PaneId::Fact(Fact::Constraint) if moment.algorithm().emits() => {
                current_equation(&self.writer(moment))?
            }
            PaneId::Fact(Fact::Predicates) => moment.predicates().len().checked_sub(1)?,
            PaneId::Fact(_) => 0,
        };
        self.subject_of(pane, row).map(|_| row)
    }

    fn subject_of(&self, pane: PaneId, row: usize) -> Option<Subject> {
        let session = self.session.as_ref()?;
        let moment = self.moment()?;
        let ast = moment.ast();
        let beginning = self.writer(moment).beginning();
        match pane {
            PaneId::Ast => session.outline.row(moment.item(), row).map(Subject::Term),
            PaneId::Derivation => visible_derivation(session.trace(), &moment, self.view.system)
                .0
                .get(row)
                .map(|judgement| Subject::Term(judgement.node)),
            PaneId::Fact(Fact::Constraint) if moment.algorithm().emits() => {
                let index = beginning.equations as usize + row;
                (index < moment.run.emitted_by(moment.step))
                    .then(|| Subject::Equation(EquationId::at(index)))
            }
            PaneId::Fact(Fact::Constraint) => (row == 0).then_some(Subject::Term(moment.node)),
            PaneId::Fact(Fact::Substitution) => {
                let time = Time(beginning.time.0 + row as u32);
                (time < moment.now).then_some(Subject::Binding(time))
            }
            PaneId::Fact(Fact::Gamma) => {
                moment.run.state.environment.walk(moment.event.scope).nth(row).map(Subject::Entry)
            }
            PaneId::Fact(Fact::Predicates) => {
                moment.predicates().nth(row).map(WantedId).map(Subject::Wanted)
            }
            PaneId::Fact(Fact::Stack) => ast.ancestors(moment.node).nth(row).map(Subject::Term),
            PaneId::Source => None,
        }
    }

    pub fn subject(&self) -> Option<Subject> {
        self.subject_of(self.focused(), self.selection_in(self.focused())?)
    }

    /// The term of the program that the selected row points at.
    pub fn selected_node(&self) -> Option<NodeId> {
        let trace = self.trace()?;
        match self.subject()? {
            Subject::Term(node) => Some(node),
            Subject::Binding(time) => Some(trace.at(trace.step_of_binding(time)).node),
            Subject::Equation(id) => Some(trace.equation(id).focus),
            Subject::Wanted(id) => Some(trace.wanted(id).node),
            Subject::Entry(id) => trace.state.environment[id].binder,
        }
    }

    /// The selected type, or else the current term's, with what it is the type of.
    pub fn selected_type(&self) -> Option<(Text, Ty)> {
        let moment = self.moment()?;
        let writer = self.writer(moment);
        let environment = &moment.run.state.environment;
        let of_entry =
            |id: EntryId| Some((writer.name(environment[id].name), environment.scheme(id)?.body()));
        match self.subject().unwrap_or(Subject::Term(moment.node)) {
            Subject::Term(node) => match moment.type_of(node) {
                Some(ty) => Some((writer.code(node), ty)),
                None => of_entry(moment.bound_by(node)?),
            },
            Subject::Binding(time) => Some((
                writer.var(moment.binding(time).0),
                moment.types().node_of(moment.binding(time).0),
            )),
            Subject::Entry(id) => of_entry(id),
            Subject::Wanted(id) => Some(("what is wanted".into(), moment.run.wanted(id).predicate)),
            Subject::Equation(id) => {
                let name = format!("the left side of equation {}", writer.number(id));
                Some((name.into(), moment.run.equation(id).equation.left))
            }
        }
    }

    /// The scheme of the selected name, or of the one that the selected term defines or uses.
    pub fn selected_scheme(&self) -> Option<Scheme> {
        let moment = self.moment()?;
        let entry = match self.subject().unwrap_or(Subject::Term(moment.node)) {
            Subject::Entry(id) => id,
            Subject::Term(node) => {
                let used = moment.used_entry().filter(|_| node == moment.node);
                moment.bound_by(node).or(used)?
            }
            Subject::Binding(_) | Subject::Equation(_) | Subject::Wanted(_) => return None,
        };
        moment.run.state.environment.scheme(entry)
    }

    pub fn go_to_selection(&mut self) {
        match (self.subject(), &self.session) {
            (Some(Subject::Binding(time)), Some(session)) => {
                self.go(session.trace().step_of_binding(time))
            }
            (Some(Subject::Wanted(id)), Some(session)) => {
                self.go(session.trace().wanted(id).step as usize)
            }
            (Some(Subject::Equation(id)), Some(session)) => {
                self.go(session.trace().equation(id).step as usize)
            }
            _ => self.selected_node().into_iter().for_each(|node| self.go_to_node(node)),
        }
    }

    /// To the error of a top-level item, or else to its start, past the errors before it.
    pub fn go_to_definition(&mut self, item: NodeId) {
        let is_predicting = self.session.as_ref().is_some_and(|session| session.horizon.is_some());
        if let Some(session) = self
            .session
            .as_ref()
            .filter(|_| !is_predicting)
            .and_then(|session| session.reaching(item))
        {
            self.set_session(Some(session));
        }
        let failing = self.trace().and_then(|trace| trace.failing()).filter(|_| !is_predicting);
        match failing.is_some_and(|failing| failing.ast().items()[failing.item()] == item) {
            true => self.go(usize::MAX),
            false => self.go_to_node(item),
        }
    }

    pub fn go_to_failing_definition(&mut self) {
        let failing = self.trace().and_then(|trace| trace.failing());
        if let Some(item) = failing.map(|moment| moment.ast().items()[moment.item()]) {
            self.go_to_node(item);
        }
    }

    /// A race has no selection, so there it goes to the term.
    pub fn select(&mut self, node: NodeId) {
        match self.session.as_ref().filter(|session| session.race.is_none()) {
            Some(session) => {
                self.view.selection = Some(session.outline.position(session.moment().item(), node));
                self.view.focus = Some(PaneId::Ast);
            }
            None => self.go_to_node(node),
        }
    }

    pub fn go_to_node(&mut self, node: NodeId) {
        match self.session.as_ref().and_then(|session| session.cursor().start_of(node)) {
            Some(position) => self.go(position),
            None => self.tell("The run stops before it comes to that term."),
        }
    }

    /// Watches the next variable of the selected row or of this step, and after the last, none.
    pub fn watch_next(&mut self) {
        let Some(moment) = self.moment() else { return };
        let writer = self.writer(moment);
        let mut text = self
            .selected_type()
            .map_or(Text::default(), |(name, ty)| say!("{}{}", name, writer.ty(ty)));
        match self.subject() {
            None => text = say!("{}{}", writer.values(), text),
            Some(Subject::Equation(id)) => text = writer.equation_at(id, moment.before),
            Some(
                Subject::Term(_) | Subject::Binding(_) | Subject::Entry(_) | Subject::Wanted(_),
            ) => {}
        }
        let variables = Mentions::of([&text]).variables;
        if variables.is_empty() && self.view.watched.is_none() {
            self.tell("There is no type variable here to watch.");
        }
        let next = variables
            .iter()
            .position(|&var| Some(var) == self.view.watched)
            .map_or(0, |index| index + 1);
        self.view.watched = variables.get(next).copied();
    }

    /// The steps that make and bind the watched variable.
    pub fn watched_steps(&self) -> Option<(usize, Option<usize>)> {
        let var = self.view.watched?;
        let trace = self.trace()?;
        let binding =
            trace.types().binding(var).filter(|&(time, _)| time < trace.at(trace.steps()).now);
        Some((
            trace.step_of_type(trace.types().node_of(var)),
            binding.map(|(time, _)| trace.step_of_binding(time)),
        ))
    }

    pub fn go_to_watched(&mut self, action: KeyAction) {
        match self.watched_steps() {
            None => self.tell("Press v first, to watch a type variable."),
            Some((made, _)) if action == KeyAction::WhereMade => self.go(made),
            Some((_, Some(bound))) => self.go(bound),
            Some((_, None)) => self.tell("No step binds this variable."),
        }
    }
}
