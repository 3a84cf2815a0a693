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
enum LineRole {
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
        let line_roles = line_roles(row, algorithm);
        Self::further(row, &line_roles, index_of(moment, row, &line_roles), algorithm)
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

    fn further(
        row: &Construct,
        line_roles: &[LineRole],
        index: usize,
        algorithm: &Algorithm,
    ) -> Self {
        let line_role = line_roles.get(index).copied().unwrap_or(LineRole::Whole);
        let name = match line_roles {
            [_] => format!("{algorithm}-{}", row.name),
            _ => format!("{algorithm}-{}{}", row.name, index + 1),
        };
        Self {
            name,
            title: title(line_role, row),
            form: row.form,
            text: text(line_role, row, algorithm),
        }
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
        let line_roles = line_roles(row, algorithm);
        lines.extend(
            (0..line_roles.len())
                .map(|at| Listed::further(row, &line_roles, at, algorithm).in_language(moment)),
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
            let lines = line_roles(row, algorithm).into_iter().zip(1..);
            let lines = lines.map(|(line_role, number)| {
                format!("{number}. {}", text(line_role, row, algorithm))
            });
            lines.collect::<Vec<_>>().join("<br>")
        });
        table += &format!("| {} | `{}` | {m} | {w} |\n", row.name, row.form.replace('|', "\\|"));
    }
    table
}

fn own_line(moment: &Moment) -> Option<&'static Line> {
    moment.algorithm().line(moment.event.line?)
}

fn line_roles(row: &Construct, algorithm: &Algorithm) -> Vec<LineRole> {
    let (has_shape, has_result) = match row.yields {
        Yield::Name | Yield::NameAgain | Yield::Wildcard | Yield::Nothing => {
            return vec![LineRole::Whole];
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
    let mut line_roles = Vec::new();
    if algorithm.is_top_down() {
        line_roles.extend(has_shape.then_some(LineRole::Shape));
        line_roles.extend(row.parts.iter().map(LineRole::Call));
        return line_roles;
    }
    line_roles.extend(matches!(row.yields, Yield::LookedUp { .. }).then_some(LineRole::Lookup));
    for part in row.parts {
        line_roles.push(LineRole::Call(part));
        line_roles.extend(is_checked(row, part).then_some(LineRole::Check(part)));
    }
    line_roles.extend(has_result.then_some(LineRole::Result));
    line_roles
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
fn index_of(moment: &Moment, row: &Construct, line_roles: &[LineRole]) -> usize {
    let Event { node, focus, action, .. } = moment.event;
    let position = row.position(moment.ast()[focus].role);
    let is_about = |part: &Part| focus == node || row.position(part.role) == position;
    let is_this = |line_role: &LineRole| match (*line_role, action) {
        (LineRole::Shape, Action::Equate(Reason::Shape)) | (LineRole::Lookup, Action::Lookup) => {
            true
        }
        (LineRole::Result, Action::Return) => true,
        (LineRole::Call(part), Action::Generalise) => part.role == Role::Body,
        (LineRole::Call(part), Action::Call) | (LineRole::Check(part), Action::Equate(_)) => {
            is_about(part)
        }
        _ => false,
    };
    line_roles.iter().position(is_this).unwrap_or(0)
}

fn title(line_role: LineRole, row: &Construct) -> String {
    match line_role {
        LineRole::Whole if row.yields == Yield::Nothing => "declaration".into(),
        LineRole::Whole => "pattern".into(),
        LineRole::Shape => "shape".into(),
        LineRole::Lookup => "lookup".into(),
        LineRole::Call(part) => noun(part.role).into(),
        LineRole::Check(part) => format!("check {}", noun(part.role)),
        LineRole::Result => "result".into(),
    }
}

fn text(line_role: LineRole, row: &Construct, algorithm: &Algorithm) -> String {
    match (line_role, row.yields) {
        (LineRole::Whole, _) => whole(row.yields, algorithm),
        (LineRole::Shape, Yield::LookedUp { lookup, result }) => {
            format!("{lookup}; {}", equate(algorithm, "ρ", result))
        }
        (LineRole::Shape, yields) => equate(algorithm, "ρ", &shape(yields, Flow::TopDown)),
        (LineRole::Lookup, Yield::LookedUp { lookup, .. }) => lookup.into(),
        (LineRole::Lookup | LineRole::Result, yields) => {
            format!("return {}", shape(yields, Flow::BottomUp))
        }
        (LineRole::Call(part), _) => {
            call(algorithm, gamma(row, part), part.name, handed_down(row, part))
        }
        (LineRole::Check(part), _) => {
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
