//! OCaml and the papers, as languages.

use rustc_hash::FxHashSet;

use super::layout::ocaml_layout;
use super::mistakes::{diagnose_ocaml, diagnose_paper};
use super::slides::{choices, open_layout, paper_layout};
use super::wording::{EDITS, WORDING};
use crate::syntax::ast::item::Declaration;
use crate::syntax::ast::term::{Form, Literal, NodeId, Role, Term};
use crate::syntax::ast::{Ast, Node, literal};
use crate::syntax::error::{Feature, Mistake, Parsed, SyntaxError};
use crate::syntax::language::{
    Classes, Constructors, Definitions, Evaluation, Generalisation, Language, Library, LoneType,
    Phrases, Prompt, References, Visibility,
};
use crate::syntax::notation::Notation;
use crate::syntax::parse::fixity::{Associativity, Level};
use crate::syntax::parse::lexer::whole;
use crate::syntax::parse::lone::as_ml;
use crate::syntax::parse::pairs::Rule;
use crate::syntax::parse::token::TokenKind;

use Associativity::{Left, Right};

pub static OCAML: Language = Language {
    name: "ocaml",
    words: &["ml", "ocaml"],
    token: ocaml_token,
    layout: ocaml_layout,
    diagnose: diagnose_ocaml,
    check: |ast, text| check_constants(ast, text).and_then(|()| check_exception_patterns(ast)),
    check_utf8: check_characters,
    choices: |_, _| Vec::new(),
    phrases: Phrases::Independent,
    interface: Some(&INTERFACE),
    open: None,
    extends: None,
    generalisation: Generalisation::ValuesOnly,
    evaluation: Evaluation::Strict,
    notation: Notation::Ocaml,
    ..PAPER
};

/// An `.mli` file.
pub static INTERFACE: Language = Language { phrase: Rule::interface_phrase, prompt: None, ..OCAML };

pub static PAPER: Language = Language {
    name: "paper",
    words: &["paper"],
    token: paper_token,
    layout: paper_layout,
    phrase: Rule::phrase,
    phrase_end: ";;",
    fixity,
    negation: |sign| (Level::Negation, format!("~{sign}")),
    diagnose: diagnose_paper,
    skip: Some(super::skipping::skip_unread),
    check: |ast, _| check_procedures(ast).and_then(|()| check_exception_patterns(ast)),
    check_utf8: |_, _| Ok(()),
    choices,
    lone_type: LoneType {
        layout: as_ml,
        rule: Rule::lone_type,
        build: |builder, pair| builder.scheme(pair.inner()),
    },
    phrases: Phrases::Interdependent,
    prompt: Some(Prompt::Toplevel),
    interface: None,
    open: Some(&OPEN_PAPER),
    extends: Some(&OCAML),
    library: Library {
        written_in: &OCAML,
        visibility: Visibility::All,
        references: Some(References { ty: "ref", make: "ref", read: "!" }),
        option: "option",
        prelude: include_str!("prelude.mli"),
        modules: include_str!("library.mli"),
        left_out: include_str!("left-out.txt"),
        title: "the prelude",
        assumption: Some("val"),
    },
    generalisation: Generalisation::ValuesOnlyIfMutable,
    evaluation: Evaluation::Unspecified,
    constructors: Constructors::Tupled,
    definitions: Definitions::ByLet,
    classes: Classes::None,
    notation: Notation::Paper,
    wording: &WORDING,
    edits: &EDITS,
    lesson: None,
};

/// The same, where a capital name that is no constructor is a variable even if nothing binds it.
pub static OPEN_PAPER: Language = Language { layout: open_layout, ..PAPER };

/// OCaml goes by an operator's first characters.
fn fixity(operator: &str) -> (Level, Associativity) {
    match operator {
        ":=" | "<-" => (Level::Assignment, Right),
        "||" | "or" => (Level::Or, Right),
        "&&" | "&" => (Level::And, Right),
        "::" => (Level::Cons, Right),
        "mod" | "land" | "lor" | "lxor" => (Level::Product, Left),
        "lsl" | "lsr" | "asr" => (Level::Power, Right),
        _ => match operator.as_bytes() {
            [b'*', b'*', ..] => (Level::Power, Right),
            [b'*' | b'/' | b'%', ..] => (Level::Product, Left),
            [b'+' | b'-', ..] => (Level::Sum, Left),
            [b'@' | b'^', ..] => (Level::Append, Right),
            _ => (Level::Comparison, Left),
        },
    }
}

/// `proc (x) e` would be read as an application, and the `-(x, 1)` that goes with it as a negation.
fn check_procedures(ast: &Ast) -> Parsed<()> {
    let Some(proc) = ast.symbol("proc") else { return Ok(()) };
    let is_bound = |node: &Node| node.term.bound_name() == Some(proc);
    let is_assumed = |declaration: &Declaration| declaration.values().contains(&"proc");
    let is_keyword = |node: &&Node| {
        let parameter = node.parent.and_then(|call| ast.parts(call).get(1)).map(|&it| ast[it]);
        node.term == Term::Var(proc)
            && node.role == Role::Callee
            && parameter.is_some_and(|it| it.form == Form::Bracketed)
    };
    match ast.nodes().iter().find(is_keyword) {
        Some(node)
            if !ast.nodes().iter().any(is_bound) && !ast.declarations().iter().any(is_assumed) =>
        {
            Err(SyntaxError::unsupported(node.span, Feature::Procedures))
        }
        _ => Ok(()),
    }
}

fn check_constants(ast: &Ast, text: &str) -> Parsed<()> {
    for node in ast.nodes() {
        if let Term::Const(constant) = node.term {
            literal::check(constant, &text[node.span.range()])
                .map_err(|mistake| SyntaxError::mistake(node.span, mistake))?;
        }
    }
    Ok(())
}

/// OCaml's `char` is a byte, so this is for a file in UTF-8.
fn check_characters(ast: &Ast, text: &str) -> Parsed<()> {
    let is_wide = |node: &&Node| {
        let is_character = node.term == Term::Const(Literal::Char);
        is_character && text[node.span.range()].chars().any(|c| !c.is_ascii() && !"‘’".contains(c))
    };
    match ast.nodes().iter().find(is_wide) {
        Some(node) => Err(SyntaxError::mistake(node.span, Mistake::WideCharacter)),
        None => Ok(()),
    }
}

/// Each `exception p` must be an alternative of a case of a `match`, which must also match values.
fn check_exception_patterns(ast: &Ast) -> Parsed<()> {
    let is_wrapper = |node: NodeId| matches!(ast[node].term, Term::Or | Term::Annotated(_));
    let mut checked = FxHashSet::default();
    for raised in ast.nodes().iter().filter(|node| node.term == Term::Raised) {
        let holder =
            raised.parent.and_then(|parent| ast.ancestors(parent).find(|&node| !is_wrapper(node)));
        let matches_values = |holder: NodeId| {
            let mut cases = ast
                .parts(holder)
                .iter()
                .map(|&part| &ast[part])
                .filter(|part| part.role == Role::Pattern);
            cases.any(|case| case.term != Term::Raised)
        };
        let is_sound = |holder: NodeId| {
            ast[holder].term == Term::Match && (!checked.insert(holder) || matches_values(holder))
        };
        if !holder.is_some_and(is_sound) {
            return Err(SyntaxError::mistake(raised.span, Mistake::MisplacedException));
        }
    }
    Ok(())
}

pub fn paper_token(text: &str) -> (TokenKind, usize) {
    match text.as_bytes() {
        // OCaml would read one operator in `x->-x`, where a sign was meant.
        [b'-', b'>', b'-' | b'+' | b'!' | b'?', ..] => (TokenKind::Arrow, 2),
        _ => whole(text),
    }
}

pub fn ocaml_token(text: &str) -> (TokenKind, usize) {
    match whole(text) {
        (TokenKind::Fn | TokenKind::Fix, length) => (TokenKind::Name, length),
        (TokenKind::Lambda, length) => (TokenKind::Stray, length),
        token => token,
    }
}
