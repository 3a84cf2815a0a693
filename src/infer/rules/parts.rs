//! Going from one part of a further construct to the next, which is alike in both directions.

use super::constructs::Demand;
use crate::infer::machine::checker::Checker;
use crate::infer::machine::environment::Scope;
use crate::infer::machine::event::Action;
use crate::infer::machine::frame::{Effect, Fired, Frame};
use crate::syntax::{Literal, NodeId, Recursion, Sees, Symbol, Term};
use crate::types::{Con, Ty};

/// Sets up Γ for the frame's next part and calls it. After the last part, returns.
pub fn enter_part(checker: &mut Checker, frame: &Frame) -> Fired {
    let ast = checker.ast;
    let e = frame.node;
    let part = ast.parts(e).get(frame.called as usize).copied();
    // The rest of the program is the body of a top-level definition.
    let sees =
        part.map(|part| ast[part].role.sees()).or((!ast.is_term(e)).then_some(Sees::Definitions));
    let own_binders = frame.pending as usize;
    let call = Effect::doing(Action::Call);
    let effect = match (sees, ast[e].term) {
        (None, _) => Effect::PASS,
        (Some(Sees::Definitions), Term::Open(module)) => {
            let effect = Effect::doing(Action::Declare);
            effect.needs(checker.open(module, e))?;
            effect.entry(checker.state.environment.scope())
        }
        (_, Term::Local) => {
            part.into_iter().for_each(|part| checker.enter_local(part, frame.called == 0));
            call
        }
        (Some(Sees::Definitions), _) if checker.waiting.len() > frame.waiting as usize => {
            return Ok(Effect::SOLVE);
        }
        (Some(Sees::Definitions), _) => {
            let effect = Effect::doing(Action::Generalise);
            let binders = checker.pending.split_off(own_binders);
            effect.entry(effect.needs(checker.close(frame, &binders))?)
        }
        // The names stay pending, for Clos.
        (Some(Sees::PatternsIfRecursive), Term::Group(Recursion::Recursive))
            if frame.called as usize == ast.parts(e).len() / 2 =>
        {
            let binders = checker.pending[own_binders..].to_vec();
            call.entry(assume_all(checker, &binders))
        }
        (Some(Sees::Patterns), _) => {
            let binders = checker.pending.split_off(own_binders);
            call.entry(assume_all(checker, &binders))
        }
        (Some(Sees::Nothing), _) => {
            checker.state.environment.restore(frame.scope);
            call
        }
        (Some(Sees::Same | Sees::PatternsIfRecursive), _) => call,
    };
    Ok(part.map_or(effect.finish(), |part| effect.call(part)))
}

/// Returns the first of the new entries.
fn assume_all(checker: &mut Checker, binders: &[(Symbol, NodeId)]) -> Scope {
    let entries = binders.iter().map(|&(name, binder)| {
        let ty = checker.type_of(binder);
        checker.assume(name, ty, binder)
    });
    entries.min()
}

/// The type that `demand` asks of the part at `index`, where that does not depend on the direction.
pub fn demanded(checker: &mut Checker, frame: &Frame, demand: Demand, index: usize) -> Option<Ty> {
    let ast = checker.ast;
    let parts = ast.parts(frame.node);
    match demand {
        Demand::Base(con) => Some(checker.base(con)),
        Demand::Declared(_) | Demand::Component => {
            checker.state.types.arguments(frame.signature?).get(index).copied()
        }
        Demand::Pattern => Some(checker.type_of(ast.pattern_of(parts[index])?)),
        Demand::Alias => Some(checker.alias_type(parts[0])),
        Demand::Subject | Demand::Outcome | Demand::Free => None,
    }
}

/// What an `assert` yields: `assert false` never returns, so it may have any type.
pub fn assertion(checker: &Checker, e: NodeId) -> Option<Con> {
    let condition = &checker.ast[checker.ast.parts(e)[0]];
    let is_false = condition.term == Term::Const(Literal::Bool)
        && checker.program.source().slice(condition.span) == "false";
    (!is_false).then_some(Con::UNIT)
}

/// Notes a name in a pattern, which enters Γ once the whole pattern is done.
pub fn note_binder(checker: &mut Checker, e: NodeId) {
    checker.pending.extend(checker.ast[e].term.bound_name().map(|name| (name, e)));
}

/// The type of the first alternative's name, for the same name in a later one.
pub fn first_binder_type(checker: &mut Checker, e: NodeId) -> Ty {
    let first = if let Term::Rebinder(first) = checker.ast[e].term { first } else { e };
    checker.type_of(first)
}
