//! The name and the text of every line. Those of a further construct follow from its row.

use crate::infer::{
    ALGORITHMS, Action, Algorithm, Construct, Demand, Event, Flow, Line, M, Part, Reason, Solving,
    W, Yield, construct,
};
use crate::present::text::labels::noun;
use crate::syntax::{HASKELL, Recursion, Role, Term};
use crate::trace::Moment;

const HASKELL_FORMS: [(&str, &str); 9] = [
    ("[e₁; …; eₙ]", "[e₁, …, eₙ]"),
    ("h :: t", "h : t"),
    ("(e : τ)", "e :: τ"),
    ("match e with pᵢ when gᵢ -> eᵢ", "case e of pᵢ -> eᵢ"),
    ("function pᵢ when gᵢ -> eᵢ", "f pᵢ = eᵢ"),
    ("{r with lᵢ = eᵢ}", "r {lᵢ = eᵢ}"),
    ("let rec pᵢ = eᵢ in e", "let pᵢ = eᵢ in e"),
    ("val, type or exception", "a type or a signature"),
    ("p as x", "x@p"),
];

/// What one line of a further construct is for.
#[derive(Clone, Copy)]
enum Duty {
    /// The construct has this line alone.
    Whole,
    Shape,
    Lookup,
    Call(&'static Part),
    Check(&'static Part),
    Result,
}

/// A line of an algorithm's listing.
pub struct Listed {
    /// `M3`, `W7`, `M-if2`, `C-solve`.
    pub name: String,
    pub title: String,
    /// The term that it is for, and what it does.
    pub form: &'static str,
    pub text: String,
}

impl Listed {
    /// The line that the step fires.
    pub fn of(moment: &Moment) -> Self {
        Self::fired(moment).in_language(moment)
    }

    /// The table of constructs is in OCaml's words.
    fn in_language(mut self, moment: &Moment) -> Self {
        if moment.run.program.language() == &HASKELL {
            let haskell = HASKELL_FORMS.iter().find(|(ml, _)| *ml == self.form);
            self.form = haskell.map_or(self.form, |(_, form)| form);
            self.text = self.text.replace("β list", "[β]");
        }
        self
    }

    fn fired(moment: &Moment) -> Self {
        let algorithm = moment.algorithm();
        if moment.event.action == Action::Solve {
            return Self::solver(algorithm);
        }
        if moment.event.action == Action::Conform {
            return Self::conformer(algorithm);
        }
        if let Some(line) = own_line(moment) {
            return Self::own(line, algorithm);
        }
        let row = construct(moment.ast(), moment.event.node);
        let duties = duties(row, algorithm);
        Self::further(row, &duties, index_of(moment, row, &duties), algorithm)
    }

    fn own(line: &Line, algorithm: &Algorithm) -> Self {
        let name = line.name(algorithm.name);
        Self { name, title: line.title.into(), form: line.form, text: line.text.into() }
    }

    fn solver(algorithm: &Algorithm) -> Self {
        Self {
            name: format!("{algorithm}-solve"),
            title: "solver".into(),
            form: "τ₁ = τ₂",
            text: "S = U(Sτ₁, Sτ₂) ∘ S".into(),
        }
    }

    fn conformer(algorithm: &Algorithm) -> Self {
        Self {
            name: format!("{algorithm}-conform"),
            title: "signature".into(),
            form: "val x : σ",
            text: "U(σ with rigid variables, inst of x's type)".into(),
        }
    }

    fn further(row: &Construct, duties: &[Duty], index: usize, algorithm: &Algorithm) -> Self {
        let duty = duties.get(index).copied().unwrap_or(Duty::Whole);
        let name = match duties {
            [_] => format!("{algorithm}-{}", row.name),
            _ => format!("{algorithm}-{}{}", row.name, index + 1),
        };
        Self { name, title: title(duty, row), form: row.form, text: text(duty, row, algorithm) }
    }

    /// "M3 · function".
    pub fn heading(&self) -> String {
        format!("{} · {}", self.name, self.title)
    }
}

/// The algorithm's own lines, and then those of the step's construct if it is a further one.
pub fn listing(moment: &Moment) -> Vec<Listed> {
    let algorithm = moment.algorithm();
    let mut lines: Vec<_> =
        algorithm.lines.iter().map(|line| Listed::own(line, algorithm)).collect();
    lines.extend(algorithm.emits().then(|| Listed::solver(algorithm)));
    lines.extend((moment.event.action == Action::Conform).then(|| Listed::conformer(algorithm)));
    if moment.event.action != Action::Solve && own_line(moment).is_none() {
        let row = construct(moment.ast(), moment.event.node);
        let duties = duties(row, algorithm);
        lines.extend(
            (0..duties.len())
                .map(|at| Listed::further(row, &duties, at, algorithm).in_language(moment)),
        );
    }
    lines
}

pub fn rule_name(moment: &Moment) -> String {
    Listed::of(moment).name
}

/// The line as the manual has it, after the call that it belongs to.
pub fn rule_text(moment: &Moment) -> String {
    let algorithm = moment.algorithm();
    let Event { node, action, .. } = moment.event;
    let Listed { form, text, .. } = Listed::of(moment);
    if action == Action::Solve {
        return format!("solve {form}: {text}");
    }
    if moment.ast().is_term(node) {
        return format!("{}: {text}", call(algorithm, "Γ", form, "ρ"));
    }
    // A top-level definition has no `in`: the rest of the program takes the body's place.
    let form = form.trim_end_matches('₂').trim_end_matches(" in e");
    match (action, moment.ast()[node].term) {
        (Action::Generalise, Term::Let(_)) => {
            let ty = if algorithm.is_top_down() { "β" } else { "τ₁" };
            format!("{form}: go on with Γ + x:Clos(Γ, {ty})")
        }
        (Action::Generalise, _) => format!("{form}: go on with Γ + Clos of each name"),
        (Action::Declare, Term::Open(_)) => "open N: go on with Γ + N's names".into(),
        _ => format!("{form}: {text}"),
    }
}

/// The manual's rows for each algorithm's own lines, and for each of the further constructs `rows`.
pub fn rule_tables(rows: impl Iterator<Item = &'static Construct>) -> String {
    let mut table = String::new();
    for algorithm in ALGORITHMS {
        for line in algorithm.lines {
            let heading = Listed::own(line, algorithm).heading();
            table += &format!("| {heading} | `{}` | {} |\n", line.form, line.text);
        }
    }
    for row in rows.filter(|row| row.yields != Yield::Core) {
        let [w, m] = [&W, &M].map(|algorithm| {
            let lines = duties(row, algorithm).into_iter().zip(1..);
            let lines =
                lines.map(|(duty, number)| format!("{number}. {}", text(duty, row, algorithm)));
            lines.collect::<Vec<_>>().join("<br>")
        });
        table += &format!("| {} | `{}` | {m} | {w} |\n", row.name, row.form.replace('|', "\\|"));
    }
    table
}

fn own_line(moment: &Moment) -> Option<&'static Line> {
    moment.algorithm().line(moment.event.line?)
}

fn duties(row: &Construct, algorithm: &Algorithm) -> Vec<Duty> {
    let (has_shape, has_result) = match row.yields {
        Yield::Name | Yield::NameAgain | Yield::Wildcard | Yield::Nothing => {
            return vec![Duty::Whole];
        }
        Yield::Core | Yield::Outcome => (false, false),
        Yield::Anything => (false, true),
        Yield::Signed(_) | Yield::LookedUp { .. } => (true, false),
        Yield::Base(_)
        | Yield::Assertion
        | Yield::Product
        | Yield::Collection(_)
        | Yield::Function => (true, true),
    };
    let mut duties = Vec::new();
    if algorithm.is_top_down() {
        duties.extend(has_shape.then_some(Duty::Shape));
        duties.extend(row.parts.iter().map(Duty::Call));
        return duties;
    }
    duties.extend(matches!(row.yields, Yield::LookedUp { .. }).then_some(Duty::Lookup));
    for part in row.parts {
        duties.push(Duty::Call(part));
        duties.extend(is_checked(row, part).then_some(Duty::Check(part)));
    }
    duties.extend(has_result.then_some(Duty::Result));
    duties
}

/// Whether an equation follows the part, bottom-up.
fn is_checked(row: &Construct, part: &Part) -> bool {
    match part.demand {
        Demand::Base(_) | Demand::Declared(_) | Demand::Pattern | Demand::Alias => true,
        Demand::Subject | Demand::Outcome => {
            part.name.contains('ᵢ') || first_like(row, part).role != part.role
        }
        Demand::Component | Demand::Free => false,
    }
}

/// The first part that shares its type with `part`.
fn first_like<'r>(row: &Construct, part: &'r Part) -> &'r Part {
    row.parts.iter().find(|other| other.demand == part.demand).unwrap_or(part)
}

/// Which of the construct's lines the step is.
fn index_of(moment: &Moment, row: &Construct, duties: &[Duty]) -> usize {
    let Event { node, focus, action, .. } = moment.event;
    let position = row.position(moment.ast()[focus].role);
    let is_about = |part: &Part| focus == node || row.position(part.role) == position;
    let is_this = |duty: &Duty| match (*duty, action) {
        (Duty::Shape, Action::Equate(Reason::Shape)) | (Duty::Lookup, Action::Lookup) => true,
        (Duty::Result, Action::Return) => true,
        (Duty::Call(part), Action::Generalise) => part.role == Role::Body,
        (Duty::Call(part), Action::Call) | (Duty::Check(part), Action::Equate(_)) => is_about(part),
        _ => false,
    };
    duties.iter().position(is_this).unwrap_or(0)
}

fn title(duty: Duty, row: &Construct) -> String {
    match duty {
        Duty::Whole if row.yields == Yield::Nothing => "declaration".into(),
        Duty::Whole => "pattern".into(),
        Duty::Shape => "shape".into(),
        Duty::Lookup => "lookup".into(),
        Duty::Call(part) => noun(part.role).into(),
        Duty::Check(part) => format!("check {}", noun(part.role)),
        Duty::Result => "result".into(),
    }
}

fn text(duty: Duty, row: &Construct, algorithm: &Algorithm) -> String {
    match (duty, row.yields) {
        (Duty::Whole, _) => whole(row.yields, algorithm),
        (Duty::Shape, Yield::LookedUp { lookup, result }) => {
            format!("{lookup}; {}", equate(algorithm, "ρ", result))
        }
        (Duty::Shape, yields) => equate(algorithm, "ρ", &shape(yields, Flow::TopDown)),
        (Duty::Lookup, Yield::LookedUp { lookup, .. }) => lookup.into(),
        (Duty::Lookup | Duty::Result, yields) => {
            format!("return {}", shape(yields, Flow::BottomUp))
        }
        (Duty::Call(part), _) => {
            call(algorithm, gamma(row, part), part.name, handed_down(row, part))
        }
        (Duty::Check(part), _) => {
            let own = format!("τ{}", part.name);
            match part.demand {
                Demand::Subject | Demand::Outcome => equate(
                    algorithm,
                    &format!("τ{}", first_like(row, part).name.replace('ᵢ', "₁")),
                    &own,
                ),
                Demand::Pattern => equate(algorithm, &own, "τpᵢ"),
                Demand::Alias => equate(algorithm, &own, "τp"),
                _ => equate(algorithm, &own, handed_down(row, part)),
            }
        }
    }
}

fn whole(yields: Yield, algorithm: &Algorithm) -> String {
    match (yields, algorithm.style.flow) {
        (Yield::Name, Flow::TopDown) => "x:ρ will enter Γ".into(),
        (Yield::Name, Flow::BottomUp) => "new β; x:β will enter Γ; return β".into(),
        (Yield::NameAgain, Flow::TopDown) => equate(algorithm, "ρ", "the first x's type"),
        (Yield::NameAgain, Flow::BottomUp) => "return the first x's type".into(),
        (Yield::Wildcard, Flow::TopDown) => "id".into(),
        (Yield::Wildcard, Flow::BottomUp) => "return new β".into(),
        _ => "Γ + what is declared".into(),
    }
}

fn shape(yields: Yield, flow: Flow) -> String {
    match (yields, flow) {
        (Yield::Base(con), _) => con.built_in_name().into(),
        (Yield::Assertion, Flow::TopDown) => "unit".into(),
        (Yield::Assertion, Flow::BottomUp) => "unit, or new β for false".into(),
        (Yield::Product, Flow::TopDown) => "β₁ × … × βₙ".into(),
        (Yield::Product, Flow::BottomUp) => "τe₁ × … × τeₙ".into(),
        (Yield::Collection(con), Flow::TopDown) => format!("β {}", con.built_in_name()),
        (Yield::Collection(con), Flow::BottomUp) => format!("τe₁ {}", con.built_in_name()),
        (Yield::Function, Flow::TopDown) => "β₁ → β₂".into(),
        (Yield::Function, Flow::BottomUp) => "τp₁ → τe₁".into(),
        (Yield::Signed(result) | Yield::LookedUp { result, .. }, _) => result.into(),
        _ => "new β".into(),
    }
}

/// The ρ that the part is handed.
fn handed_down(row: &Construct, part: &Part) -> &'static str {
    match (part.demand, row.yields) {
        (Demand::Base(con), _) => con.built_in_name(),
        (Demand::Declared(ty), _) => ty,
        (Demand::Subject, Yield::Function) => "β₁",
        (Demand::Outcome, Yield::Function) => "β₂",
        (Demand::Subject, _) if part.role == Role::Scrutinee => "new β",
        (Demand::Subject, _) => "β",
        (Demand::Outcome | Demand::Alias, _) => "ρ",
        (Demand::Component | Demand::Pattern, _) => "βᵢ",
        (Demand::Free, _) if part.role == Role::Defined => "new βᵢ",
        (Demand::Free, _) if part.role == Role::Item => "–",
        (Demand::Free, _) => "new β",
    }
}

fn gamma(row: &Construct, part: &Part) -> &'static str {
    let has = |role| row.position(role).is_some();
    match part.role {
        Role::Body if has(Role::Defined) => "Γ + Clos of each name",
        Role::Body => "Γ + N's names",
        Role::Guard | Role::Arm => "Γ + pᵢ",
        Role::Definition if row.recursion == Recursion::Recursive => "Γ + all pᵢ",
        Role::LoopBody if has(Role::Counter) => "Γ + i",
        _ => "Γ",
    }
}

fn call(algorithm: &Algorithm, gamma: &str, term: &str, rho: &str) -> String {
    match algorithm.style.flow {
        Flow::TopDown => format!("{algorithm}({gamma}, {term}, {rho})"),
        Flow::BottomUp => format!("{algorithm}({gamma}, {term})"),
    }
}

fn equate(algorithm: &Algorithm, left: &str, right: &str) -> String {
    match algorithm.style.solving {
        Solving::AtOnce => format!("U({left}, {right})"),
        Solving::Later => format!("emit {left} = {right}"),
    }
}
