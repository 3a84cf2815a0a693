//! W and M as `docs/algorithms.md` has them: recursive, and composing substitutions by hand.

use std::ops::Range;

use super::terms::{Form, Term};
use super::types::{Scheme, Subst, Type, arrow, con, parse, prelude, unify_binding};

#[derive(Debug, PartialEq, Eq)]
pub struct Step {
    pub rule: String,
    pub span: Range<usize>,
    pub calls: usize,
    pub rho: Option<Type>,
    pub substitution: Subst,
    pub emits: Vec<(Type, Type)>,
    pub solves: Option<usize>,
}

#[derive(Default)]
pub struct Run {
    pub steps: Vec<Step>,
    pub calls: usize,
    pub result: Option<Type>,
    pub binds_left: bool,
    variables: u32,
    /// All of U's results so far. Of W and M, only the log reads it.
    pub logged: Subst,
}

#[derive(Clone, Default)]
pub struct Gamma(Vec<(String, Scheme)>);

impl Gamma {
    pub fn with(&self, name: &str, scheme: Scheme) -> Gamma {
        Gamma([&self.0[..], &[(name.to_owned(), scheme)]].concat())
    }

    pub fn under(&self, s: &Subst) -> Gamma {
        Gamma(
            self.0.iter().map(|(name, scheme)| (name.clone(), s.apply_to_scheme(scheme))).collect(),
        )
    }

    pub fn get(&self, name: &str) -> Scheme {
        self.0
            .iter()
            .rfind(|(known, _)| known == name)
            .map_or_else(|| prelude(name), |(_, scheme)| scheme.clone())
    }

    pub fn clos(&self, body: Type) -> Scheme {
        let is_free_here = |var: &u32| self.0.iter().any(|(_, scheme)| scheme.free().contains(var));
        Scheme {
            bound: body.variables().into_iter().filter(|var| !is_free_here(var)).collect(),
            body,
        }
    }
}

pub fn w(e: &Term) -> Run {
    let mut run = Run::default();
    run.result = run.w(&Gamma::default(), e).map(|(_, ty)| ty);
    run
}

pub fn m(e: &Term) -> Run {
    let mut run = Run::default();
    let rho = run.fresh();
    run.result = run.m(&Gamma::default(), e, &rho).map(|s| s.apply(&rho));
    run
}

impl Run {
    pub fn fresh(&mut self) -> Type {
        self.variables += 1;
        Type::Var(self.variables - 1)
    }

    pub fn inst(&mut self, scheme: &Scheme) -> Type {
        Subst(scheme.bound.iter().map(|&var| (var, self.fresh())).collect()).apply(&scheme.body)
    }

    pub fn annotation(&mut self, text: &str) -> Type {
        self.inst(&Gamma::default().clos(parse(text)))
    }

    pub fn line(&mut self, rule: &str, e: &Term, rho: Option<&Type>) {
        let rho = rho.map(|rho| self.logged.apply(rho));
        let substitution = self.logged.clone();
        self.steps.push(Step {
            rule: rule.to_owned(),
            span: e.span.clone(),
            calls: self.calls,
            rho,
            substitution,
            emits: Vec::new(),
            solves: None,
        });
    }

    pub fn u(
        &mut self,
        rule: &str,
        e: &Term,
        rho: Option<&Type>,
        left: &Type,
        right: &Type,
    ) -> Option<Subst> {
        self.line(rule, e, rho);
        let s = unify_binding(self.binds_left, left, right)?;
        self.logged = s.after(&self.logged);
        self.steps.last_mut()?.substitution = self.logged.clone();
        Some(s)
    }

    fn w(&mut self, gamma: &Gamma, e: &Term) -> Option<(Subst, Type)> {
        self.calls += 1;
        let result = match &e.form {
            Form::Const(iota) => {
                self.line("W1", e, None);
                (Subst::default(), con(iota, []))
            }
            Form::Var(x) => {
                self.line("W2", e, None);
                (Subst::default(), self.inst(&gamma.get(x)))
            }
            Form::Lambda(x, body) => {
                let beta = self.fresh();
                self.line("W3", e, None);
                let (s1, tau1) = self.w(&gamma.with(x, Scheme::mono(beta.clone())), body)?;
                self.line("W4", e, None);
                (s1.clone(), arrow(s1.apply(&beta), tau1))
            }
            Form::Apply(e1, e2) => {
                self.line("W5", e, None);
                let (s1, tau1) = self.w(gamma, e1)?;
                self.line("W6", e, None);
                let (s2, tau2) = self.w(&gamma.under(&s1), e2)?;
                let beta = self.fresh();
                let s3 = self.u("W7", e, None, &s2.apply(&tau1), &arrow(tau2, beta.clone()))?;
                (s3.after(&s2).after(&s1), s3.apply(&beta))
            }
            Form::Let(x, e1, e2) => {
                self.line("W8", e, None);
                let (s1, tau1) = self.w(gamma, e1)?;
                self.line("W9", e, None);
                let (s2, tau2) =
                    self.w(&gamma.under(&s1).with(x, gamma.under(&s1).clos(tau1)), e2)?;
                (s2.after(&s1), tau2)
            }
            Form::Fix(f, lambda) => {
                let beta = self.fresh();
                self.line("W10", e, None);
                let (s1, tau1) = self.w(&gamma.with(f, Scheme::mono(beta.clone())), lambda)?;
                let s2 = self.u("W11", e, None, &s1.apply(&beta), &tau1)?;
                (s2.after(&s1), s2.apply(&tau1))
            }
            _ => self.w_beyond(gamma, e)?,
        };
        self.calls += 1;
        Some(result)
    }

    fn w_beyond(&mut self, gamma: &Gamma, e: &Term) -> Option<(Subst, Type)> {
        let mut s = Subst::default();
        let visit = |run: &mut Run, s: &mut Subst, rule, part| {
            run.line(rule, e, None);
            let (next, tau) = run.w(&gamma.under(s), part)?;
            *s = next.after(s);
            Some(tau)
        };
        let equate = |run: &mut Run, s: &mut Subst, rule, left: &Type, right: &Type| {
            *s = run.u(rule, e, None, &s.apply(left), &s.apply(right))?.after(s);
            Some(())
        };
        let ty = match &e.form {
            Form::If(parts) => {
                let condition = visit(self, &mut s, "W-if1", &parts[0])?;
                equate(self, &mut s, "W-if2", &condition, &con("bool", []))?;
                let a = visit(self, &mut s, "W-if3", &parts[1])?;
                let b = visit(self, &mut s, "W-if4", &parts[2])?;
                equate(self, &mut s, "W-if5", &a, &b)?;
                a
            }
            Form::Tuple(parts) => {
                let components = parts
                    .iter()
                    .map(|part| visit(self, &mut s, "W-tuple1", part))
                    .collect::<Option<Vec<_>>>()?;
                self.line("W-tuple2", e, None);
                con("*", components)
            }
            Form::List(parts) => {
                let mut first = None;
                for part in parts {
                    let tau = visit(self, &mut s, "W-list1", part)?;
                    match &first {
                        Some(first) => equate(self, &mut s, "W-list2", first, &tau)?,
                        None => first = Some(tau),
                    }
                }
                self.line("W-list3", e, None);
                con("list", [first.unwrap_or_else(|| self.fresh())])
            }
            Form::Annotated(inner, text) => {
                let found = visit(self, &mut s, "W-annot1", inner)?;
                let tau = self.annotation(text);
                equate(self, &mut s, "W-annot2", &found, &tau)?;
                tau
            }
            _ => unreachable!(),
        };
        Some((s.clone(), s.apply(&ty)))
    }

    fn m(&mut self, gamma: &Gamma, e: &Term, rho: &Type) -> Option<Subst> {
        self.calls += 1;
        let here = Some(rho);
        let result = match &e.form {
            Form::Const(iota) => self.u("M1", e, here, rho, &con(iota, []))?,
            Form::Var(x) => {
                let instance = self.inst(&gamma.get(x));
                self.u("M2", e, here, rho, &instance)?
            }
            Form::Lambda(x, body) => {
                let beta1 = self.fresh();
                let beta2 = self.fresh();
                let s1 = self.u("M3", e, here, rho, &arrow(beta1.clone(), beta2.clone()))?;
                self.line("M4", e, here);
                self.m(
                    &gamma.under(&s1).with(x, Scheme::mono(s1.apply(&beta1))),
                    body,
                    &s1.apply(&beta2),
                )?
                .after(&s1)
            }
            Form::Apply(e1, e2) => {
                let beta = self.fresh();
                self.line("M5", e, here);
                let s1 = self.m(gamma, e1, &arrow(beta.clone(), rho.clone()))?;
                self.line("M6", e, here);
                self.m(&gamma.under(&s1), e2, &s1.apply(&beta))?.after(&s1)
            }
            Form::Let(x, e1, e2) => {
                let beta = self.fresh();
                self.line("M7", e, here);
                let s1 = self.m(gamma, e1, &beta)?;
                self.line("M8", e, here);
                self.m(
                    &gamma.under(&s1).with(x, gamma.under(&s1).clos(s1.apply(&beta))),
                    e2,
                    &s1.apply(rho),
                )?
                .after(&s1)
            }
            Form::Fix(f, lambda) => {
                self.line("M9", e, here);
                self.m(&gamma.with(f, Scheme::mono(rho.clone())), lambda, rho)?
            }
            _ => self.m_beyond(gamma, e, rho)?,
        };
        self.calls += 1;
        Some(result)
    }

    fn m_beyond(&mut self, gamma: &Gamma, e: &Term, rho: &Type) -> Option<Subst> {
        let (shape, parts): (_, Vec<(&str, &Term, Type)>) = match &e.form {
            Form::If(parts) => (
                None,
                vec![
                    ("M-if1", &parts[0], con("bool", [])),
                    ("M-if2", &parts[1], rho.clone()),
                    ("M-if3", &parts[2], rho.clone()),
                ],
            ),
            Form::Tuple(parts) => {
                let betas: Vec<_> = parts.iter().map(|_| self.fresh()).collect();
                (
                    Some(("M-tuple1", con("*", betas.clone()))),
                    parts.iter().zip(betas).map(|(part, beta)| ("M-tuple2", part, beta)).collect(),
                )
            }
            Form::List(parts) => {
                let beta = self.fresh();
                (
                    Some(("M-list1", con("list", [beta.clone()]))),
                    parts.iter().map(|part| ("M-list2", part, beta.clone())).collect(),
                )
            }
            Form::Annotated(inner, text) => {
                let tau = self.annotation(text);
                (Some(("M-annot1", tau.clone())), vec![("M-annot2", inner, tau)])
            }
            _ => unreachable!(),
        };
        let first = shape.map_or(Some(Subst::default()), |(rule, shape)| {
            self.u(rule, e, Some(rho), rho, &shape)
        })?;
        parts.into_iter().try_fold(first, |s, (rule, part, wanted)| {
            self.line(rule, e, Some(rho));
            Some(self.m(&gamma.under(&s), part, &s.apply(&wanted))?.after(&s))
        })
    }
}
