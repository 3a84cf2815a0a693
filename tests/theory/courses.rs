//! The four built-in courses as their slides have them, against the machine that runs their files.

use hmstep::unstable::{Course, call_string, run_in};
use hmstep::{Dialect, Method, Program};

use super::gathering::Gatherer;
use super::naive::{Gamma, Run};
use super::steps::assert_same_run;
use super::terms::{Form, Menu, Term, programs_from};
use super::types::{Scheme, Type, arrow, con, parse};

fn assert_course(name: &str, menu: Menu, naively: fn(&Term) -> Run) {
    let course = Course::built_in(name).unwrap();
    for (text, term) in programs_from(menu, 1_000, naively) {
        let run = run_in(&Program::parse(&text, Some(Dialect::Paper)).unwrap(), course);
        assert_same_run(&run, naively(&term), &text);
        let assumed = format!("val iszero : int -> bool;; {text}");
        let m = Program::parse(&assumed, Some(Dialect::Paper)).unwrap().run_with(Method::M);
        assert_eq!(run.result(), m.result(), "{text}");
        let [ours, theirs] =
            [&run, &m].map(|run| call_string(run).into_iter().map(|(is_call, _)| is_call));
        assert!(ours.zip(theirs).all(|(ours, theirs)| ours == theirs), "{text}");
    }
}

#[test]
fn every_step_of_cs3110_is_the_naive_one() {
    assert_course("cs3110", Menu::Course, |e| {
        let mut naive = Naive::new();
        naive.0.takes_newest_line = true;
        let tau = naive.cs3110(&Gamma::default(), e);
        naive.0.finish("C-solve", tau)
    });
}

#[test]
fn every_step_of_tapl_is_the_naive_one() {
    assert_course("tapl", Menu::Pierce, |e| {
        let mut naive = Naive::new();
        let gamma = Gamma::default().with("iszero", Scheme::mono(parse("int -> bool")));
        let tau = naive.tapl(&gamma, e);
        naive.0.finish("C-solve", tau)
    });
}

#[test]
fn every_step_of_kit_is_the_naive_one() {
    assert_course("kit", Menu::Course, |e| {
        let mut naive = Naive::new();
        let goal = naive.fresh();
        let walked = naive.kit(&Gamma::default(), e, &goal);
        naive.0.finish("V-solve", walked.map(|()| goal))
    });
}

#[test]
fn every_step_of_cse130_is_the_naive_one() {
    assert_course("cse130", Menu::Course, |e| {
        let mut naive = Naive::new();
        let tau = naive.cse130(&Gamma::default(), e);
        naive.0.finish("", tau)
    });
}

struct Naive<'t>(Gatherer<'t>);

type Infer<'t> = fn(&mut Naive<'t>, &Gamma, &'t Term) -> Option<Type>;

fn int() -> Type {
    con("int", [])
}

fn bool() -> Type {
    con("bool", [])
}

fn is_named(e: &Term, name: &str) -> bool {
    matches!(&e.form, Form::Var(own) if own == name)
}

impl<'t> Naive<'t> {
    fn new() -> Self {
        let mut gatherer = Gatherer::default();
        gatherer.run.binds_left = true;
        Self(gatherer)
    }

    fn fresh(&mut self) -> Type {
        self.0.run.fresh()
    }

    fn line(&mut self, rule: &str, e: &Term) {
        self.0.run.line(rule, e, None);
    }

    /// A line that calls `infer` on a part.
    fn visit(
        &mut self,
        rule: &str,
        e: &Term,
        infer: Infer<'t>,
        gamma: &Gamma,
        part: &'t Term,
    ) -> Option<Type> {
        self.line(rule, e);
        infer(self, gamma, part)
    }

    fn unify(&mut self, rule: &str, e: &Term, left: &Type, right: &Type) -> Option<()> {
        let [left, right] = [left, right].map(|ty| self.0.run.logged.apply(ty));
        self.0.run.u(rule, e, None, &left, &right).map(drop)
    }

    /// C's rules for a `let` and a `fix`, which two courses keep.
    fn as_in_c(&mut self, infer: Infer<'t>, gamma: &Gamma, e: &'t Term) -> Option<Type> {
        match &e.form {
            Form::Let(x, e1, e2) => {
                let first = self.0.equations.len();
                let t1 = self.visit("C8", e, infer, gamma, e1)?;
                self.0.solve("C-solve", first)?;
                self.visit("C9", e, infer, &gamma.with(x, self.0.clos(gamma, &t1)), e2)
            }
            Form::Fix(f, lambda) => {
                let own = self.fresh();
                let t =
                    self.visit("C10", e, infer, &gamma.with(f, Scheme::mono(own.clone())), lambda)?;
                self.0.emit("C11", e, None, &[(&own, &t)]);
                Some(t)
            }
            _ => unreachable!(),
        }
    }

    fn cs3110(&mut self, env: &Gamma, e: &'t Term) -> Option<Type> {
        let infer = Self::cs3110;
        self.0.run.calls += 1;
        let t = match &e.form {
            Form::Const(name) => {
                self.line("C1", e);
                con(name, [])
            }
            Form::Var(x) => {
                self.line("C2", e);
                self.0.run.inst(&env.get(x))
            }
            Form::Lambda(x, body) => {
                let a = self.fresh();
                let t = self.visit("C3", e, infer, &env.with(x, Scheme::mono(a.clone())), body)?;
                self.line("C4", e);
                arrow(a, t)
            }
            Form::Apply(e1, e2) => {
                let t1 = self.visit("C5", e, infer, env, e1)?;
                let t2 = self.visit("C6", e, infer, env, e2)?;
                let a = self.fresh();
                self.0.emit("C7", e, None, &[(&t1, &arrow(t2, a.clone()))]);
                a
            }
            Form::If(parts) => {
                let t1 = self.visit("C-if1", e, infer, env, &parts[0])?;
                let t2 = self.visit("C-if2", e, infer, env, &parts[1])?;
                let t3 = self.visit("C-if3", e, infer, env, &parts[2])?;
                let a = self.fresh();
                self.0.emit("C-if4", e, None, &[(&t1, &bool()), (&a, &t2), (&a, &t3)]);
                a
            }
            _ => self.as_in_c(infer, env, e)?,
        };
        self.0.run.calls += 1;
        Some(t)
    }

    fn tapl(&mut self, gamma: &Gamma, e: &'t Term) -> Option<Type> {
        let infer = Self::tapl;
        let functions = [
            ("succ", "CT-Succ", int()),
            ("pred", "CT-Pred", int()),
            ("iszero", "CT-IsZero", bool()),
        ];
        self.0.run.calls += 1;
        let t = match &e.form {
            Form::Const(name) => {
                let rule = match (*name, e.span.len() == "true".len()) {
                    ("int", _) => "CT-Zero",
                    (_, true) => "CT-True",
                    (_, false) => "CT-False",
                };
                self.line(rule, e);
                con(name, [])
            }
            Form::Var(x) => {
                self.line("CT-Var", e);
                self.0.run.inst(&gamma.get(x))
            }
            Form::TypedLambda(x, text, body) => {
                // The annotation and its name are called and return.
                self.0.run.calls += 4;
                let t2 = self.visit(
                    "CT-Abs.1",
                    e,
                    infer,
                    &gamma.with(x, Scheme::mono(parse(text))),
                    body,
                )?;
                self.line("CT-Abs.2", e);
                arrow(parse(text), t2)
            }
            Form::Lambda(x, body) => {
                let own = self.fresh();
                let t2 = self.visit(
                    "CT-AbsInf.1",
                    e,
                    infer,
                    &gamma.with(x, Scheme::mono(own.clone())),
                    body,
                )?;
                self.line("CT-AbsInf.2", e);
                arrow(own, t2)
            }
            Form::Apply(function, argument)
                if let Some((_, rule, result)) =
                    functions.iter().find(|(name, ..)| is_named(function, name)) =>
            {
                self.0.run.calls += 2;
                let t = self.visit(&format!("{rule}.1"), e, infer, gamma, argument)?;
                self.0.emit(&format!("{rule}.2"), e, None, &[(&t, &int())]);
                result.clone()
            }
            Form::Apply(e1, e2) => {
                let t1 = self.visit("CT-App.1", e, infer, gamma, e1)?;
                let t2 = self.visit("CT-App.2", e, infer, gamma, e2)?;
                let x = self.fresh();
                self.0.emit("CT-App.3", e, None, &[(&t1, &arrow(t2, x.clone()))]);
                x
            }
            Form::If(parts) => {
                let t1 = self.visit("CT-If.1", e, infer, gamma, &parts[0])?;
                let t2 = self.visit("CT-If.2", e, infer, gamma, &parts[1])?;
                let t3 = self.visit("CT-If.3", e, infer, gamma, &parts[2])?;
                self.0.emit("CT-If.4", e, None, &[(&t1, &bool()), (&t2, &t3)]);
                t2
            }
            _ => self.as_in_c(infer, gamma, e)?,
        };
        self.0.run.calls += 1;
        Some(t)
    }

    fn kit(&mut self, gamma: &Gamma, e: &'t Term, goal: &Type) -> Option<()> {
        let here = Some(goal);
        let call = |this: &mut Self, rule, gamma: &Gamma, part, wanted: &Type| {
            this.0.run.line(rule, e, here);
            this.kit(gamma, part, wanted)
        };
        self.0.run.calls += 1;
        match &e.form {
            Form::Const(name) => self.0.emit("Const", e, here, &[(goal, &con(name, []))]),
            Form::Var(x) => {
                let instance = self.0.run.inst(&gamma.get(x));
                self.0.emit("Var", e, here, &[(goal, &instance)]);
            }
            Form::Lambda(x, body) => {
                let [b1, b2] = [self.fresh(), self.fresh()];
                self.0.emit("Abs", e, here, &[(goal, &arrow(b1.clone(), b2.clone()))]);
                self.kit(&gamma.with(x, Scheme::mono(b1)), body, &b2)?;
            }
            Form::Apply(t1, t2) => {
                let [b1, b2] = [self.fresh(), self.fresh()];
                self.0.emit("App.1", e, here, &[(&b1, &arrow(b2.clone(), goal.clone()))]);
                self.kit(gamma, t1, &b1)?;
                call(self, "App.2", gamma, t2, &b2)?;
            }
            Form::Let(x, t1, t2) => {
                let first = self.0.equations.len();
                let [b1, b2] = [self.fresh(), self.fresh()];
                call(self, "Let.1", gamma, t1, &b1)?;
                self.0.solve("V-solve", first)?;
                let scheme = self.0.clos(gamma, &b1);
                call(self, "Let.2", &gamma.with(x, scheme), t2, &b2)?;
                self.0.emit("Let.3", e, here, &[(&b2, goal)]);
            }
            Form::Fix(f, lambda) => {
                call(self, "V9", &gamma.with(f, Scheme::mono(goal.clone())), lambda, goal)?
            }
            Form::If(parts) => {
                call(self, "V-if1", gamma, &parts[0], &bool())?;
                call(self, "V-if2", gamma, &parts[1], goal)?;
                call(self, "V-if3", gamma, &parts[2], goal)?;
            }
            _ => unreachable!(),
        }
        self.0.run.calls += 1;
        Some(())
    }

    fn cse130(&mut self, gamma: &Gamma, e: &'t Term) -> Option<Type> {
        let infer = Self::cse130;
        self.0.run.calls += 1;
        let t = match &e.form {
            Form::Const(name) => {
                self.line(if *name == "int" { "T-Num" } else { "W1" }, e);
                con(name, [])
            }
            Form::Var(x) => {
                self.line("T-Var", e);
                self.0.run.inst(&gamma.get(x))
            }
            Form::Lambda(x, body) => {
                let a = self.fresh();
                let t =
                    self.visit("T-Abs.1", e, infer, &gamma.with(x, Scheme::mono(a.clone())), body)?;
                self.line("T-Abs.2", e);
                arrow(a, t)
            }
            Form::Apply(section, e2)
                if let Form::Apply(operator, e1) = &section.form
                    && is_named(operator, "+") =>
            {
                // The section is called, and the operator is called and returns.
                self.0.run.calls += 3;
                let t1 = self.visit("T-Add.1", e, infer, gamma, e1)?;
                self.unify("T-Add.2", e, &t1, &int())?;
                self.0.run.calls += 1;
                let t2 = self.visit("T-Add.3", e, infer, gamma, e2)?;
                self.unify("T-Add.4", e, &t2, &int())?;
                int()
            }
            Form::Apply(e1, e2) => {
                let t1 = self.visit("T-App.1", e, infer, gamma, e1)?;
                let t2 = self.visit("T-App.2", e, infer, gamma, e2)?;
                let a = self.fresh();
                self.unify("T-App.3", e, &t1, &arrow(t2, a.clone()))?;
                a
            }
            Form::Let(x, e1, e2) => {
                let t1 = self.visit("T-Let.1", e, infer, gamma, e1)?;
                self.visit("T-Let.2", e, infer, &gamma.with(x, self.0.clos(gamma, &t1)), e2)?
            }
            Form::Fix(f, lambda) => {
                let own = self.fresh();
                let t =
                    self.visit("W10", e, infer, &gamma.with(f, Scheme::mono(own.clone())), lambda)?;
                self.unify("W11", e, &own, &t)?;
                t
            }
            Form::If(parts) => {
                let t1 = self.visit("W-if1", e, infer, gamma, &parts[0])?;
                self.unify("W-if2", e, &t1, &bool())?;
                let t2 = self.visit("W-if3", e, infer, gamma, &parts[1])?;
                let t3 = self.visit("W-if4", e, infer, gamma, &parts[2])?;
                self.unify("W-if5", e, &t2, &t3)?;
                t2
            }
            _ => unreachable!(),
        };
        self.0.run.calls += 1;
        Some(t)
    }
}
