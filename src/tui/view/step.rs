//! What all the panes of one drawing are made from.

use super::scene::Scene;
use crate::diagnose::Standing;
use crate::present::{
    Braces, Caption, ListPane, Marks, Mentions, Pane, Room, Text, Writer, asked_constraint_list,
    ast_outline_pane, constraint_list, derivation_pane, equations_list, gamma_list, move_caption,
    opening_note, predicates_list, race_caption, rule_caption, say, source_pane, stack_list,
    substitution_list, tree_pane,
};
use crate::syntax::NodeId;
use crate::trace::{InnerMove, Moment};
use crate::tui::model::{Fact, Model};
use crate::tui::session::Session;

pub struct StepView<'a> {
    pub model: &'a Model,
    pub session: &'a Session,
    pub scene: &'a Scene<'a>,
    pub moment: Moment<'a>,
    pub caption: Caption,
    mentions: Mentions,
}

/// The caption has room for a sentence of so many characters at least.
const CAPTION_LENGTH: usize = 300;
const CAPTION_ROWS: std::ops::RangeInclusive<usize> = 4..=6;
/// Of a definition's notes, so many are measured.
const MOST_NOTES: usize = 32;

impl<'a> StepView<'a> {
    pub fn new(model: &'a Model, session: &'a Session, scene: &'a Scene<'a>) -> Self {
        let mut moment = session.moment();
        if scene.question.is_some() {
            moment = moment.looking_at(&session.trace().at(moment.step + 1));
        }
        // Inside a unification, the substitution is as of the current move.
        if let Some((moves, current)) = scene.moves {
            moment.before = moves[current].time();
            moment.now =
                moves.get(current + 1).map_or(moment.event.time.max(moment.now), InnerMove::time);
        }
        let mut step = Self {
            model,
            session,
            scene,
            moment,
            caption: Caption::default(),
            mentions: Mentions::default(),
        };
        let mut caption = match (&scene.question, scene.moves) {
            (Some((question, _)), _) => question.clone(),
            (_, Some((moves, current))) => {
                step.elided(moment, |writer| move_caption(writer, moves, current))
            }
            (None, None) => step.caption_at(session.position()),
        };
        caption.notes.splice(0..0, scene.notes.iter().cloned().chain(watching(model, moment)));
        step.mentions = Mentions::of(&caption.sentences);
        step.caption = caption;
        step
    }

    fn caption_room(&self) -> Room {
        let room = self.model.room(self.model.size.width.saturating_sub(4), 0);
        let rows =
            CAPTION_LENGTH.div_ceil(room.width.max(1)).min(usize::from(self.model.size.height / 4));
        Room { height: rows.clamp(*CAPTION_ROWS.start(), *CAPTION_ROWS.end()), ..room }
    }

    fn elided(&self, moment: Moment, make: impl Fn(&Writer) -> Caption) -> Caption {
        let room = self.caption_room();
        let fits = |caption: &Caption| room.paragraphs(&caption.sentences).len() <= room.height;
        self.model.writer(moment).eliding(make, fits)
    }

    fn caption_at(&self, position: usize) -> Caption {
        let cursor = self.session.cursor().at(position);
        let mut caption = match cursor.race {
            Some(race) => race_caption(&Standing::new(race, position), self.model.spelling()),
            None => self.elided(cursor.moment(), rule_caption),
        };
        if position == 1 && !self.model.is_lesson {
            caption.notes.extend(opening_note(self.session.trace()));
        }
        let notes = self.scene.placed_notes.iter().filter(|(own, _)| *own == position);
        caption.notes.extend(notes.map(|&(_, note)| note.clone()));
        caption
    }

    /// The rows that the caption keeps throughout the definition. The steps that have most to say are
    /// the first, the last, those where a lane stops, and those with a note.
    pub fn caption_rows(&self) -> u16 {
        let room = self.caption_room();
        let cursor = self.session.cursor();
        let item = self.moment.item();
        let ends = match cursor.race {
            Some(race) => race.lanes.iter().map(|trace| race.end_of(trace)).collect(),
            None => vec![cursor.trace.end_of_item(item)],
        };
        let is_here = |&position: &usize| cursor.at(position).moment().item() == item;
        let rows = |caption: Caption| caption.pane(Room { height: 0, ..room }).rows.len();
        let plain = [1]
            .into_iter()
            .chain(ends)
            .filter(is_here)
            .map(|position| rows(self.caption_at(position)));
        // A lesson's note must not crowd out the line that it is about.
        let noted = self.scene.placed_notes.iter().map(|&(position, _)| position).filter(is_here);
        let noted = noted.take(MOST_NOTES).map(|position| {
            let caption = self.caption_at(position);
            room.paragraphs(std::slice::from_ref(&caption.working)).len() + rows(caption)
        });
        let most = plain.chain(noted).fold(room.height, usize::max);
        u16::try_from(most).unwrap_or(u16::MAX)
    }

    pub fn writer(&self) -> Writer<'a> {
        self.model.writer(self.moment)
    }

    pub fn braces(&self) -> Braces<'_> {
        Braces {
            cursor: self.session.cursor(),
            spelling: self.model.spelling(),
            outline: &self.session.outline,
            pointed: self.pointed().filter(|&node| self.is_in_definition(node)),
            mentions: &self.mentions,
        }
    }

    /// The top-level item that the step is in, if that has no term in it.
    pub fn declaration(&self) -> Option<NodeId> {
        let ast = self.moment.ast();
        Some(ast.items()[self.moment.item()])
            .filter(|&item| !ast.is_term(item) && ast.parts(item).is_empty())
    }

    pub fn is_in_definition(&self, node: NodeId) -> bool {
        self.moment.ast().item_of(node) == self.moment.item()
    }

    /// The term that a question is about, or that the user has selected.
    pub fn pointed(&self) -> Option<NodeId> {
        self.scene.subject.or(self.model.selected_node())
    }

    pub fn source(&self, room: Room) -> Pane {
        let cursor = self.session.cursor();
        let span = |node: NodeId| self.moment.ast()[node].span;
        let marks = match (self.pointed(), cursor.race) {
            (Some(node), _) => Marks::only(span(node)),
            (None, Some(race)) => Marks::in_race(&Standing::new(race, cursor.position)),
            (None, None) => Marks::of(&self.writer()),
        };
        let rows = &mut self.session.source_rows.borrow_mut();
        source_pane(self.session.program.source(), rows, marks, room)
    }

    pub fn tree(&self, room: Room) -> Option<Pane> {
        tree_pane(&self.writer(), self.session.trace(), &self.session.outline, room)
    }

    pub fn outline(&self, room: Room) -> Pane {
        ast_outline_pane(&self.writer(), &self.session.outline, room)
    }

    pub fn derivation(&self, room: Room) -> Pane {
        derivation_pane(&self.writer(), self.session.trace(), self.model.view.system, room)
    }

    /// Its types are elided until all that the sentence mentions fits.
    pub fn fact(&self, fact: Fact, room: Room) -> Pane {
        let fits = |list: &ListPane| list.fits(room);
        self.writer().eliding(|writer| self.list(writer, fact, room), fits).pane(room)
    }

    fn list(&self, writer: &Writer, fact: Fact, room: Room) -> ListPane {
        let trace = self.session.trace();
        let is_asked = self.scene.question.is_some() && trace.algorithm.is_top_down();
        match fact {
            Fact::Gamma => gamma_list(writer, &self.mentions, room),
            Fact::Constraint if trace.algorithm.emits() => equations_list(writer, trace, room),
            Fact::Constraint if is_asked => {
                asked_constraint_list(&writer.at(trace.at(self.moment.step + 1).undone()), room)
            }
            Fact::Constraint => constraint_list(writer, room),
            Fact::Substitution => {
                substitution_list(writer, trace, self.model.view.bindings, &self.mentions, room)
            }
            Fact::Predicates => predicates_list(writer, room),
            Fact::Stack => stack_list(writer, &self.session.outline, room),
        }
    }
}

fn watching(model: &Model, moment: Moment) -> Option<Text> {
    let var = model.writer(moment).var(model.view.watched?);
    let (made, bound) = model.watched_steps()?;
    let fate = bound.map_or("never bound".into(), |step| say!("bound at step {} (b)", step));
    Some(say!("Watching {}: made at step {} (m), {}.", var, made, fate))
}
