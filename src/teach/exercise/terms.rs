//! The question of a term for a type.

use super::inhabit::Inhabitant;
use super::marking::{Assessment, Claim};
use super::task::{Task, read, run};
use super::types::scheme_of;
use super::words::AnswerVerdict;
use crate::infer::M;
use crate::present::{Summary, Text, Writer, say};
use crate::resolve::{Program, Referent};
use crate::syntax::{NodeId, Recursion, Role, Term};
use crate::teach::board::relation::Relation;
use crate::teach::board::typed::with_plain_signs;
use crate::trace::Trace;

/// The library's names that a term may use. None of them makes a value of any type from nothing.
const ALLOWED: &str = "fst snd not succ pred + - * ~- = == <> /= < > <= >= && ||";

/// The run of an answer.
pub fn run_of(answer: &str) -> Result<Trace, Text> {
    run(read(&with_plain_signs(answer), None)?, &M)
}

pub fn mark(task: &Task, inhabitant: &Inhabitant, claim: Claim) -> Result<Assessment, Text> {
    let answer = match (claim, inhabitant) {
        (Claim::Answer(answer), _) => answer,
        (Claim::Fail, Inhabitant::None) => return Ok(Assessment::right()),
        (Claim::Fail, Inhabitant::Unknown) => {
            return Err("whether this type has a term has not been settled".into());
        }
        (Claim::Fail, Inhabitant::Found(_)) => {
            return Ok(Assessment::wrong(
                "There is such a term. Take a parameter for each arrow, and see which of them \
                can give the result.",
            ));
        }
    };
    let trace = run_of(answer)?;
    let Some(last) = trace.last() else { return Err("there is no term".into()) };
    let writer = Writer::standalone(last, task.spelling);
    if trace.failure().is_some() {
        return Ok(Assessment::wrong(say!("Your term has no type. {}", writer.failure_in_full())));
    }
    let scheme = scheme_of(&trace).ok_or("there is no term")?;
    let mut board = task.board();
    let wanted = board.read(&task.question, &|_| None)?;
    let found = board.copy(trace.types(), scheme.body(), trace.types().now(), &[])?;
    let found = board.close(found);
    let nodes = || trace.ast().items().iter().flat_map(|&item| trace.ast().descendants(item));
    if let Some(means) = nodes().find_map(|node| unfair_means(&trace.program, node)) {
        return Ok(Assessment::wrong(say!("Your term uses {}, which is not allowed here.", means)));
    }
    let Summary { result, mut bindings, .. } = Summary::new(&trace, task.spelling);
    let ty = Text::code(&result.or(bindings.pop().map(|(_, ty)| ty)).unwrap_or_default());
    match board.relation(&wanted, &found) {
        Relation::MoreSpecific => Ok(Assessment::new(
            AnswerVerdict::TooSpecific,
            say!("Too specific: your term has only the type {}.", ty),
        )),
        Relation::Apart(_) => Ok(Assessment::wrong(say!("Your term has another type: {}.", ty))),
        // A match that leaves a case out can have any type.
        _ if nodes().any(|node| is_refutable(&trace.program, node)) => {
            Err("the term has the type, but whether its cases cover everything is not checked"
                .into())
        }
        Relation::Same => Ok(Assessment::right()),
        Relation::MoreGeneral => Ok(Assessment::new(
            AnswerVerdict::Right,
            say!("Right. Your term even has the more general type {}.", ty),
        )),
    }
}

/// What `node` is, if it is a way to any type at all.
fn unfair_means(program: &Program, node: NodeId) -> Option<Text> {
    let ast = program.ast();
    match (ast[node].term, program.referent(node)) {
        (Term::Var(_), Referent::Binder(binder)) => {
            is_recursive_use(program, node, binder).then(|| "recursion".into())
        }
        (Term::Var(name), _) => {
            let is_allowed = ALLOWED.split(' ').any(|allowed| allowed == ast.name(name));
            (!is_allowed).then(|| say!("the library's {}", Text::code(ast.name(name))))
        }
        (Term::Assert, _) => Some("`assert`".into()),
        (Term::Index(_), _) => Some("indexing".into()),
        (Term::Declaration(_) | Term::Local | Term::Open(_), _) => Some("a declaration".into()),
        _ => None,
    }
}

fn is_recursive_use(program: &Program, node: NodeId, binder: NodeId) -> bool {
    let ast = program.ast();
    let owner = ast.ancestors(binder).find(|&it| !ast[it].in_pattern).unwrap_or(binder);
    let is_in_definition = |it: NodeId| ast[it].parent == Some(owner) && ast[it].role != Role::Body;
    match ast[owner].term {
        Term::Fix(_) => true,
        Term::Group(Recursion::Recursive) => ast.ancestors(node).any(is_in_definition),
        _ => false,
    }
}

/// Whether it may leave a case out.
fn is_refutable(program: &Program, node: NodeId) -> bool {
    let own = &program.ast()[node];
    match own.term {
        Term::Guards | Term::Raised => true,
        Term::Const(_) => own.in_pattern && program.source().slice(own.span) != "()",
        Term::List | Term::Cons | Term::Array | Term::Construct(_) => own.in_pattern,
        _ => false,
    }
}
