//! The header and the footer.

use ratatui::layout::{Margin, Rect};
use ratatui::widgets::Widget;

use super::canvas::{Canvas, indented};
use super::scene::{Footer, Scene};
use crate::present::{Text, Tone, say};

pub fn header(canvas: &mut Canvas, area: Rect, scene: &Scene) {
    let desk = canvas.desk;
    let area = area.inner(Margin::new(1, 0));
    let name = match &scene.heading {
        Some(heading) => heading.clone(),
        None if desk.session.is_none() => "hmstep".to_owned(),
        None => desk.document().name().to_owned(),
    };
    let mut details = Vec::<Text>::new();
    let mut right = Text::default();
    if let Some(session) = &desk.session {
        details.extend(desk.is_modified().then(|| "edited".into()));
        details.push(session.program.language().name.into());
        details.push(if desk.is_racing() {
            "race".into()
        } else {
            say!("Algorithm {}", session.algorithm.name)
        });
        details.extend(scene.details.iter().cloned());
        right = say!(
            "{}step {}/{}",
            if desk.is_playing { "▶ " } else { "" },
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
    let desk = canvas.desk;
    let inner = area.inner(Margin::new(1, 0));
    let lead = match (footer, &desk.notice, desk.count) {
        (Footer::Field { prompt, field, above }, ..) => {
            let lines = canvas.room(inner).paragraphs(std::slice::from_ref(above));
            let height = (lines.len() as u16).min(area.y);
            let above = Rect { y: area.y - height, height, ..area };
            ratatui::widgets::Clear.render(above, canvas.buffer);
            canvas.put_lines(above.inner(Margin::new(1, 0)), &lines);
            canvas.put(inner, 0, &Text::new(*prompt, Tone::Strong));
            return field.render(indented(inner, prompt.len()), canvas.buffer);
        }
        (Footer::Question(question), ..) => question,
        (_, Some(notice), _) => return canvas.put(inner, 0, &notice.clone().toned(Tone::Strong)),
        (_, _, Some(count)) => {
            return canvas.put(inner, 0, &say!("{}, then G to go to that step", count));
        }
        (Footer::Lead(lead), ..) => lead,
        (Footer::Keys, ..) => "",
    };
    let hints = hints.iter().filter_map(|hint| hint.split_once(' '));
    let hints = hints.map(|(keys, what)| {
        say!("{} {}", Text::new(keys, Tone::Strong), Text::new(what, Tone::Faint))
    });
    let mut hints: Vec<_> = [Text::new(lead, Tone::Strong)].into_iter().chain(hints).collect();
    // The last two, help and quit, are kept whatever else has to go.
    while hints.len() > 4 && canvas.width(&Text::join(hints.clone(), "  ")) > inner.width.into() {
        hints.remove(hints.len() - 3);
    }
    canvas.put(inner, 0, &Text::join(hints, "  "));
}
