//! Bytes → text → tokens → AST with byte spans. Knows nothing of inference.

mod ast;
mod atom;
mod chain;
mod declaration;
mod dialect;
mod encoding;
mod error;
mod forms;
mod haskell;
mod layout;
mod lexer;
mod literal;
mod mistake;
mod operator;
mod pairs;
mod parser;
mod pasted;
mod pattern;
mod source;
mod standard_ml;
mod stop;
mod token;
mod unsupported;
mod written;

pub use ast::{Ast, Container, DeclarationId, Form, Literal, NodeId, Recursion, Role, Symbol, Term, WrittenId};
pub use declaration::{Declaration, TypeBody, TypeDecl, VariantDecl};
pub use dialect::Dialect;
pub use encoding::{Storage, decode};
pub use error::{Expected, Feature, Found, Mistake, Problem, Quoted, SizeLimit, SyntaxError};
pub use lexer::has_ml_keyword;
pub use literal::contents;
pub use parser::{parse, parse_declaration, parse_type};
pub use pasted::Pasted;
pub use source::{Source, Span};
pub use written::{TypeOp, Written};
