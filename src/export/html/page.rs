//! The file around what a page shows, with or without an engine.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::Serialize;

use super::keys::{KeyRow, PageCommand, moves};
use super::markup::escaped;

pub const OPENING: &str = "<!DOCTYPE html>\n<!-- Made by hmstep. -->";

/// But for the title, each text is as it goes into the file.
#[derive(Default)]
pub struct PageFrame<'a> {
    pub title: &'a str,
    /// What the page may do besides running its own script.
    pub policy: &'a str,
    pub style: &'a str,
    pub header: &'a str,
    pub view: &'a str,
    pub status: &'a str,
    pub contents: &'a str,
    /// More buttons for the foot.
    pub buttons: &'a str,
    pub keys: Vec<&'a KeyRow>,
    pub data: &'a str,
    /// What finds the slides. It comes after the script that draws them.
    pub script: &'a str,
}

impl PageFrame<'_> {
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let key_row = |row: &&KeyRow| {
            let keys = row.label.split(' ').map(|key| format!("<kbd>{}</kbd> ", escaped(key)));
            let (keys, help) = (keys.collect::<String>(), row.help);
            let command = row.command().map(PageCommand::name).unwrap_or_default();
            format!("<tr data-key='{command}'><th scope=row>{keys}</th><td>{help}</td></tr>")
        };
        let commands = self.keys.iter().flat_map(|row| &row.keys);
        let commands: BTreeMap<_, _> = commands.map(|(key, it)| (key, it.name())).collect();
        let moves: Vec<_> =
            moves().map(|(motion, way)| PageCommand::Move(motion, way).name()).collect();
        // A page can load no module, so its modules are joined into one.
        let modules = [include_str!("memory.js"), include_str!("screen.js"), self.script];
        let lines = modules.into_iter().flat_map(str::lines);
        let script: Vec<_> = lines.filter(|line| !line.starts_with("import ")).collect();
        write!(
            out,
            include_str!("page.html"),
            opening = OPENING,
            title = escaped(self.title),
            policy = self.policy,
            style = [include_str!("page.css"), self.style].concat(),
            header = self.header,
            view = self.view,
            status = self.status,
            contents = self.contents,
            buttons = self.buttons,
            keys = self.keys.iter().map(key_row).collect::<String>(),
            data = self.data,
            controls =
                data("controls", &serde_json::json!({ "commands": commands, "moves": moves }))?,
            script = script.join("\n"),
        )
    }
}

/// An element that holds `value` for the script. Nothing in it can end the element.
pub fn data(id: &str, value: &impl Serialize) -> io::Result<String> {
    let json = serde_json::to_string(value)?.replace("<!", "\\u003c!");
    let ends = ["</sc", "</sC", "</S"].into_iter();
    let json = ends.fold(json, |json, end| json.replace(end, &end.replace('/', "\\/")));
    Ok(format!("{}{json}</script>", data_tag(id)))
}

pub fn data_tag(id: &str) -> String {
    format!(r#"<script type="application/json" id="{id}">"#)
}
