//! What type-checks, and is seldom meant. An edit that makes more of it has only put the error off.

use crate::infer::State;
use crate::resolve::{Program, Referent};
use crate::syntax::{Ast, Form, NodeId, Role, Term};
use crate::types::{Con, Time};

/// How far a recursive call may lie inside its function, to be looked at.
const DEEPEST: usize = 64;

#[derive(Default)]
pub struct LooseEnds {
    /// Calls that give a function, which is not passed on.
    waiting: usize,
    /// Those among them that have fewer arguments than their function always takes. This tells
    /// even where a function is what the call is to give.
    short: usize,
    /// Values other than `()` that a `;` or a loop throws away.
    discarded: usize,
    /// Operations on a thing and itself, branches that are alike, and calls that plainly recur for ever.
    idle: usize,
    /// A `<` or its like compares references. A `!` is missing there, and no other edit makes up for it.
    pub orders_cells: bool,
}

impl LooseEnds {
    pub fn in_items_at(offsets: [u32; 2], program: &Program, state: &State) -> Self {
        let ast = program.ast();
        let is_around = |&&item: &&NodeId| {
            offsets.iter().any(|&at| ast[item].span.range().contains(&(at as usize)))
        };
        let items = ast.items().iter().filter(is_around);
        let mut ends = Self::default();
        for node in items.flat_map(|&item| ast.descendants(item)) {
            ends.idle +=
                usize::from(has_like_sides(node, program) || recurs_for_ever(node, program));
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
        self.waiting > other.waiting
            || self.short > other.short
            || self.discarded > other.discarded
            || self.idle > other.idle
    }
}

/// `p < p`, `n mod n`, or `if c then a else a`.
fn has_like_sides(node: NodeId, program: &Program) -> bool {
    const IDLE_ON_ITSELF: [&str; 14] =
        ["=", "==", "<>", "!=", "/=", "<", "<=", ">", ">=", "-", "/", "mod", "div", "compare"];
    let ast = program.ast();
    let text = |node: NodeId| program.source().slice(ast[node].span);
    match (ast[node].term, ast.parts(node)) {
        (Term::If, &[_, yes, no]) => text(yes) == text(no),
        (Term::Apply, &[section, right]) if ast[section].term == Term::Apply => {
            let &[operator, left] = ast.parts(section) else { return false };
            let name = program.library_name(operator).unwrap_or_default();
            IDLE_ON_ITSELF.contains(&name) && text(left) == text(right)
        }
        _ => false,
    }
}

/// Whether `node` is a function's own name, in a call that has the very same arguments or that no branch
/// can avoid.
fn recurs_for_ever(node: NodeId, program: &Program) -> bool {
    let ast = program.ast();
    let Referent::Binder(binder) = program.referent(node) else { return false };
    let is_own = |&around: &NodeId| {
        around == binder
            || ast[around].role == Role::Definition && ast[around].parent == Some(binder)
    };
    let way: Vec<_> = ast.ancestors(node).take(DEEPEST).take_while(|it| !is_own(it)).collect();
    let is_inside = way.last().and_then(|&top| ast[top].parent).is_some_and(|it| is_own(&it));
    if ast[node].role != Role::Callee || !is_inside {
        return false;
    }
    let is_parameter =
        |it: &&NodeId| matches!(ast[**it].term, Term::Lambda(_)) && ast[**it].form == Form::Implied;
    let parameters = way.iter().rev().filter(is_parameter).map(|&it| Referent::Binder(it));
    let (_, arguments) = ast.spine(ast.whole_call(node));
    let is_same = parameters.eq(arguments.iter().map(|&it| program.referent(it)));
    let may_be_avoided = |&around: &NodeId| match ast[around].term {
        Term::Match | Term::Function | Term::Clauses => {
            ast.parts(around).iter().filter(|&&part| ast[part].role == Role::Arm).count() > 1
        }
        Term::Lambda(_) => ast[around].form != Form::Implied,
        Term::Apply => ast
            .infix_operator(around)
            .is_some_and(|it| matches!(program.library_name(it), Some("&&" | "||"))),
        Term::Var(_) | Term::Let(_) | Term::Fix(_) | Term::Annotated(_) | Term::Tuple => false,
        _ => true,
    };
    is_same || !way.iter().any(may_be_avoided)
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
