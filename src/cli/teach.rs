//! The `teach` command: a lesson on the screen, or as a handout where there is no terminal.

use std::io;
use std::path::PathBuf;

use anyhow::Result;

use super::Status;
use super::arguments::Origin;
use super::judge::Judge;
use super::output::Output;
use crate::input::Document;
use crate::report::{Text, Writer, printable, say};
use crate::teach::{COURSE, Example, Lesson};
use crate::trace::Run;
use crate::tui::App;

impl Judge<'_> {
    pub fn teach(&mut self, path: Option<&PathBuf>) -> Result<Status> {
        let document = match path {
            Some(path) => self.read(&Origin::File(path))?,
            None => Some(Document::of_text("course.md", COURSE)),
        };
        let Some(document) = document else { return Ok(Status::Trouble) };
        match Lesson::parse(&document.source) {
            Ok(lesson) if Output::is_interactive() => self.interact(App::teaching(self.settings(), lesson)),
            Ok(lesson) => Ok(self.handout(&lesson).map(|()| Status::Fine)?),
            Err(error) => Ok(self.reject(document.name(), Some(&document.source), &error).map(|()| Status::Trouble)?),
        }
    }

    fn handout(&mut self, lesson: &Lesson) -> io::Result<()> {
        for section in &lesson.sections {
            self.paragraph(&format!("# {}", section.title).into())?;
            section.opening.iter().try_for_each(|text| self.paragraph(text))?;
            section.example.iter().try_for_each(|example| self.example(example))?;
            section.closing.iter().try_for_each(|text| self.paragraph(text))?;
        }
        Ok(())
    }

    /// The program, its notes and its verdict.
    fn example(&mut self, example: &Example) -> io::Result<()> {
        let run = Run::new(example.program.clone(), example.algorithm);
        self.paragraph(&example.document.text().into())?;
        if let Some(moment) = run.last() {
            let writer = Writer::new(moment, self.out.notation(example.program.dialect()));
            for note in &example.notes {
                self.paragraph(&say!("{}: {}", writer.code(note.node), note.text.clone()))?;
            }
        }
        self.verdict(&run, Writer::new)?;
        self.out.line("")
    }

    fn paragraph(&mut self, text: &Text) -> io::Result<()> {
        // Displaying a text would picture its line breaks.
        let text: String = text.0.iter().map(|piece| &*piece.text).collect();
        text.lines().chain([""]).try_for_each(|line| self.out.line(textwrap::fill(&printable(line), 80)))
    }
}
