//! The colours. None stands alone for a meaning.
//!
//! A terminal's own sixteen colours suit one background only. These are the greys and hues of the
//! fixed 256 that are about as far from black as from white, so they are legible on both.

use ratatui::style::{Color, Style};

use crate::present::{Colour, Piece, Side, Tone};
use crate::types::Var;

const GREY: Color = Color::Indexed(243);
const RED: Color = Color::Indexed(160);
const GREEN: Color = Color::Indexed(28);
const BLUE: Color = Color::Indexed(27);

/// Those that differ most come first.
const VARIABLES: [u8; 16] = [32, 163, 130, 30, 99, 100, 161, 67, 64, 129, 166, 96, 29, 62, 131, 65];

/// For one drawing.
pub struct Theme {
    colour: Colour,
    watched: Option<Var>,
    /// By colour, the name of the variable that has it.
    owners: [Option<String>; VARIABLES.len()],
}

impl Theme {
    pub fn new(colour: Colour, watched: Option<Var>) -> Self {
        Self { colour, watched, owners: Default::default() }
    }

    pub fn faint(&self) -> Style {
        match self.colour {
            Colour::Styled => Style::new().fg(GREY),
            Colour::Plain => Style::new().dim(),
        }
    }

    pub fn style(&mut self, piece: &Piece) -> Style {
        let mut style = match (piece.tone, piece.clash) {
            (Tone::Variable { var, ordinal }, _) => {
                let style = Style::new().fg(self.colour_of(&piece.text, ordinal));
                if self.watched == Some(var) { style.reversed().bold() } else { style }
            }
            (_, Some(Side::Left)) => Style::new().fg(BLUE),
            (_, Some(Side::Right)) => Style::new().fg(RED),
            (Tone::Plain | Tone::Type, _) => Style::new(),
            (Tone::Code | Tone::Strong, _) => Style::new().bold(),
            (Tone::Struck, _) => Style::new().crossed_out(),
            (Tone::Rule, _) => Style::new().italic(),
            (Tone::Faint, _) => self.faint(),
            (Tone::Good, _) => Style::new().fg(GREEN).bold(),
            (Tone::Bad, _) => Style::new().fg(RED).bold(),
        };
        if piece.changed || piece.clash.is_some() {
            style = style.bold().underlined();
        }
        // Under NO_COLOR, crossterm drops a coloured cell's other attributes with its colour.
        if self.colour == Colour::Plain { Style { fg: None, ..style } } else { style }
    }

    /// A variable keeps its own colour from step to step, unless another in sight has taken that.
    fn colour_of(&mut self, name: &str, ordinal: u32) -> Color {
        let own = ordinal as usize % VARIABLES.len();
        let mut candidates = (own..VARIABLES.len()).chain(0..own);
        let given = self.owners.iter().position(|owner| owner.as_deref() == Some(name));
        let free = || candidates.find(|&index| self.owners[index].is_none());
        let index = given.or_else(free).unwrap_or(own);
        self.owners[index].get_or_insert_with(|| name.to_owned());
        Color::Indexed(VARIABLES[index])
    }
}
