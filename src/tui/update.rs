//! From a key to the next state.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind};

use super::app::{App, Intent, Overlay, Request, SPEEDS};
use super::keys;
use super::keys::{Action, Context, Direction};
use crate::present::say;
use crate::syntax::Notation;
use crate::trace::System;
use crate::tui::modes::help;
use crate::tui::modes::menu::Menu;

use Direction::Forwards;

/// `value` moved by `by`, and kept from 0 to `last`.
pub fn moved(value: usize, direction: Direction, by: usize, last: usize) -> usize {
    if direction == Forwards { value.saturating_add(by) } else { value.saturating_sub(by) }.min(last)
}

impl App {
    pub fn handle(&mut self, event: Event) {
        match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => self.press(keys::normalised(key)),
            Event::Mouse(mouse) => self.point(mouse),
            Event::Paste(text) => self.paste(&text),
            _ => {}
        }
    }

    fn press(&mut self, key: KeyEvent) {
        self.notice = None;
        let (context, count) = (self.context(), self.count.take());
        match (keys::action(context, key), key.code) {
            (Some(action), _) => self.act(action, count),
            (None, KeyCode::Char(digit @ '0'..='9')) if context == Context::Run => {
                self.count = Some(count.unwrap_or(0).saturating_mul(10).saturating_add(digit as usize - '0' as usize));
            }
            (None, _) => self.type_key(key),
        }
    }

    /// Text goes to whatever is being typed in. Anywhere else it would only be a burst of commands.
    pub fn type_key(&mut self, key: KeyEvent) {
        match (self.context(), &mut self.overlay) {
            (_, Some(Overlay::SaveAs(name, _))) => drop(name.input(key)),
            (Context::Editor, _) => self.editor.type_key(key),
            (Context::Answer, _) => self.type_answer(key),
            _ => {}
        }
    }

    fn paste(&mut self, text: &str) {
        match self.context() {
            Context::Editor => self.editor.paste(text),
            _ => text
                .trim()
                .chars()
                .filter(|c| !c.is_control())
                .take(1_000)
                .for_each(|c| self.type_key(KeyCode::Char(c).into())),
        }
    }

    pub fn act(&mut self, action: Action, count: Option<usize>) {
        self.take_edits();
        match (action, self.overlay.take()) {
            (Action::Suspend, overlay) => (self.request, self.overlay) = (Some(Request::Suspend), overlay),
            // A second Ctrl-C answers the question.
            (Action::Yes, Some(Overlay::Confirm(intent)))
            | (Action::Quit, Some(Overlay::Confirm(intent @ Intent::Quit))) => self.carry_out(intent),
            (Action::Quit, _) => self.intend(Intent::Quit),
            (Action::Save, Some(Overlay::Confirm(intent))) => {
                self.save();
                // Other pages of a lesson may still have edits.
                if !self.is_modified() && self.overlay.is_none() && self.session.is_some() {
                    self.intend(intent);
                }
            }
            (Action::Save, _) => self.save(),
            (Action::Enter, Some(Overlay::SaveAs(name, _))) => self.save_as(&name.lines().concat()),
            (_, Some(Overlay::Recover(recovered))) => self.answer_recovery(recovered, action),
            (Action::Select(direction), Some(Overlay::Help { scroll })) => {
                self.overlay = Some(Overlay::Help { scroll: moved(scroll, direction, 1, help::last_scroll(self)) });
            }
            (Action::Help, None | Some(Overlay::Menu(_))) => self.overlay = Some(Overlay::Help { scroll: 0 }),
            (_, Some(Overlay::Menu(menu))) => self.act_in_menu(menu, action),
            (_, Some(_)) => {}
            (Action::Back, None) if self.is_editing => self.close_editor(),
            (Action::Open, None) => self.overlay = Some(Overlay::Menu(Menu::samples())),
            (Action::Back, None) if self.view.unifying.is_none() && !self.is_asking() && self.return_to_list() => {}
            (_, None) if self.act_in_lesson(action) || self.act_in_prediction(action) => {}
            (_, None) => self.act_on_run(action, count),
        }
        if self.session.is_none() && self.teaching.is_none() && self.overlay.is_none() {
            self.overlay = Some(Overlay::Menu(Menu::samples()));
        }
    }

    pub fn intend(&mut self, intent: Intent) {
        let loses_edits = match intent {
            Intent::Quit => !self.drafts().is_empty(),
            // A lesson waits behind the sample, with its edits.
            Intent::Open(_) => self.is_modified() && self.teaching.is_none(),
            Intent::ReturnToLesson => self.is_modified(),
        };
        match loses_edits {
            true => self.overlay = Some(Overlay::Confirm(intent)),
            false => self.carry_out(intent),
        }
    }

    fn carry_out(&mut self, intent: Intent) {
        match intent {
            Intent::Quit => self.request = Some(Request::Quit),
            Intent::Open(index) => self.open_sample(index),
            Intent::ReturnToLesson => self.return_to_lesson(),
        }
    }

    fn act_on_run(&mut self, action: Action, count: Option<usize>) {
        let Some(session) = &self.session else { return };
        match action {
            Action::Step(direction) => self.step(direction, count.unwrap_or(1)),
            Action::End(direction) => self.go(count.unwrap_or(if direction == Forwards { usize::MAX } else { 1 })),
            Action::Over(direction) => self.go(session.over(direction)),
            Action::Out(direction) => self.go(session.out(direction)),
            Action::Definition(direction) => self.go(session.definition(direction)),
            Action::Play => {
                self.is_playing = !self.is_playing;
                if self.is_playing && session.is_at_end() {
                    self.go(1);
                }
            }
            Action::Speed(direction) => {
                self.speed = moved(self.speed, direction, 1, SPEEDS.len() - 1);
                self.notice = Some(say!("Playing takes {} ms for each step.", SPEEDS[self.speed] as usize));
            }
            Action::Race => self.set_racing(!session.is_racing),
            Action::Raw => self.view.is_raw = !self.view.is_raw,
            Action::Notation => {
                let order = [Notation::Paper, Notation::Ocaml, Notation::Haskell, Notation::Paper];
                self.settings.notation = order.into_iter().skip_while(|&notation| notation != self.notation()).nth(1);
            }
            Action::Edit => self.open_editor(),
            Action::Back => self.back(),
            Action::Explain => self.explain(),
            Action::Enter if count.is_some() => self.go(count.unwrap_or(1)),
            Action::Enter if session.is_racing => {}
            // The rest look at one algorithm.
            _ => {
                self.set_racing(false);
                self.act_on_view(action);
            }
        }
    }

    fn act_on_view(&mut self, action: Action) {
        match action {
            Action::Algorithm => {
                self.session.iter_mut().for_each(|session| session.switch_algorithm());
                (self.view.watched, self.view.selection, self.view.unifying) = (None, None, None);
            }
            Action::Unify if self.view.unifying.is_some() => self.view.unifying = None,
            Action::Unify => match self.moment().map(|moment| moment.unification()).filter(|moves| !moves.is_empty()) {
                Some(moves) => {
                    (self.view.unifying, self.view.focus, self.view.selection, self.view.is_zoomed) =
                        (Some((moves, 0)), None, None, false)
                }
                None => self.notice = Some("This step does not call U. Go on to one that does.".into()),
            },
            Action::Derivation | Action::InstGen => {
                if action == Action::InstGen {
                    self.view.system = if self.view.system == System::DamasMilner {
                        System::SyntaxDirected
                    } else {
                        System::DamasMilner
                    };
                }
                self.view.shows_derivation = action == Action::InstGen || !self.view.shows_derivation;
                (self.view.focus, self.view.selection, self.view.unifying) = (None, None, None);
            }
            Action::Zoom => {
                (self.view.is_zoomed, self.view.focus, self.view.unifying) =
                    (!self.view.is_zoomed, Some(self.focused()), None)
            }
            Action::Focus(direction) => self.move_focus(direction),
            Action::Select(direction) if self.view.unifying.is_some() => self.step(direction, 1),
            Action::Select(direction) => self.move_selection(direction),
            Action::Enter => self.go_to_selection(),
            Action::Why => self.why(),
            Action::Watch => self.watch_next(),
            Action::WhereMade | Action::WhereBound => self.go_to_watched(action),
            Action::Predict => self.start_predicting(),
            _ => {}
        }
    }

    /// Leaves the innermost mode.
    fn back(&mut self) {
        let view = &mut self.view;
        let has_left = view.unifying.take().is_some()
            || std::mem::take(&mut view.is_zoomed)
            || view.focus.take().is_some()
            || view.watched.take().is_some()
            || std::mem::take(&mut view.shows_derivation);
        (view.selection, self.is_playing) = (None, false);
        match has_left {
            true => {}
            false if self.is_racing() => self.set_racing(false),
            false if self.behind.is_some() => self.intend(Intent::ReturnToLesson),
            false => {}
        }
    }

    pub fn set_racing(&mut self, racing: bool) {
        let notation = self.notation();
        let Some(session) = self.session.as_mut().filter(|session| session.is_racing != racing) else { return };
        session.set_racing(racing);
        // The finish shows it, and a jump there should not have to wait.
        session.explanation(notation);
        (self.view.selection, self.view.unifying, self.view.watched) = (None, None, None);
    }

    fn step(&mut self, direction: Direction, by: usize) {
        let Some(position) = self.session.as_ref().map(|session| session.position()) else { return };
        match &mut self.view.unifying {
            Some((moves, index)) if *index != moved(*index, direction, 1, moves.len() - 1) => {
                *index = moved(*index, direction, by, moves.len() - 1)
            }
            Some(_) => self.view.unifying = None,
            None => self.go(moved(position, direction, by, usize::MAX)),
        }
    }

    pub fn go(&mut self, position: usize) {
        let revealed = self.prediction.as_ref().map_or(usize::MAX, |prediction| prediction.revealed());
        if let Some(session) = self.session.as_mut().filter(|_| revealed > 0) {
            session.go(position.min(revealed));
            self.is_playing &= !session.is_at_end();
        }
        (self.view.selection, self.view.unifying) = (None, None);
    }
}
