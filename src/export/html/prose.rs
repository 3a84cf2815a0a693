//! A lesson's prose as HTML.

use super::markup::{Fragments, escaped, inline};
use crate::present::{Text, without_tabs};
use crate::teach::{Block, Content, Table};

pub fn article(blocks: &[Block]) -> Fragments {
    let blocks = blocks.iter().map(block);
    ["<article>".into()].into_iter().chain(blocks).chain(["</article>".into()]).collect()
}

fn block(block: &Block) -> String {
    let content = match &block.content {
        Content::Paragraph(text) => format!("<p>{}</p>", inline(text)),
        Content::Verbatim(code) => {
            let lines = code.trim_end().lines().map(|line| escaped(&without_tabs(line)));
            format!("<pre>{}</pre>", lines.collect::<Vec<_>>().join("\n"))
        }
        Content::Table(own) => table(own),
    };
    match block.indent {
        0 => content,
        indent => format!(
            "<div class=item><span style=min-width:{indent}ch>{}</span>{content}</div>",
            escaped(&block.marker)
        ),
    }
}

fn table(table: &Table) -> String {
    let row = |(index, cells): (usize, &Vec<Text>)| {
        let tag = if index == 0 { "th" } else { "td" };
        let cell = |(text, &is_right): (&Text, &bool)| {
            let style = if is_right { " style=text-align:right" } else { "" };
            format!("<{tag}{style}>{}</{tag}>", inline(text))
        };
        format!(
            "<tr>{}</tr>",
            cells.iter().zip(&table.is_right_aligned).map(cell).collect::<String>()
        )
    };
    format!("<table>{}</table>", table.rows.iter().enumerate().map(row).collect::<String>())
}
