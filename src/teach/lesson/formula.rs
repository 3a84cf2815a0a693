//! A formula in TeX, as MathML for the page and as characters for the screen.

use math_core::{LatexToMathML, MathDisplay};

use super::typesetting::{Placement, typeset};
use crate::source::with_stack;

/// The converter recurses once for each brace, so a formula is limited and has a stack of its own.
const MOST_BYTES: usize = 4_000;
const STACK_BYTES: usize = 256 << 20;

#[derive(Clone, Debug)]
pub struct Formula {
    pub mathml: String,
    /// One that stands apart may have several lines.
    pub characters: String,
}

impl Formula {
    /// The error says why it cannot be set.
    pub fn new(tex: &str, setting: Placement) -> Result<Self, String> {
        if tex.len() > MOST_BYTES {
            return Err(format!("it is longer than {MOST_BYTES} bytes"));
        }
        let display = match setting {
            Placement::InLine => MathDisplay::Inline,
            Placement::Apart => MathDisplay::Block,
        };
        let convert = || match LatexToMathML::default().convert_with_local_state(tex, display) {
            Ok(done) => {
                Ok(Self { characters: typeset(&done.mathml, setting), mathml: done.mathml })
            }
            Err(error) => Err(error.error_message().trim_end_matches('.').to_owned()),
        };
        with_stack(STACK_BYTES, convert).unwrap_or_else(|_| Err("there is no memory for it".into()))
    }
}
