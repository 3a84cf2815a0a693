//! How the user wants types written. What they choose comes before what their course says.

use super::Course;
use crate::present::{Charset, Counting, Spelling};
use crate::resolve::CourseScope;
use crate::syntax::{Conventions, Notation, Prefix};

#[derive(Clone, Copy, Debug)]
pub struct Preferences {
    pub notation: Option<Notation>,
    pub prefix: Option<Prefix>,
    pub course: Option<&'static Course>,
}

impl Preferences {
    pub const NONE: Self = Self { notation: None, prefix: None, course: None };

    /// `usual` is the notation of the text in hand.
    pub fn spelling(self, usual: Notation, charset: Charset) -> Spelling {
        let notation = self.notation.or(self.course.and_then(|course| course.notation));
        Spelling {
            notation: charset.notation(notation.unwrap_or(usual)),
            prefix: self.prefix.or(self.course.and_then(|course| course.prefix)),
            conventions: self.course.map_or(&Conventions::USUAL, |course| &course.conventions),
            counting: Counting::ThroughRun,
        }
    }

    pub fn scope(self) -> Option<&'static CourseScope> {
        self.course.map(|course| &course.scope)
    }
}
