//! OCaml, and the notation of the papers on top of it.

pub mod capitals;
pub mod deriving;
pub mod language;
pub mod layout;
pub mod mistakes;
pub mod skipping;
pub mod slides;
pub mod turnstile;
pub mod unsupported;
mod wording;
