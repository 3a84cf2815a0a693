//! The likeliest places to change. Each term of the failing definition is scored by a few signals.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::patterns;
use super::patterns::ErrorPattern;
use super::vote::Vote;
use crate::infer::{M, Machine, Probe};
use crate::syntax::{Ast, Form, NodeId, Role, Symbol, Term};
use crate::trace::{Run, Trace};
use crate::types::Con;

/// Even a large definition gets this many re-runs, unless one alone is past the budget.
const FEWEST_PROBES: usize = 8;
const MOST_SUSPECTS: usize = 3;
/// What all the re-runs together may cost, in steps.
const BUDGET: usize = 250_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    /// With a hole in its place, the definition has fewer errors.
    Helps,
    /// With a hole in its place, it has none.
    Mends,
    ErrorPattern(ErrorPattern),
    /// M blames it, or the function at its head.
    BlamedByM,
    BlamedByW,
    Outvoted,
    /// One side of the conflict starts here.
    Origin,
    /// Brackets add a `list` to a type, and are often one pair too many or too few.
    Brackets,
    /// It is in a local definition, whose type is settled before any use is seen.
    Local,
    /// It comes before M's spot, so it was taken on trust.
    Earlier,
    /// A library name, or a function passed by name: a hole there mends much and explains little.
    Name,
    /// A whole `let`, which is rarely wrong as a whole.
    Wrapper,
}

impl Signal {
    /// Fitted on the first half of the student corpus, and rounded: see `docs/explain.md`.
    fn weight(self) -> i32 {
        match self {
            Signal::Helps => 7,
            // It words a suspect, but did not help to find one.
            Signal::ErrorPattern(ErrorPattern::Unapplied { .. }) => 0,
            Signal::ErrorPattern(_) | Signal::Brackets => 5,
            Signal::BlamedByM => 4,
            Signal::Local => 3,
            Signal::Mends | Signal::Earlier => 2,
            Signal::BlamedByW | Signal::Outvoted | Signal::Origin => 1,
            Signal::Wrapper => -3,
            Signal::Name => -5,
        }
    }
}

pub struct Suspect {
    pub node: NodeId,
    pub signals: Vec<Signal>,
    /// The run with a hole in its place, if that mends the definition.
    pub mended: Option<Run>,
}

pub struct Search {
    /// The best first.
    pub suspects: Vec<Suspect>,
    /// The budget ran out before every promising term had been tried.
    pub is_cut_short: bool,
}

/// Re-runs the failing definition, from a machine that has done the ones before it.
struct Prober<'t> {
    m: &'t Trace,
    start: Machine<'t>,
    item: usize,
}

impl Prober<'_> {
    fn run(&self, probe: Option<Probe>) -> Run {
        let machine = self.start.clone();
        Run::of(
            self.m.program.clone(),
            if let Some(probe) = probe { machine.probing(probe) } else { machine },
            self.item + 1,
        )
    }
}

impl Search {
    pub fn new(m: &Trace, w: &Run, vote: Option<&Vote>) -> Option<Self> {
        let ast = m.ast();
        let spot = m.failing()?.node;
        let mut prober =
            Prober { m, start: Machine::new(&m.program, &M).tolerant(), item: ast.item_of(spot) };
        while prober.start.next_within(prober.item).is_some() {}
        let root = ast.items()[prober.item];
        let (mut signals, is_cut_short) = probe(&prober, root, spot);

        let mut add = |node, signal| signals.entry(node).or_default().push(signal);
        add(
            ast.ancestors(spot).find(|&node| ast[node].role != Role::Callee).unwrap_or(spot),
            Signal::BlamedByM,
        );
        let blamed: FxHashSet<_> =
            w.failing().iter().flat_map(|failing| [failing.node, failing.event.focus]).collect();
        blamed.into_iter().for_each(|node| add(node, Signal::BlamedByW));
        vote.iter().flat_map(|vote| vote.outvoted()).for_each(|node| add(node, Signal::Outvoted));
        let origins: FxHashSet<_> = m
            .sides()
            .iter()
            .flatten()
            .filter_map(|side| Some(m.at(m.step_of_type(side.head?)).node))
            .collect();
        origins.into_iter().for_each(|node| add(node, Signal::Origin));

        let own: FxHashSet<_> =
            ast.nodes().iter().filter_map(|node| node.term.bound_name()).collect();
        let mut local = FxHashSet::default();
        let mut ranked = Vec::new();
        for node in ast.descendants(root) {
            let is_inner_definition =
                ast[node].role == Role::Definition && ast[node].parent != Some(root);
            if is_inner_definition || ast[node].parent.is_some_and(|parent| local.contains(&parent))
            {
                local.insert(node);
            }
            let mut signals = signals.remove(&node).unwrap_or_default();
            if is_typed(ast, node) || node == spot && signals.contains(&Signal::BlamedByM) {
                signals.extend(local.contains(&node).then_some(Signal::Local));
                signals.extend(
                    (ast[node].span.end <= ast[spot].span.start).then_some(Signal::Earlier),
                );
                signals.extend(
                    by_form(ast[node].term, &own).filter(|by_form| !signals.contains(by_form)),
                );
                ranked.push((node, signals));
            }
        }
        // Only a term that the conflict points at is worth the user's time.
        ranked.retain(|(_, signals)| signals.iter().any(|signal| is_evidence(*signal)));
        let score = |signals: &[Signal]| signals.iter().map(|signal| signal.weight()).sum::<i32>();
        ranked.sort_by_key(|(node, signals)| {
            (Reverse(score(signals)), ast[*node].span.range().len())
        });
        let suspects = ranked.into_iter().take(MOST_SUSPECTS).map(|(node, signals)| {
            let probes = [Probe::Blank(node), Probe::Hole(node)]
                .into_iter()
                .filter(|_| signals.contains(&Signal::Mends));
            let mended =
                probes.map(|probe| prober.run(Some(probe))).find(|run| run.problems().is_empty());
            Suspect { node, signals, mended }
        });
        Some(Self { suspects: suspects.collect(), is_cut_short })
    }
}

/// Tries a hole in each term, nearest to the `spot` first. Where one does not help, none inside
/// will.
fn probe(prober: &Prober, root: NodeId, spot: NodeId) -> (FxHashMap<NodeId, Vec<Signal>>, bool) {
    let ast = prober.m.ast();
    let plain = prober.run(None);
    // Copying the machine is far cheaper for each node than a step is.
    let cost = plain.steps() - prober.start.state().steps as usize
        + (plain.types().work() as usize + ast.node_count()) / 16;
    let distance = |node: NodeId| {
        let here = ast[node].span;
        let there = ast[spot].span;
        Reverse(here.start.saturating_sub(there.end).max(there.start.saturating_sub(here.end)))
    };
    let mut signals = FxHashMap::<_, Vec<_>>::default();
    let mut pending = BinaryHeap::from([(Reverse(0), root)]);
    let mut spent = 0;
    while let Some((_, node)) = pending.pop() {
        if is_typed(ast, node) {
            spent += cost;
            if spent > BUDGET.max(FEWEST_PROBES * cost.min(BUDGET)) {
                return (signals, true);
            }
            let holed = prober.run(Some(Probe::Hole(node)));
            if holed.problems().len() >= plain.problems().len() {
                continue;
            }
            let wants_function = holed
                .visit(node)
                .ty()
                .and_then(|ty| holed.types().head(ty, holed.types().now()))
                .is_some_and(|(con, _)| con == Con::ARROW);
            let is_passed_function = wants_function
                && ast[node].role == Role::Argument
                && matches!(ast[node].term, Term::Var(_));
            let found = [
                Some(Signal::Helps),
                (holed.problems().is_empty()).then_some(Signal::Mends),
                is_passed_function.then_some(Signal::Name),
                patterns::unapplied(prober.m, &holed, node).map(Signal::ErrorPattern),
            ];
            signals.entry(node).or_default().extend(found.into_iter().flatten());
            spent +=
                cost * usize::from(matches!(ast[node].term, Term::Apply | Term::Cons | Term::If));
            let loosened = matches!(ast[node].term, Term::Apply | Term::Cons | Term::If)
                .then(|| prober.run(Some(Probe::Loosen(node))));
            if let Some((pattern, target)) = loosened
                .filter(|run| run.problems().len() < plain.problems().len())
                .and_then(|run| patterns::recognise(&run, node))
            {
                signals.entry(target).or_default().push(Signal::ErrorPattern(pattern));
            }
        }
        pending.extend(
            ast.parts(node)
                .iter()
                .filter(|&&part| !ast[part].in_pattern)
                .map(|&part| (distance(part), part)),
        );
    }
    (signals, false)
}

/// Whether the user typed it as an expression of its own.
fn is_typed(ast: &Ast, id: NodeId) -> bool {
    let node = &ast[id];
    let is_partial =
        node.term == Term::Apply && node.role == Role::Callee && node.form != Form::Bracketed;
    !node.in_pattern && !is_partial && node.form != Form::Implied && ast.is_term(id)
}

fn by_form(term: Term, own: &FxHashSet<Symbol>) -> Option<Signal> {
    match term {
        Term::List => Some(Signal::Brackets),
        Term::Let(_) | Term::Group(_) => Some(Signal::Wrapper),
        Term::Var(name) if !own.contains(&name) => Some(Signal::Name),
        _ => None,
    }
}

fn is_evidence(signal: Signal) -> bool {
    !matches!(
        signal,
        Signal::Brackets | Signal::Local | Signal::Earlier | Signal::Name | Signal::Wrapper
    )
}
