//! A language, as a value, and the list of them.

use std::fmt;

use rustc_hash::FxHashMap;

use super::ast::Ast;
use super::ast::item::Skipped;
use super::ast::note::ReadingNote;
use super::ast::type_expr::TypeExpr;
use super::builder::state::Builder;
use super::error::{Parsed, SyntaxError};
use super::haskell::language::HASKELL;
use super::ml::language::{OCAML, PAPER};
use super::notation::Notation;
use super::parse::fixity::{Associativity, Level};
use super::parse::lexer::Lexer;
use super::parse::pairs::{Pair, Rule};
use super::parse::stop::Stop;
use super::parse::token::Token;
use super::standard_ml::language::STANDARD_ML;
use super::wording::{EditSyntax, Wording};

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
    /// Makes one token of each item that uses such a construct.
    pub skip: Option<Skip>,
    /// Its rules that need the whole AST.
    pub check: fn(&Ast, &str) -> Parsed<()>,
    /// The same for a file in UTF-8.
    pub check_utf8: fn(&Ast, &str) -> Parsed<()>,
    /// The notes on the spellings that it has read in one of several ways.
    pub choices: fn(&[Token], &str) -> Vec<ReadingNote>,
    pub lone_type: LoneType,
    pub phrases: Phrases,
    pub prompt: Option<Prompt>,

    /// The language of the interfaces that its compiler holds files against.
    pub interface: Option<&'static Language>,
    /// The same language for an open term, if that is read otherwise.
    pub open: Option<&'static Language>,
    /// A language that it reads all of.
    pub extends: Option<&'static Language>,

    pub library: Library,
    pub generalisation: Generalisation,
    pub evaluation: Evaluation,
    pub constructors: Constructors,
    pub definitions: Definitions,
    pub classes: Classes,

    pub notation: Notation,
    pub wording: &'static Wording,
    pub edits: &'static EditSyntax,
    /// The name and the text of a lesson that is written in it.
    pub lesson: Option<(&'static str, &'static str)>,
}

pub type Skip = fn(&str, &[Token], Rule, TrialParse) -> Remainder;

/// Says what keeps some tokens from being read as phrases of a rule.
pub type TrialParse<'a> = &'a dyn Fn(&[Token], Rule) -> Option<SyntaxError>;

/// A text without its items that are not read.
pub struct Remainder {
    pub tokens: Vec<Token>,
    /// By where each starts.
    pub skipped: FxHashMap<u32, Skipped>,
}

/// How a type is read that stands by itself.
#[derive(Clone, Copy)]
pub struct LoneType {
    pub layout: fn(Vec<Token>, &str) -> Vec<Token>,
    pub rule: Rule,
    pub build: fn(&mut Builder, Pair) -> Parsed<TypeExpr>,
}

/// Whether a top-level phrase is read and checked without regard to those after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phrases {
    Independent,
    Interdependent,
    /// There are none: the text is a system of equations.
    Equations,
}

/// What stands before the code in a transcript that people paste.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prompt {
    Toplevel,
    Ghci,
}

/// How a function is defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Definitions {
    /// By a `let`, with its annotations in it.
    ByLet,
    /// By equations, in any order, with a signature apart from them and perhaps a `where`.
    ByEquations,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Classes {
    None,
    /// With kinds, and with numbers that are overloaded.
    Haskell,
}

#[derive(Clone, Copy)]
pub struct Library {
    /// One declaration a line, in the language `written_in`.
    pub prelude: &'static str,
    pub written_in: &'static Language,
    pub visibility: Visibility,
    /// The prelude's types of mutable cells and of optional values.
    pub references: Option<References>,
    pub option: &'static str,
    /// The signatures of its modules, each after those that it mentions, if it has modules.
    pub modules: &'static str,
    /// The names that the real library has and the prelude lacks.
    pub left_out: &'static str,
    /// How a message names the prelude.
    pub title: &'static str,
    /// The start of the line that assumes a name's type, if a program can have one.
    pub assumption: Option<&'static str>,
}

/// Which of the library's names a program sees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visibility {
    All,
    /// Those that it imports. Its types then have the names of Haskell's.
    Imported,
}

/// The prelude's names for a mutable cell's type, and for making and reading one.
#[derive(Clone, Copy)]
pub struct References {
    pub ty: &'static str,
    pub make: &'static str,
    pub read: &'static str,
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
