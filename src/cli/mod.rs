//! Arguments, output and exit codes.

mod arguments;
mod batch;
mod choice;
mod driver;
mod exercises;
mod explain;
mod export;
mod folders;
mod handout;
mod listing;
mod man;
mod output;
mod run;
mod show;
mod status;
mod submissions;
mod target;
mod teach;
mod together;

pub use run::main;
