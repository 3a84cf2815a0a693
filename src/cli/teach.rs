//! The `teach` command: a lesson on the screen, or as a handout where there is no terminal.

use std::io;
use std::path::PathBuf;

use anyhow::Result;

use super::arguments::Origin;
use super::driver::Driver;
use super::output::Output;
use super::status::Status;
use crate::present::{Naming, Text, Writer, printable, say};
use crate::source::Document;
use crate::syntax::HASKELL;
use crate::teach::{Block, COURSE, Content, EQUATIONS_COURSE, Example, HASKELL_COURSE, Lesson};
use crate::trace::Run;
use crate::tui::App;

const WIDTH: usize = 80;

impl Driver<'_> {
    pub fn teach(&mut self, path: Option<&PathBuf>) -> Result<Status> {
        let Some((_, lesson)) = self.load_lesson(path.map(Origin::File))? else {
            return Ok(Status::Trouble);
        };
        if Output::is_interactive() {
            return self.interact(App::teaching(self.settings(), lesson));
        }
        self.handout(&lesson)?;
        Ok(Status::Fine)
    }

    /// With no `origin`, the built-in course that suits the options. A mistake has been reported.
    pub fn load_lesson(
        &mut self,
        origin: Option<Origin>,
    ) -> io::Result<Option<(Document, Lesson)>> {
        let document = match origin {
            Some(origin) => self.read(&origin)?.ok(),
            None if self.options.language() == Some(&HASKELL) => {
                Some(Document::of_text("haskell.md", HASKELL_COURSE))
            }
            None if self.options.algorithm().emits() => {
                Some(Document::of_text("equations.md", EQUATIONS_COURSE))
            }
            None => Some(Document::of_text("course.md", COURSE)),
        };
        let Some(document) = document else { return Ok(None) };
        let lesson = match Lesson::parse(&document.source) {
            Ok(lesson) => lesson,
            Err(error) => {
                return self.reject(document.name(), Some(&document.source), &error).map(|()| None);
            }
        };
        for warning in &lesson.warnings {
            self.out.complain(&format!("warning: {}: {warning}", printable(document.name())));
        }
        Ok(Some((document, lesson)))
    }

    fn handout(&mut self, lesson: &Lesson) -> io::Result<()> {
        for section in &lesson.sections {
            if !section.title.is_empty() {
                self.paragraph(&format!("# {}", section.title).into())?;
            }
            section.opening.iter().try_for_each(|block| self.block(block))?;
            section.example.iter().try_for_each(|example| self.example(example))?;
            section.closing.iter().try_for_each(|block| self.block(block))?;
        }
        Ok(())
    }

    /// The program, its notes and its verdict.
    fn example(&mut self, example: &Example) -> io::Result<()> {
        let run = Run::new(example.program.clone(), example.presentation.algorithm);
        self.block(&Block::of(Content::Verbatim(example.document.text().into())))?;
        if let Some(moment) = run.last() {
            let writer = Writer::new(moment, self.out.notation(example.program.language()));
            for note in &example.notes {
                self.paragraph(&say!("{}: {}", writer.code(note.node), note.text.clone()))?;
            }
        }
        self.verdict(&run, Naming::AsInRun)?;
        self.out.line("")
    }

    fn paragraph(&mut self, text: &Text) -> io::Result<()> {
        self.block(&Block::of(Content::Paragraph(text.clone())))
    }

    fn block(&mut self, block: &Block) -> io::Result<()> {
        let charset = self.out.charset;
        for line in block.lines(WIDTH, &|text| charset.width(text)) {
            self.out.line(line.to_string().trim_end())?;
        }
        self.out.line("")
    }
}
