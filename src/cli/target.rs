//! What an export must not be written over.

use std::path::Path;

use crate::export::{html, latex, markdown, svg};
use crate::infer::DEFAULT_ALGORITHM;
use crate::session::read_program;
use crate::source::{Document, is_stream};
use crate::syntax::language_named;
use crate::teach::Lesson;
use crate::trace::Run;

/// The endings of programs that choose no dialect.
const OTHER_ENDINGS: &str =
    "hm mli mll mly sig fun c cpp cs elm fs go h java js kt py rb re rkt rs scala scm sh ts";

/// What the file at `path` is, if it holds the user's own work.
pub fn work_at(path: &Path) -> Option<&'static str> {
    let real = path.canonicalize().ok().filter(|_| !is_stream(path))?;
    let has_ending = |name: &Path| {
        let ending = name.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        language_named(&ending).is_some() || OTHER_ENDINGS.split(' ').any(|other| other == ending)
    };
    let is_named_as_program = has_ending(path) || has_ending(&real);
    let Ok(document) = Document::open(path) else {
        return is_named_as_program.then_some("a program");
    };
    match document.text() {
        text if text.trim().is_empty() || is_export(text) => None,
        _ if is_named_as_program => Some("a program"),
        _ if is_lesson(&document) => Some("a lesson"),
        _ => reads_as_program(&document).then_some("a program"),
    }
}

/// Whether `path` is a Markdown file with several sections or with notes, as no pasted program is.
pub fn has_lesson(path: &Path) -> bool {
    let is_markdown = path.extension().is_some_and(|ending| ending == "md") && path.is_file();
    let document = is_markdown.then(|| Document::open(path).ok()).flatten();
    document.and_then(|document| Lesson::parse(&document.source).ok()).is_some_and(|lesson| {
        let mut examples = lesson.sections.iter().filter_map(|section| section.example.as_ref());
        lesson.sections.len() > 1 || examples.any(|example| !example.notes.is_empty())
    })
}

fn is_export(text: &str) -> bool {
    latex::OPENINGS
        .iter()
        .chain(&markdown::OPENINGS)
        .chain([&svg::OPENING, &html::OPENING])
        .any(|opening| text.starts_with(opening))
}

fn is_lesson(document: &Document) -> bool {
    Lesson::parse(&document.source)
        .is_ok_and(|lesson| lesson.sections.iter().any(|section| section.example.is_some()))
}

/// A few words of prose parse too, as an application, but they have no type. A broken program
/// starts like a program.
fn reads_as_program(document: &Document) -> bool {
    let starts_definition = |line: &str| {
        ["let ", "type ", "fun ", "λ"].iter().any(|start| line.starts_with(start))
            && line.contains(['=', '.', '>'])
    };
    let is_well_typed = |program| Run::new(program, DEFAULT_ALGORITHM).failure().is_none();
    document.text().lines().any(starts_definition)
        || read_program(&document.source, None).is_ok_and(is_well_typed)
}
