//! Why a place is a suspect.

use crate::diagnose::{Carrier, Difference, Improvement, Place, Snapshot, Suspect};
use crate::present::text::writer::Writer;
use crate::present::text::{Text, counted, say};
use crate::syntax::{Role, Term};
use crate::trace::Trace;
use crate::types::{Con, Conflict};

/// The most characters of the type that a call is said to need.
const LONG_TYPE: usize = 40;
/// The most characters of two types that are set against each other whole.
const LONG_PAIR: usize = 44;

impl Writer<'_> {
    /// What is wrong with the place, apart from any fix. Nothing if no more can be said than its involvement.
    pub fn grounds(&self, m: &Trace, suspect: &Suspect) -> Option<Text> {
        if suspect.lead.replaced == Improvement::None {
            let suggestion = self.suggestion().filter(|_| suspect.fix().is_none());
            return Some(suggestion.unwrap_or_else(|| self.headline()));
        }
        // With its classes left out, the type of a place would not show what is wrong.
        if self.moment.unsolved().is_some() {
            return None;
        }
        let carrier = suspect.carrier(m);
        let fault = self
            .in_earlier_definition(suspect, carrier.as_ref())
            .or_else(|| self.fault_of(m, suspect, carrier.as_ref()));
        let outlook = match suspect.hint() {
            Some(edit) => Some(say!("it helps to {}, but other errors remain", self.advice(edit))),
            None if suspect.lead.replaced == Improvement::Fewer && suspect.fix().is_none() => {
                fault.as_ref().map(|_| "changing it alone is not enough".into())
            }
            None => None,
        };
        Some(Text::join(fault.into_iter().chain(outlook), "; ")).filter(|text| !text.is_empty())
    }

    /// The little that can be said of a place without grounds.
    pub fn involvement(&self, suspect: &Suspect) -> Text {
        let it = self.quote(suspect.span);
        let has_types = self.moment.unsolved().is_none();
        if let Some(misfit) = self.misfit_of(suspect).filter(|_| has_types) {
            return misfit;
        }
        let wanted = self.known(suspect.wanted_type()).filter(|_| has_types);
        match (suspect.span.contains(self.blame()), wanted, self.moment.conflict()) {
            (true, Some((_, wanted)), _) => {
                say!("the conflict is inside {}, which must have type {}", it, wanted)
            }
            (true, None, _) => say!("the conflict is inside {}", it),
            (.., Some(Conflict::Occurs(..))) => {
                say!("because of {}, a type would have to contain itself", it)
            }
            _ => say!("the conflict would go with something else in place of {}", it),
        }
    }

    /// That a term's type does not fit, where the one that is needed would not show why.
    fn misfit_of(&self, suspect: &Suspect) -> Option<Text> {
        let (it, own, wanted) =
            (self.quote(suspect.span), suspect.own_type()?, suspect.wanted_type());
        let is_torn = wanted.is_some_and(|wanted| own.has_torn_variable(wanted));
        let is_callee = self.ast()[suspect.lead.node].role == Role::Callee;
        Some(match (self.known(Some(own))?, self.known(wanted)) {
            ((Con::ARROW, own), Some((Con::ARROW, wanted)))
                if is_callee && wanted.to_string().chars().count() > LONG_TYPE =>
            {
                say!("{} has type {}, which does not fit this call", it, own)
            }
            // Blanks would hide that two of them must be the same.
            ((Con::ARROW, _), Some((Con::ARROW, wanted))) if is_torn => {
                say!("{} cannot have the type that is needed here, {}", it, wanted)
            }
            ((_, own), _) => say!("{} has type {}, which does not fit its use", it, own),
        })
    }

    /// Of two long types, it gives only the parts that differ.
    pub fn contrast(&self, it: Text, has: Snapshot, needed: Snapshot) -> Text {
        let [own, other] = [has, needed].map(|ty| self.snapshot(ty));
        let is_long =
            own.to_string().chars().count() + other.to_string().chars().count() > LONG_PAIR;
        let Some((place, has, needed)) = has.difference(needed).filter(|_| is_long) else {
            return say!("{} has type {}, where {} is needed", it, own, other);
        };
        let [has, needed] = [has, needed].map(|ty| self.snapshot(ty));
        match place {
            Difference::Parameter(number) => {
                say!("{} takes {} as argument {}, where it would get {}", it, has, number, needed)
            }
            Difference::Result(taken) => {
                say!(
                    "after {}, {} gives {}, where {} is needed",
                    counted(taken, "argument"),
                    it,
                    has,
                    needed
                )
            }
            Difference::Inside if has.to_string() == own.to_string() => {
                say!("{} has type {}, where {} is needed", it, has, needed)
            }
            Difference::Inside => {
                say!("{} has {} in its type, where {} is needed", it, has, needed)
            }
        }
    }

    /// The outermost constructor of a type, and that type.
    fn known(&self, ty: Option<Snapshot>) -> Option<(Con, Text)> {
        let known = ty?;
        Some((known.run.types().head(known.ty, known.time)?.0, self.snapshot(known)))
    }

    fn in_earlier_definition(&self, suspect: &Suspect, carrier: Option<&Carrier>) -> Option<Text> {
        let ast = self.ast();
        let item = ast.items()[ast.item_of(suspect.lead.node)];
        let &(name, _) = ast.binders_of(item).first().filter(|_| suspect.lead.remove > 0)?;
        let line = self.source().position(self.blame().start).line;
        let (name, it) = (self.name(name), self.quote(suspect.span));
        if let Some(carrier) = carrier {
            return Some(self.carried(it, carrier));
        }
        Some(say!(
            "{} type-checks, but {} gives it another type than line {} needs",
            name,
            it,
            line
        ))
    }

    /// Whether it binds names, and M stops after it.
    fn has_passed(&self, suspect: &Suspect) -> bool {
        let ast = self.ast();
        let binds = |node| matches!(ast[node].term, Term::Binder(_));
        suspect.span.end <= self.blame().start && ast.descendants(suspect.lead.node).any(binds)
    }

    fn carried(&self, it: Text, carrier: &Carrier) -> Text {
        let name = self.code(carrier.node);
        say!("because of {}, {}", it, self.contrast(name, carrier.has, carrier.needed))
    }

    fn snapshot(&self, Snapshot { run, ty, time }: Snapshot) -> Text {
        let writer = run.last().map(|last| self.afresh(last).with_blanks());
        writer.map(|writer| writer.quoted(writer.ty_at(ty, time))).unwrap_or_default()
    }

    fn fault_of(&self, m: &Trace, suspect: &Suspect, carrier: Option<&Carrier>) -> Option<Text> {
        let lead = suspect.lead;
        let it = self.quote(suspect.span);
        let wanted = suspect.wanted_type();
        let clashes = |ty: &Snapshot| wanted.is_some_and(|wanted| ty.evidently_clashes(wanted));
        let met = suspect.type_when_met(m);
        let own = met.filter(clashes).or(suspect.own_type());
        let has_evident_clash = own.as_ref().is_some_and(clashes);
        let is_callable = matches!(self.ast()[lead.node].term, Term::Apply | Term::Var(_));
        Some(match (lead.place, self.known(own), self.known(wanted)) {
            (Place::Annotation, ..) => say!(
                "the {} says {}, which is not what the program does",
                self.wording().annotation,
                it
            ),
            (Place::Parameters, ..) if self.moment.check().is_some() => {
                say!("the parameters {} are not those that the signature gives", it)
            }
            (Place::Parameters, ..) => {
                say!("the parameters {} are not those that its uses expect", it)
            }
            // M has let the pattern pass, so its type comes from the uses of its names.
            (Place::Pattern, Some((_, own)), _) if self.has_passed(suspect) => {
                say!("as its names are used, the pattern {} is for values of type {}", it, own)
            }
            (Place::Pattern, Some((_, own)), _) => {
                say!(
                    "the pattern {} is for values of type {}, which is not what is matched",
                    it,
                    own
                )
            }
            (Place::Pattern, None, _) => say!("the pattern {} does not fit what is matched", it),
            (_, Some((_, own)), Some((_, wanted)))
                if has_evident_clash && met.is_some_and(|met| !clashes(&met)) =>
            {
                say!("{} is used as {} here, and as {} elsewhere", it, wanted, own)
            }
            (_, Some((Con::ARROW, _)), Some((con, wanted)))
                if is_callable
                    && con != Con::ARROW
                    && self.ast()[lead.node].role != Role::Callee =>
            {
                say!(
                    "{} is a function that still lacks an argument, where {} is needed",
                    it,
                    wanted
                )
            }
            (_, Some((con, own)), Some((Con::ARROW, _)))
                if con != Con::ARROW && self.ast()[lead.node].role == Role::Callee =>
            {
                say!(
                    "{} is applied to an argument, but it has type {}, and is no function",
                    it,
                    own
                )
            }
            // All of a call's types in one line say less than the function's own.
            (_, Some((Con::ARROW, _)), Some((Con::ARROW, wanted)))
                if self.ast()[lead.node].role == Role::Callee
                    && wanted.to_string().chars().count() > LONG_TYPE =>
            {
                return None;
            }
            (_, Some((_, has)), Some((_, needed)))
                if has_evident_clash && has.to_string() != needed.to_string() =>
            {
                self.contrast(it, own?, wanted?)
            }
            _ => self.carried(it, carrier?),
        })
    }
}
