//! The sentence for a declaration.

use super::system;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, say};
use crate::syntax::{Body, Declaration, InstanceStage, Origin, Term, TypeBody};

impl Writer<'_> {
    fn is_in_signature(&self) -> bool {
        self.moment
            .run
            .state
            .inside(self.moment.step)
            .is_some_and(|inside| inside.body == Body::Signature)
    }

    pub fn declaration(&self, name: Text) -> Text {
        let Term::Declaration(id) = self.ast()[self.moment.event.node].term else {
            return say!("The names of {} can now be used without their prefix.", name);
        };
        match self.ast().declaration(id) {
            Declaration::Val { name, origin, .. } => {
                let template = match origin {
                    Origin::Specified if self.is_in_signature() => {
                        "A module of this signature must have a value {} of the type that is written."
                    }
                    Origin::Stated | Origin::Specified => {
                        "{} is assumed, not inferred: it enters Γ with the type that is written."
                    }
                    Origin::Given => {
                        "{} is given in the context. A variable in its type that no ∀ binds is one unknown throughout."
                    }
                    Origin::Open => {
                        "Nothing binds {}, so it enters Γ with a new variable. Its uses will tell more."
                    }
                    Origin::Selector => {
                        "The field {} is also a function, which takes it out of its record."
                    }
                    Origin::Method => {
                        "{} is a method: it enters Γ with its class as a context, and each use wants an instance."
                    }
                    Origin::Signature => {
                        "{} and others use one another. Its signature says enough, so it enters Γ \
                         now, and its definition is checked later."
                    }
                };
                say!(template, Text::code(name))
            }
            Declaration::ExceptionAlias { name, original, .. } => {
                say!(
                    "{} is another name for the exception {}.",
                    Text::code(name),
                    Text::code(original)
                )
            }
            Declaration::Module(ops, _) => self.assembling(ops),
            Declaration::Directive { .. } => {
                "This directive has no bearing on types, so it is passed over.".into()
            }
            Declaration::Skipped(_) => {
                "This has an error, and is skipped. Its names fit anywhere from here on.".into()
            }
            Declaration::Classes(decls) => say!(
                "{} is a class: a type belongs to it if an instance gives it the methods.",
                Text::list(decls.iter().map(|decl| Text::code(&decl.name)), 3)
            ),
            Declaration::Instance(_, InstanceStage::Head) => {
                "This instance can now solve a predicate that matches it. Its methods are checked later.".into()
            }
            Declaration::Instance(_, InstanceStage::Superclasses) => {
                "An instance needs one for each superclass of its class, and this one lacks none.".into()
            }
            Declaration::Deriving(_) => {
                "Each `deriving` makes an instance, which needs the same class of the type's fields.".into()
            }
            Declaration::Import(module) => {
                say!("{} is another file, which is well typed. Its names can be used here.", Text::code(module))
            }
            Declaration::System(sides) => system::opening(sides.len()),
            Declaration::Nothing => {
                "There is no code here yet, so there is nothing to infer.".into()
            }
            Declaration::Exception(variant) => {
                say!("{} is now a constructor of the type exn.", Text::code(&variant.name))
            }
            Declaration::Types(_, decls) => {
                let each = decls.iter().take(2).map(|decl| match &decl.body {
                    TypeBody::Abstract if self.is_in_signature() => {
                        say!(
                            "{} is abstract: each module may define it as it likes.",
                            Text::code(&decl.name)
                        )
                    }
                    _ if decl.original.is_some() => {
                        say!(
                            "{} is another name for a type, with its constructors or fields.",
                            Text::code(&decl.name)
                        )
                    }
                    TypeBody::Abstract => {
                        say!("{} is a new type, equal only to itself.", Text::code(&decl.name))
                    }
                    TypeBody::Alias(_) => {
                        say!(
                            "{} is another name for a type; U looks through it.",
                            Text::code(&decl.name)
                        )
                    }
                    TypeBody::Variants(variants) if variants.is_empty() => {
                        say!(
                            "{} is a new type with no constructors, and so with no values.",
                            Text::code(&decl.name)
                        )
                    }
                    TypeBody::Variants(variants) => {
                        say!(
                            "{} is a new type, built with {}.",
                            Text::code(&decl.name),
                            Text::list(variants.iter().map(|variant| Text::code(&variant.name)), 4)
                        )
                    }
                    TypeBody::Record(labels) => {
                        say!(
                            "{} is a new record type, with {}.",
                            Text::code(&decl.name),
                            Text::list(labels.iter().map(|label| Text::code(&label.name)), 4)
                        )
                    }
                });
                Text::join(each, " ")
            }
        }
    }
}
