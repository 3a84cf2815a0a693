//! Stepping through the moves of one call of U.

use crate::tui::desk::{Desk, Edition};
use crate::tui::keys::Action;
use crate::tui::mode::{Mode, Outcome};
use crate::tui::session::Place;
use crate::tui::view::scene::Scene;
use crate::types::UnifyStep;

pub struct InsideU {
    moves: Vec<UnifyStep>,
    current: usize,
    /// The step that calls it.
    step: (Edition, Option<Place>),
}

impl InsideU {
    /// If this step calls U.
    pub fn new(desk: &mut Desk) -> Option<Self> {
        let moves = Some(desk.moment()?.unification()).filter(|moves| !moves.is_empty())?;
        desk.view.focus = None;
        desk.view.selection = None;
        desk.view.is_zoomed = false;
        Some(Self { moves, current: 0, step: (desk.edition, desk.place()) })
    }
}

impl Mode for InsideU {
    fn act(&mut self, desk: &mut Desk, action: Action) -> Outcome {
        match action {
            Action::Step(direction) | Action::Select(direction) => {
                let next = direction.shift(
                    self.current,
                    desk.count.unwrap_or(1).max(1),
                    self.moves.len() - 1,
                );
                let has_moved = std::mem::replace(&mut self.current, next) != next;
                if has_moved { Outcome::Done } else { Outcome::Close }
            }
            Action::Unify | Action::Back => Outcome::Close,
            Action::Raw
            | Action::Scratch
            | Action::Notation
            | Action::Watch
            | Action::Play
            | Action::Speed(_) => Outcome::Pass,
            _ => Outcome::GiveWay,
        }
    }

    fn stage<'a>(&'a self, _: &'a Desk, scene: &mut Scene<'a>) {
        scene.moves = Some((&self.moves, self.current));
    }

    fn offers(&self, _: &Desk, action: Action) -> Option<bool> {
        Some(matches!(action, Action::Step(_) | Action::Back | Action::Help | Action::Quit))
    }

    fn is_stale(&self, desk: &Desk) -> bool {
        self.step != (desk.edition, desk.place())
    }
}
