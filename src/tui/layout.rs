//! The screen's layout: the bars, the captions, and the room that is left for the panes.

use ratatui::layout::{Rect, Size};
use ratatui::widgets::{Clear, Widget};

use super::bars;
use super::canvas::{Canvas, indented, row_of, split_bottom, split_top};
use super::panes::{TALL, draw_panes, source_height};
use super::scene::Scene;
use super::session::Session;
use crate::present::{
    Caption, Charset, Room, Text, Tone, finish_caption, move_caption, printable, rule_caption, say,
    tick_caption,
};
use crate::trace::Moment;

const SMALLEST: Size = Size::new(50, 16);
/// Large types are elided further until the rule takes no more rows than this, or a quarter of the
/// screen.
const MOST_RULE_ROWS: usize = 6;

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
        match (&scene.cover, &canvas.desk.session) {
            (Some(cover), _) => cover(canvas, body),
            (None, Some(session)) => {
                bars::timeline(canvas, row(whole.height - 2), session);
                run(canvas, Rect { height: body.height - 1, ..body }, session, &scene);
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
        match canvas.desk.settings.charset {
            Charset::Unicode => cell.set_symbol(&symbol),
            Charset::Ascii => {
                cell.set_symbol(Charset::Ascii.fit_in_place(&symbol).get(..1).unwrap_or(" "))
            }
        };
    }
}

fn run(canvas: &mut Canvas, area: Rect, session: &Session, scene: &Scene) {
    let mut moment = session.moment();
    // Inside a unification, the substitution is as of the current move.
    if let Some((moves, current)) = scene.moves {
        moment.before = moves[current].time;
        moment.now = moves.get(current + 1).map_or(moment.event.time, |next| next.time);
    }
    let room = canvas.room(indented(area, 4));
    let main = main_caption(canvas, session, scene, moment, room);
    let main = scene.question.as_ref().map_or(&main, |(question, _)| question);
    let captions: Vec<_> = [main].into_iter().chain(&scene.captions).collect();
    let texts: Vec<_> =
        captions.iter().map(|caption| room.paragraphs(&caption.paragraphs)).collect();

    // The panes give way to the captions, but only down to what keeps each of them in sight.
    let least_middle = if session.race.is_some() { 5 } else { 4 };
    let most_source_rows = (area.height / 5).max(2) + u16::from(area.height > TALL) * 2;
    let mut source_rows = source_height(session, area).min(most_source_rows);
    let least = if captions.len() > 1 { 1 } else { main.least_rows.min(room.height / 4) };
    let mut rows: Vec<_> = texts.iter().map(|lines| lines.len().clamp(least, 99) as u16).collect();
    let with_edges = |rows: &[u16]| rows.iter().map(|rows| rows + 1).sum::<u16>();
    while source_rows + least_middle + 3 + with_edges(&rows) > area.height {
        match rows.iter_mut().max() {
            _ if source_rows > 2 => source_rows -= 1,
            Some(tallest) if *tallest > 1 => *tallest -= 1,
            _ => break,
        }
    }
    let (upper, mut lower) = split_bottom(area, with_edges(&rows) - 1);
    draw_panes(canvas, upper, source_rows, session, moment, scene.moves);

    let mut answer = scene.question.as_ref().map(|&(_, answer)| answer);
    for ((caption, lines), rows) in captions.into_iter().zip(texts).zip(rows) {
        let (own, rest) = split_top(lower, rows);
        let inner = canvas.frame(own, caption.title.clone());
        canvas.put_lines(inner, &lines);
        if let Some((answer, row)) =
            answer.take().zip(row_of(inner, usize::from(inner.height).saturating_sub(1)))
        {
            Clear.render(row, canvas.buffer);
            canvas.put(row, 0, &Text::new("> ", Tone::Strong));
            answer.render(indented(row, 2), canvas.buffer);
        }
        lower = rest;
    }
}

fn main_caption(
    canvas: &Canvas,
    session: &Session,
    scene: &Scene,
    moment: Moment,
    room: Room,
) -> Caption {
    let desk = canvas.desk;
    let spelling = desk.spelling();
    match &session.race {
        Some(race) if session.is_at_end() => {
            return finish_caption(race, session.race_explanation(spelling), spelling);
        }
        Some(race) => return tick_caption(race, session.position(), spelling),
        None => {}
    }
    let most_rows = MOST_RULE_ROWS.max(usize::from(canvas.buffer.area.height) / 4);
    let mut writer = desk.writer(moment);
    loop {
        let mut caption = match scene.moves {
            Some((moves, current)) => move_caption(&writer, moves, current),
            None => rule_caption(&writer, session.trace(), room.charset),
        };
        if let Some((var, (made, bound))) = desk.view.watched.zip(desk.watched_steps()) {
            let fate =
                bound.map_or("never bound".to_owned(), |step| format!("bound at step {step} (b)"));
            caption.paragraphs.push(say!(
                "Watching {}: made at step {} (m), {}.",
                writer.var(var),
                made,
                fate
            ));
        }
        if room.paragraphs(&caption.paragraphs).len() <= most_rows || writer.budget <= 10 {
            return caption;
        }
        writer.budget /= 2;
    }
}
