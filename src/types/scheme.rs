//! Type schemes: Clos, inst, and the value restriction's part in Clos.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::arena::{Rank, Shape, Ty, Types, Var};
use super::constructor::Con;

/// A context is a tuple of predicates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheme {
    /// Nothing is quantified.
    Mono(Ty),
    /// Made by Clos: the run's own variables are quantified.
    Closed { body: Ty, context: Option<Ty>, first: u32, count: u32, mark: Rank },
    /// Declared: its body has [`Shape::Generic`] leaves and no variable of the run.
    Declared { body: Ty, context: Option<Ty>, count: u32 },
}

impl Scheme {
    pub fn body(self) -> Ty {
        match self {
            Scheme::Mono(body) | Scheme::Closed { body, .. } | Scheme::Declared { body, .. } => {
                body
            }
        }
    }

    pub fn context(self) -> Option<Ty> {
        match self {
            Scheme::Closed { context, .. } | Scheme::Declared { context, .. } => context,
            Scheme::Mono(_) => None,
        }
    }

    pub fn is_polymorphic(self) -> bool {
        matches!(self, Scheme::Closed { count: 1.., .. } | Scheme::Declared { count: 1.., .. })
    }
}

/// Whether a copy may share the parts that it does not change.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sharing {
    Above(Rank),
    None,
}

impl Types {
    /// `Clos(Γ, τ)`. The variables free in Γ are those that rank below the `let`'s mark.
    pub fn generalise(&mut self, body: Ty, mark: Rank) -> Scheme {
        self.qualify(body, &[], mark)
    }

    /// The same, with `predicates` as its context.
    pub fn qualify(&mut self, body: Ty, predicates: &[Ty], mark: Rank) -> Scheme {
        let first = self.quantified.len() as u32;
        let context = self.context_of(predicates);
        let whole = context.map_or(body, |context| self.app(Con::TUPLE, &[body, context]));
        self.visit(whole, mark, |types, reached| {
            if let Shape::Var(var) = types.shape(reached) {
                types.quantified.push(var);
            }
        });
        match self.quantified.len() as u32 - first {
            0 => Scheme::Mono(body),
            count => Scheme::Closed { body, context, first, count, mark },
        }
    }

    pub fn context_of(&mut self, predicates: &[Ty]) -> Option<Ty> {
        (!predicates.is_empty()).then(|| self.app(Con::TUPLE, predicates))
    }

    pub fn predicates(&self, scheme: Scheme) -> &[Ty] {
        scheme.context().map_or(&[], |context| self.arguments(context))
    }

    /// Keeps `var` from the Clos at `mark`.
    pub fn hold_back(&mut self, var: Var, mark: Rank) {
        let node = self.node_of(var);
        self.nodes[node.index()].rank = Rank(mark.0 - 1);
    }

    /// Whether Clos at `mark` would quantify the variable `ty`.
    pub fn is_local(&self, ty: Ty, mark: Rank) -> bool {
        self.nodes[ty.index()].rank >= mark
    }

    /// The run's variables that `scheme` quantifies, in order of appearance.
    pub fn quantified(&self, scheme: Scheme) -> &[Var] {
        match scheme {
            Scheme::Closed { first, count, .. } => {
                &self.quantified[first as usize..][..count as usize]
            }
            Scheme::Mono(_) | Scheme::Declared { .. } => &[],
        }
    }

    /// `inst σ`.
    pub fn instantiate(&mut self, scheme: Scheme) -> Ty {
        self.instantiate_with_context(scheme).0
    }

    /// The same, and the context of that instance.
    #[inline]
    pub fn instantiate_with_context(&mut self, scheme: Scheme) -> (Ty, Option<Ty>) {
        match scheme {
            Scheme::Mono(body) => (body, None),
            Scheme::Declared { body, context, count } => {
                let fresh = self.fresh_many(count as usize);
                let context = context.map(|context| self.fill(context, &fresh));
                (self.fill(body, &fresh), context)
            }
            Scheme::Closed { body, context, first, count, mark } => {
                let traversal = self.start_traversal();
                for index in first..first + count {
                    let old = self.quantified[index as usize];
                    let new = self.fresh();
                    self.remember(self.node_of(old), traversal, new);
                }
                let mut copy = |ty| self.copy(ty, &[], traversal, Sharing::Above(mark));
                (copy(body), context.map(copy))
            }
        }
    }

    pub fn fresh_many(&mut self, count: usize) -> SmallVec<[Ty; 4]> {
        (0..count).map(|_| self.fresh()).collect()
    }

    /// A whole new copy of a declared type, with `arguments` for its generic variables.
    pub fn fill(&mut self, template: Ty, arguments: &[Ty]) -> Ty {
        let traversal = self.start_traversal();
        self.copy(template, arguments, traversal, Sharing::None)
    }

    /// Like [`Types::fill`], but shares what has no generic variable, so aliases of aliases stay
    /// small.
    pub fn fill_sharing(&mut self, template: Ty, arguments: &[Ty]) -> Ty {
        let traversal = self.start_traversal();
        self.copy(template, arguments, traversal, Sharing::Above(Rank::GENERIC))
    }

    fn copy(&mut self, root: Ty, generics: &[Ty], traversal: u32, sharing: Sharing) -> Ty {
        let mut pending = std::mem::take(&mut self.scratch);
        let mut copies = SmallVec::<[Ty; 4]>::new();
        let copy_of = |types: &mut Self, ty: Ty| {
            let found = types.find(ty);
            let found = types.by_alias(found);
            let node = &types.nodes[found.index()];
            match (types.shape(found), sharing) {
                // An unchanged part keeps its way through bound variables, which says where it came
                // from.
                _ if node.visited == traversal => {
                    Some(if node.memo == found { ty } else { node.memo })
                }
                (Shape::Generic(index), _) => {
                    Some(generics.get(index as usize).copied().unwrap_or(ty))
                }
                (Shape::Var(_), _) => Some(ty),
                (_, Sharing::Above(floor)) if node.rank < floor => Some(ty),
                _ => None,
            }
        };
        pending.push(root);
        while let Some(&next) = pending.last().filter(|_| !self.is_exhausted()) {
            if copy_of(self, next).is_some() {
                pending.pop();
                continue;
            }
            let next = self.find(next);
            let waiting = pending.len();
            let next = self.by_alias(next);
            copies.clear();
            for index in 0..self.arguments(next).len() {
                let argument = self.arguments(next)[index];
                match copy_of(self, argument) {
                    Some(copy) => copies.push(copy),
                    None => pending.push(argument),
                }
            }
            self.spend(copies.len() + 1);
            if let (true, Shape::App(con, arguments)) = (pending.len() == waiting, self.shape(next))
            {
                let copy = if sharing != Sharing::None && *copies == *arguments {
                    next
                } else {
                    self.app(con, &copies)
                };
                self.remember(next, traversal, copy);
                pending.pop();
            }
        }
        pending.clear();
        self.scratch = pending;
        copy_of(self, root).unwrap_or(root)
    }

    fn remember(&mut self, ty: Ty, traversal: u32, copy: Ty) {
        let node = &mut self.nodes[ty.index()];
        node.visited = traversal;
        node.memo = copy;
    }

    /// OCaml's relaxed value restriction: keeps from Clos the variables of `ty` that stand left of
    /// an arrow or under something mutable, and returns them.
    pub fn weaken(&mut self, ty: Ty, mark: Rank) -> Vec<Var> {
        let mut weakened = Vec::new();
        for leaf in self.weak_leaves(ty, mark) {
            if let Shape::Var(var) = self.shape(leaf) {
                self.hold_back(var, mark);
                weakened.push(var);
            }
        }
        weakened
    }

    /// Which generic variables a declared type mentions.
    pub fn generics(&mut self, template: Ty) -> Vec<usize> {
        let mut found = Vec::new();
        self.visit(template, Rank::GENERIC, |types, reached| {
            found.extend(types.generic_index(reached))
        });
        found
    }

    pub fn generic_index(&self, ty: Ty) -> Option<usize> {
        if let Shape::Generic(index) = self.shape(ty) { Some(index as usize) } else { None }
    }

    fn weak_leaves(&mut self, ty: Ty, floor: Rank) -> Vec<Ty> {
        let mut pending = vec![(ty, false)];
        let mut seen = FxHashSet::default();
        let mut leaves = Vec::new();
        while let Some((next, weak)) = pending.pop() {
            self.spend(4);
            let next = self.find(next);
            if self.nodes[next.index()].rank < floor || !seen.insert((next, weak)) {
                continue;
            }
            match (self.expansion(next), self.shape(next)) {
                (Some(expansion), _) => pending.push((expansion, weak)),
                (None, Shape::App(con, arguments)) => {
                    let parameters = &self.info(con).parameters;
                    let is_weak =
                        |index: usize| weak || parameters.get(index).is_some_and(|own| own.is_weak);
                    pending.extend(
                        arguments
                            .iter()
                            .enumerate()
                            .rev()
                            .map(|(index, &argument)| (argument, is_weak(index))),
                    );
                }
                (None, _) => leaves.extend(weak.then_some(next)),
            }
        }
        leaves
    }
}
