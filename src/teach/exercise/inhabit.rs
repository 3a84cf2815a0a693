//! Finding a term for a type, as a proof is found in intuitionistic logic.
//!
//! The search takes a parameter for each arrow, and then tries each parameter that can end in the
//! goal. It never returns to a goal with the same parameters, so it ends, and finds a term if any exists.

use super::written::MadeTerm;
use crate::syntax::Notation;
use crate::teach::board::Board;
use crate::types::{Con, Ty};

/// The most goals that are tried, and the most that are open at once.
const MOST_GOALS: usize = 20_000;
const DEEPEST: usize = 100;

pub enum Inhabitant {
    Found(String),
    None,
    /// The search was given up, or the type has a constructor that it does not know.
    Unknown,
}

#[derive(PartialEq, Eq)]
enum Proposition {
    Atom(Ty),
    /// A type with a constant, such as `int` or `a list`. A value of it is of no use.
    Given(&'static str),
    Implies(Box<[Self; 2]>),
    And(Box<[Self; 2]>),
}

struct GivenUp;

type Proof = Result<Option<MadeTerm>, GivenUp>;

pub fn inhabit(board: &Board, ty: Ty, notation: Notation) -> Inhabitant {
    let Some(goal) = proposition(board, ty, notation, 0) else { return Inhabitant::Unknown };
    match ProofSearch::default().prove(&goal) {
        Ok(Some(term)) => Inhabitant::Found(term.text(notation)),
        Ok(None) => Inhabitant::None,
        Err(GivenUp) => Inhabitant::Unknown,
    }
}

fn proposition(board: &Board, ty: Ty, notation: Notation, depth: usize) -> Option<Proposition> {
    let Some((con, arguments)) = board.types.head(ty, board.types.now()) else {
        return Some(Proposition::Atom(ty));
    };
    let part = |ty| (depth < DEEPEST).then(|| proposition(board, ty, notation, depth + 1))?;
    Some(match (con, arguments) {
        (Con::ARROW, &[from, to]) => Proposition::Implies(Box::new([part(from)?, part(to)?])),
        (Con::TUPLE, &[left, right]) => Proposition::And(Box::new([part(left)?, part(right)?])),
        (Con::INT, _) => Proposition::Given("0"),
        (Con::BOOL, _) => Proposition::Given("true"),
        (Con::UNIT, _) => Proposition::Given("()"),
        (Con::CHAR, _) => Proposition::Given("'c'"),
        (Con::STRING, _) => Proposition::Given("\"\""),
        (Con::LIST, _) => Proposition::Given("[]"),
        _ if &*board.types.info(con).name == "option" => {
            Proposition::Given(if notation == Notation::Haskell { "Nothing" } else { "None" })
        }
        _ => return None,
    })
}

#[derive(Default)]
struct ProofSearch<'p> {
    /// The parameters in scope, no two of one type.
    parameters: Vec<(usize, &'p Proposition)>,
    /// The open goals, each with the number of parameters that it had.
    goals: Vec<(&'p Proposition, usize)>,
    tried: usize,
}

impl<'p> ProofSearch<'p> {
    fn prove(&mut self, goal: &'p Proposition) -> Proof {
        self.tried += 1;
        if self.tried > MOST_GOALS || self.goals.len() > DEEPEST {
            return Err(GivenUp);
        }
        let state = (goal, self.parameters.len());
        if self.goals.contains(&state) {
            return Ok(None);
        }
        self.goals.push(state);
        let proof = self.introduce(goal);
        self.goals.pop();
        proof
    }

    fn introduce(&mut self, goal: &'p Proposition) -> Proof {
        let known = |wanted| self.parameters.iter().find(|(_, own)| *own == wanted);
        match goal {
            Proposition::Given(constant) => Ok(Some(MadeTerm::Word(constant))),
            _ if let Some(&(variable, _)) = known(goal) => Ok(Some(MadeTerm::Variable(variable))),
            Proposition::Implies(parts) => {
                let (variable, count) = (self.tried, self.parameters.len());
                if known(&parts[0]).is_none() {
                    self.parameters.push((variable, &parts[0]));
                }
                let body = self.prove(&parts[1])?;
                self.parameters.truncate(count);
                Ok(body.map(|body| MadeTerm::Lambda(variable, Box::new(body))))
            }
            Proposition::And(parts) => {
                let Some(left) = self.prove(&parts[0])? else { return Ok(None) };
                Ok(self.prove(&parts[1])?.map(|right| MadeTerm::Pair(Box::new([left, right]))))
            }
            Proposition::Atom(_) => {
                for (variable, own) in self.parameters.clone() {
                    if let Some(term) = self.eliminate(MadeTerm::Variable(variable), own, goal)? {
                        return Ok(Some(term));
                    }
                }
                Ok(None)
            }
        }
    }

    /// Applies `term`, which proves `own`, and takes its parts, until it proves `goal`.
    fn eliminate(&mut self, term: MadeTerm, own: &'p Proposition, goal: &Proposition) -> Proof {
        match own {
            _ if !ends_in(own, goal) => Ok(None),
            Proposition::Implies(parts) => match self.prove(&parts[0])? {
                Some(argument) => self.eliminate(MadeTerm::apply(term, argument), &parts[1], goal),
                None => Ok(None),
            },
            Proposition::And(parts) => {
                let part = |name| MadeTerm::apply(MadeTerm::Word(name), term.clone());
                match self.eliminate(part("fst"), &parts[0], goal)? {
                    None => self.eliminate(part("snd"), &parts[1], goal),
                    found => Ok(found),
                }
            }
            Proposition::Atom(_) | Proposition::Given(_) => Ok(Some(term)),
        }
    }
}

fn ends_in(own: &Proposition, goal: &Proposition) -> bool {
    match own {
        Proposition::Implies(parts) => ends_in(&parts[1], goal),
        Proposition::And(parts) => parts.iter().any(|part| ends_in(part, goal)),
        Proposition::Atom(_) | Proposition::Given(_) => own == goal,
    }
}
