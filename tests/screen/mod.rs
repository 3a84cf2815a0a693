//! The terminal interface, with and without a terminal.

mod braces;
mod classes;
mod getting_there;
mod lost_work;
mod names;
mod practice;
mod race;
mod saving;
mod screens;
mod sight;
mod terminal;
mod typing;
