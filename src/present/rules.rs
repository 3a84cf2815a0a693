//! The name and the text of every line of W and M.

use crate::infer::{Algorithm, Rule};
use crate::syntax::{Container, Recursion, Role, Term};
use crate::trace::Moment;

/// The core, as in the papers: the line, the term that it is for, and what it does.
const CORE: [(Rule, &str, &str); 20] = [
    (Rule::M1, "c", "U(ρ, ι)"),
    (Rule::M2, "x", "U(ρ, inst Γ(x))"),
    (Rule::M3, "λx.e", "new β₁, β₂; S₁ = U(ρ, β₁ → β₂)"),
    (Rule::M4, "λx.e", "S₂ = M(S₁Γ + x:S₁β₁, e, S₁β₂)"),
    (Rule::M5, "e₁ e₂", "new β; S₁ = M(Γ, e₁, β → ρ)"),
    (Rule::M6, "e₁ e₂", "S₂ = M(S₁Γ, e₂, S₁β)"),
    (Rule::M7, "let x = e₁ in e₂", "new β; S₁ = M(Γ, e₁, β)"),
    (Rule::M8, "let x = e₁ in e₂", "S₂ = M(S₁Γ + x:Clos(S₁Γ, S₁β), e₂, S₁ρ)"),
    (Rule::M9, "fix f λx.e", "M(Γ + f:ρ, λx.e, ρ)"),
    (Rule::W1, "c", "return ι"),
    (Rule::W2, "x", "return inst Γ(x)"),
    (Rule::W3, "λx.e", "new β; S₁, τ₁ = W(Γ + x:β, e)"),
    (Rule::W4, "λx.e", "return S₁β → τ₁"),
    (Rule::W5, "e₁ e₂", "S₁, τ₁ = W(Γ, e₁)"),
    (Rule::W6, "e₁ e₂", "S₂, τ₂ = W(S₁Γ, e₂)"),
    (Rule::W7, "e₁ e₂", "new β; S₃ = U(S₂τ₁, τ₂ → β); return S₃β"),
    (Rule::W8, "let x = e₁ in e₂", "S₁, τ₁ = W(Γ, e₁)"),
    (Rule::W9, "let x = e₁ in e₂", "S₂, τ₂ = W(S₁Γ + x:Clos(S₁Γ, τ₁), e₂)"),
    (Rule::W10, "fix f λx.e", "new β; S₁, τ₁ = W(Γ + f:β, λx.e)"),
    (Rule::W11, "fix f λx.e", "S₂ = U(S₁β, τ₁); return S₂τ₁"),
];

/// A further construct. Its lines follow from this, by the principle in the manual.
pub struct Construct {
    pub name: &'static str,
    form: &'static str,
    /// M's first line and W's first and last, where they have them.
    shape: &'static str,
    lookup: &'static str,
    result: &'static str,
    parts: &'static [Part],
}

/// A part's role and name, the ρ that M hands it, and what W unifies after it.
type Part = (Role, &'static str, &'static str, &'static str);

const NONE: Construct = Construct { name: "", form: "", shape: "", lookup: "", result: "", parts: &[] };
const GUARD: Part = (Role::Guard, "gᵢ", "bool", "τ, bool");
const ARM: Part = (Role::Arm, "eᵢ", "ρ", "the first result, τ");
const ELEMENT: Part = (Role::Element, "eᵢ", "β", "τ₁, τᵢ");
const SUBSCRIPT: Part = (Role::Subscript, "i", "int", "τi, int");
const ARRAY: Part = (Role::Target, "a", "β array", "τa, β array");
const STRING: Part = (Role::Target, "s", "string", "τs, string");
const OWNER: Part = (Role::Target, "e", "τR", "τe, τR");
const LOOP_BODY: Part = (Role::LoopBody, "e", "new β", "");
const GROUP: &[Part] =
    &[(Role::Defined, "pᵢ", "new βᵢ", ""), (Role::Definition, "eᵢ", "βᵢ", "τeᵢ, τpᵢ"), (Role::Body, "e", "ρ", "")];

#[rustfmt::skip]
pub fn construct(term: Term, parts: usize) -> Construct {
    use Role::*;
    let new = |name, form, parts| Construct { name, form, parts, ..NONE };
    let shaped = |name, form, shape, result, parts| Construct { name, form, shape, result, parts, ..NONE };
    let declared = |name, form, lookup, shape, parts| Construct { name, form, lookup, shape, parts, ..NONE };
    match term {
        Term::If if parts == 2 => shaped("if-then", "if c then a", "unit", "unit", &[(Condition, "c", "bool", "τc, bool"), (ThenAlone, "a", "unit", "τa, unit")]),
        Term::If => new("if", "if c then a else b", &[(Condition, "c", "bool", "τc, bool"), (Then, "a", "ρ", ""), (Else, "b", "ρ", "τa, τb")]),
        Term::Tuple => shaped("tuple", "(e₁, …, eₙ)", "β₁ × … × βₙ", "τ₁ × … × τₙ", &[(Component, "eᵢ", "βᵢ", "")]),
        Term::List => shaped("list", "[e₁; …; eₙ]", "β list", "τ₁ list", &[ELEMENT]),
        Term::Array => shaped("array", "[|e₁; …; eₙ|]", "β array", "τ₁ array", &[ELEMENT]),
        Term::Cons => shaped("cons", "h :: t", "β list", "", &[(Head, "h", "β", "τh, β"), (Tail, "t", "β list", "τt, β list")]),
        Term::Annotated(_) => shaped("annot", "(e : τ)", "τ", "", &[(Content, "e", "τ", "τe, τ")]),
        Term::Match => new("match", "match e with pᵢ when gᵢ -> eᵢ", &[(Scrutinee, "e", "new β", ""), (Pattern, "pᵢ", "β", "τe, τ"), GUARD, ARM]),
        Term::Function => shaped("function", "function pᵢ when gᵢ -> eᵢ", "β₁ → β₂", "τp₁ → τe₁", &[(Pattern, "pᵢ", "β₁", "the first pattern, τ"), GUARD, (Arm, "eᵢ", "β₂", ARM.3)]),
        Term::Try => new("try", "try e with pᵢ when gᵢ -> eᵢ", &[(Tried, "e", "ρ", ""), (Handler, "pᵢ", "exn", "τ, exn"), GUARD, ARM]),
        Term::Sequence => new("sequence", "e₁; e₂", &[(Discarded, "e₁", "new β", ""), (Last, "e₂", "ρ", "")]),
        Term::While => shaped("while", "while c do e done", "unit", "unit", &[(Condition, "c", "bool", "τc, bool"), LOOP_BODY]),
        Term::For => shaped("for", "for i = b₁ to b₂ do e done", "unit", "unit", &[(Counter, "i", "int", "τi, int"), (Bound, "bᵢ", "int", "τ, int"), LOOP_BODY]),
        Term::Assert => shaped("assert", "assert c", "unit", "unit, or new β for false", &[(Condition, "c", "bool", "τc, bool")]),
        Term::Lazy => shaped("lazy", "lazy e", "β lazy_t", "", &[(Content, "e", "β", "τe, β")]),
        Term::Construct(_) => declared("constructor", "C e", "τ₁ → τ₂ = inst C", "τ₂", &[(Content, "e", "τ₁", "τe, τ₁")]),
        Term::Record => declared("record", "{r with lᵢ = eᵢ}", "τR, τlᵢ = inst R", "τR", &[(Base, "r", "τR′", "τr, τR′"), (Component, "eᵢ", "τlᵢ", "τeᵢ, τlᵢ")]),
        Term::Field(_) => declared("field", "e.l", "τR, τl = inst l", "τl", &[OWNER]),
        Term::SetField(_) => declared("set-field", "e.l <- v", "τR, τl = inst l", "unit", &[OWNER, (Stored, "v", "τl", "τv, τl")]),
        Term::Index(Container::Array) => shaped("get", "a.(i)", "β", "", &[ARRAY, SUBSCRIPT]),
        Term::Index(Container::String) => shaped("get-char", "s.[i]", "char", "", &[STRING, SUBSCRIPT]),
        Term::SetIndex(Container::Array) => shaped("set", "a.(i) <- v", "unit", "", &[ARRAY, SUBSCRIPT, (Stored, "v", "β", "τv, β")]),
        Term::SetIndex(Container::String) => shaped("set-char", "s.[i] <- v", "unit", "", &[(Target, "s", "bytes", "τs, bytes"), SUBSCRIPT, (Stored, "v", "char", "τv, char")]),
        Term::Group(Recursion::Plain) => new("let", "let pᵢ = eᵢ in e", GROUP),
        Term::Group(Recursion::Recursive) => new("let-rec", "let rec pᵢ = eᵢ in e", GROUP),
        Term::Or => new("or", "p₁ | p₂", &[(Alternative, "pᵢ", "ρ", "τ₁, τᵢ")]),
        Term::Alias => new("as", "p as x", &[(Aliased, "p", "ρ", ""), (AliasName, "x", "ρ", "τx, τp")]),
        Term::Raised => shaped("raised", "exception p", "", "new β", &[(Content, "p", "exn", "τp, exn")]),
        Term::Binder(_) => new("name", "pattern x", &[]),
        Term::Rebinder(_) => new("name-again", "pattern x, again after |", &[]),
        Term::Wildcard => new("any", "pattern _", &[]),
        Term::Open(_) => new("open", "let open N in e", &[]),
        Term::Declaration(_) => new("declare", "val, type or exception", &[]),
        Term::Const(_) | Term::Var(_) | Term::Lambda(_) | Term::Apply | Term::Let(_) | Term::Fix(_) => NONE,
    }
}

/// Which events a line is for: their rule, and the role of the part in focus.
type Trigger = (Rule, Option<Role>);

fn lines(term: Term, parts: usize, algorithm: Algorithm) -> Vec<(Trigger, String)> {
    let Construct { shape, lookup, result, parts, .. } = construct(term, parts);
    let is_m = algorithm == Algorithm::M;
    let pick = |m: &str, w: &str| if is_m { m.to_owned() } else { w.to_owned() };
    let mut lines = match term {
        Term::Binder(_) => vec![((Rule::Bind, None), pick("x:ρ will enter Γ", "new β; x:β will enter Γ; return β"))],
        Term::Rebinder(_) => vec![((Rule::Bind, None), pick("U(ρ, the first x's type)", "return the first x's type"))],
        Term::Wildcard => vec![((Rule::Bind, None), pick("id", "return new β"))],
        Term::Open(_) => vec![((Rule::Declare, None), pick("M(Γ + N's names, e, ρ)", "W(Γ + N's names, e)"))],
        Term::Declaration(_) => vec![((Rule::Declare, None), "Γ + what is declared".to_owned())],
        _ if is_m && !lookup.is_empty() => {
            vec![((Rule::Shape, None), format!("{lookup}; U(ρ, {shape})"))]
        }
        _ if is_m && !shape.is_empty() => vec![((Rule::Shape, None), format!("U(ρ, {shape})"))],
        _ if !lookup.is_empty() => vec![((Rule::Lookup, None), lookup.to_owned())],
        _ => Vec::new(),
    };
    for &(role, name, rho, equation) in parts {
        let (trigger, gamma) = match role {
            Role::Body => ((Rule::Close, None), "Γ + Clos of each name"),
            Role::Guard | Role::Arm => ((Rule::Visit, Some(role)), "Γ + pᵢ"),
            Role::Definition if term == Term::Group(Recursion::Recursive) => ((Rule::Visit, Some(role)), "Γ + all pᵢ"),
            Role::LoopBody if term == Term::For => ((Rule::Visit, Some(role)), "Γ + i"),
            _ => ((Rule::Visit, Some(role)), "Γ"),
        };
        lines.push((trigger, pick(&format!("M({gamma}, {name}, {rho})"), &format!("W({gamma}, {name})"))));
        lines.extend((!is_m && !equation.is_empty()).then(|| ((Rule::Fit, Some(role)), format!("U({equation})"))));
    }
    lines.extend((!is_m && !result.is_empty()).then(|| ((Rule::Build, None), format!("return {result}"))));
    lines
}

/// The line's name, the form of its term, and what it does.
fn describe(moment: &Moment) -> (String, &'static str, String) {
    let (ast, event) = (moment.ast(), moment.event);
    if let Some(&(rule, form, text)) = CORE.iter().find(|(rule, ..)| *rule == event.rule) {
        return (format!("{rule:?}"), form, text.to_owned());
    }
    let (term, parts) = (ast[event.node].term, ast.parts(event.node).len());
    let Construct { name, form, .. } = construct(term, parts);
    let role = if let Role::Label(_) = ast[event.focus].role { Role::Component } else { ast[event.focus].role };
    let rule = if event.rule == Rule::Agree { Rule::Fit } else { event.rule };
    let mut lines = lines(term, parts, moment.algorithm());
    let is_this =
        |(wanted, part): Trigger| wanted == rule && (event.focus == event.node || part.is_none_or(|part| part == role));
    let index = lines.iter().position(|&(trigger, _)| is_this(trigger)).unwrap_or(0);
    let number = if lines.len() > 1 { (index + 1).to_string() } else { String::new() };
    (format!("{}-{name}{number}", moment.algorithm()), form, lines.swap_remove(index).1)
}

/// `M3`, `W7`, `M-if2`.
pub fn rule_name(moment: &Moment) -> String {
    describe(moment).0
}

/// The line as the manual has it.
pub fn rule_text(moment: &Moment) -> String {
    let (_, form, text) = describe(moment);
    let is_term = moment.ast().is_term(moment.event.node);
    match (moment.algorithm(), moment.event.rule) {
        (Algorithm::M, _) if is_term => format!("M(Γ, {form}, ρ): {text}"),
        (Algorithm::W, _) if is_term => format!("W(Γ, {form}): {text}"),
        // A top-level definition has no `in`: the rest of the program takes the body's place.
        (_, Rule::M8) => "let x = e₁: go on with S₁Γ + x:Clos(S₁Γ, S₁β)".into(),
        (_, Rule::W9) => "let x = e₁: go on with S₁Γ + x:Clos(S₁Γ, τ₁)".into(),
        (_, Rule::Declare) if matches!(moment.ast()[moment.event.node].term, Term::Open(_)) => {
            "open N: go on with Γ + N's names".into()
        }
        (_, Rule::Close) => format!("{}: go on with Γ + Clos of each name", form.trim_end_matches(" in e")),
        _ => format!("{}: {text}", form.trim_end_matches('₂').trim_end_matches(" in e")),
    }
}

/// The rows of the manual's two tables: the core's lines, and those of the constructs in `terms`.
pub fn rule_tables(terms: impl Iterator<Item = (Term, usize)>) -> String {
    let core = CORE.iter().map(|(rule, form, text)| format!("| {rule:?} | `{form}` | {text} |\n"));
    let further = terms.filter_map(|(term, parts)| {
        let Construct { name, form, .. } = construct(term, parts);
        let numbered = |algorithm| {
            let lines = lines(term, parts, algorithm)
                .into_iter()
                .zip(1..)
                .map(|((_, text), number)| format!("{number}. {text}"));
            lines.collect::<Vec<_>>().join("<br>")
        };
        let form = form.replace('|', "\\|");
        (!name.is_empty())
            .then(|| format!("| {name} | `{form}` | {} | {} |\n", numbered(Algorithm::M), numbered(Algorithm::W)))
    });
    core.chain(further).collect()
}
