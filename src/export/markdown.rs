//! The steps as a Markdown table, or for C and V the worked exercise.

use std::io::{self, Write};

use crate::infer::Solving;
use crate::present::{
    Charset, Exercise, Piece, Spelling, Text, Tone, Worked, Writer, printable, rule_name, say,
};
use crate::trace::{Derivation, Moment, System, Trace};

const STEPS: &str = "| Step | Rule | Term |";
const DERIVATION: &str = "## Derivation\n\n| Line | Judgement | Rule | From |";
/// How a document starts.
pub const OPENINGS: [&str; 4] =
    [STEPS, DERIVATION, "# Part 1\n\n| Step |", "# Part 1\n\n## Derivation"];
/// The most names of a Γ, and the most premises of a rule, that a row spells out.
const MOST_IN_A_ROW: usize = 40;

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
        match trace.algorithm.style.solving {
            Solving::AtOnce => page.steps(exercise, spelling)?,
            Solving::Later => page.exercise(exercise)?,
        }
        if is_divided || trace.algorithm.emits() {
            page.types(exercise)?;
        }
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

    fn exercise(&mut self, exercise: &Exercise) -> io::Result<()> {
        self.derivation(exercise)?;
        if let Some(remark) = exercise.remark_on_derivation() {
            self.line(&format!("\n{remark}"))?;
        }
        self.line("\n## Equations\n")?;
        self.table("From", exercise.equations())?;
        self.line("\n## Solution\n")?;
        self.table("Binds", exercise.solution())?;
        self.line("\n## Unifier\n")?;
        exercise.remark_on_unifier().map_or(Ok(()), |remark| self.line(remark))?;
        exercise
            .unifier()
            .try_for_each(|binding| self.line(&format!("- {}", cell(&binding, self.charset))))
    }

    fn types(&mut self, exercise: &Exercise) -> io::Result<()> {
        self.line("\n## Type")?;
        exercise
            .types()
            .iter()
            .try_for_each(|ty| self.line(&format!("\n{}", cell(ty, self.charset))))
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

    /// A numbered line for each judgement, with its premises after it.
    fn derivation(&mut self, exercise: &Exercise) -> io::Result<()> {
        let Exercise { trace, writer, .. } = exercise;
        self.line(&format!("{DERIVATION}\n|--:|---|---|---|"))?;
        let moment = writer.moment;
        let mut first = 1;
        for &item in exercise.items {
            let derivation = Derivation::of(trace, &moment, item, System::SyntaxDirected);
            for (index, (judgement, premises)) in
                derivation.0.iter().zip(derivation.premises()).enumerate()
            {
                let assumer = writer.assuming_for(trace, judgement);
                let mut entries: Vec<_> = writer
                    .local_entries(judgement)
                    .take(MOST_IN_A_ROW + 1)
                    .map(|id| assumer.entry(id))
                    .collect();
                entries.iter_mut().skip(MOST_IN_A_ROW).for_each(|entry| *entry = "…".into());
                let context =
                    Text::join(["Γ".into()].into_iter().chain(entries.into_iter().rev()), ", ");
                let term = writer.whole_term(judgement.node);
                let ty = writer.stating(trace, judgement).conclusion(judgement);
                self.row(&[
                    (first + index).into(),
                    say!("{} ⊢ {} : {}", context, term, ty),
                    writer.inference(judgement).into(),
                    Text::list(
                        premises.iter().map(|premise| (first + premise).into()),
                        MOST_IN_A_ROW,
                    ),
                ])?;
            }
            first += derivation.0.len();
        }
        Ok(())
    }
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
