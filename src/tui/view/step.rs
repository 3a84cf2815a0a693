//! What all the panes of one drawing are made from.

use super::scene::Scene;
use crate::diagnose::Standing;
use crate::present::{
    Caption, ListPane, Marks, Mentions, Pane, Room, Text, Writer, ast_pane, constraint_list,
    derivation_pane, equations_list, gamma_list, move_caption, opening_note, race_caption,
    rule_caption, say, source_pane, stack_list, substitution_list,
};
use crate::source::Span;
use crate::trace::Moment;
use crate::tui::model::{Fact, Model, PaneId};
use crate::tui::session::Session;
use crate::types::UnifyStep;

pub struct StepView<'a> {
    pub session: &'a Session,
    pub moment: Moment<'a>,
    /// Inside a call of U: its moves, and the current one.
    pub moves: Option<(&'a [UnifyStep], usize)>,
    pub caption: Caption,
    mentions: Mentions,
    subject: Option<Span>,
}

/// The types in a sentence are elided until it takes no more rows than this.
const MOST_SENTENCE_ROWS: usize = 5;

impl<'a> StepView<'a> {
    pub fn new(model: &Model, session: &'a Session, scene: &Scene<'a>) -> Self {
        let mut moment = session.moment();
        // Inside a unification, the substitution is as of the current move.
        if let Some((moves, current)) = scene.moves {
            moment.before = moves[current].time;
            moment.now = moves.get(current + 1).map_or(moment.event.time, |next| next.time);
        }
        let mut caption = caption(model, session, scene, moment);
        caption.notes.extend(watching(model, moment));
        if session.position() == 1 && !model.is_lesson {
            caption.notes.extend(opening_note(&session.program));
        }
        caption.notes.extend_from_slice(&scene.notes);
        let mentions = Mentions::of(&caption.sentences);
        Self { session, moment, moves: scene.moves, caption, mentions, subject: scene.subject }
    }

    pub fn pane(&self, model: &Model, id: PaneId, room: Room) -> Pane {
        let Self { session, moment, .. } = *self;
        let writer = model.writer(moment);
        let trace = session.trace_of(moment.algorithm());
        match id {
            PaneId::Source => {
                let rows = &mut session.source_rows.borrow_mut();
                source_pane(session.program.source(), rows, self.marks(model), room)
            }
            PaneId::Ast => {
                ast_pane(&writer, trace, &session.outline, model.settings.ast_form, room)
            }
            PaneId::Derivation => derivation_pane(&writer, trace, model.view.system, room),
            PaneId::Fact(fact) => writer
                .eliding(
                    |writer| self.list(model, writer, fact, room),
                    |list| list.packed(room).len() <= room.height,
                )
                .pane(room),
        }
    }

    pub fn list(&self, model: &Model, writer: &Writer, fact: Fact, room: Room) -> ListPane {
        let trace = self.session.trace_of(self.moment.algorithm());
        match fact {
            Fact::Gamma => gamma_list(writer, &self.mentions, room),
            Fact::Constraint if trace.algorithm.emits() => equations_list(writer, trace, room),
            Fact::Constraint => constraint_list(writer),
            Fact::Substitution => {
                substitution_list(writer, trace, model.view.bindings, &self.mentions, room)
            }
            Fact::Stack => stack_list(writer, &self.session.outline, room),
        }
    }

    fn marks(&self, model: &Model) -> Marks {
        match self.subject.or(model.selected_node().map(|node| self.moment.ast()[node].span)) {
            Some(span) => Marks::only(span),
            None => Marks::of(&model.writer(self.moment), self.session.cursor().focus()),
        }
    }
}

fn caption(model: &Model, session: &Session, scene: &Scene, moment: Moment) -> Caption {
    let spelling = model.spelling();
    let room = model.room(model.size.width.saturating_sub(4), model.size.height);
    let standing = session.race.as_ref().map(|race| Standing::new(race, session.position()));
    match (&scene.question, standing) {
        (Some((question, _)), _) => question.clone(),
        (_, Some(standing)) => race_caption(&standing, spelling),
        (_, None) => model.writer(moment).eliding(
            |writer| match scene.moves {
                Some((moves, current)) => move_caption(writer, moves, current),
                None => rule_caption(writer, session.trace(), room.charset),
            },
            |caption| room.paragraphs(&caption.sentences).len() <= MOST_SENTENCE_ROWS,
        ),
    }
}

fn watching(model: &Model, moment: Moment) -> Option<Text> {
    let var = model.writer(moment).var(model.view.watched?);
    let (made, bound) = model.watched_steps()?;
    let fate = bound.map_or("never bound".into(), |step| say!("bound at step {} (b)", step));
    Some(say!("Watching {}: made at step {} (m), {}.", var, made, fate))
}
