//! The place where the grammar stopped, and its cause: the language's own diagnosis, or else just
//! what was expected.

use super::pairs::Rule;
use super::token::{Token, TokenKind};
use crate::source::Span;
use crate::syntax::error::{Expected, Found, Lexeme, Mistake, Quoted, SyntaxError};
use crate::syntax::language::Language;

pub struct Stop<'a> {
    pub text: &'a str,
    pub tokens: &'a [Token],
    /// The token that the grammar could not take. At the end of the text it is past the last.
    pub index: usize,
    pub expected: Expected,
    /// The rules that are open here, the outermost first.
    pub around: Vec<(Rule, Span)>,
    /// The rules that end with the token before, which may be part of the phrase before.
    pub ending: Vec<(Rule, Span)>,
}

/// What a `no_…` rule of the grammar says is missing.
pub fn expectation(rule: Rule) -> Option<Expected> {
    Some(match rule {
        Rule::no_arrow => Expected::Arrow,
        Rule::no_close => Expected::Close,
        Rule::no_colon => Expected::Colon,
        Rule::no_constraint => Expected::Constraint,
        Rule::no_signature => Expected::Signature,
        Rule::no_constructor => Expected::Constructor,
        Rule::no_do => Expected::Do,
        Rule::no_dot => Expected::Dot,
        Rule::no_else => Expected::Else,
        Rule::no_equals => Expected::Equals,
        Rule::no_expr => Expected::Expression,
        Rule::no_has_type => Expected::HasType,
        Rule::no_in => Expected::In,
        Rule::no_module => Expected::Module,
        Rule::no_name => Expected::Name,
        Rule::no_of => Expected::Of,
        Rule::no_pattern => Expected::Pattern,
        Rule::no_then => Expected::Then,
        Rule::no_to => Expected::To,
        Rule::no_type => Expected::Type,
        Rule::no_where => Expected::Where,
        Rule::no_with => Expected::With,
        Rule::stray => Expected::Phrase,
        _ => return None,
    })
}

impl<'a> Stop<'a> {
    /// The token so many after the one that was not taken, or before it if `offset` is negative.
    pub fn token(&self, offset: isize) -> Option<Token> {
        self.tokens.get(self.index.checked_add_signed(offset)?).copied()
    }

    pub fn kind(&self, offset: isize) -> Option<TokenKind> {
        self.token(offset).map(|token| token.kind)
    }

    pub fn is(&self, offset: isize, kind: TokenKind) -> bool {
        self.kind(offset) == Some(kind)
    }

    pub fn is_name(&self, offset: isize) -> bool {
        self.kind(offset).is_some_and(TokenKind::is_name)
    }

    /// The text of a token, which is empty outside the program.
    pub fn word(&self, offset: isize) -> &'a str {
        self.token(offset).map_or("", |token| &self.text[token.span.range()])
    }

    /// The same, short enough to quote.
    pub fn spelling(&self, offset: isize) -> Lexeme {
        let word = self.word(offset).lines().next().unwrap_or_default();
        word[..word.floor_char_boundary(40)].into()
    }

    /// Where the quoted part of a token is. After the last token, that is the end of the text.
    pub fn span(&self, offset: isize) -> Span {
        let start = self
            .token(offset)
            .map_or(self.text.trim_end().len(), |token| token.span.start as usize);
        Span::new(start, start + self.spelling(offset).len())
    }

    /// The offset of the token with which `span` starts.
    pub fn offset_of(&self, span: Span) -> isize {
        self.tokens.partition_point(|token| token.span.end <= span.start) as isize
            - self.index as isize
    }

    /// Whether no blank stands between a token and the next.
    pub fn touches_next(&self, offset: isize) -> bool {
        let pair = self.token(offset).zip(self.token(offset + 1));
        pair.is_some_and(|(this, next)| this.span.end == next.span.start)
    }

    pub fn starts_line(&self, offset: isize) -> bool {
        let gap = self
            .token(offset - 1)
            .map(|before| before.span.end as usize..self.span(offset).start as usize);
        gap.and_then(|gap| self.text.get(gap)).is_none_or(|gap| gap.contains('\n'))
    }

    pub fn is_unindented(&self, offset: isize) -> bool {
        self.text[..self.span(offset).start as usize].ends_with('\n')
    }

    pub fn within(&self, rule: Rule) -> bool {
        self.around.iter().any(|&(outer, _)| outer == rule)
    }

    pub fn innermost(&self) -> Option<Rule> {
        self.around.last().map(|&(rule, _)| rule)
    }

    pub fn follows(&self, rule: Rule) -> bool {
        self.ending.iter().any(|&(ended, _)| ended == rule)
    }

    /// Whether an expression ends just before, so that it could have gone on here.
    pub fn follows_expression(&self) -> bool {
        let is_holder = |rule| {
            matches!(rule, Rule::parens | Rule::block | Rule::list | Rule::array | Rule::phrase)
                || rule == Rule::structure
        };
        let others = [
            Rule::ty,
            Rule::assumption,
            Rule::type_group,
            Rule::exception,
            Rule::module_expr,
            Rule::module_type,
        ];
        let is_held = self.innermost().is_some_and(is_holder)
            && !others.into_iter().any(|rule| self.follows(rule));
        self.kind(-1).is_some_and(TokenKind::ends_expression)
            && (is_held || self.follows(Rule::chain) || self.follows(Rule::field_chain))
    }

    /// Whether a constructor with no type after it ends a declaration just before.
    pub fn follows_bare_constructor(&self) -> bool {
        self.follows(Rule::variant) && !self.follows(Rule::ty)
    }

    /// The offsets of the tokens from here to the next `;;`.
    pub fn ahead(&self) -> impl Iterator<Item = isize> {
        (0..).take_while(|&offset| self.kind(offset).is_some_and(|kind| kind != TokenKind::Break))
    }

    /// The same, as far as they could belong to a type that is open here.
    pub fn ahead_in_type(&self) -> impl Iterator<Item = isize> {
        let mut depth = 0_usize;
        self.ahead().take_while(move |&offset| match self.kind(offset) {
            Some(TokenKind::OpenParen) => {
                depth += 1;
                true
            }
            Some(TokenKind::CloseParen) => {
                depth.checked_sub(1).map(|outer| depth = outer).is_some()
            }
            Some(TokenKind::Comma) => depth > 0,
            Some(
                TokenKind::Qualified
                | TokenKind::TypeVariable
                | TokenKind::Arrow
                | TokenKind::Star
                | TokenKind::Colon,
            ) => true,
            Some(TokenKind::Wildcard | TokenKind::Unknown) => true,
            _ => self.is_name(offset),
        })
    }
}

pub fn diagnose(stop: &Stop, language: &Language) -> SyntaxError {
    if stop.is(0, TokenKind::Unclosed) {
        return never_closed(stop);
    }
    let error = (language.diagnose)(stop).or_else(|| odd_character(stop)).unwrap_or_else(|| {
        let (span, mistake) = lack(stop);
        SyntaxError::mistake(span, mistake)
    });
    SyntaxError {
        reach: stop.token(0).map_or(stop.text.len(), |token| token.span.start as usize),
        ..error
    }
}

fn odd_character(stop: &Stop) -> Option<SyntaxError> {
    let c = stop.word(0).chars().next().filter(|_| stop.is(0, TokenKind::Stray))?;
    (!c.is_ascii() || c.is_ascii_control())
        .then(|| SyntaxError::mistake(stop.span(0), Mistake::OddCharacter(c)))
}

fn never_closed(stop: &Stop) -> SyntaxError {
    let start = stop.span(0).start as usize;
    let opening = stop.word(0).chars().next().map_or(0, char::len_utf8);
    let (what, length, reach) = match stop.word(0).get(..2) {
        Some("(*" | "{-") => (Quoted::Comment, 2, stop.text.len()),
        Some("[@") => (Quoted::Attribute, 2, stop.text.len()),
        _ => (Quoted::String, opening, start),
    };
    SyntaxError {
        reach,
        ..SyntaxError::mistake(Span::new(start, start + length), Mistake::Unclosed(what))
    }
}

/// Whether the awaited bracket or keyword does come, so that it is not what the text lacks.
pub fn is_finished_later(stop: &Stop) -> bool {
    let (openers, closer): (&[TokenKind], _) = match (stop.expected, stop.kind(opener(stop))) {
        (Expected::In, _) => (&[TokenKind::Let], TokenKind::In),
        (Expected::Then, _) => (&[TokenKind::If], TokenKind::Then),
        (Expected::With, _) => (&[TokenKind::Match, TokenKind::Try], TokenKind::With),
        (Expected::Do, _) => (&[TokenKind::While, TokenKind::For], TokenKind::Do),
        (Expected::Close, Some(TokenKind::OpenParen)) => {
            (&[TokenKind::OpenParen], TokenKind::CloseParen)
        }
        (Expected::Close, Some(TokenKind::OpenBracket)) => {
            (&[TokenKind::OpenBracket], TokenKind::CloseBracket)
        }
        (Expected::Close, Some(TokenKind::OpenBrace)) => {
            (&[TokenKind::OpenBrace], TokenKind::CloseBrace)
        }
        (Expected::Close, Some(TokenKind::OpenArray)) => {
            (&[TokenKind::OpenArray], TokenKind::CloseArray)
        }
        (Expected::Close, Some(TokenKind::Begin | TokenKind::Struct | TokenKind::Sig)) => {
            (&[TokenKind::Begin, TokenKind::Struct, TokenKind::Sig], TokenKind::End)
        }
        (Expected::Close, _) => (&[TokenKind::While, TokenKind::For], TokenKind::Done),
        (Expected::Else | Expected::Of, _) => return false,
        _ => return true,
    };
    // The enclosing constructs of the same kind wait for theirs too.
    let start = stop.kind(opener(stop));
    let is_alike = |&&(rule, span): &&(Rule, Span)| {
        Some(rule) == stop.innermost() && stop.kind(stop.offset_of(span)) == start
    };
    let mut open = stop.around.iter().filter(is_alike).count().max(1);
    for offset in stop
        .ahead()
        .take_while(|&offset| !(stop.is(offset, TokenKind::Let) && stop.is_unindented(offset)))
    {
        open += usize::from(openers.iter().any(|&kind| stop.is(offset, kind)));
        open -= usize::from(stop.is(offset, closer));
        if open == 0 {
            return true;
        }
    }
    false
}

/// The offset of the bracket or keyword that opens the innermost rule.
fn opener(stop: &Stop) -> isize {
    let Some(&(rule, span)) = stop.around.last() else { return 0 };
    // An index starts with its dot.
    stop.offset_of(span) + isize::from(matches!(rule, Rule::array_index | Rule::string_index))
}

/// What the grammar itself says is missing.
fn lack(stop: &Stop) -> (Span, Mistake) {
    let is_line_end = stop.word(0).is_empty();
    let found = match stop.kind(0) {
        _ if stop.tokens[stop.index..].iter().all(|token| token.span.range().is_empty()) => {
            Found::TextEnd
        }
        _ if is_line_end => Found::LineEnd,
        _ => Found::Token(stop.spelling(0)),
    };
    let awaits_partner = matches!(
        stop.expected,
        Expected::Close
            | Expected::In
            | Expected::Then
            | Expected::Else
            | Expected::Of
            | Expected::With
            | Expected::Do
    );
    if awaits_partner && !is_finished_later(stop) {
        let next = matches!(found, Found::Token(_)).then(|| (stop.span(0), stop.spelling(0)));
        return (
            stop.span(opener(stop)),
            Mistake::Unfinished(stop.spelling(opener(stop)), stop.expected, next),
        );
    }
    let is_closer = matches!(stop.word(0), ")" | "]" | "}" | "|]" | "end" | "done");
    let mistake = match stop.expected {
        Expected::Phrase | Expected::Close if is_closer => Mistake::ClosesNothing(stop.spelling(0)),
        Expected::Phrase | Expected::Close if matches!(found, Found::Token(_)) => {
            Mistake::Stray(stop.spelling(0))
        }
        expected => Mistake::Expected(expected, found),
    };
    (stop.span(0), mistake)
}
