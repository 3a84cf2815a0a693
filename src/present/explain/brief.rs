//! The explanation that is given unasked: a headline, a place and one reason.

use super::{Explanation, Suspicion, at, is_about_arity};
use crate::diagnose::{Chain, Odds, Snapshot};
use crate::present::errors::diagnostic::Diagnostic;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, say};
use crate::source::{Source, Span};
use crate::syntax::{Form, Role, Term};
use crate::trace::Trace;
use crate::types::{Con, Conflict};

/// The most characters of a headline whose types are given whole.
const LONG_HEADLINE: usize = 90;

/// What there is to say at the place where M stops.
#[derive(Clone, Debug)]
pub struct Halt {
    clash: Text,
    /// What the failure itself shows of its reason.
    remark: Option<Text>,
    /// Where a type of the clash comes from, if that is elsewhere.
    origin: Option<Text>,
    /// The call around the failing term, or else that term.
    call: Span,
    /// No suspect is to blame, since the cause is a rule of the language.
    is_the_place: bool,
}

impl Halt {
    pub fn new<'r>(
        m: &'r Trace,
        sides: Option<&[Chain; 2]>,
        writer: &Writer<'r>,
        is_the_place: bool,
    ) -> Self {
        let (moment, named) = (writer.moment, writer.afresh(writer.moment));
        let is_callee = m.ast()[moment.node].role == Role::Callee;
        let is_rigid = |ty| moment.types().as_var(ty).is_some();
        let (clash, detail) = match moment.conflict() {
            _ if moment.check().is_some() => (named.headline(), named.detail()),
            Some(Conflict::Occurs(var, ty)) => {
                let clash = Some(named.headline())
                    .filter(|it| !is_long(it) && !is_callee)
                    .unwrap_or_else(|| {
                        say!(
                            "{} would need a type that contains itself",
                            writer.subject(moment.node)
                        )
                    });
                let [var, ty] =
                    [named.var(var), named.ty_at(ty, moment.event.time)].map(|it| named.quoted(it));
                (clash, Some(say!("no type contains itself, so {} cannot be {}", var, ty)))
            }
            Some(Conflict::Clash(left, right)) => {
                let is_plain = !is_rigid(left) && !is_rigid(right);
                let detail = writer
                    .detail()
                    .filter(|it| !is_plain || !it.to_string().contains("clashes with"));
                (short_clash(writer), detail)
            }
            None => (writer.headline(), writer.detail()),
        };
        let ast = m.ast();
        let whole = ast.whole_call(moment.node);
        let taker = ast[whole].parent.filter(|_| ast[whole].role == Role::Argument);
        let call = ast[ast.whole_call(taker.unwrap_or(moment.node))].span.covering(writer.blame());
        // The headline has said what the failing term has, and what its function takes.
        let said = [moment.node, ast.spine(taker.unwrap_or(moment.node)).0];
        let origin = |side: &Chain| {
            let maker = m.origin_of(side)?.node;
            let is_said = said.iter().any(|&it| ast[it].span.contains(ast[maker].span));
            let is_news = !is_said && !is_about_arity(m, side, writer) && moment.check().is_none();
            let text = writer.origin(m, side).filter(|_| is_news)?;
            let [line, own] = [writer.telling_span(maker), call]
                .map(|it| writer.source().position(it.start).line);
            Some(if line == own { text } else { say!("{}, on line {}", text, line) })
        };
        let origin = sides.into_iter().flatten().rev().find_map(origin);
        Self { clash, remark: writer.suggestion().or(detail), origin, call, is_the_place }
    }
}

fn is_long(headline: &Text) -> bool {
    headline.to_string().chars().count() > LONG_HEADLINE
}

fn short_clash(writer: &Writer) -> Text {
    let (headline, moment) = (writer.headline(), writer.moment);
    // The text of such a function is only the end of a definition's header.
    let node = writer.ast()[moment.node];
    if let (Term::Lambda(_) | Term::Function | Term::Clauses, Form::Implied) =
        (node.term, node.form)
        && let Some((expected, _)) = writer.expected_and_found()
        && moment.types().head(expected, moment.before).is_none_or(|(con, _)| con != Con::ARROW)
    {
        let expected = writer.quoted(writer.old(expected));
        return say!(
            "the definition has too many parameters: it takes another where it must give {}",
            expected
        );
    }
    // A function's own headline counts its arguments.
    let is_callee = writer.ast()[moment.node].role == Role::Callee;
    let Some((expected, found)) =
        writer.expected_and_found().filter(|_| is_long(&headline) && !is_callee)
    else {
        return headline;
    };
    let [found, expected] =
        [found, expected].map(|ty| Snapshot { run: moment.run, ty, time: moment.before });
    match found.evidently_clashes(expected) {
        true => writer.contrast(writer.subject(moment.node), found, expected),
        false => headline,
    }
}

impl Explanation {
    pub fn in_brief(&self, source: &Source) -> Diagnostic {
        let Some(first) = self.suspects.first().filter(|_| self.diagnostic.file.is_none()) else {
            return self.diagnostic.clone();
        };
        let Halt { clash, remark, origin, call, is_the_place } = self.stop.clone();
        let kind = self.diagnostic.kind;
        let has_types = self.diagnostic.types.is_some();
        let grounds = first.grounds.clone().filter(|_| has_types && !is_the_place);
        let is_at_stop = first.span.contains(self.m.span);
        let clash_there = say!("at {}, {}", at(source, self.m.span), clash.clone());
        let (mut brief, reason) = match (&first.fix, grounds) {
            (Some((edit, advice)), grounds) => {
                let patch = Some((edit.span, edit.text.clone()));
                let brief = Diagnostic {
                    span: Some(first.span),
                    patch,
                    ..Diagnostic::new(kind, advice.to_string())
                };
                (brief, grounds.or(Some(clash)))
            }
            (None, Some(grounds))
                if first.has_hint || first.span != self.m.span && self.cause.is_none() =>
            {
                let brief = Diagnostic {
                    span: Some(first.span),
                    ..Diagnostic::new(kind, grounds.to_string())
                };
                (brief, if is_at_stop { remark.or(origin) } else { Some(clash_there) })
            }
            (None, _) => {
                let is_apart =
                    !call.contains(first.span) && !first.span.contains(call) && !is_the_place;
                let related = Vec::from_iter(
                    is_apart.then(|| (first.span, "the mistake may be here".into())),
                );
                let brief = Diagnostic {
                    span: Some(self.m.span),
                    related,
                    ..Diagnostic::new(kind, clash.to_string())
                };
                (brief, remark.or(origin))
            }
        };
        brief
            .remarks
            .extend(self.cause.clone().or(reason).map(|reason| ("why", reason.to_string())));
        brief.remarks.extend(
            self.alternative(first)
                .map(|(place, advice)| ("or", format!("at {}, {advice}", at(source, place.span)))),
        );
        brief.remarks.extend(self.stops.as_ref().map(|_| ("note", self.both_stops(source))));
        brief.remarks.extend(self.is_cut_short.then(|| ("note", Self::CUT_SHORT.to_owned())));
        brief
    }

    /// Another suspect adds something only if it has a plausible fix of its own.
    fn alternative(&self, first: &Suspicion) -> Option<(&Suspicion, &Text)> {
        let is_new = |text: &str| first.fix.as_ref().is_none_or(|(own, _)| own.text != text);
        self.suspects.iter().skip(1).find_map(|other| {
            let (edit, advice) = other.fix.as_ref()?;
            (edit.odds > Odds::Chance && is_new(&edit.text)).then_some((other, advice))
        })
    }

    fn both_stops(&self, source: &Source) -> String {
        let [m, w] = [&self.m, &self.w].map(|stop| at(source, stop.span));
        if m == w {
            format!("M and W stop at {m}")
        } else {
            format!("M stops at {m}, and W at {w}")
        }
    }
}
