//! Two menus: the steps that answer "why?", and the explanation of an error.

use super::menu::{Choice, Menu, MenuItem, heading};
use crate::diagnose::{Chain, ChainLink, Standing};
use crate::infer::{M, W};
use crate::present::{
    ContextReason, Explanation, Finding, Suspicion, Text, Tone, Writer, rule_name, say,
};
use crate::source::Span;
use crate::tui::model::Model;
use crate::tui::selection::Subject;
use crate::tui::session::Bookmark;

/// The most steps of a chain that are listed.
const MOST_LINKS: usize = 300;

/// In a race it is for the lane that stops here, if one does. The race stays where it is.
pub fn why_menu(model: &mut Model) -> Option<Menu> {
    let session = model.session.as_ref()?;
    let Some(race) = &session.race else { return why_in_run(model, Text::default()) };
    let place = session.place();
    let standing = Standing::new(race, place.position);
    let moment = standing.stopping().map_or(standing.runner, |lane| lane.moment);
    let algorithm = moment.algorithm();
    model.return_to(&Bookmark { algorithm, lanes: None, position: moment.step });
    let menu = why_in_run(model, say!(", in {}'s own steps", algorithm.name));
    model.return_to(&place);
    menu
}

fn why_in_run(model: &Model, whose: Text) -> Option<Menu> {
    let session = model.session.as_ref()?;
    let moment = session.moment();
    let trace = session.trace();
    let writer = model.writer(moment);
    let sides = moment.conflict().filter(|_| model.subject().is_none()).and_then(|_| trace.sides());
    let failing = moment.unsolved().filter(|_| model.subject().is_none()).map(|(_, id)| id);
    let wanted = if let Some(Subject::Wanted(id)) = model.subject() { Some(id) } else { failing };
    if let Some(id) = wanted {
        let predicate = trace.wanted(id).predicate;
        let mut items = class_links(model, writer.reasons_for_wanted(id));
        items.push(heading("Why it is about this type".into()));
        items.extend(links(
            model,
            &trace.why(*trace.types().arguments(predicate).last()?, moment.now),
        ));
        let title = say!("Why {} is wanted{}", writer.wanted_at(id, moment.now), whose);
        return Some(Menu::new(model, title, items));
    }
    let menu = match (sides, model.selected_type()) {
        (Some(sides), _) => {
            let side = |(chain, name): (&Chain, &str)| {
                let origin = writer
                    .origin(trace, chain)
                    .unwrap_or_else(|| "the variable that would have to contain itself".into());
                [heading(say!("{}: {}", name, origin))].into_iter().chain(links(model, chain))
            };
            Menu::new(
                model,
                say!("Why the two sides conflict{}", whose),
                sides.iter().zip(["One side", "The other"]).flat_map(side).collect(),
            )
        }
        (None, Some((name, ty))) => {
            let result =
                trace.state.result.filter(|_| moment.is_success() && model.subject().is_none());
            let reasons =
                result.or(model.selected_scheme()).map(|own| writer.reasons_for_context(own));
            let mut items = class_links(model, reasons.unwrap_or_default());
            if !items.is_empty() {
                items.insert(0, heading("Why it has its context".into()));
                items.push(heading("Why it has its type".into()));
            }
            items.extend(links(model, &trace.why(ty, moment.now)));
            Menu::new(
                model,
                say!("Why {} is {}{}", name, writer.ty_at(ty, moment.now), whose),
                items,
            )
        }
        (None, None) => return None,
    };
    Some(menu)
}

fn class_links(model: &Model, reasons: Vec<ContextReason>) -> Vec<MenuItem> {
    let Some(session) = &model.session else { return Vec::new() };
    let item = |ContextReason { step, node, text }| MenuItem {
        text: say!("{} {}", Text::new(format!("step {step}:"), Tone::Faint), text),
        span: Some(session.trace().ast()[node].span),
        choice: Some(Choice::Step(session.algorithm, step)),
    };
    reasons.into_iter().map(item).collect()
}

fn links(model: &Model, chain: &Chain) -> Vec<MenuItem> {
    let Some((session, moment)) = model.session.as_ref().zip(model.moment()) else {
        return Vec::new();
    };
    let trace = session.trace();
    let writer = model.writer(moment);
    let item = |link: &ChainLink| {
        let at = trace.at(link.step);
        let text = say!(
            "{} {}",
            Text::new(format!("step {} {}:", link.step, rule_name(&at)), Tone::Faint),
            writer.link(trace, link)
        );
        MenuItem {
            text,
            span: Some(trace.ast()[at.event.focus].span),
            choice: Some(Choice::Step(session.algorithm, link.step)),
        }
    };
    let is_cut = chain.is_cut_short || chain.links.len() > MOST_LINKS;
    chain
        .links
        .iter()
        .take(MOST_LINKS)
        .map(item)
        .chain(is_cut.then(|| heading("The chain is longer than is shown.".into())))
        .collect()
}

pub fn explanation_menu(model: &mut Model) -> Option<Menu> {
    let spelling = model.spelling();
    // Other rules may accept what the true ones refuse.
    model.trace()?.failure()?;
    model.session.as_mut()?.explain(spelling);
    let session = model.session.as_ref()?;
    let explanation = session.explanation()?;
    let m = session.trace_of(&M);
    let w = session.trace_of(&W);
    let item = |lead: String, finding: &Finding, choice| MenuItem {
        text: say!("{}{}", lead, finding.text.clone().capitalised()),
        span: Some(finding.span),
        choice: Some(choice),
    };
    let step_at = |span: Span| {
        let index = m.events().iter().position(|event| m.ast()[event.node].span == span);
        index.map_or(m.steps(), |index| index + 1)
    };
    let suspect = |(rank, suspect): (usize, &Suspicion)| {
        let finding = Finding { span: suspect.span, text: suspect.sentence() };
        item(format!("{}. ", rank + 1), &finding, Choice::Suspect(step_at(suspect.span), rank))
    };
    let mut items = vec![heading("What to change, the likeliest first".into())];
    items.extend(explanation.suspects.iter().enumerate().map(suspect));
    items.extend(
        explanation.is_cut_short.then(|| heading(Text::from(Explanation::CUT_SHORT).capitalised())),
    );
    if let Some(cause) = &explanation.cause {
        let finding = Finding { span: explanation.m.span, text: cause.clone() };
        items.push(heading("The cause".into()));
        items.push(item(String::new(), &finding, Choice::Step(&M, m.steps())));
    }
    items.push(heading("Where the algorithms stop".into()));
    if let Some(moment) =
        session.trace().failing().filter(|it| it.algorithm().emits() || it.algorithm().is_altered())
    {
        let writer = Writer::standalone(moment, model.spelling()).with_blanks();
        let number = moment.event.solves.map(|id| model.writer(moment).number(id));
        let equation = number.map(|number| say!("Equation {} has no solution. ", number));
        let text =
            say!("{}{}", equation.unwrap_or_default(), writer.reason_in_brief().capitalised());
        let finding = Finding { span: writer.blame(), text };
        let choice = Choice::Step(session.algorithm, moment.step);
        items.push(item(format!("{}: ", session.algorithm), &finding, choice));
    }
    items.push(item("M: ".into(), &explanation.m, Choice::Step(&M, m.steps())));
    items.push(item("W: ".into(), &explanation.w, Choice::Step(&W, w.steps())));
    items.extend(
        (!explanation.origins.is_empty()).then(|| heading("Where the two sides come from".into())),
    );
    let vote = explanation.vote.iter().map(|ballot| Finding {
        span: ballot.outvoted.first().copied().unwrap_or(explanation.m.span),
        text: ballot.text.clone(),
    });
    let findings = explanation.origins.iter().cloned().chain(vote);
    items.extend(
        findings
            .map(|finding| item(String::new(), &finding, Choice::Step(&M, step_at(finding.span)))),
    );
    Some(Menu::new(model, "The error, explained".into(), items).selecting(1))
}
