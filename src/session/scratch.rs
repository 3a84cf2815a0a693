//! Reading a scratch term as the next phrase of a program, so that it has that program's names.

use std::sync::Arc;

use super::dialect::{first_unbound, read_program};
use crate::resolve::{CourseScope, Program, Referent};
use crate::source::Source;
use crate::syntax::{HASKELL, NodeId, OPEN_PAPER, SyntaxError, Term, is_system, system_language};

#[derive(Clone)]
pub struct ScratchProgram {
    pub program: Arc<Program>,
    /// How many top-level items come before the term.
    items: usize,
}

/// How far a term relies on the program before it. By itself it makes a shorter run, and has the
/// prelude of its own dialect.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Reliance {
    None,
    Possible,
    Certain,
}

/// `scope` is a program, and how many of its top-level items come before the term. What is no term
/// with known names may be a system of equations, and after the word `unify` it is one.
pub fn read_scratch(
    text: &str,
    scope: Option<(&Program, usize)>,
    course: Option<&'static CourseScope>,
) -> Result<ScratchProgram, SyntaxError> {
    let system = |text| read_program(&Source::new("", text), Some(system_language(text)));
    let is_asked = |rest: &&str| is_system(rest);
    if let Some(rest) = text.strip_prefix("unify ").filter(is_asked) {
        return system(rest).map(ScratchProgram::alone);
    }
    let is_after_system = scope.is_some_and(|(host, _)| host.ast().is_system());
    let term = read_term(text, scope.filter(|_| !is_after_system), course);
    let is_closed = term.as_ref().is_ok_and(|term| first_unbound(&term.program).is_none());
    match (is_system(text) && (is_after_system || !is_closed)).then(|| system(text)) {
        Some(Ok(system)) => Ok(ScratchProgram::alone(system)),
        _ => term,
    }
}

fn read_term(
    term: &str,
    scope: Option<(&Program, usize)>,
    course: Option<&'static CourseScope>,
) -> Result<ScratchProgram, SyntaxError> {
    let source = Source::new("", term);
    let read_as = |language| Ok(read_program(&source, language)?.in_course(course));
    let guessed = read_as(None);
    let read = |language| read_as(Some(language)).ok();
    let in_hosts = scope.and_then(|(host, _)| read(host.language()));
    let mut candidates = Vec::new();
    for own in [in_hosts, guessed.as_ref().ok().cloned(), read(&HASKELL), read(&OPEN_PAPER)]
        .into_iter()
        .flatten()
    {
        let sequel = scope.and_then(|(host, items)| after(host, items, &own)).transpose()?;
        let reliance = sequel.as_ref().map_or(Reliance::None, |sequel| sequel.reliance());
        let alone = Some(ScratchProgram::alone(own));
        candidates.extend(
            match reliance {
                Reliance::None => [alone, sequel],
                Reliance::Possible => [sequel, alone],
                Reliance::Certain => [sequel, None],
            }
            .into_iter()
            .flatten(),
        );
    }
    let best = candidates.iter().find(|scratch| first_unbound(&scratch.program).is_none());
    best.or(candidates.first()).cloned().map_or_else(|| guessed.map(ScratchProgram::alone), Ok)
}

/// Nothing if those items define nothing.
fn after(
    host: &Program,
    items: usize,
    term: &Program,
) -> Option<Result<ScratchProgram, SyntaxError>> {
    let ast = host.ast();
    let items = ast.items()[..items].iter().rposition(|&item| !ast.is_term(item))? + 1;
    Some(
        host.continued(items, term)
            .map(|program| ScratchProgram { program: Arc::new(program), items }),
    )
}

impl ScratchProgram {
    fn alone(program: Arc<Program>) -> Self {
        Self { program, items: 0 }
    }

    /// The term's own top-level items. A comment has none.
    pub fn own_items(&self) -> &[NodeId] {
        &self.program.ast().items()[self.items..]
    }

    pub fn is_alone(&self) -> bool {
        self.items == 0
    }

    fn reliance(&self) -> Reliance {
        let ast = self.program.ast();
        let nodes = self.own_items().iter().flat_map(|&item| ast.descendants(item));
        let is_about_modules = |&item: &NodeId| {
            !ast.module_ops(item).is_empty() || matches!(ast[item].term, Term::Open(_))
        };
        let has_modules = ast.items()[..self.items].iter().any(is_about_modules)
            || !self.program.links().units.is_empty();
        let reliance = |node| match (self.program.referent(node), ast[node].term) {
            (Referent::Binder(binder), _) if ast.item_of(binder) < self.items => Reliance::Certain,
            // A module may have the name, or have given it another meaning.
            (Referent::Library(_) | Referent::Unbound, Term::Var(_) | Term::Open(_))
                if has_modules =>
            {
                Reliance::Possible
            }
            (
                _,
                Term::Construct(_)
                | Term::Record
                | Term::Field(_)
                | Term::SetField(_)
                | Term::Annotated(_)
                | Term::Declaration(_),
            ) => Reliance::Possible,
            _ => Reliance::None,
        };
        nodes.map(reliance).max().unwrap_or(Reliance::None)
    }
}
