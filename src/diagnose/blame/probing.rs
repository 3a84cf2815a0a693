//! Where a change could help. M is run again and again, each time with one place let off its duties.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::budget::{Budget, cost_of_running};
use crate::infer::{M, Machine, Probe};
use crate::resolve::Referent;
use crate::syntax::{Ast, Form, NodeId, Role, Term};
use crate::trace::{Run, Trace};
use crate::types::Con;

/// How many definitions back the search goes, from use to definition.
const FURTHEST: usize = 2;

/// What kind of place a node stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Term,
    Pattern,
    Annotation,
    /// Those of `let f x y = e`.
    Parameters,
}

/// What a change does to the errors up to the end of the failing definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Improvement {
    None,
    Fewer,
    Whole,
}

/// The outermost constructor of a type, as far as edits go by it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outermost {
    Unknown,
    /// Not a function that takes `()`, a reference or an option, which are told apart below.
    Known(Con),
    Thunk,
    Ref,
    Option,
}

/// A place where a change helps.
#[derive(Clone, Copy, Debug)]
pub struct Lead {
    pub node: NodeId,
    pub place: Place,
    /// With anything at all in its place.
    pub replaced: Improvement,
    /// With the same text, if it did not have to fit its place.
    pub detached: Improvement,
    /// The type that it has by itself, and the one that its place asks for.
    pub has: Outermost,
    pub wanted: Outermost,
    /// How many definitions before the failing one it is, from use to definition.
    pub remove: usize,
}

pub struct Prober<'t> {
    m: &'t Trace,
    /// M, run past its errors to the end of the failing item.
    plain: &'t Trace,
    failing: usize,
    /// How many definitions back it looks.
    furthest: usize,
    /// By item, a machine that has done those before it.
    starts: FxHashMap<usize, Machine<'t>>,
}

impl<'t> Prober<'t> {
    pub fn new(m: &'t Trace, plain: &'t Trace, failing: usize) -> Self {
        Self { m, plain, failing, furthest: FURTHEST, starts: FxHashMap::default() }
    }

    pub fn no_further_than(self, furthest: usize) -> Self {
        Self { furthest, ..self }
    }

    pub fn run(&mut self, probe: Probe, budget: &mut Budget) -> Run {
        let item = self.m.ast().item_of(probe.node());
        let start = self.starts.entry(item).or_insert_with(|| {
            let mut machine = Machine::new(&self.m.program, &M).tolerant();
            while machine.next_within(item).is_some() {}
            budget.spend(machine.state().steps as usize);
            machine
        });
        let run = Run::of(self.m.program.clone(), start.clone().probing(probe), self.failing + 1);
        budget.spend(cost_of_running(&run, start.state().steps as usize));
        run
    }

    pub fn improvement(&self, run: &Run) -> Improvement {
        let first = |run: &Run| run.failing().map(|moment| moment.node);
        match run.problems().len() {
            0 => Improvement::Whole,
            // It is the first error that is to be explained.
            errors if errors < self.plain.problems().len() && first(run) != first(self.plain) => {
                Improvement::Fewer
            }
            _ => Improvement::None,
        }
    }

    /// Tries each place of the item of `spot`, the nearest first, and then those of the definitions
    /// whose names take part. It leaves half of the budget.
    pub fn leads(&mut self, spot: NodeId, budget: &mut Budget) -> Vec<Lead> {
        let ast = self.m.ast();
        let reserve = budget.left() / 2;
        let distance = |node: NodeId| {
            let (here, there) = (ast[node].span, ast[spot].span);
            here.start.saturating_sub(there.end).max(there.start.saturating_sub(here.end))
        };
        let root = ast.items()[ast.item_of(spot)];
        let mut roots = FxHashSet::from_iter([root]);
        let mut pending = BinaryHeap::from([Reverse((0, 0, root))]);
        let mut leads = Vec::new();
        while let Some(Reverse((remove, _, node))) = pending.pop() {
            if !budget.exceeds(reserve) {
                break;
            }
            if matches!(ast[node].term, Term::Annotated(_)) {
                leads.extend(self.lead(node, Place::Annotation, remove, budget));
            }
            if let Some(place) = place_of(ast, node) {
                let lead = self.lead(node, place, remove, budget);
                leads.extend(lead);
                // Where a hole does not help, none inside it will.
                if lead.is_none() && place != Place::Pattern {
                    continue;
                }
                let definition = self.definition_of(node).filter(|_| remove < self.furthest);
                if let Some(item) = definition.filter(|&item| roots.insert(item)) {
                    pending.push(Reverse((remove + 1, 0, item)));
                }
            }
            let parts = ast.parts(node).iter();
            pending.extend(parts.map(|&part| Reverse((remove, distance(part), part))));
        }
        leads
    }

    fn lead(
        &mut self,
        node: NodeId,
        place: Place,
        remove: usize,
        budget: &mut Budget,
    ) -> Option<Lead> {
        let freed = self.run(place.freeing(node), budget);
        let replaced = Some(self.improvement(&freed))
            .filter(|&improvement| improvement != Improvement::None)?;
        let wanted = head(&freed, node);
        let mut lead =
            Lead { node, place, replaced, detached: replaced, has: wanted, wanted, remove };
        match place {
            Place::Term => {
                let detached = self.run(Probe::Detach(node), budget);
                lead.detached = self.improvement(&detached);
                lead.has = head(&detached, node);
            }
            Place::Pattern => lead.wanted = Outermost::Unknown,
            Place::Annotation | Place::Parameters => {}
        }
        Some(lead)
    }

    /// The top-level item that defines the variable `node`.
    fn definition_of(&self, node: NodeId) -> Option<NodeId> {
        let ast = self.m.ast();
        let Term::Var(_) = ast[node].term else { return None };
        let binder = match self.m.program.referent(node) {
            Referent::Binder(binder) => binder,
            // The member of a module is known only to the run.
            Referent::Library(_) | Referent::Unbound => {
                let use_of_it = self.plain.at(self.plain.visit(node).first_step()?);
                self.plain.state.environment[use_of_it.used_entry()?].binder?
            }
        };
        Some(ast.items()[ast.item_of(binder)])
    }
}

impl Outermost {
    pub fn is_function(self) -> bool {
        matches!(self, Outermost::Known(Con::ARROW) | Outermost::Thunk)
    }
}

impl Lead {
    /// A term of which no probe has said anything.
    pub fn untried(node: NodeId) -> Self {
        let (replaced, detached) = (Improvement::None, Improvement::None);
        let (has, wanted) = (Outermost::Unknown, Outermost::Unknown);
        Self { node, place: Place::Term, replaced, detached, has, wanted, remove: 0 }
    }
}

impl Place {
    /// A pattern must still bind its names, so it cannot be a hole.
    fn freeing(self, node: NodeId) -> Probe {
        match self {
            Place::Term | Place::Parameters => Probe::Hole(node),
            Place::Pattern => Probe::Detach(node),
            Place::Annotation => Probe::Unannotate(node),
        }
    }
}

/// Nothing unless the user has typed the node as a thing of its own.
fn place_of(ast: &Ast, id: NodeId) -> Option<Place> {
    let node = &ast[id];
    let is_partial =
        node.term == Term::Apply && node.role == Role::Callee && node.form != Form::Bracketed;
    let is_function = |id: NodeId| {
        matches!(ast[id].term, Term::Lambda(_) | Term::Function) && ast[id].form != Form::Bracketed
    };
    match node.term {
        Term::Binder(_) | Term::Wildcard | Term::Annotated(_) => None,
        _ if node.form == Form::Implied => {
            (is_function(id) && !node.parent.is_some_and(is_function)).then_some(Place::Parameters)
        }
        _ if is_partial || !ast.is_term(id) => None,
        _ if node.in_pattern => Some(Place::Pattern),
        _ => Some(Place::Term),
    }
}

fn head(run: &Run, node: NodeId) -> Outermost {
    let types = run.types();
    let Some((con, parts)) = run.visit(node).ty().and_then(|ty| types.head(ty, types.now())) else {
        return Outermost::Unknown;
    };
    let declarations = &run.state.declarations;
    match con {
        Con::ARROW if matches!(types.head(parts[0], types.now()), Some((Con::UNIT, _))) => {
            Outermost::Thunk
        }
        _ if declarations.is_reference(con) => Outermost::Ref,
        _ if declarations.is_option(con) => Outermost::Option,
        _ => Outermost::Known(con),
    }
}
