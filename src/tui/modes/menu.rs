//! A list to choose from: a sample, an algorithm, or a place to go to.

use ratatui::layout::Rect;

use crate::diagnose::Edit;
use crate::infer::{Algorithm, M};
use crate::present::{Marks, Text, Tone, described, more, say, titled};
use crate::source::{SAMPLES, Sample, Span};
use crate::syntax::NodeId;
use crate::trace::Direction;
use crate::tui::keys::{KeyAction, KeyContext};
use crate::tui::mode::{Intent, Mode, Outcome};
use crate::tui::model::{Model, SessionId};
use crate::tui::session::Bookmark;
use crate::tui::view::canvas::{Canvas, ClickTarget, indented, split_bottom, split_top};
use crate::tui::view::panes::{draw_source, source_height};
use crate::tui::view::scene::Scene;

pub struct Menu {
    title: Text,
    items: Vec<MenuItem>,
    selected: usize,
    /// The run whose steps it lists.
    edition: SessionId,
    /// While the user looks at a step from it, the place where it was opened.
    left_at: Option<Bookmark>,
}

pub struct MenuItem {
    pub text: Text,
    pub span: Option<Span>,
    /// A heading leads nowhere and cannot be selected.
    pub choice: Option<Choice>,
}

#[derive(Clone, Copy)]
pub enum Choice {
    Sample(usize),
    /// Another thing to do than to watch a sample.
    Start(Intent),
    Algorithm(&'static Algorithm),
    Step(&'static Algorithm, usize),
    /// The step of M at a suspect, and the suspect's rank, from 0.
    Suspect(usize, usize),
    Definition(NodeId),
    Section(usize),
}

pub fn heading(text: Text) -> MenuItem {
    MenuItem { text: text.toned(Tone::Strong), span: None, choice: None }
}

impl Menu {
    pub fn new(model: &Model, title: Text, items: Vec<MenuItem>) -> Self {
        let selected = items.iter().position(|item| item.choice.is_some()).unwrap_or(0);
        Self { title, items, selected, edition: model.edition, left_at: None }
    }

    pub fn selecting(self, selected: usize) -> Self {
        Self { selected, ..self }
    }

    pub fn algorithms(model: &Model) -> Self {
        let item = |algorithm| MenuItem {
            text: described(algorithm),
            span: None,
            choice: Some(Choice::Algorithm(algorithm)),
        };
        let all = model.algorithms();
        let current = all.iter().position(|&algorithm| algorithm == model.algorithm());
        Self::new(model, "Choose the algorithm".into(), all.into_iter().map(item).collect())
            .selecting(current.unwrap_or(0))
    }

    pub fn samples(model: &Model) -> Self {
        let item = |(index, sample): (usize, &Sample)| MenuItem {
            text: format!("{:24}{}", sample.name, sample.teaches).into(),
            span: None,
            choice: Some(Choice::Sample(index)),
        };
        Self::new(model, "Choose a sample".into(), SAMPLES.iter().enumerate().map(item).collect())
    }

    /// The course, practice and the samples.
    pub fn opening(model: &Model) -> Self {
        let start = |(name, about, intent)| MenuItem {
            text: say!("{}{}", Text::new(format!("{name:24}"), Tone::Strong), about),
            span: None,
            choice: Some(Choice::Start(intent)),
        };
        let starts = [
            ("Take the course", "Twenty minutes on how inference works.", Intent::TakeCourse),
            ("Practise", "Exercises with hints, which grow with you.", Intent::Practise),
        ];
        let items = starts.map(start).into_iter().chain(Self::samples(model).items).collect();
        Self::new(model, "Learn, practise, or watch a sample".into(), items).selecting(starts.len())
    }

    fn advance(&mut self, direction: Direction) {
        let is_choice = |&index: &usize| self.items[index].choice.is_some();
        let next = match direction {
            Direction::Forwards => (self.selected + 1..self.items.len()).find(is_choice),
            Direction::Backwards => (0..self.selected).rfind(is_choice),
        };
        self.selected = next.unwrap_or(self.selected);
    }

    fn choice(&self) -> Option<Choice> {
        self.items.get(self.selected)?.choice
    }

    /// A scratch term is no text that could be edited.
    fn fix<'d>(&self, model: &'d Model) -> Option<&'d Edit> {
        let Choice::Suspect(_, rank) = self.choice().filter(|_| model.scratch.is_none())? else {
            return None;
        };
        let explanation = model.session.as_ref()?.explanation()?;
        explanation.suspects.get(rank)?.fix.as_ref().map(|(edit, _)| edit)
    }

    fn visit(&mut self, model: &mut Model, algorithm: &'static Algorithm, step: usize) {
        let is_same_run = model.algorithm() == algorithm && !model.is_racing();
        let change =
            if is_same_run { String::new() } else { format!("This is {}. ", titled(algorithm)) };
        self.left_at = model.place();
        model.return_to(&Bookmark { algorithm, lanes: None, position: step });
        model.tell(say!("{}Esc returns to the list.", change));
    }
}

impl Mode for Menu {
    fn context(&self) -> Option<KeyContext> {
        self.left_at.is_none().then_some(KeyContext::Menu)
    }

    fn act(&mut self, model: &mut Model, action: KeyAction) -> Outcome {
        if self.left_at.is_some() {
            let Some(place) = self.left_at.take_if(|_| action == KeyAction::Back) else {
                return Outcome::Pass;
            };
            model.return_to(&place);
            return Outcome::Done;
        }
        match (action, self.choice()) {
            (KeyAction::Select(direction), _) => self.advance(direction),
            (KeyAction::End(direction), _) => {
                (0..self.items.len()).for_each(|_| self.advance(direction))
            }
            (KeyAction::Enter, Some(Choice::Definition(node))) => {
                model.go_to_definition(node);
                return Outcome::Close;
            }
            (KeyAction::Enter, Some(Choice::Section(index))) => {
                return Outcome::Become(KeyAction::Section(index));
            }
            (KeyAction::Choose(index), _) => {
                self.selected = index;
                return self.act(model, KeyAction::Enter);
            }
            (KeyAction::Enter, Some(Choice::Sample(index))) => {
                return Outcome::Intend(Intent::OpenSample(index));
            }
            (KeyAction::Enter, Some(Choice::Start(intent))) => return Outcome::Intend(intent),
            (KeyAction::Enter, Some(Choice::Algorithm(algorithm))) => {
                model.switch_to(algorithm);
                return Outcome::Close;
            }
            (KeyAction::Enter, Some(Choice::Step(algorithm, step))) => {
                self.visit(model, algorithm, step)
            }
            (KeyAction::Enter, Some(Choice::Suspect(step, _))) => self.visit(model, &M, step),
            (KeyAction::Fix, _) => match self.fix(model).cloned() {
                Some(fix) => {
                    model.apply(&fix);
                    return Outcome::Close;
                }
                None => model.tell("There is no fix to try here."),
            },
            _ if has_something_behind(model) => return Outcome::Close,
            _ => {}
        }
        Outcome::Done
    }

    fn stage<'a>(&'a self, _: &'a Model, scene: &mut Scene<'a>) {
        if self.left_at.is_none() {
            scene.cover(|canvas, area| draw(canvas, area, self));
        }
    }

    fn offers(&self, model: &Model, action: KeyAction) -> Option<bool> {
        match action {
            KeyAction::Back => Some(has_something_behind(model)),
            KeyAction::Fix => Some(self.fix(model).is_some()),
            _ => None,
        }
    }

    fn is_stale(&self, model: &Model) -> bool {
        self.edition != model.edition
    }
}

fn has_something_behind(model: &Model) -> bool {
    model.session.is_some() || model.is_lesson
}

fn draw(canvas: &mut Canvas, mut area: Rect, menu: &Menu) {
    let span = menu.items.get(menu.selected).and_then(|item| item.span);
    if let Some((session, span)) = canvas.model.session.as_ref().zip(span) {
        let (top, rest) = split_top(area, source_height(session, area).min(area.height / 4));
        draw_source(canvas, top, session, Marks::only(span));
        area = rest;
    }
    let (list, preview) = if let Some(Choice::Sample(_)) = menu.choice() {
        split_bottom(area, area.height.saturating_sub(menu.items.len() as u16 + 3).clamp(2, 8))
    } else {
        (area, Rect::ZERO)
    };
    let inner = canvas.frame(list, menu.title.clone());
    let room = canvas.room(indented(inner, 4));
    // Each item has a row at least, so those further off than this cannot be in sight.
    let reach = room.height + 1;
    let near = menu.items.iter().enumerate().skip(menu.selected.saturating_sub(reach));
    let rows = near.take(2 * reach + 1).flat_map(|(index, item)| {
        let lines = room.paragraphs(std::slice::from_ref(&item.text));
        lines.into_iter().enumerate().map(move |(part, line)| (index, part, line))
    });
    let rows: Vec<_> = rows.collect();
    let visible = room.window(
        rows.len(),
        rows.iter().position(|&(index, ..)| index == menu.selected).unwrap_or(0),
    );
    if visible.len() < rows.len() {
        canvas.remark(inner, &more(visible.end < rows.len()));
    }
    for (y, (index, part, line)) in rows[visible].iter().enumerate() {
        let is_choice = menu.items[*index].choice.is_some();
        canvas.put(
            inner,
            y,
            &if *index == menu.selected && *part == 0 && is_choice { "▶" } else { "" }.into(),
        );
        canvas.put(
            indented(inner, 2 * usize::from(is_choice) + 2 * usize::from(*part > 0)),
            y,
            line,
        );
        if is_choice {
            canvas.mark(inner, y, Some(ClickTarget::Item(*index)), *index == menu.selected);
        }
    }
    if let Some(Choice::Sample(index)) = menu.choice() {
        let inner = canvas.frame(preview, SAMPLES[index].name);
        canvas.put_lines(inner, &SAMPLES[index].text.lines().map(Text::from).collect::<Vec<_>>());
    }
}
