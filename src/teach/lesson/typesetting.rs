//! MathML as characters. A formula that stands apart keeps its fractions upright, as rules need.

use html5gum::{Token, Tokenizer};
use unicode_width::UnicodeWidthStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    InLine,
    Apart,
}

#[derive(Default)]
struct Element {
    name: String,
    text: String,
    /// Of a space, in em.
    width: f64,
    /// A fraction may have none, as in a binomial coefficient, and a cell may have one above it.
    has_bar: bool,
    parts: Vec<Element>,
}

/// Lines of one width, and the one that is level with the text around them.
#[derive(Clone)]
struct Figure {
    lines: Vec<String>,
    axis: usize,
}

const LOWERED: (&str, &str) = ("0123456789+−=()aeijkmnx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑᵢⱼₖₘₙₓ");
const RAISED: (&str, &str) = ("0123456789+−=()in′″‴∗", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁱⁿ′″‴*");
/// The accents, and the marks that put each over a letter.
const ACCENTS: (&str, &str) = (
    "¯‾\u{332}^ˆ\u{302}~˜\u{303}→\u{20D7}˙",
    "\u{305}\u{305}\u{305}\u{302}\u{302}\u{302}\u{303}\u{303}\u{303}\u{20D7}\u{20D7}\u{307}",
);

pub fn typeset(mathml: &str, setting: Placement) -> String {
    let drawing = parse(mathml).draw(setting);
    let lines: Vec<_> = drawing.lines.iter().map(|line| line.trim_end()).collect();
    lines.join("\n")
}

fn parse(mathml: &str) -> Element {
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let mut around = Vec::new();
    let mut open = Element::default();
    for Ok(token) in Tokenizer::new(mathml) {
        let mut ends = matches!(token, Token::EndTag(_));
        match token {
            Token::StartTag(tag) => {
                let attribute = |name: &str| tag.attributes.get(name.as_bytes()).map(|it| text(it));
                let name = text(&tag.name);
                let width =
                    attribute("width").map(|it| it.trim_end_matches("em").parse().unwrap_or(1.0));
                let has_bar = match &*name {
                    "mfrac" => attribute("linethickness").is_none_or(|it| !it.starts_with('0')),
                    _ => attribute("style").is_some_and(|it| it.contains("border-top")),
                };
                let inner =
                    Element { name, width: width.unwrap_or(0.0), has_bar, ..Element::default() };
                around.push(std::mem::replace(&mut open, inner));
                ends = tag.self_closing;
            }
            Token::String(words) => open.parts.push(Element {
                text: text(&words).chars().map(plain).collect(),
                ..Element::default()
            }),
            _ => {}
        }
        if ends && let Some(outer) = around.pop() {
            let inner = std::mem::replace(&mut open, outer);
            open.parts.push(inner);
        }
    }
    open
}

/// Few terminals have the letters of mathematics' other fonts.
fn plain(c: char) -> char {
    let nth = |letters: &str, first: char| {
        letters.chars().cycle().nth((c as u32 - first as u32) as usize).unwrap_or(c)
    };
    match c {
        '𝐀'..='𝚣' => nth("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz", '𝐀'),
        '𝚨'..='𝟉' => nth("ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ", '𝚨'),
        '𝟎'..='𝟿' => nth("0123456789", '𝟎'),
        'ℎ' => 'h',
        _ if c.is_whitespace() || c == '\u{2061}' => ' ',
        _ => c,
    }
}

fn translated(text: &str, (from, to): (&str, &str)) -> Option<String> {
    text.chars().map(|c| to.chars().nth(from.chars().position(|own| own == c)?)).collect()
}

impl Element {
    fn line(&self) -> String {
        self.draw(Placement::InLine).lines.concat()
    }

    /// In parentheses, unless it is one word.
    fn enclosed(&self) -> String {
        let line = self.line();
        if line.chars().all(char::is_alphanumeric) || line.chars().count() == 1 {
            line
        } else {
            format!("({line})")
        }
    }

    fn script(&self, sign: char, letters: (&str, &str)) -> String {
        translated(&self.line().replace(' ', ""), letters)
            .unwrap_or_else(|| format!("{sign}{}", self.enclosed()))
    }

    fn draw(&self, setting: Placement) -> Figure {
        let base = |base: &Element, scripts: String| base.draw(setting).beside(&scripts.into());
        match (&*self.name, &self.parts[..]) {
            ("", []) => self.text.clone().into(),
            ("mspace", _) if self.width >= 1.0 => "   ".to_owned().into(),
            ("mspace", _) if self.width > 0.0 => " ".to_owned().into(),
            ("mphantom", _) => " ".to_owned().into(),
            ("msub" | "munder", [own, under]) => base(own, under.script('_', LOWERED)),
            ("mover", [own, over]) if let Some(mark) = translated(&over.line(), ACCENTS) => {
                own.line().chars().map(|c| format!("{c}{mark}")).collect::<String>().into()
            }
            ("msup" | "mover", [own, over]) => base(own, over.script('^', RAISED)),
            ("msubsup" | "munderover", [own, under, over]) => {
                base(own, under.script('_', LOWERED) + &over.script('^', RAISED))
            }
            ("msqrt", _) => {
                format!("√({})", row(&self.parts, Placement::InLine).lines.concat()).into()
            }
            ("mroot", [own, degree]) => {
                format!("{}√({})", degree.script('^', RAISED), own.line()).into()
            }
            ("mfrac", [over, under]) if setting == Placement::Apart => fraction(
                over.draw(setting),
                under.draw(setting),
                if self.has_bar { "─" } else { " " },
            ),
            ("mfrac", [over, under]) => {
                let sign = if self.has_bar { " / " } else { ", " };
                [over.enclosed(), under.enclosed()].join(sign).into()
            }
            ("mtable", rows) if setting == Placement::Apart => table(rows),
            ("mtable", rows) => {
                rows.iter().map(Element::line).collect::<Vec<_>>().join("; ").into()
            }
            (_, parts) => row(parts, setting),
        }
    }

    /// The sign, if it is an operator, with or without scripts.
    fn sign(&self) -> Option<&str> {
        match &*self.name {
            "mo" => Some(&self.parts.first()?.text),
            "msub" | "msup" | "msubsup" | "mover" | "munder" => self.parts.first()?.sign(),
            _ => None,
        }
    }
}

/// With the blanks that TeX puts around an operator between two operands.
fn row(parts: &[Element], setting: Placement) -> Figure {
    let is_among = |signs: &str, part: &Element| part.sign().is_some_and(|it| signs.contains(it));
    let opens = |part: &Element| is_among("([{⟨⟦⌊⌈∀∃¬", part);
    let closes = |part: &Element| is_among(")]}⟩⟧⌋⌉!′", part);
    let is_name =
        |part: &Element| part.sign().is_some_and(|it| it.starts_with(char::is_alphabetic));
    let is_infix = |part: &Element| {
        part.sign().is_some()
            && !opens(part)
            && !closes(part)
            && !is_among("|‖/", part)
            && !is_name(part)
    };
    let mut drawing = Figure::from(String::new());
    for (index, part) in parts.iter().enumerate() {
        let own = part.draw(setting);
        let before = &parts[..index];
        let has_operand =
            |before: &[Element]| before.last().is_some_and(|it| !opens(it) && !is_infix(it));
        let is_apart = before.split_last().is_some_and(|(last, earlier)| {
            let is_sign = is_among("−+", last) && !has_operand(earlier);
            is_infix(last) && !is_sign && !closes(part)
                || is_infix(part) && !is_among(",;", part) && !opens(last)
                || is_name(last) && !opens(part)
                || part.name == "mtd"
        });
        let has_blank = drawing.lines.iter().all(|line| line.ends_with(' '))
            || own.lines.iter().all(|line| line.starts_with(' '));
        if is_apart && !has_blank {
            drawing = drawing.beside(&" ".to_owned().into());
        }
        drawing = drawing.beside(&own);
    }
    drawing
}

fn fraction(over: Figure, under: Figure, bar: &str) -> Figure {
    let width = over.width().max(under.width());
    let axis = over.lines.len();
    let lines = [over.centred(width), vec![bar.repeat(width)], under.centred(width)].concat();
    Figure { lines, axis }
}

fn table(rows: &[Element]) -> Figure {
    let cells = |row: &Element| row.parts.iter().map(|cell| cell.draw(Placement::Apart)).collect();
    let cells: Vec<Vec<_>> = rows.iter().map(cells).collect();
    let columns = cells.iter().map(Vec::len).max().unwrap_or(0);
    let widest = |column| cells.iter().filter_map(|row| row.get(column)).map(Figure::width).max();
    let widths: Vec<_> = (0..columns).map(|column| widest(column).unwrap_or(0) + 1).collect();
    let width: usize = widths.iter().sum();
    let mut lines = Vec::new();
    for (row, cells) in rows.iter().zip(&cells) {
        if row.parts.iter().any(|cell| cell.has_bar) {
            lines.push("─".repeat(width.saturating_sub(1)) + " ");
        }
        let mut drawing = Figure::from(String::new());
        for (cell, &width) in cells.iter().zip(&widths) {
            drawing = drawing.beside(cell).beside(&" ".repeat(width - cell.width()).into());
        }
        lines.extend(
            drawing.beside(&" ".repeat(width.saturating_sub(drawing.width())).into()).lines,
        );
    }
    Figure { axis: lines.len().saturating_sub(1) / 2, lines }
}

impl From<String> for Figure {
    fn from(line: String) -> Self {
        Self { lines: vec![line], axis: 0 }
    }
}

impl Figure {
    fn width(&self) -> usize {
        self.lines.first().map_or(0, |line| line.width())
    }

    fn centred(&self, width: usize) -> Vec<String> {
        let spare = width - self.width();
        let pad =
            |line| format!("{}{line}{}", " ".repeat(spare / 2), " ".repeat(spare - spare / 2));
        self.lines.iter().map(pad).collect()
    }

    fn beside(&self, right: &Self) -> Self {
        let axis = self.axis.max(right.axis);
        let height = |it: &Self| axis - it.axis + it.lines.len();
        let line = |it: &Self, index: usize| {
            let own = index.checked_sub(axis - it.axis).and_then(|index| it.lines.get(index));
            own.cloned().unwrap_or_else(|| " ".repeat(it.width()))
        };
        let lines =
            (0..height(self).max(height(right))).map(|at| line(self, at) + &line(right, at));
        Self { lines: lines.collect(), axis }
    }
}
