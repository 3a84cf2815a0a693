//! A step's line, with its values filled in.

use super::lines::Letter;
use super::listing::Listed;
use crate::infer::{Flow, Slot};
use crate::present::text::charset::Charset;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, say};
use crate::syntax::Term;
use crate::trace::Trace;
use crate::types::{Scheme, Time, Var};

impl Writer<'_> {
    /// The line, with this step's variables, types and terms.
    pub fn values(&self) -> Text {
        let new = self.some(self.moment.new_variables().map(|var| self.var(var)));
        let new = (!new.is_empty()).then(|| say!("new {}", Text::join(new, ", ")));
        Text::join([new.unwrap_or_default(), self.effects()], "; ")
    }

    /// The same for a reader who has the line in sight, and must not take its β for the run's.
    pub fn values_for_line(&self, trace: &Trace, charset: Charset) -> Text {
        let letters = self.letters(trace);
        if letters.iter().all(|&(letter, var)| self.var(var).to_string() == letter.to_string()) {
            return self.values();
        }
        let meanings = letters.into_iter().map(|(letter, var)| {
            say!(
                "{} is {}",
                Text::new(charset.rule(&letter.to_string()), Tone::Rule),
                self.var(var)
            )
        });
        let meanings = Text::join(meanings, ", ");
        let whose = if self.spelling.variable(0).is_ascii() { "" } else { "the rule's " };
        Text::join([say!("here {}{}", whose, meanings), self.effects()], ": ")
    }

    /// The line's βs, and the run's variables that they stand for. A β is always a variable that
    /// the line's own term made, so they are read off the step's types as they were written.
    fn letters(&self, trace: &Trace) -> Vec<(Letter, Var)> {
        let moment = &self.moment;
        let letters = Listed::of(moment).letters;
        let equation = moment.equation().into_iter().flat_map(|both| [both.left, both.right]);
        let assumed = moment.new_entries().take(8).filter_map(|id| self.scheme_of(id));
        let travelling = [moment.event.focus, moment.node].map(|node| moment.type_of(node));
        let types =
            equation.chain(assumed.map(Scheme::body)).chain(travelling.into_iter().flatten());
        let is_own = |var: &Var| {
            let ty = trace.types().node_of(*var);
            let maker = trace.at(trace.step_of_type(ty));
            maker.event.node == moment.event.node && moment.constraint() != Some(ty)
        };
        let written = types.flat_map(|ty| trace.types().free_variables(Scheme::Mono(ty), Time(0)));
        let mut own: Vec<_> = written.filter(is_own).collect();
        own.sort();
        own.dedup();
        // Γ may have the βs of the other parts, so one of several is read off the part's own ρ.
        if let [Letter::Numbered(Slot(1)) | Letter::Each] = letters[..] {
            let handed = moment.type_of(moment.event.focus);
            own.retain(|&var| handed == Some(trace.types().node_of(var)));
        }
        match (&letters[..], &own[..]) {
            (&[first, Letter::Last], &[lowest, .., highest]) => {
                vec![(first, lowest), (Letter::Last, highest)]
            }
            _ if letters.len() == own.len() => letters.into_iter().zip(own).collect(),
            _ => Vec::new(),
        }
    }

    /// What the line unifies or emits, and what it calls or returns.
    fn effects(&self) -> Text {
        let moment = &self.moment;
        let event = self.moment.event;
        let unification = event.equation.map(|equation| {
            let call = say!("U({}, {})", self.old(equation.left), self.old(equation.right));
            let bindings = self.some(self.new_bindings());
            match moment.failure() {
                Some(_) => say!("{} {}", call, Text::new("fails", Tone::Bad)),
                None if bindings.is_empty() => say!("{} = id", call),
                None => say!("{} = {{}}", call, Text::join(bindings, ", ")),
            }
        });
        let entries = self.some(moment.new_entries().map(|id| self.entry(id)));
        let gamma =
            Text::join(["Γ".into()].into_iter().chain(entries.iter().rev().cloned()), " + ");
        let emitted = self.some(moment.emitted().map(|id| self.equation(id)));
        let emission = (!emitted.is_empty()).then(|| say!("emit {}", Text::join(emitted, ", ")));
        let name = moment.algorithm().name;
        let call = match (moment.callee(), moment.algorithm().style.flow) {
            (Some(part), Flow::TopDown) => {
                say!("{}({}, {}, {})", name, gamma, self.code(part), self.type_of(part))
            }
            (Some(part), Flow::BottomUp) => say!("{}({}, {})", name, gamma, self.code(part)),
            (None, _) if event.solves.is_some() => Text::default(),
            (None, _) if !entries.is_empty() => gamma,
            (None, Flow::BottomUp) => moment
                .type_of(event.node)
                .map(|ty| say!("return {}", self.ty(ty)))
                .unwrap_or_default(),
            (None, Flow::TopDown) if matches!(self.ast()[event.node].term, Term::Binder(_)) => {
                say!("{} : {}", self.code(event.node), self.type_of(event.node))
            }
            (None, Flow::TopDown) => Text::default(),
        };
        Text::join([unification.or(emission).unwrap_or_default(), call], "; ")
    }

    fn some(&self, items: impl Iterator<Item = Text>) -> Vec<Text> {
        const MOST: usize = 6;
        items
            .take(MOST + 1)
            .enumerate()
            .map(|(index, item)| if index < MOST { item } else { "…".into() })
            .collect()
    }
}
