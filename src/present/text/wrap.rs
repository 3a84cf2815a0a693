//! Breaking text into lines.

use textwrap::core::Fragment;
use textwrap::wrap_algorithms::wrap_first_fit;

use super::{Inset, Piece, Text, Tone};

/// A narrow pane keeps this many columns together, or else half a line.
const SHORT: usize = 26;

/// What stays on one line, and the blanks after it.
#[derive(Debug, Default)]
struct Word {
    pieces: Vec<Piece>,
    width: usize,
    blanks: Vec<Piece>,
}

impl Fragment for Word {
    fn width(&self) -> f64 {
        self.width as f64
    }

    fn whitespace_width(&self) -> f64 {
        self.blanks.len() as f64
    }

    fn penalty_width(&self) -> f64 {
        0.0
    }
}

impl Text {
    /// Breaks lines between words, but not inside a short type or a short piece of code. In prose,
    /// a piece that is only a line end breaks the line. `measure` gives the columns that a text
    /// takes.
    pub fn wrapped(&self, width: usize, measure: &dyn Fn(&str) -> usize) -> Vec<Text> {
        let mut lines = Vec::new();
        for pieces in self.0.split(|piece| piece.text == "\n" && piece.tone == Tone::Plain) {
            let words = words(pieces, width.max(1), measure);
            lines.extend(wrap_first_fit(&words, &[width as f64]).into_iter().map(line));
        }
        lines
    }
}

fn words(pieces: &[Piece], width: usize, measure: &dyn Fn(&str) -> usize) -> Vec<Word> {
    let is_type = |piece: &Piece| matches!(piece.tone, Tone::Type | Tone::Variable { .. });
    let mut words = Vec::new();
    let mut word = Word::default();
    for group in pieces.chunk_by(|a, b| is_type(a) && is_type(b)) {
        let length: usize = group.iter().map(|piece| measure(&piece.text)).sum();
        let is_short = length < (width / 2).max(SHORT.min(width - 1));
        let is_formula = matches!(group[0].inset.as_deref(), Some(Inset::Formula(_)));
        let holds_together =
            is_short && (is_type(&group[0]) || group[0].tone == Tone::Code || is_formula);
        for (piece, c) in group.iter().flat_map(|piece| piece.text.chars().map(move |c| (piece, c)))
        {
            let columns = measure(c.encode_utf8(&mut [0; 4]));
            if c == ' ' && !holds_together {
                word.blanks.push(piece.with_text(c));
                continue;
            }
            // A word that is longer than a line is broken where the line ends.
            if !word.blanks.is_empty() || word.width + columns > width {
                words.push(std::mem::take(&mut word));
            }
            word.width += columns;
            append(&mut word.pieces, piece, c.encode_utf8(&mut [0; 4]));
        }
    }
    words.push(word);
    words
}

fn line(words: &[Word]) -> Text {
    let mut pieces = Vec::new();
    for (index, word) in words.iter().enumerate() {
        let blanks = if index + 1 < words.len() { &word.blanks[..] } else { &[] };
        word.pieces.iter().chain(blanks).for_each(|piece| append(&mut pieces, piece, &piece.text));
    }
    Text(pieces)
}

/// Adds `text` in the manner of `like`, to the last piece if that looks the same.
fn append(pieces: &mut Vec<Piece>, like: &Piece, text: &str) {
    match pieces.last_mut() {
        Some(last)
            if (last.tone, last.changed, last.clash) == (like.tone, like.changed, like.clash) =>
        {
            last.text += text
        }
        _ => pieces.push(like.with_text(text)),
    }
}

impl Piece {
    fn with_text(&self, text: impl Into<String>) -> Piece {
        Piece { changed: self.changed, clash: self.clash, ..Piece::new(text, self.tone) }
    }
}
