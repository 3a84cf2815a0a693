//! The last word on a run that went well.

use super::text::{Text, say};
use super::writer::Writer;
use crate::types::Scheme;

impl Writer<'_> {
    /// At the end of a run that went well.
    pub fn verdict(&self) -> Text {
        let last = self.ast().items().last().and_then(|&item| self.moment.defined_by(item).next());
        match (self.moment.run.state.result, last) {
            (Some(scheme), _) => say!("Well typed: the program has type {}", self.result(scheme)),
            (None, Some(entry)) => say!("Well typed: {}", self.entry(entry)),
            (None, None) => "Well typed.".into(),
        }
    }

    /// The type of the last expression, and which of its variables are weak.
    pub fn result(&self, scheme: Scheme) -> Text {
        let ty = self.ty_at(scheme.body(), self.moment.now);
        let weak = self.free_variables(scheme);
        let remark = match weak.is_empty() {
            true => Text::default(),
            false => {
                say!(", with {} weak", Text::list(weak.into_iter().map(|var| self.var(var)), 3))
            }
        };
        say!("{}{}", ty, remark)
    }
}
