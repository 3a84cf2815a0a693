//! Modules and signatures in words: their rows, their steps and their failures.

use crate::infer::{Obligation, Unmet};
use crate::present::text::writer::Writer;
use crate::present::text::{Text, counted, say};
use crate::syntax::{Body, ModuleOp, Namespace, NodeId, Sign};
use crate::types::{Scheme, Ty};

impl Writer<'_> {
    /// The row of the AST.
    pub fn module_label(&self, node: NodeId, ops: &[ModuleOp]) -> String {
        let name = |&symbol| self.ast().name(symbol);
        match ops {
            [ModuleOp::End, .., ModuleOp::Define(own)] => format!("end of module {}", name(own)),
            [ModuleOp::End, .., ModuleOp::DefineSignature(own)] => {
                format!("end of module type {}", name(own))
            }
            [ModuleOp::Conform] => format!("against {}", self.interface()),
            [.., ModuleOp::Open(opened, span)] if span.range().is_empty() => {
                format!("-open {}, from dune", name(opened))
            }
            _ => self.excerpt(self.ast()[node].span, 44),
        }
    }

    /// The name of the program's `.mli` file.
    fn interface(&self) -> String {
        let file =
            self.moment.run.program.search().file.as_deref().and_then(|file| file.file_name());
        format!("{}i", file.unwrap_or_default().to_string_lossy())
    }

    /// For the last step of these operations.
    pub fn assembling(&self, ops: &[ModuleOp]) -> Text {
        let has = |is_kind: fn(&ModuleOp) -> bool| ops.iter().any(is_kind);
        let parameters = ops.iter().filter_map(|op| {
            if let ModuleOp::Parameter(name) = op { Some(self.name(*name)) } else { None }
        });
        let (template, subject) = match ops.last() {
            Some(ModuleOp::Begin(Body::Signature, _)) => {
                return "A signature begins. Its items are not inferred: they say what a module must have.".into();
            }
            Some(ModuleOp::Begin(Body::Structure, _)) => match Text::list(parameters, 3) {
                parameters if parameters.is_empty() => {
                    return "A structure begins. Its definitions are inferred one by one, like those at the top level.".into();
                }
                parameters => (
                    "A functor begins. Its body is inferred once, knowing of {} only what the signature says.",
                    parameters,
                ),
            },
            Some(&ModuleOp::Define(name)) => {
                let template = match () {
                    () if has(|op| matches!(op, ModuleOp::Abstract)) => {
                        "{} is now a functor. Each application will put its argument's types in place of the parameter's."
                    }
                    () if has(|op| matches!(op, ModuleOp::Seal(..))) => {
                        "{} meets its signature. From here on only that is known of it, so an abstract type equals no other."
                    }
                    () if has(|op| matches!(op, ModuleOp::Apply(..))) => {
                        "{} is the functor's result, with the argument's types in place of the parameter's."
                    }
                    () if has(|op| matches!(op, ModuleOp::End)) => {
                        "The structure ends. Its names leave Γ, and are now written after {} and a dot."
                    }
                    () if has(|op| matches!(op, ModuleOp::Rename(_))) => {
                        "{} is another name for that module, with the same types."
                    }
                    () => "{} is a module of which only the signature is known.",
                };
                (template, self.name(name))
            }
            Some(&ModuleOp::DefineSignature(name)) => {
                ("{} is now the name of that signature.", self.name(name))
            }
            Some(&ModuleOp::Open(name, _)) => {
                ("The names of {} can now be used without their prefix.", self.name(name))
            }
            Some(&ModuleOp::Include(name, _)) => {
                ("All that {} has is now defined here too.", self.name(name))
            }
            _ => ("The file has all that {} promises.", Text::code(&self.interface())),
        };
        say!(template, subject)
    }

    /// For a step that holds a value against a signature.
    pub fn conforming(&self, check: &Obligation) -> Text {
        let name = Text::code(&check.name);
        let (own, wanted) = (self.old_scheme(check.own.scheme), self.old_scheme(check.wanted));
        if own.to_string() == wanted.to_string() {
            return say!(
                "The signature asks for {} : {}, and that is the type that it has.",
                name,
                wanted
            );
        }
        let reason = match check.own.scheme.is_polymorphic() {
            true => "The first is an instance of the second",
            false => "The two are the same type",
        };
        say!(
            "The signature asks for {} : {}, and it has {}. {}, so it fits.",
            name,
            wanted,
            own,
            reason
        )
    }

    pub fn unmet_value(&self) -> Text {
        let Some(check) = self.moment.check() else { return Text::default() };
        let [own, wanted] =
            [check.own.scheme, check.wanted].map(|scheme| self.declared_type(scheme.body()));
        let remark = other_of_that_name(&own, &wanted);
        say!(
            "{} has type {}, but {} asks for {}{}",
            Text::code(&check.name),
            own,
            self.asker(),
            wanted,
            remark
        )
    }

    fn asker(&self) -> Text {
        if self.is_conforming() { Text::code(&self.interface()) } else { "the signature".into() }
    }

    fn is_conforming(&self) -> bool {
        matches!(self.ast().module_ops(self.moment.event.node), [ModuleOp::Conform])
    }

    fn declared_type(&self, ty: Ty) -> Text {
        self.quoted(self.old_scheme(Scheme::Mono(ty)))
    }

    /// `name` is empty if it is about a whole module.
    pub fn unmet(&self, name: &str, unmet: &Unmet) -> Text {
        let subject = if name.is_empty() { "this module".into() } else { Text::code(name) };
        let asker = self.asker();
        let holder = if self.is_conforming() { "this file" } else { "this module" };
        match *unmet {
            Unmet::Missing(namespace) => {
                let kind = match namespace {
                    Namespace::Type | Namespace::TypeVariable => "a type",
                    Namespace::Constructor => "an exception",
                    Namespace::Module => "a module",
                    Namespace::Signature => "a module type",
                    Namespace::Value | Namespace::Label => "a value",
                };
                say!("{} asks for {} {}, which {} does not define", asker, kind, subject, holder)
            }
            Unmet::MissingValue(ty) => {
                say!(
                    "{} asks for a value {} of type {}, which {} does not define",
                    asker,
                    subject,
                    self.declared_type(ty),
                    holder
                )
            }
            Unmet::Weak(ty) => say!(
                "{} asks for {} of type {}, but its own type is not polymorphic, as its definition is no plain value or function",
                asker,
                subject,
                self.declared_type(ty)
            ),
            Unmet::Arity { own, wanted } => {
                say!(
                    "the type {} has {}, but {} gives it {}",
                    subject,
                    counted(own, "parameter"),
                    asker,
                    wanted
                )
            }
            Unmet::Alias { own, wanted } => {
                let own = own.map_or("a type of its own".into(), |own| self.declared_type(own));
                let wanted = self.declared_type(wanted);
                let remark = other_of_that_name(&own, &wanted);
                say!(
                    "the type {} is {}, but {} says that it is {}{}",
                    subject,
                    own,
                    asker,
                    wanted,
                    remark
                )
            }
            Unmet::Representation => {
                say!(
                    "the type {} must have the constructors or the fields that {} gives it, in the same order",
                    subject,
                    asker
                )
            }
            Unmet::Original => {
                say!(
                    "the type {} must repeat the constructors or the fields of its original, in the same order",
                    subject
                )
            }
            Unmet::Variance(sign) => {
                say!("{} marks a parameter of the type {} {}", asker, subject, broken_sign(sign))
            }
            Unmet::Exception => {
                say!("the exception {} does not take what {} says it takes", subject, asker)
            }
            Unmet::Signature => say!("the module type {} is not the same as in {}", subject, asker),
            Unmet::IsFunctor => {
                say!(
                    "{} is a functor that still lacks an argument: it must be applied to a module first",
                    subject
                )
            }
            Unmet::NoFunctor if name.is_empty() => {
                "a functor is needed here, but the module is a structure".into()
            }
            Unmet::NoFunctor => {
                say!("{} is a structure, but {} asks for a functor", subject, asker)
            }
            Unmet::TakesModule => "the functor takes a module, and not `()`".into(),
            Unmet::TakesUnit => "the functor takes `()`, and no module".into(),
        }
    }

    pub fn no_module(&self, name: &str) -> Text {
        match self.moment.run.program.prelude().is_left_out(name) {
            true => say!("the library {} is not supported", Text::code(name)),
            false if self.moment.run.program.has_classes() => {
                say!(
                    "the module {} is not found, and is no library that hmstep knows",
                    Text::code(name)
                )
            }
            false => say!("the module {} is not found", Text::code(name)),
        }
    }
}

pub fn cycle(files: &[Box<str>]) -> Text {
    let names = files.iter().chain(files.first()).map(|file| Text::code(file));
    say!("these files need one another in a cycle: {}", Text::join(names, " needs "))
}

fn other_of_that_name(one: &Text, other: &Text) -> &'static str {
    if one.to_string() == other.to_string() {
        ", by another declaration of the same name"
    } else {
        ""
    }
}

pub fn broken_sign(sign: Sign) -> &'static str {
    match sign {
        Sign::Plus => {
            "with `+`, but it is not covariant: it is mutable, or stands left of an arrow"
        }
        Sign::Minus => "with `-`, but it is not contravariant: it must stand only left of an arrow",
    }
}
