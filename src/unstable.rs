//! What this project's own tests and benchmarks need of its insides.

use crate::course::Preferences;
use crate::export::html::{Deck, Showing};
use crate::export::{Packaging, latex, markdown};
use crate::infer::{M, V, W, construct};
use crate::present::{Charset, Colour, Explanation, Spelling, Writer};
use crate::session::read_program;
use crate::source::{Document, Source};
use crate::syntax::{Notation, notation_of};
use crate::teach::exercise::{ExerciseKind, Script, Sheet, Task, TaskRules, Worded};
use crate::teach::{Grade, Lesson, Question, blackboard};
use crate::trace::{CallSymbol, Derivation, Lanes, Run, System, Trace};
use crate::types::{Printer, Time};

pub use crate::course::{BUILT_IN_COURSES, Course};
pub use crate::infer::{ALGORITHMS, Algorithm, LetRule, Policy, SolvingOrder, interpret};
pub use crate::live::Engine;
#[cfg(feature = "system")]
pub use crate::tui::{Screen, key_table};
pub use crate::types::BoundVariable;

/// What `hmstep explain` prints, if `text` has an error.
pub fn explain(text: &str) -> Option<String> {
    let document = Document::of_text("program", text);
    let diagnostic = match read_program(&document.source, None) {
        Err(error) => error.into(),
        Ok(program) => {
            let m = Trace::record(program.clone(), &M);
            let w = Run::new(program, &W);
            Explanation::new(&m, &w, Notation::Ocaml)?.in_brief(&document.source)
        }
    };
    Some(diagnostic.render(
        document.name(),
        Some(&document.source),
        Colour::Plain,
        Charset::Unicode,
    ))
}

/// The run as LaTeX, and then as Markdown.
pub fn exports(run: &crate::Run) -> std::io::Result<Vec<u8>> {
    documents(&run.0, [Notation::Paper.into(), Notation::Haskell.into()])
}

fn documents(trace: &Trace, [for_latex, for_markdown]: [Spelling; 2]) -> std::io::Result<Vec<u8>> {
    let last = trace.at(trace.steps());
    let mut out = Vec::new();
    latex::derivation(&mut out, trace, last, for_latex, System::DamasMilner, Packaging::Document)?;
    markdown::document(&mut out, trace, last, for_markdown, Charset::Unicode)?;
    Ok(out)
}

/// The web pages of `text`: as a run of V, as the race of W and M, and as a lesson.
pub fn pages(text: &str) -> std::io::Result<Vec<u8>> {
    const STEPS: usize = 40;
    let source = Source::new("text", text);
    let spelling = Spelling::from(Notation::Paper).by_definition();
    let mut decks = Vec::new();
    if let Ok(program) = read_program(&source, None) {
        for lanes in [None, Some(&Lanes::around(&M))] {
            let showing = Showing::new(&program, &V, lanes, spelling);
            decks.push(Deck::of_run(&showing, showing.length().min(STEPS)));
        }
    }
    decks.extend(Lesson::parse(&source).map(|lesson| Deck::of_lesson(&lesson, |_| spelling)));
    let mut out = Vec::new();
    decks.iter().try_for_each(|deck| deck.write(&mut out, &[]))?;
    Ok(out)
}

/// The live page around a gzipped WebAssembly module and wasm-bindgen's script for it.
#[cfg(feature = "system")]
pub fn live_page(out: &mut dyn std::io::Write, engine: &[u8], glue: &str) -> std::io::Result<()> {
    crate::live::write_page(out, engine, glue, &crate::tui::page_keys())
}

/// Whether `unify`, `instance` and `subst` have a solution for these arguments, if they can read
/// them.
pub fn blackboard(terms: &[&str]) -> [Option<bool>; 3] {
    let first = terms.first().unwrap_or(&"");
    let last = terms.last().unwrap_or(&"");
    let notation = notation_of(terms).into();
    let workings = [
        blackboard::unify(&[first, last], notation, BoundVariable::Left),
        blackboard::instance(first, last, notation),
        blackboard::subst(terms, notation),
    ];
    workings.map(|working| Some(working.ok()?.is_solved))
}

/// What predicting says to `answer` at a step, if that step is asked about: `Right`, or how it
/// differs.
pub fn grade(run: &crate::Run, step: usize, answer: &str) -> Option<String> {
    Some(match Question::about(run.0.at(step), Notation::Ocaml.into())?.grade(answer) {
        Grade::Right | Grade::Equivalent => "Right".to_owned(),
        Grade::Wrong(how) => how.to_string(),
        Grade::Unreadable(why) => format!("Unreadable: {why}"),
    })
}

/// The right answer, in OCaml's notation.
pub fn solution(run: &crate::Run, step: usize) -> Option<String> {
    Some(Question::about(run.0.at(step), Notation::Ocaml.into())?.solution().to_string())
}

/// The manual's rows for the core, and for each construct that `run`'s program has.
pub fn rule_tables(run: &crate::Run) -> String {
    let ast = run.0.ast();
    let nodes = ast.items().iter().flat_map(|&item| ast.descendants(item));
    crate::present::rule_tables(nodes.map(|node| construct(ast, node)))
}

/// The call string: whether each symbol is a call, and its node.
pub fn call_string(run: &crate::Run) -> Vec<(bool, usize)> {
    run.0
        .call_string()
        .iter()
        .map(|symbol| (matches!(symbol, CallSymbol::Call(_)), symbol.node().index()))
        .collect()
}

/// The steps of a failure's two chains and the failing one, each with its equation under no
/// substitution.
pub fn conflict(run: &crate::Run) -> Option<Vec<(usize, Option<[String; 2]>)>> {
    let trace = &run.0;
    let sides = run.0.sides()?;
    let printer =
        Printer { budget: 10_000, ..Printer::new(trace.types(), Notation::Ocaml, Time(0)) };
    let steps =
        sides.iter().flat_map(|side| &side.links).map(|link| link.step).chain([trace.steps()]);
    let equation = |step| {
        trace
            .at(step)
            .event
            .equation
            .map(|equation| [equation.left, equation.right].map(|ty| printer.string(ty)))
    };
    Some(
        steps
            .collect::<std::collections::BTreeSet<_>>()
            .into_iter()
            .map(|step| (step, equation(step)))
            .collect(),
    )
}

/// One judgement of a derivation, as text.
#[derive(Clone, Debug)]
pub struct JudgementText {
    pub depth: usize,
    pub rule: String,
    /// The term's row in the AST, and its whole text.
    pub label: String,
    pub term: String,
    /// `name : scheme`, the newest first.
    pub context: Vec<String>,
    pub conclusion: String,
}

/// The finished derivation of each top-level item, conclusions before premises.
pub fn derivation(run: &crate::Run, separates_inst_and_gen: bool) -> Vec<JudgementText> {
    let trace = &run.0;
    let system = if separates_inst_and_gen { System::DamasMilner } else { System::SyntaxDirected };
    let mut writer = Writer::new(trace.at(trace.steps()), Notation::Ocaml);
    writer.budget = 10_000;
    let judgements = trace
        .ast()
        .items()
        .iter()
        .flat_map(|&item| Derivation::of(trace, &writer.moment, item, system).0);
    let row = |judgement: crate::trace::Judgement| JudgementText {
        depth: judgement.depth,
        rule: writer.inference(&judgement),
        label: writer.label(judgement.node),
        term: trace.program.source().slice(trace.ast()[judgement.node].span).to_owned(),
        context: trace
            .state
            .environment
            .walk(judgement.scope)
            .map(|id| writer.entry(id).to_string())
            .collect(),
        conclusion: writer.conclusion(&judgement).to_string(),
    };
    judgements.map(row).collect()
}

/// The run of an algorithm that a test has put together.
pub fn run_of(program: &crate::Program, algorithm: Algorithm) -> crate::Run {
    crate::Run(Trace::record(program.0.clone(), Box::leak(Box::new(algorithm))))
}

/// The course of a file with this text, or else its mistake as it is printed.
pub fn course(text: &str) -> Result<&'static Course, String> {
    let source = Source::new("mine.toml", text);
    let render = |error: Box<crate::present::Diagnostic>| {
        error.render(source.name(), Some(&source), Colour::Plain, Charset::Unicode)
    };
    Course::parse(&source).map_err(render)
}

/// The run of a course's rules, under its prelude.
pub fn run_in(program: &crate::Program, course: &'static Course) -> crate::Run {
    let program = program.0.clone().in_course(Some(&course.scope));
    crate::Run(Trace::record(program, &course.algorithm))
}

/// Whether an algorithm finds a type under a course's prelude, with no record of its steps.
pub fn is_well_typed(
    program: crate::Program,
    algorithm: &'static Algorithm,
    course: Option<&'static Course>,
) -> bool {
    let program = program.0.in_course(course.map(|course| &course.scope));
    Run::new(program, algorithm).failure().is_none()
}

/// A run as LaTeX, and then as Markdown, in the course's notation.
pub fn course_exports(run: &crate::Run, course: &'static Course) -> std::io::Result<Vec<u8>> {
    let preferences = Preferences { course: Some(course), ..Preferences::NONE };
    documents(&run.0, [preferences.spelling(Notation::Paper, Charset::Unicode); 2])
}

/// A question that can mark many answers.
pub struct Examiner(Task);

impl Examiner {
    /// The error says why it cannot be asked.
    pub fn new(
        kind: &str,
        question: &str,
        course: Option<&'static Course>,
    ) -> Result<Self, String> {
        let kind = ExerciseKind::named(kind).ok_or("there is no such kind")?;
        Task::new(kind, question, task_rules(course)).map(Self).map_err(|why| why.to_string())
    }

    pub fn key(&self) -> Option<String> {
        self.0.key()
    }

    /// The verdict and the feedback.
    pub fn mark(&self, answer: &str) -> (&'static str, String) {
        let assessment = self.0.mark(answer);
        (assessment.verdict.word(), assessment.feedback.to_string())
    }
}

/// The points for each question and what is for a person, or nothing if either text is refused.
pub fn marks(sheet: &str, answers: &str) -> Option<(Vec<Option<u32>>, Vec<String>)> {
    let sheet = Sheet::parse(&Source::new("sheet", sheet), "".as_ref(), task_rules(None)).ok()?;
    let script = Script::mark(&sheet, answers).ok()?;
    Some((script.points().collect(), script.doubts()))
}

fn task_rules(course: Option<&'static Course>) -> TaskRules {
    let algorithm = course.map_or(&M, |course| &course.algorithm);
    TaskRules::new(algorithm, Preferences { course, ..Preferences::NONE }, Charset::Unicode)
}
