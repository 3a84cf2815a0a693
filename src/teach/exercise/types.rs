//! The question of a term's type.

use super::differences::{difference, lacks_only_parentheses};
use super::marking::{Assessment, Claim};
use super::reading::{meant, with_known_names};
use super::task::{FAIL, Task};
use super::words::AnswerVerdict;
use crate::present::{Summary, Text, Writer, say};
use crate::syntax::{Form, Term};
use crate::teach::board::relation::Relation;
use crate::teach::board::typed::with_plain_types;
use crate::teach::board::{Board, Poly, as_written};
use crate::trace::{Moment, Trace};
use crate::types::{Scheme, Time, Ty, Var};

pub fn key(task: &Task, trace: &Trace) -> Result<String, Text> {
    if trace.failure().is_some() {
        return Ok(FAIL.into());
    }
    let scheme = scheme_of(trace).ok_or("it has no term and no definition")?;
    if scheme.context().is_some() {
        return Err("its type has a context of classes, which marking does not read".into());
    }
    TypeMarker::new(task, trace).copy(scheme.body(), trace.types().now())?;
    let Summary { result, mut bindings, .. } = Summary::new(trace, task.spelling);
    Ok(result.or(bindings.pop().map(|(_, ty)| ty)).unwrap_or_default())
}

/// That of the last term or definition.
pub fn scheme_of(trace: &Trace) -> Option<Scheme> {
    trace.state.result.or_else(|| Some(trace.bindings().pop()?.1))
}

pub fn mark(task: &Task, trace: &Trace, claim: Claim) -> Result<Assessment, Text> {
    match (claim, trace.failure()) {
        (Claim::Fail, Some(_)) => Ok(Assessment::right()),
        (Claim::Fail, None) => Ok(Assessment::wrong(has_a_type(trace))),
        (Claim::Answer(answer), _) => TypeMarker::new(task, trace).mark(answer),
    }
}

fn has_a_type(trace: &Trace) -> &'static str {
    match trace.ast().nodes().iter().any(|node| matches!(node.term, Term::Let(_))) {
        true => "This term has a type. Each use of a name that `let` defines gets new variables.",
        false => "This term has a type. A variable can stand for any type, also for a function's.",
    }
}

struct TypeMarker<'t> {
    question: &'t str,
    trace: &'t Trace,
    board: Board,
    /// The variables that the question's context names. They cannot be renamed.
    fixed: Vec<Var>,
    names: Vec<String>,
}

impl<'t> TypeMarker<'t> {
    fn new(task: &'t Task, trace: &'t Trace) -> Self {
        let types = trace.types();
        let context = trace.context().into_iter();
        let free = context.flat_map(|(_, scheme)| types.free_variables(scheme, types.now()));
        let (fixed, names) =
            free.filter_map(|var| Some((var, types.given_name(var)?.to_owned()))).unzip();
        Self { question: &task.question, trace, board: task.board(), fixed, names }
    }

    fn copy(&mut self, ty: Ty, time: Time) -> Result<Poly, Text> {
        let body = self.board.copy(self.trace.types(), ty, time, &self.fixed)?;
        let mut poly = self.board.close(body);
        for name in &self.names {
            let leaf = self.board.read_type(name, &as_written)?;
            poly.bound.retain(|&index| self.board.leaf(index) != leaf);
        }
        Ok(poly)
    }

    fn mark(&mut self, answer: &str) -> Result<Assessment, Text> {
        let trace = self.trace;
        let scheme = scheme_of(trace).filter(|_| trace.failure().is_none());
        let expected = scheme.map(|it| self.copy(it.body(), trace.types().now())).transpose()?;
        let answer = with_plain_types(answer);
        let text = with_known_names(&self.board, without_subject(&answer, self.question))?;
        let given = self.board.read(&text, &|name| meant(name, &self.names).cloned())?;
        let Some((scheme, expected)) = scheme.zip(expected) else {
            return Ok(self
                .astray(Assessment::wrong("The term does not have that type."), trace.failing()));
        };
        let (verdict, lead) = match self.board.relation(&expected, &given) {
            Relation::Same => return self.with_weak_variables(scheme, &expected, &text),
            Relation::MoreGeneral => (AnswerVerdict::TooGeneral, "Too general: "),
            Relation::MoreSpecific => (AnswerVerdict::TooSpecific, "Too specific: "),
            Relation::Apart(_) => (AnswerVerdict::Wrong, ""),
        };
        let moment = self.contradiction(scheme, &given);
        if lacks_only_parentheses(&self.board, expected.body, given.body) {
            let rule = match text.contains(['*', '×', ',']) {
                true => "A tuple binds more tightly than an arrow, and one in a tuple needs them.",
                false => {
                    "An arrow groups to the right, so a function that is an argument needs them."
                }
            };
            let feedback = say!("The parts are right, but the parentheses are not. {}", rule);
            return Ok(Assessment::new(verdict, feedback).at(moment.map(|moment| moment.step)));
        }
        // What is said must be what the run shows at that step.
        let so_far = moment.map(|moment| self.copy(scheme.body(), moment.now)).transpose()?;
        let how = difference(&mut self.board, so_far.unwrap_or(expected).body, given.body)
            .unwrap_or_else(|| "the variables of the context must keep their names".into());
        let feedback =
            if lead.is_empty() { say!("{}.", how.capitalised()) } else { say!("{}{}.", lead, how) };
        Ok(self.astray(Assessment::new(verdict, feedback), moment))
    }

    /// A weak variable may be written as any other, but it may not be put under a ∀.
    fn with_weak_variables(
        &mut self,
        scheme: Scheme,
        expected: &Poly,
        text: &str,
    ) -> Result<Assessment, Text> {
        let types = self.trace.types();
        let free = types.free_variables(scheme, types.now()).into_iter();
        let is_weak = |var: &Var| !self.fixed.contains(var) && !types.stand_ins.contains_key(var);
        let general = expected.bound.len().saturating_sub(free.filter(is_weak).count());
        let written = self.board.read(text, &as_written)?;
        let used = self.board.mentioned(written.body);
        if written.bound.iter().filter(|index| used.contains(index)).count() > general {
            let feedback = "Too general: it quantifies a variable that cannot be generalised.";
            return Ok(Assessment::new(AnswerVerdict::TooGeneral, feedback));
        }
        Ok(Assessment::right())
    }

    /// The first step after which the term's type so far rules `given` out.
    fn contradiction(&mut self, scheme: Scheme, given: &Poly) -> Option<Moment<'t>> {
        let mut binding = self.trace.moments().filter(|moment| moment.now > moment.before);
        binding.find(|moment| {
            let so_far = self.copy(scheme.body(), moment.now);
            so_far.is_ok_and(|so_far| self.board.instance(&so_far, given).is_err())
        })
    }

    fn astray(&self, mut assessment: Assessment, moment: Option<Moment>) -> Assessment {
        let Some(moment) = moment else { return assessment };
        let ast = moment.ast();
        // A name says little by itself, and the sugar for an operator is no term to look at.
        let is_telling = |&node: &_| !ast.parts(node).is_empty() && ast[node].form != Form::Section;
        let node = ast.ancestors(moment.node).find(is_telling);
        if let Some(node) = node.filter(|&node| ast[node].parent.is_some()) {
            let term = Writer::new(moment, self.board.spelling).code(node);
            assessment.feedback.push(say!(" Look again at {}.", term));
        }
        assessment.at(Some(moment.step))
    }
}

/// The type of `val f : t`, `- : t = <fun>`, `⊢ e : t` or `the type is t`. Anything else before a
/// colon may be a remark or a first answer, so it stays, and a person has to look.
fn without_subject<'a>(answer: &'a str, question: &str) -> &'a str {
    const LEADS: [&str; 5] = ["the type is", "its type is", "it has type", "has type", "type is"];
    let answer = answer.trim();
    let is_led =
        |lead: &&&str| answer.get(..lead.len()).is_some_and(|it| it.eq_ignore_ascii_case(lead));
    let ty = match (LEADS.iter().find(is_led), answer.rsplit_once(':')) {
        (Some(lead), _) => answer[lead.len()..].trim_start_matches([' ', ':']),
        (None, Some((subject, ty))) if is_subject(subject.trim_end_matches(':'), question) => ty,
        _ => answer,
    };
    ty.strip_suffix("= <fun>").unwrap_or(ty)
}

fn is_subject(text: &str, question: &str) -> bool {
    let judged = ["⊢", "|-"].iter().find_map(|sign| Some(text.split_once(sign)?.1));
    let term = judged.unwrap_or(text).trim();
    let name = term.strip_prefix("val ").unwrap_or(term);
    let is_name = name == "-" || name.chars().all(|c| c.is_alphanumeric() || "_'".contains(c));
    let opens = |start: &&str| term.trim_start_matches('(').starts_with(start);
    let is_term = ["λ", "\\", "fun ", "let "].iter().any(opens) && !term.contains(':');
    let bare = |text: &str| text.replace(|c: char| c.is_whitespace() || "()".contains(c), "");
    is_name || is_term || bare(term) == bare(question)
}
