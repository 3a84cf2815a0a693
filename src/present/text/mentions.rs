//! What a sentence speaks of, so that the panes can keep it in sight.

use super::{Text, Tone};
use crate::source::Span;
use crate::types::Var;

#[derive(Default)]
pub struct Mentions {
    pub variables: Vec<Var>,
    /// Where the terms that it quotes are.
    pub places: Vec<Span>,
    /// Names and terms, without their backquotes.
    code: Vec<String>,
}

impl Mentions {
    pub fn of<'t>(texts: impl IntoIterator<Item = &'t Text>) -> Self {
        let mut mentions = Self::default();
        for piece in texts.into_iter().flat_map(|text| &text.0) {
            mentions.places.extend(piece.place);
            match piece.tone {
                Tone::Variable { var, .. } if !mentions.variables.contains(&var) => {
                    mentions.variables.push(var)
                }
                Tone::Code => mentions.code.push(piece.text.trim_matches('`').to_owned()),
                _ => {}
            }
        }
        mentions
    }

    pub fn has_name(&self, name: &str) -> bool {
        self.code.iter().any(|code| code == name)
    }

    pub fn shares_a_variable_with(&self, text: &Text) -> bool {
        Self::of([text]).variables.iter().any(|var| self.variables.contains(var))
    }
}
