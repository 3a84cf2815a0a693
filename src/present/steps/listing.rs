//! The name and the text of every line. Those of a further construct follow from its row.

use super::lines::{Letter, LinePrinter, call_text, equation_text, form_text};
use super::system;
use crate::infer::{
    ALGORITHMS, Action, Algorithm, Construct, Demand, Event, Flow, Line, M, Part, Reason, Rule,
    Sketch, Slot, W, Yield, construct,
};
use crate::present::text::labels::noun;
use crate::syntax::{OCAML, Recursion, Role, Wording};
use crate::trace::Moment;
use crate::types::Con;

const FIRST: Letter = Letter::Numbered(Slot(0));
const SECOND: Letter = Letter::Numbered(Slot(1));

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
    pub form: String,
    pub text: String,
}

impl Listed {
    /// The line that the step fires.
    pub fn of(moment: &Moment) -> Self {
        let algorithm = moment.algorithm();
        if moment.ast().is_system() {
            return system::line(moment);
        }
        if moment.event.action == Action::Solve {
            return Self::solver(algorithm);
        }
        if moment.event.action == Action::Conform {
            return Self::conformer(algorithm);
        }
        if let Some((rule, line)) = own_line(moment) {
            return Self::own(rule, line, algorithm);
        }
        let row = construct(moment.ast(), moment.event.node);
        let line_roles = line_roles(row, algorithm);
        Self::further(
            row,
            &line_roles,
            index_of(moment, row, &line_roles),
            algorithm,
            wording(moment),
        )
    }

    fn own(rule: &Rule, line: &Line, algorithm: &Algorithm) -> Self {
        let printer = LinePrinter::new(algorithm, rule);
        Self {
            name: line.name(algorithm.letter),
            title: line.title.into(),
            form: rule.term.map_or_else(|| form_text(rule.form), String::from),
            text: printer.line(line),
        }
    }

    fn solver(algorithm: &Algorithm) -> Self {
        Self {
            name: format!("{}-solve", algorithm.letter),
            title: "solver".into(),
            form: "τ₁ = τ₂".into(),
            text: "S = U(Sτ₁, Sτ₂) ∘ S".into(),
        }
    }

    fn conformer(algorithm: &Algorithm) -> Self {
        Self {
            name: format!("{}-conform", algorithm.letter),
            title: "signature".into(),
            form: "val x : σ".into(),
            text: "U(σ with rigid variables, inst of x's type)".into(),
        }
    }

    fn further(
        row: &Construct,
        line_roles: &[LineRole],
        index: usize,
        algorithm: &Algorithm,
        wording: &Wording,
    ) -> Self {
        let line_role = line_roles.get(index).copied().unwrap_or(LineRole::Whole);
        let name = match line_roles {
            [_] => format!("{}-{}", algorithm.letter, row.name),
            _ => format!("{}-{}{}", algorithm.letter, row.name, index + 1),
        };
        let own_form = wording.forms.iter().find(|(construct, _)| *construct == row.name);
        let printer = RowPrinter { row, algorithm, wording };
        Self {
            name,
            title: title(line_role, row),
            form: own_form.map_or(row.form, |(_, form)| form).into(),
            text: printer.line(line_role),
        }
    }

    /// "M3 · function".
    pub fn heading(&self) -> String {
        format!("{} · {}", self.name, self.title)
    }
}

/// The algorithm's own lines, and then those of the step's construct if it is a further one.
pub fn listing(moment: &Moment) -> Vec<Listed> {
    if moment.ast().is_system() {
        return system::lines();
    }
    let algorithm = moment.algorithm();
    let mut lines: Vec<_> =
        algorithm.lines().map(|(rule, line)| Listed::own(rule, line, algorithm)).collect();
    lines.extend(algorithm.emits().then(|| Listed::solver(algorithm)));
    lines.extend((moment.event.action == Action::Conform).then(|| Listed::conformer(algorithm)));
    if moment.event.action != Action::Solve && own_line(moment).is_none() {
        let row = construct(moment.ast(), moment.event.node);
        let line_roles = line_roles(row, algorithm);
        lines.extend(
            (0..line_roles.len())
                .map(|at| Listed::further(row, &line_roles, at, algorithm, wording(moment))),
        );
    }
    lines
}

pub fn rule_name(moment: &Moment) -> String {
    Listed::of(moment).name
}

/// The manual's rows for each algorithm's own lines, and for each of the further constructs `rows`.
pub fn rule_tables(rows: impl Iterator<Item = &'static Construct>) -> String {
    let mut table = String::new();
    for algorithm in ALGORITHMS {
        for (rule, line) in algorithm.lines() {
            let listed = Listed::own(rule, line, algorithm);
            table += &format!("| {} | `{}` | {} |\n", listed.heading(), listed.form, listed.text);
        }
    }
    for row in rows.filter(|row| row.yields != Yield::Core) {
        let [w, m] = [&W, &M].map(|algorithm| {
            let printer = RowPrinter { row, algorithm, wording: OCAML.wording };
            let lines = line_roles(row, algorithm).into_iter().zip(1..);
            let lines =
                lines.map(|(line_role, number)| format!("{number}. {}", printer.line(line_role)));
            lines.collect::<Vec<_>>().join("<br>")
        });
        table += &format!("| {} | `{}` | {m} | {w} |\n", row.name, row.form.replace('|', "\\|"));
    }
    table
}

fn wording(moment: &Moment) -> &'static Wording {
    moment.run.program.language().wording
}

pub fn own_line(moment: &Moment) -> Option<(&'static Rule, &'static Line)> {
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

/// Prints the lines of one further construct.
struct RowPrinter<'a> {
    row: &'a Construct,
    algorithm: &'a Algorithm,
    wording: &'a Wording,
}

impl RowPrinter<'_> {
    fn line(&self, line_role: LineRole) -> String {
        let (row, algorithm) = (self.row, self.algorithm);
        match (line_role, row.yields) {
            (LineRole::Whole, _) => self.whole(),
            (LineRole::Shape, Yield::LookedUp { lookup, result }) => {
                format!("{lookup}; {}", equation_text(algorithm, "ρ", result))
            }
            (LineRole::Shape, _) => equation_text(algorithm, "ρ", &self.shape()),
            (LineRole::Lookup, Yield::LookedUp { lookup, .. }) => lookup.into(),
            (LineRole::Lookup | LineRole::Result, _) => format!("return {}", self.shape()),
            (LineRole::Call(part), _) => {
                let rho =
                    if algorithm.is_top_down() { self.handed_down(part) } else { String::new() };
                call_text(algorithm, gamma(row, part), part.name, &rho)
            }
            (LineRole::Check(part), _) => {
                let own = format!("τ{}", part.name);
                let (left, right) = match part.demand {
                    Demand::Subject | Demand::Outcome => {
                        (format!("τ{}", first_like(row, part).name.replace('ᵢ', "₁")), own)
                    }
                    Demand::Pattern => (own, "τpᵢ".into()),
                    Demand::Alias => (own, "τp".into()),
                    _ => (own, self.handed_down(part)),
                };
                equation_text(algorithm, &left, &right)
            }
        }
    }

    fn whole(&self) -> String {
        match (self.row.yields, self.algorithm.style.flow) {
            (Yield::Name, Flow::TopDown) => "x:ρ will enter Γ".into(),
            (Yield::Name, Flow::BottomUp) => {
                format!("new {0}; x:{0} will enter Γ; return {0}", Letter::Only)
            }
            (Yield::NameAgain, Flow::TopDown) => {
                equation_text(self.algorithm, "ρ", "the first x's type")
            }
            (Yield::NameAgain, Flow::BottomUp) => "return the first x's type".into(),
            (Yield::Wildcard, Flow::TopDown) => "id".into(),
            (Yield::Wildcard, Flow::BottomUp) => {
                format!("return new {}", Letter::Only)
            }
            _ => "Γ + what is declared".into(),
        }
    }

    fn shape(&self) -> String {
        match (self.row.yields, self.algorithm.style.flow) {
            (Yield::Base(con), _) => con.built_in_name().into(),
            (Yield::Assertion, Flow::TopDown) => "unit".into(),
            (Yield::Assertion, Flow::BottomUp) => {
                format!("unit, or new {} for false", Letter::Only)
            }
            (Yield::Product, Flow::TopDown) => {
                format!("{} × … × {}", FIRST, Letter::Last)
            }
            (Yield::Product, Flow::BottomUp) => "τe₁ × … × τeₙ".into(),
            (Yield::Collection(con), Flow::TopDown) => self.sketch(Sketch::BetaOf(con)),
            (Yield::Collection(con), Flow::BottomUp) => format!("τe₁ {}", con.built_in_name()),
            (Yield::Function, Flow::TopDown) => {
                format!("{} → {}", FIRST, SECOND)
            }
            (Yield::Function, Flow::BottomUp) => "τp₁ → τe₁".into(),
            (Yield::Signed(result), _) => self.sketch(result),
            (Yield::LookedUp { result, .. }, _) => result.into(),
            _ => format!("new {}", Letter::Only),
        }
    }

    /// The ρ that the part is handed.
    fn handed_down(&self, part: &Part) -> String {
        let (lead, letter) = match (part.demand, self.row.yields) {
            (Demand::Base(con), _) => return con.built_in_name().into(),
            (Demand::Declared(ty), _) => return self.sketch(ty),
            (Demand::Subject, Yield::Function) => ("", FIRST),
            (Demand::Outcome, Yield::Function) => ("", SECOND),
            (Demand::Subject, _) if part.role == Role::Scrutinee => ("new ", Letter::Only),
            (Demand::Subject, _) => ("", Letter::Only),
            (Demand::Outcome | Demand::Alias, _) => return "ρ".into(),
            (Demand::Component | Demand::Pattern, _) => ("", Letter::Each),
            (Demand::Free, _) if part.role == Role::Defined => ("new ", Letter::Each),
            (Demand::Free, _) if part.role == Role::Item => return "–".into(),
            (Demand::Free, _) => ("new ", Letter::Only),
        };
        format!("{lead}{letter}")
    }

    fn sketch(&self, sketch: Sketch) -> String {
        match sketch {
            Sketch::Words(words) => words.into(),
            Sketch::Beta => Letter::Only.to_string(),
            Sketch::BetaOf(Con::LIST) => {
                let (before, after) = self.wording.list_type;
                format!("{before}{}{after}", Letter::Only)
            }
            Sketch::BetaOf(con) => format!("{} {}", Letter::Only, con.built_in_name()),
        }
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
