//! The spellings of slides and papers that only their surroundings can tell from OCaml.
//!
//! Each pass gives some tokens another kind. None changes how a valid OCaml program is read.

use super::capitals::{Capitals, DeclaredNames, is_base_type, is_in_type};
use super::language::paper_token;
use super::layout::ends_of_vals;
use super::turnstile::with_judgement;
use crate::source::Span;
use crate::syntax::ast::note::ReadingNote;
use crate::syntax::ast::type_expr::is_letter;
use crate::syntax::parse::lexer;
use crate::syntax::parse::token::{Token, TokenKind};

use TokenKind::*;

pub fn paper_layout(tokens: Vec<Token>, text: &str) -> Vec<Token> {
    respell(tokens, text, Capitals::Bound)
}

/// For a term whose names need not be bound.
pub fn open_layout(tokens: Vec<Token>, text: &str) -> Vec<Token> {
    respell(tokens, text, Capitals::All)
}

fn respell(tokens: Vec<Token>, text: &str, capitals: Capitals) -> Vec<Token> {
    // With modules, capitals and colons mean what they do in OCaml.
    if tokens.iter().any(|token| matches!(token.kind, Module | Struct | Include)) {
        return ends_of_vals(with_parameters_apart(tokens, text), text);
    }
    let tokens = with_judgement(with_keywords(tokens, text), text);
    let mut tokens = ends_of_vals(with_parameters_apart(tokens, text), text);
    colons_for_dots(&mut tokens);
    let names = DeclaredNames::of(&tokens, text);
    names.respell_types(&mut tokens, text);
    let has_capitals = names.respell_variables(&mut tokens, text, capitals);
    if has_capitals || is_no_ocaml(&tokens, text) {
        commas_in_lists(&mut tokens);
    }
    tokens
}

/// What was a choice in reading these tokens.
pub fn choices(tokens: &[Token], text: &str) -> Vec<ReadingNote> {
    let first = |kind, is_choice: fn(&str) -> bool| {
        let own = tokens.iter().filter(|token| token.kind == kind);
        own.map(|token| &text[token.span.range()]).find(|word| is_choice(word))
    };
    let notes = [
        first(Dot, |word| word == ":").map(|_| ReadingNote::ColonForDot),
        first(TypeVariable, |word| word.starts_with(char::is_alphabetic))
            .map(|word| ReadingNote::LetterForVariable(word.into())),
        first(Name, |word| word == "Nat").map(|_| ReadingNote::NatForInt),
        first(ListComma, |_| true).map(|_| ReadingNote::CommasInList),
    ];
    notes.into_iter().flatten().collect()
}

/// `lambda` and `letrec` are keywords if they stand everywhere as those would.
fn with_keywords(tokens: Vec<Token>, text: &str) -> Vec<Token> {
    let is_word =
        |kind: TokenKind| kind.is_name() || matches!(kind, Constructor | Qualified | Wildcard);
    let is_keyword = |word: &str, ends: &[TokenKind]| {
        let mut places = (0..tokens.len()).filter(|&at| text[tokens[at].span.range()] == *word);
        places.all(|at| {
            let before = at.checked_sub(1).map(|before| tokens[before].kind);
            let words = tokens[at + 1..].iter().take(64).take_while(|token| is_word(token.kind));
            let (count, has_dot) = words.fold((0, false), |(count, has_dot), token| {
                (count + 1, has_dot || text[token.span.range()].contains('.'))
            });
            let is_ended =
                has_dot || tokens.get(at + 1 + count).is_some_and(|end| ends.contains(&end.kind));
            count > 0
                && is_ended
                && !before.is_some_and(|kind| {
                    is_word(kind) || matches!(kind, Fun | Let | Rec | And | Lambda | Val)
                })
        })
    };
    let is_lambda = is_keyword("lambda", &[Dot, Colon, Arrow, FatArrow]);
    let is_letrec = is_keyword("letrec", &[Equals, OpenParen, Colon]);
    let mut respelt = Vec::with_capacity(tokens.len());
    for token in tokens {
        let Span { start, end } = token.span;
        match &text[token.span.range()] {
            "lambda" if is_from_latex(&token, text) => {
                respelt.last_mut().into_iter().for_each(|slash: &mut Token| slash.span.end = end);
            }
            "lambda" if is_lambda => respelt.push(Token { kind: Lambda, ..token }),
            "letrec" if is_letrec => respelt.extend([
                Token { kind: Let, span: Span { start, end: start + 3 } },
                Token { kind: Rec, span: Span { start: start + 3, end } },
            ]),
            _ => respelt.push(token),
        }
    }
    respelt
}

/// `\lambda x. e` has one parameter, and `\lambda -> e` has one too.
fn is_from_latex(lambda: &Token, text: &str) -> bool {
    let range = lambda.span.range();
    text[..range.start].ends_with('\\')
        && text[range.end..].trim_start().starts_with(char::is_alphabetic)
}

/// In `λF.x` and `λx:Bool.x`, the lexer has taken the dot for a module's.
fn with_parameters_apart(tokens: Vec<Token>, text: &str) -> Vec<Token> {
    let mut apart = Vec::with_capacity(tokens.len());
    // Between a λ and its dot, whether a colon has come.
    let mut has_colon = None;
    for token in tokens {
        let dotted = matches!(token.kind, Constructor | Qualified | QualifiedOperator);
        let word =
            text[token.span.range()].split_once('.').filter(|_| dotted).map(|(word, _)| word);
        let is_module = |word| has_colon == Some(true) && !is_letter(word) && !is_base_type(word);
        if let Some(word) = word.filter(|&word| has_colon.is_some() && !is_module(word)) {
            let dot = token.span.range().start + word.len();
            let rest = lexer::tokens(&text[dot..token.span.range().end], paper_token);
            let shifted = |own: Token| Token {
                span: Span::new(dot + own.span.range().start, dot + own.span.range().end),
                ..own
            };
            apart.push(Token { kind: Constructor, span: Span::new(token.span.range().start, dot) });
            apart.extend(rest.map(shifted));
            has_colon = None;
            continue;
        }
        has_colon = match token.kind {
            Lambda => Some(false),
            Colon => has_colon.map(|_| true),
            Arrow => has_colon.filter(|&has| has),
            kind => has_colon.filter(|_| is_in_type(kind)),
        };
        apart.push(token);
    }
    apart
}

/// The colon of `λx:e` is a dot, unless a type and a dot follow it.
fn colons_for_dots(tokens: &mut [Token]) {
    let mut follows_parameters = false;
    for at in 0..tokens.len() {
        let kind = tokens[at].kind;
        if kind == Colon && follows_parameters {
            let end = tokens[at + 1..].iter().find(|token| !is_in_type(token.kind));
            if !end.is_some_and(|end| matches!(end.kind, Dot | FatArrow)) {
                tokens[at].kind = Dot;
            }
        }
        follows_parameters = kind == Lambda
            || follows_parameters && (kind.is_name() || matches!(kind, Constructor | Wildcard));
    }
}

fn is_no_ocaml(tokens: &[Token], text: &str) -> bool {
    let has = |kind| tokens.iter().any(|token| token.kind == kind);
    let is_joined = |pair: &[Token]| {
        pair[1].kind == Rec && text[pair[0].span.to(pair[1].span).range()] == *"letrec"
    };
    let is_fix =
        |three: &[Token]| three[0].kind == Fix && three[1].kind.is_name() && three[2].kind == Fun;
    has(Lambda)
        || has(Turnstile)
        || has(Fn) && has(FatArrow)
        || tokens.windows(2).any(is_joined)
        || tokens.windows(3).any(is_fix)
}

/// In brackets with no `;`, the commas separate elements.
fn commas_in_lists(tokens: &mut [Token]) {
    // For each open bracket, its commas so far, while it may still be such a list.
    let mut open = Vec::<Option<Vec<usize>>>::new();
    for at in 0..tokens.len() {
        match (tokens[at].kind, open.last_mut()) {
            (OpenBracket, _) => open.push(Some(Vec::new())),
            (OpenParen | OpenBrace | OpenArray | Begin | TypeBracket, _) => open.push(None),
            (Comma, Some(Some(commas))) => commas.push(at),
            (Semicolon, Some(commas)) => *commas = None,
            (CloseBracket | CloseParen | CloseBrace | CloseArray | End, _) => open
                .pop()
                .flatten()
                .into_iter()
                .flatten()
                .for_each(|comma| tokens[comma].kind = ListComma),
            _ => {}
        }
    }
}
