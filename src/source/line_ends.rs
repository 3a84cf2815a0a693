//! The ends of a file's lines. A text in memory has only `\n`, and saving puts the file's own back.

use std::sync::Arc;
use std::time::{Duration, Instant};

use similar::{Algorithm, capture_diff_slices_deadline};

/// After this long, the lines that are not matched up yet count as changed.
const PATIENCE: Duration = Duration::from_secs(1);

#[derive(Clone, Debug, Default)]
pub enum LineEnds {
    #[default]
    Lf,
    /// The file has other ends too, and this is its text with all of them.
    AsIn(Arc<str>),
}

impl LineEnds {
    pub fn of(stored: &str) -> Self {
        if stored.contains('\r') { Self::AsIn(stored.into()) } else { Self::Lf }
    }

    /// `text` as the file should hold it. A line that was there before keeps its end, even if it has
    /// been changed, and a new line gets the file's commonest end.
    pub fn restore(&self, text: &str) -> String {
        let Self::AsIn(stored) = self else { return text.to_owned() };
        let (old_lines, old_ends) = split(stored);
        let count = |end: &&str| old_ends.iter().filter(|other| *other == end).count();
        let usual = ["\r", "\r\n", "\n"].into_iter().max_by_key(count).unwrap_or("\n");
        if count(&usual) == old_ends.len() {
            return text.replace('\n', usual);
        }
        let lines: Vec<_> = text.split('\n').collect();
        let mut ends = vec![usual; lines.len() - 1];
        let deadline = cfg!(feature = "system").then(|| Instant::now() + PATIENCE);
        for op in capture_diff_slices_deadline(Algorithm::Myers, &old_lines, &lines, deadline) {
            for (old, new) in op.old_range().zip(op.new_range()) {
                if let (Some(old_end), Some(end)) = (old_ends.get(old), ends.get_mut(new)) {
                    *end = old_end;
                }
            }
        }
        join(&lines, &ends)
    }
}

/// The lines, and the ends between them.
fn split(mut text: &str) -> (Vec<&str>, Vec<&str>) {
    let mut lines = Vec::new();
    let mut ends = Vec::new();
    while let Some(at) = text.find(['\r', '\n']) {
        let next = at + if text[at..].starts_with("\r\n") { 2 } else { 1 };
        lines.push(&text[..at]);
        ends.push(&text[at..next]);
        text = &text[next..];
    }
    lines.push(text);
    (lines, ends)
}

fn join(lines: &[&str], ends: &[&str]) -> String {
    let mut text = String::new();
    for (line, &end) in lines.iter().zip(ends.iter().chain([&""])) {
        text.push_str(line);
        // A CR and then an empty line's LF would be read as one end.
        text.push_str(if end == "\n" && text.ends_with('\r') { "\r\n" } else { end });
    }
    text
}
