//! Every further construct, top-down: unify ρ with its shape, then hand each part what is known.

use super::constructs::{Construct, Demand, Yield, construct};
use super::parts::{assertion, demanded, enter_part, first_binder_type, note_binder};
use crate::infer::machine::checker::Context;
use crate::infer::machine::event::{Action, Reason};
use crate::infer::machine::frame::{Effect, Fired, Frame, Phase, Then};
use crate::types::Con;

pub fn top_down(context: &mut Context, frame: &mut Frame) -> Fired {
    let e = frame.node;
    let row = construct(context.ast, e);
    // A label that several record types share is read off the record, which must then come first.
    let is_shape_due = match frame.phase {
        Phase::Start => !context.has_ambiguous_label(e),
        Phase::After(0) => context.has_ambiguous_label(e),
        Phase::After(_) | Phase::Ready | Phase::Solved => false,
    };
    if is_shape_due {
        return shape(context, frame, row);
    }
    let effect = enter_part(context, frame)?;
    let Then::Call(part) = effect.then else { return Ok(effect) };
    if context.ast.is_definition(part) {
        return Ok(effect);
    }
    let demand = row.demand(context.ast[part].role);
    let rho = match demand {
        Demand::Subject => context.variable(&mut frame.subject),
        Demand::Outcome => frame.outcome.unwrap_or_else(|| context.rho(e)),
        _ => demanded(context, frame, demand, frame.called as usize)
            .unwrap_or_else(|| context.fresh()),
    };
    Ok(context.hand_down(effect, part, rho))
}

fn shape(context: &mut Context, frame: &mut Frame, row: &Construct) -> Fired {
    let e = frame.node;
    let parts = context.ast.parts(e);
    let effect = Effect::doing(Action::Equate(Reason::Shape));
    let bind = Effect::doing(Action::Bind).finish();
    let shape = match row.yields {
        Yield::Core | Yield::Nothing | Yield::Outcome | Yield::Anything => return Ok(Effect::PASS),
        Yield::Name | Yield::Wildcard => {
            note_binder(context, e);
            return Ok(bind);
        }
        Yield::NameAgain => return Ok(bind.unify(context.rho(e), first_binder_type(context, e))),
        Yield::Base(con) => context.base(con),
        Yield::Assertion => match assertion(context, e) {
            Some(con) => context.base(con),
            None => return Ok(Effect::PASS),
        },
        Yield::Product => {
            let components = context.state.types.fresh_many(parts.len());
            *frame.signature.insert(context.state.types.app(Con::TUPLE, &components))
        }
        Yield::Collection(con) => {
            let element = context.variable(&mut frame.subject);
            context.state.types.app(con, &[element])
        }
        Yield::Function => {
            let from = context.variable(&mut frame.subject);
            let to = context.variable(&mut frame.outcome);
            context.arrow(from, to)
        }
        Yield::Signed(_) | Yield::LookedUp { .. } => effect.needs(context.signature(frame))?,
    };
    context.find(e, shape);
    let rho = context.rho(e);
    match frame.signature.filter(|_| frame.phase != Phase::Start) {
        // The record has been visited already, so one equation checks both it and the result.
        Some(signature) => {
            let visited = context.rho(parts[0]);
            let record = context.state.types.arguments(signature)[0];
            Ok(effect.unify(context.arrow(visited, rho), context.arrow(record, shape)))
        }
        None => Ok(effect.unify(rho, shape)),
    }
}
