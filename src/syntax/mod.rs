//! Bytes → text → tokens → AST with byte spans. Knows nothing of inference.

mod ast;
mod brackets;
mod builder;
mod conventions;
mod error;
mod haskell;
mod language;
mod ml;
mod notation;
mod parse;
mod pasted;
mod prefix;
mod standard_ml;
mod system;
mod wording;

pub use ast::class::{ClassDecl, InstanceStage};
pub use ast::declaration::{
    DataKeyword, Derived, Namespace, Origin, Parameter, Recursion, Sign, TypeBody, TypeDecl,
    VariantDecl,
};
pub use ast::item::{Checking, Declaration, Skipped};
pub use ast::literal::contents;
pub use ast::module::{Argument, Body, Constraint, Extent, MentionedModules, ModuleOp, Order};
pub use ast::name::split_qualifier;
pub use ast::note::ReadingNote;
pub use ast::submission::check_submission;
pub use ast::term::{Container, Form, Literal, NodeId, Role, Sees, Symbol, Term, TypeExprId};
pub use ast::type_expr::{TypeExpr, TypeOp, Variables, is_letter, usual_type};
pub use ast::{Ast, Node};
pub use brackets::{bracketed, separated, without_brackets};
pub use conventions::{
    BindingSide, Conventions, DerivationStyle, Joining, JudgementStyle, LetGives,
    SubstitutionStyle, UnifyGives,
};
pub use error::{Expected, Feature, Found, Mistake, Quoted, SizeLimit, SyntaxError, SyntaxProblem};
pub use haskell::language::HASKELL;
pub use haskell::library::{
    LibrarySignature, SYNTAX, home_of, library_declarations, library_instances, library_modules,
    library_signatures,
};
pub use haskell::modules::exports::{Entity, Home};
pub use haskell::modules::header::{MAIN, ModuleHeader};
pub use haskell::modules::imports::{AT_HAND, Imported, Strictness};
pub use haskell::tokens::lexer::has_ml_keyword;
pub use language::{Classes, Definitions, Phrases, Prompt, Visibility};
pub use language::{
    Constructors, Evaluation, Generalisation, LANGUAGES, Language, language_named, language_of_file,
};
pub use ml::language::{INTERFACE, OCAML, OPEN_PAPER, PAPER};
pub use notation::Notation;
pub use parse::rule_text::{
    RuleWord, Statement, WrittenForm, WrittenType, parse_rule_term, parse_statements,
};
pub use parse::{
    parse, parse_after, parse_declaration, parse_from, parse_rest, parse_scheme, parse_type,
};
pub use pasted::{Pasted, asks_for_type, is_at_ghci};
pub use prefix::{Prefix, plain_digits};
pub use standard_ml::language::STANDARD_ML;
pub use system::{
    first_non_equation, is_system, notation_of, split_equations, system_language,
    with_prefix_constructors,
};
pub use wording::{Indexing, Slip, Sort, Wording};
