//! The mode at the bottom of the stack: moving through a run, and opening the others.

use super::contents::definitions_menu;
use super::editor::Editing;
use super::lanes::LanePicker;
use super::menu::Menu;
use super::predict::Prediction;
use super::reasons::{explanation_menu, why_menu};
use super::scratch::TermPrompt;
use super::unify::InsideU;
use crate::infer::{ClassMove, Fate, Happening, LetRule};
use crate::present::{AstForm, Bindings, changed_rule, say};
use crate::syntax::Notation;
use crate::trace::{Direction, System};
use crate::tui::keys::{KeyAction, KeyContext};
use crate::tui::mode::{Mode, Outcome};
use crate::tui::model::{Model, SPEEDS, ViewOptions};
use crate::tui::view::panes::WIDE;
use crate::tui::view::scene::{Footer, Scene};

use Direction::Forwards;

pub struct Stepping {
    /// If something waits behind this program, the footer's words on how to return to it.
    pub way_back: Option<&'static str>,
}

impl Mode for Stepping {
    fn context(&self) -> Option<KeyContext> {
        Some(KeyContext::Run)
    }

    fn act(&mut self, model: &mut Model, action: KeyAction) -> Outcome {
        match action {
            KeyAction::Open => return Outcome::open(Menu::samples(model)),
            KeyAction::Scratch => return Outcome::open(TermPrompt::new(model, "")),
            _ => {}
        }
        let Some(session) = &model.session else {
            model.tell("That key is for a program's steps. Space goes on.");
            return Outcome::Done;
        };
        let count = model.count;
        match action {
            _ if model.is_system() && needs_term(action) => {
                model.tell("That key is for a program, and this is a system of equations.")
            }
            KeyAction::Let => next_let(model),
            KeyAction::Step(direction) => {
                model.go(direction.shift(session.position(), count.unwrap_or(1), usize::MAX))
            }
            KeyAction::End(direction) => {
                model.go(count.unwrap_or(if direction == Forwards { usize::MAX } else { 1 }))
            }
            KeyAction::Skip(direction) => model.go(session.cursor().skip(direction)),
            KeyAction::FirstStop => match session.first_stop() {
                Some(position) => model.go(position),
                None => model.tell("This program has no error to stop at."),
            },
            KeyAction::Contents => return Outcome::open(definitions_menu(model, session)),
            KeyAction::Over(direction) => model.go(session.cursor().over(direction)),
            KeyAction::Out(direction) => model.go(session.cursor().out(direction)),
            KeyAction::Definition(direction) => model.go(session.cursor().definition(direction)),
            KeyAction::Play => {
                model.is_playing = !model.is_playing;
                if model.is_playing && session.is_at_end() {
                    model.go(1);
                }
            }
            KeyAction::Speed(direction) => {
                model.speed = direction.shift(model.speed, 1, SPEEDS.len() - 1);
                model
                    .tell(say!("Playing takes {} ms for each step.", SPEEDS[model.speed] as usize));
            }
            KeyAction::Race if model.is_racing() => model.set_lanes(None),
            KeyAction::Race => model.start_race(),
            KeyAction::Algorithms => {
                return match session.lanes() {
                    Some(lanes) => Outcome::open(LanePicker::new(model, &lanes)),
                    None => Outcome::open(Menu::algorithms(model)),
                };
            }
            KeyAction::Raw if model.view.bindings == Bindings::Raw => {
                model.view.bindings = Bindings::Composed
            }
            KeyAction::Raw => model.view.bindings = Bindings::Raw,
            KeyAction::Notation => {
                model.settings.preferences.notation = Some(match model.spelling().notation {
                    Notation::Paper => Notation::Ocaml,
                    Notation::Ocaml => Notation::Haskell,
                    Notation::Haskell => Notation::Paper,
                });
            }
            KeyAction::Edit => return Outcome::open(Editing::new(model)),
            KeyAction::Undo => model.undo(),
            KeyAction::Back => return self.back(model),
            KeyAction::Explain => {
                let menu = explanation_menu(model);
                let why_not = match model
                    .trace()
                    .is_some_and(|it| it.failure().is_some() && it.algorithm.is_altered())
                {
                    true => "The true rules find no type error here. w says why these rules stop.",
                    false => "This program has no type error to explain.",
                };
                return open_or_tell(model, menu, why_not);
            }
            KeyAction::Enter if let Some(step) = count => model.go(step),
            KeyAction::Enter if model.is_racing() => {}
            KeyAction::Tree => next_form(model),
            KeyAction::Why => {
                let menu = why_menu(model);
                let why_not = match model.is_racing() {
                    true => "This term has no type yet.",
                    false => {
                        "This has no type yet. Select a row with Tab and the arrows, then press w."
                    }
                };
                return open_or_tell(model, menu, why_not);
            }
            // The rest look at one algorithm.
            _ => {
                if model.is_racing() {
                    model.set_lanes(None);
                    model.tell(say!(
                        "That is for one algorithm, so this is {}. r races again.",
                        model.algorithm().name
                    ));
                }
                return look(model, action);
            }
        }
        Outcome::Done
    }

    fn stage<'a>(&'a self, model: &'a Model, scene: &mut Scene<'a>) {
        if let Some(way) =
            self.way_back.filter(|_| self.offers(model, KeyAction::Back) == Some(false))
        {
            scene.footer = Footer::Lead(way);
        }
    }

    fn offers(&self, model: &Model, action: KeyAction) -> Option<bool> {
        let Some(moment) = model.moment() else {
            return Some(matches!(
                action,
                KeyAction::Step(_)
                    | KeyAction::Contents
                    | KeyAction::Scratch
                    | KeyAction::Help
                    | KeyAction::Quit
            ));
        };
        let view = &model.view;
        let has_failed = moment.failure().is_some()
            || model
                .session
                .as_ref()
                .is_some_and(|session| session.first_stop() == Some(session.position()));
        let is_quantified =
            |own: &ClassMove| matches!(own.what, Happening::Settled(Fate::Quantified(_)));
        let has_context = moment.class_moves().iter().any(is_quantified);
        let has_definitions = moment.ast().items().len() > 1;
        let is_homework = has_failed && has_definitions && !model.is_lesson;
        let is_w_or_m = !moment.algorithm().emits() && !moment.algorithm().is_course();
        let is_plain = !model.is_racing() && !view.shows_derivation && !view.flips_listing;
        Some(match action {
            _ if model.is_system() && needs_term(action) => false,
            KeyAction::Let => moment.algorithm().what_if.is_some(),
            KeyAction::Back => view.focus.is_some() || !is_plain,
            KeyAction::Unify | KeyAction::Algorithm | KeyAction::Listing if is_homework => false,
            KeyAction::Unify => !model.is_racing() && moment.event.equation.is_some(),
            KeyAction::FirstStop => model.session.as_ref().is_some_and(|session| {
                model.is_racing()
                    && session.first_stop().is_some_and(|stop| stop != session.position())
            }),
            KeyAction::Skip(_) => !has_failed,
            KeyAction::Definition(_) => is_homework && !model.is_racing(),
            KeyAction::Contents => has_definitions || model.is_lesson,
            KeyAction::Enter => model.subject().is_some(),
            KeyAction::Why => has_failed || has_context || model.subject().is_some(),
            KeyAction::Explain => has_failed,
            KeyAction::Race | KeyAction::Derivation | KeyAction::Listing => is_plain,
            KeyAction::Algorithm => is_plain && is_w_or_m,
            KeyAction::Algorithms => model.is_racing() || !is_w_or_m,
            KeyAction::InstGen => view.shows_derivation,
            _ => true,
        })
    }
}

impl Stepping {
    /// Undoes the innermost way of looking at the run.
    fn back(&self, model: &mut Model) -> Outcome {
        model.is_playing = false;
        let view = &mut model.view;
        view.selection = None;
        let has_left = std::mem::take(&mut view.is_zoomed)
            || view.focus.take().is_some()
            || view.watched.take().is_some()
            || std::mem::take(&mut view.flips_listing)
            || std::mem::take(&mut view.shows_derivation);
        match has_left {
            false if model.is_racing() => model.set_lanes(None),
            false if self.way_back.is_some() => return Outcome::Pass,
            _ => {}
        }
        Outcome::Done
    }
}

fn look(model: &mut Model, action: KeyAction) -> Outcome {
    match action {
        KeyAction::Algorithm => {
            let current = model.algorithm();
            let rival = model.rivals().algorithms().iter().copied().find(|&it| it != current);
            model.switch_to(rival.unwrap_or(current));
        }
        KeyAction::Unify => {
            let inside = InsideU::new(model);
            return open_or_tell(
                model,
                inside,
                "This step does not call U. Go on to one that does.",
            );
        }
        KeyAction::Predict => return Outcome::open(Prediction::from_here(model)),
        KeyAction::Listing => model.view.flips_listing = !model.view.flips_listing,
        KeyAction::Derivation => {
            model.view.flips_listing &= model.size.width >= WIDE;
            model.view.shows_derivation = !model.view.shows_derivation;
            drop_focus(&mut model.view);
        }
        KeyAction::InstGen => {
            model.view.system = match model.view.system {
                System::DamasMilner => System::SyntaxDirected,
                System::SyntaxDirected => System::DamasMilner,
            };
            model.view.shows_derivation = true;
            drop_focus(&mut model.view);
        }
        KeyAction::Zoom => {
            model.view.is_zoomed = !model.view.is_zoomed;
            model.view.focus = Some(model.focused());
        }
        KeyAction::Focus(direction) => model.move_focus(direction),
        KeyAction::Select(direction) => model.move_selection(direction),
        KeyAction::Enter => model.go_to_selection(),
        KeyAction::Watch => model.watch_next(),
        KeyAction::WhereMade | KeyAction::WhereBound => model.go_to_watched(action),
        _ => {}
    }
    Outcome::Done
}

fn needs_term(action: KeyAction) -> bool {
    use KeyAction::*;
    matches!(
        action,
        Race | Algorithm
            | Algorithms
            | Let
            | Explain
            | Why
            | Derivation
            | InstGen
            | Tree
            | Contents
    )
}

/// After the last of the others comes the algorithm's own.
fn next_let(model: &mut Model) {
    let algorithm = model.algorithm();
    let own = algorithm.policy.at_let;
    let mut others = LetRule::WHAT_IFS.into_iter().filter(|&rule| rule != own);
    if let Some(current) = algorithm.what_if {
        others.find(|&rule| rule == current);
    }
    model.change_let(others.next().unwrap_or(own));
    let change = changed_rule(model.algorithm()).unwrap_or("`let` has its own rule again".into());
    model.tell(say!("{}.", change).capitalised());
}

/// From the form of the AST that is on the screen to the next.
fn next_form(model: &mut Model) {
    let lanes = model.session.as_ref().and_then(|session| session.race.as_ref());
    let (form, notice) = match (model.settings.ast_form, lanes.map(|race| race.lanes.len())) {
        (form, Some(3..)) => (form, "More than two lanes always have the outline."),
        (AstForm::Outline, Some(_)) => (AstForm::Tree, "The lanes share the text."),
        (AstForm::Outline, None) => {
            (AstForm::Tree, "The AST is a tree where that fits, and braces elsewhere.")
        }
        (AstForm::Tree, None) if model.has_tree => {
            (AstForm::Braces, "The AST is braces on the text.")
        }
        (AstForm::Tree | AstForm::Braces, _) => (AstForm::Outline, "The AST is an outline."),
    };
    model.settings.ast_form = form;
    model.tell(notice);
}

fn drop_focus(view: &mut ViewOptions) {
    view.focus = None;
    view.selection = None;
}

fn open_or_tell(model: &mut Model, mode: Option<impl Mode + 'static>, why_not: &str) -> Outcome {
    if mode.is_none() {
        model.tell(why_not);
    }
    mode.map_or(Outcome::Done, Outcome::open)
}
