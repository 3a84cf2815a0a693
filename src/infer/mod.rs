//! The machine, and the rules of its algorithms. No I/O, no wording.

mod classes;
mod decls;
mod machine;
mod modules;
mod ocaml;
mod rules;

pub use classes::instances::Predicate;
pub use classes::reduction::{MAX_PREDICATES, MAX_REDUCTIONS};
pub use classes::wanted::{ClassMove, Fate, Happening, Unsolved, Wanted, WantedId};
pub use decls::declarations::Declarations;
pub use decls::members::Module;
pub use machine::checker::Probe;
pub use machine::environment::{EntryId, Meaning, Presence, Scope};
pub use machine::event::{Action, EquationId, Event, Reason};
pub use machine::failure::{Failure, Fault, Limit, Misuse, Need, Underivable, Unmet};
pub use machine::other_files::{Common, library_types};
pub use machine::paused::Paused;
pub use machine::state::{Beginning, Emitted, Inside, Obligation, Problem, State, Visit};
pub use machine::{MAX_STEPS, Machine};
pub use rules::algorithm::{
    ALGORITHMS, Algorithm, DEFAULT_ALGORITHM, Flow, Solving, algorithm_named, rivals_of,
};
pub use rules::algorithm::{LetRule, Policy, SolvingOrder};
pub use rules::built_in::{C, V};
pub use rules::constructs::Sketch;
pub use rules::constructs::{Construct, Demand, Part, Yield, construct};
pub use rules::forms::CoreForm;
pub use rules::interpreter::interpret;
pub use rules::m::M;
pub use rules::rule::{
    Line, LineName, LineNumber, LineText, Operation, Premise, Rule, Slot, Template,
};
pub use rules::w::W;
