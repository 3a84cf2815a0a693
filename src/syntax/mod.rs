//! Bytes → text → lexemes → AST with byte spans. Knows nothing of inference.

mod ast;
mod atom;
mod chain;
mod declaration;
mod encoding;
mod error;
mod forms;
mod haskell;
mod kind;
mod layout;
mod lexer;
mod operator;
mod parser;
mod pattern;
mod source;
mod stuck;
mod tokens;
mod written;

pub use ast::{Ast, Container, DeclarationId, Form, Literal, NodeId, Recursion, Role, Symbol, Term, WrittenId};
pub use declaration::{Declaration, TypeBody, TypeDecl, VariantDecl};
pub use encoding::{Storage, decode};
pub use error::{Problem, SyntaxError};
pub use lexer::has_ml_keyword;
pub use parser::{Dialect, MAX_BYTES, parse, parse_declaration, parse_type};
pub use source::{Source, Span};
pub use written::{TypeOp, Written};
