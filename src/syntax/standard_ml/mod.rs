//! The part of Standard ML that the other languages share: expressions, without overloading.

pub mod language;
pub mod lexer;
