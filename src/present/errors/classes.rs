//! Why a predicate does not hold, and what was probably meant.

use crate::infer::{Need, Predicate, Underivable, Unsolved, WantedId};
use crate::present::text::writer::Writer;
use crate::present::text::{Text, say};
use crate::resolve::FRACTIONAL_CLASSES;
use crate::syntax::{NodeId, Role, Term, TypeOp, split_qualifier};
use crate::types::{Con, Ty, Var};

/// Any type whose fields have these can derive them.
const DERIVABLE: [&str; 4] = ["Eq", "Ord", "Show", "Read"];

impl Writer<'_> {
    pub fn unsolved(&self, why: Unsolved, id: WantedId) -> Text {
        let (run, now) = (self.moment.run, self.moment.now);
        let root = run.lineage(id).last().unwrap_or(id);
        let needs = match root == id {
            true => say!("{} needs {}", self.wanted_by(id), self.wanted_at(id, now)),
            false => {
                let template = "{} needs {}, and for that {}";
                say!(
                    template,
                    self.wanted_by(id),
                    self.wanted_at(root, now),
                    self.wanted_at(id, now)
                )
            }
        };
        match why {
            Unsolved::NoInstance => say!("{}, but there is no such instance", needs),
            Unsolved::NotGiven => {
                say!("{}, but {} does not promise that", needs, self.promiser(id))
            }
            Unsolved::Ambiguous => {
                say!("{}, but nothing says which type that is, so it is ambiguous", needs)
            }
            Unsolved::Overlapping => say!("{}, and two instances overlap for that", needs),
            Unsolved::Determined(other) => {
                say!(
                    "{}, but the last type there settles the others, as in {}",
                    needs,
                    self.predicate_at(other, now)
                )
            }
        }
    }

    fn predicate(&self, id: WantedId) -> Option<Predicate> {
        Predicate::of(self.moment.types(), self.moment.run.wanted(id).predicate)
    }

    /// Whether the signature is that of a method in an instance, and if so, whether the variable is one of
    /// the instance's.
    fn is_of_instance(&self, id: WantedId) -> Option<bool> {
        let Term::Annotated(own) = self.ast()[self.moment.signature_of(id)?].term else {
            return None;
        };
        let (own, types) = (self.ast().type_expr(own), self.moment.types());
        let name =
            types.given_name(types.head_variable(self.predicate(id)?.subject, self.moment.now)?)?;
        matches!(own.root(), Some(TypeOp::Method(_))).then(|| own.mentions(name))
    }

    fn promiser(&self, id: WantedId) -> Text {
        match (
            self.is_of_instance(id),
            self.moment.signature_of(id).and_then(|own| self.owner_of(own)),
        ) {
            (Some(true), _) => "the instance".into(),
            (Some(false), _) => "the method's type in its class".into(),
            (None, Some(name)) => say!("the signature of {}", name),
            (None, None) => "the signature".into(),
        }
    }

    fn owner_of(&self, signature: NodeId) -> Option<Text> {
        let name = self.ast()[self.ast()[signature].parent?].term.bound_name()?;
        self.signed_name(signature).filter(|_| !self.ast().name(name).contains('′'))
    }

    /// Where the type comes from that lacks the class.
    pub fn unsolved_detail(&self) -> Option<Text> {
        let (why, id) = self.moment.unsolved()?;
        let own = self.predicate(id)?;
        let types = self.moment.types();
        let subject = self.predicate_at(own.subject, self.moment.now);
        match why {
            Unsolved::NotGiven => {
                let var = self.quoted(
                    self.at(self.moment)
                        .without_stand_ins()
                        .var(types.head_variable(own.subject, self.moment.now)?),
                );
                let class = Text::code(&types.info(own.class).name);
                Some(say!(
                    "a caller may choose a type for {} that is not in the class {}",
                    var,
                    class
                ))
            }
            Unsolved::NoInstance => {
                let maker = self.maker_of(types.resolve(own.subject, self.moment.now))?;
                let source = match self.ast()[maker].term {
                    Term::Annotated(_) => self
                        .owner_of(maker)
                        .map_or("an annotation".into(), |it| say!("the signature of {}", it)),
                    _ => self.subject(maker),
                };
                (maker != self.moment.run.wanted(id).node)
                    .then(|| say!("the type {} comes from {}", subject, source))
            }
            Unsolved::Ambiguous | Unsolved::Overlapping | Unsolved::Determined(_) => None,
        }
    }

    /// The first term of this definition whose own type has the node `ty` in it.
    fn maker_of(&self, ty: Ty) -> Option<NodeId> {
        let (ast, types) = (self.ast(), self.moment.types());
        let has_it = |own: Ty| {
            let mut pending = vec![own];
            let mut parts = std::iter::from_fn(|| {
                pending.pop().inspect(|&next| pending.extend(types.arguments(next)))
            });
            parts.by_ref().take(200).any(|part| part == ty)
        };
        let nodes = ast.descendants(ast.items()[self.moment.item()]).take(10_000);
        let sources = nodes
            .filter(|&node| !matches!(ast[node].term, Term::Apply | Term::Let(_) | Term::Fix(_)));
        let makers = sources.filter_map(|node| {
            Some((self.moment.run.visit(node).found.filter(|&own| has_it(own))?, node))
        });
        makers.min().map(|(_, node)| node)
    }

    /// For a number, the type that would do and the one that is there.
    pub fn number_and_other(&self) -> Option<(Text, Text)> {
        let (_, id) = self.moment.unsolved().filter(|(why, _)| *why == Unsolved::NoInstance)?;
        let own = self.predicate(id).filter(|own| self.moment.run.is_numeric(own.class))?;
        let con = if self.moment.run.is_class(own.class, &FRACTIONAL_CLASSES) {
            Con::FLOAT
        } else {
            Con::INT
        };
        let number = self.printer(self.moment.now).name(con).into_owned().into();
        let other = self.ty_at(own.subject, self.moment.now);
        let is_literal = matches!(self.ast()[self.moment.run.wanted(id).node].term, Term::Const(_));
        Some(if is_literal { (other, number) } else { (number, other) })
    }

    pub fn likely_cause(&self) -> Option<Text> {
        let (why, id) = self.moment.unsolved()?;
        let wanted = self.wanted_at(id, self.moment.now).to_string();
        let context = Text::code(&format!("{} =>", wanted.trim_matches('`')));
        match why {
            Unsolved::NoInstance => self.cause_of_lack(id),
            Unsolved::NotGiven if let Some(name) = self.misspelt_type(id) => Some(name),
            Unsolved::NotGiven => match self.is_of_instance(id) {
                Some(true) => Some(say!("add the context {} to the instance", context)),
                Some(false) => None,
                None => Some(say!("add the context {} to the signature", context)),
            },
            Unsolved::Ambiguous => Some(self.cause_of_ambiguity(id)),
            Unsolved::Overlapping | Unsolved::Determined(_) => None,
        }
    }

    fn misspelt_type(&self, id: WantedId) -> Option<Text> {
        self.variable_for_type(
            self.moment.types().head_variable(self.predicate(id)?.subject, self.moment.now)?,
        )
    }

    fn cause_of_lack(&self, id: WantedId) -> Option<Text> {
        let (run, own) = (self.moment.run, self.predicate(id)?);
        let (con, _) = run.types().head(own.subject, self.moment.now)?;
        let asker = self.ast()[run.wanted(id).node];
        let is = |names: &[&str]| run.is_class(own.class, names);
        let is_literal = matches!(asker.term, Term::Const(_));
        Some(match con {
            Con::ARROW if is_literal && asker.role == Role::Callee => {
                "a number takes no argument: an operator or a comma may be missing".into()
            }
            Con::ARROW if is_literal => "a function is needed here, so an argument may be missing or misplaced".into(),
            Con::ARROW => "that is the type of a function, so a call probably lacks an argument".into(),
            Con::INT | Con::INTEGER if is(&FRACTIONAL_CLASSES) && is_literal => {
                "a number with a point is a fraction, and a whole number is needed here".into()
            }
            Con::INT | Con::INTEGER if is(&["Fractional"]) => {
                "a whole number never turns into a fraction by itself: convert it with `fromIntegral`, or \
                 divide with `div`".into()
            }
            Con::INT | Con::INTEGER if is(&FRACTIONAL_CLASSES) => {
                "a whole number never turns into a fraction by itself: convert it with `fromIntegral`, and \
                 if the result must be whole, convert that back with `round` or `floor`".into()
            }
            Con::FLOAT | Con::SINGLE if is(&["Integral"]) => {
                "a fraction never turns into a whole number by itself: convert it with `round` or `floor`".into()
            }
            _ if run.is_numeric(own.class) && run.state.declarations.is_option(con) => {
                "a `Maybe` is not the number in it: take it apart with `case` or `fromMaybe`".into()
            }
            _ if run.is_numeric(own.class) => say!("a value of type {} is not a number", self.predicate_at(own.subject, self.moment.now)),
            _ if is(&["MonadFail"]) && asker.in_pattern => {
                "this pattern may not match, and this monad has no way to fail: bind a name, and use `case`".into()
            }
            _ => return self.way_to_instance(own.class, con),
        })
    }

    /// For a class or a type of the program's own.
    pub fn way_to_instance(&self, class: Con, con: Con) -> Option<Text> {
        let (run, types) = (self.moment.run, self.moment.types());
        let table = &run.state.declarations.catalogue.classes;
        let name = &*types.info(class).name;
        let variants =
            run.state.declarations.catalogue.definitions.get(&con).map(|own| &own.variants);
        let is_enumeration =
            variants.is_some_and(|all| all.iter().all(|variant| variant.arity == 0));
        let derives = run.is_class(class, &DERIVABLE)
            || is_enumeration && run.is_class(class, &["Enum", "Bounded"]);
        match () {
            () if derives && !table.is_of_library(con) => {
                let clause = Text::code(&format!("deriving {name}"));
                Some(say!(
                    "the declaration of {} lacks {}",
                    Text::code(&types.info(con).name),
                    clause
                ))
            }
            () if table.is_of_library(class) && table.is_of_library(con) => None,
            () => Some(say!(
                "no {} declaration is for this type",
                Text::code(&format!("instance {name}"))
            )),
        }
    }

    fn cause_of_ambiguity(&self, id: WantedId) -> Text {
        let (run, types, now) = (self.moment.run, self.moment.types(), self.moment.now);
        let var = |id| types.head_variable(self.predicate(id)?.subject, now);
        let is_misplaced = |&other: &WantedId| {
            let is_applied = |own: &Predicate| types.head(own.subject, now).is_some();
            var(other) == var(id)
                && self
                    .predicate(other)
                    .is_some_and(|own| run.is_numeric(own.class) && is_applied(&own))
        };
        let near =
            (id.0.saturating_sub(100)..run.state.wanted.len() as u32).take(200).map(WantedId);
        let has = |names: &[&str]| {
            let mut alike = near.clone().filter(|&other| var(other) == var(id));
            alike.any(|other| {
                self.predicate(other).is_some_and(|own| run.is_class(own.class, names))
            })
        };
        match near.clone().find(is_misplaced) {
            Some(number) => say!("{} is about numbers, but here it meets a list or an action", self.wanted_by(number)),
            None if has(&["Integral"]) && has(&FRACTIONAL_CLASSES) => {
                "no type is both a whole number and a fraction: convert with `fromIntegral` or `round`".into()
            }
            None if run.wanted(id).restricted_at.is_some() => {
                "by the monomorphism restriction, a definition with no parameter gets no context: give it a \
                 signature".into()
            }
            None => {
                let term = var(id).and_then(|var| self.term_of_type(var));
                let term = term.map_or("…".into(), |node| self.excerpt(self.ast()[node].span, 30));
                say!("say which with an annotation, as in {}", Text::code(&format!("({term} :: Int)")))
            }
        }
    }

    /// A term of this definition that has just `var` as its type.
    fn term_of_type(&self, var: Var) -> Option<NodeId> {
        let (ast, run) = (self.ast(), self.moment.run);
        let has_it = |&node: &NodeId| {
            let own = run.visit(node).ty().map(|ty| run.types().resolve(ty, self.moment.now));
            !ast[node].in_pattern && own.and_then(|ty| run.types().as_var(ty)) == Some(var)
        };
        ast.descendants(ast.items()[self.moment.item()]).take(10_000).find(has_it)
    }

    pub fn lacking_instance(&self, wanted: Ty, by: Ty, need: Need) -> Text {
        let [wanted, by] = [wanted, by].map(|own| self.predicate_at(own, self.moment.now));
        match need {
            Need::Deriving => {
                say!("deriving {} needs {}, but there is no such instance", by, wanted)
            }
            Need::Superclass => {
                say!(
                    "the instance {} needs {} for its superclass, but nothing gives that",
                    by,
                    wanted
                )
            }
        }
    }
}

pub fn underivable(class: &str, ty: &str, why: Underivable) -> Text {
    let reason = match why {
        Underivable::Class => "this class needs an `instance` declaration",
        Underivable::Kind => "the class is about types with other parameters",
        Underivable::NoEnumeration => "its constructors must have no fields",
        Underivable::Element => "its last parameter stands where no element can",
    };
    say!("{} cannot derive {}: {}", Text::code(ty), Text::code(split_qualifier(class).1), reason)
}
