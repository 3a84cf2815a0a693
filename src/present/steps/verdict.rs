//! The last word on a definition or a run that went well.

use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, say};
use crate::types::Scheme;

impl Writer<'_> {
    /// What this step finishes, if anything: a top-level definition, or the whole run.
    pub fn verdict(&self) -> Option<Text> {
        let moment = &self.moment;
        let item = self.ast().items()[moment.item()];
        let lead = match moment.is_success() {
            true if moment.run.program.has_skipped() => "No further error",
            true => "Well typed",
            false => moment.closes_definition().then_some("Finished")?,
        };
        let result = moment.run.state.result.filter(|_| moment.is_success());
        let defined = moment.run.defined_by(item).next().and_then(|id| {
            Some((self.bare_name(moment.run.state.environment[id].name), self.scheme_of(id)?))
        });
        match (result, defined) {
            (Some(scheme), _) => {
                Some(say!("{}: the program has type {}", lead, self.renamed(scheme)))
            }
            (None, Some((name, scheme))) => Some(say!(
                "{}: {} {} {}",
                lead,
                name,
                self.spelling.notation.has_type(),
                self.renamed(scheme)
            )),
            (None, None) => moment.is_success().then(|| say!("{}.", lead)),
        }
    }

    /// The finished type, and which of the run's variables its letters stand for.
    fn renamed(&self, scheme: Scheme) -> Text {
        let (ty, names) = self.finished(scheme);
        let changed = names.into_iter().filter(|(var, name)| self.var(*var).to_string() != *name);
        let changes =
            changed.map(|(var, name)| say!("{} to {}", self.var(var), Text::new(name, Tone::Type)));
        match Text::list(changes, 3) {
            changes if changes.is_empty() => ty,
            changes => say!("{}, renaming {}", ty, changes),
        }
    }

    /// The type of the last expression, and which of its variables are weak.
    pub fn result(&self, scheme: Scheme) -> Text {
        let ty = self.ty_at(scheme.body(), self.moment.now);
        let mut weak = self.free_variables(scheme);
        weak.retain(|_| !self.moment.run.program.has_context());
        let remark = match weak.is_empty() {
            true => Text::default(),
            false => {
                say!(", with {} weak", Text::list(weak.into_iter().map(|var| self.var(var)), 3))
            }
        };
        say!("{}{}", ty, remark)
    }
}
