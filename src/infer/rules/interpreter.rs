//! Runs the rules that are data.

use super::algorithm::{Algorithm, Flow, Solving};
use super::bottom_up::bottom_up;
use super::rule::{CoreForm, Operation, Premise, Rule, Template};
use super::top_down::top_down;
use crate::infer::machine::checker::Checker;
use crate::infer::machine::event::Action;
use crate::infer::machine::failure::Failure;
use crate::infer::machine::frame::{Effect, Fired, Frame, Phase};
use crate::syntax::{NodeId, Term};
use crate::types::{Equation, Ty};

/// Fires the next line of the rule for the frame's term. With no rule, the table of constructs says
/// what to do.
pub fn interpret(checker: &mut Checker, frame: &mut Frame) -> Fired {
    let Algorithm { style, .. } = *checker.algorithm;
    if frame.phase == Phase::Start {
        frame.rule = rule_for(checker, frame.node);
    }
    if let Some(rule) = frame.rule {
        return Firing { checker, frame, rule, effect: Effect::PASS }.run();
    }
    let effect = match style.flow {
        Flow::BottomUp => bottom_up(checker, frame)?,
        Flow::TopDown => top_down(checker, frame)?,
    };
    Ok(if style.solving == Solving::Later { effect.emitting() } else { effect })
}

fn rule_for(checker: &Checker, e: NodeId) -> Option<&'static Rule> {
    let ast = checker.ast;
    let rule = |form| checker.algorithm.rules.iter().find(|rule| rule.form == form);
    rule(match (ast[e].term, ast.parts(e)) {
        (Term::Const(_), _) => CoreForm::Constant,
        (Term::Var(_), _) => CoreForm::Variable,
        (Term::Lambda(_), _) => CoreForm::Lambda,
        (Term::Apply, &[callee, _]) => {
            let operator = match (ast[callee].term, ast.parts(callee)) {
                (Term::Apply, &[operator, _]) => checker.library_name(operator),
                _ => None,
            };
            let own = operator.and_then(|name| rule(CoreForm::Operator(name)));
            return own.or(rule(CoreForm::Application));
        }
        (Term::Let(_), _) => CoreForm::Let,
        (Term::Fix(_), _) => CoreForm::Fix,
        (Term::If, [_, _, _]) => CoreForm::If,
        _ => return None,
    })
}

/// A rule that goes on from where its frame has got to, until it must hand back to the machine.
struct Firing<'a, 'p> {
    checker: &'a mut Checker<'p>,
    frame: &'a mut Frame,
    rule: &'static Rule,
    effect: Effect,
}

impl Firing<'_, '_> {
    fn run(mut self) -> Fired {
        while let Some(line) = self.rule.lines.get(usize::from(self.frame.line)) {
            if self.frame.operation == 0 {
                if self.effect.action.is_some() {
                    return Ok(self.effect);
                }
                self.effect = Effect::of(line);
            }
            while let Some(&operation) = line.operations.get(usize::from(self.frame.operation)) {
                self.frame.operation += 1;
                let outcome = self.perform(operation);
                self.effect.needs(outcome)?;
                if matches!(operation, Operation::Call(..) | Operation::Solve) {
                    return Ok(self.effect);
                }
            }
            self.frame.line += 1;
            self.frame.operation = 0;
        }
        Ok(self.effect.finish())
    }

    fn perform(&mut self, operation: Operation) -> Result<(), Failure> {
        let e = self.frame.node;
        let ast = self.checker.ast;
        let name = || ast[e].term.bound_name();
        match operation {
            Operation::New(slot) => drop(self.fill(Template::Beta(slot))?),
            Operation::Equate(left, right) => self.equate(e, self.effect.action, left, right)?,
            Operation::EquateAt(premise, action, left, right) => {
                self.equate(self.part(premise).unwrap_or(e), Some(action), left, right)?
            }
            Operation::Assume(template) => {
                let ty = self.fill(template)?;
                self.effect.entry = name().map(|name| self.checker.assume(name, ty, e));
            }
            Operation::Generalise => {
                let definition = name().zip(self.part(Premise(0)));
                self.effect.entry = self.checker.close(self.frame, definition.as_slice())?;
            }
            Operation::Call(premise, rho) => self.effect = self.call(premise, rho)?,
            Operation::Solve => self.effect = Effect::SOLVE,
            Operation::Return(template) => {
                let tau = self.fill(template)?;
                self.checker.set_found(e, tau);
            }
        }
        Ok(())
    }

    fn equate(
        &mut self,
        focus: NodeId,
        action: Option<Action>,
        left: Template,
        right: Template,
    ) -> Result<(), Failure> {
        let (left, right) = (self.fill(left)?, self.fill(right)?);
        match (self.checker.algorithm.style.solving, action) {
            (Solving::Later, Some(action)) => {
                self.checker.emit(self.frame.node, focus, action, Equation { left, right })
            }
            _ => self.effect = self.effect.about(focus).unify(left, right),
        }
        Ok(())
    }

    fn call(&mut self, premise: Premise, rho: Option<Template>) -> Result<Effect, Failure> {
        // A top-level `let` has no body, and is done.
        let Some(part) = self.part(premise) else { return Ok(self.effect.finish()) };
        if let CoreForm::Operator(_) = self.rule.form {
            self.pass_over_operator(premise);
        }
        let Some(rho) = rho else { return Ok(self.effect.call(part)) };
        let rho = self.fill(rho)?;
        Ok(self.checker.hand_down(self.effect, part, rho))
    }

    /// `e₁ + e₂` is `((+) e₁) e₂`. The two terms that its rule passes over are still on the clock.
    fn pass_over_operator(&mut self, premise: Premise) {
        let ast = self.checker.ast;
        let section = ast.parts(self.frame.node)[0];
        let state = &mut self.checker.state;
        if premise == Premise(0) {
            let operator = ast.parts(section)[0];
            state.note_call(section, true);
            state.note_call(operator, true);
            state.note_return(operator, true, state.steps + 1);
        } else {
            state.note_return(section, true, state.steps + 1);
        }
    }

    fn part(&self, Premise(index): Premise) -> Option<NodeId> {
        let ast = self.checker.ast;
        let parts = ast.parts(self.frame.node);
        match self.rule.form {
            CoreForm::Operator(_) if index == 0 => ast.parts(parts[0]).get(1).copied(),
            _ => parts.get(usize::from(index)).copied(),
        }
    }

    fn fill(&mut self, template: Template) -> Result<Ty, Failure> {
        let e = self.frame.node;
        Ok(match template {
            Template::Rho => self.checker.rho(e),
            Template::Beta(slot) => {
                self.checker.variable(&mut self.frame.slots[usize::from(slot.0)])
            }
            Template::Tau(premise) => self.checker.tau(self.part(premise).unwrap_or(e)),
            Template::Own => {
                let ty = match self.checker.ast[e].term {
                    Term::Const(constant) => self.checker.constant(e, constant)?,
                    Term::Var(name) => {
                        let (entry, instance) = self.checker.instance(e, name)?;
                        self.effect.entry = Some(entry);
                        instance
                    }
                    _ => self.checker.fresh(),
                };
                self.checker.set_found(e, ty)
            }
            Template::Base(con) => self.checker.base(con),
            Template::Arrow(&from, &to) => {
                let (from, to) = (self.fill(from)?, self.fill(to)?);
                self.checker.arrow(from, to)
            }
        })
    }
}
