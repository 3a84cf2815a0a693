//! Markdown, as the few kinds of part that a lesson is made of.

use std::ops::Range;

use pulldown_cmark::{
    Alignment, BlockQuoteKind, CodeBlockKind, Event, LinkType, Options, Parser, Tag, TagEnd,
    TextMergeWithOffset,
};
use unicode_width::UnicodeWidthStr;

use super::footnotes::Footnotes;
use super::formula::Formula;
use super::html::{Said, Tags};
use super::inline::{Inline, runs_script};
use super::notes::starts_note;
use super::prose::{Block, Content, Table};
use super::typesetting::Placement;
use super::{fence, html};
use crate::present::{Text, Tone};

pub const GITHUB: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_MATH)
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_GFM);
/// Folds are nested no deeper than this.
const MOST_FOLDS: usize = 8;

pub enum LessonPart {
    Heading(String),
    /// One inside a fold has been set as prose.
    FoldedHeading,
    Prose(Block),
    /// A quoted paragraph, which may be a note, and where it starts.
    Quote(Block, usize),
    /// The words after the fence, the code, and the whole block with its fences.
    Fenced(String, Block, Range<usize>),
    /// What is not shown as it was meant, what has become of it, and where it is.
    Warning {
        what: String,
        fate: String,
        at: usize,
    },
}

pub fn read_parts(text: &str) -> Vec<LessonPart> {
    let start = front_matter_length(text);
    let last_fold_end = text.to_ascii_lowercase().rfind("</details");
    let mut reader = MarkdownReader { source: text, last_fold_end, ..MarkdownReader::default() };
    let events = Parser::new_ext(&text[start..], GITHUB).into_offset_iter();
    for (event, range) in TextMergeWithOffset::new(events) {
        reader.take(event, start + range.start..start + range.end);
    }
    reader.end_paragraph();
    with_footnotes(reader.parts, reader.footnotes)
}

/// A page of prose ends at a heading or a program.
fn with_footnotes(parts: Vec<LessonPart>, footnotes: Footnotes) -> Vec<LessonPart> {
    let mut waiting = footnotes.placed().into_iter().peekable();
    let mut all = Vec::new();
    for (index, part) in parts.into_iter().enumerate() {
        let ends_page = match &part {
            LessonPart::Fenced(words, ..) => matches!(fence::read(words, None), Ok(Some(_))),
            part => matches!(part, LessonPart::Heading(_)),
        };
        while let Some((_, block)) = waiting.next_if(|&(at, _)| ends_page && at < index) {
            all.push(LessonPart::Prose(block));
        }
        all.push(part);
    }
    all.extend(waiting.map(|(_, block)| LessonPart::Prose(block)));
    all
}

/// The value of one of the front matter's settings, and where its line starts.
pub fn setting<'t>(text: &'t str, name: &str) -> Option<(&'t str, usize)> {
    let mut start = 0;
    text[..front_matter_length(text)].split_inclusive('\n').find_map(|line| {
        start += line.len();
        let (key, value) = line.split_once([':', '='])?;
        let value = value.split(" #").next()?.trim().trim_matches(['"', '\'']);
        (key.trim_end() == name && !value.is_empty()).then_some((value, start - line.len()))
    })
}

/// Only at the very start do `---` and `+++` enclose settings. Later they are rules between slides.
pub fn front_matter_length(text: &str) -> usize {
    let mut lines = text.split_inclusive('\n');
    let Some(first) = lines.next().filter(|line| matches!(line.trim_end(), "---" | "+++")) else {
        return 0;
    };
    let is_setting = |line: &str| {
        line.split_once([':', '=']).is_some_and(|(key, _)| !key.trim().contains([' ', '`', '*']))
    };
    let has_settings = lines
        .clone()
        .find(|line| !line.trim().is_empty() && !line.starts_with('#'))
        .is_some_and(is_setting);
    let mut length = first.len();
    for line in lines.take_while(|line| has_settings && !line.starts_with("```")) {
        length += line.len();
        if line.trim_end() == first.trim_end() || line.trim_end() == "..." {
            return length;
        }
    }
    0
}

#[derive(Default)]
struct MarkdownReader<'s> {
    source: &'s str,
    parts: Vec<LessonPart>,
    /// The paragraph, heading or cell so far, and where it starts.
    inline: Inline,
    start: usize,
    /// The event in hand.
    range: Range<usize>,
    is_in_heading: bool,
    /// The open quotes, of which some may be alerts.
    quotes: Vec<Option<BlockQuoteKind>>,
    lists: Vec<OpenList>,
    /// The marker of an item or a footnote that has no text yet.
    marker: String,
    /// The word that starts an alert which has no text yet.
    lead: Option<Text>,
    /// For each open `<details>`, whether it is closed to the reader.
    folds: Vec<bool>,
    /// Where the last `</details>` is.
    last_fold_end: Option<usize>,
    footnotes: Footnotes,
    table: Option<Table>,
    /// The code so far, and the words after its fence if it has one.
    code: Option<(String, Option<String>)>,
    tags: Tags,
    html: String,
    is_in_html: bool,
}

struct OpenList {
    next_number: Option<u64>,
    marker_width: usize,
}

impl MarkdownReader<'_> {
    fn take(&mut self, event: Event, range: Range<usize>) {
        if self.inline.is_empty() {
            self.start = range.start;
        }
        self.range = range.clone();
        let after = &self.source[range.end..];
        match event {
            Event::Start(tag) => self.open(tag),
            Event::End(tag) => self.close(tag),
            Event::Text(text) => self.write(&text),
            Event::Code(code) => self.inline.code(&code),
            // These are two prices, as in `$5/$6`.
            Event::InlineMath(tex) if after.starts_with(|c: char| c.is_ascii_digit()) => {
                self.write(&format!("${tex}$"))
            }
            Event::InlineMath(tex) => self.formula(tex.trim_matches('`'), Placement::InLine),
            Event::DisplayMath(tex)
                if self.is_quoted() || self.is_in_heading || self.table.is_some() =>
            {
                self.formula(&tex, Placement::InLine)
            }
            Event::DisplayMath(tex) => self.formula(&tex, Placement::Apart),
            Event::FootnoteReference(label) => {
                // A heading's own page comes after it.
                let parts = self.parts.len() + usize::from(self.is_in_heading);
                let mark = self.footnotes.refer(&label, parts, self.depth());
                self.write(&mark)
            }
            Event::Html(html) => self.html += &html,
            Event::InlineHtml(html) if self.tags.starts(&self.source[range.start..]) => {
                // Tags that would end the paragraph mean nothing inside a line.
                let ends = |said: &Said| matches!(said, Said::Event(Event::End(TagEnd::Paragraph)));
                html::read(&html).into_iter().filter(|it| !ends(it)).for_each(|it| self.hear(it))
            }
            Event::InlineHtml(html) => {
                html::unshown(&html).into_iter().for_each(|said| self.hear(said));
                self.write(&html.replace('\n', " "))
            }
            // In a quote, a line that starts like a note is a note of its own.
            Event::SoftBreak if self.is_quoted() && starts_note(after) => self.end_paragraph(),
            Event::SoftBreak => self.write(" "),
            Event::HardBreak => self.inline.break_line(),
            Event::Rule | Event::TaskListMarker(_) => {}
        }
    }

    fn hear(&mut self, said: Said) {
        match said {
            Said::Event(event) => self.take(event, self.range.clone()),
            Said::Unshown(name) => {
                self.warn(format!("`<{name}>`"), "is not shown as a browser would show it")
            }
            // Prose in a cell or a heading cannot be broken into blocks.
            _ if self.table.is_some() || self.is_in_heading => {
                if matches!(said, Said::Fold { is_closed: true }) {
                    self.warn(
                        "`<details>`".into(),
                        "stays open, since it is in a table or a heading",
                    );
                }
                self.write(" ")
            }
            Said::Fold { is_closed } => {
                self.end_paragraph();
                let is_closed = is_closed && self.depth() < MOST_FOLDS;
                if is_closed {
                    self.add(Content::Fold("Details".into()));
                }
                self.folds.push(is_closed);
            }
            Said::EndOfSummary => match (self.parts.last_mut(), self.folds.last()) {
                (
                    Some(LessonPart::Prose(Block { content: Content::Fold(summary), .. })),
                    Some(true),
                ) => *summary = self.inline.take(),
                _ => self.end_paragraph(),
            },
            Said::EndOfFold => {
                self.end_paragraph();
                self.folds.pop();
            }
        }
    }

    fn warn(&mut self, what: String, fate: &str) {
        self.parts.push(LessonPart::Warning { what, fate: fate.into(), at: self.range.start });
    }

    /// How many closed folds there are around the text.
    fn depth(&self) -> usize {
        self.folds.iter().filter(|&&is_closed| is_closed).count()
    }

    /// An alert is no note, though it is written as a quote.
    fn is_quoted(&self) -> bool {
        !self.quotes.is_empty() && !self.is_in_alert() && !self.is_in_html
    }

    fn is_in_alert(&self) -> bool {
        self.quotes.iter().any(Option::is_some)
    }

    fn write(&mut self, text: &str) {
        match &mut self.code {
            Some((code, _)) => code.push_str(text),
            None => self.inline.write(text),
        }
    }

    fn formula(&mut self, tex: &str, setting: Placement) {
        let formula = Formula::new(tex, setting);
        if setting == Placement::Apart {
            self.end_paragraph();
        }
        match (formula, setting) {
            (Ok(formula), Placement::InLine) => self.inline.formula(formula),
            (Ok(formula), Placement::Apart) => self.add(Content::Formula(formula)),
            (Err(why), _) => {
                self.warn("the formula".into(), &format!("is set as text: {why}"));
                match setting {
                    Placement::InLine => self.inline.code(&tex.replace('\n', " ")),
                    Placement::Apart => self.add(Content::Verbatim(tex.trim().into())),
                }
            }
        }
    }

    fn open(&mut self, tag: Tag) {
        match tag {
            Tag::Strong | Tag::Emphasis => self.inline.stresses += 1,
            Tag::Strikethrough if self.is_lone_tilde() => self.write("~"),
            Tag::Strikethrough => self.inline.strikes += 1,
            Tag::Link { dest_url, link_type, .. } => {
                if runs_script(&dest_url) {
                    self.warn("the link".into(), "is set as text: it would run a script");
                }
                let scheme = if link_type == LinkType::Email { "mailto:" } else { "" };
                self.inline.open_link(&format!("{scheme}{dest_url}"))
            }
            Tag::Image { dest_url, .. } => self.inline.open_link(&dest_url),
            Tag::TableHead | Tag::TableRow => {
                self.table.iter_mut().for_each(|table| table.rows.push(Vec::new()))
            }
            Tag::TableCell => {}
            block => {
                self.end_paragraph();
                self.open_block(block);
            }
        }
    }

    /// One `~` is the sign of an equation, as in `a ~b and c~ d`, more often than a stroke.
    fn is_lone_tilde(&self) -> bool {
        let text = &self.source[self.range.clone()];
        text.starts_with('~') && !text.starts_with("~~")
    }

    fn open_block(&mut self, tag: Tag) {
        match tag {
            Tag::Heading { .. } => {
                self.is_in_heading = true;
                // A fold that is never closed would hide the rest of the lesson.
                if self.last_fold_end.is_none_or(|end| end < self.range.start) {
                    self.folds.clear();
                }
            }
            Tag::BlockQuote(kind) => {
                self.quotes.push(kind);
                self.lead = kind.map(|kind| Text::new(format!("{kind:?}: "), Tone::Strong));
            }
            Tag::FootnoteDefinition(label) => {
                self.marker = self.footnotes.begin(&label);
                self.lists.push(OpenList { next_number: None, marker_width: self.marker.width() });
            }
            Tag::List(next_number) => self.lists.push(OpenList { next_number, marker_width: 0 }),
            Tag::Item => {
                let Some(list) = self.lists.last_mut() else { return };
                self.marker =
                    list.next_number.map_or("• ".to_owned(), |number| format!("{number}. "));
                list.next_number = list.next_number.map(|number| number + 1);
                list.marker_width = self.marker.width();
            }
            Tag::CodeBlock(CodeBlockKind::Fenced(words)) => {
                self.code = Some((String::new(), Some(words.into_string())))
            }
            Tag::CodeBlock(CodeBlockKind::Indented) => self.code = Some((String::new(), None)),
            Tag::Table(columns) => {
                let is_right_aligned =
                    columns.iter().map(|&column| column == Alignment::Right).collect();
                self.table = Some(Table { rows: Vec::new(), is_right_aligned });
            }
            _ => {}
        }
    }

    fn close(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Strong | TagEnd::Emphasis => {
                self.inline.stresses = self.inline.stresses.saturating_sub(1)
            }
            TagEnd::Link => self.inline.close_link(),
            TagEnd::Image => self.inline.close_picture(),
            TagEnd::Strikethrough if self.is_lone_tilde() => self.write("~"),
            TagEnd::Strikethrough => self.inline.strikes = self.inline.strikes.saturating_sub(1),
            TagEnd::Heading(_) if self.depth() > 0 => {
                let title = self.inline.take().toned(Tone::Strong);
                self.add(Content::Paragraph(title));
                self.parts.push(LessonPart::FoldedHeading);
                self.is_in_heading = false;
            }
            TagEnd::Heading(_) => {
                let title: String =
                    self.inline.take().0.into_iter().map(|piece| piece.text).collect();
                self.parts
                    .push(LessonPart::Heading(title.replace('\n', " ").trim_end().to_owned()));
                self.is_in_heading = false;
            }
            TagEnd::Paragraph | TagEnd::Item => self.end_paragraph(),
            TagEnd::BlockQuote(_) => {
                self.quotes.pop();
                self.lead = None;
            }
            TagEnd::List(_) => {
                self.end_paragraph();
                self.lists.pop();
            }
            TagEnd::FootnoteDefinition => {
                self.lists.pop();
                self.footnotes.end();
            }
            TagEnd::TableCell => {
                let row = self.table.as_mut().and_then(|table| table.rows.last_mut());
                row.into_iter().for_each(|row| row.push(self.inline.take()));
            }
            TagEnd::Table => {
                let table = self.table.take().unwrap_or_default();
                self.add(Content::Table(table));
            }
            TagEnd::CodeBlock => self.end_code(),
            TagEnd::HtmlBlock => {
                let lists = self.lists.len();
                self.is_in_html = true;
                let said = self.tags.read_block(&std::mem::take(&mut self.html));
                said.into_iter().for_each(|said| self.hear(said));
                self.end_paragraph();
                self.lists.truncate(lists);
                self.is_in_html = false;
            }
            _ => {}
        }
    }

    fn end_code(&mut self) {
        const DIAGRAMS: [&str; 4] = ["mermaid", "geojson", "topojson", "stl"];
        let Some((code, words)) = self.code.take() else { return };
        if words.as_deref().is_some_and(|words| DIAGRAMS.contains(&words)) {
            self.warn("the diagram".into(), "is set as text");
        }
        match words.filter(|_| self.footnotes.open().is_none()) {
            Some(words) if words == "math" => self.formula(&code, Placement::Apart),
            Some(words) => {
                let block = self.block(Content::Verbatim(code));
                self.parts.push(LessonPart::Fenced(words, block, self.range.clone()));
            }
            None => self.add(Content::Verbatim(code)),
        }
    }

    fn end_paragraph(&mut self) {
        let text = self.inline.take();
        if text.0.iter().all(|piece| piece.text.trim().is_empty()) {
            return;
        }
        if self.is_quoted() && self.footnotes.open().is_none() {
            let block = self.block(Content::Paragraph(text));
            return self.parts.push(LessonPart::Quote(block, self.start));
        }
        self.add(Content::Paragraph(text));
    }

    fn add(&mut self, mut content: Content) {
        match (self.lead.take(), &mut content) {
            (Some(lead), Content::Paragraph(text)) => drop(text.0.splice(..0, lead.0)),
            (Some(lead), _) => self.add(Content::Paragraph(lead)),
            (None, _) => {}
        }
        let block = self.block(content);
        match self.footnotes.open() {
            Some(blocks) => blocks.push(block),
            None => self.parts.push(LessonPart::Prose(block)),
        }
    }

    fn block(&mut self, content: Content) -> Block {
        Block {
            indent: self.lists.iter().map(|list| list.marker_width).sum(),
            marker: std::mem::take(&mut self.marker),
            folds: self.depth(),
            is_alert: self.is_in_alert(),
            content,
        }
    }
}
