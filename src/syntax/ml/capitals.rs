//! Capital names in the papers' notation: a variable in `λF. F x`, and a type in `x : Int`.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use crate::syntax::ast::type_expr::{is_letter, usual_type};
use crate::syntax::parse::token::{Token, TokenKind};

use TokenKind::*;

/// Which capital names that are no constructors are variables.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Capitals {
    /// Those that the text binds somewhere.
    Bound,
    All,
}

/// What a text declares.
pub struct DeclaredNames<'t> {
    constructors: FxHashSet<&'t str>,
    types: FxHashSet<&'t str>,
}

impl<'t> DeclaredNames<'t> {
    pub fn of(tokens: &[Token], text: &'t str) -> Self {
        let mut names = Self { constructors: FxHashSet::default(), types: FxHashSet::default() };
        let mut is_declaring = false;
        // Between `type` or `and` and the `=`.
        let mut is_head = false;
        for (at, token) in tokens.iter().enumerate() {
            let before = at.checked_sub(1).map(|before| tokens[before].kind);
            match token.kind {
                Type => (is_declaring, is_head) = (true, true),
                And => is_head = is_declaring,
                Equals => is_head = false,
                Let | Val | Break | Lambda | Judgement => (is_declaring, is_head) = (false, false),
                Constructor
                    if before == Some(Exception)
                        || is_declaring && matches!(before, Some(Equals | Bar)) =>
                {
                    names.constructors.insert(&text[token.span.range()]);
                }
                Name if is_head => drop(names.types.insert(&text[token.span.range()])),
                _ => {}
            }
        }
        names
    }

    fn is_constructor(&self, word: &str) -> bool {
        static LIBRARY: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
            let declarations =
                include_str!("prelude.mli").lines().filter(|line| !line.starts_with("val "));
            declarations.flat_map(|line| line.split(' ')).collect()
        });
        word.contains(['.', '(']) || self.constructors.contains(word) || LIBRARY.contains(word)
    }

    /// In a type, `Int` is `int`, a letter is a variable, and `List α` and `[α]` are `α list`.
    pub fn respell_types(&self, tokens: &mut [Token], text: &str) {
        // In a type, how many brackets are open in it.
        let mut depth = None::<usize>;
        let mut before = Break;
        let mut has_quantifier = false;
        for token in tokens {
            let word = &text[token.span.range()];
            let starts_operand = !(before.is_name()
                || matches!(
                    before,
                    TypeVariable | CloseParen | CloseBracket | Qualified | Unknown
                ));
            match token.kind {
                _ if depth.is_none() => {}
                Constructor if is_letter(word) => token.kind = TypeVariable,
                Constructor
                    if starts_operand && matches!(usual_type(word), Some("list" | "option")) =>
                {
                    token.kind = TypeFunction
                }
                Constructor if is_base_type(word) => token.kind = Name,
                Name if starts_operand
                    && is_letter(word)
                    && !self.types.contains(word)
                    && !has_quantifier =>
                {
                    token.kind = TypeVariable
                }
                OpenBracket if starts_operand => token.kind = TypeBracket,
                _ => {}
            }
            let is_quantified = has_quantifier;
            has_quantifier =
                matches!(token.kind, Forall | Quantifier) || is_quantified && token.kind != Dot;
            depth = match (token.kind, depth) {
                (Colon, None) => Some(0),
                (_, None) => None,
                (OpenParen | TypeBracket, Some(depth)) => Some(depth + 1),
                (CloseParen | CloseBracket, Some(depth)) => depth.checked_sub(1),
                (Comma, Some(0)) if !is_quantified => None,
                (Dot, _) => depth.filter(|_| is_quantified),
                (kind, _) => depth.filter(|_| is_in_type(kind)),
            };
            before = token.kind;
        }
    }

    /// Returns whether any capital is a variable.
    pub fn respell_variables(&self, tokens: &mut [Token], text: &str, capitals: Capitals) -> bool {
        let mut variables = FxHashSet::default();
        let mut is_binding = false;
        let mut is_context = false;
        for (at, token) in tokens.iter().enumerate() {
            let word = &text[token.span.range()];
            let next = tokens.get(at + 1).map(|next| next.kind);
            let is_module =
                at > 0 && tokens[at - 1].kind == Open || next == Some(Dot) && !is_binding;
            let is_bound =
                is_binding || is_context && next == Some(Colon) || capitals == Capitals::All;
            if token.kind == Constructor && is_bound && !is_module && !self.is_constructor(word) {
                variables.insert(word);
            }
            is_context = token.kind == Judgement || is_context && token.kind != Turnstile;
            is_binding = matches!(token.kind, Lambda | Fun | Fn | Fix | Let | Rec | And | Val)
                || is_binding && (token.kind.is_name() || token.kind == Constructor);
        }
        for token in tokens.iter_mut().filter(|token| token.kind == Constructor) {
            if variables.contains(&text[token.span.range()]) {
                token.kind = Name;
            }
        }
        !variables.is_empty()
    }
}

pub fn is_base_type(word: &str) -> bool {
    word == "Nat" || usual_type(word).is_some()
}

/// Whether a type can have such a token, apart from the dot of its quantifier.
pub fn is_in_type(kind: TokenKind) -> bool {
    kind.is_name()
        || matches!(
            kind,
            Qualified | Constructor | TypeVariable | TypeFunction | Unknown | Wildcard | Quantifier
        )
        || matches!(
            kind,
            Arrow
                | Star
                | Comma
                | OpenParen
                | CloseParen
                | OpenBracket
                | TypeBracket
                | CloseBracket
        )
}
