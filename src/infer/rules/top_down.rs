//! Every further construct, top-down: unify ρ with its shape, then hand each part what is known.

use super::constructs::{Construct, Demand, Yield, construct};
use super::parts::{assertion, demanded, enter_part, first_binder_type, note_binder};
use crate::infer::machine::checker::Checker;
use crate::infer::machine::event::{Action, Reason};
use crate::infer::machine::frame::{Effect, Fired, Frame, Phase, Then};
use crate::types::Con;

pub fn top_down(checker: &mut Checker, frame: &mut Frame) -> Fired {
    let e = frame.node;
    let row = construct(checker.ast, e);
    // A label that several record types share is read off the record, which must then come first.
    let is_shape_due = match frame.phase {
        Phase::Start => !checker.has_ambiguous_label(e),
        Phase::After(0) => checker.has_ambiguous_label(e),
        Phase::After(_) | Phase::Ready | Phase::Solved => false,
    };
    if is_shape_due {
        return shape(checker, frame, row);
    }
    let effect = enter_part(checker, frame)?;
    let Then::Call(part) = effect.then else { return Ok(effect) };
    if checker.ast.is_definition(part) {
        return Ok(effect);
    }
    let demand = row.demand(checker.ast[part].role);
    let rho = match demand {
        Demand::Subject => checker.variable(&mut frame.subject),
        Demand::Outcome => frame.outcome.unwrap_or_else(|| checker.rho(e)),
        _ => demanded(checker, frame, demand, frame.called as usize)
            .unwrap_or_else(|| checker.fresh()),
    };
    Ok(checker.hand_down(effect, part, rho))
}

fn shape(checker: &mut Checker, frame: &mut Frame, row: &Construct) -> Fired {
    let e = frame.node;
    let parts = checker.ast.parts(e);
    let effect = Effect::doing(Action::Equate(Reason::Shape));
    let bind = Effect::doing(Action::Bind).finish();
    let shape = match row.yields {
        Yield::Core | Yield::Nothing | Yield::Outcome | Yield::Anything => return Ok(Effect::PASS),
        Yield::Name | Yield::Wildcard => {
            note_binder(checker, e);
            return Ok(bind);
        }
        Yield::NameAgain => return Ok(bind.unify(checker.rho(e), first_binder_type(checker, e))),
        Yield::Base(con) => checker.base(con),
        Yield::Assertion => match assertion(checker, e) {
            Some(con) => checker.base(con),
            None => return Ok(Effect::PASS),
        },
        Yield::Product => {
            let components = checker.state.types.fresh_many(parts.len());
            *frame.signature.insert(checker.state.types.app(Con::TUPLE, &components))
        }
        Yield::Collection(con) => {
            let element = checker.variable(&mut frame.subject);
            checker.collection(e, con, element)
        }
        Yield::Function => {
            let from = checker.variable(&mut frame.subject);
            let to = checker.variable(&mut frame.outcome);
            checker.arrow(from, to)
        }
        Yield::Signed(_) | Yield::LookedUp { .. } => effect.needs(checker.signature(frame))?,
    };
    checker.set_found(e, shape);
    let rho = checker.rho(e);
    match frame.signature.filter(|_| frame.phase != Phase::Start) {
        // The record has been visited already, so one equation checks both it and the result.
        Some(signature) => {
            let visited = checker.rho(parts[0]);
            let record = checker.state.types.arguments(signature)[0];
            Ok(effect.unify(checker.arrow(visited, rho), checker.arrow(record, shape)))
        }
        None => Ok(effect.unify(rho, shape)),
    }
}
