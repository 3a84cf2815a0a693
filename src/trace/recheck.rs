//! Checking a text again and again as it is edited, each time only from near the change.

use std::sync::Arc;

use super::run::Run;
use crate::infer::{Algorithm, Paused};
use crate::resolve::Program;
use crate::session::Loader;
use crate::source::{Document, Source};
use crate::syntax::{Language, Phrases, SyntaxError};

/// The head may end this many bytes earlier than it could, since a new one costs a whole check.
const SLACK: usize = 2_000;

/// Its answers are always those of a whole check. It saves work only in OCaml, where neither the
/// reading of a definition nor its type depends on the text after it.
#[derive(Default)]
pub struct Rechecker {
    /// The last text that parsed.
    last: Option<Arc<Program>>,
    head: Option<CheckedPrefix>,
}

/// The phrases before the place where the text is being changed.
struct CheckedPrefix {
    program: Program,
    paused: Option<Paused>,
}

impl Rechecker {
    pub fn check(
        &mut self,
        loader: &Loader,
        document: &Document,
        language: Option<&'static Language>,
        algorithm: &'static Algorithm,
    ) -> Result<Run, SyntaxError> {
        self.move_head(document.text());
        let resumed = self
            .head
            .as_mut()
            .and_then(|head| Some((loader.read_after(&head.program, document, language)?, head)));
        let run = match resumed {
            Some((program, head)) => head.run(program?, algorithm),
            None => Run::new(loader.read(document, language)?, algorithm),
        };
        self.last = Some(run.program.clone());
        Ok(run)
    }

    fn move_head(&mut self, text: &str) {
        self.head.take_if(|head| !text.starts_with(head.text()));
        let is_plain = |last: &&Arc<Program>| {
            last.language().phrases == Phrases::Independent && last.ast().first_unread().is_none()
        };
        let Some(last) = self.last.as_ref().filter(is_plain) else { return };
        let same = last.source().common_start(text);
        let phrases = &last.ast().phrases;
        let unchanged = &phrases[..phrases.partition_point(|span| span.range().end <= same)];
        // What is typed after a phrase may continue it.
        let [.., before_last, _] = unchanged else { return };
        let end = before_last.range().end;
        if end > self.head.as_ref().map_or(0, |head| head.text().len()) + SLACK {
            self.head = CheckedPrefix::of(&text[..end], last.language());
        }
    }
}

impl CheckedPrefix {
    fn of(text: &str, language: &'static Language) -> Option<Self> {
        let program = Program::new(&Source::new("", text), text, language).ok()?;
        program.ast().first_unread().is_none().then_some(Self { program, paused: None })
    }

    fn text(&self) -> &str {
        self.program.source().text()
    }

    fn run(&mut self, program: Arc<Program>, algorithm: &'static Algorithm) -> Run {
        let items = self.program.ast().items().len();
        self.paused.take_if(|paused| !paused.suits(&program, algorithm));
        let paused =
            self.paused.get_or_insert_with(|| Paused::new(program.clone(), algorithm, items));
        let run = Run::of(program.clone(), paused.resume(&program), usize::MAX);
        if run.state.needs_second_run() { Run::new(program, algorithm) } else { run }
    }
}
