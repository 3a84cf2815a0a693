//! The causes by which a name has one type, where its uses need two.

use rustc_hash::FxHashMap;

use super::causes::RootCause;
use super::clues::Clues;
use crate::infer::{LetRule, M, Machine, Probe};
use crate::syntax::{NodeId, Recursion, Role, Term};
use crate::trace::Run;
use crate::types::{Con, Scheme, Ty, Types};

/// More nodes of a type than a sentence prints.
const MOST_COMPARED: usize = 200;

/// The test is that the definition has a type under a `let` with no value restriction.
pub fn value_restriction(clues: &Clues) -> Option<RootCause> {
    let (m, ast) = (clues.m, clues.ast);
    let is_weak = |&(usage, binder): &(NodeId, NodeId)| {
        let definition = ast.part_with(binder, Role::Definition);
        let is_call = definition.is_some_and(|it| {
            !matches!(ast[it].term, Term::Lambda(_) | Term::Function | Term::Fix(_))
        });
        let first_step = m.visit(usage).first_step();
        let scheme =
            first_step.and_then(|step| m.state.environment.scheme(m.at(step).used_entry()?));
        // The variables that it was left with have been bound since.
        let has_variables = |scheme: Scheme| {
            let end = definition.and_then(|it| m.visit(it).last_step());
            end.is_some_and(|end| !m.types().free_variables(scheme, m.at(end).now).is_empty())
        };
        is_call && scheme.is_some_and(has_variables)
    };
    let (usage, _) = clues.uses().find(is_weak)?;
    let unrestricted = Machine::new(&m.program, M.with_let(Some(LetRule::Unrestricted)));
    let run = Run::of(m.program.clone(), unrestricted, clues.failing.item() + 1);
    let is_function = !clues.parameters(usage).is_empty();
    let cause = if is_function { RootCause::WeakFunction } else { RootCause::WeakValue };
    run.failure().is_none().then(|| cause(usage))
}

/// A name of a `let rec` is not polymorphic until all of that has ended.
pub fn recursion(clues: &Clues) -> Option<RootCause> {
    let ast = clues.ast;
    let is_inside = |node: NodeId, whole: NodeId| ast[whole].span.contains(ast[node].span);
    let (usage, definition, group) = clues.uses().find_map(|(usage, binder)| {
        let group =
            ast[binder].parent.filter(|&it| ast[it].term == Term::Group(Recursion::Recursive));
        let (definition, group) = match (ast[binder].term, group) {
            (Term::Fix(_), _) => (binder, binder),
            (_, Some(group)) => {
                let mut parts = ast.parts(group).iter().copied();
                (
                    parts.find(|&it| {
                        ast[it].role == Role::Definition && ast.pattern_of(it) == Some(binder)
                    })?,
                    group,
                )
            }
            _ => return None,
        };
        let mut around = ast.ancestors(usage);
        let is_in_group = group == binder
            || around.any(|it| ast[it].role == Role::Definition && ast[it].parent == Some(group));
        // A signature makes it polymorphic from the start.
        let is_signed = ast
            .descendants(definition)
            .take(2)
            .any(|it| matches!(ast[it].term, Term::Annotated(_)));
        (is_in_group && !is_signed).then_some((usage, definition, group))
    })?;
    if is_inside(usage, definition) {
        return needs_instance(clues, usage, definition)
            .then_some(RootCause::PolymorphicRecursion(usage));
    }
    let is_other_use = |(other, binder): (NodeId, NodeId)| {
        other != usage && clues.binder(usage) == Some(binder) && !is_inside(other, definition)
    };
    let is_from_a_use = |&(_, head): &(Con, Ty)| {
        let maker = clues.m.making(head).node;
        ast.ancestors(maker).any(|it| it == group) && !is_inside(maker, definition)
    };
    let is_torn = clues.uses().any(is_other_use) && clues.heads.iter().all(is_from_a_use);
    is_torn.then_some(RootCause::OneTypeInGroup(usage))
}

/// Whether the definition has a type without this use of itself, of which the use needs an instance.
fn needs_instance(clues: &Clues, usage: NodeId, definition: NodeId) -> bool {
    let program = &clues.m.program;
    let machine = Machine::new(program, &M).probing(Probe::Hole(usage));
    let freed = Run::of(program.clone(), machine, clues.failing.item() + 1);
    let types = freed.visit(definition).ty().zip(freed.visit(usage).ty());
    freed.failure().is_none()
        && types.is_some_and(|(own, wanted)| has_instance(freed.types(), own, wanted))
}

fn has_instance(types: &Types, general: Ty, special: Ty) -> bool {
    let now = types.now();
    let mut images = FxHashMap::default();
    // Each pair with whether its left side is still part of `general`, whose variables may be replaced.
    let mut pending = vec![(general, special, true)];
    for _ in 0..MOST_COMPARED {
        let Some((left, right, is_general)) = pending.pop() else { return true };
        let (left, right) = (types.expand(left, now), types.expand(right, now));
        match (types.head(left, now), types.head(right, now)) {
            (None, _) if is_general => {
                pending.push((*images.entry(left).or_insert(right), right, false))
            }
            _ if left == right && !is_general => {}
            (Some((con, ours)), Some((other, theirs)))
                if con == other && ours.len() == theirs.len() =>
            {
                pending
                    .extend(ours.iter().zip(theirs).map(|(&own, &their)| (own, their, is_general)));
            }
            _ => return false,
        }
    }
    false
}

/// The failing call is of a parameter, and a side of the conflict comes from an earlier call of it.
pub fn parameter(clues: &Clues) -> Option<RootCause> {
    let (ast, failing) = (clues.ast, clues.failing.node);
    let call = ast[failing].parent.filter(|_| ast[failing].role == Role::Argument);
    let (later, _) = ast.spine(call.unwrap_or(failing));
    let binder = clues.binder(later).filter(|_| ast[later].role == Role::Callee)?;
    let owner = ast.ancestors(binder).find(|&node| !ast[node].in_pattern)?;
    let is_parameter = matches!(ast[owner].term, Term::Lambda(_) | Term::Function | Term::Clauses);
    let is_other_call = |&(usage, own): &(NodeId, NodeId)| {
        own == binder && usage != later && ast[usage].role == Role::Callee
    };
    let (earlier, _) = clues.uses().find(is_other_call).filter(|_| is_parameter)?;
    Some(RootCause::Parameter { earlier, later })
}
