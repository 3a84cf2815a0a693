//! A checker of derivations against the declarative rules. It infers nothing.

use hmstep::unstable::{JudgementText, derivation};
use hmstep::{Dialect, Method, Program};

use super::terms;
use super::types::{Scheme, Type, arrow, con, parse, parse_scheme, prelude};

type Gamma = Vec<(String, Scheme)>;

struct Proof {
    rule: String,
    label: String,
    term: String,
    /// The newest first.
    gamma: Gamma,
    conclusion: Scheme,
    premises: Vec<Proof>,
}

fn proofs(rows: &[JudgementText]) -> Vec<Proof> {
    let depth = rows.first().map_or(0, |row| row.depth);
    let entry = |entry: &String| {
        entry
            .split_once(" : ")
            .map(|(name, scheme)| (name.to_owned(), parse_scheme(scheme)))
            .unwrap()
    };
    let proof = |tree: &[JudgementText]| Proof {
        rule: tree[0].rule.clone(),
        label: tree[0].label.trim_start_matches("| ").to_owned(),
        term: tree[0].term.clone(),
        gamma: tree[0].context.iter().map(entry).collect(),
        conclusion: parse_scheme(&tree[0].conclusion),
        premises: proofs(&tree[1..]),
    };
    rows.chunk_by(|_, next| next.depth > depth).map(proof).collect()
}

fn clos(gamma: &Gamma, body: &Type) -> Scheme {
    let is_in_gamma = |var: &u32| gamma.iter().any(|(_, scheme)| scheme.free().contains(var));
    Scheme {
        bound: body.variables().into_iter().filter(|var| !is_in_gamma(var)).collect(),
        body: body.clone(),
    }
}

/// The constructors that the samples declare.
fn constructor(name: &str) -> Scheme {
    clos(
        &Vec::new(),
        &parse(if name == "Leaf" { "'a tree" } else { "'a tree * 'a * 'a tree -> 'a tree" }),
    )
}

impl Proof {
    fn ty(&self) -> &Type {
        &self.conclusion.body
    }

    /// The name in a label such as `λx`, `fun x` or `let rec f`.
    fn binder(&self) -> String {
        self.label.rsplit([' ', 'λ', '\\']).next().unwrap().to_owned()
    }

    fn extends(&self, outer: &Proof, added: Gamma) -> bool {
        self.gamma == added.into_iter().rev().chain(outer.gamma.clone()).collect::<Gamma>()
    }

    /// The names that a pattern binds.
    fn names(&self) -> Gamma {
        let own = (self.rule == "NAME").then(|| (self.term.clone(), self.conclusion.clone()));
        own.into_iter().chain(self.premises.iter().flat_map(Proof::names)).collect()
    }

    fn cases(&self, cases: &[Proof], from: &Type, to: &Type) -> bool {
        cases.chunks(2).all(|case| {
            case[0].ty() == from
                && case[0].gamma == self.gamma
                && case[1].ty() == to
                && case[1].extends(self, case[0].names())
        })
    }

    fn is_valid(&self, has_inst_and_gen: bool) -> bool {
        let (ty, mono) = (self.ty(), |ty: &Type| Scheme::mono(ty.clone()));
        let shares_gamma = self.premises.iter().all(|premise| premise.gamma == self.gamma);
        let types = || self.premises.iter().map(|premise| premise.ty().clone());
        let in_gamma = || {
            self.gamma
                .iter()
                .find(|(name, _)| *name == self.term)
                .map_or_else(|| prelude(&self.term), |(_, scheme)| scheme.clone())
        };
        let may_be_scheme = |premise: &Proof| {
            premise.conclusion.bound.is_empty()
                || has_inst_and_gen && matches!(&*self.rule, "LET" | "INST")
        };
        let holds = match (&*self.rule, &self.premises[..], ty) {
            ("CON", [], _) => {
                let is = |start: fn(char) -> bool| self.term.starts_with(start);
                let name = if is(char::is_numeric) {
                    "int"
                } else if is(char::is_alphabetic) {
                    "bool"
                } else if is(|c| c == '"') {
                    "string"
                } else {
                    "unit"
                };
                *ty == con(name, [])
            }
            ("VAR", [], _) if has_inst_and_gen => {
                self.conclusion.bound.len() == in_gamma().bound.len()
                    && in_gamma().has_instance(ty)
                    && self.conclusion.has_instance(&in_gamma().body)
            }
            ("VAR", [], _) => in_gamma().has_instance(ty),
            ("INST", [general], _) => {
                has_inst_and_gen && shares_gamma && general.conclusion.has_instance(ty)
            }
            ("GEN", [e], _) => {
                has_inst_and_gen && shares_gamma && self.conclusion == clos(&self.gamma, e.ty())
            }
            ("ABS", [body], Type::App(name, sides)) => {
                name == "->"
                    && *body.ty() == sides[1]
                    && body.extends(self, vec![(self.binder(), mono(&sides[0]))])
            }
            ("APP", [e1, e2], _) => shares_gamma && *e1.ty() == arrow(e2.ty().clone(), ty.clone()),
            ("LET", [e1, e2], _) => {
                let scheme = if has_inst_and_gen {
                    e1.conclusion.clone()
                } else {
                    clos(&self.gamma, e1.ty())
                };
                e1.gamma == self.gamma
                    && e2.ty() == ty
                    && e2.extends(self, vec![(self.binder(), scheme)])
            }
            ("FIX", [lambda], _) => {
                lambda.ty() == ty && lambda.extends(self, vec![(self.binder(), mono(ty))])
            }
            ("IF", [c, a, b], _) => {
                shares_gamma && *c.ty() == con("bool", []) && a.ty() == ty && b.ty() == ty
            }
            ("TUPLE", ..) => shares_gamma && *ty == con("*", types()),
            ("LIST", _, Type::App(name, element)) => {
                shares_gamma && name == "list" && types().all(|found| found == element[0])
            }
            ("CONS", [head, tail], _) => {
                shares_gamma && tail.ty() == ty && *ty == con("list", [head.ty().clone()])
            }
            ("ANNOT", [e], _) => {
                let written = self
                    .term
                    .trim_end_matches(')')
                    .rsplit(": ")
                    .next()
                    .unwrap()
                    .replace('?', "'a")
                    .to_lowercase();
                shares_gamma && e.ty() == ty && clos(&Vec::new(), &parse(&written)).has_instance(ty)
            }
            ("CONSTRUCTOR", ..) => {
                shares_gamma
                    && constructor(&self.label)
                        .has_instance(&types().fold(ty.clone(), |to, from| arrow(from, to)))
            }
            ("MATCH", [e, cases @ ..], _) => e.gamma == self.gamma && self.cases(cases, e.ty(), ty),
            ("FUNCTION", cases, Type::App(name, sides)) => {
                name == "->" && self.cases(cases, &sides[0], &sides[1])
            }
            ("NAME" | "ANY", [], _) => true,
            _ => false,
        };
        holds
            && self
                .premises
                .iter()
                .all(|premise| may_be_scheme(premise) && premise.is_valid(has_inst_and_gen))
    }
}

/// Whether the program is well typed.
fn check(text: &str, dialect: Option<Dialect>) -> bool {
    let program = Program::parse(text, dialect).unwrap();
    for (algorithm, has_inst_and_gen) in [
        (Method::W, false),
        (Method::W, true),
        (Method::M, false),
        (Method::M, true),
        (Method::C, true),
        (Method::V, false),
    ] {
        let run = program.run_with(algorithm);
        if run.error().is_some() {
            return false;
        }
        let proofs = proofs(&derivation(&run, has_inst_and_gen));
        assert!(
            proofs.iter().all(|proof| proof.is_valid(has_inst_and_gen)),
            "{algorithm}, {has_inst_and_gen}: {text}"
        );
        // Each top-level definition is in the next one's Γ, with the closure of its type.
        assert!(
            proofs.windows(2).all(|pair| pair[1].gamma[0].1 == clos(&pair[0].gamma, pair[0].ty())),
            "{text}"
        );
        let reported = run.result().or(run.bindings().pop().map(|(_, ty)| ty)).unwrap();
        assert_eq!(proofs.last().unwrap().ty().canonical(), parse(&reported), "{text}");
    }
    true
}

#[test]
fn derivations_of_random_terms_are_valid() {
    assert_eq!(
        terms::programs(1_000).filter(|(text, _)| check(text, Some(Dialect::Paper))).count(),
        500
    );
}

#[test]
fn derivations_of_the_samples_are_valid() {
    // The checker knows neither Haskell's prelude nor its constructs. GHC is the judge of those.
    let paths = std::fs::read_dir("samples").unwrap().map(|entry| entry.unwrap().path());
    let is_known = |path: &std::path::PathBuf| {
        path.extension().unwrap() != "hs" || path.ends_with("annotation.hs")
    };
    let texts = paths.filter(is_known).map(|path| std::fs::read_to_string(path).unwrap());
    assert_eq!(texts.filter(|text| check(text, None)).count(), 11);
}

#[test]
fn the_checker_rejects_a_derivation_with_any_one_type_changed() {
    let run = Program::parse("let id = λx.x in (id 1, if id true then [] else [()])", None)
        .unwrap()
        .run_with(Method::M);
    for has_inst_and_gen in [false, true] {
        let rows = derivation(&run, has_inst_and_gen);
        for index in 0..rows.len() {
            let mut forged = rows.clone();
            forged[index].conclusion = "string".to_owned();
            assert!(!proofs(&forged)[0].is_valid(has_inst_and_gen), "{:?}", rows[index]);
        }
    }
}
