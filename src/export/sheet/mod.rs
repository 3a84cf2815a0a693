//! A sheet of exercises, or its model answers, as Markdown or LaTeX.

mod prose;

use std::io::{self, Write};

use pulldown_cmark::{Event, Parser};

use super::{Packaging, latex, markdown};
use crate::infer::C;
use crate::present::{Charset, Text, counted};
use crate::teach::exercise::{ExerciseKind, SetQuestion, Sheet, Task};
use crate::trace::{System, Trace};

const PREAMBLE: &str = r"\documentclass[11pt]{article}
\usepackage[a4paper,margin=22mm]{geometry}
\usepackage{amsmath,amssymb,bussproofs,graphicx}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5em}
\raggedright
\begin{document}
";
const MARK: &str = "<!-- Made by hmstep sheet. Edit its source instead. -->\n";
/// How a sheet starts.
pub const OPENINGS: [&str; 2] = [PREAMBLE, MARK];
const NO_KEY: &str = "No term has been found, and none has been ruled out.";
const KEY_NOTE: &str = "**Model answers.** The variables of an answer may have other names than those \
    of its working.";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Readership {
    Students,
    /// It has the answers, and what the instructor has folded away.
    Markers,
}

pub fn as_markdown(
    out: &mut dyn Write,
    sheet: &Sheet,
    readers: Readership,
    charset: Charset,
) -> io::Result<()> {
    let prose = |out: &mut dyn Write, text: &str| match for_readers(text, readers).trim() {
        "" => Ok(()),
        text => writeln!(out, "\n{text}"),
    };
    write!(out, "{MARK}")?;
    if readers == Readership::Markers {
        prose(out, KEY_NOTE)?;
    }
    for (question, number) in sheet.questions.iter().zip(1..) {
        let task = &question.task;
        prose(out, &question.prose)?;
        let title = title(question, number);
        writeln!(out, "\n**{title}** {}\n\n````text\n{}\n````", task.instruction(), task.question)?;
        if readers == Readership::Students {
            continue;
        }
        match task.key() {
            Some(key) => writeln!(out, "\n**Answer.**\n\n````text\n{key}\n````\n")?,
            None => writeln!(out, "\n{NO_KEY}")?,
        }
        let Some(trace) = worked(task) else { continue };
        let mut working = Vec::new();
        markdown::document(&mut working, &trace, trace.at(trace.steps()), task.spelling, charset)?;
        // Its headings must not rank with the sheet's own.
        for line in String::from_utf8_lossy(&working).lines() {
            match line.strip_prefix("## ") {
                Some(heading) => writeln!(out, "*{heading}*")?,
                None => writeln!(out, "{line}")?,
            }
        }
    }
    prose(out, &sheet.closing)
}

pub fn as_latex(out: &mut dyn Write, sheet: &Sheet, readers: Readership) -> io::Result<()> {
    write!(out, "{PREAMBLE}")?;
    if readers == Readership::Markers {
        write!(out, "{}", prose::as_latex(KEY_NOTE))?;
    }
    for (question, number) in sheet.questions.iter().zip(1..) {
        let task = &question.task;
        let own = prose::as_latex(&for_readers(&question.prose, readers));
        let instruction = prose::as_latex(&task.instruction());
        writeln!(
            out,
            "{own}\\par\\medskip\\textbf{{{}}} {}",
            title(question, number),
            instruction.trim()
        )?;
        writeln!(out, "{}", prose::displayed(&task.question))?;
        if readers == Readership::Students {
            continue;
        }
        let key = task.key().map_or(NO_KEY.into(), |key| prose::displayed(&key));
        writeln!(out, "\\textbf{{Answer.}}\n{key}")?;
        let Some(trace) = worked(task) else { continue };
        let (last, system) = (trace.at(trace.steps()), System::of(task.spelling.conventions));
        writeln!(out, "\\begingroup\\small\\setlength{{\\parskip}}{{0pt}}")?;
        if task.kind != ExerciseKind::Unifier {
            latex::heading(out, "Derivation")?;
        }
        latex::derivation(out, &trace, last, task.spelling, system, Packaging::Fragment)?;
        writeln!(out, "\\par\\endgroup\\bigskip\\hrule")?;
    }
    writeln!(out, "{}\\end{{document}}", prose::as_latex(&for_readers(&sheet.closing, readers)))
}

/// The pictures in the prose, which LaTeX is given only the descriptions of.
pub fn pictures(sheet: &Sheet) -> Vec<Text> {
    let all = sheet.questions.iter().map(|question| &question.prose).chain([&sheet.closing]);
    all.flat_map(|text| prose::pictures(text)).collect()
}

pub fn title(question: &SetQuestion, number: usize) -> String {
    format!("Question {number} ({}).", counted(question.points as usize, "point"))
}

/// The run that a model answer shows. W and M leave a reader nothing to follow on paper, so C's
/// stands in for theirs.
fn worked(task: &Task) -> Option<Trace> {
    let trace = task.trace()?;
    let own = trace.algorithm;
    let is_asked = task.kind == ExerciseKind::Equations || own.is_course() || own.emits();
    let algorithm = if is_asked { own } else { C.with_let(own.what_if) };
    Some(Trace::record(trace.program.clone(), algorithm))
}

/// Without comments, and for students without what stands in a `<details>`.
pub fn for_readers(markdown: &str, readers: Readership) -> String {
    let is_html = |(event, _): &(Event, _)| matches!(event, Event::Html(_) | Event::InlineHtml(_));
    let html: Vec<_> = Parser::new(markdown).into_offset_iter().filter(is_html).collect();
    let lowered = markdown.to_ascii_lowercase();
    let mut kept = String::new();
    let (mut start, mut folds) = (0, 0_usize);
    for (at, _) in
        lowered.match_indices('<').filter(|(at, _)| html.iter().any(|it| it.1.contains(at)))
    {
        let rest = &lowered[at..];
        let end_of =
            |mark: &str| rest.find(mark).map_or(markdown.len(), |end| at + end + mark.len());
        let (end, change) = match rest {
            _ if at < start => continue,
            _ if rest.starts_with("<!--") => (end_of("-->"), 0),
            _ if readers == Readership::Markers => continue,
            _ if rest.starts_with("<details") => (end_of(">"), 1),
            _ if rest.starts_with("</details") => (end_of(">"), -1),
            _ => continue,
        };
        if folds == 0 {
            kept += &markdown[start..at];
        }
        (start, folds) = (end, folds.saturating_add_signed(change));
    }
    if folds == 0 { kept + &markdown[start..] } else { kept }
}
