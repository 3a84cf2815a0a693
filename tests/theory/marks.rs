//! Generated keys against the naive algorithms, and answers whose worth is known by construction.

use fastrand::Rng;
use hmstep::unstable::Examiner;

use super::terms::{Form, Term};
use super::types::{Scheme, Subst, Type, arrow, con, parse, unify};
use super::{gathering, naive};
use crate::common::{courses, hmstep, json_lines};

type Equations = Vec<(Type, Type)>;

/// Questions and keys in OCaml's notation.
fn generated(kind: &str, options: &[&str]) -> Vec<(String, String)> {
    let of_seed = |seed: usize| {
        let seed = seed.to_string();
        let arguments =
            ["exercises", "--format=json", "--count=24", "--kind", kind, "--seed", &seed];
        let printed = hmstep(&[&arguments, options].concat());
        assert_eq!((printed.code, printed.err), (0, String::new()));
        json_lines(&printed.out)
    };
    let text = |value: &serde_json::Value| value.as_str().unwrap().to_owned();
    let all: Vec<_> =
        (0..8).flat_map(of_seed).map(|it| (text(&it["question"]), text(&it["answer"]))).collect();
    assert_eq!(all.len(), 8 * 24);
    all
}

fn in_ocaml(kind: &str) -> impl Iterator<Item = (Examiner, String, String)> {
    let marked = move |(question, key): (String, String)| {
        (Examiner::new(kind, &question, None).unwrap(), question, key)
    };
    generated(kind, &["--notation=ocaml"]).into_iter().map(marked)
}

fn read_term(text: &str) -> Term {
    let spaced = text.replace('(', " ( ").replace(')', " ) ").replace(',', " , ");
    let mut words: Vec<_> = spaced.split_whitespace().rev().collect();
    let term = expression(&mut words);
    assert!(words.is_empty(), "{text}");
    term
}

fn made(form: Form) -> Term {
    Term { span: 0..0, form }
}

fn apply(function: Term, argument: Term) -> Term {
    made(Form::Apply(Box::new(function), Box::new(argument)))
}

fn after(word: &str, words: &mut Vec<&str>) -> Term {
    assert_eq!(words.pop(), Some(word));
    expression(words)
}

fn expression(words: &mut Vec<&str>) -> Term {
    match words.pop_if(|word| ["fun", "let"].contains(word)) {
        Some("fun") => {
            made(Form::Lambda(words.pop().unwrap().into(), Box::new(after("->", words))))
        }
        Some(_) => {
            let name = words.pop().unwrap().into();
            made(Form::Let(name, Box::new(after("=", words)), Box::new(after("in", words))))
        }
        None if words.last() == Some(&"if") => {
            made(Form::If(Box::new(["if", "then", "else"].map(|word| after(word, words)))))
        }
        None => {
            let mut sum = application(words);
            while words.pop_if(|word| *word == "+").is_some() {
                sum = apply(apply(made(Form::Var("+".into())), sum), application(words));
            }
            sum
        }
    }
}

fn application(words: &mut Vec<&str>) -> Term {
    let mut atoms = Vec::new();
    while let Some(word) =
        words.pop_if(|word| ![")", ",", "+", "in", "then", "else"].contains(word))
    {
        atoms.push(match word {
            "(" => {
                let first = expression(words);
                let is_pair = words.last() == Some(&",");
                let whole =
                    if is_pair { made(Form::Tuple(vec![first, after(",", words)])) } else { first };
                assert_eq!(words.pop(), Some(")"));
                whole
            }
            "0" | "1" => made(Form::Const("int")),
            "true" => made(Form::Const("bool")),
            name => made(Form::Var(name.into())),
        });
    }
    atoms.into_iter().reduce(apply).unwrap()
}

fn read_pairs(text: &str, sign: &str) -> Equations {
    let pair = |item: &str| item.split_once(sign).map(|(left, right)| (parse(left), parse(right)));
    text.trim_matches(['{', '}']).split(", ").map(|item| pair(item).unwrap()).collect()
}

fn written(ty: &Type) -> String {
    match ty {
        Type::Var(var) if *var < 26 => format!("'{}", char::from(b'a' + *var as u8)),
        Type::Var(var) => format!("t{var}"),
        Type::App(name, parts) if parts.is_empty() => name.clone(),
        Type::App(sign, parts) => format!("({} {sign} {})", written(&parts[0]), written(&parts[1])),
    }
}

fn list(pairs: &Equations, sign: &str) -> String {
    let all =
        pairs.iter().map(|(left, right)| format!("{} {sign} {}", written(left), written(right)));
    format!("{{{}}}", all.collect::<Vec<_>>().join(", "))
}

fn tuple(pairs: &Equations) -> Type {
    con("*", pairs.iter().flat_map(|(left, right)| [left.clone(), right.clone()]))
}

fn under(subst: &Subst, pairs: &Equations) -> Equations {
    pairs.iter().map(|(left, right)| (subst.apply(left), subst.apply(right))).collect()
}

fn renaming(ty: &Type, random: &mut Rng) -> Subst {
    let mut names = Vec::from_iter(0..40);
    random.shuffle(&mut names);
    Subst(ty.variables().into_iter().zip(names.into_iter().map(Type::Var)).collect())
}

/// Each sets one variable to `int`, to an arrow, or to another of `variables`.
fn instantiations(variables: &[u32]) -> Vec<Subst> {
    let of = |&var: &u32| {
        let others =
            variables.iter().filter(move |&&other| other != var).map(|&other| Type::Var(other));
        let types = [con("int", []), arrow(Type::Var(90), Type::Var(91))].into_iter().chain(others);
        types.map(move |ty| Subst([(var, ty)].into()))
    };
    variables.iter().flat_map(of).collect()
}

/// With a new variable in place of one of its parts, where that says less.
fn generalisations(ty: &Type) -> Vec<Type> {
    fn with_holes(ty: &Type) -> Vec<Type> {
        let mut all = vec![Type::Var(99)];
        if let Type::App(name, parts) = ty {
            for (index, part) in parts.iter().enumerate() {
                let put =
                    |hole| con(name, [&parts[..index], &[hole], &parts[index + 1..]].concat());
                all.extend(with_holes(part).into_iter().map(put));
            }
        }
        all
    }
    with_holes(ty).into_iter().filter(|it| it.canonical() != ty.canonical()).collect()
}

#[track_caller]
fn assert_verdict(examiner: &Examiner, question: &str, answer: &str, verdict: &str) {
    let (said, feedback) = examiner.mark(answer);
    assert_eq!(said, verdict, "{question}\n{answer}\n{feedback}");
    assert!(feedback.ends_with('.') && !feedback.contains('#'), "{feedback}");
}

#[test]
fn types_are_marked_by_their_meaning() {
    let mut random = Rng::with_seed(1);
    for (examiner, question, key) in in_ocaml("type") {
        let holds = |answer: &str, verdict| assert_verdict(&examiner, &question, answer, verdict);
        let Some(ty) = naive::w(&read_term(&question)).result else {
            assert_eq!(key, "fail", "{question}");
            holds("fail", "right");
            holds("a -> a", "wrong");
            continue;
        };
        assert_eq!(parse(&key), ty.canonical(), "{question}");
        holds("fail", "wrong");
        holds(&written(&renaming(&ty, &mut random).apply(&ty)), "right");
        instantiations(&ty.variables())
            .iter()
            .for_each(|it| holds(&written(&it.apply(&ty)), "too-specific"));
        generalisations(&ty).iter().for_each(|it| holds(&written(it), "too-general"));
    }
}

#[test]
fn equations_are_marked_by_their_meaning() {
    let mut random = Rng::with_seed(2);
    for (examiner, question, key) in in_ocaml("equations") {
        let holds = |answer: &Equations, verdict| {
            assert_verdict(&examiner, &question, &list(answer, "="), verdict)
        };
        let steps = gathering::c(&read_term(&question)).steps;
        let equations: Equations = steps.into_iter().flat_map(|step| step.emits).collect();
        assert_eq!(tuple(&read_pairs(&key, " = ")).canonical(), tuple(&equations).canonical());
        let mut mixed = under(&renaming(&tuple(&equations), &mut random), &equations);
        random.shuffle(&mut mixed);
        mixed
            .iter_mut()
            .filter(|_| random.bool())
            .for_each(|(left, right)| std::mem::swap(left, right));
        holds(&mixed, "right");
        for index in 0..mixed.len() {
            let fewer = [&mixed[..index], &mixed[index + 1..]].concat();
            holds(&fewer, "wrong");
            assert!(
                examiner.mark(&list(&fewer, "=")).1.starts_with("An equation for `"),
                "{question}"
            );
        }
        holds(&[mixed.clone(), vec![(Type::Var(77), con("int", []))]].concat(), "wrong");
        instantiations(&tuple(&mixed).variables())
            .iter()
            .for_each(|it| holds(&under(it, &mixed), "wrong"));
    }
}

#[test]
fn unifiers_are_marked_by_their_meaning() {
    for (examiner, question, key) in in_ocaml("unifier") {
        let bindings = |subst: &Subst| {
            let pairs = subst.0.iter().rev().map(|(&var, ty)| (Type::Var(var), ty.clone()));
            list(&pairs.collect(), ":=")
        };
        let holds = |answer: &Subst, verdict| {
            assert_verdict(&examiner, &question, &bindings(answer), verdict)
        };
        let system = read_pairs(&question, " = ");
        let sides = |side: fn(&(Type, Type)) -> Type| con("*", system.iter().map(side));
        let Some(unifier) = unify(&sides(|it| it.0.clone()), &sides(|it| it.1.clone())) else {
            assert_eq!(key, "fail", "{question}");
            holds(&Subst::default(), "wrong");
            continue;
        };
        let solved = unifier.apply(&tuple(&system));
        let pairs = read_pairs(&key, " ↦ ").into_iter();
        let theirs = Subst(pairs.map(|(var, ty)| (var.variables()[0], ty)).collect());
        assert_eq!(theirs.apply(&tuple(&system)).canonical(), solved.canonical(), "{question}");
        holds(&unifier, "right");
        holds(&theirs, "right");
        instantiations(&solved.variables())
            .iter()
            .for_each(|it| holds(&it.after(&unifier), "too-specific"));
        for var in unifier.0.keys() {
            let mut fewer = unifier.clone();
            fewer.0.remove(var);
            holds(&fewer, "wrong");
        }
    }
}

#[test]
fn terms_are_marked_by_their_types() {
    for (examiner, question, key) in in_ocaml("term") {
        let ty = naive::w(&read_term(&key)).result.unwrap();
        assert_eq!(ty.canonical(), parse(&question), "{key}");
        assert_verdict(&examiner, &question, &key, "right");
        assert_verdict(&examiner, &question, "fail", "wrong");
        let instances = instantiations(&ty.variables()).into_iter().map(|it| it.apply(&ty));
        for other in instances.take(3).chain(generalisations(&ty).into_iter().take(3)) {
            let fits = Scheme { bound: ty.variables(), body: ty.clone() }.has_instance(&other);
            let examiner = Examiner::new("term", &written(&other), None).unwrap();
            assert_verdict(
                &examiner,
                &written(&other),
                &key,
                if fits { "right" } else { "too-specific" },
            );
            assert_verdict(&examiner, &written(&other), &examiner.key().unwrap(), "right");
            assert!(!fits || examiner.key().unwrap() != "fail");
        }
    }
}

#[test]
fn every_key_is_right_under_its_course() {
    for course in courses().into_iter().take(4) {
        for kind in ["type", "equations", "unifier", "term"] {
            for (question, key) in
                generated(kind, &["--course", &course.algorithm.name.to_lowercase()])
            {
                let examiner = Examiner::new(kind, &question, Some(course)).unwrap();
                assert_verdict(&examiner, &question, &key, "right");
            }
        }
    }
}
