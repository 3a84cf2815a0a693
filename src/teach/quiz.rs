//! Predicting a step: what to ask about it, and how to judge the answer.

use super::board::{Board, Case, Poly, Rename, key};
use super::equations::{arrangements, as_one_type, split_equations};
use crate::infer::{Action, EntryId};
use crate::present::{Caption, Spelling, Text, Tone, Writer, counted, rule_name, rule_text, say};
use crate::syntax::Notation;
use crate::trace::{Moment, Progress};
use crate::types::{Con, Conflict, Equation, Printer, Scheme, Time, Ty, Var};

/// Larger types are no fun to type.
const MOST_PIECES: usize = 60;

pub struct Question<'r> {
    writer: Writer<'r>,
    topic: Topic,
}

#[derive(Clone, Copy)]
enum Topic {
    Constraint(Ty),
    Unifier(Equation),
    Scheme(Scheme),
    /// The equations that the step emits.
    Emission,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Grade {
    Right,
    /// How it differs.
    Wrong(Text),
    /// It could not be read, which costs nothing.
    Unreadable(Text),
}

impl<'r> Question<'r> {
    /// What there is to predict about `moment`, if anything.
    pub fn about(moment: Moment<'r>, spelling: Spelling) -> Option<Self> {
        let writer = Writer::new(moment, spelling);
        let closed = moment
            .event
            .entry
            .filter(|_| moment.event.action == Action::Generalise && moment.event.line.is_some());
        let handed = moment
            .callee()
            .filter(|_| moment.algorithm().is_top_down())
            .and_then(|part| moment.type_of(part));
        let topic = match (moment.event.equation, closed, handed) {
            _ if moment.emitted().len() > 0 => Topic::Emission,
            (Some(equation), ..) => Topic::Unifier(equation),
            (_, Some(entry), _) => Topic::Scheme(moment.run.state.environment.scheme(entry)?),
            (_, _, rho) => Topic::Constraint(rho?),
        };
        let is_small = |text: Text| text.0.len() <= MOST_PIECES && !text.to_string().contains('…');
        let question = Self { writer, topic };
        let shown = |ty| is_small(question.writer.old(ty)) && is_small(question.writer.ty(ty));
        question.types().into_iter().all(shown).then_some(question)
    }

    /// In place of the step's own.
    pub fn caption(&self) -> Caption {
        let moment = &self.writer.moment;
        Caption::new(
            say!("Predict step {}, rule {}", moment.step, rule_name(moment)),
            vec![Text::new(rule_text(moment), Tone::Rule), self.prompt()],
        )
    }

    fn prompt(&self) -> Text {
        let writer = &self.writer;
        let moment = &self.writer.moment;
        match self.topic {
            Topic::Constraint(_) => say!(
                "What ρ does {} hand down to {}, {}?",
                moment.algorithm().name,
                writer.code(moment.event.focus),
                writer.place(moment.event.focus)
            ),
            Topic::Emission => {
                let noun = if moment.emitted().len() == 1 { "equation" } else { "equations" };
                say!(
                    "{}Which {} does {} emit at {}?",
                    self.givens(),
                    noun,
                    moment.algorithm().name,
                    writer.code(moment.node)
                )
            }
            Topic::Unifier(_) if let Some(id) = moment.event.solves => {
                say!(
                    "Equation {} is {}. What does solving it bind?",
                    writer.number(id),
                    writer.equation_at(id, moment.before)
                )
            }
            Topic::Unifier(Equation { left, right }) => {
                say!(
                    "At {}, {} calls U({}, {}). What is the unifier?",
                    writer.code(moment.node),
                    moment.algorithm().to_string(),
                    writer.old(left),
                    writer.old(right)
                )
            }
            Topic::Scheme(scheme) => {
                let name = moment
                    .event
                    .entry
                    .map(|id| writer.name(moment.run.state.environment[id].name))
                    .unwrap_or_default();
                let restriction = if moment
                    .event
                    .entry
                    .and_then(|id| moment.run.state.environment.weakening(id))
                    .is_some()
                {
                    " The definition is not a value."
                } else {
                    ""
                };
                say!(
                    "{} The definition of {} has type {}.{} What scheme does Clos give it?",
                    self.context(scheme),
                    name,
                    writer.old(scheme.body()),
                    restriction
                )
            }
        }
    }

    /// The types that the step's equations are made of.
    fn givens(&self) -> Text {
        let writer = &self.writer;
        let moment = &writer.moment;
        let assumed = moment.event.entry.or_else(|| moment.bound_by(moment.node));
        let assumed = assumed.map(|id| say!("Γ has {}. ", writer.entry(id))).unwrap_or_default();
        if let Some(rho) = moment.constraint() {
            return say!("ρ is {}. {}", writer.old(rho), assumed);
        }
        let done = writer
            .ast()
            .parts(moment.node)
            .iter()
            .filter(|&&part| moment.progress(part) == Progress::Done);
        let types = done.rev().take(3).collect::<Vec<_>>().into_iter().rev();
        let types =
            types.map(|&part| say!("{} has type {}. ", writer.code(part), writer.type_of(part)));
        say!("{}{}", assumed, Text::join(types, ""))
    }

    /// The part of Γ that Clos has to heed: the entries with a free variable, above all those that
    /// `scheme` shares.
    fn context(&self, scheme: Scheme) -> Text {
        const MOST_ENTRIES: usize = 4;
        let writer = &self.writer;
        let run = self.writer.moment.run;
        let environment = &run.state.environment;
        let free_in = |id: EntryId| {
            environment.scheme(id).map_or(Vec::new(), |scheme| writer.free_variables(scheme))
        };
        let shared = writer.free_variables(scheme);
        let outer = environment.walk(run.visit(writer.moment.node).scope).take(10_000);
        let mut entries: Vec<_> = outer.filter(|&id| !free_in(id).is_empty()).collect();
        let count = entries.len();
        entries.sort_by_cached_key(|&id| !free_in(id).iter().any(|var| shared.contains(var)));
        entries.truncate(MOST_ENTRIES);
        entries.sort();
        let shown = Text::join(entries.into_iter().map(|id| writer.entry(id)), ", ");
        match count {
            0 => "No type in Γ has a free variable.".into(),
            1..=MOST_ENTRIES => say!("Γ has {}.", shown),
            _ => say!("Γ has {}, among others.", shown),
        }
    }

    /// How to write an answer.
    pub fn hint(&self) -> String {
        let spelling = self.writer.spelling;
        let [a, b, c] = [0, 1, 2].map(|ordinal| match spelling.prefix {
            Some(_) => spelling.variable(ordinal),
            None => Notation::Haskell.variable(ordinal),
        });
        let typing = match spelling.prefix {
            Some(prefix) if prefix.can_be_typed() => String::new(),
            Some(_) => format!(" Type {a} as a1."),
            None => " Type α β γ as a b c.".to_owned(),
        };
        match self.topic {
            Topic::Constraint(_) => {
                format!("A type, such as {a} -> int. Call a new variable z.{typing}")
            }
            Topic::Emission => format!(
                "Such as {a} = {b} -> z, with commas between equations. Call new variables z, y."
            ),
            Topic::Unifier(_) => {
                format!("Such as {a} = int, {b} = {c} -> {c}; or id; or fail.{typing}")
            }
            Topic::Scheme(_) => format!("Such as forall {a}. {a} -> {b}, or a plain type.{typing}"),
        }
    }

    pub fn solution(&self) -> Text {
        let writer = &self.writer;
        let moment = &self.writer.moment;
        match self.topic {
            Topic::Constraint(rho) => writer.ty(rho),
            Topic::Scheme(scheme) => writer.scheme(scheme),
            Topic::Emission => Text::join(moment.emitted().map(|id| writer.equation(id)), ", "),
            Topic::Unifier(_) if moment.failure().is_some() => "fail".into(),
            Topic::Unifier(_) if moment.before == moment.now => "id".into(),
            Topic::Unifier(_) => Text::join(writer.new_bindings(), ", "),
        }
    }

    pub fn grade(&self, answer: &str) -> Grade {
        let says_it_fails = ["fail", "fails", "no", "error", "clash", "occurs"]
            .contains(&answer.trim().to_lowercase().as_str());
        match (says_it_fails, self.writer.moment.failure().is_some()) {
            (true, true) => Grade::Right,
            (true, false) => Grade::Wrong("This step does not fail.".into()),
            (false, _) => self.compare(&self.readable(answer)).unwrap_or_else(Grade::Unreadable),
        }
    }

    fn compare(&self, answer: &str) -> Result<Grade, Text> {
        let moment = &self.writer.moment;
        let mut board = Board::new(self.writer.spelling.notation, Case::Ignored);
        if let Some(var) = self.bound_already(answer) {
            let ty = self.writer.old(moment.types().node_of(var));
            return Err(say!("{} is {} already, so write that", self.writer.var(var), ty));
        }
        let rename = |name: &str| self.known(name).map(|var| self.name(var));
        let keep = |name: &str| rename(name).or_else(|| Some(name.to_owned()));
        let (expected, given) = match self.topic {
            Topic::Emission => return self.compare_equations(answer, &rename),
            Topic::Constraint(rho) => (
                board.read(&self.spell(Scheme::Mono(rho), moment.now), &rename)?,
                board.read(answer, &rename)?,
            ),
            Topic::Scheme(scheme) => (
                board.read(&self.spell(scheme, moment.now), &rename)?,
                board.read(answer, &rename)?,
            ),
            Topic::Unifier(_) => {
                let variables: Vec<_> =
                    self.variables().into_iter().map(|var| moment.types().node_of(var)).collect();
                let mut read_all = |time| {
                    variables
                        .iter()
                        .map(|&ty| board.read_type(&self.spell(Scheme::Mono(ty), time), &keep))
                        .collect::<Result<Vec<_>, _>>()
                };
                let before = read_all(moment.before)?;
                let after = read_all(moment.now)?;
                let substitution = board.read_substitution(answer, &keep)?.substitution;
                if let Some(conflict) = moment.conflict() {
                    let what = if matches!(conflict, Conflict::Clash(..)) {
                        "a clash"
                    } else {
                        "an infinite type"
                    };
                    return Ok(Grade::Wrong(say!("There is no unifier: U runs into {}.", what)));
                }
                // Bindings may be given raw, each to be read under the others.
                let mut given = board.types.app(Con::TUPLE, &before);
                let expected = board.types.app(Con::TUPLE, &after);
                for _ in 0..substitution.len().min(MOST_PIECES) {
                    given = board.apply(&substitution, given);
                }
                (board.close(expected), board.close(given))
            }
        };
        Ok(self.judge(&mut board, &expected, &given))
    }

    /// Neither the order of the equations counts, nor that of an equation's two sides.
    fn compare_equations(&self, answer: &str, rename: Rename) -> Result<Grade, Text> {
        let moment = &self.writer.moment;
        let mut board = Board::new(self.writer.spelling.notation, Case::Ignored);
        let given = split_equations(answer)
            .ok_or("write each equation as two types with = between them")?;
        for side in given.iter().flatten() {
            board.read(side, rename)?;
        }
        if given.len() != moment.emitted().len() {
            return Ok(Grade::Wrong(say!(
                "This step emits {}.",
                counted(moment.emitted().len(), "equation")
            )));
        }
        let sides: Vec<_> =
            self.types().into_iter().map(|ty| self.spell(Scheme::Mono(ty), moment.now)).collect();
        let expected = board.read(&as_one_type(sides.iter().map(String::as_str)), rename)?;
        let mut nearest = "That is another equation. Compare it with the line above.";
        for arrangement in arrangements(&given) {
            let given = board.read(&as_one_type(arrangement.into_iter()), rename)?;
            match relation(&mut board, &expected, &given) {
                Relation::Same => return Ok(Grade::Right),
                Relation::MoreGeneral => {
                    nearest = "Too general: it has a new variable where a type is known."
                }
                Relation::MoreSpecific => {
                    nearest = "\
                        Too specific: where the line makes a new variable, nothing is known of \
                        it yet."
                }
                Relation::Apart(_) => {}
            }
        }
        Ok(Grade::Wrong(nearest.into()))
    }

    fn judge(&self, board: &mut Board, expected: &Poly, given: &Poly) -> Grade {
        let wrong = |sentence: &str| Grade::Wrong(sentence.into());
        let name = self.writer.moment.algorithm().name;
        let shapes = [expected, given].map(|poly| board.close(poly.body));
        match (
            self.topic,
            relation(board, expected, given),
            relation(board, &shapes[0], &shapes[1]),
        ) {
            (_, Relation::Same, _) => Grade::Right,
            (Topic::Scheme(_), Relation::MoreGeneral, Relation::Same) => {
                wrong("Too general: it quantifies what Clos must leave alone.")
            }
            (Topic::Scheme(_), Relation::MoreGeneral, _) => {
                wrong("Too general: it forgets part of the type.")
            }
            (Topic::Scheme(_), Relation::MoreSpecific, Relation::Same) => {
                wrong("Too specific: Clos quantifies more than that.")
            }
            (Topic::Scheme(_), Relation::MoreSpecific, _) => {
                wrong("Too specific: it settles what the type leaves open.")
            }
            // Neither scheme is an instance of the other, whatever their shapes suggest.
            (Topic::Scheme(_), _, Relation::MoreGeneral | Relation::MoreSpecific) => {
                wrong("That is another type: Clos only puts ∀ before the type as it is.")
            }
            (Topic::Unifier(_), Relation::MoreGeneral, _) => {
                wrong("Too general: it leaves the two sides different.")
            }
            (Topic::Unifier(_), Relation::MoreSpecific, _) => {
                wrong("Too specific: it binds more than the equation demands.")
            }
            // A variable of the run may still become any type, so in a ρ the shapes count too.
            (_, Relation::MoreGeneral, _) | (_, Relation::Apart(_), Relation::MoreGeneral) => {
                Grade::Wrong(say!("Too general: {} knows more than that here.", name))
            }
            (_, Relation::MoreSpecific, _) | (_, _, Relation::MoreSpecific) => {
                Grade::Wrong(say!("Too specific: {} does not know that much yet.", name))
            }
            (_, _, Relation::Apart(Conflict::Clash(yours, right)))
                if [yours, right]
                    .iter()
                    .all(|&ty| board.types.head(ty, board.types.now()).is_some()) =>
            {
                Grade::Wrong(say!(
                    "A clash: you have {} where it is {}.",
                    board.show(yours),
                    board.show(right)
                ))
            }
            (_, _, Relation::Same) => wrong("The right shape, but with other variables."),
            (_, _, Relation::Apart(_)) => wrong("It says more in one place, and less in another."),
        }
    }

    fn types(&self) -> Vec<Ty> {
        match self.topic {
            Topic::Constraint(rho) => vec![rho],
            Topic::Unifier(Equation { left, right }) => vec![left, right],
            Topic::Scheme(scheme) => vec![scheme.body()],
            Topic::Emission => {
                let moment = &self.writer.moment;
                let equations = moment.emitted().map(|id| moment.run.equation(id).equation);
                equations.flat_map(|equation| [equation.left, equation.right]).collect()
            }
        }
    }

    /// A variable in the answer that an earlier equation has bound. The list may still show it.
    fn bound_already(&self, answer: &str) -> Option<Var> {
        let moment = &self.writer.moment;
        moment.event.solves?;
        let names = answer.split(|c: char| !c.is_alphanumeric() && c != '\'');
        let count = moment.types().variables_within(moment.event.type_nodes as usize);
        let named = names.filter_map(|name| self.named(name)).map(|(_, var)| var);
        let mut variables = named.filter(|var| var.0 < count);
        variables
            .find(|&var| moment.types().binding(var).is_some_and(|(time, _)| time < moment.before))
    }

    /// The variables that the question is about.
    fn variables(&self) -> Vec<Var> {
        let moment = &self.writer.moment;
        let mut variables = Vec::new();
        for ty in self.types() {
            Printer::new(moment.types(), Notation::Ocaml, moment.before)
                .write(ty, &mut |_, markup| variables.extend(markup.var));
        }
        variables.sort();
        variables.dedup();
        variables
    }

    /// The name on the screen, in a form that the board reads.
    fn name(&self, var: Var) -> String {
        self.readable(&self.writer.var(var).to_string())
    }

    /// The board knows no prefixes, so a numbered variable is respelt as `'t1`.
    fn readable(&self, text: &str) -> String {
        let Some(prefix) = self.writer.spelling.prefix else { return text.to_owned() };
        let is_inside = |c: char| c.is_alphanumeric() || "'?_".contains(c);
        let respell = |piece: &str| {
            let name = piece.trim_end_matches(|c| !is_inside(c));
            match prefix.ordinal_of(name) {
                Some(ordinal) => format!("'t{}{}", u64::from(ordinal) + 1, &piece[name.len()..]),
                None => piece.to_owned(),
            }
        };
        text.split_inclusive(|c| !is_inside(c)).map(respell).collect()
    }

    /// The variable that has or would have this name, and the notation that the name is in.
    fn named(&self, name: &str) -> Option<(Notation, Var)> {
        let Spelling { notation, prefix, .. } = self.writer.spelling;
        let is_called = |var: &Var| key(&self.name(*var)) == key(name);
        if key(name).starts_with('_') {
            return Some((notation, self.variables().into_iter().find(is_called)?));
        }
        // A variable that the program names has that name, in whichever alphabet it is typed.
        let types = self.writer.moment.types();
        let spelt = |name: &str| {
            Notation::of_variable(name).filter(|_| !name.ends_with('0')).map(|(_, ordinal)| ordinal)
        };
        let is_meant =
            |own: &str| key(own) == key(name) || spelt(own).is_some() && spelt(own) == spelt(name);
        if let Some(var) =
            self.variables().into_iter().find(|&var| types.given_name(var).is_some_and(is_meant))
        {
            return Some((notation, var));
        }
        let (notation, ordinal) = match prefix {
            Some(_) => {
                (notation, key(name).strip_prefix('t')?.parse::<u32>().ok()?.checked_sub(1)?)
            }
            None => Notation::of_variable(name)?,
        };
        let var = Var(self.writer.first_variable().0.checked_add(ordinal)?);
        types.given_name(var).is_none().then_some((notation, var))
    }

    /// The variable of the run that a name in an answer means. Any other name is a new variable.
    fn known(&self, name: &str) -> Option<Var> {
        let (notation, var) = self.named(name)?;
        let moment = &self.writer.moment;
        let first_new = moment
            .new_variables()
            .next()
            .map_or(moment.types().variables_within(moment.event.type_nodes as usize), |var| var.0);
        let is_on_screen = var.0 < first_new || matches!(self.topic, Topic::Unifier(_));
        (is_on_screen
            && (self.variables().contains(&var)
                || notation == self.writer.spelling.notation && var.0 < first_new))
            .then_some(var)
    }

    /// For the board to read, with the variables named as on the screen.
    fn spell(&self, scheme: Scheme, time: Time) -> String {
        let mut text = String::new();
        Printer::new(self.writer.moment.types(), Notation::Ocaml, time).write_scheme(
            scheme,
            &mut |piece, markup| {
                text += &markup.var.map_or(piece.to_owned(), |var| self.name(var));
            },
        );
        text
    }
}

/// How an answer stands to the right one.
#[derive(Clone, Copy)]
enum Relation {
    Same,
    MoreGeneral,
    MoreSpecific,
    /// Neither is an instance of the other.
    Apart(Conflict),
}

fn relation(board: &mut Board, expected: &Poly, given: &Poly) -> Relation {
    match (board.instance(given, expected), board.instance(expected, given)) {
        (Ok(_), Ok(_)) => Relation::Same,
        (Ok(_), Err(_)) => Relation::MoreGeneral,
        (Err(_), Ok(_)) => Relation::MoreSpecific,
        (Err(conflict), Err(_)) => Relation::Apart(conflict),
    }
}
