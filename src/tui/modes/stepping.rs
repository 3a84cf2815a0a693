//! The mode at the bottom of the stack: moving through a run, and opening the others.

use super::contents::definitions_menu;
use super::editor::Editing;
use super::lanes::LanePicker;
use super::menu::Menu;
use super::predict::Prediction;
use super::reasons::{explanation_menu, why_menu};
use super::scratch::TermPrompt;
use super::unify::InsideU;
use crate::infer::rivals_of;
use crate::present::{AstForm, Bindings, say};
use crate::syntax::Notation;
use crate::trace::{Direction, System};
use crate::tui::desk::{Desk, SPEEDS, View};
use crate::tui::keys::{Action, Context};
use crate::tui::mode::{Mode, Outcome};
use crate::tui::view::panes::WIDE;
use crate::tui::view::scene::{Footer, Scene};

use Direction::Forwards;

pub struct Stepping {
    /// If something waits behind this program, the footer's words on how to return to it.
    pub way_back: Option<&'static str>,
}

impl Mode for Stepping {
    fn context(&self) -> Option<Context> {
        Some(Context::Run)
    }

    fn act(&mut self, desk: &mut Desk, action: Action) -> Outcome {
        match action {
            Action::Open => return Outcome::open(Menu::samples(desk)),
            Action::Scratch => return Outcome::open(TermPrompt::new(desk, "")),
            _ => {}
        }
        let Some(session) = &desk.session else { return Outcome::Done };
        let count = desk.count;
        match action {
            Action::Step(direction) => {
                desk.go(direction.shift(session.position(), count.unwrap_or(1), usize::MAX))
            }
            Action::End(direction) => {
                desk.go(count.unwrap_or(if direction == Forwards { usize::MAX } else { 1 }))
            }
            Action::Skip(direction) => desk.go(session.cursor().skip(direction)),
            Action::Contents => return Outcome::open(definitions_menu(desk, session)),
            Action::Over(direction) => desk.go(session.cursor().over(direction)),
            Action::Out(direction) => desk.go(session.cursor().out(direction)),
            Action::Definition(direction) => desk.go(session.cursor().definition(direction)),
            Action::Play => {
                desk.is_playing = !desk.is_playing;
                if desk.is_playing && session.is_at_end() {
                    desk.go(1);
                }
            }
            Action::Speed(direction) => {
                desk.speed = direction.shift(desk.speed, 1, SPEEDS.len() - 1);
                desk.tell(say!("Playing takes {} ms for each step.", SPEEDS[desk.speed] as usize));
            }
            Action::Race if desk.is_racing() => desk.set_lanes(None),
            Action::Race => desk.start_race(),
            Action::Algorithms => {
                return match session.lanes() {
                    Some(lanes) => Outcome::open(LanePicker::new(&lanes)),
                    None => Outcome::open(Menu::algorithms(desk)),
                };
            }
            Action::Raw if desk.view.bindings == Bindings::Raw => {
                desk.view.bindings = Bindings::Composed
            }
            Action::Raw => desk.view.bindings = Bindings::Raw,
            Action::Notation => {
                desk.settings.notation = Some(match desk.notation() {
                    Notation::Paper => Notation::Ocaml,
                    Notation::Ocaml => Notation::Haskell,
                    Notation::Haskell => Notation::Paper,
                });
            }
            Action::Edit => return Outcome::open(Editing::new(desk)),
            Action::Undo => desk.undo(),
            Action::Back => return self.back(desk),
            Action::Explain => {
                let menu = explanation_menu(desk);
                return open_or_tell(desk, menu, "This program has no type error to explain.");
            }
            Action::Enter if let Some(step) = count => desk.go(step),
            Action::Enter if desk.is_racing() => {}
            Action::Tree if desk.is_racing() => desk.tell("The race always has the outline."),
            // The rest look at one algorithm.
            _ => {
                if desk.is_racing() {
                    desk.set_lanes(None);
                    desk.tell(say!(
                        "That is for one algorithm, so this is {}. r races again.",
                        desk.algorithm().name
                    ));
                }
                return look(desk, action);
            }
        }
        Outcome::Done
    }

    fn stage<'a>(&'a self, desk: &'a Desk, scene: &mut Scene<'a>) {
        if let Some(way) = self.way_back.filter(|_| self.offers(desk, Action::Back) == Some(false))
        {
            scene.footer = Footer::Lead(way);
        }
    }

    fn offers(&self, desk: &Desk, action: Action) -> Option<bool> {
        let Some(moment) = desk.moment() else {
            return Some(matches!(
                action,
                Action::Step(_) | Action::Contents | Action::Scratch | Action::Help | Action::Quit
            ));
        };
        let view = &desk.view;
        let has_failed = moment.failure().is_some();
        let has_definitions = moment.ast().items().len() > 1;
        let is_homework = has_failed && has_definitions && !desk.is_lesson;
        let is_plain = !desk.is_racing() && !view.shows_derivation && !view.flips_listing;
        Some(match action {
            Action::Back => view.focus.is_some() || !is_plain,
            Action::Unify | Action::Race | Action::Algorithm | Action::Listing if is_homework => {
                false
            }
            Action::Unify => !desk.is_racing() && moment.event.equation.is_some(),
            Action::Skip(_) => !has_failed,
            Action::Definition(_) => is_homework,
            Action::Contents => has_definitions || desk.is_lesson,
            Action::Enter => desk.subject().is_some(),
            Action::Why => has_failed || desk.subject().is_some(),
            Action::Explain => has_failed,
            Action::Race | Action::Derivation | Action::Listing => is_plain,
            Action::Algorithm => is_plain && !moment.algorithm().emits(),
            Action::Algorithms => desk.is_racing() || moment.algorithm().emits(),
            Action::InstGen => view.shows_derivation,
            _ => true,
        })
    }
}

impl Stepping {
    /// Undoes the innermost way of looking at the run.
    fn back(&self, desk: &mut Desk) -> Outcome {
        desk.is_playing = false;
        let view = &mut desk.view;
        view.selection = None;
        let has_left = std::mem::take(&mut view.is_zoomed)
            || view.focus.take().is_some()
            || view.watched.take().is_some()
            || std::mem::take(&mut view.flips_listing)
            || std::mem::take(&mut view.shows_derivation);
        match has_left {
            false if desk.is_racing() => desk.set_lanes(None),
            false if self.way_back.is_some() => return Outcome::Pass,
            _ => {}
        }
        Outcome::Done
    }
}

fn look(desk: &mut Desk, action: Action) -> Outcome {
    match action {
        Action::Algorithm => {
            let current = desk.algorithm();
            desk.switch_to(
                rivals_of(current).into_iter().find(|&other| other != current).unwrap_or(current),
            );
        }
        Action::Unify => {
            let inside = InsideU::new(desk);
            return open_or_tell(
                desk,
                inside,
                "This step does not call U. Go on to one that does.",
            );
        }
        Action::Why => {
            let menu = why_menu(desk);
            return open_or_tell(
                desk,
                menu,
                "This has no type yet. Select a row with Tab and the arrows, then press w.",
            );
        }
        Action::Predict => return Outcome::open(Prediction::from_here(desk)),
        Action::Listing => desk.view.flips_listing = !desk.view.flips_listing,
        Action::Tree => {
            let (form, notice) = match desk.settings.ast_form {
                AstForm::Tree => {
                    (AstForm::Outline, "The AST is always an outline now. T undoes that.")
                }
                AstForm::Outline => {
                    (AstForm::Tree, "The AST is a tree wherever that fits. z gives it more room.")
                }
            };
            desk.settings.ast_form = form;
            desk.tell(notice);
        }
        Action::Derivation => {
            desk.view.flips_listing &= desk.size.width >= WIDE;
            desk.view.shows_derivation = !desk.view.shows_derivation;
            drop_focus(&mut desk.view);
        }
        Action::InstGen => {
            desk.view.system = match desk.view.system {
                System::DamasMilner => System::SyntaxDirected,
                System::SyntaxDirected => System::DamasMilner,
            };
            desk.view.shows_derivation = true;
            drop_focus(&mut desk.view);
        }
        Action::Zoom => {
            desk.view.is_zoomed = !desk.view.is_zoomed;
            desk.view.focus = Some(desk.focused());
        }
        Action::Focus(direction) => desk.move_focus(direction),
        Action::Select(direction) => desk.move_selection(direction),
        Action::Enter => desk.go_to_selection(),
        Action::Watch => desk.watch_next(),
        Action::WhereMade | Action::WhereBound => desk.go_to_watched(action),
        _ => {}
    }
    Outcome::Done
}

fn drop_focus(view: &mut View) {
    view.focus = None;
    view.selection = None;
}

fn open_or_tell(desk: &mut Desk, mode: Option<impl Mode + 'static>, why_not: &str) -> Outcome {
    if mode.is_none() {
        desk.tell(why_not);
    }
    mode.map_or(Outcome::Done, Outcome::open)
}
