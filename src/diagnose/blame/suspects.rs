//! A place that may be the one to change, with the evidence for that and the edits to try there.

use std::cmp::Reverse;

use super::budget::Budget;
use super::carrier::{Carrier, Snapshot};
use super::probing::{Improvement, Lead, Place, Prober};
use super::signals::{Evidence, Signal};
use crate::diagnose::edits::{
    Edit, EditSize, Odds, Surroundings, annotation_span, edits_at, edits_of_unknown,
    other_annotations, wider_context,
};
use crate::diagnose::fix::trial::Trial;
use crate::infer::{Failure, Probe};
use crate::source::Span;
use crate::syntax::{NodeId, Role, Term};
use crate::trace::{Moment, Run, Trace};

pub struct Suspect {
    pub lead: Lead,
    pub span: Span,
    signals: Vec<Signal>,
    /// The least bold edit that mends the definition, or else one that removes some of its errors.
    pub edit: Option<(Edit, Improvement)>,
    /// The run that shows what type it has by itself.
    own: Option<Run>,
    /// The run that shows what type its place asks for.
    freed: Option<Run>,
    pub untried: Vec<Edit>,
}

impl Suspect {
    /// Each place where a change helps, the likeliest first. No edit has been tried yet.
    pub fn all(m: &Trace, plain: &Trace, prober: &mut Prober, budget: &mut Budget) -> Vec<Self> {
        let Some(failing) = m.failing() else { return Vec::new() };
        let around = Surroundings::new(plain);
        // A value that does not meet its signature is to be changed where it is defined.
        let spot = failing.check().and_then(|check| check.own.binder).unwrap_or(failing.node);

        let leads = if failing.is_misfit() { prober.leads(spot, budget) } else { Vec::new() };
        let evidence = Evidence::new(m, spot, &leads);
        let suspect = |&lead: &Lead| {
            let site = around.site(lead);
            let (span, edits) = match lead.place {
                Place::Term | Place::Pattern => (site.span(), edits_at(&site)),
                Place::Parameters => (site.span_of_parameters(), edits_at(&site)),
                Place::Annotation => {
                    let unannotated = prober.run(Probe::Unannotate(lead.node), budget);
                    (
                        annotation_span(m.ast(), lead.node),
                        other_annotations(&failing, &unannotated, lead.node),
                    )
                }
            };
            Self { signals: evidence.signals(&lead), ..Self::new(lead, span, edits) }
        };
        let mut suspects: Vec<_> = leads.iter().map(suspect).collect();
        if suspects.is_empty() {
            suspects.push(Self::of_failure(&failing, spot, &around));
        }
        suspects.sort_by_key(Self::rank);
        suspects
    }

    fn new(lead: Lead, span: Span, untried: Vec<Edit>) -> Self {
        Self { lead, span, signals: Vec::new(), edit: None, own: None, freed: None, untried }
    }

    /// An unknown name or a misused constructor is its own suspect.
    fn of_failure(failing: &Moment, spot: NodeId, around: &Surroundings) -> Self {
        let mut edits = edits_of_unknown(failing);
        edits.extend(wider_context(failing));
        if let Some(Failure::Misuse(..)) = failing.failure() {
            // A constructor's arguments may have gone to the application around it, and a record's
            // fields into the one before.
            let ast = failing.ast();
            let fields =
                ast.parts(spot).iter().filter(|&&part| matches!(ast[part].role, Role::Label(_)));
            let nodes = ast.ancestors(spot).take(3).chain(fields.copied().take(3));
            edits.extend(nodes.flat_map(|node| edits_at(&around.site(Lead::untried(node)))));
            edits.retain(|edit| edit.size == EditSize::Slip);
        }
        Self::new(Lead::untried(spot), failing.blame(), edits)
    }

    /// The edit, if it has been checked to mend the definition.
    pub fn fix(&self) -> Option<&Edit> {
        self.edit
            .as_ref()
            .filter(|(_, improvement)| *improvement == Improvement::Whole)
            .map(|(edit, _)| edit)
    }

    /// The same, unless it is of a kind that mostly fits by chance.
    pub fn plausible_fix(&self) -> Option<&Edit> {
        self.fix().filter(|fix| fix.odds > Odds::Chance)
    }

    /// The edit, if it removes only some of the errors.
    pub fn partial(&self) -> Option<&Edit> {
        self.edit
            .as_ref()
            .filter(|(_, improvement)| *improvement == Improvement::Fewer)
            .map(|(edit, _)| edit)
    }

    /// The same, if it is a slip's worth.
    pub fn hint(&self) -> Option<&Edit> {
        self.partial().filter(|edit| edit.size == EditSize::Slip && edit.odds >= Odds::Likely)
    }

    /// A term that is at odds with itself has none. A definition hands its type to its name even
    /// when it is detached, so there it is the errors inside that tell.
    pub fn own_type(&self) -> Option<Snapshot<'_>> {
        let is_sound_definition = |run: &Run| {
            run.ast()[self.lead.node].role == Role::Definition
                && run.failures().all(|failure| !self.span.contains(failure.blame()))
        };
        let own = self.own.as_ref()?;
        let has_one = self.lead.detached == self.lead.replaced || is_sound_definition(own);
        Snapshot::of(own, self.lead.node).filter(|_| has_one)
    }

    /// The one that its place asks for.
    pub fn wanted_type(&self) -> Option<Snapshot<'_>> {
        Snapshot::of(self.freed.as_ref()?, self.lead.node)
    }

    /// The type of a variable when M comes to it, to which later uses have added nothing.
    pub fn type_when_met<'r>(&self, m: &'r Trace) -> Option<Snapshot<'r>> {
        let visit = m.visit(self.lead.node);
        let met = Snapshot { run: m, ty: visit.found?, time: m.at(visit.first_step()?).before };
        matches!(m.ast()[self.lead.node].term, Term::Var(_)).then_some(met)
    }

    pub fn carrier<'r>(&'r self, m: &'r Trace) -> Option<Carrier<'r>> {
        Carrier::find(m, self.freed.as_ref()?, self.lead.node)
    }

    pub fn rank(&self) -> (Reverse<i32>, usize, usize) {
        (
            Reverse(self.signals.iter().map(|signal| signal.weight()).sum()),
            self.lead.remove,
            self.span.range().len(),
        )
    }

    pub fn try_edits(&mut self, size: EditSize, trial: &Trial, budget: &mut Budget) {
        let edits: Vec<_> = self.untried.extract_if(.., |edit| edit.size == size).collect();
        for edit in edits {
            let is_outdone = |fix: &Edit| fix.odds >= edit.odds.min(Odds::Likely);
            if self.fix().is_some_and(is_outdone) || !budget.exceeds(0) {
                continue;
            }
            let improvement = trial.improvement(&edit, budget);
            let best = self.edit.as_ref().map_or(Improvement::None, |(_, best)| *best);
            if improvement > best || improvement == Improvement::Whole {
                self.edit = Some((edit, improvement));
            }
        }
    }

    pub fn weigh_edit(&mut self) {
        self.signals.extend(self.fix().and_then(Signal::of_fix));
        if let (Place::Annotation, Some((edit, _))) = (self.lead.place, &self.edit) {
            self.span = edit.span;
        }
    }

    pub fn find_types(&mut self, prober: &mut Prober, budget: &mut Budget) {
        let Lead { node, place, replaced, .. } = self.lead;
        if replaced == Improvement::None || !matches!(place, Place::Term | Place::Pattern) {
            return;
        }
        self.own = Some(prober.run(Probe::Detach(node), budget));
        let probes =
            [Probe::Blank(node), Probe::Hole(node)].into_iter().filter(|_| place == Place::Term);
        for probe in probes {
            let run = prober.run(probe, budget);
            if prober.improvement(&run) == replaced {
                self.freed = Some(run);
                return;
            }
        }
    }
}
