//! A lesson's prose as HTML.

use super::markup::{Fragments, escaped, inline};
use crate::present::{Text, without_tabs};
use crate::teach::{Block, Content, Table};

pub fn article(blocks: &[Block]) -> Fragments {
    [vec!["<article>".into()], self::blocks(blocks), vec!["</article>".into()]].concat()
}

pub fn blocks(blocks: &[Block]) -> Fragments {
    let mut html = Fragments::new();
    let mut folds = 0;
    for own in blocks {
        html.push("</details>".repeat(folds - own.folds.min(folds)));
        // A fold that has a program in it has begun on another page.
        html.push("<details><summary>More</summary>".repeat(own.folds.saturating_sub(folds)));
        folds = own.folds + usize::from(matches!(own.content, Content::Fold(_)));
        html.push(block(own));
    }
    html.push("</details>".repeat(folds));
    html
}

fn block(block: &Block) -> String {
    let content = match &block.content {
        Content::Paragraph(text) => format!("<p>{}</p>", inline(text)),
        Content::Verbatim(code) => {
            let lines = code.trim_end().lines().map(|line| escaped(&without_tabs(line)));
            format!("<pre>{}</pre>", lines.collect::<Vec<_>>().join("\n"))
        }
        Content::Table(own) => table(own),
        Content::Formula(formula) => format!("<div class=formula>{}</div>", formula.mathml),
        Content::Fold(summary) => {
            return format!("<details><summary>{}</summary>", inline(summary));
        }
    };
    let content = match block.indent {
        0 => content,
        indent => format!(
            "<div class=item><span style=min-width:{indent}ch>{}</span>{content}</div>",
            escaped(&block.marker)
        ),
    };
    if block.is_alert { format!("<div class=alert>{content}</div>") } else { content }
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
    let rows: String = table.rows.iter().enumerate().map(row).collect();
    format!("<div class=table><table>{rows}</table></div>")
}
