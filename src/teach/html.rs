//! HTML inside Markdown, as the Markdown events that say the same.

use html5gum::{Token, Tokenizer};
use pulldown_cmark::{CodeBlockKind, Event, LinkType, Parser, Tag, TagEnd};

const INLINE: &str = "\
    a abbr b big br cite code del em font i img ins kbd mark q s samp small span strong sub sup \
    tt u var";
const BLOCKS: &str = "\
    blockquote caption center dd details div dl dt figcaption figure h1 h2 h3 h4 h5 h6 p section \
    summary table tr";

/// Nothing, if it is no tag of HTML but text in angle brackets, such as `<name>`.
pub fn inline(html: &str) -> Option<Vec<Event<'static>>> {
    let name = html
        .trim_start_matches(['<', '/'])
        .split(|c: char| !c.is_alphanumeric())
        .next()
        .unwrap_or_default()
        .to_lowercase();
    (html.starts_with("<!--") || is_among(INLINE, &name) || is_among(BLOCKS, &name))
        .then(|| events(html))
}

/// Comments, scripts and styles give no events.
pub fn events(html: &str) -> Vec<Event<'static>> {
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let mut events = Vec::new();
    let mut enclosing = None;
    for Ok(token) in Tokenizer::new(html) {
        match token {
            Token::StartTag(tag) => {
                let name = text(&tag.name);
                let attribute = |name: &str| {
                    tag.attributes.get(name.as_bytes()).map_or(String::new(), |value| text(value))
                };
                events.extend(start(&name, attribute));
                enclosing =
                    enclosing.or(matches!(&*name, "script" | "style" | "pre").then_some(name));
            }
            Token::EndTag(tag) => {
                let name = text(&tag.name);
                events.extend(end(&name));
                enclosing.take_if(|enclosing| *enclosing == name);
            }
            Token::String(content) => match enclosing.as_deref() {
                None => events.extend(words(&text(&content))),
                Some("pre") => events.push(Event::Text(text(&content).into())),
                Some(_) => {}
            },
            _ => {}
        }
    }
    events.extend(enclosing.and_then(|name| end(&name)));
    events
}

fn start(name: &str, attribute: impl Fn(&str) -> String) -> Vec<Event<'static>> {
    let link_type = LinkType::Inline;
    let title = "".into();
    let id = "".into();
    match name {
        "a" => vec![Event::Start(Tag::Link {
            link_type,
            dest_url: attribute("href").into(),
            title,
            id,
        })],
        "img" => vec![
            Event::Start(Tag::Image { link_type, dest_url: attribute("src").into(), title, id }),
            Event::Text(attribute("alt").into()),
            Event::End(TagEnd::Image),
        ],
        "b" | "strong" | "em" | "i" | "kbd" => vec![Event::Start(Tag::Strong)],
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
        "pre" => TagEnd::CodeBlock,
        "ul" | "ol" => TagEnd::List(name == "ol"),
        _ if name == "li" || is_among(BLOCKS, name) => TagEnd::Paragraph,
        _ => return None,
    }))
}

/// HTML takes any run of blanks for one. People write Markdown's stress and code in it too.
fn words(text: &str) -> Vec<Event<'static>> {
    let line = text.split_whitespace().collect::<Vec<_>>().join(" ");
    // After a letter, nothing starts a block of Markdown.
    let marked = format!("x {}", line.replace('&', "&amp;").replace('<', "&lt;"));
    let is_inline = |event: &Event| {
        !matches!(event, Event::Start(Tag::Paragraph) | Event::End(TagEnd::Paragraph))
    };
    let mut events: Vec<_> =
        Parser::new(&marked).filter(is_inline).map(Event::into_static).collect();
    for (index, event) in events.iter_mut().enumerate() {
        match event {
            Event::Text(first) if index == 0 => *first = first[1..].trim_start().to_owned().into(),
            Event::Code(code) => *code = code.replace("&lt;", "<").replace("&amp;", "&").into(),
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
