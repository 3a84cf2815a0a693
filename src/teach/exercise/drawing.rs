//! Terms and systems that are drawn by chance. Most are no good as exercises.

use super::words::ExerciseTopic;
use super::written::MadeTerm;

/// SplitMix64. It is spelt out, since a seed must give the same sheet whatever a crate does later.
pub struct Chance(u64);

impl Chance {
    pub fn new(seed: &str) -> Self {
        seed.bytes().fold(Self(0), |chance, byte| Self(Self(chance.0 ^ u64::from(byte)).next()))
    }

    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ (mixed >> 31)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.next() % bound.max(1) as u64) as usize
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|end| items.swap(end, self.below(end + 1)));
    }
}

#[derive(Clone, Copy)]
enum Combination {
    Apply,
    /// An application whose argument is a λ.
    ApplyToLambda,
    Pair,
    Project,
    Plus,
    If,
}

struct TermDrawer<'c> {
    chance: &'c mut Chance,
    topic: ExerciseTopic,
    scope: Vec<usize>,
    made: usize,
}

/// A closed term with `size` applications, pairs, sums and conditionals.
pub fn term(chance: &mut Chance, topic: ExerciseTopic, size: usize) -> MadeTerm {
    let parameters = match topic {
        ExerciseTopic::Let => chance.below(3),
        _ => 1 + size / 4 + chance.below(size.min(3)),
    };
    TermDrawer { chance, topic, scope: Vec::new(), made: 0 }.function(parameters.min(4), size)
}

impl TermDrawer<'_> {
    fn function(&mut self, parameters: usize, size: usize) -> MadeTerm {
        match (parameters, self.topic) {
            (0, ExerciseTopic::Let) => self.with_let(size),
            (0, _) => self.body(size),
            _ => self.lambda(|drawer| drawer.function(parameters - 1, size)),
        }
    }

    fn bind(&mut self, body: impl FnOnce(&mut Self) -> MadeTerm) -> (usize, MadeTerm) {
        let variable = self.made;
        self.made += 1;
        self.scope.push(variable);
        let body = body(self);
        self.scope.pop();
        (variable, body)
    }

    fn lambda(&mut self, body: impl FnOnce(&mut Self) -> MadeTerm) -> MadeTerm {
        let (variable, body) = self.bind(body);
        MadeTerm::Lambda(variable, Box::new(body))
    }

    fn with_let(&mut self, size: usize) -> MadeTerm {
        let own = self.chance.below(size.min(4) - 1);
        let definition = self.lambda(|drawer| match drawer.chance.below(4) {
            0 => drawer.lambda(|drawer| drawer.body(own)),
            _ => drawer.body(own),
        });
        let (variable, body) = self.bind(|drawer| drawer.body(size + 1 - own.max(1)));
        MadeTerm::Let(variable, Box::new([definition, body]))
    }

    fn variable(&mut self) -> MadeTerm {
        MadeTerm::Variable(self.chance.pick(&self.scope))
    }

    /// A term that may be one of `constants`, if the topic has any.
    fn operand(&mut self, size: usize, constants: &[&'static str]) -> MadeTerm {
        use ExerciseTopic::{Constants, Let, NoType};
        let has_constants = matches!(self.topic, Constants | Let | NoType);
        match size == 0 && has_constants && self.chance.below(3) == 0 {
            true => MadeTerm::Word(self.chance.pick(constants)),
            false => self.body(size),
        }
    }

    /// A variable, or one that is applied to arguments.
    fn callee(&mut self, size: usize) -> MadeTerm {
        if size == 0 {
            return self.variable();
        }
        let left = self.chance.below(size) / 2;
        MadeTerm::apply(self.callee(left), self.operand(size - 1 - left, &["1", "true"]))
    }

    fn body(&mut self, size: usize) -> MadeTerm {
        use Combination::{Apply, ApplyToLambda, If, Pair, Plus, Project};
        let Some(rest) = size.checked_sub(1) else { return self.variable() };
        let combinations: &[_] = match self.topic {
            ExerciseTopic::HigherOrder => &[Apply, Apply, Apply, Apply, ApplyToLambda],
            ExerciseTopic::Pairs => &[Apply, Apply, Pair, Project],
            ExerciseTopic::Constants | ExerciseTopic::NoType => &[Apply, Apply, Plus, If],
            ExerciseTopic::Let | ExerciseTopic::OccursCheck => &[Apply, Apply, Pair],
        };
        let left = self.chance.below(size);
        let right = rest - left;
        match self.chance.pick(combinations) {
            Apply => self.callee(size),
            ApplyToLambda => {
                MadeTerm::apply(self.callee(left / 2), self.lambda(|it| it.body(rest - left / 2)))
            }
            Pair => MadeTerm::Pair(Box::new([self.body(left), self.body(right)])),
            Project => MadeTerm::apply(
                MadeTerm::Word(self.chance.pick(&["fst", "snd"])),
                self.callee(rest),
            ),
            Plus => MadeTerm::Plus(Box::new([self.callee(left), self.operand(right, &["1"])])),
            If => {
                let middle = self.chance.below(right + 1);
                let (condition, then) = (self.callee(left), self.body(middle));
                MadeTerm::If(Box::new([
                    condition,
                    then,
                    self.operand(right - middle, &["0", "true"]),
                ]))
            }
        }
    }
}

/// In OCaml's notation, with `size` constructors that have arguments.
pub fn system(chance: &mut Chance, topic: ExerciseTopic, size: usize) -> String {
    let count = 2 + size / 4;
    let mut sizes = vec![0; 2 * count];
    (0..size).for_each(|_| sizes[chance.below(2 * count)] += 1);
    let variables = &["a", "b", "c", "d", "e"][..(count + 1 + size % 2).min(5)];
    let sides: Vec<_> = sizes.iter().map(|&size| side(chance, topic, variables, size)).collect();
    sides.chunks(2).map(|pair| pair.join(" = ")).collect::<Vec<_>>().join(", ")
}

fn side(chance: &mut Chance, topic: ExerciseTopic, variables: &[&str], size: usize) -> String {
    let has_constants = matches!(topic, ExerciseTopic::Constants | ExerciseTopic::NoType);
    if size == 0 {
        let is_constant = has_constants && chance.below(4) == 0;
        return chance.pick(if is_constant { &["int", "bool"] } else { variables }).into();
    }
    let sign = if topic == ExerciseTopic::Pairs { chance.pick(&["*", "*", "->"]) } else { "->" };
    let left = chance.below(size);
    let [left, right] = [left, size - 1 - left].map(|size| side(chance, topic, variables, size));
    format!("({left} {sign} {right})")
}
