//! Bytes → text → tokens → AST with byte spans. Knows nothing of inference.

mod ast;
mod builder;
mod declaration;
mod error;
mod fixity;
mod haskell;
mod imports;
mod item;
mod language;
mod languages;
mod lexer;
mod literal;
mod lone;
mod missing;
mod ml;
mod module;
mod notation;
mod note;
mod opening;
mod pairs;
mod parser;
mod pasted;
mod reader;
mod standard_ml;
mod stop;
mod submission;
mod symbol;
mod term;
mod token;
mod written;

pub use ast::{Ast, Node};
pub use declaration::{
    Derived, Namespace, Origin, Parameter, Recursion, Sign, TypeBody, TypeDecl, VariantDecl,
};
pub use error::{Expected, Feature, Found, Mistake, Quoted, SizeLimit, SyntaxError, SyntaxProblem};
pub use haskell::language::HASKELL;
pub use haskell::lexer::has_ml_keyword;
pub use imports::{Imports, MODULES, PRELUDE, Strictness, split_qualifier};
pub use item::{Checking, Declaration, Skipped};
pub use language::{Constructors, Evaluation, Generalisation, Language};
pub use languages::{LANGUAGES, language_named, language_of_file};
pub use literal::contents;
pub use ml::language::{INTERFACE, OCAML, OPEN_PAPER, PAPER, check_characters};
pub use module::{Argument, Body, Constraint, Extent, Mentions, ModuleOp, Order};
pub use notation::Notation;
pub use note::Note;
pub use parser::{
    parse, parse_after, parse_declaration, parse_from, parse_rest, parse_scheme, parse_type,
};
pub use pasted::Pasted;
pub use standard_ml::language::STANDARD_ML;
pub use submission::check_submission;
pub use symbol::Symbol;
pub use term::{Container, Form, Literal, NodeId, Role, Sees, Term, WrittenId};
pub use written::{Class, TypeOp, Variables, Written, is_letter, usual_type};
