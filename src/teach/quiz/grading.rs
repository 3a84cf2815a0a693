//! Judging the answer to a question, in whichever notation and with whichever names it comes.

use super::question::{MOST_PIECES, Question, Topic};
use crate::present::{Spelling, Text, counted, say};
use crate::syntax::{Conventions, Notation, split_equations};
use crate::teach::board::relation::Relation;
use crate::teach::board::substitutions::ParsedSubstitution;
use crate::teach::board::typed::says_none;
use crate::teach::board::{Board, Case, Poly, Rename, key};
use crate::types::{Con, Conflict, Printer, Scheme, Time, Var};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Grade {
    Right,
    /// It comes to the same, but is not what a course has its students write.
    Equivalent,
    /// How it differs, without giving the answer away.
    Wrong(Text),
    /// It could not be read, which costs nothing.
    Unreadable(Text),
}

impl Question<'_> {
    pub fn grade(&self, answer: &str) -> Grade {
        match (says_none(answer), self.writer.moment.failure().is_some()) {
            (true, true) => Grade::Right,
            (true, false) => Grade::Wrong("This step does not fail.".into()),
            (false, _) => match self.compare(&self.readable(answer)) {
                Ok(Grade::Equivalent) if !self.has_course() => Grade::Right,
                Ok(Grade::Wrong(how)) => Grade::Wrong(self.writer.spelling.worded(how)),
                grade => grade.unwrap_or_else(Grade::Unreadable),
            },
        }
    }

    /// A system's run has the course's notation, and not its algorithm.
    fn has_course(&self) -> bool {
        self.writer.moment.algorithm().is_course()
            || *self.writer.spelling.conventions != Conventions::USUAL
    }

    fn compare(&self, answer: &str) -> Result<Grade, Text> {
        let moment = &self.writer.moment;
        let mut board = Board::new(self.writer.spelling, Case::Ignored);
        if let Some(var) = self.bound_already(answer) {
            let ty = self.writer.old(moment.types().node_of(var));
            let template = "{} is {} already: write that for it, and give only what this step adds";
            return Err(say!(template, self.writer.var(var), ty));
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
                let ParsedSubstitution { substitution, notes } =
                    board.read_substitution(answer, &keep)?;
                if moment.conflict().is_some() {
                    return Ok(Grade::Wrong("That leaves the two sides different.".into()));
                }
                // Bindings may be given raw, each to be read under the others.
                let mut given = board.types.app(Con::TUPLE, &before);
                let expected = board.types.app(Con::TUPLE, &after);
                for _ in 0..substitution.len().min(MOST_PIECES) {
                    given = board.apply(&substitution, given);
                }
                let is_as_written = notes.is_empty() && board.are_equal(expected, given);
                let [expected, given] = [expected, given].map(|ty| board.close(ty));
                return Ok(match self.judge(&mut board, &expected, &given) {
                    Grade::Right if !is_as_written => Grade::Equivalent,
                    grade => grade,
                });
            }
        };
        Ok(self.judge(&mut board, &expected, &given))
    }

    /// Neither the order of the equations counts, nor that of an equation's two sides.
    fn compare_equations(&self, answer: &str, rename: Rename) -> Result<Grade, Text> {
        let moment = &self.writer.moment;
        let mut board = Board::new(self.writer.spelling, Case::Ignored);
        let given = split_equations(answer)
            .ok_or("write each equation as two types with = between them")?;
        let given_sides = board.read_sides(given.as_flattened(), rename)?;
        if given.len() != moment.emitted().len() {
            return Ok(Grade::Wrong(say!(
                "This step emits {}.",
                counted(moment.emitted().len(), "equation")
            )));
        }
        let sides: Vec<_> =
            self.types().into_iter().map(|ty| self.spell(Scheme::Mono(ty), moment.now)).collect();
        let expected =
            board.read_sides(&Vec::from_iter(sides.iter().map(String::as_str)), rename)?;
        let is_same = board.equation_set(&expected).is_same(&board.equation_set(&given_sides));
        let how = match board.relation(&expected, &given_sides) {
            Relation::Same => return Ok(Grade::Right),
            _ if is_same.map_err(|_| "these equations are too much alike to be compared")? => {
                return Ok(Grade::Equivalent);
            }
            Relation::MoreGeneral => "Too general: it has a new variable where a type is known.",
            Relation::MoreSpecific => {
                "Too specific: where the line makes a new variable, nothing is known of it yet."
            }
            Relation::Apart(_) => "That is another equation.",
        };
        Ok(Grade::Wrong(how.into()))
    }

    fn judge(&self, board: &mut Board, expected: &Poly, given: &Poly) -> Grade {
        let wrong = |sentence: &str| Grade::Wrong(sentence.into());
        let name = self.writer.moment.algorithm().name;
        let shapes = [expected, given].map(|poly| board.close(poly.body));
        match (self.topic, board.relation(expected, given), board.relation(&shapes[0], &shapes[1]))
        {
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
                Grade::Wrong(say!("A clash: {} does not belong there.", board.show(yours)))
            }
            (_, _, Relation::Same) => wrong("The right shape, but with other variables."),
            (_, _, Relation::Apart(_)) => wrong("It says more in one place, and less in another."),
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
        let nearest = self.writer.first_variable().0.checked_add(ordinal)?;
        let is_numbered_so =
            |&var: &Var| var.0 - nearest >= self.writer.unnumbered_before(Var(var.0 + 1));
        let var = (nearest..u32::MAX).map(Var).find(is_numbered_so)?;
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
