//! Lists to choose from: the samples, the steps that answer "why?", and the explanation of an error.

use ratatui::layout::Rect;

use crate::infer::Algorithm;
use crate::input::SAMPLES;
use crate::report::{Explanation, Finding, Text, Tone, rule_name, say};
use crate::syntax::Span;
use crate::trace::Chain;
use crate::tui::app::{App, Intent, Overlay};
use crate::tui::canvas::{Canvas, Target, indented, split_bottom, split_top, window};
use crate::tui::keys::{Action, Direction};
use crate::tui::panes::source;

/// The most steps of a chain that are listed.
const MOST_LINKS: usize = 300;

pub struct Menu {
    title: Text,
    items: Vec<Item>,
    selected: usize,
}

struct Item {
    text: Text,
    span: Option<Span>,
    /// A heading leads nowhere and cannot be selected.
    choice: Option<Choice>,
}

#[derive(Clone, Copy)]
enum Choice {
    Sample(usize),
    Step(Algorithm, usize),
}

fn heading(text: Text) -> Item {
    Item { text: text.toned(Tone::Strong), span: None, choice: None }
}

impl Menu {
    fn new(title: Text, items: Vec<Item>) -> Self {
        Self { title, selected: items.iter().position(|item| item.choice.is_some()).unwrap_or(0), items }
    }

    pub fn samples() -> Self {
        let item = |(index, sample): (usize, &crate::input::Sample)| Item {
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
    pub(in crate::tui) fn act_in_menu(&mut self, mut menu: Menu, action: Action) {
        match (action, menu.choice()) {
            (Action::Select(direction), _) => {
                menu.advance(direction);
                self.overlay = Some(Overlay::Menu(menu));
            }
            (Action::Enter, Some(Choice::Sample(index))) => self.intend(Intent::Open(index)),
            (Action::Enter, Some(Choice::Step(algorithm, step))) => {
                self.set_racing(false);
                if let Some(session) = self.session.as_mut().filter(|session| session.algorithm != algorithm) {
                    (session.algorithm, self.view.watched) = (algorithm, None);
                }
                self.go(step);
            }
            _ => {}
        }
    }

    pub(in crate::tui) fn open_sample(&mut self, index: usize) {
        let (document, algorithm) = (
            SAMPLES[index].document(),
            self.session.as_ref().map_or(self.settings.algorithm, |session| session.algorithm),
        );
        if let Ok(program) = document.parse(None) {
            self.teaching = None;
            self.load(document, program, algorithm);
        }
    }

    pub(in crate::tui) fn why(&mut self) {
        self.view.unifying = None;
        let Some((session, moment)) = self.session.as_ref().zip(self.moment()) else { return };
        let (trace, writer) = (session.trace(), self.writer(moment));
        let sides = moment.conflict().filter(|_| self.subject().is_none()).and_then(|_| trace.sides());
        let menu = match (sides, self.selected_type()) {
            (Some(sides), _) => {
                let side = |(chain, name): (&Chain, &str)| {
                    let origin = writer
                        .origin(trace, chain)
                        .unwrap_or_else(|| "the variable that would have to contain itself".into());
                    [heading(say!("{}: {}", name, origin))].into_iter().chain(self.links(chain))
                };
                Menu::new(
                    "Why the two sides conflict".into(),
                    sides.iter().zip(["One side", "The other"]).flat_map(side).collect(),
                )
            }
            (None, Some((name, ty))) => Menu::new(
                say!("Why {} is {}", name, writer.ty_at(ty, moment.now)),
                self.links(&trace.why(ty, moment.now)),
            ),
            (None, None) => {
                return self.notice =
                    Some("This has no type yet. Select a row with Tab and the arrows, then press w.".into());
            }
        };
        self.overlay = Some(Overlay::Menu(menu));
    }

    fn links(&self, chain: &Chain) -> Vec<Item> {
        let Some((session, moment)) = self.session.as_ref().zip(self.moment()) else { return Vec::new() };
        let (trace, writer) = (session.trace(), self.writer(moment));
        let item = |link: &crate::trace::Link| {
            let at = trace.at(link.step);
            let text = say!(
                "{} {}",
                Text::new(format!("step {} {}:", link.step, rule_name(&at)), Tone::Faint),
                writer.link(trace, link)
            );
            Item {
                text,
                span: Some(trace.ast()[at.event.focus].span),
                choice: Some(Choice::Step(session.algorithm, link.step)),
            }
        };
        let is_cut = chain.is_cut_short || chain.links.len() > MOST_LINKS;
        chain
            .links
            .iter()
            .take(MOST_LINKS)
            .map(item)
            .chain(is_cut.then(|| heading("The chain is longer than is shown.".into())))
            .collect()
    }

    pub(in crate::tui) fn explain(&mut self) {
        let Some(session) = &self.session else { return };
        let Some(explanation) = session.explanation(self.notation()) else {
            return self.notice = Some("This program has no type error to explain.".into());
        };
        let (m, w) = (session.trace_of(Algorithm::M), session.trace_of(Algorithm::W));
        let item = |lead: String, finding: &Finding, choice| Item {
            text: say!("{}{}", lead, finding.text.clone()),
            span: Some(finding.span),
            choice: Some(choice),
        };
        let at = |span: Span| {
            Choice::Step(
                Algorithm::M,
                m.events()
                    .iter()
                    .position(|event| m.ast()[event.node].span == span)
                    .map_or(m.steps(), |index| index + 1),
            )
        };
        let mut items = vec![heading("Where they stop".into())];
        items.push(item("M: ".into(), &explanation.m, Choice::Step(Algorithm::M, m.steps())));
        items.push(item("W: ".into(), &explanation.w, Choice::Step(Algorithm::W, w.steps())));
        items.extend((!explanation.origins.is_empty()).then(|| heading("Where the two sides come from".into())));
        items.extend(explanation.origins.iter().map(|(_, origin)| item(String::new(), origin, at(origin.span))));
        items.extend(explanation.vote.iter().map(|ballot| {
            let span = ballot.outvoted.first().copied().unwrap_or(explanation.m.span);
            item(String::new(), &Finding { span, text: ballot.text.clone().capitalised() }, at(span))
        }));
        items.push(heading("What to change, the likeliest first".into()));
        items.extend(
            explanation
                .suspects
                .iter()
                .zip(1..)
                .map(|(suspect, rank)| item(format!("{rank}. "), suspect, at(suspect.span))),
        );
        items.extend(explanation.is_cut_short.then(|| heading(Text::from(Explanation::CUT_SHORT).capitalised())));
        self.overlay = Some(Overlay::Menu(Menu::new("The error, explained".into(), items)));
    }
}

pub(in crate::tui) fn draw(canvas: &mut Canvas, mut area: Rect, menu: &Menu) {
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
