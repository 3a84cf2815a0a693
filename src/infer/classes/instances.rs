//! The classes and the instances that are known, and which instance a predicate is solved by.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::kinds::Kinds;
use super::matching::{Matching, matches};
use crate::infer::decls::declarations::Declarations;
use crate::infer::decls::members::Name;
use crate::types::{Con, ConKind, Equation, Scheme, Shape, Ty, Types, Var};

#[derive(Clone, Debug, Default)]
pub struct ClassTable {
    pub classes: FxHashMap<Con, Arc<Class>>,
    /// The library's enter when they are first looked for.
    pub instances: FxHashMap<(Con, InstanceKey), Vec<Instance>>,
    pub kinds: Kinds,
    /// The constructors before this one are the library's.
    pub first_own: Option<Con>,
}

#[derive(Debug)]
pub struct Class {
    /// With a generic variable for each parameter.
    pub superclasses: Vec<Ty>,
    /// Of the library's classes, the prelude has them.
    pub methods: FxHashMap<Name, Scheme>,
}

#[derive(Clone, Debug)]
pub struct Instance {
    /// Its body is the predicate that it solves.
    pub scheme: Scheme,
    /// The module that declares it, unless that is the library's.
    pub home: Option<Name>,
}

/// What an instance is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum InstanceKey {
    Any,
    Constructor(Con),
    Tuple(usize),
}

/// A class, and the types that it is said of. The last determines the others.
#[derive(Clone)]
pub struct Predicate {
    pub class: Con,
    pub dependents: SmallVec<[Ty; 1]>,
    pub subject: Ty,
}

/// What the instances say of a predicate.
pub enum Consulted {
    /// It holds if these predicates and equations do.
    Instance(Scheme, Vec<Ty>, Vec<Equation>),
    /// It is about a variable, or a variable's application.
    Variable,
    Undecided(Var),
    Missing,
    Overlapping,
    /// It is about something that has failed or is not read.
    Unknown,
}

impl Predicate {
    /// Nothing if its class has failed or is not read.
    pub fn of(types: &Types, predicate: Ty) -> Option<Self> {
        let Shape::App(class, &[ref dependents @ .., subject]) = types.shape(predicate) else {
            return None;
        };
        (types.info(class).kind == ConKind::Class).then(|| Self {
            class,
            dependents: dependents.into(),
            subject,
        })
    }
}

impl InstanceKey {
    /// Nothing for a variable, or a variable's application.
    pub fn of(types: &Types, ty: Ty) -> Option<Self> {
        let (con, arguments) = types.head(ty, types.now()).filter(|&(con, _)| con != Con::APPLY)?;
        Some(con.width(arguments.len()).map_or(InstanceKey::Constructor(con), InstanceKey::Tuple))
    }
}

impl ClassTable {
    pub fn is_of_library(&self, con: Con) -> bool {
        self.first_own.is_none_or(|first| con < first)
    }

    /// The predicate, and then all that its superclasses say.
    pub fn implied_by(&self, types: &mut Types, predicate: Ty) -> Vec<Ty> {
        let mut implied = vec![predicate];
        let mut seen = FxHashSet::default();
        let mut next = 0;
        while let Some(&known) = implied.get(next).filter(|_| !types.is_exhausted()) {
            next += 1;
            let Shape::App(con, arguments) = types.shape(known) else { continue };
            let Some(class) = self.classes.get(&con) else { continue };
            let arguments = SmallVec::<[Ty; 2]>::from_slice(arguments);
            for &superclass in &class.superclasses {
                let superclass = types.fill_sharing(superclass, &arguments);
                let is_new = Predicate::of(types, superclass)
                    .is_some_and(|it| seen.insert((it.class, it.subject)));
                implied.extend(is_new.then_some(superclass));
            }
        }
        implied
    }
}

impl Declarations {
    /// Whether the library has a class of this name, and `con` is it.
    pub fn is_class(&self, types: &Types, con: Con, names: &[&str]) -> bool {
        self.catalogue.classes.is_of_library(con) && names.contains(&&*types.info(con).name)
    }

    /// Those that the module has, or its imports.
    pub fn instances(
        &mut self,
        types: &mut Types,
        class: Con,
        subject: InstanceKey,
    ) -> Vec<Scheme> {
        if !self.catalogue.classes.instances.contains_key(&(class, subject)) {
            let own = self.library_instances(types, class, subject);
            self.catalogue.classes.instances.insert((class, subject), own);
        }
        let is_seen = |home: &Name| {
            self.files.contains_key(&**home) || self.header.iter().any(|it| it.module() == &**home)
        };
        let all = self.catalogue.classes.instances.get(&(class, subject)).into_iter().flatten();
        all.filter(|instance| instance.home.as_ref().is_none_or(is_seen))
            .map(|it| it.scheme)
            .collect()
    }

    pub fn consult(&mut self, types: &mut Types, predicate: &Predicate) -> Consulted {
        let subject = InstanceKey::of(types, predicate.subject);
        let mut candidates = self.instances(types, predicate.class, InstanceKey::Any);
        match subject {
            Some(InstanceKey::Constructor(Con::UNKNOWN)) => return Consulted::Unknown,
            Some(subject) => candidates.extend(self.instances(types, predicate.class, subject)),
            None if candidates.is_empty() => return Consulted::Variable,
            None => {}
        }
        let mut outcome = Consulted::Missing;
        for scheme in candidates {
            let (Some(head), Scheme::Declared { count, .. }) =
                (Predicate::of(types, scheme.body()), scheme)
            else {
                continue;
            };
            let mut chosen = vec![None; count as usize];
            outcome = match (matches(types, head.subject, predicate.subject, &mut chosen), outcome)
            {
                (Matching::No, outcome) => outcome,
                (Matching::Undecided(var), _) => return Consulted::Undecided(var),
                (Matching::Yes, Consulted::Missing) => {
                    applied(types, scheme, &head, predicate, chosen)
                }
                (Matching::Yes, _) => return Consulted::Overlapping,
            };
        }
        outcome
    }
}

/// `chosen` has the types for the variables of the instance's subject.
fn applied(
    types: &mut Types,
    instance: Scheme,
    head: &Predicate,
    wanted: &Predicate,
    mut chosen: Vec<Option<Ty>>,
) -> Consulted {
    let pairs = || head.dependents.iter().copied().zip(wanted.dependents.iter().copied());
    for (template, given) in pairs() {
        types
            .generic_index(template)
            .into_iter()
            .for_each(|index| _ = chosen[index].get_or_insert(given));
    }
    let chosen: Vec<_> = chosen.into_iter().map(|ty| ty.unwrap_or_else(|| types.fresh())).collect();
    let equations = pairs()
        .map(|(template, left)| Equation { left, right: types.fill(template, &chosen) })
        .collect();
    let context = instance.context().map(|context| types.fill(context, &chosen));
    Consulted::Instance(
        instance,
        context.map_or(Vec::new(), |all| types.arguments(all).to_vec()),
        equations,
    )
}
