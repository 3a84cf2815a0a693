//! Copies of modules with other types in them: under a new name, as a new instance of a signature,
//! or as the result of a functor.

use std::sync::Arc;

use crate::infer::decls::declarations::Catalogue;
use crate::infer::decls::members::{
    Functor, Label, Members, Module, Owner, Record, TypeDefinition, Value, Variant,
};
use crate::types::{Con, ConKind, Replacement, Rewriter, TypeName, Types};

/// What the copy of one member costs, in visits to type nodes. It bounds a tower's memory too.
const MEMBER_WORK: usize = 100;

pub struct Copier<'a> {
    pub types: &'a mut Types,
    catalogue: &'a mut Catalogue,
    pub rewriter: Rewriter,
}

/// What becomes of a nominal type when its module gets a new path.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Nominal {
    /// It is the same type under another name.
    Aliased,
    Renewed,
}

impl<'a> Copier<'a> {
    pub fn new(types: &'a mut Types, catalogue: &'a mut Catalogue, rewriter: Rewriter) -> Self {
        Self { types, catalogue, rewriter }
    }

    /// The same module, whose types go by `path`.
    pub fn renamed(mut self, module: &Module, path: &str) -> Module {
        self.relabel(module, path, Nominal::Aliased);
        self.module(module)
    }

    /// A module of this signature, whose abstract types are like no others.
    pub fn instance(mut self, signature: &Module, path: &str) -> Module {
        self.relabel(signature, path, Nominal::Renewed);
        self.module(signature)
    }

    fn relabel(&mut self, module: &Module, path: &str, nominal: Nominal) {
        match (module, nominal) {
            _ if self.types.is_exhausted() => {}
            (Module::Structure(identity, members), _) => {
                self.types.spend(MEMBER_WORK * (1 + members.types.len()));
                if nominal == Nominal::Renewed {
                    self.renew(*identity, path, ConKind::Nominal);
                }
                for (name, definition) in members.types.iter() {
                    self.relabel_type(definition, &format!("{path}{name}"), nominal);
                }
                for (name, module) in members.modules.iter() {
                    self.relabel(module, &format!("{path}{name}."), nominal);
                }
            }
            (Module::Functor(functor), Nominal::Renewed) => {
                // A set has no order, and every run must number its constructors alike.
                let mut made: Vec<_> = functor.made.iter().copied().collect();
                made.sort();
                for con in made {
                    let name = self.types.info(con).name.clone();
                    self.types.spend(MEMBER_WORK);
                    self.renew(
                        con,
                        &format!("{path}{}", name.rsplit('.').next().unwrap_or_default()),
                        ConKind::Nominal,
                    );
                }
            }
            (Module::Functor(_) | Module::Unknown, _) => {}
        }
    }

    fn relabel_type(&mut self, definition: &TypeDefinition, name: &str, nominal: Nominal) {
        match (definition.name, nominal) {
            (TypeName::UNKNOWN | TypeName::Nameless(_), _) => {}
            (TypeName::Alias(con, _), _) => self.renew(con, name, ConKind::Alias),
            (TypeName::Nominal(con), Nominal::Renewed) => self.renew(con, name, ConKind::Nominal),
            (TypeName::Nominal(con), Nominal::Aliased) => {
                let parameters = self.types.generic_list(definition.arity);
                let alias = TypeName::Alias(
                    self.types.twin(con, name, ConKind::Alias),
                    self.types.app(con, &parameters),
                );
                self.rewriter.replacements.insert(con, Replacement::Type(alias));
            }
        }
    }

    fn renew(&mut self, con: Con, name: &str, kind: ConKind) {
        let twin = self.types.twin(con, name, kind);
        self.rewriter.replacements.insert(con, Replacement::Twin(twin));
    }

    pub fn module(&mut self, module: &Module) -> Module {
        match module {
            Module::Structure(identity, members) if !self.types.is_exhausted() => {
                Module::structure(self.rewriter.con(self.types, *identity), self.members(members))
            }
            Module::Functor(functor) => self.functor(functor),
            Module::Structure(..) | Module::Unknown => Module::Unknown,
        }
    }

    fn functor(&mut self, functor: &Functor) -> Module {
        let parameter = functor.parameter.as_ref().map(|parameter| self.module(parameter));
        let result = self.module(&functor.result);
        self.types.spend(4 * functor.made.len());
        let made = functor.made.iter().map(|&con| self.rewriter.con(self.types, con)).collect();
        Module::functor(parameter, result, made)
    }

    pub fn members(&mut self, members: &Members) -> Members {
        self.types.spend(MEMBER_WORK * (4 + members.size() - members.values.len()));
        let mut copy = Members {
            doubtful: members.doubtful.clone(),
            derived: members.derived.clone(),
            gaps: members.gaps.clone(),
            ..Members::default()
        };
        for (name, value) in members.values.newest() {
            self.types.spend(MEMBER_WORK / 4);
            let scheme = self.rewriter.scheme(self.types, value.scheme);
            copy.values.push(name.clone(), Value { scheme, ..*value });
        }
        for (name, definition) in members.types.iter() {
            let definition = self.definition(definition);
            self.catalogue.add(&definition);
            copy.add_type(name.clone(), definition);
        }
        for exception in members.exceptions() {
            copy.constructors
                .push(exception.name.clone(), self.variant(exception, exception.owner));
        }
        for (name, module) in members.modules.iter() {
            copy.add_module(name.clone(), self.module(module));
        }
        for (name, signature) in members.signatures.iter() {
            copy.add_signature(name.clone(), self.module(signature));
        }
        copy
    }

    pub fn definition(&mut self, definition: &TypeDefinition) -> TypeDefinition {
        let name = self.rewriter.name(self.types, definition.name);
        let owner = Owner { name, con: self.types.head_of(name).unwrap_or(Con::UNKNOWN) };
        let variants =
            definition.variants.iter().map(|variant| self.variant(variant, owner)).collect();
        let record = definition.record.as_ref().map(|record| {
            let label = |label: &Label| Label {
                name: label.name.clone(),
                content: self.rewriter.ty(self.types, label.content),
                mutable: label.mutable,
            };
            Arc::new(Record::new(owner, record.labels.iter().map(label).collect()))
        });
        TypeDefinition { name, arity: definition.arity, variants, record }
    }

    pub fn variant(&mut self, variant: &Variant, owner: Owner) -> Arc<Variant> {
        let content = variant.content.map(|content| self.rewriter.ty(self.types, content));
        Arc::new(Variant { name: variant.name.clone(), owner, content, arity: variant.arity })
    }
}
