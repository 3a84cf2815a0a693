//! What to say about how a program was read.

use crate::resolve::Program;
use crate::source::Source;
use crate::syntax::Note;

pub fn notes(program: &Program) -> Vec<String> {
    program.ast().notes.iter().map(|note| sentence(note, program.source())).collect()
}

fn sentence(note: &Note, source: &Source) -> String {
    match note {
        Note::TupleInList(span) => format!(
            "in OCaml, `[a, b]` is a list of one tuple, as on line {}: put `;` between the elements of a list",
            source.position(span.start).line
        ),
        Note::CommasInList => {
            "this is not OCaml, so `[a, b]` is read as a list of two; `[(a, b)]` is one pair".into()
        }
        Note::ColonForDot => "`λx:e` is read as `λx.e`, since no type and dot follow the colon".into(),
        Note::LetterForVariable(name) => format!("`{name}` is read as a type variable"),
        Note::NatForInt => "`Nat` is read as `int`".into(),
        Note::GuessedHaskell => {
            "this is read as Haskell, which knows more of its names; `--dialect paper` reads it as ML".into()
        }
        Note::UncheckedContexts => {
            "contexts such as `Eq a =>`, `Ord a =>` and `Show a =>` are not enforced, and types are \
             shown without them"
                .into()
        }
        Note::DefaultNumbers => {
            "a number that may be of several types is shown as `Int` or `Double`, and a signature \
             without its `Num a =>`"
                .into()
        }
        Note::HidesLibrary(name) => {
            format!("your `{name}` hides the Prelude's, as in GHCi; a module would have to import with `hiding`")
        }
        Note::LibraryForFile(file) => {
            format!("the standard library's module is used in place of `{file}`, with which this would not type-check")
        }
        Note::AssumedName(name) => format!("`{name}` has a signature and no definition, so it is assumed"),
    }
}
