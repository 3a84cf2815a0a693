//! An instructor's Markdown as LaTeX.

use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd};

use crate::export::latex::text as typewritten;
use crate::present::Text;

const OPTIONS: Options =
    Options::ENABLE_TABLES.union(Options::ENABLE_MATH).union(Options::ENABLE_SMART_PUNCTUATION);
/// LaTeX nests no more lists of one kind than this.
const DEEPEST: usize = 4;

pub fn as_latex(markdown: &str) -> String {
    let mut latex = String::new();
    // What ends each element that is open.
    let mut ends = Vec::<String>::new();
    let mut events = Parser::new_ext(markdown, OPTIONS).peekable();
    while let Some(event) = events.next() {
        match event {
            Event::Start(Tag::CodeBlock(_)) => {
                let lines = events.by_ref().map_while(|event| match event {
                    Event::Text(text) => Some(text.into_string()),
                    _ => None,
                });
                latex += &displayed(&lines.collect::<String>());
            }
            Event::Start(tag) => {
                let depth = ends.iter().filter(|end| end.starts_with("\\end")).count();
                let (start, end) = around(&tag, depth);
                latex += &start;
                ends.push(end);
            }
            Event::End(tag) => {
                latex += &ends.pop().unwrap_or_default();
                let has_neighbour = matches!(events.peek(), Some(Event::Start(Tag::TableCell)));
                latex += if tag == TagEnd::TableCell && has_neighbour { " & " } else { "" };
            }
            Event::Text(text) => latex += &escaped(&text),
            Event::Code(code) => latex += &typewritten(&code),
            Event::InlineMath(math) => latex += &format!("${}$", in_math(&math)),
            Event::DisplayMath(math) => latex += &format!("\\[{}\\]", in_math(&math)),
            Event::SoftBreak => latex += "\n",
            Event::HardBreak => latex += "\\newline\n",
            Event::Rule => latex += "\\par\\medskip\\hrule\\medskip\n",
            Event::Html(html) | Event::InlineHtml(html) => latex += &escaped(&without_tags(&html)),
            Event::FootnoteReference(_) | Event::TaskListMarker(_) => {}
        }
    }
    latex
}

fn around(tag: &Tag, depth: usize) -> (String, String) {
    let pair = |start: &str, end: &str| (start.to_owned(), end.to_owned());
    match tag {
        Tag::Heading { level: HeadingLevel::H1, .. } => pair("\\section*{", "}\n"),
        Tag::Heading { level: HeadingLevel::H2, .. } => pair("\\subsection*{", "}\n"),
        Tag::Heading { .. } => pair("\\subsubsection*{", "}\n"),
        Tag::Paragraph | Tag::HtmlBlock => pair("", "\n\n"),
        Tag::Emphasis => pair("\\emph{", "}"),
        Tag::Strong => pair("\\textbf{", "}"),
        Tag::List(_) | Tag::BlockQuote(_) if depth >= DEEPEST => pair("", ""),
        Tag::BlockQuote(_) => pair("\\begin{quote}\n", "\\end{quote}\n"),
        Tag::List(None) => pair("\\begin{itemize}\n", "\\end{itemize}\n"),
        Tag::List(Some(first)) => {
            let counter = format!("\\setcounter{{enumi}}{{{}}}", first.saturating_sub(1));
            let counter = if depth == 0 { &counter } else { "" };
            pair(&format!("\\begin{{enumerate}}{counter}\n"), "\\end{enumerate}\n")
        }
        Tag::Item => pair("\\item{} ", "\n"),
        Tag::Table(columns) => pair(
            &format!("\\begin{{tabular}}{{{}}}\n", "l".repeat(columns.len())),
            "\\end{tabular}\n\n",
        ),
        Tag::TableHead => pair("", "\\\\\\hline\n"),
        Tag::TableRow => pair("{}", "\\\\\n"),
        Tag::Link { dest_url, .. } => pair("", &format!(" ({})", typewritten(dest_url))),
        Tag::Image { .. } => pair("[", "]"),
        _ => pair("", ""),
    }
}

/// Code on lines of its own, which stay with the line before them.
pub fn displayed(code: &str) -> String {
    let line = |line: &str| format!("\\mbox{{}}{}", typewritten(&line.replace('\t', "    ")));
    let lines: Vec<_> = code.trim_end().lines().map(line).collect();
    format!("\\par\\nopagebreak{{\\leftskip=2em {}\\par}}\n", lines.join("\\\\\n"))
}

fn escaped(prose: &str) -> String {
    let escape = |c: char| match c {
        '&' | '%' | '$' | '#' | '{' | '}' => format!("\\{c}"),
        '<' | '>' | '|' => format!("${c}$"),
        '‘' => "`".into(),
        '’' => "'".into(),
        '“' => "``".into(),
        '”' => "''".into(),
        '–' => "--".into(),
        '—' => "---".into(),
        '\u{a0}' => "~".into(),
        'ą' | 'ę' | 'đ' | 'ħ' | 'ŋ' | 'þ' | 'ð' | 'Ą' | 'Ę' | 'Đ' | 'Þ' | 'Ð' => {
            typewritten(&c.to_string())
        }
        _ if c.is_alphabetic() && ('À'..='ž').contains(&c) && !"ĦĸĿŀŉŊŦŧĮįŲų".contains(c) => {
            c.into()
        }
        _ if c == '\n' || c.is_ascii() && !c.is_control() && !"\\^_~`\"".contains(c) => c.into(),
        _ => typewritten(&c.to_string()),
    };
    prose.chars().map(escape).collect()
}

/// A formula is TeX already, but pdflatex reads no Greek letters and no arrows.
fn in_math(math: &str) -> String {
    let set = |c: char| match c.is_ascii() {
        true => c.to_string(),
        false => format!("\\mbox{{{}}}", typewritten(&c.to_string())),
    };
    math.chars().map(set).collect()
}

fn without_tags(html: &str) -> String {
    let texts = html.split('<').map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text));
    texts.collect::<Vec<_>>().join(" ")
}

pub fn pictures(markdown: &str) -> Vec<Text> {
    let address = |event| match event {
        Event::Start(Tag::Image { dest_url, .. }) => Some(Text::code(&dest_url)),
        _ => None,
    };
    Parser::new_ext(markdown, OPTIONS).filter_map(address).collect()
}
