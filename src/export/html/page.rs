//! The file around the slides.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::deck::Deck;
use super::keys::{KeyRow, PageCommand, moves};
use super::markup::escaped;

pub const OPENING: &str = "<!DOCTYPE html>\n<!-- Made by hmstep. -->";

/// The first slide is written out as well, for a browser that runs no script.
pub fn write_page(out: &mut dyn Write, deck: &Deck, keys: &[KeyRow]) -> io::Result<()> {
    let first = deck.slides.first();
    let view = first.iter().flat_map(|slide| slide.question.as_ref().unwrap_or(&slide.view));
    let notice = |notice: &String| format!("<p class=notice>{}</p>", escaped(notice));
    let option = |(title, start): &(String, usize)| {
        format!("<option value={start}>{}</option>", escaped(title))
    };
    let key_row = |row: &KeyRow| {
        let keys = row.label.split(' ').map(|key| format!("<kbd>{}</kbd> ", escaped(key)));
        format!("<tr><th scope=row>{}</th><td>{}</td></tr>", keys.collect::<String>(), row.help)
    };
    let commands = keys.iter().flat_map(|row| &row.keys);
    let commands: BTreeMap<_, _> = commands.map(|(key, command)| (key, command.name())).collect();
    let moves: Vec<_> =
        moves().map(|(motion, way)| PageCommand::Move(motion, way).name()).collect();
    write!(
        out,
        include_str!("page.html"),
        opening = OPENING,
        title = escaped(&deck.title),
        style = include_str!("page.css"),
        notices = deck.notices.iter().map(notice).collect::<String>(),
        view = view.map(|&index| &*deck.fragments[index]).collect::<String>(),
        status = first.map_or("", |slide| &slide.status),
        slides = deck.slides.len(),
        sections = deck.sections.iter().map(option).collect::<String>(),
        keys = keys.iter().map(key_row).collect::<String>(),
        // The user's `<` is `&lt;` by now, so nothing in these can end their element.
        deck = serde_json::to_string(deck)?,
        controls = serde_json::json!({ "commands": commands, "moves": moves }),
        script = include_str!("page.js"),
    )
}
