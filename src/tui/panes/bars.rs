//! The header, the timeline and the footer.

use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::widgets::Widget;

use crate::infer::Algorithm;
use crate::present::{Text, Tone, say};
use crate::tui::app::{App, Intent, Overlay};
use crate::tui::canvas::{Canvas, Target, indented};
use crate::tui::keys::{Action, BINDINGS, Context};
use crate::tui::session::Session;

pub fn header(canvas: &mut Canvas, area: Rect) {
    let (app, area) = (canvas.app, area.inner(Margin::new(1, 0)));
    let name = match &app.teaching {
        Some(teaching) => teaching.heading(),
        None if app.session.is_none() => "hmstep".to_owned(),
        None => app.document().name().to_owned(),
    };
    let (mut details, mut right) = (Vec::<Text>::new(), Text::default());
    if let Some(session) = &app.session {
        details.extend(app.is_modified().then(|| "edited".into()));
        details.push(session.program.language().name.into());
        details.push(
            if session.is_racing { "race".to_owned() } else { format!("Algorithm {}", session.algorithm) }.into(),
        );
        details.extend(app.prediction.as_ref().map(|prediction| prediction.score().into()));
        right = say!("{}step {}/{}", if app.is_playing { "▶ " } else { "" }, session.position(), session.length());
    }
    let details = Text::join(details, " · ");
    // A long path loses its start, so that the file's name and the rest stay in sight.
    let room = usize::from(area.width).saturating_sub(canvas.width(&details) + canvas.width(&right) + 5).max(8);
    let excess = name.chars().count().saturating_sub(room);
    let name = match (excess, &app.teaching) {
        (0, _) => name,
        (_, Some(_)) => name.chars().take(room - 1).chain(['…']).collect(),
        (_, None) => ['…'].into_iter().chain(name.chars().skip(excess + 1)).collect(),
    };
    canvas.put(area, 0, &Text::join([Text::new(name, Tone::Strong), details], " · "));
    canvas.put_right(area, 0, &say!(" {}", right).toned(Tone::Strong));
}

pub fn timeline(canvas: &mut Canvas, area: Rect, session: &Session) {
    let area = area.inner(Margin::new(1, 0));
    let last = usize::from(area.width) - 1;
    let cell = |position: usize| {
        if session.length() == 1 { position * last } else { position.saturating_sub(1) * last / (session.length() - 1) }
    };
    let here = cell(session.position());
    canvas.put(area, 0, &say!("{}{}", "━".repeat(here), Text::new("─".repeat(last + 1 - here), Tone::Faint)));
    let end = if session.moment().run.failure().is_some() {
        Text::new("✗", Tone::Bad)
    } else {
        Text::new("✓", Tone::Good)
    };
    let stop =
        session.is_racing.then(|| session.race().last_tick(Algorithm::M)).filter(|&stop| stop < session.length());
    let marks = [
        stop.map(|stop| (cell(stop), Text::new("M", Tone::Bad))),
        Some((here, Text::new("●", Tone::Strong))),
        // Whether the run fails is one of the things to predict.
        (canvas.app.prediction.is_none() || session.is_at_end()).then_some((last, end)),
    ];
    for (at, mark) in marks.into_iter().flatten() {
        // The line under it may be faint.
        canvas.buffer.set_style(Rect { width: 1, ..indented(area, at) }, Style::reset());
        canvas.put(indented(area, at), 0, &mark);
    }
    canvas.targets.push((area, Target::Timeline));
}

pub fn footer(canvas: &mut Canvas, area: Rect) {
    let (app, area) = (canvas.app, area.inner(Margin::new(1, 0)));
    let lead: Text = match (&app.overlay, &app.notice, app.count) {
        (Some(Overlay::SaveAs(name, reason)), ..) => {
            if let Some(reason) = reason {
                let lines = canvas.wrap(
                    &say!("Not saved: {}. Give another name, or press Esc.", reason.as_str()).toned(Tone::Bad),
                    area.width,
                );
                let above = Rect::new(
                    0,
                    area.y.saturating_sub(lines.len() as u16),
                    canvas.buffer.area.width,
                    lines.len() as u16,
                );
                ratatui::widgets::Clear.render(above, canvas.buffer);
                canvas.put_lines(above.inner(Margin::new(1, 0)), &lines);
            }
            canvas.put(area, 0, &Text::new("Save as: ", Tone::Strong));
            return name.render(indented(area, 9), canvas.buffer);
        }
        (Some(Overlay::Confirm(Intent::Quit)), ..) => "There are unsaved edits. Quit anyway?".into(),
        (Some(Overlay::Confirm(Intent::Open(_))), ..) => "There are unsaved edits. Open it anyway?".into(),
        (Some(Overlay::Confirm(Intent::ReturnToLesson)), ..) => "There are unsaved edits. Leave them?".into(),
        (_, Some(notice), _) => return canvas.put(area, 0, &notice.clone().toned(Tone::Strong)),
        (_, _, Some(count)) => return canvas.put(area, 0, &say!("{}, then G to go to that step", count)),
        _ if app.context() == Context::Run && app.teaching.is_some() => "Space go on".into(),
        _ if app.context() == Context::Run && app.behind.is_some() && !is_worth_offering(app, Action::Back) => {
            "Esc back to the lesson".into()
        }
        _ => Text::default(),
    };
    let offered = BINDINGS.iter().filter(|binding| binding.context == app.context() && !binding.footer.is_empty());
    let hint = |footer: &str| {
        footer
            .split_once(' ')
            .map(|(keys, what)| say!("{} {}", Text::new(keys, Tone::Strong), Text::new(what, Tone::Faint)))
    };
    let hints = offered
        .filter(|binding| binding.action().is_none_or(|action| is_worth_offering(app, action)))
        .filter_map(|binding| hint(binding.footer));
    let mut hints: Vec<_> = [lead.toned(Tone::Strong)].into_iter().chain(hints).collect();
    // The last two, help and quit, are kept whatever else has to go.
    while hints.len() > 4 && canvas.width(&Text::join(hints.clone(), "  ")) > area.width.into() {
        hints.remove(hints.len() - 3);
    }
    canvas.put(area, 0, &Text::join(hints, "  "));
}

fn is_worth_offering(app: &App, action: Action) -> bool {
    let (view, moment) = (&app.view, app.moment());
    let has_failed = moment.is_some_and(|moment| moment.failure().is_some());
    match (app.context(), action) {
        (Context::Menu, Action::Enter) => !matches!(app.overlay, Some(Overlay::Help { .. })),
        (Context::Menu, Action::Back) => {
            app.session.is_some() || app.teaching.is_some() || matches!(app.overlay, Some(Overlay::Help { .. }))
        }
        (Context::Run, Action::Step(_) | Action::Help | Action::Quit) => true,
        (Context::Run, _) if moment.is_none() => false,
        (Context::Run, Action::Back) => {
            view.unifying.is_some()
                || view.left_list.is_some()
                || view.focus.is_some()
                || view.shows_derivation
                || app.prediction.is_some()
                || app.is_racing()
        }
        (Context::Run, _) if view.unifying.is_some() => false,
        (Context::Run, Action::Unify) => {
            !app.is_racing() && moment.is_some_and(|moment| moment.event.equation.is_some())
        }
        (Context::Run, _) if app.prediction.is_some() => false,
        (Context::Run, Action::Over(_)) => !has_failed,
        (Context::Run, Action::Enter) => app.subject().is_some(),
        (Context::Run, Action::Why) => has_failed || app.subject().is_some(),
        (Context::Run, Action::Explain) => has_failed,
        (Context::Run, Action::Race | Action::Algorithm | Action::Derivation) => {
            !app.is_racing() && !view.shows_derivation
        }
        (Context::Run, Action::InstGen) => view.shows_derivation,
        _ => true,
    }
}
