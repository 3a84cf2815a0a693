//! The one unifier. It solves equations for inference, and retraces them for whoever steps in.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::arena::{BoundVariable, Shape, Time, Ty, Types, Var};
use super::constructor::{Con, ConKind};

/// The two arguments of a call of U.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Equation {
    pub left: Ty,
    pub right: Ty,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conflict {
    /// Two different constructors, or a rigid variable and another type, left and right.
    Clash(Ty, Ty),
    Occurs(Var, Ty),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Delete,
    Decompose,
    Orient,
    Bind(Var, Ty),
    Fail(Conflict),
}

/// One move on one equation.
#[derive(Clone, Copy, Debug)]
pub struct UnifyStep {
    pub equation: Equation,
    pub action: Move,
    /// The substitution before the move.
    pub time: Time,
    /// The step that produced this equation.
    pub parent: Option<usize>,
}

/// Pairs of nodes are remembered only after this many moves: small calls need no hashing.
const SMALL: usize = 32;

/// Where the unifier keeps its substitution.
trait Store {
    fn types(&self) -> &Types;
    fn resolve(&mut self, ty: Ty) -> Ty;
    /// Returns what it is bound to, which may be `ty` under another spelling.
    fn bind(&mut self, var: Var, ty: Ty) -> Option<Ty>;
    fn note(&mut self, equation: Equation, action: Move, parent: Option<usize>);
    /// Two types fit, and at least one of them is an alias.
    fn note_alias(&mut self, _left: Ty, _right: Ty) {}
    fn time(&self) -> Time;
    /// `ty` without its last `count` arguments.
    fn prefix(&mut self, ty: Ty, count: usize) -> Option<Ty>;

    #[inline(always)]
    fn expand(&mut self, mut ty: Ty) -> Ty {
        while let Some(expansion) = self.types().unfolding(ty, self.time()) {
            ty = self.resolve(expansion);
        }
        ty
    }
}

/// The equations between the parts, if a side applies a variable: `m a = Either e b` has `m = Either e`
/// and `a = b`.
#[cold]
fn split(store: &mut impl Store, sides: [Ty; 2]) -> Option<Vec<Equation>> {
    let applied = |side| match store.types().shape(side) {
        Shape::App(Con::APPLY, arguments) => Some(arguments.len() - 1),
        _ => None,
    };
    let count = sides.into_iter().filter_map(applied).min()?;
    let [left, right] = sides.map(|side| {
        let prefix = store.prefix(side, count)?;
        let arguments = store.types().arguments(side);
        Some([&[prefix], &arguments[arguments.len() - count..]].concat())
    });
    Some(left?.into_iter().zip(right?).map(|(left, right)| Equation { left, right }).collect())
}

fn solve(store: &mut impl Store, equation: Equation) -> Result<(), Conflict> {
    let mut next = Some((equation, None));
    let mut pending = SmallVec::<[_; 8]>::new();
    let mut decomposed = FxHashSet::default();
    let mut moves = 0;
    let mut is_turned = false;
    while let Some((equation, parent)) = next.take().or_else(|| pending.pop()) {
        let named_right = store.resolve(equation.right);
        let named_left = store.resolve(equation.left);
        let left = store.expand(named_left);
        let right = store.expand(named_right);
        let is_rigid = |var| store.types().is_rigid(var);
        let prefers = |right, left| match store.types().bound_variable {
            BoundVariable::Newer => left < right,
            BoundVariable::Left => false,
            BoundVariable::Right => !is_turned,
        };
        let action = match (store.types().shape(left), store.types().shape(right)) {
            _ if left == right => Move::Delete,
            _ if store.types().keeps_apart(left, right) => Move::Fail(Conflict::Clash(left, right)),
            (Shape::Var(var), Shape::App(Con::UNKNOWN, _)) if is_rigid(var) => Move::Delete,
            (Shape::Var(a), Shape::Var(b)) if is_rigid(a) || prefers(b, a) && !is_rigid(b) => {
                Move::Orient
            }
            (Shape::Var(var), _) => match store.bind(var, named_right) {
                Some(ty) => Move::Bind(var, ty),
                None => Move::Fail(Conflict::Occurs(var, named_right)),
            },
            (_, Shape::Var(_)) => Move::Orient,
            (Shape::App(Con::UNKNOWN, _), _) | (_, Shape::App(Con::UNKNOWN, _)) => Move::Delete,
            (Shape::App(Con::APPLY, _), _) | (_, Shape::App(Con::APPLY, _)) => {
                match split(store, [left, right]) {
                    Some(_) if moves > SMALL && !decomposed.insert((left, right)) => Move::Delete,
                    Some(parts) => {
                        pending.extend(parts.into_iter().rev().map(|part| (part, Some(moves))));
                        Move::Decompose
                    }
                    None => Move::Fail(Conflict::Clash(left, right)),
                }
            }
            (Shape::App(f, xs), Shape::App(g, ys)) if f == g && xs.len() == ys.len() => {
                if xs.is_empty() || moves > SMALL && !decomposed.insert((left, right)) {
                    Move::Delete
                } else {
                    let pairs = xs.iter().zip(ys).rev();
                    pending.extend(
                        pairs.map(|(&left, &right)| (Equation { left, right }, Some(moves))),
                    );
                    Move::Decompose
                }
            }
            _ => Move::Fail(Conflict::Clash(left, right)),
        };
        store.note(equation, action, parent);
        match action {
            Move::Fail(conflict) => return Err(conflict),
            Move::Orient => {
                next = Some((Equation { left: named_right, right: named_left }, Some(moves)))
            }
            Move::Delete | Move::Decompose if (left, right) != (named_left, named_right) => {
                store.note_alias(named_left, named_right)
            }
            Move::Delete | Move::Decompose | Move::Bind(..) => {}
        }
        moves += 1;
        is_turned = action == Move::Orient;
    }
    Ok(())
}

/// Makes the bindings of a new call.
struct Live<'a> {
    types: &'a mut Types,
    /// Types that met an alias. They take its name only if the whole call succeeds.
    aliased: Vec<(Ty, Ty)>,
}

impl Store for Live<'_> {
    fn types(&self) -> &Types {
        self.types
    }

    fn resolve(&mut self, ty: Ty) -> Ty {
        self.types.find(ty)
    }

    /// Once the arena is exhausted it refuses, which ends the call.
    fn bind(&mut self, var: Var, mut ty: Ty) -> Option<Ty> {
        if self.types.is_exhausted() {
            return None;
        }
        if !self.types.bind(var, ty) {
            // It may occur only as an argument that an alias does not use.
            ty = self.types.without_aliases(ty, var)?;
            self.types.bind(var, ty).then_some(())?;
        }
        Some(ty)
    }

    fn time(&self) -> Time {
        self.types.now()
    }

    fn prefix(&mut self, ty: Ty, count: usize) -> Option<Ty> {
        self.types.make_prefix(ty, count)
    }

    fn note(&mut self, _: Equation, _: Move, _: Option<usize>) {
        self.types.spend(4);
    }

    fn note_alias(&mut self, left: Ty, right: Ty) {
        let kind = |ty| match self.types.shape(ty) {
            Shape::App(Con::APPLY, _) | Shape::Var(_) | Shape::Generic(_) => None,
            Shape::App(con, _) => Some(self.types.info(con).kind),
        };
        match (kind(left), kind(right)) {
            (Some(ConKind::Nominal), Some(ConKind::Alias)) => self.aliased.push((left, right)),
            (Some(ConKind::Alias), Some(ConKind::Nominal)) => self.aliased.push((right, left)),
            _ => {}
        }
    }
}

/// Reads the bindings of a past call off the record instead of making them.
struct Retrace<'a> {
    types: &'a Types,
    time: Time,
    end: Time,
    steps: Vec<UnifyStep>,
}

impl Store for Retrace<'_> {
    fn types(&self) -> &Types {
        self.types
    }

    fn resolve(&mut self, ty: Ty) -> Ty {
        self.types.resolve(ty, self.time)
    }

    fn bind(&mut self, var: Var, _: Ty) -> Option<Ty> {
        Some(self.types.binding(var).filter(|_| self.time < self.end)?.1)
    }

    fn time(&self) -> Time {
        self.time
    }

    fn prefix(&mut self, ty: Ty, count: usize) -> Option<Ty> {
        self.types.prefix(ty, count)
    }

    fn note(&mut self, equation: Equation, action: Move, parent: Option<usize>) {
        self.steps.push(UnifyStep { equation, action, time: self.time, parent });
        self.time.0 += u32::from(matches!(action, Move::Bind(..)));
    }
}

impl Types {
    /// `U(left, right)`, arguments from left to right. Bindings made before a conflict stay.
    pub fn unify(&mut self, equation: Equation) -> Result<(), Conflict> {
        let mut store = Live { types: self, aliased: Vec::new() };
        solve(&mut store, equation)?;
        for (plain, alias) in store.aliased {
            // `'a id` or a phantom parameter could make a type part of its own name.
            if plain.index() >= self.settled
                && !self.annotated.contains(&plain)
                && !self.mentions(alias, plain)
            {
                self.aliases.insert(plain, alias);
            }
        }
        Ok(())
    }

    /// The equations between the arguments, if U's first move is to decompose.
    pub fn decomposition(&self, equation: Equation) -> Option<Vec<Equation>> {
        let [left, right] = [equation.left, equation.right].map(|ty| self.expand(ty, self.now()));
        let ((f, xs), (g, ys)) = self.head(left, self.now()).zip(self.head(right, self.now()))?;
        let pairs = xs.iter().zip(ys).map(|(&left, &right)| Equation { left, right });
        (left != right && f == g && xs.len() == ys.len() && !xs.is_empty()).then(|| pairs.collect())
    }

    /// `ty` with every alias spelt out, unless `var` occurs in that.
    fn without_aliases(&mut self, ty: Ty, var: Var) -> Option<Ty> {
        let now = self.now();
        let mut order = Vec::new();
        let mut seen = FxHashSet::default();
        let mut pending = vec![(self.expand(ty, now), false)];
        while let Some((next, are_parts_done)) = pending.pop() {
            self.spend(4);
            if next == self.node_of(var) {
                return None;
            } else if are_parts_done {
                order.push(next);
            } else if seen.insert(next) {
                pending.push((next, true));
                pending.extend(
                    self.arguments(next).iter().map(|&part| (self.expand(part, now), false)),
                );
            }
        }
        let mut copies = FxHashMap::default();
        for node in order {
            let Shape::App(con, parts) = self.shape(node) else { continue };
            let parts = parts.iter().map(|&part| self.expand(part, now));
            let parts: Vec<_> = parts.map(|part| *copies.get(&part).unwrap_or(&part)).collect();
            copies.insert(node, self.app(con, &parts));
        }
        let root = self.expand(ty, now);
        Some(*copies.get(&root).unwrap_or(&root))
    }

    /// Whether spelling out `alias` would come to `plain`.
    fn mentions(&mut self, alias: Ty, plain: Ty) -> bool {
        let mut pending = vec![alias];
        let mut seen = FxHashSet::default();
        while let Some(next) = pending.pop() {
            self.spend(4);
            let next = self.find(next);
            if next == plain || self.is_exhausted() {
                return true;
            }
            if seen.insert(next) {
                pending.extend(self.arguments(next).iter().chain([&self.by_alias(next)]));
            }
        }
        false
    }

    /// The moves of the past call of U that took the substitution from `start` to `end`.
    pub fn retrace(&self, equation: Equation, start: Time, end: Time) -> Vec<UnifyStep> {
        let mut store = Retrace { types: self, time: start, end, steps: Vec::new() };
        // A conflict is among the steps.
        let _ = solve(&mut store, equation);
        store.steps
    }
}
