//! A step's line, with its values filled in.

use super::system;
use crate::infer::Flow;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, say};
use crate::syntax::{Term, UnifyGives};
use crate::types::{Equation, Var};

impl Writer<'_> {
    /// The line, with this step's variables, types and terms.
    pub fn values(&self) -> Text {
        if self.ast().is_system() {
            return system::values(self);
        }
        let is_made = |&var: &Var| {
            !self.moment.algorithm().is_course() || self.moment.types().given_name(var).is_none()
        };
        let new = self.some(self.moment.new_variables().filter(is_made).map(|var| self.var(var)));
        let new = (!new.is_empty()).then(|| say!("new {}", Text::join(new, ", ")));
        Text::join(
            [
                new.unwrap_or_default(),
                self.instance().unwrap_or_default(),
                self.spelling.worded(self.effects()),
            ],
            "; ",
        )
    }

    /// What the line unifies or emits, and what it calls or returns.
    fn effects(&self) -> Text {
        let moment = &self.moment;
        let event = self.moment.event;
        let unification = event.equation.map(|equation| self.call_of_u(equation));
        let entries = self.some(moment.new_entries().map(|id| self.entry(id)));
        let gamma =
            Text::join(["Γ".into()].into_iter().chain(entries.iter().rev().cloned()), " + ");
        let emitted = self.some(moment.emitted().map(|id| self.equation(id)));
        let emission = (!emitted.is_empty()).then(|| say!("emit {}", Text::join(emitted, ", ")));
        let name = moment.algorithm().letter;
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

    /// `σ ⪰ τ`, if the course has a sign for that.
    fn instance(&self) -> Option<Text> {
        let sign = self.spelling.conventions.instance?;
        let scheme = self.scheme_of(self.moment.used_entry()?).filter(|it| it.is_polymorphic())?;
        Some(say!("{} {} {}", self.old_scheme(scheme), sign, self.old(self.found()?)))
    }

    fn call_of_u(&self, Equation { left, right }: Equation) -> Text {
        let moment = &self.moment;
        let conventions = self.spelling.conventions;
        let [open, between, close, gives] = conventions.unify;
        let side = |ty| {
            let has_arguments =
                moment.types().head(ty, moment.before).is_some_and(|(_, all)| !all.is_empty());
            say!(
                if has_arguments && between.trim().is_empty() { "({})" } else { "{}" },
                self.old(ty)
            )
        };
        let call = say!("{}{}{}{}{}", open, side(left), between, side(right), close);
        let bindings = match conventions.unify_gives {
            _ if moment.failure().is_some() && moment.unsolved().is_none() => {
                return say!("{} {}", call, Text::new("fails", Tone::Bad));
            }
            UnifyGives::New => self.some(self.new_bindings()),
            UnifyGives::All if moment.before == moment.now => return call,
            UnifyGives::All => {
                let all = self.bindings(self.beginning().time.min(moment.before)..moment.now);
                self.some(all.rev()).into_iter().rev().collect()
            }
        };
        say!("{}{}{}", call, gives, self.spelling.substitution(bindings))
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
