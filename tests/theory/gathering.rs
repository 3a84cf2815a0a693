//! C and V as `docs/algorithms.md` has them: recursive, with a plain list of equations.

use super::naive::{Gamma, Run};
use super::terms::{Form, Term};
use super::types::{Scheme, Type, arrow, con};

#[derive(Default)]
pub struct Gatherer<'t> {
    pub run: Run,
    pub equations: Vec<Equation<'t>>,
    pub takes_newest_line: bool,
}

#[derive(Clone)]
pub struct Equation<'t> {
    left: Type,
    right: Type,
    term: &'t Term,
    rho: Option<Type>,
    step: usize,
    is_solved: bool,
}

pub fn c(e: &Term) -> Run {
    let mut gatherer = Gatherer::default();
    let tau = gatherer.c(&Gamma::default(), e);
    gatherer.finish("C-solve", tau)
}

pub fn v(e: &Term) -> Run {
    let mut gatherer = Gatherer::default();
    let rho = gatherer.run.fresh();
    let walked = gatherer.v(&Gamma::default(), e, &rho);
    gatherer.finish("V-solve", walked.map(|()| rho))
}

impl<'t> Gatherer<'t> {
    pub fn finish(mut self, rule: &str, ty: Option<Type>) -> Run {
        let ty = ty.filter(|_| self.solve(rule, 0).is_some());
        self.run.result = ty.map(|ty| self.run.logged.apply(&ty));
        self.run
    }

    pub fn emit(
        &mut self,
        rule: &str,
        term: &'t Term,
        rho: Option<&Type>,
        equations: &[(&Type, &Type)],
    ) {
        self.run.line(rule, term, rho);
        for &(left, right) in equations {
            let shown = (self.run.logged.apply(left), self.run.logged.apply(right));
            self.run.steps.last_mut().unwrap().emits.push(shown);
            self.equations.push(Equation {
                left: left.clone(),
                right: right.clone(),
                term,
                rho: rho.cloned(),
                step: self.run.steps.len(),
                is_solved: false,
            });
        }
    }

    /// Solves the waiting equations from the one at `first` on.
    pub fn solve(&mut self, rule: &str, first: usize) -> Option<()> {
        let mut order: Vec<_> = (first..self.equations.len()).collect();
        if self.takes_newest_line {
            order.sort_by_key(|&index| std::cmp::Reverse(self.equations[index].step));
        }
        for index in order {
            let equation = self.equations[index].clone();
            if equation.is_solved {
                continue;
            }
            self.equations[index].is_solved = true;
            let left = self.run.logged.apply(&equation.left);
            let right = self.run.logged.apply(&equation.right);
            let unifier = self.run.u(rule, equation.term, equation.rho.as_ref(), &left, &right);
            self.run.steps.last_mut().unwrap().solves = Some(index + 1);
            unifier?;
        }
        Some(())
    }

    pub fn clos(&self, gamma: &Gamma, ty: &Type) -> Scheme {
        gamma.under(&self.run.logged).clos(self.run.logged.apply(ty))
    }

    /// A line that calls C on a part.
    fn visit(&mut self, rule: &str, e: &Term, gamma: &Gamma, part: &'t Term) -> Option<Type> {
        self.run.line(rule, e, None);
        self.c(gamma, part)
    }

    fn c(&mut self, gamma: &Gamma, e: &'t Term) -> Option<Type> {
        self.run.calls += 1;
        let result = match &e.form {
            Form::Const(iota) => {
                self.run.line("C1", e, None);
                con(iota, [])
            }
            Form::Var(x) => {
                self.run.line("C2", e, None);
                self.run.inst(&gamma.get(x))
            }
            Form::Lambda(x, body) => {
                let beta = self.run.fresh();
                let tau = self.visit("C3", e, &gamma.with(x, Scheme::mono(beta.clone())), body)?;
                self.run.line("C4", e, None);
                arrow(beta, tau)
            }
            Form::Apply(e1, e2) => {
                let tau1 = self.visit("C5", e, gamma, e1)?;
                let tau2 = self.visit("C6", e, gamma, e2)?;
                let beta = self.run.fresh();
                self.emit("C7", e, None, &[(&tau1, &arrow(tau2, beta.clone()))]);
                beta
            }
            Form::Let(x, e1, e2) => {
                let first = self.equations.len();
                let tau1 = self.visit("C8", e, gamma, e1)?;
                self.solve("C-solve", first)?;
                self.visit("C9", e, &gamma.with(x, self.clos(gamma, &tau1)), e2)?
            }
            Form::Fix(f, lambda) => {
                let beta = self.run.fresh();
                let tau =
                    self.visit("C10", e, &gamma.with(f, Scheme::mono(beta.clone())), lambda)?;
                self.emit("C11", e, None, &[(&beta, &tau)]);
                tau
            }
            Form::If(parts) => {
                let tau_c = self.visit("C-if1", e, gamma, &parts[0])?;
                let tau_a = self.visit("C-if2", e, gamma, &parts[1])?;
                let tau_b = self.visit("C-if3", e, gamma, &parts[2])?;
                let beta = self.run.fresh();
                self.emit(
                    "C-if4",
                    e,
                    None,
                    &[(&tau_c, &con("bool", [])), (&beta, &tau_a), (&beta, &tau_b)],
                );
                beta
            }
            Form::Tuple(parts) => {
                let components = parts.iter().map(|part| self.visit("C-tuple1", e, gamma, part));
                let components: Vec<_> = components.collect::<Option<_>>()?;
                self.run.line("C-tuple2", e, None);
                con("*", components)
            }
            Form::List(parts) => {
                let mut first = None;
                for part in parts {
                    let tau = self.visit("C-list1", e, gamma, part)?;
                    match &first {
                        Some(first) => self.emit("C-list2", e, None, &[(first, &tau)]),
                        None => first = Some(tau),
                    }
                }
                self.run.line("C-list3", e, None);
                con("list", [first.unwrap_or_else(|| self.run.fresh())])
            }
            Form::TypedLambda(..) => unreachable!(),
            Form::Annotated(inner, text) => {
                let found = self.visit("C-annot1", e, gamma, inner)?;
                let tau = self.run.annotation(text);
                self.emit("C-annot2", e, None, &[(&found, &tau)]);
                tau
            }
        };
        self.run.calls += 1;
        Some(result)
    }

    fn v(&mut self, gamma: &Gamma, e: &'t Term, rho: &Type) -> Option<()> {
        self.run.calls += 1;
        let here = Some(rho);
        let call = |this: &mut Self, rule, gamma: &Gamma, part, wanted: &Type| {
            this.run.line(rule, e, here);
            this.v(gamma, part, wanted)
        };
        match &e.form {
            Form::Const(iota) => self.emit("V1", e, here, &[(rho, &con(iota, []))]),
            Form::Var(x) => {
                let instance = self.run.inst(&gamma.get(x));
                self.emit("V2", e, here, &[(rho, &instance)]);
            }
            Form::Lambda(x, body) => {
                let beta1 = self.run.fresh();
                let beta2 = self.run.fresh();
                self.emit("V3", e, here, &[(rho, &arrow(beta1.clone(), beta2.clone()))]);
                call(self, "V4", &gamma.with(x, Scheme::mono(beta1)), body, &beta2)?;
            }
            Form::Apply(e1, e2) => {
                let beta = self.run.fresh();
                call(self, "V5", gamma, e1, &arrow(beta.clone(), rho.clone()))?;
                call(self, "V6", gamma, e2, &beta)?;
            }
            Form::Let(x, e1, e2) => {
                let first = self.equations.len();
                let beta = self.run.fresh();
                call(self, "V7", gamma, e1, &beta)?;
                self.solve("V-solve", first)?;
                let scheme = self.clos(gamma, &beta);
                call(self, "V8", &gamma.with(x, scheme), e2, rho)?;
            }
            Form::Fix(f, lambda) => {
                call(self, "V9", &gamma.with(f, Scheme::mono(rho.clone())), lambda, rho)?
            }
            Form::If(parts) => {
                call(self, "V-if1", gamma, &parts[0], &con("bool", []))?;
                call(self, "V-if2", gamma, &parts[1], rho)?;
                call(self, "V-if3", gamma, &parts[2], rho)?;
            }
            Form::Tuple(parts) => {
                let betas: Vec<_> = parts.iter().map(|_| self.run.fresh()).collect();
                self.emit("V-tuple1", e, here, &[(rho, &con("*", betas.clone()))]);
                for (part, beta) in parts.iter().zip(&betas) {
                    call(self, "V-tuple2", gamma, part, beta)?;
                }
            }
            Form::List(parts) => {
                let beta = self.run.fresh();
                self.emit("V-list1", e, here, &[(rho, &con("list", [beta.clone()]))]);
                for part in parts {
                    call(self, "V-list2", gamma, part, &beta)?;
                }
            }
            Form::TypedLambda(..) => unreachable!(),
            Form::Annotated(inner, text) => {
                let tau = self.run.annotation(text);
                self.emit("V-annot1", e, here, &[(rho, &tau)]);
                call(self, "V-annot2", gamma, inner, &tau)?;
            }
        }
        self.run.calls += 1;
        Some(())
    }
}
