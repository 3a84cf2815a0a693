//! The screen's layout: the bars, the captions, and the room that is left for the panes.

use ratatui::layout::{Rect, Size};
use ratatui::widgets::{Clear, Widget};

use super::bars;
use super::canvas::{Canvas, indented, split_bottom};
use super::panes::{LEAST_ROWS, draw_panes};
use super::race::draw_race;
use super::scene::Scene;
use super::step::StepView;
use super::timeline::timeline;
use crate::present::{Charset, Text, Tone, printable};
use crate::tui::text_box::LineNumbers;

const SMALLEST: Size = Size::new(50, 16);
/// A question, or the answer to one, has so many rows more than a step's words.
const ANSWER_ROWS: u16 = 2;

pub fn draw_screen(canvas: &mut Canvas, scene: Scene, hints: &[&str]) {
    let whole = canvas.buffer.area;
    if whole.width < SMALLEST.width || whole.height < SMALLEST.height {
        let Size { width, height } = SMALLEST;
        let notice = format!(
            "The terminal is too small: hmstep needs {width}x{height}. Enlarge it, or press q."
        );
        canvas.put_paragraphs(whole, &[notice.into()]);
    } else {
        let row = |y| Rect { y, height: 1, ..whole };
        let body = Rect { y: 1, height: whole.height - 2, ..whole };
        bars::header(canvas, row(0), &scene);
        match (&scene.cover, &canvas.model.session) {
            (Some(cover), _) => cover(canvas, body),
            (None, Some(session)) => {
                let tracks = session.race.as_ref().map_or(1, |race| race.lanes.len() as u16);
                let area = Rect { height: body.height - tracks, ..body };
                timeline(canvas, Rect { y: area.bottom(), height: tracks, ..body }, session);
                draw_step(canvas, area, &StepView::new(canvas.model, session, &scene));
            }
            (None, None) => {}
        }
        bars::footer(canvas, row(whole.height - 1), &scene.footer, hints);
    }
    // Boxes and the editor are drawn by widgets that know nothing of the charset or of control
    // characters.
    for cell in canvas
        .buffer
        .content
        .iter_mut()
        .filter(|cell| !matches!(cell.symbol().as_bytes(), [b' '..=b'~']))
    {
        let symbol = printable(cell.symbol()).into_owned();
        match canvas.model.settings.charset {
            Charset::Unicode => cell.set_symbol(&symbol),
            Charset::Ascii => {
                cell.set_symbol(Charset::Ascii.fit_in_place(&symbol).get(..1).unwrap_or(" "))
            }
        };
    }
}

fn draw_step(canvas: &mut Canvas, area: Rect, step: &StepView) {
    let StepView { model, session, scene, .. } = *step;
    let usual = match (&session.race, session.horizon) {
        // The finish has details to fill them with.
        (Some(_), _) => step.caption_rows().max(area.height / 6),
        (None, Some(_)) => step.caption_rows().saturating_add(ANSWER_ROWS),
        (None, None) => step.caption_rows(),
    };
    // The panes give way to a long caption, but only down to what keeps each of them in sight.
    let most = area.height.saturating_sub(4 + 2 * LEAST_ROWS).max(area.height / 2);
    let usual = usual.min(area.height / 2);
    let mut pane = step.caption.pane(model.room(area.width - 4, usual));
    if scene.question.is_some() {
        pane.rows.push(Text::default());
    }
    let (upper, lower) = split_bottom(area, (pane.rows.len().min(999) as u16).clamp(usual, most));
    match &session.race {
        Some(race) => draw_race(canvas, upper, step, race),
        None => draw_panes(canvas, upper, step),
    }
    canvas.pane(lower, None, |_| pane);
    if let Some((_, answer)) = scene.question {
        let row = Rect::new(lower.x + 2, lower.bottom() - 2, lower.width - 4, 1);
        Clear.render(row, canvas.buffer);
        canvas.put(row, 0, &Text::new("> ", Tone::Strong));
        answer.draw(canvas, indented(row, 2), LineNumbers::Hidden);
    }
}
