//! The sentence for a Clos step.

use crate::infer::{EntryId, Happening, LetRule};
use crate::present::text::writer::Writer;
use crate::present::text::{Text, say};
use crate::types::{Printer, Scheme, Var};

impl Writer<'_> {
    /// What Clos quantified, and why it left the other variables alone.
    pub fn closure(&self) -> Text {
        let environment = &self.moment.run.state.environment;
        let types = self.moment.types();
        let mut entries: Vec<_> = self.moment.new_entries().take(4).collect();
        entries.reverse();
        let mut bound = Vec::new();
        let mut free = Vec::<Var>::new();
        for scheme in entries.iter().filter_map(|&id| self.scheme_of(id)) {
            Printer::new(types, self.spelling.notation, self.moment.now).write(
                scheme.body(),
                &mut |_, markup| {
                    let Some(var) =
                        markup.var.filter(|var| !bound.contains(var) && !free.contains(var))
                    else {
                        return;
                    };
                    if types.quantified(scheme).contains(&var) {
                        bound.push(var)
                    } else {
                        free.push(var)
                    }
                },
            );
        }
        // The sentence on predicates says why these are left.
        let restricted =
            self.moment.class_moves().iter().filter(|own| own.what == Happening::Restricted);
        let predicates =
            restricted.map(|own| Scheme::Mono(self.moment.run.wanted(own.id).predicate));
        let restricted: Vec<_> =
            predicates.take(20).flat_map(|own| self.free_variables(own)).collect();
        free.retain(|var| !restricted.contains(var));
        let weakening = self.moment.event.entry.and_then(|first| environment.weakening(first));
        let (weak, in_gamma): (Vec<_>, Vec<_>) = free
            .iter()
            .partition(|var| weakening.is_some_and(|weakening| weakening.variables.contains(var)));
        let names = || Text::list(entries.iter().map(|&id| self.name(environment[id].name)), 3);
        let vars = |vars: &[Var]| Text::list(vars.iter().map(|&var| self.var(var)), 3);
        let rule = self.moment.algorithm().let_rule();
        if !rule.generalises(self.ast(), self.moment.event.node) && !free.is_empty() {
            return say!(
                "This `let` generalises nothing: all uses of {} share {}.",
                names(),
                vars(&free)
            );
        }
        let mut clauses = Vec::new();
        let is_careless = |_: &_| rule == LetRule::Careless;
        let held = bound.iter().filter(is_careless).find_map(|&var| Some((var, self.holder(var)?)));
        if let Some((var, holder)) = held {
            let template = "{} mentions {}, but a careless `let` generalises it all the same: each \
                use of {} gets a new copy, which has lost that link.";
            clauses.push(say!(template, holder, self.var(var), names()).capitalised());
        } else if rule == LetRule::Unrestricted && !bound.is_empty() {
            let template = "Nothing in Γ mentions {}. With no value restriction that is enough: each \
                use of {} gets a new copy.";
            clauses.push(say!(template, vars(&bound), names()));
        } else if !bound.is_empty() {
            clauses.push(say!(
                "Nothing in Γ mentions {}, so Clos generalises {}: each use of {} gets a new copy.",
                vars(&bound),
                pronoun(&bound),
                names()
            ));
        }
        if let Some(weakening) = weakening.filter(|_| !weak.is_empty()) {
            let template = "\
                {} is no value and might make something mutable, so by the value restriction \
                Clos leaves {} weak: all uses share {}.";
            clauses.push(say!(template, self.code(weakening.cause), vars(&weak), pronoun(&weak)));
        }
        if let Some(&var) = in_gamma.first() {
            clauses.push(say!(
                "Clos does not generalise {}, because {} still mentions {}: all uses of {} share {}.",
                vars(&in_gamma),
                self.holder(var).unwrap_or("Γ or an annotation".into()),
                self.var(var),
                names(),
                pronoun(&in_gamma)
            ));
        }
        match entries.len() {
            0 => "The pattern binds no name, so Γ stays as it is.".into(),
            _ if clauses.is_empty() && restricted.is_empty() => {
                say!(
                    "There is no variable in the type of {}, so Clos has nothing to generalise.",
                    names()
                )
            }
            _ => Text::join(clauses, " "),
        }
    }

    /// The nearby entry of Γ whose type keeps `var` from being generalised.
    fn holder(&self, var: Var) -> Option<Text> {
        let environment = &self.moment.run.state.environment;
        let types = self.moment.types();
        let mentions = |&id: &EntryId| {
            let mut found = false;
            if let Some(scheme) =
                self.scheme_of(id).filter(|&it| !types.quantified(it).contains(&var))
            {
                Printer::new(types, self.spelling.notation, self.moment.now)
                    .write(scheme.body(), &mut |_, markup| found |= markup.var == Some(var));
            }
            found
        };
        let outer = environment
            .walk(self.moment.run.visit(self.moment.event.node).scope)
            .take(32)
            .filter(mentions)
            .last();
        outer.map(|id| say!("the type of {} in Γ", self.name(environment[id].name)))
    }
}

fn pronoun(variables: &[Var]) -> &'static str {
    if variables.len() == 1 { "it" } else { "them" }
}
