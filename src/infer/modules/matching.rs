//! Holding a module against a signature. The signature's types become the module's, and then the
//! declarations must agree. The values are left as obligations, since each of those is a step.

use super::copying::Copier;
use crate::infer::decls::declarations::Declarations;
use crate::infer::decls::members::{
    Functor, Label, Members, Module, Name, TypeDefinition, Variant,
};
use crate::infer::machine::failure::{Failure, Misuse, Unmet};
use crate::infer::machine::state::Obligation;
use crate::source::Span;
use crate::syntax::{Argument, Feature, Namespace};
use crate::types::{ConKind, Equation, Replacement, Rewriter, Ty, TypeName, Types};

pub struct Matcher<'a> {
    pub types: &'a mut Types,
    pub declarations: &'a mut Declarations,
    /// What is blamed, unless a value has a place of its own.
    pub span: Span,
    /// One for each value. That of a value which is missing has failed already.
    pub obligations: Vec<Result<Obligation, Failure>>,
}

impl Matcher<'_> {
    /// Returns what the signature's types stand for.
    pub fn match_signature(
        &mut self,
        module: &Module,
        signature: &Module,
        argument: Argument,
    ) -> Result<Rewriter, Failure> {
        let mut rewriter = Rewriter::default();
        self.realise(module, signature, "", argument, &mut rewriter)?;
        let wanted = self.copy(signature, &mut rewriter);
        self.compare(module, signature, &wanted, "", &mut rewriter)?;
        Ok(rewriter)
    }

    pub fn apply(
        &mut self,
        functor: &Functor,
        module: Option<&Module>,
        argument: Argument,
    ) -> Result<Module, Failure> {
        let mut rewriter = match (&functor.parameter, module) {
            (Some(parameter), Some(module)) if has_functor(parameter) && has_functor(module) => {
                return Err(Failure::Unread(Feature::HigherOrderFunctors, self.span));
            }
            (Some(parameter), Some(module)) => self.match_signature(module, parameter, argument)?,
            (Some(parameter), None) => {
                let empty = Module::structure(
                    self.types.declare("", ConKind::Nominal, Vec::new()),
                    Members::default(),
                );
                self.match_signature(&empty, parameter, argument)?
            }
            (None, None) => Rewriter::default(),
            // `F (struct end)` is the old way to write `F ()`.
            (None, Some(Module::Structure(_, members)))
                if argument == Argument::Anonymous && members.size() == 0 =>
            {
                Rewriter::default()
            }
            (None, Some(_)) => return Err(self.unmet("", Unmet::TakesUnit)),
        };
        // Applied to one named module twice, a functor makes the same types.
        let identity = match module {
            Some(Module::Unknown) => return Ok(Module::Unknown),
            Some(Module::Structure(identity, _)) => *identity,
            _ => self.types.declare("", ConKind::Nominal, Vec::new()),
        };
        self.types.spend(functor.made.len());
        rewriter = rewriter.applying(functor.made.clone(), identity);
        Ok(self.copy(&functor.result, &mut rewriter))
    }

    fn copy(&mut self, module: &Module, rewriter: &mut Rewriter) -> Module {
        let mut copier =
            Copier::new(self.types, &mut self.declarations.catalogue, std::mem::take(rewriter));
        let copy = copier.module(module);
        *rewriter = copier.rewriter;
        copy
    }

    fn unmet(&self, name: &str, unmet: Unmet) -> Failure {
        Failure::Misuse(Misuse::Unmet(name.trim_end_matches('.').into(), unmet), self.span)
    }

    /// Whether it is an error that `members` lack a name.
    fn lacks(
        &self,
        members: &Members,
        namespace: Namespace,
        path: &str,
        name: &str,
    ) -> Result<(), Failure> {
        match self.declarations.lack(members, namespace, name, self.span) {
            Failure::Cascading => Ok(()),
            Failure::Unbound { .. } => {
                Err(self.unmet(&format!("{path}{name}"), Unmet::Missing(namespace)))
            }
            failure => Err(failure),
        }
    }

    /// Puts the types and the modules of `module` in place of those of `signature`.
    fn realise(
        &mut self,
        module: &Module,
        signature: &Module,
        path: &str,
        argument: Argument,
        rewriter: &mut Rewriter,
    ) -> Result<(), Failure> {
        let Module::Structure(formal, wanted) = signature else { return Ok(()) };
        self.types.spend(4 * (1 + wanted.types.len()));
        if self.types.is_exhausted() {
            return Ok(());
        }
        let members = match module {
            Module::Structure(identity, members) => {
                rewriter.replacements.insert(*formal, Replacement::Twin(*identity));
                Some(members)
            }
            Module::Functor(_) => return Err(self.unmet(path, Unmet::IsFunctor)),
            Module::Unknown => None,
        };
        for (name, spec) in wanted.types.newest() {
            let own = match members.map(|members| (members, members.types.get(name))) {
                Some((_, Some(own)))
                    if own.name == TypeName::UNKNOWN || spec.name == TypeName::UNKNOWN =>
                {
                    own.name
                }
                Some((_, Some(own))) if own.arity != spec.arity => {
                    let unmet = Unmet::Arity { own: own.arity, wanted: spec.arity };
                    return Err(self.unmet(&format!("{path}{name}"), unmet));
                }
                Some((_, Some(TypeDefinition { name: TypeName::Alias(_, expansion), .. })))
                    if argument != Argument::Named =>
                {
                    TypeName::Nameless(*expansion)
                }
                Some((_, Some(own))) => own.name,
                Some((members, None)) => {
                    self.lacks(members, Namespace::Type, path, name).map(|()| TypeName::UNKNOWN)?
                }
                None => TypeName::UNKNOWN,
            };
            let con = spec.name.con().filter(|_| spec.name != TypeName::UNKNOWN);
            rewriter.replacements.extend(con.map(|con| (con, Replacement::Type(own))));
        }
        for (name, spec) in wanted.modules.newest() {
            let own = members.and_then(|members| members.modules.get(name));
            if let (Some(members), None) = (members, own) {
                self.lacks(members, Namespace::Module, path, name)?;
            }
            self.realise(
                own.unwrap_or(&Module::Unknown),
                spec,
                &format!("{path}{name}."),
                argument,
                rewriter,
            )?;
        }
        Ok(())
    }

    /// `wanted` is `signature` after `rewriter`.
    fn compare(
        &mut self,
        module: &Module,
        signature: &Module,
        wanted: &Module,
        path: &str,
        rewriter: &mut Rewriter,
    ) -> Result<(), Failure> {
        let (members, specs, wanted) = match (module, signature, wanted) {
            (
                Module::Structure(_, members),
                Module::Structure(_, specs),
                Module::Structure(_, wanted),
            ) => (members, specs, wanted),
            (Module::Functor(own), _, Module::Functor(wanted)) => {
                return self.compare_functors(own, wanted, path);
            }
            (Module::Structure(..), _, Module::Functor(_)) => {
                return Err(self.unmet(path, Unmet::NoFunctor));
            }
            _ => return Ok(()),
        };
        for ((name, spec), (_, realised)) in specs.types.newest().zip(wanted.types.newest()) {
            let own = members
                .types
                .get(name)
                .filter(|own| ![own.name, spec.name].contains(&TypeName::UNKNOWN));
            if let Some(unmet) = own.and_then(|own| self.difference(own, spec, realised, rewriter))
            {
                return Err(self.unmet(&format!("{path}{name}"), unmet));
            }
        }
        for exception in wanted.exceptions() {
            self.compare_exception(members, exception, path)?;
        }
        for (name, spec) in wanted.values.newest() {
            let whole_name = format!("{path}{name}");
            if let Some(&own) = members.values.get(name) {
                let name = Name::from(whole_name);
                let obligation = Obligation { name, own, wanted: spec.scheme, span: self.span };
                self.obligations.push(Ok(obligation));
                continue;
            }
            match self.lacks(members, Namespace::Value, path, name) {
                Err(Failure::Misuse(..)) => {
                    let unmet = Unmet::MissingValue(spec.scheme.body());
                    self.obligations.push(Err(self.unmet(&whole_name, unmet)));
                }
                outcome => outcome?,
            }
        }
        for ((name, spec), (_, realised)) in specs.modules.newest().zip(wanted.modules.newest()) {
            let own = members.modules.get(name).unwrap_or(&Module::Unknown);
            self.compare(own, spec, realised, &format!("{path}{name}."), rewriter)?;
        }
        for (name, spec) in wanted.signatures.newest() {
            match members.signatures.get(name) {
                Some(own) => self.compare_signatures(own, spec, &format!("{path}{name}"))?,
                None => self.lacks(members, Namespace::Signature, path, name)?,
            }
        }
        Ok(())
    }

    fn difference(
        &mut self,
        own: &TypeDefinition,
        spec: &TypeDefinition,
        realised: &TypeDefinition,
        rewriter: &mut Rewriter,
    ) -> Option<Unmet> {
        let parameters = self.types.generic_list(own.arity);
        let whole = self.types.apply(own.name, &parameters);
        if let Some(expansion) = spec.name.expansion() {
            let wanted = rewriter.ty(self.types, expansion);
            if !are_equal(self.types, whole, wanted, own.arity) {
                return Some(Unmet::Alias { own: own.name.expansion(), wanted });
            }
        }
        if spec.is_concrete() && !has_same_representation(self.types, own, realised) {
            return Some(Unmet::Representation);
        }
        let TypeName::Nominal(con) = spec.name else { return None };
        let marked = self.types.info(con).parameters.clone();
        self.types.broken_sign(&marked, whole).filter(|_| !spec.is_concrete()).map(Unmet::Variance)
    }

    fn compare_exception(
        &mut self,
        members: &Members,
        wanted: &Variant,
        path: &str,
    ) -> Result<(), Failure> {
        let name = &wanted.name;
        match members.constructors.all(name).iter().rfind(|own| own.owner.con == wanted.owner.con) {
            _ if members.doubtful.get(name).is_some() => Ok(()),
            Some(own) if is_same_variant(self.types, own, wanted, 0) => Ok(()),
            Some(_) => Err(self.unmet(&format!("{path}{name}"), Unmet::Exception)),
            None => self.lacks(members, Namespace::Constructor, path, name),
        }
    }

    /// The functor must take all that the signature's does, and then give what that gives.
    fn compare_functors(
        &mut self,
        own: &Functor,
        wanted: &Functor,
        path: &str,
    ) -> Result<(), Failure> {
        if own.parameter.is_some() && wanted.parameter.is_none() {
            return Err(self.unmet(path, Unmet::TakesModule));
        }
        let earlier = self.obligations.len();
        let result = self.apply(own, wanted.parameter.as_ref(), Argument::Named)?;
        self.match_signature(&result, &wanted.result, Argument::Named)?;
        self.qualify_since(earlier, path);
        Ok(())
    }

    /// Each must ask for all that the other does.
    fn compare_signatures(
        &mut self,
        own: &Module,
        wanted: &Module,
        name: &str,
    ) -> Result<(), Failure> {
        let earlier = self.obligations.len();
        let outcome = self
            .match_signature(own, wanted, Argument::Named)
            .and_then(|_| self.match_signature(wanted, own, Argument::Named));
        self.qualify_since(earlier, &format!("{name}."));
        match outcome {
            Err(Failure::Misuse(..)) => Err(self.unmet(name, Unmet::Signature)),
            outcome => outcome.map(drop),
        }
    }

    fn qualify_since(&mut self, earlier: usize, path: &str) {
        for obligation in self.obligations[earlier..].iter_mut().flatten() {
            obligation.name = format!("{path}{}", obligation.name).into();
        }
    }
}

fn has_functor(module: &Module) -> bool {
    match module {
        Module::Structure(_, members) => {
            members.modules.newest().any(|(_, inner)| has_functor(inner))
        }
        Module::Functor(_) => true,
        Module::Unknown => false,
    }
}

/// For two types inside declarations of so many parameters.
pub fn are_equal(types: &mut Types, left: Ty, right: Ty, arity: usize) -> bool {
    let parameters = types.generic_list(arity);
    let [left, right] = [left, right].map(|template| types.fill(template, &parameters));
    types.unify(Equation { left, right }).is_ok()
}

pub fn is_same_variant(types: &mut Types, one: &Variant, other: &Variant, arity: usize) -> bool {
    let contents = one.content.zip(other.content);
    (&one.name, one.arity) == (&other.name, other.arity)
        && contents.is_none_or(|(left, right)| are_equal(types, left, right, arity))
}

/// The same constructors or fields, in the same order.
pub fn has_same_representation(
    types: &mut Types,
    one: &TypeDefinition,
    other: &TypeDefinition,
) -> bool {
    let [ours, theirs]: [&[Label]; 2] =
        [one, other].map(|own| own.record.as_ref().map_or(&[][..], |record| &record.labels));
    let arity = one.arity;
    (arity, one.variants.len(), ours.len()) == (other.arity, other.variants.len(), theirs.len())
        && one
            .variants
            .iter()
            .zip(&other.variants)
            .all(|(one, other)| is_same_variant(types, one, other, arity))
        && ours.iter().zip(theirs).all(|(one, other)| {
            (&one.name, one.mutable) == (&other.name, other.mutable)
                && are_equal(types, one.content, other.content, arity)
        })
}
