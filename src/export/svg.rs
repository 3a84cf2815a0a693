//! A screen as SVG, still or animated, for slides.

use std::collections::BTreeMap;
use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

/// A cell's size, for a 15-pixel monospace font, and the margin.
const WIDTH: usize = 9;
const HEIGHT: usize = 20;
const MARGIN: usize = 10;
const PAPER: &str = "#ffffff";
const INK: &str = "#1f2328";

pub const OPENING: &str = "<svg xmlns=\"http://www.w3.org/2000/svg\"";

/// One screen of an animation.
pub struct AnimationFrame {
    pub buffer: Buffer,
    pub seconds: usize,
}

pub fn render(buffer: &Buffer) -> String {
    document(buffer, &elements(buffer).concat())
}

/// The frames in a loop. A viewer that cannot animate shows the first of those that last longest.
pub fn animate(frames: &[AnimationFrame]) -> Option<String> {
    let poster = (0..frames.len()).rev().max_by_key(|&index| frames[index].seconds)?;
    // Most of a screen stays as it is, so each element is written once, with the frames that have it.
    let mut frames_of = BTreeMap::<String, Vec<bool>>::new();
    for (index, frame) in frames.iter().enumerate() {
        for element in elements(&frame.buffer) {
            frames_of.entry(element).or_insert_with(|| vec![false; frames.len()])[index] = true;
        }
    }
    let mut groups = BTreeMap::<Vec<bool>, String>::new();
    for (element, shown) in frames_of {
        groups.entry(shown).or_default().push_str(&element);
    }
    let group = |(shown, elements): (Vec<bool>, String)| {
        let still = visibility(shown[poster]);
        format!("<g visibility=\"{still}\">{}\n{elements}</g>\n", timing(frames, &shown))
    };
    Some(document(&frames[poster].buffer, &groups.into_iter().map(group).collect::<String>()))
}

fn timing(frames: &[AnimationFrame], shown: &[bool]) -> String {
    let seconds =
        |frames: &[AnimationFrame]| frames.iter().map(|frame| frame.seconds).sum::<usize>();
    let changes = (0..frames.len()).filter(|&index| index == 0 || shown[index] != shown[index - 1]);
    let change = |index: usize| {
        let time = seconds(&frames[..index]) as f64 / seconds(frames) as f64;
        (visibility(shown[index]), format!("{time:.4}"))
    };
    let (values, times): (Vec<_>, Vec<_>) = changes.map(change).unzip();
    format!(
        "<animate attributeName=\"visibility\" calcMode=\"discrete\" values=\"{}\" \
         keyTimes=\"{}\" dur=\"{}s\" repeatCount=\"indefinite\"/>",
        values.join(";"),
        times.join(";"),
        seconds(frames)
    )
}

fn visibility(is_shown: bool) -> &'static str {
    if is_shown { "visible" } else { "hidden" }
}

fn document(buffer: &Buffer, body: &str) -> String {
    let width = usize::from(buffer.area.width) * WIDTH + 2 * MARGIN;
    let height = usize::from(buffer.area.height) * HEIGHT + 2 * MARGIN;
    format!(
        "{OPENING} width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"'DejaVu Sans Mono', Menlo, Consolas, monospace\" \
         font-size=\"15\" xml:space=\"preserve\">\n\
         <rect width=\"100%\" height=\"100%\" rx=\"8\" fill=\"{PAPER}\"/>\n{body}</svg>\n"
    )
}

/// One for each run of cells that look alike.
fn elements(buffer: &Buffer) -> Vec<String> {
    let mut elements = Vec::new();
    for y in 0..buffer.area.height {
        let row: Vec<_> = cells(buffer, y).collect();
        // A wide character gets a run of its own, since fonts differ on how wide it is.
        let is_alike = |(_, a): &(u16, &Cell), (_, b): &(u16, &Cell)| {
            a.style() == b.style()
                && arms(a).is_some() == arms(b).is_some()
                && stroke(a) == stroke(b)
                && a.symbol().width() == 1
                && b.symbol().width() == 1
        };
        for run in row.chunk_by(is_alike) {
            let x = MARGIN + usize::from(run[0].0) * WIDTH;
            let top = MARGIN + usize::from(y) * HEIGHT;
            let draw = if arms(run[0].1).is_some() { lines } else { text };
            elements.push(draw(run, x, top));
        }
    }
    elements.retain(|element| !element.is_empty());
    elements
}

fn text(run: &[(u16, &Cell)], x: usize, top: usize) -> String {
    let cell = run[0].1;
    let content: String = run.iter().map(|(_, cell)| cell.symbol()).collect();
    let mut out = String::new();
    let mut fill = colour(cell);
    if cell.modifier.contains(Modifier::REVERSED) {
        let _ = writeln!(
            out,
            "<rect x=\"{x}\" y=\"{top}\" width=\"{}\" height=\"{HEIGHT}\" fill=\"{fill}\"/>",
            content.width() * WIDTH
        );
        fill = PAPER.to_owned();
    }
    let x = x + (content.len() - content.trim_start_matches(' ').len()) * WIDTH;
    let content = content.trim_matches(' ');
    if !content.is_empty() {
        let attribute =
            |modifier, attribute| if cell.modifier.contains(modifier) { attribute } else { "" };
        let style = [
            attribute(Modifier::BOLD, " font-weight=\"bold\""),
            attribute(Modifier::ITALIC, " font-style=\"italic\""),
            attribute(Modifier::UNDERLINED, " text-decoration=\"underline\""),
        ]
        .concat();
        let escaped = content
            .replace('&', "&amp;")
            .replace('<', "&lt;")
            .replace('>', "&gt;")
            .replace(['\u{FFFE}', '\u{FFFF}'], "�");
        let _ = writeln!(
            out,
            "<text x=\"{x}\" y=\"{}\" textLength=\"{}\" fill=\"{fill}\"{style}>{escaped}</text>",
            top + 15,
            content.width() * WIDTH
        );
    }
    out
}

/// Box-drawing characters are drawn as lines, because few fonts join them up.
fn lines(run: &[(u16, &Cell)], left: usize, top: usize) -> String {
    let mut path = String::new();
    let mut x = left;
    let mut out = String::new();
    for same in run.chunk_by(|(_, a), (_, b)| a.symbol() == b.symbol() && arms(a) == Some("lr")) {
        let arms = arms(same[0].1).unwrap_or("");
        let width = same.len() * WIDTH;
        let middle = top + HEIGHT / 2;
        for arm in arms.chars() {
            let _ = match arm {
                'l' => write!(path, "M{x} {middle}h{}", width - 4),
                'r' => write!(path, "M{} {middle}h-5", x + width),
                'u' => write!(path, "M{}.5 {top}v{}", x + 4, HEIGHT / 2),
                _ => write!(path, "M{}.5 {middle}v{}", x + 4, HEIGHT / 2),
            };
        }
        x += width;
    }
    let first = run[0].1;
    let _ = writeln!(out, "<path d=\"{path}\" stroke=\"{}\" {}/>", colour(first), stroke(first));
    out
}

fn stroke(cell: &Cell) -> &'static str {
    match cell.symbol() {
        "━" | "┃" | "┏" | "┓" | "┗" | "┛" | "╻" | "╹" => r#"stroke-width="3""#,
        "┄" => r#"stroke-width="1" stroke-dasharray="2 2""#,
        _ => r#"stroke-width="1""#,
    }
}

/// Which of left, right, up and down a box-drawing character reaches.
fn arms(cell: &Cell) -> Option<&'static str> {
    let table = [
        ("─━┄", "lr"),
        ("│┃", "ud"),
        ("╵╹", "u"),
        ("╷╻", "d"),
        ("├", "udr"),
        ("┤", "udl"),
        ("┬", "lrd"),
        ("┴", "lru"),
        ("┼", "lrud"),
        ("╭┌┏", "rd"),
        ("╮┐┓", "ld"),
        ("╰└┗", "ru"),
        ("╯┘┛", "lu"),
    ];
    table
        .into_iter()
        .find(|(symbols, _)| !cell.symbol().is_empty() && symbols.contains(cell.symbol()))
        .map(|(_, arms)| arms)
}

/// The 256 colours of a terminal end in a cube of hues and a ramp of greys.
fn colour(cell: &Cell) -> String {
    let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
    let [red, green, blue] = match cell.fg {
        Color::Indexed(grey @ 232..) => [8 + 10 * (grey - 232); 3],
        Color::Indexed(hue @ 16..) => [36, 6, 1].map(|place| level((hue - 16) / place % 6)),
        _ => return INK.to_owned(),
    };
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// The cells of a row, without those that a wide character covers.
pub fn cells(buffer: &Buffer, y: u16) -> impl Iterator<Item = (u16, &Cell)> {
    let cell = move |x| buffer.cell((x, y)).map(|cell| (x, cell));
    std::iter::successors(cell(0), move |(x, previous)| {
        cell(x + previous.symbol().width().max(1) as u16)
    })
}
