//! The question of a system's unifier.

use super::marking::{Assessment, Claim};
use super::reading::{meant, unknown};
use super::task::{FAIL, Task};
use super::words::AnswerVerdict;
use crate::present::{Text, say};
use crate::syntax::{is_letter, split_equations};
use crate::teach::board::relation::Relation;
use crate::teach::board::substitutions::{ParsedSubstitution, has_several_factors};
use crate::teach::board::typed::with_plain_types;
use crate::teach::board::{Board, Substitution, as_written};
use crate::trace::Trace;
use crate::types::{Con, Equation, Time, Ty, Var};

/// A system on the board, with its variables as constants.
struct WrittenSystem {
    board: Board,
    equations: Vec<[Ty; 2]>,
    variables: Vec<usize>,
    /// By variable, what U makes of it, if the system has a unifier.
    solved: Option<Vec<Ty>>,
}

impl WrittenSystem {
    fn new(task: &Task, trace: &Trace) -> Result<Self, Text> {
        let mut board = task.board();
        board.types.bound_variable = trace.types().bound_variable;
        let mut equations = Vec::new();
        for [left, right] in split_equations(&task.question).unwrap_or_default() {
            equations
                .push([board.read_type(left, &as_written)?, board.read_type(right, &as_written)?]);
        }
        let all = board.types.app(Con::TUPLE, equations.as_flattened());
        let variables = board.mentioned(all);
        let opened = board.open(&variables);
        let is_solved = equations.iter().all(|sides| {
            let [left, right] = sides.map(|side| board.apply(&opened, side));
            board.types.unify(Equation { left, right }).is_ok()
        });
        let types = board.types.clone();
        let copy = |&(_, ty): &(usize, Ty)| board.copy(&types, ty, types.now(), &[]);
        let solved = is_solved.then(|| opened.iter().map(copy).collect()).transpose()?;
        Ok(Self { board, equations, variables, solved })
    }

    /// The first equation whose sides `substitution` leaves different, and those sides.
    fn unsolved(&mut self, substitution: &Substitution) -> Option<(usize, [Ty; 2])> {
        self.equations.iter().enumerate().find_map(|(index, sides)| {
            let [left, right] = sides.map(|side| self.board.apply(substitution, side));
            (!self.board.are_equal(left, right)).then_some((index, [left, right]))
        })
    }

    /// Whether it solves the system once it has been applied to itself often enough.
    fn solves_in_the_end(&mut self, substitution: &Substitution) -> bool {
        let mut closed = substitution.clone();
        // Each round doubles the number of times that it has been applied.
        for _ in 0..=substitution.len().max(1).ilog2() {
            closed = self.board.compose(&closed, &closed);
        }
        self.solved.is_some()
            && self.unsolved(&closed).is_none()
            && !self.board.types.is_exhausted()
    }

    /// The first step that makes a binding which `substitution` does not keep, or else that fails.
    fn contradiction(&mut self, trace: &Trace, substitution: &Substitution) -> Option<usize> {
        let types = trace.types();
        let named = Vec::from_iter((0..).map(Var).take_while(|&it| types.given_name(it).is_some()));
        let mut is_broken = |time: Time| {
            let var = types.bound_at(time);
            let sides = [types.node_of(var), types.binding(var)?.1].map(|ty| {
                let copy = self.board.copy(types, ty, time, &named).ok()?;
                Some(self.board.apply(substitution, copy))
            });
            Some(!self.board.are_equal(sides[0]?, sides[1]?))
        };
        let mut moments = trace.moments();
        let breaking =
            moments.find(|it| (it.before.0..it.now.0).any(|at| is_broken(Time(at)) == Some(true)));
        breaking.or(trace.failing()).map(|moment| moment.step)
    }

    fn equation(&self, [left, right]: [Ty; 2]) -> Text {
        Text::code(&format!("{} = {}", self.board.show(left), self.board.show(right)))
    }

    /// A name in the answer that is neither a variable nor a constructor of the system.
    fn stranger(&self, text: &str) -> Option<Box<str>> {
        let words = text.split(|c: char| !c.is_alphanumeric() && !"_'?".contains(c));
        let mut words = words.filter(|&word| !is_letter(word) && word != "id");
        words.find_map(|word| Some(self.board.doubtful_name(word)?.0))
    }
}

pub fn key(task: &Task, trace: &Trace) -> Result<String, Text> {
    let system = WrittenSystem::new(task, trace)?;
    Ok(if system.solved.is_some() { system.board.show_unifier().to_string() } else { FAIL.into() })
}

pub fn mark(task: &Task, trace: &Trace, claim: Claim) -> Result<Assessment, Text> {
    let mut system = WrittenSystem::new(task, trace)?;
    let answer = match (claim, &system.solved) {
        (Claim::Fail, None) => return Ok(Assessment::right()),
        (Claim::Fail, Some(_)) => {
            return Ok(Assessment::wrong(
                "There is a unifier. A variable may be bound to any type that does not contain it.",
            ));
        }
        (Claim::Answer(answer), _) => with_plain_types(answer),
    };
    let answer = without_name(&answer);
    if let Some(name) = system.stranger(answer) {
        return Err(unknown(&name));
    }
    let names: Vec<_> =
        system.variables.iter().map(|&it| system.board.name(it).to_string()).collect();
    let rename = |name: &str| meant(name, &names).cloned().or_else(|| as_written(name));
    let ParsedSubstitution { substitution, notes } =
        system.board.read_substitution(answer, &rename)?;
    if let Some(&(index, _)) = substitution.iter().find(|(it, _)| !system.variables.contains(it)) {
        return Err(say!(
            "it binds {}, which is no variable of the equations",
            Text::code(&system.board.name(index).to_string())
        ));
    }
    let is_composed = has_several_factors(answer);
    if answer.contains(';')
        && !is_composed
        && system.unsolved(&substitution).is_some()
        && system.solves_in_the_end(&substitution)
    {
        return Err("it is a unifier only if `;` means that one binding acts after another".into());
    }
    let slip = match is_composed {
        true => " Its bindings are the right ones, so check the order in which they act.",
        false => {
            " Its bindings act all at once, so apply them to each other until no bound variable is \
            left in their types."
        }
    };
    let mut assessment = judge(&mut system, trace, &substitution, slip)?;
    if assessment.verdict != AnswerVerdict::Right {
        notes.into_iter().for_each(|note| assessment.feedback.push(say!(" {}.", note)));
    }
    Ok(assessment)
}

/// `slip` is what to say of a substitution that only needs to be applied to itself.
fn judge(
    system: &mut WrittenSystem,
    trace: &Trace,
    substitution: &Substitution,
    slip: &'static str,
) -> Result<Assessment, Text> {
    let unsolved = system.unsolved(substitution);
    if system.board.types.is_exhausted() {
        return Err("its types outgrow the type size limit".into());
    }
    if let Some((index, sides)) = unsolved {
        let (before, after) = (system.equation(system.equations[index]), system.equation(sides));
        let mut feedback = say!("It leaves {} unsolved: that becomes {}.", before, after);
        if system.solves_in_the_end(substitution) {
            feedback.push(slip);
        }
        let step = system.contradiction(trace, substitution);
        return Ok(Assessment::wrong(feedback).at(step));
    }
    let WrittenSystem { board, variables, solved, .. } = system;
    let solved = solved.as_deref().unwrap_or_default();
    let given: Vec<_> =
        variables.iter().map(|&it| board.apply(substitution, board.leaf(it))).collect();
    let mut are_alike = |places: &[usize]| {
        let [expected, given] = [solved, &given].map(|all| {
            let body =
                board.types.app(Con::TUPLE, &Vec::from_iter(places.iter().map(|&it| all[it])));
            board.close(body)
        });
        matches!(board.relation(&expected, &given), Relation::Same)
    };
    let places = Vec::from_iter(0..solved.len());
    if are_alike(&places) {
        return Ok(Assessment::right());
    }
    let alone = places.iter().copied().find(|&place| !are_alike(&[place]));
    let place = alone.or_else(|| places.iter().copied().find(|&end| !are_alike(&places[..=end])));
    let name = Text::code(&board.name(variables[place.unwrap_or_default()]).to_string());
    let template =
        "Too specific: it solves the equations, but says more about {} than they demand.";
    Ok(Assessment::new(AnswerVerdict::TooSpecific, say!(template, name)))
}

/// The substitution of `σ = { … }` or `mgu: [ … ]`.
fn without_name(answer: &str) -> &str {
    const NAMES: [&str; 7] = ["σ", "θ", "sigma", "S", "mgu", "MGU", "unifier"];
    let after = |name: &&str| answer.strip_prefix(name)?.trim_start().strip_prefix(['=', ':']);
    let is_whole = |rest: &&str| {
        rest.starts_with('{') || rest.starts_with('[') && rest.contains(['↦', '⇨', '/', '='])
    };
    NAMES.iter().filter_map(after).map(str::trim_start).find(is_whole).unwrap_or(answer)
}
