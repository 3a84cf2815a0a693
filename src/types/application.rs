//! Variables that stand for a type constructor, as the `m` of `m a` does.
//!
//! Types are not curried, so `m a` is a node of [`Con::APPLY`], and `Either e` is a node with too few
//! arguments. Binding `m` makes the node that `m a` then stands for, so a reader has nothing to make.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::arena::{Shape, Time, Ty, Types, Var};
use super::constructor::{Con, ConKind};

#[derive(Clone, Debug, Default)]
pub struct Applications {
    /// By unbound variable, the nodes that apply it.
    waiting: FxHashMap<Var, Vec<Ty>>,
    /// What such a node stands for, after the binding that was made at this time.
    flattened: FxHashMap<Ty, (Time, Ty)>,
    /// A node without so many of its last arguments, as U has needed it.
    prefixes: FxHashMap<(Ty, usize), Ty>,
}

impl Applications {
    pub fn is_empty(&self) -> bool {
        self.waiting.is_empty()
    }

    pub fn flattened(&self, ty: Ty, time: Time) -> Option<Ty> {
        self.flattened.get(&ty).filter(|(bound, _)| *bound < time).map(|&(_, flat)| flat)
    }
}

impl Types {
    /// `head` applied to more arguments.
    pub fn extended(&mut self, head: Ty, more: &[Ty]) -> Ty {
        if more.is_empty() {
            return head;
        }
        let mut head = self.find(head);
        while let Some(flat) = self.applied.flattened(head, self.now()) {
            head = flat;
        }
        let joined = |own: &[Ty]| own.iter().chain(more).copied().collect::<SmallVec<[Ty; 4]>>();
        let (con, arguments) = match self.shape(head) {
            Shape::App(Con::UNKNOWN, _) => return head,
            Shape::App(con, [own @ .., _]) if self.info(con).kind == ConKind::Alias => {
                let mut arguments = joined(own);
                arguments.push(self.extended(self.expand(head, self.now()), more));
                (con, arguments)
            }
            Shape::App(con, own) => (con.given(more.len()), joined(own)),
            Shape::Var(_) | Shape::Generic(_) => (Con::APPLY, joined(&[head])),
        };
        let node = self.node(con, &arguments);
        if let Some(var) = self.as_var(arguments[0]).filter(|_| con == Con::APPLY) {
            self.applied.waiting.entry(var).or_default().push(node);
        }
        node
    }

    /// For the applications of `var`, which the latest binding has bound.
    pub fn flatten(&mut self, var: Var) {
        let Some(mut nodes) = self.applied.waiting.remove(&var) else { return };
        let target = self.find(self.node_of(var));
        if let Some(heir) = self.as_var(target) {
            let theirs = self.applied.waiting.entry(heir).or_default();
            if theirs.len() < nodes.len() {
                std::mem::swap(theirs, &mut nodes);
            }
            return theirs.append(&mut nodes);
        }
        for node in nodes {
            let arguments = SmallVec::<[Ty; 4]>::from_slice(&self.arguments(node)[1..]);
            let flat = self.extended(target, &arguments);
            self.applied.flattened.insert(node, (Time(self.now().0 - 1), flat));
        }
    }

    /// `ty` without its last `count` arguments, if [`Types::make_prefix`] has made that.
    pub fn prefix(&self, ty: Ty, count: usize) -> Option<Ty> {
        self.applied.prefixes.get(&(ty, count)).copied()
    }

    /// Nothing if `ty` has too few arguments.
    pub fn make_prefix(&mut self, ty: Ty, count: usize) -> Option<Ty> {
        if let Some(known) = self.prefix(ty, count) {
            return Some(known);
        }
        let Shape::App(con, arguments) = self.shape(ty) else { return None };
        let kept = &arguments[..arguments.len().checked_sub(count)?];
        let kept = SmallVec::<[Ty; 4]>::from_slice(kept);
        let prefix = match con {
            Con::APPLY => self.extended(*kept.first()?, &kept[1..]),
            _ => self.app(con.lacking(count)?, &kept),
        };
        self.applied.prefixes.insert((ty, count), prefix);
        Some(prefix)
    }

    /// The variable that `ty` is at `time`, or that it applies.
    pub fn head_variable(&self, ty: Ty, time: Time) -> Option<Var> {
        match self.shape(self.expand(ty, time)) {
            Shape::Var(var) => Some(var),
            Shape::App(Con::APPLY, &[head, ..]) => self.as_var(self.resolve(head, time)),
            Shape::App(..) | Shape::Generic(_) => None,
        }
    }
}
