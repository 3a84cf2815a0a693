//! The substitution, as an append-only list of bindings, and types as they are under it.

use super::arena::{Head, Rank, Shape, Time, Ty, Types, Var, Variable};
use super::constructor::Con;

impl Types {
    pub fn now(&self) -> Time {
        Time(self.bound.len() as u32)
    }

    /// The variable whose binding took the time from `time` to the next.
    pub fn bound_at(&self, time: Time) -> Var {
        self.bound[time.0 as usize]
    }

    /// The time just before `var` was bound, and to what.
    pub fn binding(&self, var: Var) -> Option<(Time, Ty)> {
        self.variables[var.0 as usize].binding
    }

    /// For recovery from an error: `var` is bound, and from now on stands for a type that fits
    /// anywhere.
    pub fn rebind_to_unknown(&mut self, var: Var) {
        self.variables[var.0 as usize].shortcut = self.base(Con::UNKNOWN);
    }

    /// Like [`Types::resolve`], but also through aliases.
    pub fn expand(&self, ty: Ty, time: Time) -> Ty {
        let mut ty = self.resolve(ty, time);
        while let Some(expansion) = self.unfolding(ty, time) {
            ty = self.resolve(expansion, time);
        }
        ty
    }

    /// The outermost constructor of `ty` at `time`, through aliases, and its arguments.
    pub fn head(&self, ty: Ty, time: Time) -> Option<(Con, &[Ty])> {
        match self.shape(self.expand(ty, time)) {
            Shape::App(con, arguments) => Some((con, arguments)),
            Shape::Var(_) | Shape::Generic(_) => None,
        }
    }

    /// Whether the node `part` is in `whole` at `time`. It looks at no more than a sentence would print.
    pub fn contains(&self, whole: Ty, part: Ty, time: Time) -> bool {
        const MOST_NODES: usize = 200;
        let mut pending = vec![whole];
        let parts = std::iter::from_fn(|| {
            let next = self.expand(pending.pop()?, time);
            pending.extend(self.arguments(next).iter().take(MOST_NODES));
            Some(next)
        });
        parts.take(MOST_NODES).any(|next| next == part)
    }

    /// [`Types::head`] for the present, with path compression.
    pub fn present_head(&mut self, ty: Ty) -> Option<(Con, &[Ty])> {
        let mut ty = self.find(ty);
        while let Some(expansion) = self.unfolding(ty, self.now()) {
            ty = self.find(expansion);
        }
        self.head(ty, self.now())
    }

    /// [`Types::resolve`] for the present, with path compression.
    #[inline]
    pub fn find(&mut self, ty: Ty) -> Ty {
        let Head::Var(var) = self.nodes[ty.index()].head else { return ty };
        let next = self.variables[var.0 as usize].shortcut;
        if next == ty || !matches!(self.nodes[next.index()].head, Head::Var(_)) {
            next
        } else {
            self.compress(ty)
        }
    }

    #[inline(never)]
    fn compress(&mut self, ty: Ty) -> Ty {
        let step = |types: &Self, ty: Ty| match types.nodes[ty.index()].head {
            Head::Var(var) => Some((var, types.variables[var.0 as usize].shortcut))
                .filter(|&(_, next)| next != ty),
            _ => None,
        };
        let mut root = ty;
        let mut at = ty;
        while let Some((_, next)) = step(self, root) {
            root = next;
        }
        while let Some((var, next)) = step(self, at) {
            self.variables[var.0 as usize].shortcut = root;
            at = next;
        }
        root
    }

    /// Binds `var`, unless it occurs in `ty`. The occurs check also lowers the ranks in `ty` to that
    /// of `var`.
    pub fn bind(&mut self, var: Var, ty: Ty) -> bool {
        let node = self.node_of(var);
        let rank = self.nodes[node.index()].rank;
        let mut occurs = false;
        // Most types are older than the variable, and cannot hold it.
        if self.nodes[ty.index()].rank >= rank {
            self.visit(ty, rank, |types, reached| {
                occurs |= reached == node;
                types.nodes[reached.index()].rank = rank;
            });
        }
        if !occurs {
            self.nodes[node.index()].rank = self.nodes[ty.index()].rank;
            self.variables[var.0 as usize] =
                Variable { node, binding: Some((self.now(), ty)), shortcut: ty };
            self.bound.push(var);
            if Rank::OLDEST < rank && rank <= self.settled_rank {
                self.bound_weak.push((node, rank));
            }
            if !self.applied.is_empty() {
                self.flatten(var);
            }
        }
        !occurs
    }

    /// Visits once, from left to right, each node under `ty` whose rank is at least `floor`.
    pub fn visit(&mut self, ty: Ty, floor: Rank, mut each: impl FnMut(&mut Self, Ty)) {
        let traversal = self.start_traversal();
        let mut pending = std::mem::take(&mut self.scratch);
        pending.push(ty);
        while let Some(next) = pending.pop() {
            self.spend(1);
            let next = self.find(next);
            let node = &mut self.nodes[next.index()];
            if node.rank >= floor && node.visited != traversal {
                node.visited = traversal;
                pending.extend(self.arguments(next).iter().rev());
                each(self, next);
            }
        }
        self.scratch = pending;
    }

    /// The variables in `ty` whose rank is at least `floor`, from left to right.
    pub fn variables_in(&mut self, ty: Ty, floor: Rank) -> Vec<Var> {
        let mut variables = Vec::new();
        self.visit(ty, floor, |types, reached| variables.extend(types.as_var(reached)));
        variables
    }

    /// The constructors in `tys` that are no aliases, from left to right.
    pub fn nominals(&mut self, tys: &[Ty]) -> Vec<Con> {
        let mut cons = Vec::new();
        let all = self.app(Con::TUPLE, tys);
        self.visit(all, Rank::default(), |types, reached| match types.shape(reached) {
            Shape::App(con, _) if types.expansion(reached).is_none() => cons.push(con),
            _ => {}
        });
        cons
    }

    pub fn start_traversal(&mut self) -> u32 {
        self.traversal += 1;
        self.traversal
    }
}
