//! What a run's variables and equations are called, and how a finished type is renamed.

use rustc_hash::FxHashMap;

use super::letters::Letters;
use super::writer::Writer;
use super::{Text, Tone, say};
use crate::infer::{Beginning, EntryId, EquationId};
use crate::present::summary::weak_name;
use crate::types::{Scheme, Time, Var};

impl Writer<'_> {
    /// What there was before the names in use began.
    pub fn beginning(&self) -> Beginning {
        self.home.and_then(|item| self.moment.run.beginning(item)).unwrap_or_default()
    }

    /// The variable that has the first name.
    pub fn first_variable(&self) -> Var {
        Var(self.moment.types().variables_within(self.beginning().type_nodes as usize))
    }

    pub fn number(&self, id: EquationId) -> usize {
        let earlier = self.beginning().equations as usize;
        id.index().checked_sub(earlier).map_or(id.number(), |index| index + 1)
    }

    /// The name, and the ordinal that it is made from.
    pub fn name_in_run(&self, var: Var) -> (String, u32) {
        if let Some(ordinal) = var.0.checked_sub(self.first_variable().0) {
            return (self.spelling.variable(ordinal - self.unnumbered_before(var)), ordinal);
        }
        if let Some(name) = self.weak_name(var) {
            return (name, var.0);
        }
        // A chain of reasons may lead into an earlier definition. A prime tells its names from ours.
        let run = self.moment.run;
        let node = run.types().node_of(var).index() as u32;
        let items = run.state.beginnings.partition_point(|item| item.type_nodes <= node);
        let theirs = Writer::new(self.moment, self.spelling).in_item(items.checked_sub(1));
        let (name, ordinal) = theirs.name_in_run(var);
        (name + "′", ordinal)
    }

    /// A course that numbers its variables gives no number to one that the program names.
    pub fn unnumbered_before(&self, var: Var) -> u32 {
        if self.spelling.prefix.is_none() || !self.moment.algorithm().is_course() {
            return 0;
        }
        let named_before = |var| self.moment.types().named_before(var) as u32;
        named_before(var).saturating_sub(named_before(self.first_variable()))
    }

    fn in_item(mut self, item: Option<usize>) -> Self {
        self.home = item;
        self
    }

    fn weak_name(&self, var: Var) -> Option<String> {
        self.moment.run.weak_number(var).map(weak_name)
    }

    /// New letters for the quantified variables of an earlier definition's scheme, whose own names
    /// are in use again.
    pub fn letters_of_earlier(&self, scheme: Scheme, time: Time) -> FxHashMap<Var, String> {
        let types = self.moment.types();
        let quantified = types.quantified(scheme);
        if quantified.first().is_none_or(|&var| var >= self.first_variable()) {
            return FxHashMap::default();
        }
        let free = types.free_variables(scheme, time);
        let taken: Vec<_> = free.into_iter().map(|var| self.name_in_run(var).0).collect();
        let letters = (0..).map(|ordinal| self.spelling.notation.variable(ordinal));
        let letters = letters.filter(|letter| !taken.contains(letter));
        quantified.iter().copied().zip(letters).take(self.budget).collect()
    }

    /// The type of a finished definition as `check` prints it, and the new name of each variable.
    pub fn finished(&self, scheme: Scheme) -> (Text, Vec<(Var, String)>) {
        let quantified = self.moment.types().quantified(scheme);
        let printer = self.printer(self.moment.now);
        let mut names = Vec::<(Var, String)>::new();
        let free =
            self.free_variables(scheme).into_iter().filter(|&var| self.weak_name(var).is_none());
        let taken: Vec<_> = free.map(|var| self.var(var).to_string()).collect();
        let is_taken = |letter: &String| taken.contains(letter);
        let mut letters = Letters::new(&printer, scheme, &is_taken);
        let mut text = String::new();
        printer.write_finished(scheme, &mut |piece, markup| {
            let Some(var) = markup.var else { return text.push_str(piece) };
            if names.iter().all(|&(known, _)| known != var) {
                let name = match quantified.contains(&var) {
                    true => Some(letters.take(var)),
                    false => self.weak_name(var),
                };
                names.push((var, name.unwrap_or_else(|| self.var(var).to_string())));
            }
            text.extend(names.iter().filter(|(known, _)| *known == var).map(|(_, name)| &**name));
        });
        (Text::new(text, Tone::Type), names)
    }

    /// `name : type`, as `check` prints it.
    pub fn finished_entry(&self, id: EntryId) -> Text {
        let name = self.bare_name(self.moment.run.state.environment[id].name);
        match self.scheme_of(id) {
            Some(scheme) => {
                say!("{} {} {}", name, self.spelling.notation.has_type(), self.finished(scheme).0)
            }
            None => self.entry(id),
        }
    }
}
