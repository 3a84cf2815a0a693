//! The header and the footer.

use ratatui::layout::{Margin, Rect};
use ratatui::widgets::{Clear, Widget};

use super::canvas::{Canvas, indented};
use super::scene::{Footer, Scene};
use crate::present::{Text, Tone, say, titled, what_if};
use crate::tui::text_box::LineNumbers;

/// Below this width the header leaves out what it can.
const NARROW: u16 = 66;

pub fn header(canvas: &mut Canvas, area: Rect, scene: &Scene) {
    let model = canvas.model;
    let area = area.inner(Margin::new(1, 0));
    let name = match &scene.heading {
        Some(heading) => heading.clone(),
        None if model.session.is_none() => "hmstep".to_owned(),
        None => model.document().name().to_owned(),
    };
    let mut details = Vec::<Text>::new();
    let mut right = Text::default();
    if let Some(session) = &model.session {
        details.extend(model.is_modified().then(|| "edited".into()));
        let is_narrow = area.width < NARROW;
        let algorithm = session.trace().algorithm;
        let change = what_if(algorithm).map(|change| Text::new(change, Tone::Bad));
        // The change must stay in sight.
        let is_narrow = is_narrow || change.is_some() && scene.heading.is_some();
        details.extend((!is_narrow).then(|| session.program.language().name.into()));
        details.push(match model.is_racing() {
            true => "race".into(),
            false if is_narrow => algorithm.name.into(),
            false => titled(algorithm).into(),
        });
        details.extend(change);
        details.extend(scene.details.iter().cloned());
        right = say!(
            "{}step {}/{}",
            if model.is_playing { "▶ " } else { "" },
            session.position(),
            session.length()
        );
    }
    let details = Text::join(details, " · ");
    // A long path loses its start, so that the file's name and the rest stay in sight.
    let room = usize::from(area.width)
        .saturating_sub(canvas.width(&details) + canvas.width(&right) + 5)
        .max(8);
    let excess = name.chars().count().saturating_sub(room);
    let name = match (excess, &scene.heading) {
        (0, _) => name,
        (_, Some(_)) => name.chars().take(room - 1).chain(['…']).collect(),
        (_, None) => ['…'].into_iter().chain(name.chars().skip(excess + 1)).collect(),
    };
    canvas.put(area, 0, &Text::join([Text::new(name, Tone::Strong), details], " · "));
    canvas.put_right(area, 0, &say!(" {}", right).toned(Tone::Strong));
}

pub fn footer(canvas: &mut Canvas, area: Rect, footer: &Footer, hints: &[&str]) {
    let model = canvas.model;
    let inner = area.inner(Margin::new(1, 0));
    let lead = match (footer, &model.notice, model.count) {
        (Footer::Field { prompt, field, above }, ..) => {
            put_above(canvas, area, above);
            canvas.put(inner, 0, &Text::new(*prompt, Tone::Strong));
            return field.draw(canvas, indented(inner, prompt.len()), LineNumbers::Hidden);
        }
        (Footer::Question(question), ..) => question,
        (_, Some(notice), _) => return canvas.put(inner, 0, &notice.clone().toned(Tone::Strong)),
        (_, _, Some(count)) => {
            return canvas.put(inner, 0, &say!("{}, then G to go to that step", count));
        }
        (Footer::Lead(lead), ..) => lead,
        (Footer::Keys, ..) => "",
    };
    let hints = hints.iter().filter(|&&hint| hint != lead).filter_map(|hint| hint.split_once(' '));
    let hints = hints.map(|(keys, what)| {
        say!("{} {}", Text::new(keys, Tone::Strong), Text::new(what, Tone::Faint))
    });
    let mut hints: Vec<_> = [Text::new(lead, Tone::Strong)].into_iter().chain(hints).collect();
    // The last two, help and quit, are kept whatever else has to go.
    while hints.len() > 4 && canvas.width(&Text::join(hints.clone(), "  ")) > inner.width.into() {
        hints.remove(hints.len() - 3);
    }
    if canvas.width(&Text::join(hints.clone(), "  ")) > inner.width.into() {
        put_above(canvas, area, &hints.remove(0));
    }
    canvas.put(inner, 0, &Text::join(hints, "  "));
}

/// Draws over the rows above the footer.
fn put_above(canvas: &mut Canvas, footer: Rect, text: &Text) {
    let margin = Margin::new(1, 0);
    let lines = canvas.room(footer.inner(margin)).paragraphs(std::slice::from_ref(text));
    let height = (lines.len() as u16).min(footer.y);
    let above = Rect { y: footer.y - height, height, ..footer };
    Clear.render(above, canvas.buffer);
    canvas.put_lines(above.inner(margin), &lines);
}
