//! What to say about how a program was read, and about what a compiler would make of it.

use rustc_hash::FxHashSet;

use super::errors::diagnostic::ErrorKind;
use super::summary::defined_name;
use super::text::Text;
use super::text::writer::Writer;
use crate::infer::{Algorithm, LetRule};
use crate::resolve::{Program, REMOVED_MODULES, Referent};
use crate::source::{Source, Span};
use crate::syntax::{ModuleOp, ReadingNote};
use crate::trace::Run;

/// Those that need no run.
pub fn reading_notes(program: &Program) -> Vec<String> {
    notes_about(program, |_| true)
}

pub fn notes(run: &Run) -> Vec<String> {
    [on_changed_rules(run), on_program(run)].concat()
}

/// That the rule for `let` is not the true one, and what difference that makes to this run.
pub fn on_changed_rules(run: &Run) -> Vec<String> {
    let notes =
        [changed_rule(run.algorithm), against_true_rules(run).map(String::from), true_error(run)];
    notes.into_iter().flatten().collect()
}

pub fn changed_rule(algorithm: &Algorithm) -> Option<String> {
    let rule = algorithm.what_if.or(Some(algorithm.let_rule()).filter(|rule| !rule.is_sound()))?;
    let change = match rule {
        LetRule::Polymorphic => "generalises as it usually does",
        LetRule::TopLevel => "generalises only at the top level",
        LetRule::Monomorphic => "generalises nothing",
        LetRule::Careless => "generalises even the variables of Γ",
        LetRule::Unrestricted => "has no value restriction",
    };
    Some(format!("the rules are changed: `let` {change}"))
}

/// If the rule for `let` is not the true one, and the verdict differs for that.
pub fn against_true_rules(run: &Run) -> Option<&'static str> {
    let is_refuted = |run: &Run| run.failure().is_some_and(|it| ErrorKind::of(it).is_type_error());
    match run.algorithm.let_rule() {
        LetRule::Polymorphic => None,
        LetRule::Monomorphic | LetRule::TopLevel => (is_refuted(run)
            && run.under_true_rules().failure().is_none())
        .then_some("with a `let` that generalises, this is well typed"),
        LetRule::Careless | LetRule::Unrestricted => (run.failure().is_none()
            && is_refuted(run.under_true_rules()))
        .then_some("this is unsound: the true rules refuse this program"),
    }
}

/// Why the true rules refuse what `run` accepts.
pub fn true_error(run: &Run) -> Option<String> {
    let moment = against_true_rules(run).and_then(|_| run.under_true_rules().failing())?;
    let writer = Writer::standalone(moment, run.program.language().notation);
    let line = run.program.source().position(writer.blame().start).line;
    Some(format!("on line {line}, they find that {}", writer.headline()))
}

fn on_program(run: &Run) -> Vec<String> {
    let program = &*run.program;
    let Some(failing) = run.failing() else {
        let more = [outdated(run), left_weak(run)].into_iter().flatten();
        return reading_notes(program).into_iter().chain(more).collect();
    };
    // What stands elsewhere has nothing to do with the error.
    let items = items_used_by(program, failing.item());
    let ast = program.ast();
    let starts: Vec<_> = ast.items().iter().map(|&item| ast[item].span.start).collect();
    notes_about(program, |span| {
        items.contains(&starts.partition_point(|&start| start <= span.start).saturating_sub(1))
    })
}

/// Of the notes that have a place, only the first whose place `matters`.
fn notes_about(program: &Program, matters: impl Fn(Span) -> bool) -> Vec<String> {
    let notes = &program.ast().notes;
    let placed =
        notes.iter().find(|note| matches!(note, ReadingNote::TupleInList(span) if matters(*span)));
    let general = notes.iter().filter(|note| !matches!(note, ReadingNote::TupleInList(_)));
    general.chain(placed).map(|note| sentence(note, program.source())).collect()
}

/// The top-level `item`, and those whose names it uses, however indirectly.
fn items_used_by(program: &Program, item: usize) -> FxHashSet<usize> {
    let ast = program.ast();
    let mut used = FxHashSet::from_iter([item]);
    let mut pending = vec![item];
    while let Some(next) = pending.pop() {
        for node in ast.descendants(ast.items()[next]) {
            if let Referent::Binder(binder) = program.referent(node)
                && used.insert(ast.item_of(binder))
            {
                pending.push(ast.item_of(binder));
            }
        }
    }
    used
}

/// The first thing that only OCaml 4 accepts.
fn outdated(run: &Run) -> Option<String> {
    let program = Some(&*run.program).filter(|program| program.language().interface.is_some())?;
    let is_used = |module: &&str| {
        program.ast().mentions.contains_key(*module)
            && !program.links().needs.modules.contains_key(*module)
    };
    let what = match (run.state.outdated, REMOVED_MODULES.into_iter().find(is_used)) {
        (Some(span), _) => {
            let line = program.source().position(span.start).line;
            format!("no longer has {}, on line {line}", Text::code(program.source().slice(span)))
        }
        (None, Some(module)) => format!("no longer has the module `{module}`"),
        (None, None) => program.ast().symbol("effect").map(|_| "has `effect` as a keyword")?.into(),
    };
    Some(format!("only OCaml 4 accepts this: OCaml 5 {what}"))
}

/// An interface would settle a weak variable, and the toplevel waits for a later phrase to do so.
fn left_weak(run: &Run) -> Option<String> {
    let ast = run.ast();
    let has_interface = matches!(ast.module_ops(*ast.items().last()?), [ModuleOp::Conform]);
    let may_be_weak = !run.state.environment.weakenings.is_empty() && !run.program.has_context();
    if run.program.language().interface.is_none() || has_interface || !may_be_weak {
        return None;
    }
    let bindings = run.bindings().into_iter().map(|(name, scheme)| (name.to_owned(), scheme));
    let mut values = run.members().into_iter().chain(bindings);
    let types = run.types();
    let (name, _) =
        values.find(|&(_, scheme)| !types.free_variables(scheme, types.now()).is_empty())?;
    Some(format!(
        "the value restriction leaves a weak variable in the type of `{}`, which the toplevel accepts \
         and `ocamlc -c` refuses: give it a parameter or a type, or use it",
        defined_name(&name)
    ))
}

fn sentence(note: &ReadingNote, source: &Source) -> String {
    match note {
        ReadingNote::TupleInList(span) => format!(
            "in OCaml, `[a, b]` is a list of one tuple, as on line {}: put `;` between the elements of a list",
            source.position(span.start).line
        ),
        ReadingNote::CommasInList => {
            "this is not OCaml, so `[a, b]` is read as a list of two; `[(a, b)]` is one pair".into()
        }
        ReadingNote::ColonForDot => "`λx:e` is read as `λx.e`, since no type and dot follow the colon".into(),
        ReadingNote::LetterForVariable(name) => format!("`{name}` is read as a type variable"),
        ReadingNote::NatForInt => "`Nat` is read as `int`".into(),
        ReadingNote::GuessedHaskell => {
            "this is read as Haskell, which knows more of its names; the dialect `paper` reads it as ML".into()
        }
        ReadingNote::HidesLibrary(name) => {
            format!("your `{name}` hides the Prelude's, as in GHCi; a module would have to import with `hiding`")
        }
        ReadingNote::LibraryForFile(file) => {
            format!("the standard library's module is used in place of `{file}`, with which this would not type-check")
        }
        ReadingNote::HiddenInOcaml5(name) => {
            format!("only OCaml 4 accepts this: in OCaml 5, a module that it opens has more names, such as `{name}`")
        }
        ReadingNote::AssumedName(name) => format!("`{name}` has a signature and no definition, so it is assumed"),
    }
}
