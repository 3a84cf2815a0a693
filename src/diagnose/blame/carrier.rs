//! A suspect may fit its own place, and yet give some name a type that is wrong elsewhere.

use rustc_hash::FxHashMap;

use crate::infer::{Action, EntryId};
use crate::syntax::NodeId;
use crate::trace::{Moment, Run, Trace};
use crate::types::{Con, Scheme, Time, Ty};

/// More nodes of a type than a sentence prints.
const MOST_COMPARED: usize = 200;
/// How many uses of names are looked at, back from the failure, and how many entries of a Γ.
const MOST_NAMES: usize = 200;

/// A type as it stands at one time of one run.
#[derive(Clone, Copy)]
pub struct Snapshot<'r> {
    pub run: &'r Run,
    pub ty: Ty,
    pub time: Time,
}

/// A name that carries a suspect's type to the conflict.
pub struct Carrier<'r> {
    /// A use of the name.
    pub node: NodeId,
    /// Its type with the suspect in place, and the one that the rest of the program needs.
    pub has: Snapshot<'r>,
    pub needed: Snapshot<'r>,
}

/// Where in two types their first evident difference lies.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Difference {
    /// Counted from one.
    Parameter(usize),
    /// What is left after so many arguments.
    Result(usize),
    Inside,
}

impl<'r> Snapshot<'r> {
    fn at_end(run: &'r Run, ty: Ty) -> Self {
        Self { run, ty, time: run.types().now() }
    }

    /// The type that `node` has when the run ends.
    pub fn of(run: &'r Run, node: NodeId) -> Option<Self> {
        Some(Self::at_end(run, run.visit(node).ty()?))
    }

    /// Whether the two have unlike constructors somewhere. Only such a difference still shows when
    /// variables are printed as blanks.
    pub fn evidently_clashes(self, other: Snapshot) -> bool {
        let mut differences = self.differences(other).into_iter();
        differences.any(|(ours, _)| self.head(ours).is_some())
    }

    /// The parts of the two that clash: those of two functions, or else the innermost.
    pub fn difference<'o>(self, other: Snapshot<'o>) -> Option<(Difference, Self, Snapshot<'o>)> {
        let parts = |ours, theirs| (Self { ty: ours, ..self }, Snapshot { ty: theirs, ..other });
        let (mut ours, mut theirs) = (self, other);
        let mut taken = 0;
        while let (Some((Con::ARROW, own)), Some((Con::ARROW, wanted))) =
            (ours.head(ours.ty), theirs.head(theirs.ty))
            && taken < MOST_COMPARED
        {
            taken += 1;
            let (takes, is_given) = parts(own[0], wanted[0]);
            if takes.evidently_clashes(is_given) {
                return Some((Difference::Parameter(taken), takes, is_given));
            }
            (ours, theirs) = parts(own[1], wanted[1]);
        }
        let mut differences = ours.differences(theirs).into_iter();
        let (own, wanted) = differences.find(|&(own, _)| self.head(own).is_some())?;
        let (own, wanted) = parts(own, wanted);
        Some(if taken > 0 {
            (Difference::Result(taken), ours, theirs)
        } else {
            (Difference::Inside, own, wanted)
        })
    }

    /// Whether one of its variables faces two parts of `other` that clash.
    pub fn has_torn_variable(self, other: Snapshot) -> bool {
        let mut seen = FxHashMap::default();
        let mut differences = self.differences(other).into_iter();
        differences.any(|(ours, ty)| {
            let theirs = Snapshot { ty, ..other };
            seen.entry(ours).or_insert(theirs).evidently_clashes(theirs)
        })
    }

    /// A variable's application, such as `t a`, may still become any type.
    fn head(self, part: Ty) -> Option<(Con, &'r [Ty])> {
        self.run.types().head(part, self.time).filter(|&(con, _)| con != Con::APPLY)
    }

    /// Each of its parts that lacks the constructor of `other` there, with that part of `other`.
    fn differences(self, other: Snapshot) -> Vec<(Ty, Ty)> {
        let types = self.run.types();
        let mut differences = Vec::new();
        let mut pending = vec![(self.ty, other.ty)];
        for _ in 0..MOST_COMPARED {
            let Some((left, right)) = pending.pop() else { break };
            let Some((con, theirs)) = other.head(right) else { continue };
            match self.head(left) {
                Some((own, ours)) if own == con && ours.len() == theirs.len() => {
                    pending.extend(ours.iter().copied().zip(theirs.iter().copied()));
                }
                _ => differences.push((types.expand(left, self.time), right)),
            }
        }
        differences
    }
}

impl<'r> Carrier<'r> {
    /// `freed` is the run with a hole in place of `suspect`. A name inside the suspect comes first,
    /// and then the one that is used last before the failure.
    pub fn find(m: &'r Trace, freed: &'r Run, suspect: NodeId) -> Option<Self> {
        let failing = m.failing()?;
        let ast = m.ast();
        let is_inside = |node: NodeId| ast[suspect].span.contains(ast[node].span);
        let moments = m.moments().rev().take_while(|moment| moment.item() == failing.item());
        let uses = moments.filter(|moment| moment.event.action == Action::Instantiate);
        let carriers = uses.take(MOST_NAMES).filter_map(|usage| {
            let (node, entry) = (usage.event.node, usage.used_entry()?);
            let needed = match is_inside(node) {
                true => type_in_scope(freed, suspect, m, entry)?,
                false => type_of_use(freed, node)?,
            };
            let has = own_type(&usage, entry, &failing)?;
            has.evidently_clashes(needed).then_some(Self { node, has, needed })
        });
        carriers.min_by_key(|carrier| !is_inside(carrier.node))
    }
}

/// A polymorphic name's is taken before this use adds anything to it.
fn own_type<'r>(usage: &Moment<'r>, entry: EntryId, failing: &Moment) -> Option<Snapshot<'r>> {
    let run = usage.run;
    let time = match run.state.environment.scheme(entry)? {
        Scheme::Mono(_) => failing.before,
        _ => usage.before,
    };
    Some(Snapshot { run, ty: run.visit(usage.event.node).found?, time })
}

/// Nothing if the use fails even so, for then the suspect is not the cause.
fn type_of_use(freed: &Run, node: NodeId) -> Option<Snapshot<'_>> {
    let is_sound = freed.failures().all(|failure| failure.event.node != node);
    Snapshot::of(freed, node).filter(|_| is_sound)
}

/// The type that `entry` of M's run has around the hole, if it is not polymorphic.
fn type_in_scope<'r>(
    freed: &'r Run,
    hole: NodeId,
    m: &Trace,
    entry: EntryId,
) -> Option<Snapshot<'r>> {
    let binder = m.state.environment[entry].binder?;
    let environment = &freed.state.environment;
    let mut scope = environment.walk(freed.visit(hole).scope).take(MOST_NAMES);
    let name = m.state.environment[entry].name;
    let same = scope.find(|&id| environment[id].name == name)?;
    match environment.scheme(same)? {
        Scheme::Mono(ty) if environment[same].binder == Some(binder) => {
            Some(Snapshot::at_end(freed, ty))
        }
        _ => None,
    }
}
