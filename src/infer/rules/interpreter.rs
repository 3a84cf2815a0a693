//! Runs the rules that are data.

use super::algorithm::{Algorithm, Flow, Solving};
use super::bottom_up::bottom_up;
use super::forms::{CoreForm, Passing, annotated_parameter};
use super::rule::{Operation, Premise, Rule, Template};
use super::top_down::top_down;
use crate::infer::machine::checker::Checker;
use crate::infer::machine::event::Action;
use crate::infer::machine::failure::Failure;
use crate::infer::machine::frame::{Effect, Fired, Frame, Phase};
use crate::syntax::{NodeId, Term};
use crate::types::{Con, Equation, Ty};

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
    let Algorithm { rules, .. } = *checker.algorithm;
    let rule = |form| rules.iter().find(|rule| rule.form == form);
    let special = checker.algorithm.is_course().then(|| CoreForm::special(checker, e)).flatten();
    let own = special.and_then(|form| rule(form).or_else(|| rule(form.wider()?)));
    own.or_else(|| rule(CoreForm::of(checker.ast, e)?))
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
        match operation {
            Operation::New(slot) => drop(self.fill(Template::Beta(slot))?),
            Operation::Equate(left, right) => self.equate(e, self.effect.action, left, right)?,
            Operation::EquateAt(premise, action, left, right) => {
                let focus = premise.and_then(|premise| self.part(premise));
                self.equate(focus.unwrap_or(e), Some(action), left, right)?
            }
            Operation::Assume(template) => {
                let ty = self.fill(template)?;
                let binder = self.parameter().map_or(e, |[_, binder]| self.typed(binder, ty));
                let name = ast[binder].term.bound_name();
                self.effect.entry = name.map(|name| self.checker.assume(name, ty, binder));
            }
            Operation::Generalise => {
                let definition = ast[e].term.bound_name().zip(self.part(Premise(0)));
                self.effect.entry = self.checker.close(self.frame, definition.as_slice())?;
            }
            Operation::Call(premise, rho) => self.effect = self.call(premise, rho)?,
            // Only Clos needs them solved so early.
            Operation::Solve
                if !self.checker.algorithm.let_rule().generalises(ast, e) && ast.is_term(e) => {}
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
        if self.rule.name.is_some() {
            self.pass_over(premise);
        }
        let Some(rho) = rho else { return Ok(self.effect.call(part)) };
        let rho = self.fill(rho)?;
        Ok(self.checker.hand_down(self.effect, part, rho))
    }

    fn pass_over(&mut self, Premise(index): Premise) {
        let Checker { ast, state, .. } = self.checker;
        for passing in self.rule.form.passed_over(ast, self.frame.node, index.into()) {
            match passing {
                Passing::Call(node) => state.note_call(node, true),
                Passing::Return(node) => state.note_return(node, true, state.steps + 1),
            }
        }
    }

    fn part(&self, Premise(index): Premise) -> Option<NodeId> {
        self.rule.form.part(self.checker.ast, self.frame.node, index.into())
    }

    /// The annotation and the name of `λx:τ. e`.
    fn parameter(&self) -> Option<[NodeId; 2]> {
        (self.rule.form == CoreForm::AnnotatedLambda).then_some(())?;
        annotated_parameter(self.checker.ast, self.frame.node)
    }

    /// Gives a pattern that is passed over its type, to show beside it.
    fn typed(&mut self, pattern: NodeId, ty: Ty) -> NodeId {
        self.checker.set_found(pattern, ty);
        pattern
    }

    /// The type that `node` brings along. However often a rule mentions that, it is made once.
    fn own_type(&mut self, node: NodeId) -> Result<Ty, Failure> {
        let ty = match self.checker.ast[node].term {
            _ if let Some(ty) = self.checker.state.visits[node.index()].found => ty,
            Term::Const(constant) => self.checker.constant(node, constant)?,
            Term::Var(name) => {
                let (entry, instance) = self.checker.instance(node, name)?;
                self.effect.entry = Some(entry);
                instance
            }
            Term::Annotated(type_expr) => self.checker.annotation(node, type_expr)?,
            _ => self.checker.fresh(),
        };
        Ok(self.checker.set_found(node, ty))
    }

    fn fill(&mut self, template: Template) -> Result<Ty, Failure> {
        let e = self.frame.node;
        Ok(match template {
            Template::Rho => self.checker.rho(e),
            Template::Beta(slot) => {
                self.checker.variable(&mut self.frame.slots[usize::from(slot.0)])
            }
            Template::Tau(premise) => self.checker.tau(self.part(premise).unwrap_or(e)),
            Template::Own => self.own_type(e)?,
            Template::Annotation => self.own_type(self.parameter().map_or(e, |[it, _]| it))?,
            Template::Base(con) => self.checker.base(con),
            Template::Arrow(&from, &to) => {
                let (from, to) = (self.fill(from)?, self.fill(to)?);
                self.checker.arrow(from, to)
            }
            Template::Pair(&first, &second) => {
                let components = [self.fill(first)?, self.fill(second)?];
                self.checker.state.types.app(Con::TUPLE, &components)
            }
            Template::List(&element) => {
                let element = self.fill(element)?;
                self.checker.state.types.app(Con::LIST, &[element])
            }
        })
    }
}
