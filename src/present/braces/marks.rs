//! The terms that matter at one step, each with its label.

use super::band::BandSide;
use super::{Braces, run_title};
use crate::diagnose::Standing;
use crate::present::panes::pane::{arrow, travelling};
use crate::present::race::{conflict_in_brief, fact_learnt};
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone, say};
use crate::source::Span;
use crate::syntax::{Form, NodeId, Term};
use crate::trace::{Lane, Outline, Progress};

/// No screen has room for more open calls, nor for more finished parts of one.
const MOST_OPEN: usize = 16;
const MOST_DONE: usize = 8;
/// No row of text holds a larger term. It also bounds the recursion.
const MOST_TERMS: usize = 100;
/// A term of one line, of at most so many bytes, is named by so many of its characters.
const QUOTABLE: usize = 80;
const NAME: usize = 16;
/// How many nodes of its type each wording of a label has.
const BUDGETS: [usize; 4] = [40, 16, 9, 5];

/// Those that matter most come first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum MarkKind {
    Pointed,
    Failed,
    Current,
    /// This step calls it.
    Next,
    /// A finished part of the current term.
    Part,
    /// Where the winner of a race learnt the fact that decided it.
    Learnt,
    Open,
    /// A finished part of an open call.
    Done,
}

pub struct Mark {
    pub span: Span,
    pub node: Option<NodeId>,
    pub kind: MarkKind,
    pub side: BandSide,
    /// Of the term in the tree. A leaf has 0.
    pub height: usize,
    /// What it says, the fullest first. A call that has no type yet says nothing.
    pub wordings: Vec<Text>,
    /// What a label that has no brace must add to tell whose it is: the lane, and the term.
    lane: &'static str,
    name: String,
    /// Its brace alone does not tell which term it is, as with the λ of `let f x = e`.
    needs_name: bool,
}

impl MarkKind {
    pub fn is_subject(self) -> bool {
        self <= MarkKind::Current
    }

    pub fn is_this_step(self) -> bool {
        self < MarkKind::Open
    }
}

impl Mark {
    pub fn tone(&self) -> Tone {
        match self.kind {
            MarkKind::Failed => Tone::Bad,
            MarkKind::Part | MarkKind::Done => Tone::Good,
            MarkKind::Open if self.wordings.is_empty() => Tone::Faint,
            MarkKind::Open => Tone::Plain,
            _ => Tone::Strong,
        }
    }

    fn sign(&self) -> Text {
        let sign = match self.kind {
            MarkKind::Pointed | MarkKind::Current => "▶",
            MarkKind::Failed => "✗",
            MarkKind::Next => "›",
            MarkKind::Part | MarkKind::Done => "✓",
            MarkKind::Learnt | MarkKind::Open => "",
        };
        Text::new(sign, self.tone())
    }

    /// For its brace.
    pub fn label(&self, wording: &Text) -> Text {
        let name = if self.needs_name { self.name() } else { Text::default() };
        Text::join([self.sign(), name, wording.clone()], " ")
    }

    /// For a brace that has no room for a type. A finished part is no use without one.
    pub fn bare_labels(&self) -> Vec<Text> {
        match self.kind {
            MarkKind::Part | MarkKind::Done => Vec::new(),
            MarkKind::Next | MarkKind::Open if self.needs_name => {
                vec![self.name(), Text::default()]
            }
            MarkKind::Next | MarkKind::Open => vec![Text::default()],
            _ => vec![self.label(&Text::default()), self.sign()],
        }
    }

    /// For a label away from its brace. What a lane has learnt is not the term's type.
    pub fn named(&self, wording: &Text) -> Text {
        let name = if self.kind == MarkKind::Learnt { Text::default() } else { self.name() };
        Text::join([self.sign(), name, wording.clone()], " ")
    }

    /// For the end of the row, in the order in which they are tried.
    pub fn asides(&self) -> impl Iterator<Item = Text> {
        let bare = (self.kind <= MarkKind::Next).then(Text::default);
        let aside =
            |wording| Text::join([Text::new(self.lane, Tone::Strong), self.named(&wording)], " ");
        self.wordings.iter().cloned().chain(bare).map(aside)
    }

    fn name(&self) -> Text {
        Text::new(&self.name, Tone::Faint)
    }
}

/// How many levels of parts the term has.
pub fn height(outline: &Outline, node: NodeId) -> usize {
    if outline.size(node) > MOST_TERMS {
        return MOST_TERMS;
    }
    outline.children(node).map(|child| height(outline, child) + 1).max().unwrap_or(0)
}

/// Finds the marks of a run, or those of each lane of a race.
pub struct Marker<'a> {
    braces: &'a Braces<'a>,
    standing: Option<Standing<'a>>,
}

/// The same for one algorithm.
struct LaneMarker<'a> {
    writer: Writer<'a>,
    outline: &'a Outline,
    side: BandSide,
    /// In a race, the lane's name.
    lane: &'static str,
}

impl<'a> Marker<'a> {
    pub fn new(braces: &'a Braces<'a>) -> Self {
        let standing = braces.cursor.race.map(|race| Standing::new(race, braces.cursor.position));
        Self { braces, standing }
    }

    /// In the order in which they get room.
    pub fn marks(&self) -> Vec<Mark> {
        let Braces { cursor, outline, pointed, .. } = *self.braces;
        let Some(standing) = &self.standing else {
            let side = BandSide::of(cursor.trace.algorithm);
            let marker = LaneMarker { writer: self.braces.writer(), outline, side, lane: "" };
            let mut marks = marker.marks(marker.writer.moment.node);
            if let Some(node) = pointed {
                // Only one term stands out.
                marks.retain(|mark| mark.node != pointed);
                let current = marks.iter_mut().filter(|mark| mark.kind == MarkKind::Current);
                current.for_each(|mark| mark.kind = MarkKind::Open);
                marks.insert(0, marker.mark(node, MarkKind::Pointed));
            }
            return marks;
        };
        let mut marks = Vec::new();
        for lane in &standing.lanes {
            let marker = self.in_lane(standing, lane);
            let own = match standing.subject_in(lane) {
                _ if lane.has_stopped => vec![marker.stop(standing, lane)],
                subject => marker.marks(subject),
            };
            marks.extend(own.into_iter().enumerate());
        }
        // The lanes take turns.
        marks.sort_by_key(|(rank, _)| *rank);
        marks.into_iter().map(|(_, mark)| mark).chain(self.learnt(standing)).collect()
    }

    fn in_lane<'l>(&'l self, standing: &Standing, lane: &Lane<'l>) -> LaneMarker<'l> {
        let algorithm = lane.trace.algorithm;
        let side = match self.lane_names() {
            _ if standing.lanes.len() > 2 => BandSide::of(algorithm),
            [above, _] if above == algorithm.name => BandSide::Above,
            _ => BandSide::Below,
        };
        let writer = Writer::new(lane.moment, self.braces.spelling);
        LaneMarker { writer, outline: self.braces.outline, side, lane: algorithm.name }
    }

    fn learnt(&self, standing: &Standing) -> Option<Mark> {
        let advantage = standing.advantage()?;
        let then = Standing::new(standing.race, advantage.since);
        let node = then.subject_in(&then.race.lane(advantage.winner.trace, advantage.since));
        let marker = self.in_lane(standing, &advantage.winner);
        let wordings = marker.wordings(|writer| fact_learnt(&advantage, writer));
        Some(Mark { wordings, height: 0, lane: "", ..marker.mark(node, MarkKind::Learnt) })
    }

    /// The two lanes of a race, the one above the text first.
    fn two_lanes(&self) -> Option<[&Lane<'a>; 2]> {
        let [first, second] = &self.standing.as_ref()?.lanes[..] else { return None };
        let is_swapped =
            first.trace.algorithm.is_top_down() && !second.trace.algorithm.is_top_down();
        Some(if is_swapped { [second, first] } else { [first, second] })
    }

    pub fn lane_names(&self) -> [&'static str; 2] {
        self.two_lanes().map_or([""; 2], |lanes| lanes.map(|lane| lane.trace.algorithm.name))
    }

    pub fn title(&self) -> Text {
        let heading = |lane: &Lane| {
            let algorithm = lane.trace.algorithm;
            say!("{} {}", algorithm.name, arrow(algorithm.style.flow))
        };
        match self.two_lanes() {
            Some([above, below]) => say!("AST: {} above, {} below", heading(above), heading(below)),
            None if self.standing.is_some() => "Source".into(),
            None => run_title(&self.braces.writer()),
        }
    }

    /// The part of the text that stands out.
    pub fn lit(&self) -> (Span, Tone) {
        let Braces { cursor, pointed, .. } = *self.braces;
        let moment = cursor.moment();
        let (failure, term) = match &self.standing {
            Some(standing) => (standing.stopping().map(|lane| lane.moment), standing.subject()),
            None => (moment.failure().map(|_| moment), moment.event.focus),
        };
        match (pointed, failure) {
            (None, Some(failure)) => (failure.blame(), Tone::Bad),
            _ => (moment.ast()[pointed.unwrap_or(term)].span, Tone::Strong),
        }
    }
}

impl LaneMarker<'_> {
    /// The current term, the part that it calls, the calls that are open, and their finished parts.
    fn marks(&self, current: NodeId) -> Vec<Mark> {
        let moment = &self.writer.moment;
        let ast = moment.ast();
        let mut marks = vec![match moment.failure() {
            Some(_) => self.failure(),
            None if moment.is_success() => self.mark(current, MarkKind::Done),
            None => self.mark(current, MarkKind::Current),
        }];
        // A course's rule for an operator calls the left operand itself.
        let is_part = |&part: &NodeId| {
            ast[part].parent == Some(current) || moment.event.node == current && part != current
        };
        let callee = moment.callee().filter(is_part);
        marks.extend(callee.map(|part| self.mark(part, MarkKind::Next)));
        marks
            .extend(self.finished_parts(current, None).map(|part| self.mark(part, MarkKind::Part)));

        // `a +` shares its row with `a + b`, and a top-level definition is no call.
        let path: Vec<_> = ast.ancestors(current).take(MOST_OPEN).collect();
        let is_call = |&&node: &&NodeId| ast[node].form != Form::Section && ast.is_term(node);
        let kind = |node| match moment.progress(node) {
            Progress::Done => MarkKind::Done,
            _ => MarkKind::Open,
        };
        marks.extend(path[1..].iter().filter(is_call).map(|&node| self.mark(node, kind(node))));
        let finished = path.windows(2).flat_map(|pair| self.finished_parts(pair[1], Some(pair[0])));
        marks.extend(finished.map(|part| self.mark(part, MarkKind::Done)));
        marks.retain(|mark| {
            mark.node.is_none_or(|node| ast.is_term(node) || mark.kind == MarkKind::Failed)
        });
        marks
    }

    /// The latest comes first.
    fn finished_parts(&self, node: NodeId, except: Option<NodeId>) -> impl Iterator<Item = NodeId> {
        let moment = &self.writer.moment;
        let parts = moment.ast().parts(node);
        let done = parts.partition_point(|&part| moment.progress(part) == Progress::Done);
        let is_other = move |&&part: &&NodeId| Some(part) != except;
        let nearest = parts[..done].iter().rev().take(MOST_DONE).filter(is_other);
        // Top-down, nothing more is done with the type of `a +`, and that of `a` says more.
        nearest.map(|&part| match (moment.ast()[part].form, moment.ast().parts(part)) {
            (Form::Section, &[_, left])
                if moment.algorithm().is_top_down() || moment.type_of(part).is_none() =>
            {
                left
            }
            _ => part,
        })
    }

    fn mark(&self, node: NodeId, kind: MarkKind) -> Mark {
        let ast = self.writer.ast();
        let is_finished = matches!(kind, MarkKind::Part | MarkKind::Done);
        let height = match (ast[node].form, ast.parts(node)) {
            (Form::Section, &[_, left]) => height(self.outline, left) + usize::from(!is_finished),
            _ => height(self.outline, node),
        };
        let span = ast[node].span;
        let text = self.writer.source().slice(span);
        let is_quoted =
            text.len() <= QUOTABLE && !text.contains('\n') && ast[node].form != Form::Implied;
        // Between two lines, a mark is taken to belong to the upper one.
        let line = |node: NodeId| self.writer.source().line_of(ast[node].span.start);
        let seems_to_underline = self.side == BandSide::Above
            && kind == MarkKind::Current
            && height == 0
            && line(node) > line(ast.items()[ast.item_of(node)]);
        Mark {
            span,
            node: Some(node),
            kind,
            side: self.side,
            height,
            wordings: self.wordings(|writer| travelling(writer, node)),
            lane: self.lane,
            needs_name: (ast[node].form == Form::Implied || seems_to_underline)
                && kind != MarkKind::Learnt
                && kind != MarkKind::Failed,
            name: match ast[node].term {
                _ if is_quoted => self.writer.quotation(node, NAME),
                // The type is that of the whole term, and not that of its name.
                Term::Let(_) | Term::Group(_) => format!("{} … in …", self.writer.label(node)),
                _ => self.writer.label(node),
            },
        }
    }

    fn failure(&self) -> Mark {
        let moment = &self.writer.moment;
        let wordings = self.wordings(conflict_in_brief);
        Mark { span: moment.blame(), wordings, ..self.mark(moment.event.node, MarkKind::Failed) }
    }

    /// The one mark of a lane that has stopped. Of more than two lanes, its side does not tell which.
    fn stop(&self, standing: &Standing, lane: &Lane) -> Mark {
        let mut mark = Mark { height: 0, ..self.failure() };
        if standing.lanes.len() > 2 {
            let name = Text::new(std::mem::take(&mut mark.lane), Tone::Strong);
            let named = |wording: &Text| say!("{}: {}", name.clone(), wording.clone());
            mark.wordings = mark.wordings.iter().map(named).chain([name.clone()]).collect();
        }
        if let Some(fullest) = mark.wordings.first().filter(|_| standing.is_finish()) {
            let count = say!("after {}", lane.trace.calls()).toned(Tone::Faint);
            mark.wordings.insert(0, say!("{} {}", fullest.clone(), count));
        }
        mark
    }

    /// What `make` gives with its types whole, and then with them elided.
    fn wordings(&self, make: impl Fn(&Writer) -> Text) -> Vec<Text> {
        let mut writer = self.writer.at(self.writer.moment);
        let mut labels = Vec::new();
        for budget in BUDGETS {
            writer.budget = budget;
            labels.push(make(&writer));
        }
        labels.dedup();
        labels.retain(|label| !label.is_empty());
        labels
    }
}
