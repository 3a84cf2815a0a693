//! Recognises valid code that is not read. Each test looks at enough of its surroundings to tell
//! the construct from a mistake that only starts like it.

use crate::syntax::error::{Expected, Feature};
use crate::syntax::parse::pairs::Rule;
use crate::syntax::parse::stop::Stop;
use crate::syntax::parse::token::TokenKind;

pub fn unread_ocaml(stop: &Stop) -> Option<Feature> {
    module(stop).or_else(|| object(stop)).or_else(|| in_type(stop)).or_else(|| in_term(stop))
}

/// Whether a `let` has just begun, which may go on with an operator.
fn follows_let(stop: &Stop) -> bool {
    stop.expected == Expected::Pattern && stop.is(-1, TokenKind::Let)
}

/// Whether an operand or an argument could start here.
fn admits_term(stop: &Stop) -> bool {
    let follows_parameter =
        matches!(stop.expected, Expected::Equals | Expected::Arrow) && !stop.follows(Rule::ty);
    matches!(stop.expected, Expected::Expression | Expected::Pattern)
        || follows_parameter
        || admits_argument(stop)
        || is_at_phrase_start(stop)
        || matches!(
            stop.kind(-1),
            Some(
                TokenKind::OpenBracket
                    | TokenKind::OpenArray
                    | TokenKind::Begin
                    | TokenKind::Semicolon
            )
        )
}

/// A constructor takes one argument, so no other can follow `Some x`.
fn admits_argument(stop: &Stop) -> bool {
    let start = stop.ending.last().map_or(-1, |&(_, span)| stop.offset_of(span));
    let is_argument = stop.is_name(start - 2) || stop.is(start - 2, TokenKind::CloseParen);
    stop.follows_expression() && (is_argument || !stop.is(start - 1, TokenKind::Constructor))
}

fn is_at_phrase_start(stop: &Stop) -> bool {
    is_between_items(stop)
        && stop.kind(-1).is_none_or(|kind| matches!(kind, TokenKind::Break | TokenKind::Struct))
}

fn is_between_items(stop: &Stop) -> bool {
    stop.expected == Expected::Phrase
        || matches!(stop.innermost(), Some(Rule::structure | Rule::signature))
}

fn module(stop: &Stop) -> Option<Feature> {
    let names_module = stop.is(1, TokenKind::Constructor) || stop.is(1, TokenKind::Wildcard);
    let follows_paren = stop.is(-1, TokenKind::OpenParen);
    let is_substitution =
        stop.follows(Rule::type_decl) || stop.innermost() == Some(Rule::module_specification);
    Some(match stop.word(0) {
        "module"
            if follows_paren
                && stop.expected != Expected::Module
                && (names_module || matches!(stop.word(1), "struct" | "functor" | "(")) =>
        {
            Feature::FirstClassModules
        }
        "val" if follows_paren && stop.expected == Expected::Module => Feature::FirstClassModules,
        "type" if stop.is(-1, TokenKind::Module) && matches!(stop.word(-2), "with" | "and") => {
            Feature::SignatureConstraints
        }
        "module" if stop.expected == Expected::Constraint && stop.is(1, TokenKind::Type) => {
            Feature::SignatureConstraints
        }
        "rec" if stop.is(-1, TokenKind::Module) && names_module => Feature::RecursiveModules,
        "->" if stop.follows(Rule::module_type) => Feature::HigherOrderFunctors,
        ":=" if is_substitution => Feature::Substitutions,
        _ if applies_functor_in_type(stop) => Feature::FunctorPaths,
        _ if stop.innermost() == Some(Rule::signature_definition)
            && stop.expected == Expected::Equals
            && !stop.is(1, TokenKind::Sig)
            && matches!(
                stop.word(0),
                "" | ";;" | "end" | "val" | "type" | "module" | "include"
            ) =>
        {
            Feature::AbstractSignatures
        }
        _ => return None,
    })
}

/// `Set.Make (String).t`, whose first name the grammar may have taken for a constructor.
fn applies_functor_in_type(stop: &Stop) -> bool {
    let start = if stop.is(0, TokenKind::OpenParen) { -1 } else { 0 };
    let kinds = [TokenKind::Constructor, TokenKind::OpenParen, TokenKind::Constructor];
    let is_inside = |offset: &isize| {
        kinds.contains(&stop.kind(*offset).unwrap_or(TokenKind::Dot))
            || stop.is(*offset, TokenKind::CloseParen)
    };
    let after = (start..).find(|offset| !is_inside(offset)).unwrap_or(start);
    (start..).zip(kinds).all(|(offset, kind)| stop.is(offset, kind))
        && stop.is(after, TokenKind::Dot)
}

fn object(stop: &Stop) -> Option<Feature> {
    let names_class = stop.is_name(1) || stop.is(1, TokenKind::Qualified);
    let is_object = match stop.word(0) {
        "class" => {
            is_between_items(stop) && stop.ahead().any(|offset| stop.word(offset) == "object")
        }
        "object" => {
            let starts_body =
                matches!(stop.word(1), "method" | "val" | "inherit" | "initializer" | "end")
                    || stop.is(1, TokenKind::OpenParen)
                        && (stop.is_name(2) || stop.is(2, TokenKind::Wildcard));
            admits_term(stop)
                && starts_body
                && stop.ahead().any(|offset| stop.is(offset, TokenKind::End))
        }
        "new" => {
            admits_term(stop)
                && names_class
                && !matches!(stop.expected, Expected::Pattern | Expected::Equals)
        }
        "#" => {
            let follows_object = stop.is_name(-1) || stop.is(-1, TokenKind::CloseParen);
            stop.follows_expression() && follows_object && stop.is_name(1) && !stop.starts_line(0)
        }
        "<" => {
            stop.expected == Expected::Type
                && (stop.is(2, TokenKind::Colon) || matches!(stop.word(1), ">" | ".."))
        }
        _ => false,
    };
    is_object.then_some(Feature::Objects)
}

fn in_type(stop: &Stop) -> Option<Feature> {
    let after_type = stop.follows(Rule::ty);
    let after_declaration = stop.follows(Rule::type_decl);
    let after_head = after_declaration && !after_type && stop.follows(Rule::type_name);
    let starts_body = stop.innermost() == Some(Rule::ty)
        && stop.within(Rule::type_decl)
        && stop.is(-1, TokenKind::Equals);
    let has_arrow = || {
        !stop.is(1, TokenKind::Arrow)
            && stop.ahead_in_type().any(|offset| stop.is(offset, TokenKind::Arrow))
    };
    // In `x:int -> int` the label has been read as a whole type.
    let label_start = if stop.word(-2) == "?" { -3 } else { -2 };
    let after_label = stop.is_name(-1) && matches!(stop.word(label_start), ":" | "->" | "=" | "(");
    Some(match stop.word(0) {
        _ if declares_built_in_constructor(stop) => Feature::BuiltInConstructors,
        "[" if stop.expected == Expected::Type && matches!(stop.word(1), "`" | "<" | ">" | "|") => {
            Feature::PolymorphicVariants
        }
        _ if stop.expected == Expected::Type
            && stop.is(0, TokenKind::Constructor)
            && [stop.word(1), stop.word(2)] == [".", "("] =>
        {
            Feature::OpensInTypes
        }
        "private" if starts_body => Feature::PrivateTypes,
        ".." if starts_body => Feature::ExtensibleVariants,
        "=" if after_declaration && after_type && stop.word(1) == "private" => {
            Feature::PrivateTypes
        }
        "=" if after_declaration && after_type && stop.word(1) == ".." => {
            Feature::ExtensibleVariants
        }
        "+=" if after_head => Feature::ExtensibleVariants,
        "constraint" if after_declaration && stop.is(1, TokenKind::TypeVariable) => {
            Feature::TypeConstraints
        }
        "{" if stop.is(-1, TokenKind::Of)
            && (stop.is(2, TokenKind::Colon) || stop.is(1, TokenKind::Mutable)) =>
        {
            Feature::InlineRecords
        }
        "as" if after_type && stop.is(1, TokenKind::TypeVariable) => Feature::TypeAliasesWithAs,
        "type" if stop.expected != Expected::Expression && binds_type_names(stop) => {
            Feature::LocallyAbstractTypes
        }
        ":" if stop.follows_bare_constructor() && is_gadt(stop) => Feature::Gadts,
        ":" if after_type && after_label && has_arrow() => Feature::Labels,
        _ if after_type && stop.is(-1, TokenKind::TypeVariable) && quantifies(stop) => {
            Feature::PolymorphicAnnotations
        }
        _ => return None,
    })
}

/// `type t = [] | (::) of int * t`. The grammar may have taken a `(` for the start of a type.
fn declares_built_in_constructor(stop: &Stop) -> bool {
    let start = if stop.is(-1, TokenKind::OpenParen) { -1 } else { 0 };
    let is_variant = matches!(
        stop.kind(start - 1),
        Some(TokenKind::Equals | TokenKind::Bar | TokenKind::Exception)
    );
    let is_built_in = stop.is(start, TokenKind::Boolean)
        || matches!((stop.word(start), stop.word(start + 1)), ("[", "]") | ("(", ")" | "::"));
    let in_declaration = [Rule::type_group, Rule::exception]
        .into_iter()
        .any(|rule| stop.within(rule) || stop.follows(rule));
    is_variant && is_built_in && in_declaration
}

/// A constructor's signature ends in the type that is declared, unlike a `:` written for `of`.
fn is_gadt(stop: &Stop) -> bool {
    let Some(&(_, declaration)) = stop.ending.iter().find(|(rule, _)| *rule == Rule::type_decl)
    else {
        return stop.ahead_in_type().last().is_some_and(|last| stop.word(last) == "exn");
    };
    let equals =
        (stop.offset_of(declaration)..0).find(|&offset| stop.is(offset, TokenKind::Equals));
    let result = stop.ahead_in_type().last();
    equals.zip(result).is_some_and(|(equals, result)| stop.word(equals - 1) == stop.word(result))
}

/// `(type a b)` or `: type a b.`.
fn binds_type_names(stop: &Stop) -> bool {
    let after_names = stop.ahead().skip(1).find(|&offset| !stop.is_name(offset)).unwrap_or(0);
    stop.is_name(1) && matches!((stop.word(-1), stop.word(after_names)), ("(", ")") | (":", "."))
}

/// The rest of `'a 'b. τ`.
fn quantifies(stop: &Stop) -> bool {
    let after_variables = stop.ahead().find(|&offset| !stop.is(offset, TokenKind::TypeVariable));
    stop.is(-2, TokenKind::Colon)
        && after_variables.is_some_and(|offset| stop.is(offset, TokenKind::Dot))
}

fn in_term(stop: &Stop) -> Option<Feature> {
    let touches_name = stop.touches_next(0) && stop.is_name(1);
    let is_binding_operator = |offset| {
        stop.touches_next(offset)
            && stop.word(offset + 1).starts_with(|c| "$&*+-/=>@^|<".contains(c))
    };
    let opens_bracket = |offset| matches!(stop.word(offset), "(" | "[" | "{" | "[|");
    let is_index_operator = stop.touches_next(0)
        && stop.word(1).starts_with(|c| "!$%&*+-/:=>?@^|".contains(c))
        && opens_bracket(2);
    Some(match stop.word(0) {
        "#" if (stop.starts_line(0) || is_at_phrase_start(stop))
            && touches_name
            && stop.expected == Expected::Phrase
            && is_directive(stop) =>
        {
            Feature::Directives
        }
        "#" if stop.is(-1, TokenKind::OpenParen)
            && stop.touches_next(0)
            && !stop.is_name(1)
            && !stop.is(1, TokenKind::CloseParen) =>
        {
            Feature::HashOperators
        }
        "\\" if stop.word(1) == "#" && stop.touches_next(0) && stop.touches_next(1) => {
            Feature::RawIdentifiers
        }
        _ if handles_effect(stop) => Feature::Effects,
        // Haskell's `div` has a second backquote.
        "`" if admits_term(stop)
            && !stop.is(2, TokenKind::Backquote)
            && (stop.is_name(1) || stop.is(1, TokenKind::Constructor)) =>
        {
            Feature::PolymorphicVariants
        }
        "~" | "?" if is_label(stop) => Feature::Labels,
        ":>" if matches!(stop.innermost(), Some(Rule::parens | Rule::binding)) => {
            Feature::Coercions
        }
        "." if stop.is(-1, TokenKind::Arrow) && stop.expected == Expected::Expression => {
            Feature::RefutationCases
        }
        "." if stop.is(-1, TokenKind::Constructor)
            && !stop.follows(Rule::variant)
            && opens_bracket(1) =>
        {
            Feature::OpensInPatterns
        }
        "." if stop.follows_expression() && stop.is(1, TokenKind::OpenBrace) => Feature::Bigarrays,
        "." if is_index_operator => Feature::IndexOperators,
        "%" | "%%" if stop.touches_next(-1) && stop.is_name(1) && !stop.follows_expression() => {
            Feature::ExtensionNodes
        }
        "let" | "and" if stop.is(-1, TokenKind::OpenParen) && is_binding_operator(0) => {
            Feature::BindingOperators
        }
        _ if follows_let(stop) && is_binding_operator(-1) => Feature::BindingOperators,
        _ => return None,
    })
}

/// `| effect p, k ->`, whose first word the grammar has taken for a whole pattern.
fn handles_effect(stop: &Stop) -> bool {
    stop.expected == Expected::Arrow
        && stop.word(-1) == "effect"
        && matches!(stop.kind(-2), Some(TokenKind::With | TokenKind::Bar))
}

/// A label marks an argument or a parameter. With a blank after it, `c ? a : b` is likelier.
fn is_label(stop: &Stop) -> bool {
    let follows_parameter =
        matches!(stop.expected, Expected::Equals | Expected::Arrow) && !stop.follows(Rule::ty);
    let marks_parameter =
        follows_parameter && !stop.follows(Rule::pattern) || stop.is(-1, TokenKind::Fun);
    let has_name = stop.is_name(1) || stop.is(1, TokenKind::OpenParen) && stop.is_name(2);
    has_name
        && (marks_parameter
            || admits_argument(stop) && (stop.touches_next(0) || !stop.is(2, TokenKind::Colon)))
}

/// `#use "a.ml"` and the like, as against a comment of another language.
fn is_directive(stop: &Stop) -> bool {
    stop.is(2, TokenKind::String) || stop.is(2, TokenKind::Break) || stop.is(3, TokenKind::Break)
}

/// `fun f x = …`, `val x = …` and `let val …`, in text that nothing says is OCaml.
pub fn standard_ml_definition(stop: &Stop) -> Option<Feature> {
    let start = stop.around.last().map_or(0, |&(_, span)| stop.offset_of(span));
    let keyword = match stop.word(0) {
        "=" if stop.innermost() == Some(Rule::fun) && start < -2 && stop.is_name(start + 1) => {
            "fun"
        }
        "=" if stop.innermost() == Some(Rule::assumption) || stop.follows(Rule::assumption) => {
            "val"
        }
        keyword @ ("val" | "fun") if follows_let(stop) && stop.is_name(1) => keyword,
        _ => return None,
    };
    Some(Feature::StandardMl(keyword.into()))
}
