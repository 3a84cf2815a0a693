//! What type-checks, and is seldom meant. An edit that makes more of it has only put the error off.

use crate::infer::State;
use crate::syntax::{Ast, NodeId, Role, Term};
use crate::types::{Con, Time};

#[derive(Default)]
pub struct LooseEnds {
    /// Calls that give a function, which is not passed on.
    waiting: usize,
    /// Those among them that have fewer arguments than their function always takes. This tells
    /// even where a function is what the call is to give.
    short: usize,
    /// Values other than `()` that a `;` or a loop throws away.
    discarded: usize,
    /// A `<` or its like compares references. A `!` is missing there, and no other edit makes up for it.
    pub orders_cells: bool,
}

impl LooseEnds {
    pub fn in_item_at(offset: u32, ast: &Ast, state: &State) -> Self {
        let is_around = |&&item: &&NodeId| ast[item].span.range().contains(&(offset as usize));
        let items = ast.items().iter().filter(is_around);
        let mut ends = Self::default();
        for node in items.flat_map(|&item| ast.descendants(item)) {
            let ty = state.visits[node.index()].ty();
            let Some((con, _)) = ty.and_then(|ty| state.types.head(ty, state.types.now())) else {
                continue;
            };
            let is_passed_on = matches!(ast[node].role, Role::Callee | Role::Argument);
            if ast[node].term == Term::Apply && con == Con::ARROW && !is_passed_on {
                ends.waiting += 1;
                ends.short += usize::from(is_short(node, ast, state, Time(0)));
            }
            let is_dropped = matches!(ast[node].role, Role::Discarded | Role::LoopBody);
            ends.discarded += usize::from(is_dropped && con != Con::UNIT);
            ends.orders_cells |= is_ordering_of_cells(node, ast, state);
        }
        ends
    }

    pub fn exceed(&self, other: &Self) -> bool {
        self.waiting > other.waiting || self.short > other.short || self.discarded > other.discarded
    }
}

fn is_ordering_of_cells(node: NodeId, ast: &Ast, state: &State) -> bool {
    let types = &state.types;
    let is_ordering = matches!(ast[node].term, Term::Var(name) if ["<", "<=", ">", ">="].contains(&ast.name(name)));
    let own = state.visits[node.index()].ty().filter(|_| is_ordering);
    let operand = own.and_then(|ty| types.head(ty, types.now())?.1.first().copied());
    let head = operand.and_then(|ty| types.head(ty, types.now()));
    head.is_some_and(|(con, _)| state.declarations.is_reference(con))
}

/// Whether the function's type has more arrows than `call` has arguments, at `time`.
pub fn is_short(call: NodeId, ast: &Ast, state: &State, time: Time) -> bool {
    let (callee, arguments) = ast.spine(call);
    let result = |&ty: &_| match state.types.head(ty, time)? {
        (Con::ARROW, &[_, result]) => Some(result),
        _ => None,
    };
    let mut results = std::iter::successors(state.visits[callee.index()].found, result);
    results.nth(arguments.len() + 1).is_some()
}
