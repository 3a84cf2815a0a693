//! `LANGUAGE` pragmas.

use super::lexer::haskell_token;
use crate::syntax::parse::token::TokenKind;

pub const UNRESTRICTED: &str = "NoMonomorphismRestriction";
pub const FLEXIBLE: [&str; 2] = ["FlexibleContexts", "GHC2021"];
pub const UNDECIDABLE: &str = "UndecidableInstances";

/// These are read with a pragma or without, as they are by today's GHC.
const READ: &str = "\
    BangPatterns BinaryLiterals ConstrainedClassMethods DeriveDataTypeable DeriveFoldable \
    DeriveFunctor DeriveTraversable EmptyDataDecls EmptyDataDeriving ExplicitForAll FlexibleContexts \
    FlexibleInstances GHC2021 GeneralisedNewtypeDeriving GeneralizedNewtypeDeriving Haskell2010 \
    ImportQualifiedPost InstanceSigs NumericUnderscores PatternGuards Safe ScopedTypeVariables \
    Trustworthy TupleSections TypeSynonymInstances";

/// These only add constructs, so an item that uses none of those means what it did.
const ADDING: &str = "\
    DeriveGeneric EmptyCase ExistentialQuantification FunctionalDependencies GADTs KindSignatures \
    LambdaCase MultiParamTypeClasses MultiWayIf NamedFieldPuns Rank2Types RankNTypes RecordWildCards \
    StandaloneDeriving TypeApplications TypeFamilies";

/// Those that a comment turns on.
fn named_in(comment: &str) -> impl Iterator<Item = &str> {
    let pragma = comment.strip_prefix("{-#").unwrap_or_default();
    let mut words = pragma.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let is_language = words.next().is_some_and(|word| word.eq_ignore_ascii_case("language"));
    words.take_while(move |_| is_language)
}

fn is_among(list: &str, name: &str) -> bool {
    list.split(' ').any(|own| own == name)
}

/// The first extension in a comment that may change the meaning of any item.
pub fn unread_extension(comment: &str) -> Option<&str> {
    let pragma = comment.strip_prefix("{-#")?.trim_start();
    if pragma.starts_with("OVERLAP") || pragma.starts_with("INCOHERENT") {
        return Some("OverlappingInstances");
    }
    let known = [READ, ADDING, UNRESTRICTED, UNDECIDABLE];
    named_in(comment).find(|name| !known.iter().any(|list| is_among(list, name)))
}

/// Those that the comments at the start of a program turn on.
pub fn extensions(mut text: &str) -> impl Iterator<Item = &str> {
    let comments = std::iter::from_fn(move || {
        let (TokenKind::Blank | TokenKind::Comment, length @ 1..) = haskell_token(text) else {
            return None;
        };
        let comment;
        (comment, text) = text.split_at(length);
        Some(comment)
    });
    comments.flat_map(named_in)
}

/// The first of them whose constructs are not read.
pub fn adding_extension(text: &str) -> Option<&str> {
    extensions(text).find(|name| is_among(ADDING, name))
}
