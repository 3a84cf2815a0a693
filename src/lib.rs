//! Hindley-Milner type inference, one rule at a time: parse a program, run Algorithm W, M, C or V
//! on it, and inspect any step.
//!
//! ```
//! use hmstep::{Algorithm, Program};
//!
//! let run = Program::parse("λx.x", None)?.run(Algorithm::M);
//! let rules: Vec<_> = run.steps().map(|step| step.rule()).collect();
//! assert_eq!(rules, ["M3", "M4", "M2"]);
//! assert_eq!(run.result().as_deref(), Some("'a -> 'a"));
//!
//! let run = Program::parse("true ()", None)?.run(Algorithm::W);
//! assert_eq!(run.error().map(|error| error.kind()), Some(hmstep::ErrorKind::Mismatch));
//! # Ok::<(), hmstep::Error>(())
//! ```
//!
//! Types come as text in OCaml's notation.

// Much of the core has only the terminal for a user.
#![cfg_attr(not(feature = "system"), allow(dead_code, unused_imports))]
#![cfg_attr(not(test), warn(clippy::unwrap_used, clippy::expect_used, clippy::panic))]

// Each of these uses only those above it.
mod source;

mod syntax;

mod types;

mod resolve;

mod infer;

mod session;

mod trace;

mod diagnose;

mod present;

mod course;

mod teach;

mod export;

mod live;

#[cfg(feature = "system")]
mod tui;

#[cfg(feature = "system")]
mod cli;

#[warn(missing_docs)]
mod api;

pub use api::{Algorithm, Dialect, Error, Method, Program, Run, Step};
pub use present::ErrorKind;

/// The `hmstep` command.
#[doc(hidden)]
#[cfg(feature = "system")]
pub use cli::main;

/// For this project's own tests and benchmarks. No part of the interface: it changes
/// freely.
#[doc(hidden)]
pub mod unstable;
