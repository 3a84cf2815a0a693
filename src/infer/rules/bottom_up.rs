//! Every further construct, bottom-up: infer each part with no expectation, and unify afterwards.

use super::constructs::{Construct, Demand, Yield, construct};
use super::parts::{assertion, demanded, enter_part, first_binder_type, note_binder};
use crate::infer::machine::checker::Checker;
use crate::infer::machine::event::{Action, Reason};
use crate::infer::machine::frame::{Effect, Fired, Frame, Phase};
use crate::types::Con;

pub fn bottom_up(checker: &mut Checker, frame: &mut Frame) -> Fired {
    let ast = checker.ast;
    let e = frame.node;
    let row = construct(ast, e);
    match frame.phase {
        Phase::Start if matches!(row.yields, Yield::LookedUp { .. }) => look_up(checker, frame),
        Phase::After(index) if ast.is_definition(ast.parts(e)[index as usize]) => Ok(Effect::PASS),
        Phase::After(index) => check(checker, frame, row, index as usize),
        _ if frame.called as usize == ast.parts(e).len() && ast.is_term(e) => {
            Ok(result(checker, frame, row))
        }
        Phase::Start | Phase::Ready | Phase::Solved => enter_part(checker, frame),
    }
}

fn look_up(checker: &mut Checker, frame: &mut Frame) -> Fired {
    let effect = Effect::doing(Action::Lookup);
    match checker.signature(frame) {
        // Which field it is depends on the record, so M sees the record first. W must not stop
        // sooner.
        Err(_) if checker.has_ambiguous_label(frame.node) => Ok(Effect::PASS),
        outcome => effect.needs(outcome).map(|_| effect),
    }
}

fn check(checker: &mut Checker, frame: &mut Frame, row: &Construct, index: usize) -> Fired {
    let part = checker.ast.parts(frame.node)[index];
    let demand = row.demand(checker.ast[part].role);
    let fit = Effect::doing(Action::Equate(Reason::Fit));
    if frame.signature.is_none() && matches!(demand, Demand::Declared(_)) {
        let failing = if matches!(row.yields, Yield::LookedUp { .. }) {
            Effect::doing(Action::Lookup)
        } else {
            fit
        };
        failing.needs(checker.signature(frame))?;
    }
    let tau = checker.tau(part);
    let slot = match demand {
        Demand::Subject => &mut frame.subject,
        Demand::Outcome => &mut frame.outcome,
        _ => {
            return Ok(demanded(checker, frame, demand, index)
                .map_or(Effect::PASS, |wanted| fit.about(part).unify(tau, wanted)));
        }
    };
    let agree =
        |earlier| Effect::doing(Action::Equate(Reason::Agree)).about(part).unify(earlier, tau);
    let effect = slot.map_or(Effect::PASS, agree);
    slot.get_or_insert(tau);
    Ok(effect)
}

fn result(checker: &mut Checker, frame: &mut Frame, row: &Construct) -> Effect {
    let e = frame.node;
    let build = Effect::doing(Action::Return);
    let bind = Effect::doing(Action::Bind);
    let (effect, tau) = match row.yields {
        Yield::Core | Yield::Nothing | Yield::Outcome => {
            (Effect::PASS, checker.variable(&mut frame.outcome))
        }
        // The lookup has found it.
        Yield::Signed(_) | Yield::LookedUp { .. } => {
            let result = frame
                .signature
                .and_then(|signature| checker.state.types.arguments(signature).last().copied());
            (Effect::PASS, result.unwrap_or_else(|| checker.fresh()))
        }
        Yield::Name | Yield::Wildcard => {
            note_binder(checker, e);
            (bind, checker.fresh())
        }
        Yield::NameAgain => (bind, first_binder_type(checker, e)),
        Yield::Anything => (build, checker.fresh()),
        Yield::Base(con) => (build, checker.base(con)),
        Yield::Assertion => match assertion(checker, e) {
            Some(con) => (build, checker.base(con)),
            None => (build, checker.fresh()),
        },
        Yield::Product => {
            let components: Vec<_> =
                checker.ast.parts(e).iter().map(|&part| checker.tau(part)).collect();
            (build, checker.state.types.app(Con::TUPLE, &components))
        }
        Yield::Collection(con) => {
            let element = checker.variable(&mut frame.subject);
            (build, checker.collection(e, con, element))
        }
        Yield::Function => {
            let from = checker.variable(&mut frame.subject);
            let to = checker.variable(&mut frame.outcome);
            (build, checker.arrow(from, to))
        }
    };
    checker.hand_up(effect, e, tau)
}
