//! Stepping through the moves of one step: those of U, and those with predicates.

use crate::trace::InnerMove;
use crate::tui::keys::KeyAction;
use crate::tui::mode::{Mode, Outcome};
use crate::tui::model::{Model, SessionId};
use crate::tui::session::Bookmark;
use crate::tui::view::scene::Scene;

pub struct InsideU {
    moves: Vec<InnerMove>,
    current: usize,
    /// The step that makes them.
    step: (SessionId, Option<Bookmark>),
}

impl InsideU {
    /// If this step has any.
    pub fn new(model: &mut Model) -> Option<Self> {
        let moves = Some(model.moment()?.inner_moves()).filter(|moves| !moves.is_empty())?;
        model.view.focus = None;
        model.view.selection = None;
        model.view.is_zoomed = false;
        Some(Self { moves, current: 0, step: (model.edition, model.place()) })
    }
}

impl Mode for InsideU {
    fn act(&mut self, model: &mut Model, action: KeyAction) -> Outcome {
        match action {
            KeyAction::Step(direction) | KeyAction::Select(direction) => {
                let next = direction.shift(
                    self.current,
                    model.count.unwrap_or(1).max(1),
                    self.moves.len() - 1,
                );
                let has_moved = std::mem::replace(&mut self.current, next) != next;
                if has_moved { Outcome::Done } else { Outcome::Close }
            }
            KeyAction::Unify | KeyAction::Back => Outcome::Close,
            KeyAction::Raw
            | KeyAction::Scratch
            | KeyAction::Notation
            | KeyAction::Watch
            | KeyAction::Play
            | KeyAction::Speed(_) => Outcome::Pass,
            _ => Outcome::GiveWay,
        }
    }

    fn stage<'a>(&'a self, _: &'a Model, scene: &mut Scene<'a>) {
        scene.moves = Some((&self.moves, self.current));
    }

    fn offers(&self, _: &Model, action: KeyAction) -> Option<bool> {
        Some(matches!(
            action,
            KeyAction::Step(_) | KeyAction::Back | KeyAction::Help | KeyAction::Quit
        ))
    }

    fn is_stale(&self, model: &Model) -> bool {
        self.step != (model.edition, model.place())
    }
}
