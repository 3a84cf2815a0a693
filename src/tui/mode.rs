//! A mode owns its state. The one on top of the stack gets a key first, and draws last.

use crossterm::event::{KeyCode, KeyEvent};

use super::keys::{KeyAction, KeyContext};
use super::model::Model;
use super::view::scene::Scene;
use crate::source::Draft;
use crate::teach::exercise::Astray;

/// No field takes more of a pasted text than this.
const MOST_PASTED: usize = 1_000;

pub trait Mode {
    /// Which keys work, if that is not for the modes below to say.
    fn context(&self) -> Option<KeyContext> {
        None
    }

    fn act(&mut self, model: &mut Model, action: KeyAction) -> Outcome;

    /// What a key that is not in the table means just now, if it is not text.
    fn action_of(&self, _key: KeyEvent) -> Option<KeyAction> {
        None
    }

    fn type_key(&mut self, _model: &mut Model, _key: KeyEvent) {}

    fn paste(&mut self, model: &mut Model, text: &str) {
        for c in text.trim().chars().filter(|c| !c.is_control()).take(MOST_PASTED) {
            self.type_key(model, KeyCode::Char(c).into());
        }
    }

    fn stage<'a>(&'a self, _model: &'a Model, _scene: &mut Scene<'a>) {}

    /// Whether the footer should mention a key, if that is not for the modes below to say.
    fn offers(&self, _model: &Model, _action: KeyAction) -> Option<bool> {
        None
    }

    /// Whether what the mode is about is gone, so that it must close.
    fn is_stale(&self, _model: &Model) -> bool {
        false
    }

    /// The unsaved edits that it holds.
    fn drafts(&self) -> Vec<Draft> {
        Vec::new()
    }
}

/// What becomes of an action, and of the mode that got it.
pub enum Outcome {
    /// It is for the modes below.
    Pass,
    Done,
    Close,
    /// The mode closes, and the action is for the modes below.
    GiveWay,
    /// The mode closes, and this other action is for the modes below.
    Become(KeyAction),
    Open(Vec<Box<dyn Mode>>),
    Replace(Box<dyn Mode>),
    /// The mode closes, and this term runs over whatever is open.
    Try(String),
    /// This run opens over the mode, which waits behind it.
    Visit(Astray),
    /// The mode closes, and the user is asked first if this would lose edits.
    Intend(Intent),
    /// The mode closes, and the user has been asked.
    CarryOut(Intent),
    /// The mode closes, and the edits are saved first.
    SaveBefore(Intent),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Intent {
    Quit,
    OpenSample(usize),
    TakeCourse,
    Practise,
    /// To whatever waits behind a sample or a scratch term.
    Return,
}

impl Outcome {
    pub fn open(mode: impl Mode + 'static) -> Self {
        Outcome::Open(vec![Box::new(mode)])
    }
}
