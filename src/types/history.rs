//! Reading a type as of any time. Path compression only knows the present, so a long chain of
//! variables, each bound to the next, is crossed by jumps instead.

use super::arena::{Shape, Time, Ty, Types};

/// A chain no longer than this is walked, and most runs never need the jumps.
const SHORT: usize = 8;

impl Types {
    /// The bindings that lead on from `ty` at `time`. Each was made after the one before.
    pub fn trail(&self, ty: Ty, time: Time) -> impl Iterator<Item = (Time, Ty)> {
        let next = move |ty| self.binding_of(ty).filter(|&(bound, _)| bound < time);
        std::iter::successors(next(ty), move |&(_, ty)| next(ty))
    }

    /// The end of [`Types::trail`], in logarithmic time.
    pub fn last_binding(&self, ty: Ty, time: Time) -> Option<(Time, Ty)> {
        let (length, mut last) = self.trail(ty, time).take(SHORT).enumerate().last()?;
        if length + 1 < SHORT {
            return Some(last);
        }
        let jumps = self.jumps.get_or_init(|| self.find_jumps());
        while let Some(next) = self.trail(last.1, time).next() {
            let jump = jumps.get(last.0.0 as usize).filter(|&&jump| next.0 < jump && jump < time);
            last = jump.and_then(|&jump| self.binding(self.bound_at(jump))).unwrap_or(next);
        }
        Some(last)
    }

    /// What `ty` stands for at `time`.
    pub fn resolve(&self, ty: Ty, time: Time) -> Ty {
        self.last_binding(ty, time).map_or(ty, |(_, ty)| ty)
    }

    fn binding_of(&self, ty: Ty) -> Option<(Time, Ty)> {
        match self.shape(ty) {
            Shape::Var(var) => self.binding(var),
            Shape::Generic(_) | Shape::App(..) => None,
        }
    }

    /// For each binding a later one on its trail, at skew-binary distances (Myers, 1983).
    fn find_jumps(&self) -> Vec<Time> {
        let mut jumps: Vec<_> = (0..self.now().0).map(Time).collect();
        let mut depths = vec![0_u32; jumps.len()];
        for index in (0..jumps.len()).rev() {
            let target = self.binding(self.bound_at(Time(index as u32)));
            let Some((next, _)) = target.and_then(|(_, ty)| self.binding_of(ty)) else { continue };
            let first = jumps[next.0 as usize];
            let second = jumps[first.0 as usize];
            let [here, middle, end] = [next, first, second].map(|time| depths[time.0 as usize]);
            jumps[index] = if here - middle == middle - end { second } else { next };
            depths[index] = here + 1;
        }
        jumps
    }
}
