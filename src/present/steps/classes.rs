//! What a step does with predicates, in words.

use crate::infer::{ClassMove, Fate, Happening, Predicate, WantedId};
use crate::present::text::writer::Writer;
use crate::present::text::{Text, say};
use crate::syntax::{NodeId, Term};
use crate::types::{Con, Printer, Scheme, Time, Ty};

/// Why a type has one predicate of its context.
pub struct ContextReason {
    pub step: usize,
    pub node: NodeId,
    pub text: Text,
}

pub fn move_name(what: Happening) -> &'static str {
    match what {
        Happening::Wanted => "want",
        Happening::Restricted => "restrict",
        Happening::Settled(fate) => fate_name(fate),
    }
}

pub fn fate_name(fate: Fate) -> &'static str {
    match fate {
        Fate::Instance(_) => "instance",
        Fate::Given(_) => "given",
        Fate::Same(_) => "same",
        Fate::Superclass(_) => "implied",
        Fate::Quantified(_) => "context",
        Fate::Defaulted(_) => "default",
        Fate::Failed => "fail",
        Fate::Dropped => "drop",
    }
}

impl Writer<'_> {
    /// A variable in it is never shown as its stand-in.
    pub fn predicate_at(&self, predicate: Ty, time: Time) -> Text {
        self.quoted(self.at(self.moment).without_stand_ins().ty_at(predicate, time))
    }

    pub fn wanted_at(&self, id: WantedId, time: Time) -> Text {
        self.predicate_at(self.moment.run.wanted(id).predicate, time)
    }

    /// The term that asks for a predicate.
    pub fn wanted_by(&self, id: WantedId) -> Text {
        let node = self.moment.run.wanted(id).node;
        match self.ast()[node].term {
            Term::Draw | Term::Statement => "the `do`".into(),
            Term::Range => say!("the range {}", self.code(node)),
            Term::Annotated(_) => "the signature".into(),
            Term::Const(_) if !self.ast()[node].in_pattern => {
                say!("the number {}", self.code(node))
            }
            _ => self.subject(node),
        }
    }

    /// What the step's sentence adds. `i` has the rest.
    pub fn class_news(&self) -> Text {
        let moves = self.moment.class_moves();
        let now = self.moment.now;
        let these = |is_it: &dyn Fn(Happening) -> bool| {
            let own: Vec<_> = moves.iter().filter(|own| is_it(own.what)).take(4).collect();
            (!own.is_empty())
                .then(|| Text::list(own.iter().map(|own| self.wanted_at(own.id, now)), 3))
        };
        let is_wanted = |what| what == Happening::Wanted;
        let is_quantified = |what| matches!(what, Happening::Settled(Fate::Quantified(_)));
        let is_telling = |own: &&ClassMove| {
            use Fate::{Defaulted, Given, Instance};
            matches!(
                own.what,
                Happening::Restricted | Happening::Settled(Instance(_) | Given(_) | Defaulted(_))
            )
        };
        let sentences = [
            these(&is_wanted).map(|list| say!("It wants {}.", list)),
            moves.iter().find(is_telling).map(|own| self.class_move_in_brief(own)),
            these(&is_quantified)
                .map(|list| say!("What is still wanted goes into the context: {}.", list)),
        ];
        Text::join(sentences.into_iter().flatten(), " ")
    }

    fn class_move_in_brief(&self, own: &ClassMove) -> Text {
        let it = self.wanted_at(own.id, own.time);
        match own.what {
            Happening::Settled(Fate::Instance(_)) => match self.needs_of(own) {
                Some(needs) => say!("By an instance, {} becomes {}.", it, needs),
                None => say!("There is an instance {}.", it),
            },
            Happening::Settled(Fate::Given(_)) => say!("The context gives {}.", it),
            _ => self.class_move(own),
        }
    }

    fn needs_of(&self, own: &ClassMove) -> Option<Text> {
        let needs: Vec<_> = self.moment.run.needed_for(own.id).take(4).collect();
        (!needs.is_empty())
            .then(|| Text::list(needs.into_iter().map(|id| self.wanted_at(id, own.time)), 3))
    }

    pub fn class_move(&self, own: &ClassMove) -> Text {
        let it = self.wanted_at(own.id, own.time);
        let fate = match own.what {
            Happening::Wanted => {
                let template =
                    "{} can only be used at a type that has this class, so {} is wanted.";
                return say!(template, self.wanted_by(own.id), it).capitalised();
            }
            Happening::Restricted => {
                let template = "This definition has no parameter and no signature, so by the monomorphism \
                                restriction it gets no context: {} stays wanted.";
                return say!(template, it);
            }
            Happening::Settled(fate) => fate,
        };
        match fate {
            Fate::Instance(instance) => match self.needs_of(own) {
                Some(needs) => say!(
                    "There is an instance {}, so {} becomes {}.",
                    self.declared_instance(instance),
                    it,
                    needs
                ),
                None => say!(
                    "There is an instance {}, so this holds.",
                    self.declared_instance(instance)
                ),
            },
            Fate::Given(given)
                if self.class_of(given)
                    == self.class_of(self.moment.run.wanted(own.id).predicate) =>
            {
                say!("The signature has {} in its context, so this holds.", it)
            }
            Fate::Given(given) => {
                let template =
                    "The signature has {} in its context, and {} follows by a superclass.";
                say!(template, self.predicate_at(given, own.time), it)
            }
            Fate::Same(other) => {
                say!("{} has asked for {} already.", self.wanted_by(other), it).capitalised()
            }
            Fate::Superclass(other) => {
                let template =
                    "{} follows from {} by a superclass, so the context does without it.";
                say!(template, it, self.wanted_at(other, own.time))
            }
            Fate::Quantified(_) => {
                say!(
                    "Nothing here settles {}, so Clos takes it into the context: each use must meet it.",
                    it
                )
            }
            Fate::Defaulted(con) => {
                say!("Nothing settles {}, so the type defaults to {}.", it, self.default_type(con))
            }
            Fate::Failed => say!("{} does not hold.", it),
            Fate::Dropped => say!("{} concerns something that is skipped, so it is dropped.", it),
        }
    }

    fn class_of(&self, predicate: Ty) -> Option<Con> {
        Predicate::of(self.moment.types(), predicate).map(|own| own.class)
    }

    /// As it would be declared.
    fn declared_instance(&self, scheme: Scheme) -> Text {
        let mut text = String::new();
        let printer = Printer { by_default: false, ..self.printer(self.moment.now) };
        printer.write_qualified(scheme, &mut |piece, _| text.push_str(piece));
        Text::code(&text)
    }

    pub fn default_type(&self, con: Con) -> &'static str {
        let named =
            Con::IN_HASKELL.into_iter().chain([("[]", Con::LIST)]).find(|&(_, own)| own == con);
        named.map_or("()", |(name, _)| name)
    }

    /// The predicates that the derivation of a top-level `item` rests on, if any.
    pub fn proviso(&self, item: NodeId) -> Option<Text> {
        let moment = &self.moment;
        let own = moment.predicates_of(self.ast().item_of(item)).map(WantedId);
        let assumed = own.filter(|&id| {
            matches!(moment.fate(id), None | Some(Fate::Quantified(_) | Fate::Given(_)))
        });
        let mut all: Vec<_> =
            assumed.take(100).map(|id| self.wanted_at(id, moment.now).to_string()).collect();
        all.sort();
        all.dedup();
        (!all.is_empty())
            .then(|| say!("assuming {}", Text::list(all.iter().map(|own| Text::code(own)), 10)))
    }

    /// For each predicate of the context that a term has asked for, the steps that led to it.
    pub fn reasons_for_context(&self, scheme: Scheme) -> Vec<ContextReason> {
        let run = self.moment.run;
        let context = run.types().predicates(scheme).iter().take(20);
        let asked =
            |&predicate: &Ty| run.state.wanted.iter().position(|own| own.predicate == predicate);
        context
            .filter_map(asked)
            .flat_map(|index| self.reasons_for_wanted(WantedId(index as u32)))
            .collect()
    }

    /// From the term that has asked, through the instances, to its fate so far.
    pub fn reasons_for_wanted(&self, id: WantedId) -> Vec<ContextReason> {
        let run = self.moment.run;
        let lineage: Vec<_> = run.lineage(id).take(20).collect();
        let so_far =
            run.state.class_moves.iter().take_while(|own| own.step as usize <= self.moment.step);
        let reason = |own: &ClassMove| ContextReason {
            step: own.step as usize,
            node: run.wanted(own.id).node,
            text: self.class_move(own),
        };
        so_far.filter(|own| lineage.contains(&own.id)).map(reason).collect()
    }
}
