//! The line that fires: as the paper has it, with this step's values, and in words.

use crate::present::{Text, Tone, Unifying, Writer, rule_name, rule_text, say};
use crate::trace::Moment;
use crate::tui::canvas::Canvas;
use crate::tui::view::Caption;

/// Large types are elided further until the text takes no more rows than this, or a quarter of the screen.
const MOST_ROWS: usize = 6;

pub fn caption(canvas: &Canvas, moment: &Moment, width: u16) -> Caption {
    let most_rows = MOST_ROWS.max(usize::from(canvas.buffer.area.height) / 4);
    let mut writer = canvas.app.writer(*moment);
    loop {
        let caption = worded(canvas, &writer, width);
        if caption.lines.len() <= most_rows || writer.budget <= 10 {
            return caption;
        }
        writer.budget /= 2;
    }
}

fn worded(canvas: &Canvas, writer: &Writer, width: u16) -> Caption {
    let (app, moment) = (canvas.app, &writer.moment);
    let (title, mut texts) = match &app.view.unifying {
        Some((moves, index)) => {
            let (step, words) =
                (&moves[*index], Unifying { types: moment.types(), print: &|ty, time| writer.ty_at(ty, time) });
            let title = say!("Inside U: {}, move {} of {}", Unifying::name(step), index + 1, moves.len());
            (title, vec![words.equation(step, step.time), words.sentence(step)])
        }
        None if moment.step == 0 => {
            let sentence =
                say!("{} is about to start on {}.", moment.algorithm().to_string(), writer.code(moment.node));
            ("Before the first step".into(), vec![sentence])
        }
        None => {
            let verdict = moment
                .is_success()
                .then(|| say!("{} {}", Text::new("✓", Tone::Good), writer.verdict()).toned(Tone::Strong));
            (
                say!("Rule {}", rule_name(moment)),
                vec![
                    Text::new(rule_text(moment), Tone::Faint),
                    writer.values(),
                    writer.sentence(),
                    verdict.unwrap_or_default(),
                ],
            )
        }
    };
    if let Some((var, (made, bound))) = app.view.watched.zip(app.watched_steps()) {
        let fate = bound.map_or("never bound".to_owned(), |step| format!("bound at step {step} (b)"));
        texts.push(say!("Watching {}: made at step {} (m), {}.", writer.var(var), made, fate));
    }
    Caption { title, lines: canvas.paragraphs(&texts, width), least_rows: 4 }
}
