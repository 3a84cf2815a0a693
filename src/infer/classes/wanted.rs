//! The predicates that a run has wanted. The list only grows, so it holds every earlier moment.

use crate::syntax::NodeId;
use crate::types::{Con, Scheme, Time, Ty};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct WantedId(pub u32);

#[derive(Clone, Copy, Debug)]
pub struct Wanted {
    pub predicate: Ty,
    /// The term that has asked for it, or for the one that it comes from.
    pub node: NodeId,
    /// The predicate whose instance needs it, and how many lie above it in that way.
    pub parent: Option<WantedId>,
    pub depth: u32,
    pub step: u32,
    /// The first step at which the monomorphism restriction kept it from a context.
    pub restricted_at: Option<u32>,
    pub settled: Option<Settled>,
}

#[derive(Clone, Copy, Debug)]
pub struct Settled {
    pub fate: Fate,
    pub step: u32,
    /// The substitution under which that was decided.
    pub time: Time,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// The instance, as a scheme whose body is a predicate.
    Instance(Scheme),
    /// A signature or an instance has this predicate in its context, which is it or a subclass.
    Given(Ty),
    Same(WantedId),
    /// It follows from this one, whose class is a subclass.
    Superclass(WantedId),
    /// Clos has put it in the context of this definition, or of this top-level term.
    Quantified(NodeId),
    Defaulted(Con),
    Failed,
    /// It concerns something that has failed or is not read.
    Dropped,
}

/// One thing that a step does with a predicate.
#[derive(Clone, Copy, Debug)]
pub struct ClassMove {
    pub step: u32,
    pub id: WantedId,
    pub what: Happening,
    /// The substitution then.
    pub time: Time,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Happening {
    /// A term asks for it. Those that an instance needs come with that instance.
    Wanted,
    Restricted,
    Settled(Fate),
}

/// Why a predicate fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unsolved {
    NoInstance,
    /// It is about a signature's variable, and the signature's context lacks it.
    NotGiven,
    Ambiguous,
    Overlapping,
    /// The last parameter of its class determines the others, as in this predicate.
    Determined(Ty),
}

impl WantedId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}
