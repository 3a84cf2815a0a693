//! An algorithm, as a value.

use std::fmt;

use super::style::{Flow, Solving, Style};
use crate::infer::machine::checker::Context;
use crate::infer::machine::event::{Line, LineNumber};
use crate::infer::machine::frame::{Fired, Frame};

pub struct Algorithm {
    /// A capital letter.
    pub name: &'static str,
    pub style: Style,
    /// Its lines for the core of the language, and for any construct that it treats in its own way.
    pub lines: &'static [Line],
    /// Fires the next line of a call.
    pub step: fn(&mut Context, &mut Frame) -> Fired,
}

impl Algorithm {
    pub fn line(&self, number: LineNumber) -> Option<&'static Line> {
        self.lines.iter().find(|line| line.number == number)
    }

    pub fn is_top_down(&self) -> bool {
        self.style.flow == Flow::TopDown
    }

    pub fn emits(&self) -> bool {
        self.style.solving == Solving::Later
    }
}

impl PartialEq for Algorithm {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl fmt::Debug for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}
