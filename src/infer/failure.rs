//! Why a run stops, as data.

use crate::resolve::Prelude;
use crate::source::Span;
use crate::syntax::{Feature, HASKELL};
use crate::types::Conflict;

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
    Misuse(Misuse, Span),
    Limit(Limit),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Namespace {
    Value,
    Constructor,
    Label,
    Type,
    TypeVariable,
    Module,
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
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Steps,
    TypeSize,
}

pub fn missing(namespace: Namespace, name: &str, span: Span) -> Failure {
    Failure::Unbound { namespace, name: name.into(), span }
}

impl Failure {
    /// A name that the real library has, though the prelude does not, is no mistake of the user's.
    pub fn excused_by(self, prelude: &Prelude) -> Self {
        let Failure::Unbound { namespace, name, span } = &self else { return self };
        // In OCaml, a constructor may be spelt like a module.
        let may_be_library = *namespace != Namespace::Constructor
            || name.contains('.')
            || prelude.language == &HASKELL;
        match may_be_library && *namespace != Namespace::TypeVariable && prelude.is_left_out(name) {
            true => Failure::Unsupported { name: name.clone(), span: *span },
            false => self,
        }
    }
}
