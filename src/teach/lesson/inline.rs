//! The text of one paragraph, heading or cell, as it is put together.

use super::formula::Formula;
use crate::present::{Inset, Text, Tone};

#[derive(Default)]
pub struct Inline {
    text: Text,
    pub stresses: usize,
    pub strikes: usize,
    /// The addresses of the open links and pictures, each with the number of pieces before its text.
    links: Vec<(String, usize)>,
}

/// Whether following a link to `address` would run code.
pub fn runs_script(address: &str) -> bool {
    // Browsers ignore blanks and control characters in a scheme.
    let solid: String = address.chars().filter(|&c| c > ' ').collect();
    let scheme = solid.split_once(':').map(|(scheme, _)| scheme.to_lowercase());
    matches!(scheme.as_deref(), Some("javascript" | "vbscript" | "data" | "blob"))
}

impl Inline {
    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    fn tone(&self) -> Tone {
        match (self.strikes, self.stresses) {
            (0, 0) => Tone::Plain,
            (0, _) => Tone::Strong,
            _ => Tone::Struck,
        }
    }

    /// A bare address of the web becomes a link, as on GitHub.
    pub fn write(&mut self, text: &str) {
        // A comment or a tag that is left out may have had a blank on each side.
        let last = self.text.0.iter().rfind(|piece| !piece.text.is_empty());
        let follows_blank = last.is_none_or(|last| last.text.ends_with([' ', '\n']));
        let mut rest = if follows_blank { text.trim_start_matches(' ') } else { text };
        while let Some(start) = web_address(rest).filter(|_| self.links.is_empty()) {
            let word = rest[start..].split([' ', '<', '>']).next().unwrap_or_default();
            let word = word.trim_end_matches(['.', ',', ':', ';', '!', '?', '\'', '"']);
            let address = if word.contains('(') { word } else { word.trim_end_matches(')') };
            self.text.push(Text::new(&rest[..start], self.tone()));
            self.open_link(address);
            self.text.push(Text::new(address, self.tone()));
            self.close_link();
            rest = &rest[start + address.len()..];
        }
        self.text.push(Text::new(rest, self.tone()));
    }

    pub fn code(&mut self, code: &str) {
        let tone = if self.strikes > 0 { Tone::Struck } else { Tone::Code };
        self.text.push(Text::new(format!("`{code}`"), tone));
    }

    pub fn break_line(&mut self) {
        self.text.push("\n");
    }

    pub fn formula(&mut self, Formula { mathml, characters }: Formula) {
        self.text.push(Text::inset(characters, self.tone(), Inset::Formula(mathml)));
    }

    pub fn open_link(&mut self, address: &str) {
        self.links.push((address.into(), self.text.0.len()));
    }

    /// The last link or picture that has been opened, and what is in it.
    fn take_link(&mut self) -> Option<(String, Text)> {
        let (address, first) = self.links.pop()?;
        Some((address, Text(self.text.0.split_off(first))))
    }

    /// Nobody can click on a projector or a handout, so there the address is written out.
    pub fn close_link(&mut self) {
        let Some((address, label)) = self.take_link() else { return };
        let is_told =
            address.starts_with('#') || address.trim_start_matches("mailto:") == label.to_string();
        let aside = if is_told { String::new() } else { format!(" ({address})") };
        if address.is_empty() {
            self.text.push(label);
        } else if runs_script(&address) {
            self.text.push(label);
            self.text.push(aside);
        } else {
            self.text.push(Text::inset("", Tone::Plain, Inset::LinkStart(address)));
            self.text.push(label);
            self.text.push(Text::inset(aside, Tone::Plain, Inset::LinkEnd));
        }
    }

    pub fn close_picture(&mut self) {
        let Some((address, label)) = self.take_link() else { return };
        let description = label.to_string();
        let place = if address.starts_with("data:") { "on the page" } else { &address };
        let words = format!("Picture: {description} ({place})").replace(":  (", ": (");
        self.text.push(Text::inset(words, Tone::Plain, Inset::Picture { address, description }));
    }

    /// Whatever a tag has left open ends with the text.
    pub fn take(&mut self) -> Text {
        while !self.links.is_empty() {
            self.close_link();
        }
        std::mem::take(self).text
    }
}

/// Where the first one starts.
fn web_address(text: &str) -> Option<usize> {
    let mut starts = text.match_indices("http").map(|(start, _)| start);
    starts.find(|&start| {
        let rest = ["http://", "https://"].iter().find_map(|it| text[start..].strip_prefix(it));
        rest.is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
    })
}
