//! The focused pane and its selected row, and what can be asked about that row.

use super::app::{App, Pane};
use super::keys::{Action, Direction};
use super::update::moved;
use crate::infer::EntryId;
use crate::present::{Text, Tone, say};
use crate::syntax::NodeId;
use crate::tui::panes::derivation;
use crate::types::{Time, Ty, Var};

/// What a row is about.
#[derive(Clone, Copy)]
pub enum Subject {
    Term(NodeId),
    Binding(Time),
    Entry(EntryId),
}

impl App {
    /// With no pane focused, the keys go to the main one.
    pub fn focused(&self) -> Pane {
        self.view.focus.unwrap_or(if self.view.shows_derivation { Pane::Derivation } else { Pane::Ast })
    }

    pub fn selection_in(&self, pane: Pane) -> Option<usize> {
        self.view.selection.filter(|_| self.view.focus == Some(pane) && !self.is_racing())
    }

    pub fn move_focus(&mut self, direction: Direction) {
        use Pane::*;
        let order: &[Pane] = if self.view.shows_derivation {
            &[Derivation, Source]
        } else {
            &[Ast, Constraint, Substitution, Gamma, Stack, Source]
        };
        let index = order.iter().position(|&pane| Some(pane) == self.view.focus);
        let next = match direction {
            Direction::Forwards => index.map_or(0, |index| index + 1),
            Direction::Backwards => index.unwrap_or(0) + order.len() - 1,
        };
        (self.view.focus, self.view.unifying) = (Some(order[next % order.len()]), None);
        self.view.selection = self.current_row(self.focused());
    }

    pub fn move_selection(&mut self, direction: Direction) {
        let pane = self.focused();
        let Some(row) = self.selection_in(pane).or(self.current_row(pane)) else { return };
        let next = moved(row, direction, 1, usize::MAX);
        let exists = match (pane, &self.session) {
            (Pane::Source, Some(session)) => next < session.source_rows.borrow().count(),
            _ => self.subject_of(pane, next).is_some(),
        };
        (self.view.focus, self.view.selection) = (Some(pane), Some(if exists { next } else { row }));
    }

    /// The row that this step is about.
    fn current_row(&self, pane: Pane) -> Option<usize> {
        let (session, moment) = (self.session.as_ref()?, self.moment()?);
        let row = match pane {
            Pane::Ast => session.outline.position(moment.ast().item_of(moment.node), moment.node),
            Pane::Derivation => derivation::visible(self, session, &moment)
                .0
                .iter()
                .position(|judgement| judgement.node == moment.node)
                .unwrap_or(0),
            Pane::Substitution => (moment.now.0 as usize).checked_sub(1)?,
            Pane::Source => {
                return Some(session.source_rows.borrow().row_of(moment.ast()[moment.event.focus].span.start));
            }
            Pane::Constraint | Pane::Gamma | Pane::Stack => 0,
        };
        self.subject_of(pane, row).map(|_| row)
    }

    fn subject_of(&self, pane: Pane, row: usize) -> Option<Subject> {
        let (session, moment) = (self.session.as_ref()?, self.moment()?);
        let ast = moment.ast();
        match pane {
            Pane::Ast => session.outline.row(ast.item_of(moment.node), row).map(|(node, _)| Subject::Term(node)),
            Pane::Derivation => {
                derivation::visible(self, session, &moment).0.get(row).map(|judgement| Subject::Term(judgement.node))
            }
            Pane::Constraint => (row == 0).then_some(Subject::Term(moment.node)),
            Pane::Substitution => (row < moment.now.0 as usize).then_some(Subject::Binding(Time(row as u32))),
            Pane::Gamma => moment.run.state.environment.walk(moment.event.scope).nth(row).map(Subject::Entry),
            Pane::Stack => ast.ancestors(moment.node).nth(row).map(Subject::Term),
            Pane::Source => None,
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
            Subject::Entry(id) => trace.state.environment[id].binder,
        }
    }

    /// The selected type, or else the current term's, with what it is the type of.
    pub fn selected_type(&self) -> Option<(Text, Ty)> {
        let moment = self.moment()?;
        let (writer, environment) = (self.writer(moment), &moment.run.state.environment);
        let of_entry = |id: EntryId| Some((writer.name(environment[id].name), environment.scheme(id)?.body()));
        match self.subject().unwrap_or(Subject::Term(moment.node)) {
            Subject::Term(node) => match moment.type_of(node) {
                Some(ty) => Some((writer.code(node), ty)),
                None => of_entry(moment.bound_by(node)?),
            },
            Subject::Binding(time) => {
                Some((writer.var(moment.binding(time).0), moment.types().node_of(moment.binding(time).0)))
            }
            Subject::Entry(id) => of_entry(id),
        }
    }

    pub fn go_to_selection(&mut self) {
        match (self.subject(), &self.session) {
            (Some(Subject::Binding(time)), Some(session)) => self.go(session.trace().step_of_binding(time)),
            _ => self.selected_node().into_iter().for_each(|node| self.go_to_node(node)),
        }
    }

    pub fn go_to_node(&mut self, node: NodeId) {
        match self.session.as_ref().and_then(|session| session.start_of(node)) {
            Some(position) => self.go(position),
            None => self.notice = Some("The run stops before it comes to that term.".into()),
        }
    }

    /// Watches the next variable of the selected row or of this step, and after the last, none.
    pub fn watch_next(&mut self) {
        let Some(moment) = self.moment() else { return };
        let writer = self.writer(moment);
        let mut text = self.selected_type().map_or(Text::default(), |(name, ty)| say!("{}{}", name, writer.ty(ty)));
        if self.subject().is_none() {
            text = say!("{}{}", writer.values(), text);
        }
        let mut variables = Vec::<Var>::new();
        for piece in text.0 {
            if let Tone::Variable(var) = piece.tone {
                variables.extend((!variables.contains(&var)).then_some(var));
            }
        }
        if variables.is_empty() && self.view.watched.is_none() {
            self.notice = Some("There is no type variable here to watch.".into());
        }
        let next = variables.iter().position(|&var| Some(var) == self.view.watched).map_or(0, |index| index + 1);
        self.view.watched = variables.get(next).copied();
    }

    /// The steps that make and bind the watched variable.
    pub fn watched_steps(&self) -> Option<(usize, Option<usize>)> {
        let (var, trace) = (self.view.watched?, self.trace()?);
        let binding = trace.types().binding(var).filter(|&(time, _)| time < trace.at(trace.steps()).now);
        Some((trace.step_of_type(trace.types().node_of(var)), binding.map(|(time, _)| trace.step_of_binding(time))))
    }

    pub fn go_to_watched(&mut self, action: Action) {
        match self.watched_steps() {
            None => self.notice = Some("Press v first, to watch a type variable.".into()),
            Some((made, _)) if action == Action::WhereMade => self.go(made),
            Some((_, Some(bound))) => self.go(bound),
            Some((_, None)) => self.notice = Some("No step binds this variable.".into()),
        }
    }
}
