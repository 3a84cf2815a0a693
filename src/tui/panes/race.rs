//! W and M side by side, and the finish.

use ratatui::layout::Rect;

use super::{ast, constraint, substitution};
use crate::infer::Algorithm;
use crate::present::{Text, Tone, race, say};
use crate::tui::canvas::{Canvas, split_bottom, split_left, split_top};
use crate::tui::session::Session;
use crate::tui::view::Caption;

pub fn lanes(canvas: &mut Canvas, area: Rect, session: &Session) {
    let (race, (left, right)) = (session.race(), split_left(area, area.width / 2 + 1));
    // Two rows go to the edges between a lane's three panes.
    let rows = area.height.saturating_sub(4);
    let (rho_rows, binding_rows) = ((rows / 6).clamp(1, 4), (rows * 3 / 10).max(1));
    for (algorithm, area) in [(Algorithm::W, left), (Algorithm::M, right)] {
        let lane = race.lane(algorithm, session.position());
        let (tree, lower) = split_bottom(area, rho_rows + binding_rows + 1);
        let (rho, bindings) = split_top(lower, rho_rows);
        let state = if lane.has_stopped {
            Text::new(format!(" ✗ {}", race.trace(algorithm).calls()), Tone::Bad)
        } else {
            Text::default()
        };
        ast::draw(canvas, tree, say!("{} · AST{}", algorithm.to_string(), state), session, &lane.moment);
        constraint::draw(canvas, rho, &lane.moment);
        substitution::draw(canvas, bindings, race.trace(algorithm), &lane.moment);
    }
}

pub fn caption(canvas: &Canvas, session: &Session, width: u16) -> Caption {
    let (race, tick, notation) = (session.race(), session.position(), canvas.app.notation());
    if !session.is_at_end() {
        let line = |algorithm| {
            let lane = race.lane(algorithm, tick);
            match lane.has_stopped && !lane.steps.is_empty() {
                true => say!("{} {}", Text::new("✗", Tone::Bad), canvas.app.writer(lane.moment).sentence()),
                false => race::lane(&race, algorithm, &lane, notation),
            }
        };
        return Caption {
            title: race::tick(&race, tick, notation),
            lines: canvas.paragraphs(&[Algorithm::W, Algorithm::M].map(line), width),
            least_rows: 3,
        };
    }
    let mut texts = vec![race::finish(&race, notation).toned(Tone::Strong)];
    match session.explanation(notation) {
        Some(explanation) => {
            texts.push(say!("M: {}", explanation.m.text.clone()));
            texts.push(say!("W: {}.", explanation.w.text.clone()));
            let origins = Text::join(explanation.origins.iter().map(|(_, origin)| origin.text.clone()), "; ");
            texts.extend((!origins.is_empty()).then(|| say!("Why: {}.", origins)));
        }
        None => {
            let writer = canvas.app.writer(session.moment());
            texts.push(if writer.moment.is_success() { writer.verdict() } else { writer.failure_in_full() });
        }
    }
    Caption { title: "Finish".into(), lines: canvas.paragraphs(&texts, width), least_rows: 3 }
}
