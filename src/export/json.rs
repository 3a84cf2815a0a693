//! The JSON that scripts read: one object a line, with types always in OCaml's notation.

use serde::Serialize;

use crate::infer::{Algorithm, ClassMove, EquationId};
use crate::present::{
    Account, Advice, Charset, Diagnostic, ErrorKind, Explanation, Summary, Writer, later_errors,
    name_of_move, notes, rule_name, types_of_terms,
};
use crate::resolve::Program;
use crate::source::{Source, Span};
use crate::syntax::Notation;
use crate::trace::{InnerMove, Moment, Run};
use crate::types::{Equation, Printer, Var};

#[derive(Serialize)]
pub struct Verdict {
    file: String,
    algo: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    course: Option<String>,
    ok: bool,
    calls: usize,
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    result: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    display: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bindings: Option<Vec<BindingRecord>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    members: Vec<BindingRecord>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    context: Vec<BindingRecord>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    terms: Vec<TypedTerm>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<ErrorRecord>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    errors: Vec<ErrorRecord>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    notes: Vec<String>,
}

/// What `explain` prints: `check`'s fields, and for a type error the rest.
#[derive(Serialize)]
pub struct Explained {
    #[serde(flatten)]
    verdict: Verdict,
    #[serde(skip_serializing_if = "Option::is_none")]
    w: Option<ErrorRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    m: Option<ErrorRecord>,
    vote: Vec<SpanRecord>,
    tie: bool,
    suspects: Vec<SuspectRecord>,
    bounded: bool,
}

/// What `explain --why` prints.
#[derive(Serialize)]
pub struct Accounted {
    name: String,
    display: String,
    reasons: Vec<ReasonRecord>,
}

#[derive(Serialize)]
struct ReasonRecord {
    text: String,
    spans: Vec<SpanRecord>,
}

impl Accounted {
    pub fn new(name: &str, account: &Account, source: &Source) -> Self {
        let reasons = account.parts.iter().map(|part| ReasonRecord {
            text: part.text.to_string(),
            spans: part.spans.iter().map(|&span| SpanRecord::new(source, span)).collect(),
        });
        Self { name: name.into(), display: account.ty.to_string(), reasons: reasons.collect() }
    }
}

#[derive(Serialize)]
struct SuspectRecord {
    span: SpanRecord,
    reason: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    fix: Option<Fix>,
}

#[derive(Serialize)]
struct Fix {
    span: SpanRecord,
    text: String,
}

impl Explained {
    pub fn new(m: &Run, w: &Run, explanation: Option<&Explanation>) -> Self {
        let place = |span| SpanRecord::new(m.program.source(), span);
        let ballot = explanation.and_then(|explanation| explanation.vote.as_ref());
        let suspects = explanation.iter().flat_map(|explanation| &explanation.suspects);
        Self {
            verdict: Verdict::of_run(m),
            w: w.failing().and_then(ErrorRecord::of_failure),
            m: m.failing().and_then(ErrorRecord::of_failure),
            vote: ballot
                .iter()
                .flat_map(|ballot| &ballot.outvoted)
                .map(|&span| place(span))
                .collect(),
            tie: ballot.is_some_and(|ballot| ballot.is_tie),
            suspects: suspects
                .map(|suspect| SuspectRecord {
                    span: place(suspect.span),
                    reason: suspect.sentence().to_string(),
                    fix: suspect
                        .fix
                        .as_ref()
                        .map(|(edit, _)| Fix { span: place(edit.span), text: edit.text.clone() }),
                })
                .collect(),
            bounded: explanation.is_some_and(|explanation| explanation.is_cut_short),
        }
    }
}

#[derive(Serialize)]
struct BindingRecord {
    name: String,
    #[serde(rename = "type")]
    ty: String,
    /// As the language's compiler writes it.
    display: String,
}

/// One student's row.
#[derive(Serialize)]
pub struct SubmissionRecord<'a> {
    submission: &'a str,
    ok: bool,
    programs: usize,
    /// The kind of the first error of each program that has one.
    failures: Vec<ErrorKind>,
}

impl<'a> SubmissionRecord<'a> {
    pub fn new(name: &'a str, outcomes: &[Option<ErrorKind>]) -> Self {
        let failures: Vec<_> = outcomes.iter().flatten().copied().collect();
        Self { submission: name, ok: failures.is_empty(), programs: outcomes.len(), failures }
    }
}

#[derive(Serialize)]
struct TypedTerm {
    span: SpanRecord,
    #[serde(rename = "type")]
    ty: String,
    display: String,
}

#[derive(Clone, Serialize)]
pub struct ErrorRecord {
    kind: ErrorKind,
    message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    expected: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    found: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    span: Option<SpanRecord>,
}

#[derive(Clone, Serialize)]
pub struct SpanRecord {
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<String>,
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
}

#[derive(Serialize)]
pub struct StepRecord {
    step: usize,
    rule: String,
    calls: u32,
    span: SpanRecord,
    #[serde(skip_serializing_if = "Option::is_none")]
    constraint: Option<String>,
    bindings: Vec<SubstitutionRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unify: Option<[String; 2]>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    emits: Vec<[String; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    solves: Option<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    predicates: Vec<PredicateRecord>,
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    result: Option<String>,
    sentence: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<ErrorRecord>,
}

/// One thing that a step does with a predicate.
#[derive(Serialize)]
struct PredicateRecord {
    #[serde(rename = "move")]
    what: &'static str,
    predicate: String,
    /// That of the term that has asked for it.
    span: SpanRecord,
}

#[derive(Serialize)]
struct SubstitutionRecord {
    var: String,
    #[serde(rename = "type")]
    ty: String,
}

/// A message is for the program's author, who in Haskell may not know OCaml's notation.
pub fn prose_notation(program: &Program) -> Notation {
    Charset::Ascii.notation(program.language().notation)
}

/// One line, in which no character can steer a terminal.
pub fn line(value: &impl Serialize, charset: Charset) -> String {
    let json = serde_json::to_string(value).unwrap_or_default();
    let is_escaped = |c: char| c.is_control() || charset == Charset::Ascii && !c.is_ascii();
    if !json.contains(is_escaped) {
        return json;
    }
    let escape =
        |c: char| c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")).collect();
    json.chars().map(|c| if is_escaped(c) { escape(c) } else { String::from(c) }).collect()
}

fn course_of(algorithm: &Algorithm) -> Option<String> {
    algorithm.is_course().then(|| algorithm.name.to_lowercase())
}

impl Verdict {
    pub fn of_run(run: &Run) -> Self {
        let error = run.failing().and_then(ErrorRecord::of_failure);
        let has_classes = run.program.has_classes();
        let summary = error.is_none().then(|| Summary::new(run, Notation::Ocaml));
        let own = (error.is_none() && has_classes).then(|| Summary::new(run, Notation::Haskell));
        let summaries = summary.as_ref().map(|summary| [summary, own.as_ref().unwrap_or(summary)]);
        let listed = |part: fn(&Summary) -> &[(String, String)]| {
            let record = |((name, ty), (_, display))| BindingRecord { name, ty, display };
            let [plain, own] = summaries?.map(|summary| part(summary).iter().cloned());
            Some(plain.zip(own).map(record).collect::<Vec<_>>())
        };
        let [result, display] =
            summaries.map(|both| both.map(|it| it.result.clone())).unwrap_or_default();
        let terms = types_of_terms(run, Notation::Ocaml.into());
        let displayed =
            if has_classes { types_of_terms(run, Notation::Haskell.into()) } else { terms.clone() };
        let term = |((span, ty), (_, display))| TypedTerm {
            span: SpanRecord::new(run.program.source(), span),
            ty,
            display,
        };
        Self {
            file: run.program.source().name().to_owned(),
            algo: run.algorithm.letter.to_lowercase(),
            course: course_of(run.algorithm),
            ok: error.is_none(),
            calls: run.calls(),
            result,
            display,
            bindings: listed(|summary| &summary.bindings),
            members: listed(|summary| &summary.members).unwrap_or_default(),
            context: listed(|summary| &summary.context).unwrap_or_default(),
            terms: terms.into_iter().zip(displayed).map(term).collect(),
            errors: error.iter().cloned().chain(later_errors(run, ErrorRecord::advising)).collect(),
            error,
            notes: notes(run),
        }
    }

    /// For an input that never reached inference.
    pub fn of_rejection(file: &str, algorithm: &Algorithm, error: ErrorRecord) -> Self {
        let algo = algorithm.letter.to_lowercase();
        Self {
            file: file.to_owned(),
            algo,
            course: course_of(algorithm),
            ok: false,
            calls: 0,
            result: None,
            display: None,
            bindings: None,
            context: Vec::new(),
            terms: Vec::new(),
            members: Vec::new(),
            errors: vec![error.clone()],
            error: Some(error),
            notes: Vec::new(),
        }
    }
}

impl ErrorRecord {
    pub fn new(diagnostic: &Diagnostic, source: Option<&Source>) -> Self {
        let (expected, found) = diagnostic
            .types
            .as_ref()
            .or(diagnostic.numbers.as_ref())
            .map(|(expected, found)| (expected.to_string(), found.to_string()))
            .unzip();
        let sentences =
            [&diagnostic.message].into_iter().chain(&diagnostic.notes).chain(&diagnostic.helps);
        let message = sentences.map(String::as_str).collect::<Vec<_>>().join("; ");
        Self {
            kind: diagnostic.kind,
            message,
            expected,
            found,
            span: diagnostic.file.as_ref().or(source).zip(diagnostic.span).map(|(source, span)| {
                SpanRecord {
                    file: diagnostic.file.as_ref().map(|file| file.name().to_owned()),
                    ..SpanRecord::new(source, span)
                }
            }),
        }
    }

    pub fn of_failure(moment: Moment) -> Option<Self> {
        Self::advising(moment, Advice::Given)
    }

    fn advising(moment: Moment, advice: Advice) -> Option<Self> {
        let diagnose = |notation| {
            let mut writer = Writer::standalone(moment, notation);
            writer.budget = 1_000;
            Diagnostic::advising(&writer, advice)
        };
        let diagnostic = match (diagnose(Notation::Ocaml)?, prose_notation(&moment.run.program)) {
            (diagnostic, Notation::Ocaml) => diagnostic,
            (Diagnostic { types, .. }, prose) => Diagnostic { types, ..diagnose(prose)? },
        };
        Some(Self::new(&diagnostic, Some(moment.run.program.source())))
    }
}

impl SpanRecord {
    pub fn new(source: &Source, span: Span) -> Self {
        let start = source.position(span.start);
        let end = source.position(span.end);
        Self {
            file: None,
            line: start.line,
            column: start.column,
            end_line: end.line,
            end_column: end.column,
        }
    }
}

impl StepRecord {
    pub fn new(moment: Moment) -> Self {
        let [before, after] = [moment.before, moment.now]
            .map(|time| Printer::new(moment.types(), Notation::Ocaml, time));
        let binding = |(var, ty): (Var, _)| SubstitutionRecord {
            var: Notation::Ocaml.variable(var.0),
            ty: after.string(ty),
        };
        let result = moment.type_of(moment.node).filter(|_| !moment.algorithm().is_top_down());
        let sides =
            |equation: Equation| [before.string(equation.left), before.string(equation.right)];
        let predicate = |&own: &ClassMove| {
            let wanted = moment.run.wanted(own.id);
            PredicateRecord {
                what: name_of_move(&InnerMove::Class(own)),
                predicate: Printer { time: own.time, ..before.clone() }.string(wanted.predicate),
                span: SpanRecord::new(moment.run.program.source(), moment.ast()[wanted.node].span),
            }
        };
        Self {
            predicates: moment.class_moves().iter().map(predicate).collect(),
            step: moment.step,
            rule: rule_name(&moment),
            calls: moment.event.calls,
            span: SpanRecord::new(moment.run.program.source(), moment.ast()[moment.node].span),
            // A top-level definition is no call, so its lines show the ρ of its right side.
            constraint: moment
                .constraint()
                .or_else(|| moment.definition_constraint())
                .map(|rho| before.string(rho)),
            bindings: moment.new_bindings().map(binding).collect(),
            unify: moment.event.equation.map(sides),
            emits: moment.emitted().map(|id| sides(moment.run.equation(id).equation)).collect(),
            solves: moment.event.solves.map(EquationId::number),
            result: result.map(|ty| after.string(ty)),
            sentence: Writer::new(moment, Notation::Ocaml).sentence().to_string(),
            error: ErrorRecord::of_failure(moment),
        }
    }
}

/// One line of `exercises`.
#[derive(Serialize)]
pub struct ExerciseRecord<'t> {
    pub kind: &'static str,
    pub question: &'t str,
    pub answer: Option<String>,
}

/// The line of `mark`.
#[derive(Serialize)]
pub struct MarkRecord {
    pub verdict: &'static str,
    pub feedback: String,
}
