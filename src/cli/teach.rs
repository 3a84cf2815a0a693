//! The `teach` command: a lesson on the screen, or as a handout where there is no terminal.

use std::io;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::arguments::InputSource;
use super::driver::Driver;
use super::output::Output;
use super::status::Status;
use crate::present::printable;
use crate::resolve::Numbers;
use crate::source::{Document, FILES};
use crate::teach::{
    CLASSES_LESSON, LET_LESSON, Lesson, LessonPlace, Medium, Pictures, built_in_lesson,
};
use crate::tui::App;

impl Driver<'_> {
    pub fn teach(&mut self, path: Option<&PathBuf>) -> Result<Status> {
        let Some((_, lesson, _)) =
            self.load_lesson(path.map(InputSource::File), Medium::Terminal)?
        else {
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
        origin: Option<InputSource>,
        medium: Medium,
    ) -> io::Result<Option<(Document, Lesson, Pictures)>> {
        // The notes of the built-in lessons name the variables of their own runs.
        let course = self.options.chosen.course.filter(|_| origin.is_some());
        let document = match origin {
            Some(origin) => self.read(&origin)?.ok(),
            None if self.options.at_let.is_some() => Some(Document::of_text("let.md", LET_LESSON)),
            None if self.loader.numbers == Some(Numbers::Overloaded) => {
                Some(Document::of_text("classes.md", CLASSES_LESSON))
            }
            None => Some(built_in_lesson(self.options.algorithm(), self.options.language())),
        };
        let Some(document) = document else { return Ok(None) };
        let folder = document.path.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
        let place = LessonPlace { folder: Some(folder), course };
        let mut lesson = match Lesson::parse_in(&medium.fit(&document.source), place) {
            Ok(lesson) => lesson,
            Err(error) => {
                return self.reject(document.name(), Some(&document.source), &error).map(|()| None);
            }
        };
        let pictures = lesson.read_pictures(FILES, folder);
        lesson.embed(&pictures);
        for warning in &lesson.warnings {
            self.out.complain(&format!("warning: {}: {warning}", printable(document.name())));
        }
        Ok(Some((document, lesson, pictures)))
    }
}
