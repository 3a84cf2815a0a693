//! The steps as a Markdown table, or for C and V the worked exercise.

use std::io::{self, Write};

use crate::infer::Solving;
use crate::present::{
    Charset, Detail, Exercise, Piece, Room, Spelling, Text, Tone, Worked, Writer, course_judgement,
    printable, proof_tree, rule_name, say, side_condition,
};
use crate::syntax::DerivationStyle;
use crate::trace::{Derivation, Judgement, Moment, System, Trace};

const STEPS: &str = "| Step | Rule | Term |";
const DERIVATION: &str = "## Derivation\n\n| Line | Judgement | Rule | From |";
const DERIVATION_IN_CODE: &str = "## Derivation\n\n````text";
const SYSTEM: &str = "## Equations\n\n| No. | Equation | From |";
/// How a document starts.
pub const OPENINGS: [&str; 6] = [
    SYSTEM,
    STEPS,
    DERIVATION,
    DERIVATION_IN_CODE,
    "# Part 1\n\n| Step |",
    "# Part 1\n\n## Derivation",
];
/// The most names of a Γ, and the most premises of a rule, that a row spells out.
const MOST_IN_A_ROW: usize = 40;
/// A course's proof tree is drawn if it is no larger than this, and is a table otherwise.
const TREE_WIDTH: usize = 160;
const TREE_HEIGHT: usize = 40;
/// A premise is indented by no more levels than this.
const DEEPEST: usize = 40;

/// Up to the step of `moment`.
pub fn document(
    out: &mut dyn Write,
    trace: &Trace,
    moment: Moment,
    spelling: Spelling,
    charset: Charset,
) -> io::Result<()> {
    let mut page = MarkdownPage { out, charset };
    let is_divided = trace.ast().has_several_terms();
    for (exercise, number) in Exercise::all(trace, moment, spelling).iter().zip(1..) {
        if is_divided {
            page.line(&format!("{}# Part {number}\n", if number == 1 { "" } else { "\n" }))?;
        }
        let is_course = trace.algorithm.is_course();
        match trace.algorithm.style.solving {
            _ if trace.ast().is_system() => page.solution(exercise)?,
            Solving::AtOnce if is_course => {
                page.derivation(exercise)?;
                page.line("\n## Steps\n")?;
                page.steps(exercise, spelling)?;
                page.unifier(exercise)?;
            }
            Solving::AtOnce => page.steps(exercise, spelling)?,
            Solving::Later => {
                page.derivation(exercise)?;
                page.paragraphs(exercise.remark_on_derivation().map(Text::from))?;
                page.line("")?;
                page.solution(exercise)?;
            }
        }
        if (is_divided || is_course || trace.algorithm.emits()) && !trace.ast().is_system() {
            page.line("\n## Type")?;
            page.paragraphs(exercise.types())?;
        }
        page.paragraphs(exercise.remarks_on_rules())?;
    }
    Ok(())
}

struct MarkdownPage<'o> {
    out: &'o mut dyn Write,
    charset: Charset,
}

impl MarkdownPage<'_> {
    fn line(&mut self, line: &str) -> io::Result<()> {
        writeln!(self.out, "{}", self.charset.fit(line))
    }

    fn row(&mut self, cells: &[Text]) -> io::Result<()> {
        let cells: Vec<_> = cells.iter().map(|text| cell(text, self.charset)).collect();
        self.line(&format!("| {} |", cells.join(" | ")))
    }

    fn steps(&mut self, exercise: &Exercise, spelling: Spelling) -> io::Result<()> {
        let third = if exercise.trace.algorithm.is_top_down() { "ρ" } else { "Type" };
        self.line(&format!("{STEPS} {third} | Line | Why |\n|--:|---|---|---|---|---|"))?;
        for moment in exercise.moments() {
            let writer = Writer::new(moment, spelling);
            let ty = moment
                .constraint()
                .map_or_else(|| writer.type_of(moment.node), |rho| writer.old(rho));
            let rule = rule_name(&moment).into();
            self.row(&[
                moment.step.into(),
                rule,
                writer.code(moment.node),
                ty,
                writer.values(),
                writer.sentence(),
            ])?;
        }
        Ok(())
    }

    fn paragraphs(&mut self, texts: impl IntoIterator<Item = Text>) -> io::Result<()> {
        texts
            .into_iter()
            .try_for_each(|text| self.line(&format!("\n{}", cell(&text, self.charset))))
    }

    fn solution(&mut self, exercise: &Exercise) -> io::Result<()> {
        self.line("## Equations\n")?;
        self.table("From", exercise.equations())?;
        self.paragraphs(exercise.final_set())?;
        self.line("\n## Solution\n")?;
        let third = if exercise.trace.ast().is_system() { "Move" } else { "Binds" };
        self.table(third, exercise.solution())?;
        self.unifier(exercise)
    }

    fn unifier(&mut self, exercise: &Exercise) -> io::Result<()> {
        self.line("\n## Unifier\n")?;
        exercise.remark_on_unifier().map_or(Ok(()), |remark| self.line(remark))?;
        let mut bindings = exercise.unifier().into_iter();
        bindings.try_for_each(|binding| self.line(&format!("- {}", cell(&binding, self.charset))))
    }

    fn table(&mut self, third: &str, rows: impl Iterator<Item = Worked>) -> io::Result<()> {
        let mut rows = rows.peekable();
        if rows.peek().is_none() {
            return self.line("None.");
        }
        self.line(&format!("| No. | Equation | {third} |\n|--:|---|---|"))?;
        rows.try_for_each(|row| {
            self.row(&[row.number.map(Text::from).unwrap_or_default(), row.equation, row.remark])
        })
    }

    fn derivation(&mut self, exercise: &Exercise) -> io::Result<()> {
        let Exercise { trace, writer, items, .. } = exercise;
        let conventions = writer.spelling.conventions;
        let derivations = || {
            items
                .iter()
                .map(|&item| Derivation::of(trace, &writer.moment, item, System::of(conventions)))
        };
        if conventions.derivation == DerivationStyle::Indented {
            return self.code(derivations().flat_map(|it| it.0).map(|it| indented(exercise, &it)));
        }
        let room =
            Room { width: TREE_WIDTH, height: TREE_HEIGHT, charset: self.charset, selection: None };
        let trees = derivations()
            .filter(|it| !it.0.is_empty())
            .map(|it| proof_tree(writer, trace, &it, room));
        match trace.algorithm.is_course().then(|| trees.collect::<Option<Vec<_>>>()).flatten() {
            Some(trees) => self.code(trees.join(&Text::default()).into_iter()),
            None => self.numbered(exercise, derivations()),
        }
    }

    /// A judgement is one line, so nothing in it can end the block.
    fn code(&mut self, mut rows: impl Iterator<Item = Text>) -> io::Result<()> {
        self.line(DERIVATION_IN_CODE)?;
        rows.try_for_each(|row| self.line(row.to_string().trim_end()))?;
        self.line("````")
    }

    /// A numbered line for each judgement, with its premises after it.
    fn numbered(
        &mut self,
        exercise: &Exercise,
        derivations: impl Iterator<Item = Derivation>,
    ) -> io::Result<()> {
        let Exercise { trace, writer, .. } = exercise;
        self.line(&format!("{DERIVATION}\n|--:|---|---|---|"))?;
        let mut first = 1;
        for derivation in derivations {
            for (index, (judgement, premises)) in
                derivation.0.iter().zip(derivation.premises()).enumerate()
            {
                let premises = premises.iter().map(|premise| (first + premise).into());
                let premises = premises.chain(side_condition(writer, trace, judgement));
                self.row(&[
                    (first + index).into(),
                    in_table(exercise, judgement),
                    writer.inference(judgement).into(),
                    Text::list(premises, MOST_IN_A_ROW),
                ])?;
            }
            first += derivation.0.len();
        }
        Ok(())
    }
}

fn indented(Exercise { trace, writer, .. }: &Exercise, judgement: &Judgement) -> Text {
    let indent = "  ".repeat(judgement.depth.min(DEEPEST));
    let line = course_judgement(writer, trace, judgement, Detail::ON_PAPER);
    say!("{}{}    ({})", indent, line, writer.inference(judgement))
}

fn in_table(Exercise { trace, writer, .. }: &Exercise, judgement: &Judgement) -> Text {
    if trace.algorithm.is_course() {
        let line = course_judgement(writer, trace, judgement, Detail::ON_PAPER);
        return Text::new(format!("`{line}`"), Tone::Code);
    }
    let assumer = writer.assuming_for(trace, judgement);
    let entries = writer.local_entries(judgement).take(MOST_IN_A_ROW + 1);
    let mut entries: Vec<_> = entries.map(|id| assumer.entry(id)).collect();
    entries.iter_mut().skip(MOST_IN_A_ROW).for_each(|entry| *entry = "…".into());
    let context = Text::join(["Γ".into()].into_iter().chain(entries.into_iter().rev()), ", ");
    let ty = writer.stating(trace, judgement).conclusion(judgement);
    say!("{} ⊢ {} : {}", context, writer.whole_term(judgement.node), ty)
}

/// It is respelt first, since a sign may be spelt with a `|`.
fn cell(text: &Text, charset: Charset) -> String {
    let piece = |piece: &Piece| {
        let text = charset.fit(&printable(&piece.text)).into_owned();
        match text
            .strip_prefix('`')
            .and_then(|rest| rest.strip_suffix('`'))
            .filter(|_| piece.tone == Tone::Code)
        {
            // Inside a code span in a table, `\|` cannot be written.
            Some(code) if code.contains("\\|") => escaped(code),
            Some(code) => code_span(code),
            None if piece.tone == Tone::Plain && text.matches('`').count().is_multiple_of(2) => {
                text.split('`')
                    .enumerate()
                    .map(
                        |(index, part)| {
                            if index % 2 == 1 { code_span(part) } else { escaped(part) }
                        },
                    )
                    .collect()
            }
            None => escaped(&text),
        }
    };
    text.0.iter().map(piece).collect()
}

fn code_span(code: &str) -> String {
    let longest = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest + 1);
    let pad = if longest > 0 { " " } else { "" };
    format!("{fence}{pad}{}{pad}{fence}", code.replace('|', "\\|"))
}

fn escaped(text: &str) -> String {
    let escape = |c| match c {
        '\\' => "&#92;".to_owned(),
        '`' | '*' | '_' | '[' | ']' | '<' | '|' | '&' | '~' | '$' => format!("\\{c}"),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}
