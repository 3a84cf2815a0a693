//! Comparing sets of equations up to the names of their variables.
//!
//! That is as hard as telling whether two graphs are the same, so the search is bounded by work.

use rustc_hash::FxHashMap;

use super::{Board, Poly, Rename};
use crate::present::{Text, say};
use crate::types::{Con, Shape, Ty};

pub const MOST_EQUATIONS: usize = 100;
/// How many symbols a search may compare.
const MOST_WORK: usize = 2_000_000;
/// The most equations that may be left without a partner, beyond those that must be.
const MOST_UNPAIRED: usize = 4;

/// A type is a list of these, with each constructor before its arguments.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum TypeSymbol {
    Constructor(Con, usize),
    Fixed(usize),
    Renamable(usize),
}

type Sides = [Vec<TypeSymbol>; 2];

/// Neither the order of the equations counts, nor that of two sides, nor a repetition.
pub struct EquationSet {
    /// Each with its place in the list that it was made from.
    equations: Vec<(usize, Sides)>,
}

/// The search has been given up.
pub struct TooMuchWork;

/// What is left when as many equations as possible have a partner, by their places in the lists.
pub struct Unpaired {
    pub missing: Vec<usize>,
    pub extra: Vec<usize>,
}

impl Board {
    /// Reads them as one type, so that a new variable is the same one in all of them.
    pub fn read_sides(&mut self, sides: &[&str], rename: Rename) -> Result<Poly, Text> {
        if sides.len() > 2 * MOST_EQUATIONS {
            return Err(say!("this is past the limit of {} equations", MOST_EQUATIONS));
        }
        for side in sides {
            self.read(side, rename)?;
        }
        let chain: String = sides.iter().map(|side| format!("({side}) -> ")).collect();
        let Poly { bound, body } = self.read(&(chain + "unit"), rename)?;
        let (mut types, mut rest) = (Vec::new(), body);
        while let Shape::App(Con::ARROW, &[side, more]) = self.types.shape(rest) {
            types.push(side);
            rest = more;
        }
        Ok(Poly { bound, body: self.types.app(Con::TUPLE, &types) })
    }

    /// `sides` is a tuple of the left and the right side of each. Its bound variables may be renamed.
    pub fn equation_set(&self, sides: &Poly) -> EquationSet {
        let mut equations: Vec<(usize, Sides)> = Vec::new();
        for (place, pair) in self.types.arguments(sides.body).chunks_exact(2).enumerate() {
            let mut equation = [pair[0], pair[1]].map(|ty| self.symbols(ty, &sides.bound));
            equation.sort();
            if equations.iter().all(|(_, earlier)| *earlier != equation) {
                equations.push((place, equation));
            }
        }
        EquationSet { equations }
    }

    fn symbols(&self, ty: Ty, renamable: &[usize]) -> Vec<TypeSymbol> {
        let mut symbols = Vec::new();
        let mut pending = vec![ty];
        while let Some(ty) = pending.pop() {
            if let Some((con, arguments)) = self.types.head(ty, self.types.now()) {
                symbols.push(TypeSymbol::Constructor(con, arguments.len()));
                pending.extend(arguments.iter().rev());
            } else if let Some(index) = self.index_of(ty) {
                symbols.push(match renamable.contains(&index) {
                    true => TypeSymbol::Renamable(index),
                    false => TypeSymbol::Fixed(index),
                });
            }
        }
        symbols
    }
}

impl EquationSet {
    /// Whether renaming its variables, one for one, can make it `other`.
    pub fn is_same(&self, other: &Self) -> Result<bool, TooMuchWork> {
        if self.outline() != other.outline() {
            return Ok(false);
        }
        Pairing::new(self, other).pair(0, 0)
    }

    /// Nothing, if the two have little in common or the search is given up.
    pub fn unpaired(&self, given: &Self) -> Option<Unpaired> {
        let mut pairing = Pairing::new(self, given);
        let least = self.equations.len().saturating_sub(given.equations.len());
        for spare in least..=least + MOST_UNPAIRED {
            if pairing.pair(0, spare).ok()? {
                return Some(pairing.unpaired());
            }
        }
        None
    }

    /// What no renaming changes: the equations, with each variable's number of uses in its place.
    fn outline(&self) -> Vec<Sides> {
        let mut uses = FxHashMap::<usize, usize>::default();
        for variable in self.equations.iter().flat_map(|(_, sides)| variables(sides)) {
            *uses.entry(variable).or_default() += 1;
        }
        let blind = |symbol: &TypeSymbol| match symbol {
            TypeSymbol::Renamable(variable) => TypeSymbol::Renamable(uses[variable]),
            _ => *symbol,
        };
        let outline = |(_, sides): &(usize, Sides)| {
            let mut sides: Sides = sides.each_ref().map(|side| side.iter().map(blind).collect());
            sides.sort();
            sides
        };
        let mut outlines: Vec<_> = self.equations.iter().map(outline).collect();
        outlines.sort();
        outlines
    }

    /// Each shares as many variables as it can with those before it, which leaves it few partners.
    fn in_search_order(&self) -> Vec<&(usize, Sides)> {
        let mut rest: Vec<_> = self.equations.iter().rev().collect();
        let mut ordered = Vec::new();
        let mut seen = Vec::new();
        let weight = |sides: &Sides, seen: &[usize]| {
            (variables(sides).filter(|it| seen.contains(it)).count(), variables(sides).count())
        };
        while let Some(next) = (0..rest.len()).max_by_key(|&index| weight(&rest[index].1, &seen)) {
            let equation = rest.remove(next);
            seen.extend(variables(&equation.1));
            ordered.push(equation);
        }
        ordered
    }
}

fn variables(sides: &Sides) -> impl Iterator<Item = usize> {
    sides.iter().flatten().filter_map(|symbol| match symbol {
        TypeSymbol::Renamable(variable) => Some(*variable),
        _ => None,
    })
}

/// A search, by backtracking, for a given equation to go with each expected one.
struct Pairing<'s> {
    expected: Vec<&'s (usize, Sides)>,
    given: &'s [(usize, Sides)],
    /// For each expected equation so far, the index of its partner.
    partners: Vec<Option<usize>>,
    /// An expected variable, and the given one that it is.
    renaming: Vec<(usize, usize)>,
    work: usize,
}

impl<'s> Pairing<'s> {
    fn new(expected: &'s EquationSet, given: &'s EquationSet) -> Self {
        Self {
            expected: expected.in_search_order(),
            given: &given.equations,
            partners: Vec::new(),
            renaming: Vec::new(),
            work: 0,
        }
    }

    /// Pairs the expected equations from `next` on, but for `spare` of them.
    fn pair(&mut self, next: usize, spare: usize) -> Result<bool, TooMuchWork> {
        let Some((_, [left, right])) = self.expected.get(next).copied() else { return Ok(true) };
        for (index, (_, [one, other])) in self.given.iter().enumerate() {
            if self.partners.contains(&Some(index)) {
                continue;
            }
            for [one, other] in [[one, other], [other, one]] {
                self.work += left.len() + right.len();
                if self.work > MOST_WORK {
                    return Err(TooMuchWork);
                }
                let known = self.renaming.len();
                let fits = self.rename(left, one) && self.rename(right, other);
                if fits && self.go_on(Some(index), spare)? {
                    return Ok(true);
                }
                self.renaming.truncate(known);
            }
        }
        Ok(spare > 0 && self.go_on(None, spare - 1)?)
    }

    fn go_on(&mut self, partner: Option<usize>, spare: usize) -> Result<bool, TooMuchWork> {
        self.partners.push(partner);
        let is_found = self.pair(self.partners.len(), spare)?;
        if !is_found {
            self.partners.pop();
        }
        Ok(is_found)
    }

    /// Extends the renaming so that it makes one type the other, if it can.
    fn rename(&mut self, expected: &[TypeSymbol], given: &[TypeSymbol]) -> bool {
        let mut fits = |symbols: (&TypeSymbol, &TypeSymbol)| {
            let (&TypeSymbol::Renamable(from), &TypeSymbol::Renamable(to)) = symbols else {
                return symbols.0 == symbols.1;
            };
            let known = self.renaming.iter().copied().find(|pair| pair.0 == from || pair.1 == to);
            self.renaming.extend(known.is_none().then_some((from, to)));
            known.is_none_or(|pair| pair == (from, to))
        };
        expected.len() == given.len() && expected.iter().zip(given).all(&mut fits)
    }

    fn unpaired(&self) -> Unpaired {
        let alone = self.expected.iter().zip(&self.partners).filter(|(_, it)| it.is_none());
        let mut missing: Vec<_> = alone.map(|((place, _), _)| *place).collect();
        missing.sort();
        let extra = (0..self.given.len()).filter(|&index| !self.partners.contains(&Some(index)));
        Unpaired { missing, extra: extra.map(|index| self.given[index].0).collect() }
    }
}
