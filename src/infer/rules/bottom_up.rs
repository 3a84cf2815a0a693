//! Every further construct, bottom-up: infer each part with no expectation, and unify afterwards.

use super::constructs::{Construct, Demand, Yield, construct};
use super::parts::{assertion, demanded, enter_part, first_binder_type, note_binder};
use crate::infer::machine::checker::Context;
use crate::infer::machine::event::{Action, Reason};
use crate::infer::machine::frame::{Effect, Fired, Frame, Phase};
use crate::types::Con;

pub fn bottom_up(context: &mut Context, frame: &mut Frame) -> Fired {
    let ast = context.ast;
    let e = frame.node;
    let row = construct(ast, e);
    match frame.phase {
        Phase::Start if matches!(row.yields, Yield::LookedUp { .. }) => look_up(context, frame),
        Phase::After(index) if ast.is_definition(ast.parts(e)[index as usize]) => Ok(Effect::PASS),
        Phase::After(index) => check(context, frame, row, index as usize),
        _ if frame.called as usize == ast.parts(e).len() && ast.is_term(e) => {
            Ok(result(context, frame, row))
        }
        Phase::Start | Phase::Ready | Phase::Solved => enter_part(context, frame),
    }
}

fn look_up(context: &mut Context, frame: &mut Frame) -> Fired {
    let effect = Effect::doing(Action::Lookup);
    match context.signature(frame) {
        // Which field it is depends on the record, so M sees the record first. W must not stop
        // sooner.
        Err(_) if context.has_ambiguous_label(frame.node) => Ok(Effect::PASS),
        outcome => effect.needs(outcome).map(|_| effect),
    }
}

fn check(context: &mut Context, frame: &mut Frame, row: &Construct, index: usize) -> Fired {
    let part = context.ast.parts(frame.node)[index];
    let demand = row.demand(context.ast[part].role);
    let fit = Effect::doing(Action::Equate(Reason::Fit));
    if frame.signature.is_none() && matches!(demand, Demand::Declared(_)) {
        let failing = if matches!(row.yields, Yield::LookedUp { .. }) {
            Effect::doing(Action::Lookup)
        } else {
            fit
        };
        failing.needs(context.signature(frame))?;
    }
    let tau = context.tau(part);
    let slot = match demand {
        Demand::Subject => &mut frame.subject,
        Demand::Outcome => &mut frame.outcome,
        _ => {
            return Ok(demanded(context, frame, demand, index)
                .map_or(Effect::PASS, |wanted| fit.about(part).unify(tau, wanted)));
        }
    };
    let agree =
        |earlier| Effect::doing(Action::Equate(Reason::Agree)).about(part).unify(earlier, tau);
    let effect = slot.map_or(Effect::PASS, agree);
    slot.get_or_insert(tau);
    Ok(effect)
}

fn result(context: &mut Context, frame: &mut Frame, row: &Construct) -> Effect {
    let e = frame.node;
    let build = Effect::doing(Action::Return);
    let bind = Effect::doing(Action::Bind);
    let (effect, tau) = match row.yields {
        Yield::Core | Yield::Nothing | Yield::Outcome => {
            (Effect::PASS, context.variable(&mut frame.outcome))
        }
        // The lookup has found it.
        Yield::Signed(_) | Yield::LookedUp { .. } => {
            let result = frame
                .signature
                .and_then(|signature| context.state.types.arguments(signature).last().copied());
            (Effect::PASS, result.unwrap_or_else(|| context.fresh()))
        }
        Yield::Name | Yield::Wildcard => {
            note_binder(context, e);
            (bind, context.fresh())
        }
        Yield::NameAgain => (bind, first_binder_type(context, e)),
        Yield::Anything => (build, context.fresh()),
        Yield::Base(con) => (build, context.base(con)),
        Yield::Assertion => match assertion(context, e) {
            Some(con) => (build, context.base(con)),
            None => (build, context.fresh()),
        },
        Yield::Product => {
            let components: Vec<_> =
                context.ast.parts(e).iter().map(|&part| context.tau(part)).collect();
            (build, context.state.types.app(Con::TUPLE, &components))
        }
        Yield::Collection(con) => {
            let element = context.variable(&mut frame.subject);
            (build, context.state.types.app(con, &[element]))
        }
        Yield::Function => {
            let from = context.variable(&mut frame.subject);
            let to = context.variable(&mut frame.outcome);
            (build, context.arrow(from, to))
        }
    };
    context.hand_up(effect, e, tau)
}
