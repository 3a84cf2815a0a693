//! The screen's layout.

use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};
use ratatui::text::Line;

use super::app::{App, Overlay, Pane};
use super::canvas::{Canvas, split_bottom, split_left, split_top};
use super::session::Session;
use crate::present::{Charset, Text, printable, say};
use crate::trace::Moment;
use crate::tui::modes::{editor, help, lesson, menu, predict, recover};
use crate::tui::panes::{ast, bars, constraint, context, derivation, race, rule, source, substitution, unification};

const SMALLEST: Size = Size::new(50, 16);
/// From this size on, Γ and the stack are always in sight.
const ROOMY: Size = Size::new(120, 20);
const TALL: u16 = 34;

impl App {
    pub fn draw(&mut self, buffer: &mut Buffer) {
        self.take_edits();
        self.size = buffer.area.as_size();
        let mut canvas = Canvas { app: self, buffer, targets: Vec::new() };
        screen(&mut canvas);
        self.targets = canvas.targets;
        // Boxes and the editor are drawn by widgets that know nothing of the charset or of control characters.
        for cell in buffer.content.iter_mut().filter(|cell| !matches!(cell.symbol().as_bytes(), [b' '..=b'~'])) {
            let symbol = printable(cell.symbol()).into_owned();
            match self.settings.charset {
                Charset::Unicode => cell.set_symbol(&symbol),
                Charset::Ascii => cell.set_symbol(Charset::Ascii.fit_in_place(&symbol).get(..1).unwrap_or(" ")),
            };
        }
    }
}

fn screen(canvas: &mut Canvas) {
    let (app, whole) = (canvas.app, canvas.buffer.area);
    if whole.width < SMALLEST.width || whole.height < SMALLEST.height {
        let notice = format!(
            "The terminal is too small: hmstep needs {}x{}. Enlarge it, or press q.",
            SMALLEST.width, SMALLEST.height
        );
        return canvas.put_lines(whole, &canvas.wrap(&notice.into(), whole.width));
    }
    let row = |y| Rect { y, height: 1, ..whole };
    bars::header(canvas, row(0));
    let mut body = Rect { y: 1, height: whole.height - 2, ..whole };
    match (&app.overlay, app.is_editing, &app.session) {
        (Some(Overlay::Help { scroll }), ..) => help::draw(canvas, body, *scroll),
        (Some(Overlay::Menu(shown)), ..) => menu::draw(canvas, body, shown),
        (Some(Overlay::Recover(recovered)), ..) => recover::draw(canvas, body, recovered),
        (_, true, _) => editor::draw(canvas, body, &app.editor),
        (_, _, None) => lesson::prose(canvas, body),
        (_, _, Some(session)) => {
            body.height -= 1;
            bars::timeline(canvas, row(whole.height - 2), session);
            run(canvas, body, session);
        }
    }
    bars::footer(canvas, row(whole.height - 1));
}

/// A box of text at the foot of the screen.
pub struct Caption {
    pub title: Text,
    pub lines: Vec<Line<'static>>,
    /// So that the panes above do not jump as the text changes from step to step.
    pub least_rows: u16,
}

fn run(canvas: &mut Canvas, area: Rect, session: &Session) {
    let (app, width) = (canvas.app, area.width - 4);
    let Some(moment) = app.moment() else { return };
    let main = match predict::question(canvas, session, width) {
        Some(question) => question,
        None if session.is_racing => race::caption(canvas, session, width),
        None => rule::caption(canvas, &moment, width),
    };
    let captions: Vec<_> =
        [Some(main), predict::feedback(canvas, session, width), lesson::note(canvas, session, width)]
            .into_iter()
            .flatten()
            .collect();

    // The panes give way to the captions, but only down to what keeps each of them in sight.
    let least_middle = if session.is_racing { 5 } else { 4 };
    let mut source_rows =
        source::wanted_rows(session, width).min((area.height / 5).max(2) + u16::from(area.height > TALL) * 2);
    let least = |caption: &Caption| if captions.len() > 1 { 1 } else { caption.least_rows.min(area.height / 4) };
    let mut rows: Vec<_> =
        captions.iter().map(|caption| (caption.lines.len().min(99) as u16).max(least(caption))).collect();
    while source_rows + least_middle + 3 + rows.iter().map(|rows| rows + 1).sum::<u16>() > area.height {
        match rows.iter_mut().max() {
            _ if source_rows > 2 => source_rows -= 1,
            Some(tallest) if *tallest > 1 => *tallest -= 1,
            _ => break,
        }
    }
    let (upper, mut lower) = split_bottom(area, rows.iter().map(|rows| rows + 1).sum::<u16>() - 1);
    let (top, middle) = split_top(upper, source_rows);

    let marks = source::Marks::of(app, &moment);
    match app.view.focus.filter(|_| app.view.is_zoomed && !session.is_racing) {
        Some(zoomed) => pane(canvas, upper, zoomed, session, &moment),
        None => {
            source::draw(canvas, top, session, marks);
            panes(canvas, middle, session, &moment);
        }
    }
    for (index, (caption, rows)) in captions.into_iter().zip(rows).enumerate() {
        let (own, rest) = split_top(lower, rows);
        let inner = canvas.frame(own, caption.title, None);
        canvas.put_lines(inner, &caption.lines);
        if index == 0 {
            predict::input(canvas, inner);
        }
        lower = rest;
    }
}

fn panes(canvas: &mut Canvas, area: Rect, session: &Session, moment: &Moment) {
    let view = &canvas.app.view;
    if session.is_racing {
        return race::lanes(canvas, area, session);
    }
    if let Some((moves, index)) = &view.unifying {
        let (left, right) = split_left(area, area.width * 3 / 5);
        unification::draw(canvas, left, moment, moves, *index);
        return pane(canvas, right, Pane::Substitution, session, moment);
    }
    if view.shows_derivation {
        return pane(canvas, area, Pane::Derivation, session, moment);
    }
    let screen = canvas.buffer.area;
    let is_wide = screen.width >= ROOMY.width && screen.height >= ROOMY.height;
    let (main, extra) = match () {
        () if is_wide => split_left(area, area.width * 3 / 4),
        () if screen.height >= TALL => split_bottom(area, area.height / 4),
        () => (area, Rect::ZERO),
    };
    let (left, right) = split_left(main, main.width * 11 / 20);
    let (rho, bindings) = split_top(right, if main.height > 14 { 5 } else { 3.min(main.height.saturating_sub(3) / 2) });
    let mut placed = vec![(Pane::Ast, left), (Pane::Constraint, rho), (Pane::Substitution, bindings)];
    match view.focus {
        _ if !extra.is_empty() => {
            let (gamma, stack) =
                if is_wide { split_top(extra, extra.height / 2 - 1) } else { split_left(extra, left.width) };
            placed.extend([(Pane::Gamma, gamma), (Pane::Stack, stack)]);
        }
        // Without room for them, Γ and the stack come in under the AST while they have the focus.
        Some(focus @ (Pane::Gamma | Pane::Stack)) => {
            let (upper, lower) = split_top(left, left.height.saturating_sub(3) / 2);
            placed[0].1 = upper;
            placed.push((focus, lower));
        }
        _ => {}
    }
    placed.into_iter().for_each(|(which, area)| pane(canvas, area, which, session, moment));
}

fn pane(canvas: &mut Canvas, area: Rect, which: Pane, session: &Session, moment: &Moment) {
    match which {
        Pane::Source => source::draw(canvas, area, session, source::Marks::of(canvas.app, moment)),
        Pane::Ast => ast::draw(canvas, area, say!("AST"), session, moment),
        Pane::Derivation => derivation::draw(canvas, area, session, moment),
        Pane::Constraint => constraint::draw(canvas, area, moment),
        Pane::Substitution => substitution::draw(canvas, area, session.trace_of(moment.algorithm()), moment),
        Pane::Gamma => context::gamma(canvas, area, moment),
        Pane::Stack => context::stack(canvas, area, moment),
    }
}
