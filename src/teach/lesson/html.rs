//! HTML inside Markdown, as the Markdown events that say the same.

use html5gum::{Token, Tokenizer};
use pulldown_cmark::{CodeBlockKind, Event, LinkType, Options, Parser, Tag, TagEnd};

/// These are tags only in pairs, since `a<b and c>d` is prose.
const PAIRED: &str = "\
    a abbr b big cite code del em font i ins kbd mark q s samp small span strike strong sub sup \
    tt u var";
const BLOCKS: &str = "\
    blockquote caption center dd details div dl dt figcaption figure h1 h2 h3 h4 h5 h6 hr p \
    section summary table tr";
const OTHERS: &str = "br img li ol picture pre script source style tbody td tfoot th thead ul";
/// What only a browser could show.
const MEDIA: &str = "audio canvas embed form iframe math object script style svg video";

/// What a piece of HTML says.
pub enum Said {
    Event(Event<'static>),
    /// `<details>`, which is closed unless it says otherwise.
    Fold {
        is_closed: bool,
    },
    EndOfSummary,
    EndOfFold,
    /// An element of this name, which is not shown as a browser would show it.
    Unshown(String),
}

/// Tells tags from text in angle brackets, such as `<name>`.
#[derive(Default)]
pub struct Tags {
    /// The paired ones that are open.
    open: Vec<String>,
}

impl Tags {
    /// Whether `text` starts with a tag. What follows tells whether it is ever closed.
    pub fn starts(&mut self, text: &str) -> bool {
        const REACH: usize = 2_000;
        let text = text[..text.floor_char_boundary(REACH)].to_lowercase();
        let name = name_of(&text);
        if !is_among(PAIRED, name) {
            return text.starts_with("<!") || is_among(BLOCKS, name) || is_among(OTHERS, name);
        }
        if text.starts_with("</") {
            let opening = self.open.iter().rposition(|open| open == name);
            return opening.map(|index| self.open.remove(index)).is_some();
        }
        let attributes = text[1 + name.len()..].split('>').next().unwrap_or_default();
        let is_tag = attributes.contains('=')
            || attributes.trim().is_empty() && name != "a" && text.contains(&format!("</{name}>"));
        self.open.extend(is_tag.then(|| name.to_owned()));
        is_tag
    }

    /// Comments, scripts and styles give no events.
    pub fn read_block(&mut self, html: &str) -> Vec<Said> {
        let mut said: Vec<_> =
            html.match_indices('<').filter_map(|(at, _)| unshown(&html[at..])).collect();
        let mut escaped = String::new();
        for (at, c) in html.char_indices() {
            match c == '<' && !self.starts(&html[at..]) {
                true => escaped += "&lt;",
                false => escaped.push(c),
            }
        }
        said.extend(read(&escaped));
        said
    }
}

fn name_of(tag: &str) -> &str {
    let rest = tag.trim_start_matches('<').trim_start_matches('/');
    let (name, after) =
        rest.split_at(rest.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(rest.len()));
    if after.starts_with(['>', '/', ' ', '\n', '\t']) { name } else { "" }
}

/// The element that `text` starts with, if only a browser could show it.
pub fn unshown(text: &str) -> Option<Said> {
    let name = name_of(&text[..text.floor_char_boundary(12)]).to_lowercase();
    (is_among(MEDIA, &name) && !text.starts_with("</")).then_some(Said::Unshown(name))
}

pub fn read(html: &str) -> Vec<Said> {
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let mut said = Vec::new();
    let mut enclosing = None;
    for Ok(token) in Tokenizer::new(html) {
        match token {
            Token::StartTag(tag) => {
                let name = text(&tag.name);
                let attribute = |name: &str| tag.attributes.get(name.as_bytes()).map(|it| text(it));
                match &*name {
                    "details" => said.push(Said::Fold { is_closed: attribute("open").is_none() }),
                    _ => said.extend(start(&name, attribute).into_iter().map(Said::Event)),
                }
                enclosing =
                    enclosing.or(matches!(&*name, "script" | "style" | "pre").then_some(name));
            }
            Token::EndTag(tag) => {
                let name = text(&tag.name);
                match &*name {
                    "details" => said.push(Said::EndOfFold),
                    "summary" => said.push(Said::EndOfSummary),
                    _ => said.extend(end(&name).map(Said::Event)),
                }
                enclosing.take_if(|enclosing| *enclosing == name);
            }
            Token::String(content) => match enclosing.as_deref() {
                None => said.extend(words(&text(&content)).into_iter().map(Said::Event)),
                Some("pre") => said.push(Said::Event(Event::Text(text(&content).into()))),
                Some(_) => {}
            },
            _ => {}
        }
    }
    said.extend(enclosing.and_then(|name| end(&name)).map(Said::Event));
    said
}

fn start(name: &str, attribute: impl Fn(&str) -> Option<String>) -> Vec<Event<'static>> {
    let attribute = |name| attribute(name).unwrap_or_default().into();
    let link_type = LinkType::Inline;
    let title = "".into();
    let id = "".into();
    match name {
        "a" => vec![Event::Start(Tag::Link { link_type, dest_url: attribute("href"), title, id })],
        "img" => vec![
            Event::Start(Tag::Image { link_type, dest_url: attribute("src"), title, id }),
            Event::Text(attribute("alt")),
            Event::End(TagEnd::Image),
        ],
        "b" | "strong" | "em" | "i" | "kbd" => vec![Event::Start(Tag::Strong)],
        "del" | "s" | "strike" => vec![Event::Start(Tag::Strikethrough)],
        "sup" => vec![Event::Text("^".into())],
        "sub" => vec![Event::Text("_".into())],
        "br" => vec![Event::HardBreak],
        "pre" => vec![Event::Start(Tag::CodeBlock(CodeBlockKind::Indented))],
        "ul" => vec![Event::Start(Tag::List(None))],
        "ol" => vec![Event::Start(Tag::List(Some(1)))],
        "li" => vec![Event::Start(Tag::Item)],
        "td" | "th" => vec![Event::Text(" │ ".into())],
        _ => end(name).into_iter().collect(),
    }
}

fn end(name: &str) -> Option<Event<'static>> {
    Some(Event::End(match name {
        "a" => TagEnd::Link,
        "b" | "strong" | "em" | "i" | "kbd" => TagEnd::Strong,
        "del" | "s" | "strike" => TagEnd::Strikethrough,
        "pre" => TagEnd::CodeBlock,
        "ul" | "ol" => TagEnd::List(name == "ol"),
        _ if name == "li" || is_among(BLOCKS, name) => TagEnd::Paragraph,
        _ => return None,
    }))
}

/// HTML takes any run of blanks for one. People write Markdown's stress, code and formulas in it too.
fn words(text: &str) -> Vec<Event<'static>> {
    let line = text.split_whitespace().collect::<Vec<_>>().join(" ");
    // After a letter, nothing starts a block of Markdown.
    let marked = format!("x {}", line.replace('&', "&amp;").replace('<', "&lt;"));
    let is_inline = |event: &Event| {
        !matches!(event, Event::Start(Tag::Paragraph) | Event::End(TagEnd::Paragraph))
    };
    let parser = Parser::new_ext(&marked, Options::ENABLE_MATH | Options::ENABLE_STRIKETHROUGH);
    let mut events: Vec<_> = parser.filter(is_inline).map(Event::into_static).collect();
    for (index, event) in events.iter_mut().enumerate() {
        match event {
            Event::Text(first) if index == 0 => *first = first[1..].trim_start().to_owned().into(),
            Event::Code(code) | Event::InlineMath(code) | Event::DisplayMath(code) => {
                *code = code.replace("&lt;", "<").replace("&amp;", "&").into()
            }
            _ => {}
        }
    }
    let blank = |is_there: bool| is_there.then_some(Event::SoftBreak);
    let before = blank(text.starts_with(char::is_whitespace));
    let after = blank(text.ends_with(char::is_whitespace));
    before.into_iter().chain(events).chain(after).collect()
}

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}
