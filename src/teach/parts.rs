//! Markdown, as the few kinds of part that a lesson is made of.

use std::ops::Range;

use pulldown_cmark::{Alignment, CodeBlockKind, Event, Options, Parser, Tag, TagEnd};
use unicode_width::UnicodeWidthStr;

use super::html;
use super::notes::starts_note;
use super::prose::{Block, Content, Table};
use crate::present::{Text, Tone};

pub enum Part {
    Heading(String),
    Prose(Block),
    /// A quoted paragraph, which may be a note, and where it starts.
    Quote(Block, usize),
    /// The words after the fence, the code, and the whole block with its fences.
    Fenced(String, Block, Range<usize>),
}

pub fn read_parts(text: &str) -> Vec<Part> {
    let start = front_matter_length(text);
    let mut reader = Reader { source: text, ..Reader::default() };
    for (event, range) in Parser::new_ext(&text[start..], Options::ENABLE_TABLES).into_offset_iter()
    {
        reader.take(event, start + range.start..start + range.end);
    }
    reader.parts
}

/// Only at the very start do `---` and `+++` enclose settings. Later they are rules between slides.
fn front_matter_length(text: &str) -> usize {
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
struct Reader<'s> {
    source: &'s str,
    parts: Vec<Part>,
    /// The paragraph, heading or cell so far, and where it starts.
    text: Text,
    start: usize,
    stresses: usize,
    quotes: usize,
    lists: Vec<List>,
    /// The marker of an item that has no text yet.
    marker: String,
    /// The addresses of the open links, each with the number of pieces before its text.
    links: Vec<(String, usize)>,
    table: Option<Table>,
    /// The code so far, and the words after its fence if it has one.
    code: Option<(String, Option<String>)>,
    html: String,
    is_in_html: bool,
}

struct List {
    next_number: Option<u64>,
    marker_width: usize,
}

impl Reader<'_> {
    fn take(&mut self, event: Event, range: Range<usize>) {
        if self.text.is_empty() {
            self.start = range.start;
        }
        match event {
            Event::Start(tag) => self.open(tag),
            Event::End(tag) => self.close(tag, range),
            Event::Text(text) => self.write(&text),
            Event::Code(code) => self.text.push(Text::code(&code)),
            Event::Html(html) => self.html += &html,
            Event::InlineHtml(html) => match html::inline(&html) {
                // Tags that would end the paragraph mean nothing inside a line.
                Some(events) => events
                    .into_iter()
                    .filter(|event| *event != Event::End(TagEnd::Paragraph))
                    .for_each(|event| self.take(event, range.clone())),
                None => self.write(&html),
            },
            // In a quote, a line that starts like a note is a note of its own.
            Event::SoftBreak if self.is_quoted() && starts_note(&self.source[range.end..]) => {
                self.end_paragraph()
            }
            Event::SoftBreak => self.write(" "),
            Event::HardBreak => self.text.push("\n"),
            _ => {}
        }
    }

    fn is_quoted(&self) -> bool {
        self.quotes > 0 && !self.is_in_html
    }

    fn write(&mut self, text: &str) {
        if let Some((code, _)) = &mut self.code {
            return code.push_str(text);
        }
        // A comment or a tag that is left out may have had a blank on each side.
        let follows_blank = self.text.0.last().is_none_or(|last| last.text.ends_with([' ', '\n']));
        let text = if follows_blank { text.trim_start_matches(' ') } else { text };
        self.text.push(Text::new(text, if self.stresses > 0 { Tone::Strong } else { Tone::Plain }));
    }

    fn open(&mut self, tag: Tag) {
        match tag {
            Tag::Strong | Tag::Emphasis => self.stresses += 1,
            Tag::Link { dest_url, .. } => {
                self.links.push((dest_url.into_string(), self.text.0.len()))
            }
            Tag::Image { dest_url, .. } => {
                self.write("Picture: ");
                self.links.push((dest_url.into_string(), self.text.0.len()));
            }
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

    fn open_block(&mut self, tag: Tag) {
        match tag {
            Tag::BlockQuote(_) => self.quotes += 1,
            Tag::List(next_number) => self.lists.push(List { next_number, marker_width: 0 }),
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

    fn close(&mut self, tag: TagEnd, range: Range<usize>) {
        match tag {
            TagEnd::Strong | TagEnd::Emphasis => self.stresses = self.stresses.saturating_sub(1),
            TagEnd::Link | TagEnd::Image => self.end_link(),
            TagEnd::Heading(_) => {
                let title: String =
                    self.take_text().0.into_iter().map(|piece| piece.text).collect();
                self.parts.push(Part::Heading(title.replace('\n', " ").trim_end().to_owned()));
            }
            TagEnd::Paragraph | TagEnd::Item => self.end_paragraph(),
            TagEnd::BlockQuote(_) => self.quotes -= 1,
            TagEnd::List(_) => {
                self.end_paragraph();
                self.lists.pop();
            }
            TagEnd::TableCell => {
                let cell = self.take_text();
                self.table
                    .iter_mut()
                    .filter_map(|table| table.rows.last_mut())
                    .for_each(|row| row.push(cell.clone()));
            }
            TagEnd::Table => {
                let table = self.table.take().unwrap_or_default();
                let block = self.block(Content::Table(table));
                self.parts.push(Part::Prose(block));
            }
            TagEnd::CodeBlock => {
                let Some((code, words)) = self.code.take() else { return };
                let block = self.block(Content::Verbatim(code));
                self.parts.push(match words {
                    Some(words) => Part::Fenced(words, block, range),
                    None => Part::Prose(block),
                });
            }
            TagEnd::HtmlBlock => {
                let lists = self.lists.len();
                self.is_in_html = true;
                html::events(&std::mem::take(&mut self.html))
                    .into_iter()
                    .for_each(|event| self.take(event, range.clone()));
                self.end_paragraph();
                self.lists.truncate(lists);
                self.is_in_html = false;
            }
            _ => {}
        }
    }

    /// Nobody can click on a projector or a handout, so the address is written out.
    fn end_link(&mut self) {
        let Some((address, first)) = self.links.pop() else { return };
        let label: String = self.text.0.iter().skip(first).map(|piece| &*piece.text).collect();
        if !address.is_empty()
            && !address.starts_with('#')
            && address.trim_start_matches("mailto:") != label
        {
            self.write(&format!(" ({address})"));
        }
    }

    /// Whatever a tag has left open ends with the text.
    fn take_text(&mut self) -> Text {
        self.stresses = 0;
        self.links.clear();
        std::mem::take(&mut self.text)
    }

    fn end_paragraph(&mut self) {
        let text = self.take_text();
        if text.0.iter().any(|piece| !piece.text.trim().is_empty()) {
            let block = self.block(Content::Paragraph(text));
            self.parts.push(if self.is_quoted() {
                Part::Quote(block, self.start)
            } else {
                Part::Prose(block)
            });
        }
    }

    fn block(&mut self, content: Content) -> Block {
        let indent = self.lists.iter().map(|list| list.marker_width).sum();
        Block { indent, marker: std::mem::take(&mut self.marker), content }
    }
}
