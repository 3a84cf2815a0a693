//! What a lecture works out on the blackboard: unify, instance and subst.

use super::board::{Board, Poly, Substitution, as_written};
use crate::present::{Text, Unifying, say};
use crate::syntax::Notation;
use crate::types::{Con, Conflict, Equation, Time};

/// The working, and whether there is a solution.
pub struct Working {
    pub lines: Vec<Text>,
    pub is_solved: bool,
}

/// The notation that the user's own types are in.
pub fn notation_of(texts: &[&str]) -> Notation {
    let any = |is_sign: &dyn Fn(char) -> bool| texts.iter().any(|text| text.contains(is_sign));
    match () {
        () if any(&|c| "→×∀".contains(c) || ('α'..='ω').contains(&c)) => Notation::Paper,
        () if any(&|c| c == '*')
            || texts.iter().any(|text| text.contains("list") || text.contains("int")) =>
        {
            Notation::Ocaml
        }
        () if any(&|c| c.is_ascii_uppercase() || c == '[')
            || texts.iter().any(|text| text.contains('(') && text.contains(',')) =>
        {
            Notation::Haskell
        }
        () => Notation::Ocaml,
    }
}

pub fn unify(left: &str, right: &str, notation: Notation) -> Result<Working, Text> {
    let mut board = Board::new(notation);
    let left = board.read_type(left, &as_written)?;
    let right = board.read_type(right, &as_written)?;
    let both = board.types.arrow(left, right);
    let variables = board.types.generics(both);
    let opened = board.open(&variables);
    let equation =
        Equation { left: board.apply(&opened, left), right: board.apply(&opened, right) };
    let outcome = board.types.unify(equation);
    within_limits(&board)?;

    let moves = board.types.retrace(equation, Time(0), board.types.now());
    let words = Unifying { types: &board.types, print: &|ty, time| board.show_at(ty, time) };
    let mut lines: Vec<_> = moves
        .iter()
        .map(|step| {
            say!("{} {}", format!("{:9}", Unifying::name(step)), words.equation(step, step.time))
        })
        .collect();
    let now = board.types.now();
    let bound: Substitution =
        opened.into_iter().filter(|&(_, var)| board.types.resolve(var, now) != var).collect();
    match (outcome, moves.last()) {
        (Err(_), Some(last)) => lines.push(say!("no unifier: {}", words.sentence(last))),
        _ => lines.extend([
            say!("unifier: {}", board.show_substitution(&bound)),
            say!("both become: {}", board.show(equation.left)),
        ]),
    }
    Ok(Working { lines, is_solved: outcome.is_ok() })
}

pub fn instance(general: &str, specific: &str, notation: Notation) -> Result<Working, Text> {
    let mut board = Board::new(notation);
    let general = board.read(general, &as_written)?;
    let specific = board.read(specific, &as_written)?;
    // A variable that is free on the left is not the bound one of the same name on the right.
    let free_on_left = board
        .types
        .generics(general.body)
        .into_iter()
        .filter(|index| !general.bound.contains(index));
    let mut mentioned: Vec<_> = free_on_left.map(|index| board.leaf(index)).collect();
    mentioned.push(specific.body);
    let body = board.types.app(Con::TUPLE, &mentioned);
    board.avoid_capture(&Poly { bound: specific.bound.clone(), body });
    let used = board.types.generics(general.body);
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
pub fn subst(terms: &[&str], notation: Notation) -> Result<Working, Text> {
    let mut board = Board::new(notation);
    let is_substitution = |text: &str| {
        matches!(text.trim(), "id" | "{}" | "[]")
            || text.trim_start().starts_with('{')
            || text.contains(['↦', '=', '/', '|'])
    };
    let (substitutions, target) = match terms {
        [substitutions @ .., last] if !is_substitution(last) => (substitutions, Some(last)),
        _ => (terms, None),
    };
    if substitutions.is_empty() {
        return Err("give a substitution first, such as `{a := int}`".into());
    }
    let mut composed = Substitution::new();
    for text in substitutions {
        let inner = board.read_substitution(text, &as_written)?;
        composed = board.compose(&composed, &inner);
    }
    let mut lines = Vec::new();
    match target {
        None => lines.push(board.show_substitution(&composed)),
        Some(target) => {
            let Poly { bound, body } = board.read(target, &as_written)?;
            let result = Poly { bound, body: board.apply(&composed, body) };
            lines.extend(
                (substitutions.len() > 1)
                    .then(|| say!("composed: {}", board.show_substitution(&composed))),
            );
            lines.extend(board.avoid_capture(&result).into_iter().map(|(old, new)| {
                say!("the bound {} is renamed {}, so that it captures nothing", old, new)
            }));
            lines.push(board.show_poly(&result));
        }
    }
    within_limits(&board)?;
    Ok(Working { lines, is_solved: true })
}

fn within_limits(board: &Board) -> Result<(), Text> {
    if board.types.is_exhausted() {
        Err("the types have outgrown the type size limit".into())
    } else {
        Ok(())
    }
}
