//! All that is known about a type error: both algorithms' blame, the origins, the vote and the suspects.

use super::{Diagnostic, Text, Writer, counted, say};
use crate::syntax::{NodeId, Span};
use crate::trace::{Moment, Progress, Run, Search, Signal, Slip, Suspect, Trace, Vote};
use crate::types::Notation;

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
}

#[derive(Clone, Debug)]
pub struct Ballot {
    pub text: Text,
    pub outvoted: Vec<Span>,
    pub is_tie: bool,
}

/// Makes a writer: for a message that stands alone, or for the screen.
pub type Pen<'r> = fn(Moment<'r>, Notation) -> Writer<'r>;

impl Explanation {
    pub fn new<'r>(m: &'r Trace, w: &'r Run, notation: Notation, pen: Pen<'r>) -> Option<Self> {
        let (by_m, by_w) = (pen(m.failing()?, notation), pen(w.failing()?, notation));
        let diagnostic = Diagnostic::of_failure(&by_m).filter(|diagnostic| diagnostic.kind.is_type_error())?;
        let origins = m.sides().into_iter().flatten().filter_map(|side| {
            let (head, text) = (side.head?, by_m.origin(m, &side)?);
            Some((
                by_m.ty_at(head, by_m.moment.event.time),
                Finding { span: m.ast()[m.at(m.step_of_type(head)).node].span, text },
            ))
        });
        // The vote and the search each run the program again, and hold what they build.
        let is_huge = m.types().node_count().max(m.steps()) > 1_000_000;
        let vote = (!is_huge).then(|| Vote::take(m)).flatten();
        let search = by_m.moment.conflict().filter(|_| !is_huge).and_then(|_| Search::new(m, w, vote.as_ref()));
        let suspects = match &search {
            Some(search) => search.suspects.iter().map(|suspect| by_m.suspect(suspect)).collect(),
            // An unknown name or a misused constructor is its own suspect.
            None => vec![Finding { span: by_m.blame(), text: by_m.suggestion().unwrap_or_else(|| by_m.headline()) }],
        };
        Some(Self {
            m: Finding { span: by_m.blame(), text: by_m.failure_in_full() },
            w: Finding { span: by_w.blame(), text: by_w.headline() },
            origins: origins.collect(),
            vote: vote.and_then(|vote| Some(ballot(&vote, &by_m.afresh(vote.trace.last()?)))),
            suspects,
            is_cut_short: is_huge || search.is_some_and(|search| search.is_cut_short),
            diagnostic,
            w_types: by_w.expected_and_found().map(|(expected, found)| (by_w.old(expected), by_w.old(found))),
        })
    }

    pub const CUT_SHORT: &str = "the program is large, so the search for suspects was bounded and kept near the error";

    /// One diagnostic with all of it.
    pub fn diagnostic(&self, source: &crate::syntax::Source) -> Diagnostic {
        let mut all = self.diagnostic.clone();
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
            let types = self.w_types.as_ref().map(|(expected, found)| (expected.to_string(), found.to_string()));
            let unsaid = types
                .filter(|(expected, found)| ![expected, found].iter().all(|ty| self.w.text.to_string().contains(*ty)));
            all.notes.push(format!(
                "W finds that {}{}",
                self.w.text,
                unsaid.map_or(String::new(), |(a, b)| format!(" (W has `{a}` against `{b}`)"))
            ));
        }
        for (ty, origin) in self.origins.iter().filter(|(_, origin)| origin.span != self.m.span) {
            all.related.push((origin.span, format!("`{ty}` comes from here")));
        }
        all.notes.extend(self.origins.iter().map(|(_, origin)| format!("{} ({})", origin.text, at(origin.span))));
        all.notes.extend(self.vote.iter().map(|ballot| ballot.text.to_string()));
        all.notes.extend(self.is_cut_short.then(|| Self::CUT_SHORT.to_owned()));
        if all.types.is_some() {
            all.helps = self
                .suspects
                .iter()
                .zip(1..)
                .map(|(suspect, rank)| format!("suspect {rank}, at {}: {}", at(suspect.span), suspect.text))
                .collect();
        }
        all
    }
}

fn ballot(vote: &Vote, writer: &Writer) -> Ballot {
    let ast = writer.ast();
    let places =
        |places: &[NodeId]| Text::list(places.iter().map(|&place| Text::code(&writer.excerpt(ast[place].span, 16))), 3);
    let parties = vote.parties.iter().take(3).map(|party| {
        say!("{} for {} ({})", party.places.len(), writer.quoted(writer.ty(party.ty)), places(&party.places))
    });
    let outvoted: Vec<_> = vote.outvoted().collect();
    let outcome = match outvoted.len() {
        0 => "a tie".into(),
        count => say!(if count == 1 { "{} is outvoted" } else { "{} are outvoted" }, places(&outvoted)),
    };
    Ballot {
        text: say!("the vote is {}: {}", Text::join(parties, ", "), outcome),
        outvoted: outvoted.iter().map(|&place| ast[place].span).collect(),
        is_tie: vote.is_tie(),
    }
}

impl Writer<'_> {
    fn suspect(&self, suspect: &Suspect) -> Finding {
        let (node, has) = (suspect.node, |signal| suspect.signals.contains(&signal));
        let slip = suspect
            .signals
            .iter()
            .find_map(|signal| if let Signal::Slip(slip) = signal { Some(self.slip(*slip, node)) } else { None });
        let needed = suspect.mended.as_ref().and_then(|run| {
            let (writer, ty, now) = (self.afresh(run.last()?), run.visit(node).ty?, run.types().now());
            Some(run.types().head(ty, now).map(|_| writer.quoted(writer.ty_at(ty, now))))
        });
        // Until M is done with a term, it only has what is asked of it.
        let present = self.moment.type_of(node).filter(|_| self.moment.progress(node) == Progress::Done);
        // Then the trouble is not the type that it has, but what it takes to have that type.
        let has_needed_type = needed.as_ref().and_then(Option::as_ref).zip(present).is_some_and(|(needed, ty)| {
            let writer = self.afresh(self.moment);
            writer.quoted(writer.old(ty)).to_string() == needed.to_string()
        });
        let outlook = match needed {
            Some(Some(ty)) => say!(
                "; {} term of type {} here would mend the definition",
                if has_needed_type { "another" } else { "a" },
                ty
            ),
            Some(None) => "; replacing it alone would mend the definition".into(),
            None if slip.is_some() => "; the definition has other errors too".into(),
            None if has(Signal::Helps) => "; changing it alone is not enough".into(),
            None => Text::default(),
        };
        let span = self.ast()[node].span;
        let reason = slip.unwrap_or_else(|| match present {
            _ if has(Signal::Outvoted) => "is outvoted by the other uses".into(),
            _ if has(Signal::BlamedByM) || span == self.blame() => "is where the conflict first shows".into(),
            _ if has(Signal::Helps) && has(Signal::Brackets) => {
                "makes a list, which may be the wrong shape here".into()
            }
            _ if has(Signal::Origin) => "brings in one side of the conflict".into(),
            _ if has(Signal::BlamedByW) => "is where the two sides meet".into(),
            _ if span.contains(self.blame()) => "contains the conflict".into(),
            _ if has_needed_type => {
                say!("is {}, and what that implies leads to the conflict", self.place(node))
            }
            Some(ty) => {
                say!("is {}, and its type {} leads to the conflict", self.place(node), self.quoted(self.old(ty)))
            }
            None => say!("is {}, and takes part in the conflict", self.place(node)),
        });
        Finding { span, text: say!("{} {}{}", self.code(node), reason, outlook) }
    }

    fn slip(&self, slip: Slip, node: NodeId) -> Text {
        match slip {
            Slip::MissingArguments { callee, takes, given } => {
                say!("lacks an argument: {} takes {} and gets {}", self.code(callee), takes, given)
            }
            Slip::ExtraArguments { callee, takes: 0, .. } => {
                say!("applies {}, which is no function: an operator, a `,` or a `;` may be missing", self.code(callee))
            }
            Slip::ExtraArguments { callee, takes, given } => {
                say!("gives {} {}, but it takes {}", self.code(callee), counted(given, "argument"), takes)
            }
            Slip::MissingParentheses { callee, inner } => {
                say!(
                    "passes {} itself to {}: put parentheses around {} and its arguments",
                    self.code(inner),
                    self.code(callee),
                    self.code(inner)
                )
            }
            Slip::TupleForCurried { callee } => say!(
                "passes a tuple, but {} takes its arguments one by one: write `f a b`, not `f (a, b)`",
                self.code(callee)
            ),
            Slip::CurriedForTuple { callee } => say!(
                "passes arguments one by one, but {} takes a tuple: write `f (a, b)`, not `f a b`",
                self.code(callee)
            ),
            Slip::ConsForAppend => "has a list before `::`, which takes one element: `@` joins two lists".into(),
            Slip::ConsAtEnd => {
                "has the list before `::` and the element after it: to add at the end, write `list @ [x]`".into()
            }
            Slip::AppendForCons => {
                "has an element before `@`, which joins lists: `::` puts one element in front".into()
            }
            Slip::AppendElement => "is one element, but `@` joins lists: put it in `[ ]`".into(),
            Slip::IntOperator => say!("uses an operator for ints on floats: write `{}.`", self.operator_of(node)),
            Slip::FloatOperator => say!(
                "uses an operator for floats on ints: write `{}`, or convert with `float_of_int`",
                self.operator_of(node).trim_end_matches('.')
            ),
            Slip::IntLiteral => say!("is an int among floats: write `{}.0`", self.excerpt(self.ast()[node].span, 20)),
            Slip::IntOperand => "is an int among floats: convert it with `float_of_int`".into(),
            Slip::MissingElse => "has no `else`, so it can only give `()`: add an `else` branch".into(),
        }
    }

    fn operator_of(&self, node: NodeId) -> String {
        self.ast().infix_operator(node).map_or(String::new(), |operator| self.excerpt(self.ast()[operator].span, 4))
    }
}
