//! Standard output and error, with what the terminal and the locale can show.

use std::env;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Stdout, Write};

use super::arguments::Options;
use crate::course::Preferences;
use crate::export::json;
use crate::present::{Charset, Colour, Spelling, printable, without_tabs};
use crate::source::Document;
use crate::syntax::Language;

pub struct Output {
    stdout: BufWriter<Stdout>,
    /// What is kept back, if others write at the same time.
    held: Option<Vec<Held>>,
    pub charset: Charset,
    pub preferences: Preferences,
}

enum Held {
    Line(String),
    Complaint(String),
}

impl Output {
    pub fn new(options: &Options) -> Self {
        let charset =
            if options.ascii || !locale_is_utf8() { Charset::Ascii } else { Charset::Unicode };
        Self {
            stdout: BufWriter::with_capacity(1 << 16, io::stdout()),
            held: None,
            charset,
            preferences: options.preferences(),
        }
    }

    /// One that writes nothing until another releases it.
    pub fn held(options: &Options) -> Self {
        Self {
            stdout: BufWriter::with_capacity(0, io::stdout()),
            held: Some(Vec::new()),
            ..Self::new(options)
        }
    }

    pub fn release(&mut self, other: Output) -> io::Result<()> {
        for held in other.held.into_iter().flatten() {
            match held {
                Held::Line(line) => self.line(line)?,
                Held::Complaint(complaint) => self.complain(&complaint),
            }
        }
        Ok(())
    }

    pub fn spelling(&self, language: &Language) -> Spelling {
        self.preferences.spelling(language.notation, self.charset)
    }

    /// Whether the screen can be drawn.
    pub fn is_interactive() -> bool {
        io::stdout().is_terminal() && env::var_os("TERM").is_none_or(|term| term != "dumb")
    }

    pub fn colour_of(stream: &impl IsTerminal) -> Colour {
        let is_wanted = env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        if is_wanted && stream.is_terminal() && Self::is_interactive() && takes_escapes() {
            Colour::Styled
        } else {
            Colour::Plain
        }
    }

    pub fn line(&mut self, text: impl Display) -> io::Result<()> {
        if let Some(held) = &mut self.held {
            held.push(Held::Line(text.to_string()));
            return Ok(());
        }
        match self.charset {
            Charset::Unicode => writeln!(self.stdout, "{text}"),
            Charset::Ascii => writeln!(self.stdout, "{}", self.charset.fit(&text.to_string())),
        }
    }

    pub fn json(&mut self, value: &impl serde::Serialize) -> io::Result<()> {
        self.line(json::line(value, self.charset))
    }

    /// For a document, which goes out byte for byte.
    /// A file or a pipe gets it as it would be saved.
    pub fn document(&mut self, document: &Document) -> io::Result<()> {
        match document.bytes().ok().filter(|_| !io::stdout().is_terminal()) {
            Some(bytes) => self.raw().write_all(&bytes),
            None => document
                .text()
                .lines()
                .try_for_each(|line| self.line(printable(&without_tabs(line)))),
        }
    }

    pub fn raw(&mut self) -> &mut dyn Write {
        &mut self.stdout
    }

    pub fn complain(&mut self, text: &str) {
        if let Some(held) = &mut self.held {
            return held.push(Held::Complaint(text.into()));
        }
        // There is nowhere left to report a failure of these.
        let _ = self.flush();
        let _ = writeln!(io::stderr(), "{}", self.charset.fit(text));
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.stdout.flush()
    }
}

/// With no locale set at all, as on Windows and in many containers, terminals speak UTF-8.
fn locale_is_utf8() -> bool {
    let locale = ["LC_ALL", "LC_CTYPE", "LANG"]
        .into_iter()
        .filter_map(|name| env::var(name).ok())
        .find(|value| !value.is_empty());
    locale.is_none_or(|locale| locale.to_lowercase().replace('-', "").contains("utf8"))
}

/// A Windows console shows escape sequences as text until it is asked not to, which this does.
fn takes_escapes() -> bool {
    cfg_select! {
        windows => crossterm::ansi_support::supports_ansi(),
        _ => true,
    }
}
