//! The tab in which one types a program and sees its run.

use std::cell::OnceCell;

use super::choices::Choices;
use super::explanation::{diagnosis, explanation};
use super::link::{LinkField, PageLink};
use super::protocol::{Aside, PageView, Stage, Surround, Work};
use super::stepper::Stepper;
use super::widgets::{Notice, id_of, paragraph};
use crate::export::html::markup::{escaped, sentence};
use crate::export::html::{Motion, Showing};
use crate::present::{Charset, Diagnostic, Summary, Text, Tone, Writer, notes, say, unifier};
use crate::resolve::ReadableFolders;
use crate::session::Loader;
use crate::source::Document;
use crate::trace::{Direction, Run};

/// The most definitions whose types stand under the box.
const MOST_TYPES: usize = 30;
const EXPLAIN: &str = "<button data-command=explain aria-pressed=false>Explain</button>";

struct Sandbox {
    stepper: Stepper,
    /// It takes a search, so it is made when it is first asked for.
    explanation: OnceCell<String>,
}

/// Why a text is no program.
struct Unread(String);

pub fn open(link: &PageLink, choices: &Choices) -> Box<dyn Stage> {
    let Some(text) = link.get(LinkField::Program).filter(|text| !text.trim().is_empty()) else {
        return Box::new(Notice(
            "Type a term into the box, such as `\\x. x`, or choose a sample.".into(),
        ));
    };
    let loader = Loader {
        numbers: None,
        unbound: choices.unbound,
        readable: ReadableFolders::new(Vec::new()),
        workspaces: None,
        course: choices.preferences.scope(),
    };
    let document = Document::of_text("-e", text);
    let program = match loader.read(&document, choices.language) {
        Ok(program) => program,
        Err(error) => {
            return Box::new(Unread(diagnosis(&Diagnostic::from(error), &document.source)));
        }
    };
    let spelling = choices.preferences.spelling(program.language().notation, Charset::Unicode);
    let mut showing = Showing::new(&program, choices.algorithm, choices.lanes.as_ref(), spelling);
    showing.is_predicted = choices.is_predicted;
    showing.heading = if choices.is_predicted { "Predict the run" } else { "The run" }.into();
    let name = if choices.is_predicted { id_of(link.address()) } else { String::new() };
    Box::new(Sandbox { stepper: Stepper::new(showing, name), explanation: OnceCell::new() })
}

impl Stage for Unread {
    fn view(&self, _: Aside, _: &Work) -> PageView {
        PageView::still(vec![format!(
            "<h1>This cannot be read yet</h1><article>{}</article>",
            self.0
        )])
    }
}

impl Stage for Sandbox {
    fn view(&self, aside: Aside, work: &Work) -> PageView {
        let showing = &self.stepper.showing;
        let failing =
            showing.failing().filter(|_| aside == Aside::Explain && !showing.is_predicted);
        let pane =
            failing.map(|run| self.explanation.get_or_init(|| explanation(run, showing.spelling)));
        self.stepper.view(aside, work, pane.cloned().unwrap_or_default())
    }

    fn surround(&self) -> Surround {
        let showing = &self.stepper.showing;
        if showing.is_predicted {
            return Surround::default();
        }
        let run = showing.failing().unwrap_or(showing.start().trace);
        let good = |words| sentence(&Text::new(words, Tone::Good));
        let verdict = match (showing.error(), run.last()) {
            (Some(error), _) if run.ast().is_system() => error,
            (Some(error), _) => error + EXPLAIN + &edit_button(run).unwrap_or_default(),
            (None, Some(last)) if run.ast().is_system() => {
                let unifier = sentence(&unifier(&Writer::new(last, showing.spelling)));
                format!("<p>{} {unifier}</p>", good("✓ Solved:"))
            }
            (None, _) => {
                let types = Summary::last_lines(run, showing.spelling, MOST_TYPES);
                let types: String =
                    types.iter().map(|it| format!("<pre>{}</pre>", escaped(it))).collect();
                format!("<p>{}</p><div class=types>{types}</div>", good("✓ Well typed"))
            }
        };
        let note = |note: String| paragraph("faint", &say!("{}.", note).capitalised());
        let verdict = [verdict].into_iter().chain(notes(run).into_iter().map(note)).collect();
        Surround { verdict, ..Surround::default() }
    }

    fn visit(&mut self, step: &str) -> bool {
        self.stepper.visit(step)
    }

    fn slide(&mut self, position: usize) {
        self.stepper.slide(position);
    }

    fn go(&mut self, motion: Motion, direction: Direction, work: &Work) {
        self.stepper.go(motion, direction, work);
    }

    fn answer(&mut self, _: usize, text: &str, work: &mut Work) {
        self.stepper.answer(text, work);
    }
}

/// A browser counts its way through a text in UTF-16.
fn edit_button(run: &Run) -> Option<String> {
    let (text, blamed) = (run.program.source().text(), run.failing()?.blame());
    let offset = |at: u32| Some(text.get(..at as usize)?.encode_utf16().count());
    let (start, end) = (offset(blamed.start)?, offset(blamed.end)?);
    Some(format!("<button data-command='select {start},{end}'>Edit there</button>"))
}
