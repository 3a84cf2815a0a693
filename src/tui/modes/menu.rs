//! A list to choose from: a sample, or a step to go to.

use ratatui::layout::Rect;

use crate::infer::{Algorithm, read_program};
use crate::present::{Text, Tone, say};
use crate::source::{SAMPLES, Sample, Span};
use crate::tui::app::{App, Intent, Overlay};
use crate::tui::canvas::{Canvas, Target, indented, split_bottom, split_top, window};
use crate::tui::keys::{Action, Direction};
use crate::tui::panes::source;
use crate::tui::session::{Place, Session};

pub struct Menu {
    title: Text,
    items: Vec<Item>,
    selected: usize,
}

pub struct Item {
    pub text: Text,
    pub span: Option<Span>,
    /// A heading leads nowhere and cannot be selected.
    pub choice: Option<Choice>,
}

#[derive(Clone, Copy)]
pub enum Choice {
    Sample(usize),
    Step(Algorithm, usize),
}

pub fn heading(text: Text) -> Item {
    Item { text: text.toned(Tone::Strong), span: None, choice: None }
}

impl Menu {
    pub fn new(title: Text, items: Vec<Item>) -> Self {
        Self { title, selected: items.iter().position(|item| item.choice.is_some()).unwrap_or(0), items }
    }

    pub fn samples() -> Self {
        let item = |(index, sample): (usize, &Sample)| Item {
            text: format!("{:24}{}", sample.name, sample.teaches).into(),
            span: None,
            choice: Some(Choice::Sample(index)),
        };
        Self::new("Choose a sample".into(), SAMPLES.iter().enumerate().map(item).collect())
    }

    pub fn select(&mut self, index: usize) {
        if self.items.get(index).is_some_and(|item| item.choice.is_some()) {
            self.selected = index;
        }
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
}

impl App {
    pub fn act_in_menu(&mut self, mut menu: Menu, action: Action) {
        match (action, menu.choice()) {
            (Action::Select(direction), _) => {
                menu.advance(direction);
                self.overlay = Some(Overlay::Menu(menu));
            }
            (Action::Enter, Some(Choice::Sample(index))) => self.intend(Intent::Open(index)),
            (Action::Enter, Some(Choice::Step(algorithm, step))) => {
                let Some(from) = self.session.as_ref().map(Session::place) else { return };
                self.show(Place { algorithm, is_racing: false, position: step });
                let change = if from.algorithm == algorithm && !from.is_racing {
                    String::new()
                } else {
                    format!("This is Algorithm {algorithm}. ")
                };
                self.notice = Some(say!("{}Esc returns to the list.", change));
                self.view.left_list = Some((menu, from));
            }
            _ => {}
        }
    }

    /// Goes back to the list that the user last chose a step from, and to where it was opened.
    pub fn return_to_list(&mut self) -> bool {
        let Some((menu, place)) = self.view.left_list.take() else { return false };
        self.show(place);
        self.overlay = Some(Overlay::Menu(menu));
        true
    }

    fn show(&mut self, place: Place) {
        let Some(session) = &mut self.session else { return };
        // W and M number their variables separately.
        self.view.watched.take_if(|_| session.algorithm != place.algorithm);
        session.algorithm = place.algorithm;
        session.is_racing = place.is_racing;
        self.go(place.position);
    }

    pub fn open_sample(&mut self, index: usize) {
        let (document, algorithm) = (
            SAMPLES[index].document(),
            self.session.as_ref().map_or(self.settings.algorithm, |session| session.algorithm),
        );
        if let Ok(program) = read_program(&document.source, None) {
            if self.teaching.is_some() {
                self.set_lesson_aside();
            }
            self.load(document, program, algorithm);
            self.offer_recovery();
        }
    }
}

pub fn draw(canvas: &mut Canvas, mut area: Rect, menu: &Menu) {
    let span = menu.items.get(menu.selected).and_then(|item| item.span);
    if let Some((session, span)) = canvas.app.session.as_ref().zip(span) {
        let (top, rest) = split_top(area, source::wanted_rows(session, area.width - 4).min(area.height / 4));
        source::draw(canvas, top, session, source::Marks::only(span));
        area = rest;
    }
    let (list, preview) = if let Some(Choice::Sample(_)) = menu.choice() {
        split_bottom(area, area.height.saturating_sub(SAMPLES.len() as u16 + 3).clamp(2, 8))
    } else {
        (area, Rect::ZERO)
    };
    let inner = canvas.frame(list, menu.title.clone(), None);
    let rows = menu.items.iter().enumerate().flat_map(|(index, item)| {
        let lines = canvas.wrap(&item.text, inner.width.saturating_sub(4));
        lines.into_iter().enumerate().map(move |(part, line)| (index, part, line))
    });
    let rows: Vec<_> = rows.collect();
    let visible =
        window(rows.len(), rows.iter().position(|&(index, ..)| index == menu.selected).unwrap_or(0), inner.height);
    if visible.len() < rows.len() {
        canvas.remark(inner, if visible.end < rows.len() { "more ↓" } else { "more ↑" });
    }
    for (y, (index, part, line)) in rows[visible].iter().enumerate() {
        let is_choice = menu.items[*index].choice.is_some();
        canvas.put(inner, y, &if *index == menu.selected && *part == 0 && is_choice { "▶" } else { "" }.into());
        canvas.put_line(indented(inner, 2 * usize::from(is_choice) + 2 * usize::from(*part > 0)), y, line);
        if is_choice {
            canvas.row(inner, y, Target::MenuItem(*index), *index == menu.selected);
        }
    }
    if let Some(Choice::Sample(index)) = menu.choice() {
        let inner = canvas.frame(preview, SAMPLES[index].name, None);
        canvas.put_lines(inner, &SAMPLES[index].text.lines().map(|line| canvas.line(&line.into())).collect::<Vec<_>>());
    }
}
