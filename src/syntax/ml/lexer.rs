//! Where OCaml's tokens and the papers' differ.

use crate::syntax::parse::lexer::whole;
use crate::syntax::parse::token::TokenKind;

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
