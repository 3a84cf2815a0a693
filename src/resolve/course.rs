//! What a course changes about how its programs are read.

use std::sync::OnceLock;

use super::prelude::Prelude;
use crate::syntax::{LANGUAGES, Language, Prefix, TypeExpr};

#[derive(Debug, Default)]
pub struct CourseScope {
    /// They are added to the prelude, or take the place of its own.
    pub values: Vec<(&'static str, TypeExpr)>,
    /// If its exercises are posed as `⊢ e : α₁`, its variables. The first is then no claim.
    pub goal: Option<Prefix>,
    /// Its name for `int`, which needs no note.
    pub int: Option<&'static str>,
    /// By language.
    pub preludes: [OnceLock<Prelude>; LANGUAGES.len()],
}

impl CourseScope {
    pub fn prelude(&'static self, language: &Language) -> &'static Prelude {
        if self.values.is_empty() {
            return Prelude::of(language);
        }
        let own = &self.preludes[Prelude::index_of(language)];
        own.get_or_init(|| Prelude::with(language, &self.values))
    }
}
