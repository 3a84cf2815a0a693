//! A type error, as a teaching assistant would put it: what to change, why, and what else it may be.

pub mod advice;
mod brief;
pub mod cause;
pub mod definition;
pub mod suspect;
pub mod why;

use brief::Halt;
use cause::cause_in_words;

use super::errors::diagnostic::Diagnostic;
use super::text::spelling::Spelling;
use super::text::writer::Writer;
use super::text::{Text, say};
use crate::diagnose::{Chain, Edit, RootCause, Search, Vote};
use crate::infer::{Failure, M, Machine};
use crate::source::{Source, Span};
use crate::syntax::{NodeId, Role, Term};
use crate::trace::{Run, Trace};
use crate::types::{Con, Conflict};

/// The vote and the search each run the program again, and hold what they build.
const MOST_STEPS: usize = 1_000_000;

/// A sentence about a place.
#[derive(Clone, Debug)]
pub struct Finding {
    pub span: Span,
    pub text: Text,
}

/// A place that may be the one to change.
#[derive(Clone, Debug)]
pub struct Suspicion {
    pub span: Span,
    /// None if no more can be said than how it is involved.
    grounds: Option<Text>,
    involvement: Text,
    /// The checked edit, and the same as an instruction.
    pub fix: Option<(Edit, Text)>,
    /// The grounds name an edit that helps, though it is no fix.
    has_hint: bool,
}

#[derive(Clone, Debug)]
pub struct Explanation {
    /// The best first.
    pub suspects: Vec<Suspicion>,
    pub m: Finding,
    pub w: Finding,
    /// Where each side of the conflict comes from.
    pub origins: Vec<Finding>,
    /// The idea of the language that lies behind the error.
    pub cause: Option<Text>,
    pub vote: Option<Ballot>,
    pub is_cut_short: bool,
    has_other_errors: bool,
    /// What `check` would say, and the text at which M and W stop, unless they have nothing to compare.
    diagnostic: Diagnostic,
    stops: Option<[Text; 2]>,
    stop: Halt,
}

#[derive(Clone, Debug)]
pub struct Ballot {
    pub text: Text,
    brief: Text,
    pub outvoted: Vec<Span>,
    pub is_tie: bool,
}

impl Suspicion {
    pub fn sentence(&self) -> Text {
        match (self.fix.clone(), self.grounds.clone()) {
            (Some((_, advice)), Some(grounds)) => say!("{}; {}", advice, grounds),
            (Some((_, advice)), None) => advice,
            (None, Some(grounds)) => grounds,
            (None, None) => self.involvement.clone(),
        }
    }
}

impl Explanation {
    pub const CUT_SHORT: &str =
        "the program is large, so the search for suspects was bounded and kept near the error";

    pub fn new(m: &Trace, w: &Run, spelling: impl Into<Spelling>) -> Option<Self> {
        let spelling = spelling.into();
        let by_m = Writer::standalone(m.failing()?, spelling).with_blanks();
        let by_w = Writer::standalone(w.failing()?, spelling).with_blanks();
        let diagnostic = Diagnostic::of_failure(&Writer::standalone(by_m.moment, spelling))
            .filter(|diagnostic| diagnostic.kind.is_type_error())?;
        let is_here = !matches!(m.failure(), Some(Failure::Elsewhere(..)));
        let is_about_terms = is_here && m.ast().module_ops(by_m.moment.node).is_empty();
        let is_huge = m.types().node_count().max(m.steps()) > MOST_STEPS;
        let plain = (is_here && !is_huge).then(|| {
            Trace::of(
                m.program.clone(),
                Machine::new(&m.program, &M).tolerant(),
                by_m.moment.item() + 1,
            )
        });
        let ballot = plain.as_ref().filter(|_| is_about_terms).and_then(|plain| {
            let vote = Vote::take(m, plain).filter(|vote| !vote.parties.is_empty())?;
            Some(ballot(&vote, &by_m.afresh(plain.last()?).with_blanks()))
        });
        let search = plain.as_ref().and_then(|plain| Search::new(m, plain));
        let found = search.as_ref().map_or(&[][..], |search| &search.suspects);
        let has_lead = search.as_ref().is_some_and(|search| search.leads_with_fix);
        let cause = plain.as_ref().and_then(|_| RootCause::find(m, found));
        let cause = cause.filter(|cause| !(has_lead && cause.yields_to_fix()));
        let is_as_meant = cause.as_ref().is_some_and(RootCause::rules_out_edits);
        let mut suspects: Vec<_> = found
            .iter()
            .map(|suspect| Suspicion {
                span: suspect.span,
                involvement: by_m.involvement(suspect),
                grounds: by_m.grounds(m, suspect),
                fix: suspect
                    .fix()
                    .filter(|_| !is_as_meant)
                    .map(|edit| (edit.clone(), by_m.advice(edit))),
                has_hint: suspect.hint().is_some(),
            })
            .collect();
        // A fix that does not lead is still listed, but last.
        if let [first, ..] = &mut suspects[..]
            && first.fix.is_some()
            && !has_lead
        {
            let with_fix = first.clone();
            first.fix = None;
            suspects.truncate(Search::MOST_SUSPECTS - 1);
            suspects.push(with_fix);
        }
        if suspects.is_empty() {
            suspects.push(Suspicion {
                span: by_m.blame(),
                involvement: by_m.headline(),
                grounds: Some(by_m.headline()),
                fix: None,
                has_hint: false,
            });
        }
        let sides = m.sides();
        let stop = Halt::new(m, sides.as_ref(), &by_m, is_as_meant);
        Some(Self {
            suspects,
            stop,
            m: Finding { span: by_m.blame(), text: by_m.reason_in_brief() },
            w: Finding { span: by_w.blame(), text: by_w.reason_in_brief() },
            origins: sides.iter().flat_map(|sides| origins(m, sides, &by_m)).collect(),
            cause: cause.map(|cause| cause_in_words(&by_m, &cause)),
            vote: ballot,
            is_cut_short: is_huge || search.as_ref().is_some_and(|search| search.is_cut_short),
            has_other_errors: search.is_some_and(|search| search.has_other_errors),
            diagnostic,
            stops: is_about_terms.then(|| [by_m.blamed(), by_w.blamed()]),
        })
    }

    pub fn first_fix(&self) -> Option<&(Edit, Text)> {
        self.suspects.iter().find_map(|suspect| suspect.fix.as_ref())
    }

    /// One diagnostic with all of it.
    pub fn in_full(&self, source: &Source) -> Diagnostic {
        let Some(first) = self.suspects.first() else { return self.diagnostic.clone() };
        let lead = first.fix.as_ref().map(|(_, advice)| advice).or(first.grounds.as_ref());
        let is_plain = first.fix.is_none() && self.diagnostic.types.is_none();
        let mut all = match lead.filter(|_| !is_plain) {
            Some(lead) => Diagnostic {
                span: Some(first.span),
                patch: first.fix.as_ref().map(|(edit, _)| (edit.span, edit.text.clone())),
                remarks: vec![("why", self.reason(first, source))],
                ..Diagnostic::new(self.diagnostic.kind, lead.to_string())
            },
            // With nothing better to offer, the plain message is the best.
            None => self.diagnostic.clone(),
        };
        let is_told = |other: &Suspicion| {
            let is_vague =
                other.fix.is_none() && other.grounds.is_none() && other.span.contains(self.m.span);
            let is_same = other.span == first.span && (other.fix.is_none() || first.fix.is_some());
            is_vague || is_same && (lead.is_some() || is_plain)
        };
        if all.remarks.is_empty() && all.helps.is_empty() {
            all.remarks.extend(self.cause.iter().map(|cause| ("why", cause.to_string())));
        }
        for other in self.suspects.iter().filter(|other| !is_told(other)) {
            all.remarks
                .push(("or", format!("at {}, {}", at(source, other.span), other.sentence())));
        }
        all.remarks.extend(self.afterword(source));
        all
    }

    fn reason(&self, first: &Suspicion, source: &Source) -> String {
        let mut sentences = Vec::new();
        if first.span.contains(self.m.span) {
            sentences.push(self.m.text.clone());
        } else {
            sentences.extend(first.grounds.clone().filter(|_| first.fix.is_some()));
            let template = if sentences.is_empty() { "at {}, {}" } else { "So at {}, {}" };
            sentences.push(say!(template, at(source, self.m.span), self.m.text.clone()));
        }
        let said = Text::join(sentences.clone(), " ").to_string();
        let is_news = |origin: &&Finding| {
            !first.span.contains(origin.span)
                && !said.contains(&format!("`{}`", source.slice(origin.span)))
        };
        sentences.extend(
            self.origins.iter().filter(is_news).map(|origin| origin.text.clone().capitalised()),
        );
        sentences.extend(
            self.cause
                .clone()
                .filter(|cause| !said.contains(&cause.to_string()))
                .map(Text::capitalised),
        );
        sentences.extend(first.fix.as_ref().map(|_| match self.has_other_errors {
            true => "With this change, that error is gone".into(),
            false => "With this change, the program type-checks".into(),
        }));
        format!("{}.", Text::join(sentences, ". "))
    }

    /// Where the two algorithms stop, and the vote.
    fn afterword(&self, source: &Source) -> Vec<(&'static str, String)> {
        let stops = self.stops.as_ref().map(|[m, w]| match self.w.span == self.m.span {
            true => format!("M and W stop at {m} ({})", at(source, self.m.span)),
            false => format!(
                "M stops at {m} ({}), and W at {w} ({})",
                at(source, self.m.span),
                at(source, self.w.span)
            ),
        });
        let vote = self.vote.as_ref().map(|ballot| ballot.brief.to_string());
        let note = stops.into_iter().chain(vote).reduce(|stops, vote| format!("{stops}; {vote}"));
        let cut = self.is_cut_short.then(|| Self::CUT_SHORT.to_owned());
        note.into_iter().chain(cut).map(|note| ("note", note)).collect()
    }
}

fn at(source: &Source, span: Span) -> String {
    let position = source.position(span.start);
    format!("{}:{}", position.line, position.column)
}

impl Writer<'_> {
    /// The failure, and what else it takes to see it. Only an infinite type needs names for its variables.
    pub fn reason_in_brief(&self) -> Text {
        let named = self.afresh(self.moment);
        let is_about_variables = self.moment.check().is_some()
            || matches!(self.moment.conflict(), Some(Conflict::Occurs(..)));
        let writer = if is_about_variables { &named } else { self };
        let advice = self.moment.is_misfit().then(|| self.suggestion()).flatten();
        Text::join([writer.headline()].into_iter().chain(writer.detail()).chain(advice), "; ")
    }
}

/// Where each side of M's conflict comes from. The writer is at M's failure.
pub fn origins<'r>(m: &'r Trace, sides: &[Chain], writer: &Writer<'r>) -> Vec<Finding> {
    if writer.moment.check().is_some() {
        return Vec::new();
    }
    let origin = |side| {
        let text = writer.origin(m, side)?;
        Some(Finding { span: writer.telling_span(m.origin_of(side)?.node), text })
    };
    sides.iter().filter(|side| !is_about_arity(m, side, writer)).filter_map(origin).collect()
}

/// Whether the side is an arrow of the failing call, or of a definition's own parameters. The failure
/// has then counted the arguments, which says it better.
fn is_about_arity(m: &Trace, side: &Chain, writer: &Writer) -> bool {
    let (ast, moment) = (m.ast(), writer.moment);
    let Some(head) = side.head else { return false };
    let maker = m.making(head).node;
    let is_arrow = matches!(m.types().head(head, moment.before), Some((Con::ARROW, _)));
    let is_counted = match ast[maker].term {
        Term::Apply => ast.whole_call(maker) == ast.whole_call(moment.node),
        Term::Lambda(_) | Term::Function | Term::Clauses => ast[maker].role != Role::Argument,
        _ => false,
    };
    let is_clash = matches!(moment.conflict(), Some(Conflict::Clash(..)));
    is_clash && is_arrow && is_counted && ast[moment.node].role == Role::Callee
}

fn ballot(vote: &Vote, writer: &Writer) -> Ballot {
    let places = |places: &[NodeId]| {
        Text::list(
            places.iter().map(|&place| Text::code(&writer.excerpt(writer.telling_span(place), 16))),
            3,
        )
    };
    let parties = vote.parties.iter().take(3).map(|party| {
        say!(
            "{} for {} ({})",
            party.places.len(),
            writer.quoted(writer.ty(party.ty)),
            places(&party.places)
        )
    });
    let outvoted: Vec<_> = vote.outvoted().collect();
    let outcome = match outvoted.len() {
        0 => "a tie".into(),
        count => {
            say!(if count == 1 { "{} is outvoted" } else { "{} are outvoted" }, places(&outvoted))
        }
    };
    let sizes: Vec<_> =
        vote.parties.iter().take(3).map(|party| party.places.len().to_string()).collect();
    let brief = match outvoted.is_empty() {
        true => "the vote is a tie".into(),
        false => say!("the vote goes {} against {}", sizes.join(" to "), places(&outvoted)),
    };
    Ballot {
        brief,
        text: say!("the vote is {}: {}", Text::join(parties, ", "), outcome),
        outvoted: outvoted.iter().map(|&place| writer.telling_span(place)).collect(),
        is_tie: vote.is_tie(),
    }
}
