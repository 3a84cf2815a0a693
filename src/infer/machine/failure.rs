//! Why a run stops, as data.

use crate::infer::classes::wanted::{Unsolved, WantedId};
use crate::resolve::prelude::canonical;
use crate::resolve::{Prelude, UnitId};
use crate::source::Span;
use crate::syntax::{Feature, Mistake, Namespace, Sign, SyntaxError};
use crate::types::{Conflict, Ty};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    /// The last event's call of U failed.
    Conflict(Conflict),
    Unbound {
        namespace: Namespace,
        name: Box<str>,
        span: Span,
    },
    /// A real part of the standard library that the prelude leaves out.
    Unsupported {
        name: Box<str>,
        span: Span,
    },
    /// A format with `%(` or `%{`, whose type is not worked out.
    NestedFormat(Span),
    /// The answer needs something that is not read.
    Unread(Feature, Span),
    /// The item is no valid syntax, though those around it are.
    Malformed(Box<Mistake>, Span),
    Misuse(Misuse, Span),
    /// A predicate does not hold. It is blamed on the term that wants it, or else on the step's.
    Unsolved(Unsolved, WantedId, Option<Span>),
    Limit(Limit),
    /// Neither the program, nor a file, nor the library has this module.
    NoModule(Box<str>, Span),
    /// These files need one another.
    Cycle(Vec<Box<str>>, Span),
    Unreadable {
        file: Box<str>,
        reason: Box<str>,
        span: Span,
    },
    /// What is needed at this place is in a file that has an error.
    Elsewhere(Box<Fault>, Span),
    /// It may only follow from an earlier one.
    Cascading,
}

/// What is wrong with another file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    Syntax(UnitId, SyntaxError),
    /// Its types are those of that file's run.
    Run(UnitId, Failure),
}

/// How a module or one of its members differs from what is asked of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unmet {
    Missing(Namespace),
    /// With the type that the signature gives it.
    MissingValue(Ty),
    /// A weak variable stands where the signature's type has a quantified one.
    Weak(Ty),
    Arity {
        own: usize,
        wanted: usize,
    },
    Alias {
        own: Option<Ty>,
        wanted: Ty,
    },
    /// Its constructors or its fields.
    Representation,
    /// The same, against the type that it names again.
    Original,
    Variance(Sign),
    Exception,
    Signature,
    IsFunctor,
    NoFunctor,
    TakesUnit,
    TakesModule,
}

/// A type error that no call of U finds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Misuse {
    ConstructorArity {
        name: Box<str>,
        takes: usize,
        given: usize,
    },
    TypeArity {
        name: Box<str>,
        takes: usize,
        given: usize,
    },
    MissingLabels(Vec<Box<str>>),
    ForeignLabel {
        label: Box<str>,
        record: Box<str>,
    },
    RepeatedLabel(Box<str>),
    Immutable(Box<str>),
    CyclicAlias(Box<str>),
    /// `let rec x = x + 1`.
    PrematureUse(Box<str>),
    Conversion(Box<str>),
    /// A signature's variable is the type of something outside its definition.
    Escape(Box<str>),
    /// The type of a local module is needed outside it.
    Outlives(Box<str>),
    /// A weak variable would stand for this type, which is declared after it.
    TooNew(Box<str>),
    /// This type has no name outside a `struct` that has none, but what is defined here needs it.
    Nameless(Box<str>),
    /// A functor with a parameter applies one that makes new types each time.
    FreshTypes,
    /// A parameter of this type is marked with a sign that is not true of it.
    Variance(Box<str>, Sign),
    /// An `include` brings a type or a module that is declared before it.
    IncludedOver(Box<str>),
    NoException(Box<str>),
    /// With the member's name, or none if it is about a whole module.
    Unmet(Box<str>, Unmet),
    ClassAsType(Box<str>),
    TypeAsClass(Box<str>),
    ClassArity {
        name: Box<str>,
        takes: usize,
        given: usize,
    },
    /// `Tree a` where `Tree` belongs.
    Saturated {
        name: Box<str>,
        needed: usize,
        given: usize,
    },
    /// The kinds are those with its arguments.
    Kind {
        name: Box<str>,
        own: Box<str>,
        expected: Box<str>,
    },
    /// A signature has this variable only in its context.
    AmbiguousVariable(Box<str>),
    NoMethod {
        class: Box<str>,
        name: Box<str>,
    },
    SecondInstance(Ty),
    /// The instance `by` needs a predicate that does not hold.
    LackingInstance {
        wanted: Ty,
        by: Ty,
        need: Need,
    },
    Underivable {
        class: Box<str>,
        ty: Box<str>,
        why: Underivable,
    },
    /// `main` has this type.
    NoAction(Ty),
}

/// Why one instance needs another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    Superclass,
    Deriving,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Underivable {
    Class,
    /// The type has other parameters than the class is about.
    Kind,
    NoEnumeration,
    /// Its last parameter stands where no element can.
    Element,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Steps,
    TypeSize,
    Reductions,
}

pub fn missing(namespace: Namespace, name: &str, span: Span) -> Failure {
    Failure::Unbound { namespace, name: name.into(), span }
}

impl Failure {
    /// Whether the program may be right all the same.
    pub fn is_unread(&self) -> bool {
        matches!(
            self,
            Failure::Unsupported { .. }
                | Failure::NestedFormat(_)
                | Failure::Unread(..)
                | Failure::NoModule(..)
                | Failure::Cascading
        )
    }

    /// Where it is blamed, unless that is the step's term.
    pub fn span(&self) -> Option<Span> {
        self.clone().span_mut().copied()
    }

    /// The failure of a file, at a place that needs that file.
    pub fn placed_at(&self, span: Span) -> Self {
        let mut failure = self.clone();
        failure.span_mut().into_iter().for_each(|own| *own = span);
        failure
    }

    fn span_mut(&mut self) -> Option<&mut Span> {
        match self {
            Failure::Unbound { span, .. }
            | Failure::Unsupported { span, .. }
            | Failure::Malformed(_, span)
            | Failure::Unreadable { span, .. } => Some(span),
            Failure::NestedFormat(span) | Failure::Unread(_, span) | Failure::Misuse(_, span) => {
                Some(span)
            }
            Failure::NoModule(_, span) | Failure::Cycle(_, span) | Failure::Elsewhere(_, span) => {
                Some(span)
            }
            Failure::Unsolved(_, _, span) => span.as_mut(),
            Failure::Conflict(_) | Failure::Limit(_) | Failure::Cascading => None,
        }
    }

    /// A name that the real library has, though the prelude does not, is no mistake of the user's.
    pub fn excused_by(self, prelude: &Prelude) -> Self {
        let Failure::Unbound { namespace, name, span } = &self else { return self };
        // A module says itself what it lacks, and in ML a constructor may be spelt like a module.
        let may_be_library = match prelude.has_modules() {
            true if *namespace == Namespace::Module => !canonical(name).contains('.'),
            true => !canonical(name).starts_with(char::is_uppercase),
            false => *namespace != Namespace::Constructor || name.contains('.'),
        };
        match may_be_library && *namespace != Namespace::TypeVariable && prelude.is_left_out(name) {
            true => Failure::Unsupported { name: name.clone(), span: *span },
            false => self,
        }
    }
}
