//! Haskell's modules: what each exports, and what a name means that the program does not define.

pub mod exports;
pub mod header;
pub mod imports;
mod listing;
