//! A course's own rules and notation, read from its file.

mod file;
mod lines;
mod notation;
mod preferences;
mod rules;
mod statements;
mod term;
mod trial;
mod value;

use std::path::Path;
use std::sync::OnceLock;

pub use preferences::Preferences;

use crate::infer::Algorithm;
use crate::present::{Diagnostic, ErrorKind, Text};
use crate::resolve::CourseScope;
use crate::source::{Document, FILES, Source};
use crate::syntax::{Conventions, Notation, Prefix};

/// It is read once and lasts as long as the process, since every run and every writer points into it.
#[derive(Debug)]
pub struct Course {
    /// Its file, for a page to read again.
    pub source: Source,
    pub algorithm: Algorithm,
    pub scope: CourseScope,
    pub notation: Option<Notation>,
    pub prefix: Option<Prefix>,
    pub conventions: Conventions,
    /// Where its rules and M disagree, if they are found to.
    pub warning: OnceLock<String>,
}

/// The name and the file of each.
pub const BUILT_IN_COURSES: [(&str, &str); 4] = [
    ("cs3110", include_str!("../../courses/cs3110.toml")),
    ("tapl", include_str!("../../courses/tapl.toml")),
    ("kit", include_str!("../../courses/kit.toml")),
    ("cse130", include_str!("../../courses/cse130.toml")),
];

impl Course {
    /// By its name, in either case. The tests try these against M, so that no start has to.
    pub fn built_in(name: &str) -> Option<&'static Self> {
        static READ: [OnceLock<Option<&Course>>; BUILT_IN_COURSES.len()] =
            [const { OnceLock::new() }; BUILT_IN_COURSES.len()];
        let index = BUILT_IN_COURSES.iter().position(|(own, _)| own.eq_ignore_ascii_case(name))?;
        let (name, text) = BUILT_IN_COURSES[index];
        *READ[index].get_or_init(|| file::read(&Source::new(name, text)).ok())
    }

    /// A built-in one, or else the file of that name, as seen from `folder`.
    pub fn find(name: &str, folder: &Path) -> Result<&'static Self, Box<Diagnostic>> {
        if let Some(course) = Self::built_in(name) {
            return Ok(course);
        }
        let path = folder.join(name);
        if FILES.kind(&path).is_none() {
            let known = BUILT_IN_COURSES.map(|(name, _)| Text::from(name));
            let known = Text::list(known, BUILT_IN_COURSES.len());
            let message = format!("there is no such file, and the built-in courses are {known}");
            return Err(Box::new(Diagnostic::new(ErrorKind::Io, message)));
        }
        Self::parse(&Document::open_in(FILES, &path).map_err(Diagnostic::from)?.source)
    }

    /// Reads a course's file, and tries its rules against M.
    pub fn parse(source: &Source) -> Result<&'static Self, Box<Diagnostic>> {
        let course = file::read(source)?;
        if let Some(disagreement) = trial::disagreement(course) {
            course.warning.get_or_init(|| disagreement);
        }
        Ok(course)
    }
}
