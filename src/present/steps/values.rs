//! A step's line, with its values filled in.

use crate::infer::Flow;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, say};
use crate::syntax::Term;

impl Writer<'_> {
    /// The line, with this step's variables, types and terms.
    pub fn values(&self) -> Text {
        let new = self.some(self.moment.new_variables().map(|var| self.var(var)));
        let new = (!new.is_empty()).then(|| say!("new {}", Text::join(new, ", ")));
        Text::join([new.unwrap_or_default(), self.effects()], "; ")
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
