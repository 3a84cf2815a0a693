//! All the tests are one program, which is linked once and keeps every core busy.

mod class;
mod common;
mod explaining;
mod generated;
mod haskell;
mod inference;
mod project;
mod reading;
mod screen;
mod theory;
