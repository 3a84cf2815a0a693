//! Verdicts and types: worked cases, recorded traces, and the real compilers.

mod cases;
mod compiler;
mod corpus;
mod dune;
mod modules;
mod recorded;
