//! A language, as a value, and the list of them.

use std::fmt;

use super::ast::Ast;
use super::error::{Parsed, SyntaxError};
use super::haskell::language::HASKELL;
use super::ml::language::{OCAML, PAPER};
use super::notation::Notation;
use super::parse::fixity::{Associativity, Level};
use super::parse::lexer::Lexer;
use super::parse::pairs::Rule;
use super::parse::stop::Stop;
use super::parse::token::Token;
use super::standard_ml::language::STANDARD_ML;

pub struct Language {
    /// As `--dialect` takes it and the header shows it.
    pub name: &'static str,
    /// Its files' extensions, and the words that name it on a Markdown fence.
    pub words: &'static [&'static str],

    pub token: Lexer,
    /// Adds the tokens that the layout of lines implies.
    pub layout: fn(Vec<Token>, &str) -> Vec<Token>,
    /// The grammar's rule for one top-level item, or for all of them if their order is free.
    pub phrase: Rule,
    /// What ends a phrase anywhere, if the layout alone does not.
    pub phrase_end: &'static str,
    pub fixity: fn(&str) -> (Level, Associativity),
    /// How tightly a sign before an operand binds, and the function that it stands for.
    pub negation: fn(&str) -> (Level, String),
    /// Recognises its unread constructs and its usual mistakes where the grammar has stopped.
    pub diagnose: fn(&Stop) -> Option<SyntaxError>,
    /// Its rules that need the whole AST.
    pub check: fn(&Ast, &str) -> Parsed<()>,

    pub library: Library,
    pub generalisation: Generalisation,
    pub evaluation: Evaluation,
    pub constructors: Constructors,
    pub notation: Notation,
}

#[derive(Clone, Copy)]
pub struct Library {
    /// One declaration a line: in Haskell for Haskell, and otherwise in OCaml's notation.
    pub prelude: &'static str,
    /// The signatures of its modules, each after those that it mentions, if it has modules.
    pub modules: &'static str,
    /// The names that the real library has and the prelude lacks.
    pub left_out: &'static str,
    /// How a message names the prelude.
    pub title: &'static str,
    /// The start of the line that assumes a name's type, if a program can have one.
    pub assumption: Option<&'static str>,
}

/// When a `let` generalises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generalisation {
    Always,
    ValuesOnly,
    /// Always, unless the program has mutable state.
    ValuesOnlyIfMutable,
}

/// Whether `let rec` must have a name's value before it is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Evaluation {
    Strict,
    Unspecified,
}

/// How a constructor takes several arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constructors {
    Tupled,
    /// One by one, so that it is a function.
    Curried,
}

impl PartialEq for Language {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

pub static LANGUAGES: [&Language; 4] = [&PAPER, &OCAML, &HASKELL, &STANDARD_ML];

/// By a file's extension or the word on a Markdown fence, in small letters.
pub fn language_named(word: &str) -> Option<&'static Language> {
    LANGUAGES.into_iter().find(|language| language.words.contains(&word))
}

pub fn language_of_file(name: &str) -> Option<&'static Language> {
    language_named(&name.rsplit_once('.')?.1.to_lowercase())
}
