//! All that is known about a type error: both algorithms' blame, the origins, the vote and the
//! suspects.

use super::diagnostic::Diagnostic;
use super::spelling::Spelling;
use super::text::{Text, say};
use super::writer::{Naming, Writer};
use crate::diagnose::{Search, Vote};
use crate::source::{Source, Span};
use crate::syntax::NodeId;
use crate::trace::{Run, Trace};

/// A sentence about a place.
#[derive(Clone, Debug)]
pub struct Finding {
    pub span: Span,
    pub text: Text,
}

#[derive(Clone, Debug)]
pub struct Explanation {
    pub m: Finding,
    pub w: Finding,
    /// Where each side of the conflict comes from, with the name of its type.
    pub origins: Vec<(Text, Finding)>,
    pub vote: Option<Ballot>,
    pub suspects: Vec<Finding>,
    pub is_cut_short: bool,
    /// M's diagnostic, before the rest is added to it.
    diagnostic: Diagnostic,
    w_types: Option<(Text, Text)>,
    is_about_signature: bool,
}

#[derive(Clone, Debug)]
pub struct Ballot {
    pub text: Text,
    pub outvoted: Vec<Span>,
    pub is_tie: bool,
}

impl Explanation {
    pub fn new(m: &Trace, w: &Run, spelling: Spelling, naming: Naming) -> Option<Self> {
        let by_m = naming.writer(m.failing()?, spelling);
        let by_w = naming.writer(w.failing()?, spelling);
        let diagnostic =
            Diagnostic::of_failure(&by_m).filter(|diagnostic| diagnostic.kind.is_type_error())?;
        let origins =
            m.sides().filter(|_| by_m.moment.check().is_none()).into_iter().flatten().filter_map(
                |side| {
                    let head = side.head?;
                    let text = by_m.origin(m, &side)?;
                    Some((
                        by_m.ty_at(head, by_m.moment.event.time),
                        Finding { span: by_m.telling_span(m.at(m.step_of_type(head)).node), text },
                    ))
                },
            );
        // The vote and the search each run the program again, and hold what they build.
        let is_huge = m.types().node_count().max(m.steps()) > 1_000_000;
        let vote = (!is_huge && by_m.moment.check().is_none()).then(|| Vote::take(m)).flatten();
        let vote = vote.filter(|vote| !vote.parties.is_empty());
        let search = by_m
            .moment
            .conflict()
            .filter(|_| !is_huge && by_m.moment.check().is_none())
            .and_then(|_| Search::new(m, w, vote.as_ref()));
        let suspects = match &search {
            Some(search) => search.suspects.iter().map(|suspect| by_m.suspect(suspect)).collect(),
            // An unknown name or a misused constructor is its own suspect.
            None => vec![Finding {
                span: by_m.blame(),
                text: by_m.suggestion().unwrap_or_else(|| by_m.headline()),
            }],
        };
        Some(Self {
            m: Finding { span: by_m.blame(), text: by_m.failure_in_full() },
            w: Finding { span: by_w.blame(), text: by_w.headline() },
            origins: origins.collect(),
            vote: vote.and_then(|vote| Some(ballot(&vote, &by_m.afresh(vote.trace.last()?)))),
            suspects,
            is_cut_short: is_huge || search.is_some_and(|search| search.is_cut_short),
            diagnostic,
            is_about_signature: !m.ast().module_ops(by_m.moment.node).is_empty(),
            w_types: by_w
                .expected_and_found()
                .map(|(expected, found)| (by_w.old(expected), by_w.old(found))),
        })
    }

    pub const CUT_SHORT: &str =
        "the program is large, so the search for suspects was bounded and kept near the error";

    /// One diagnostic with all of it.
    pub fn diagnostic(&self, source: &Source) -> Diagnostic {
        let mut all = self.diagnostic.clone();
        // The two algorithms have nothing to compare in another file, or against a signature.
        if all.file.is_some() || self.is_about_signature {
            return all;
        }
        let at = |span: Span| {
            let position = source.position(span.start);
            format!("{}:{}", position.line, position.column)
        };
        if self.w.span == self.m.span {
            all.label = "M and W stop here".to_owned();
        } else {
            all.related.push((self.w.span, "W stops here".to_owned()));
        }
        if self.w.text.to_string() != all.message {
            let types = self
                .w_types
                .as_ref()
                .map(|(expected, found)| (expected.to_string(), found.to_string()));
            let unsaid = types.filter(|(expected, found)| {
                ![expected, found].iter().all(|ty| self.w.text.to_string().contains(*ty))
            });
            all.notes.push(format!(
                "W finds that {}{}",
                self.w.text,
                unsaid.map_or(String::new(), |(a, b)| format!(" (W has `{a}` against `{b}`)"))
            ));
        }
        for (ty, origin) in self.origins.iter().filter(|(_, origin)| origin.span != self.m.span) {
            all.related.push((origin.span, format!("`{ty}` comes from here")));
        }
        all.notes.extend(
            self.origins.iter().map(|(_, origin)| format!("{} ({})", origin.text, at(origin.span))),
        );
        all.notes.extend(self.vote.iter().map(|ballot| ballot.text.to_string()));
        all.notes.extend(self.is_cut_short.then(|| Self::CUT_SHORT.to_owned()));
        if all.types.is_some() {
            all.notes.append(&mut all.helps);
            all.helps = self
                .suspects
                .iter()
                .zip(1..)
                .map(|(suspect, rank)| {
                    format!("suspect {rank}, at {}: {}", at(suspect.span), suspect.text)
                })
                .collect();
        }
        all
    }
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
    Ballot {
        text: say!("the vote is {}: {}", Text::join(parties, ", "), outcome),
        outvoted: outvoted.iter().map(|&place| writer.telling_span(place)).collect(),
        is_tie: vote.is_tie(),
    }
}
