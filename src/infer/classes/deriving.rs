//! `deriving`. An instance's context is the least under which the type's fields have the class.

use rustc_hash::FxHashSet;

use super::instances::{InstanceKey, Predicate};
use super::matching::{Matching, same};
use crate::infer::decls::declarations::Declarations;
use crate::infer::decls::members::TypeDefinition;
use crate::infer::machine::failure::{Failure, Misuse, Need, Underivable};
use crate::source::Span;
use crate::syntax::{DataKeyword, Derived, Feature, TypeDecl};
use crate::types::{Con, ConKind, Scheme, Ty, Types};

/// The classes whose methods follow from the constructors.
const BY_FIELDS: [&str; 4] = ["Eq", "Ord", "Show", "Read"];
const BY_ORDER: [&str; 3] = ["Enum", "Bounded", "Ix"];
const BY_ELEMENTS: [&str; 3] = ["Functor", "Foldable", "Traversable"];

/// An instance whose context is being found.
struct DerivedInstance {
    head: Ty,
    count: u32,
    needs: Vec<Ty>,
    context: Vec<Ty>,
    place: (Con, InstanceKey),
    span: Span,
}

/// One class in the clause of one type.
struct DerivedClass<'d> {
    class: Con,
    con: Con,
    definition: &'d TypeDefinition,
    keyword: DataKeyword,
    span: Span,
}

impl Declarations {
    pub fn derive(&mut self, types: &mut Types, decls: &[TypeDecl]) -> Result<(), Failure> {
        let mut all = Vec::new();
        for decl in decls {
            let Some(definition) = self.own.types.get(&decl.name).cloned() else { continue };
            let Some(con) = definition.name.con().filter(|&con| con != Con::UNKNOWN) else {
                continue;
            };
            for derived in &decl.derived {
                let &Derived::Instance { class: ref name, span, of: keyword } = derived else {
                    continue;
                };
                match self.type_named(name, span)?.0.con() {
                    Some(class)
                        if self.is_class(types, class, &["Typeable"]) || class == Con::UNKNOWN => {}
                    Some(class) if types.info(class).kind == ConKind::Class => {
                        all.extend(self.begin(
                            types,
                            DerivedClass { class, con, definition: &definition, keyword, span },
                        )?)
                    }
                    _ => return Err(Failure::Misuse(Misuse::TypeAsClass(name.clone()), span)),
                }
            }
        }
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) && !types.is_exhausted() {
            for derivation in &mut all {
                has_grown |= self.grow(types, derivation)?;
            }
            // Going to and fro settles a chain of types in a few passes, whichever way it runs.
            all.reverse();
        }
        Ok(())
    }

    /// Declares the instance with no context.
    fn begin(
        &mut self,
        types: &mut Types,
        clause: DerivedClass,
    ) -> Result<Option<DerivedInstance>, Failure> {
        let DerivedClass { class, con, definition, span, .. } = clause;
        let kinds = &mut self.catalogue.classes.kinds;
        let count = definition.arity.checked_sub(kinds.arity_of_subject(class));
        let count = count.filter(|&count| kinds.suits(class, con, count));
        let count = count.ok_or_else(|| clause.refusal(types, Underivable::Kind))?;
        let parameters = types.generic_list(count);
        let subject = types.app(con, &parameters);
        let head = types.app(class, &[subject]);
        let subjects = self.subjects(types, &clause, count)?;
        let mut needs: Vec<_> = subjects.into_iter().map(|own| types.app(class, &[own])).collect();
        needs.extend(self.superclasses_of(types, head));
        let count = count as u32;
        let place =
            self.register(types, Scheme::Declared { body: head, context: None, count }, span)?;
        Ok(place.map(|place| DerivedInstance {
            head,
            count,
            needs,
            context: Vec::new(),
            place,
            span,
        }))
    }

    /// The types that must have the class. The instance is for the first `count` parameters.
    fn subjects(
        &self,
        types: &mut Types,
        clause: &DerivedClass,
        count: usize,
    ) -> Result<Vec<Ty>, Failure> {
        let variants = &clause.definition.variants;
        let fields = variants.iter().flat_map(|variant| match variant.content {
            Some(tuple) if variant.arity > 1 => types.arguments(tuple).to_vec(),
            content => content.into_iter().collect(),
        });
        let fields: Vec<_> = fields.collect();
        let is = |names: &[&str]| self.is_class(types, clause.class, names);
        let is_enumeration = fields.is_empty() && !variants.is_empty();
        match (clause.keyword, &fields[..]) {
            _ if is(&BY_FIELDS) => Ok(fields),
            _ if is(&BY_ELEMENTS) => containers(types, clause, fields, count),
            (DataKeyword::Newtype, &[field]) => {
                let inner = without_parameters(types, field, count..clause.definition.arity);
                inner
                    .map(|inner| vec![inner])
                    .ok_or_else(|| clause.refusal(types, Underivable::Kind))
            }
            _ if is(&BY_ORDER) && is_enumeration || is(&BY_ORDER[1..]) && variants.len() == 1 => {
                Ok(fields)
            }
            _ if is(&BY_ORDER) => Err(clause.refusal(types, Underivable::NoEnumeration)),
            _ => Err(clause.refusal(types, Underivable::Class)),
        }
    }

    /// Returns whether the context has grown.
    fn grow(
        &mut self,
        types: &mut Types,
        derivation: &mut DerivedInstance,
    ) -> Result<bool, Failure> {
        let DerivedInstance { head, count, span, .. } = *derivation;
        let rest = self.simplify(types, derivation.needs.clone()).and_then(|rest| {
            rest.iter().copied().find(|&own| !is_plain(types, own)).map_or(Ok(rest), Err)
        });
        let rest = rest.or_else(|wanted| {
            self.lacking(wanted, head, Need::Deriving, span).map(|()| Vec::new())
        })?;
        let known = derivation.context.len();
        for predicate in rest {
            if derivation.context.iter().all(|&own| same(types, own, predicate) != Matching::Yes) {
                derivation.context.push(predicate);
            }
        }
        let has_grown = derivation.context.len() > known;
        let all = self.catalogue.classes.instances.get_mut(&derivation.place).filter(|_| has_grown);
        for instance in all.into_iter().flatten().filter(|instance| instance.scheme.body() == head)
        {
            let context = types.context_of(&derivation.context);
            instance.scheme = Scheme::Declared { body: head, context, count };
        }
        Ok(has_grown)
    }
}

impl DerivedClass<'_> {
    fn refusal(&self, types: &Types, why: Underivable) -> Failure {
        let [class, ty] = [self.class, self.con].map(|con| (*types.info(con).name).into());
        Failure::Misuse(Misuse::Underivable { class, ty, why }, self.span)
    }
}

/// Whether it has only variables, and each only once. No other may be in the context of a derived instance.
fn is_plain(types: &Types, predicate: Ty) -> bool {
    let Some(own) = Predicate::of(types, predicate) else { return false };
    let parts = types.head(own.subject, types.now()).map_or(&[][..], |(_, parts)| parts);
    let variables =
        parts.iter().filter_map(|&part| types.generic_index(types.expand(part, types.now())));
    variables.collect::<FxHashSet<_>>().len() == parts.len()
}

/// The constructors around the parameter `element` in these types. It may only be a last argument.
fn containers(
    types: &mut Types,
    clause: &DerivedClass,
    mut pending: Vec<Ty>,
    element: usize,
) -> Result<Vec<Ty>, Failure> {
    let mut containers = Vec::new();
    while let Some(next) = pending.pop().filter(|_| !types.is_exhausted()) {
        let next = types.expand(next, types.now());
        let head = types.head(next, types.now()).map(|(con, arguments)| (con, arguments.to_vec()));
        let Some((con, arguments)) = head.filter(|_| types.generics(next).contains(&element))
        else {
            continue;
        };
        if con == Con::TUPLE {
            pending.extend(arguments);
            continue;
        }
        match types
            .make_prefix(next, 1)
            .filter(|&prefix| !types.generics(prefix).contains(&element))
        {
            Some(container) => containers.push(container),
            None if con == Con::ARROW
                && types.head(arguments[0], types.now()).is_some_and(|(it, _)| it == con) =>
            {
                return Err(Failure::Unread(
                    Feature::HaskellExtension("DeriveFunctor".into()),
                    clause.span,
                ));
            }
            None => return Err(clause.refusal(types, Underivable::Element)),
        }
        pending.extend(arguments.last());
    }
    Ok(containers)
}

/// `f` for `f a b`, if its last arguments are just these parameters.
fn without_parameters(types: &mut Types, field: Ty, dropped: std::ops::Range<usize>) -> Option<Ty> {
    if dropped.is_empty() {
        return Some(field);
    }
    let field = types.expand(field, types.now());
    let last = types.arguments(field).iter().rev().map(|&own| types.generic_index(own));
    last.take(dropped.len()).eq(dropped.clone().rev().map(Some)).then_some(())?;
    let rest = types.make_prefix(field, dropped.len())?;
    types.generics(rest).iter().all(|index| !dropped.contains(index)).then_some(rest)
}
