//! Bytes → text → tokens → AST with byte spans. Knows nothing of inference.

mod ast;
mod builder;
mod declaration;
mod error;
mod fixity;
mod haskell;
mod imports;
mod language;
mod languages;
mod lexer;
mod literal;
mod lone;
mod missing;
mod ml;
mod notation;
mod note;
mod pairs;
mod parser;
mod pasted;
mod standard_ml;
mod stop;
mod token;
mod written;

pub use ast::{
    Ast, Container, DeclarationId, Form, Literal, Node, NodeId, Role, Sees, Symbol, Term, WrittenId,
};
pub use declaration::{Declaration, LabelDecl, Origin, Recursion, TypeBody, TypeDecl, VariantDecl};
pub use error::{Expected, Feature, Found, Mistake, Quoted, SizeLimit, SyntaxError, SyntaxProblem};
pub use haskell::language::HASKELL;
pub use haskell::lexer::has_ml_keyword;
pub use imports::{MODULES, PRELUDE, Strictness, split_qualifier};
pub use language::{Constructors, Evaluation, Generalisation, Language};
pub use languages::{LANGUAGES, language_named, language_of_file};
pub use literal::contents;
pub use ml::language::{OCAML, OPEN_PAPER, PAPER};
pub use notation::Notation;
pub use note::Note;
pub use parser::{parse, parse_after, parse_declaration, parse_scheme, parse_type};
pub use pasted::Pasted;
pub use standard_ml::language::STANDARD_ML;
pub use written::{Class, TypeOp, Variables, Written, is_letter, usual_type};
