//! Text that remembers what each piece is, so that a type variable has its colour in every pane.

pub mod charset;
pub mod labels;
pub mod letters;
pub mod mentions;
pub mod names;
pub mod spelling;
pub mod tabs;
pub mod wrap;
pub mod writer;

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use crate::source::Span;
use crate::types::Var;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text(pub Vec<Piece>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    pub text: String,
    pub tone: Tone,
    /// This step wrote or rewrote it.
    pub changed: bool,
    /// It is one of the two parts that clash.
    pub clash: Option<Side>,
    pub inset: Option<Arc<Inset>>,
    /// The place in the program that it quotes.
    pub place: Option<Span>,
}

/// What a web page shows in place of a piece of a lesson.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Inset {
    /// In MathML.
    Formula(String),
    Picture {
        address: String,
        description: String,
    },
    LinkStart(String),
    LinkEnd,
}

/// Of the equation that has no solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Plain,
    Code,
    Type,
    /// Its name is made from `ordinal`, and so is its colour.
    Variable {
        var: Var,
        ordinal: u32,
    },
    /// A line of an algorithm, whose letters are not the run's variables.
    Rule,
    Faint,
    Strong,
    Struck,
    Good,
    Bad,
}

/// Like `format!` with `{}` only, for anything that turns into [`Text`].
macro_rules! say {
    ($template:expr $(, $argument:expr)* $(,)?) => {
        $crate::present::Text::fill($template, [$($crate::present::Text::from($argument)),*])
    };
}
pub(crate) use say;

impl Piece {
    fn new(text: impl Into<String>, tone: Tone) -> Self {
        Self { text: text.into(), tone, changed: false, clash: None, inset: None, place: None }
    }
}

impl Text {
    pub fn new(text: impl Into<String>, tone: Tone) -> Self {
        Text(vec![Piece::new(text, tone)])
    }

    pub fn inset(text: impl Into<String>, tone: Tone, inset: Inset) -> Self {
        let mut text = Self::new(text, tone);
        text.0[0].inset = Some(Arc::new(inset));
        text
    }

    /// Some of the user's text, in backquotes.
    pub fn code(text: &str) -> Self {
        let (shown, rest) = text.split_at(text.floor_char_boundary(400));
        Text::new(format!("`{shown}{}`", if rest.is_empty() { "" } else { "…" }), Tone::Code)
    }

    /// The same for a quotation of the program, which the panes then keep in sight.
    pub fn quoting(text: &str, place: Span) -> Self {
        let mut text = Self::code(text);
        text.0[0].place = Some(place);
        text
    }

    pub fn fill<const N: usize>(template: &str, arguments: [Text; N]) -> Self {
        let mut arguments = arguments.into_iter();
        let mut text = Text::default();
        for literal in template.split("{}") {
            text.push(literal);
            text.push(arguments.next().unwrap_or_default());
        }
        text
    }

    pub fn push(&mut self, more: impl Into<Text>) {
        let is_something = |piece: &Piece| !piece.text.is_empty() || piece.inset.is_some();
        self.0.extend(more.into().0.into_iter().filter(is_something));
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|piece| piece.text.is_empty())
    }

    /// Whether this step wrote or rewrote any of it.
    pub fn has_changed(&self) -> bool {
        self.0.iter().any(|piece| piece.changed)
    }

    pub fn join(items: impl IntoIterator<Item = Text>, separator: &str) -> Self {
        let mut text = Text::default();
        for item in items.into_iter().filter(|item| !item.is_empty()) {
            text.push(if text.is_empty() { "" } else { separator });
            text.push(item);
        }
        text
    }

    /// "a, b and c", of at most `most` items.
    pub fn list(items: impl IntoIterator<Item = Text>, most: usize) -> Self {
        let mut items: Vec<_> = items.into_iter().take(most + 1).collect();
        if let Some(extra) = items.get_mut(most) {
            *extra = "more".into();
        }
        let last = items.pop().unwrap_or_default();
        Text::join([Text::join(items, ", "), last], " and ")
    }

    /// Gives its plain pieces a tone.
    pub fn toned(mut self, tone: Tone) -> Self {
        self.0
            .iter_mut()
            .filter(|piece| piece.tone == Tone::Plain)
            .for_each(|piece| piece.tone = tone);
        self
    }

    /// For the start of a sentence. Code and types keep their case.
    pub fn capitalised(mut self) -> Self {
        if let Some(first) = self.0.first_mut().filter(|first| first.tone == Tone::Plain)
            && let Some(letter) = first.text.get_mut(..1)
        {
            letter.make_ascii_uppercase();
        }
        self
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Text::new(text, Tone::Plain)
    }
}

impl From<String> for Text {
    fn from(text: String) -> Self {
        Text::new(text, Tone::Plain)
    }
}

impl From<usize> for Text {
    fn from(number: usize) -> Self {
        number.to_string().into()
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|piece| f.write_str(&printable(&piece.text)))
    }
}

/// "1 argument", "2 arguments".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Shows each character that would steer a terminal as one that does not.
pub fn printable(text: &str) -> Cow<'_, str> {
    let steers =
        |c: char| c.is_control() || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    let picture = |c: char| match c {
        '\0'..='\u{1F}' => char::from_u32(0x2400 + c as u32).unwrap_or('�'),
        '\u{7F}' => '␡',
        _ if steers(c) => '�',
        _ => c,
    };
    if text.contains(steers) {
        text.chars().map(picture).collect::<String>().into()
    } else {
        text.into()
    }
}
