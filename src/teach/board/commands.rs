//! What a lecture works out on the blackboard: unify, instance and subst.

use super::substitutions::{ParsedSubstitution, is_composition, is_joint};
use super::{Board, Case, Poly, Substitution, as_written};
use crate::present::{Spelling, Text, Unifying, say};
use crate::syntax::{bracketed, is_letter, is_system, split_equations};
use crate::types::{BoundVariable, Con, Conflict, Equation, Move, Time, UnifyStep};

/// The most equations that are listed as still to be solved.
const MOST_SHOWN: usize = 12;

/// The working, and whether there is a solution.
pub struct Working {
    pub lines: Vec<Text>,
    pub is_solved: bool,
}

/// `terms` are two types, or any number of lists of equations.
pub fn unify(terms: &[&str], spelling: Spelling, bound: BoundVariable) -> Result<Working, Text> {
    let is_system = terms.iter().any(|term| is_system(term));
    let mut sides = Vec::new();
    match terms {
        _ if is_system => {
            for term in terms {
                let complaint = || {
                    say!(
                        "{} is no list of equations: give each two types and one `=`",
                        Text::code(term)
                    )
                };
                sides.extend(split_equations(term).ok_or_else(complaint)?);
            }
        }
        &[left, right] => sides.push([left, right]),
        _ => return Err("give two types, or equations such as `a = int, b = a -> a`".into()),
    }
    let mut board = Board::new(spelling, Case::Kept);
    board.types.bound_variable = bound;
    let doubtful = sides.iter().flatten().find_map(|side| board.doubtful_name(side));
    let equations = board.read_equations(&sides)?;
    let mut lines = Vec::new();
    // The first is on top.
    let mut left: Vec<_> = equations.iter().rev().copied().collect();
    for &equation in &equations {
        let start = board.types.now();
        let outcome = board.types.unify(equation);
        within_limits(&board)?;
        let words = Unifying { types: &board.types, print: &|ty, time| board.show_at(ty, time) };
        let moves = board.types.retrace(equation, start, board.types.now());
        for step in &moves {
            lines.push(say!(
                "{} {}",
                format!("{:9}", Unifying::name(step)),
                words.equation(step, step.time)
            ));
            let time = make_move(&board, step, &mut left);
            lines.extend(
                (is_system && !left.is_empty()).then(|| still_to_solve(&board, &left, time)),
            );
        }
        if let (Err(_), Some(last)) = (outcome, moves.last()) {
            lines.push(say!("no unifier: {}", words.sentence(last)));
            lines.extend(doubtful.and_then(|(name, arity)| constructor_note(&name, arity)));
            return Ok(Working { lines, is_solved: false });
        }
    }
    lines.push(say!("unifier: {}", board.show_unifier()));
    lines.extend((!is_system).then(|| say!("both become: {}", board.show(equations[0].left))));
    Ok(Working { lines, is_solved: true })
}

/// What to say of a constructor that may have been meant as a variable.
fn constructor_note(name: &str, arity: usize) -> Option<Text> {
    let why = match arity {
        0 => say!("as a variable, it is written {}", Text::code(&format!("?{name}"))),
        _ if is_letter(name) => "a variable takes no arguments".into(),
        _ => return None,
    };
    Some(say!("note: {} is read as a constructor; {}", Text::code(name), why))
}

/// Replaces the top one of the equations that are `left` as `step` does, and returns the time after
/// that.
fn make_move(board: &Board, step: &UnifyStep, left: &mut Vec<Equation>) -> Time {
    left.pop();
    let arguments =
        |ty| board.types.head(ty, step.time).map_or(&[][..], |(_, arguments)| arguments);
    let Equation { left: one, right: other } = step.equation;
    match step.action {
        Move::Decompose => {
            let pairs = arguments(one).iter().zip(arguments(other)).rev();
            left.extend(pairs.map(|(&left, &right)| Equation { left, right }));
        }
        Move::Orient => left.push(Equation { left: other, right: one }),
        Move::Fail(_) => left.clear(),
        Move::Bind(..) => return Time(step.time.0 + 1),
        Move::Delete => {}
    }
    step.time
}

fn still_to_solve(board: &Board, left: &[Equation], time: Time) -> Text {
    let show = |equation: &Equation| {
        say!("{} = {}", board.show_at(equation.left, time), board.show_at(equation.right, time))
    };
    let shown = left.iter().rev().take(MOST_SHOWN).map(show);
    let more = (left.len() > MOST_SHOWN).then(|| say!("and {} more", left.len() - MOST_SHOWN));
    say!("          left to solve: {}", Text::join(shown.chain(more), ", "))
}

pub fn instance(general: &str, specific: &str, spelling: Spelling) -> Result<Working, Text> {
    let mut board = Board::new(spelling, Case::Kept);
    let general = board.read(general, &as_written)?;
    let specific = board.read(specific, &as_written)?;
    // A variable that is free on the left is not the bound one of the same name on the right.
    let free_on_left =
        board.mentioned(general.body).into_iter().filter(|index| !general.bound.contains(index));
    let mut mentioned: Vec<_> = free_on_left.map(|index| board.leaf(index)).collect();
    mentioned.push(specific.body);
    let body = board.types.app(Con::TUPLE, &mentioned);
    board.avoid_capture(&Poly { bound: specific.bound.clone(), body });
    let used = board.mentioned(general.body);
    let claim = say!("{}  ⊑  {}", board.show_poly(&general), board.show_poly(&specific));
    let outcome = board.instance(&general, &specific);
    within_limits(&board)?;
    let lines = match &outcome {
        Ok(witness) => {
            let witness: Substitution =
                witness.iter().copied().filter(|(index, _)| used.contains(index)).collect();
            vec![say!("yes: {}", claim), say!("by {}", board.show_substitution(&witness))]
        }
        Err(conflict) => {
            vec![say!("no, it does not hold that {}", claim), obstacle(&board, *conflict)]
        }
    };
    Ok(Working { lines, is_solved: outcome.is_ok() })
}

fn obstacle(board: &Board, conflict: Conflict) -> Text {
    let (left, right) = match conflict {
        Conflict::Clash(left, right) => (left, right),
        Conflict::Occurs(var, ty) => (board.types.node_of(var), ty),
    };
    let is_fixed = |ty| board.types.head(ty, board.types.now()).is_none();
    let why = if is_fixed(left) || is_fixed(right) {
        ", and only the variables that the first scheme quantifies may be replaced"
    } else {
        ""
    };
    say!("{} would have to become {}{}", board.show(left), board.show(right), why)
}

/// `terms` are substitutions, and last perhaps a type or a scheme. The rightmost acts first.
pub fn subst(terms: &[&str], spelling: Spelling) -> Result<Working, Text> {
    let mut board = Board::new(spelling, Case::Kept);
    let is_substitution = |text: &str| {
        matches!(text.trim(), "id" | "{}" | "[]")
            || text.trim_start().starts_with('{')
            || text.contains(['↦', '⇨', '=', '/', '|', '←'])
    };
    let applied = if let [only] = terms { application(only) } else { None };
    let terms = applied.as_ref().map_or(terms, |terms| terms);
    let (substitutions, target) = match terms {
        [substitutions @ .., last]
            if !is_substitution(last) || !substitutions.is_empty() && is_equation(last) =>
        {
            (substitutions, Some(last))
        }
        _ => (terms, None),
    };
    if substitutions.is_empty() {
        return Err("give a substitution first, such as `{a := int}`".into());
    }
    let enclosed = |text: &&str| match text.trim() {
        text if is_joint(text) || text.starts_with(['{', '[']) && text.ends_with(['}', ']']) => {
            text.to_owned()
        }
        text => format!("{{{text}}}"),
    };
    let all = substitutions.iter().map(enclosed).collect::<Vec<_>>().join(" ");
    let ParsedSubstitution { substitution: composed, notes } =
        board.read_substitution(&all, &as_written)?;
    let is_composite = bracketed(&all) != Some(all.len());
    let mut lines = Vec::new();
    match target {
        None => lines.push(board.show_substitution(&composed)),
        Some(target)
            if let Some(equations) = split_equations(target).filter(|_| is_system(target)) =>
        {
            let mut side = |text| -> Result<Text, Text> {
                let ty = board.read_type(text, &as_written)?;
                let result = board.apply(&composed, ty);
                Ok(board.show(result))
            };
            for [left, right] in equations {
                lines.push(say!("{} = {}", side(left)?, side(right)?));
            }
        }
        Some(target) => {
            let Poly { bound, body } = board.read(target, &as_written)?;
            let result = Poly { bound, body: board.apply(&composed, body) };
            lines.extend(
                is_composite.then(|| say!("composed: {}", board.show_substitution(&composed))),
            );
            lines.extend(board.avoid_capture(&result).into_iter().map(|(old, new)| {
                say!("the bound {} is renamed {}, so that it captures nothing", old, new)
            }));
            lines.push(board.show_poly(&result));
        }
    }
    within_limits(&board)?;
    lines.extend(notes.into_iter().map(|note| say!("note: {}", note)));
    Ok(Working { lines, is_solved: true })
}

/// Whether `text` has an equation that cannot be a binding, since no lone variable is on its left.
fn is_equation(text: &str) -> bool {
    let is_variable = |side: &str| {
        is_letter(side.trim().trim_start_matches(['\'', '?']))
            || side.trim().starts_with('\'') && !side.trim().contains(' ')
    };
    let equations = split_equations(text).filter(|_| !text.contains([':', '↦', '/']));
    equations.is_some_and(|all| all.iter().any(|[left, _]| !is_variable(left)))
}

/// The substitution and the type of `[int/α](α → β)` or of `(α → β)[int/α]`.
fn application(text: &str) -> Option<[&str; 2]> {
    let text = text.trim();
    let is_type = |text: &str| {
        !text.trim().is_empty() && !text.contains(['↦', '⇨', '=', '/', '|', '←', ']', '}'])
    };
    let prefix = bracketed(text).map(|end| text.split_at(end)).map(|(first, rest)| [first, rest]);
    let postfix = text
        .match_indices(['[', '{'])
        .take(MOST_SHOWN)
        .map(|(start, _)| [&text[start..], &text[..start]]);
    let mut readings = prefix.into_iter().chain(postfix);
    readings.find(|[substitution, ty]| is_type(ty) && is_composition(substitution))
}

fn within_limits(board: &Board) -> Result<(), Text> {
    if board.types.is_exhausted() {
        Err("the types have outgrown the type size limit".into())
    } else {
        Ok(())
    }
}
