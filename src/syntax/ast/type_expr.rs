//! Types as the user wrote them, in postfix order so that nothing later has to recurse.

use crate::source::Span;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TypeExpr {
    /// The names after `∀`.
    pub quantified: Vec<Box<str>>,
    pub ops: Vec<(TypeOp, Span)>,
    /// The predicates before Haskell's `=>`.
    pub context: Vec<TypeExpr>,
    pub variables: Variables,
    /// The variables that are one throughout its top-level definition, by GHC's scoped type variables.
    pub scoped: Vec<Box<str>>,
}

/// What the variables of an annotation mean.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Variables {
    /// Unknowns, as in OCaml.
    #[default]
    Flexible,
    /// A promise that the term has the type whatever they are.
    Rigid,
    /// In a context, each that no ∀ binds is one unknown throughout the program.
    Shared,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TypeOp {
    /// As spelt, with its quote if it has one.
    Var(Box<str>),
    /// `?`, or Haskell's `_`.
    Unknown,
    /// OCaml's `_`.
    Wildcard,
    Arrow,
    Tuple(usize),
    /// A constructor, and how many arguments it is given.
    Named(Box<str>, usize),
    /// A variable and so many arguments, as in `m a`.
    Apply(usize),
    /// `(->)` with fewer arguments than two, or `(,)` with fewer than its width.
    OpenArrow(usize),
    OpenTuple {
        given: usize,
        lacks: usize,
    },
    /// The type of this method in the instance that comes before it.
    Method(Box<str>),
}

impl TypeOp {
    /// How many of the types before it are its parts.
    pub fn arity(&self) -> usize {
        match *self {
            TypeOp::Var(_) | TypeOp::Unknown | TypeOp::Wildcard => 0,
            TypeOp::Method(_) => 1,
            TypeOp::Arrow => 2,
            TypeOp::Apply(given) => given + 1,
            TypeOp::Tuple(given)
            | TypeOp::Named(_, given)
            | TypeOp::OpenArrow(given)
            | TypeOp::OpenTuple { given, .. } => given,
        }
    }
}

impl TypeExpr {
    /// The types that its outermost constructor is applied to.
    pub fn parts(&self) -> Vec<TypeExpr> {
        let inner = &self.ops[..self.ops.len().saturating_sub(1)];
        let mut starts = Vec::new();
        for (index, (op, _)) in inner.iter().enumerate() {
            let first = starts.drain(starts.len().saturating_sub(op.arity())..).next();
            starts.push(first.unwrap_or(index));
        }
        let ends = starts.iter().copied().skip(1).chain([inner.len()]);
        let part = |(&start, end)| TypeExpr { ops: inner[start..end].to_vec(), ..Self::default() };
        starts.iter().zip(ends).map(part).collect()
    }

    pub fn root(&self) -> Option<&TypeOp> {
        self.ops.last().map(|(op, _)| op)
    }

    pub fn span(&self) -> Span {
        self.ops.iter().map(|&(_, span)| span).reduce(Span::covering).unwrap_or_default()
    }

    /// The type, and then the predicates of its context.
    pub fn with_context(&self) -> impl Iterator<Item = &TypeExpr> {
        std::iter::once(self).chain(&self.context)
    }

    /// As often as each occurs, without the context.
    pub fn variable_names(&self) -> impl Iterator<Item = &Box<str>> {
        self.ops
            .iter()
            .filter_map(|(op, _)| if let TypeOp::Var(name) = op { Some(name) } else { None })
    }

    /// Whether its ∀ names this variable. `'a` and `a` are one.
    pub fn binds(&self, name: &str) -> bool {
        self.quantified
            .iter()
            .any(|bound| bound.trim_start_matches('\'') == name.trim_start_matches('\''))
    }

    pub fn mentions(&self, variable: &str) -> bool {
        self.ops.iter().any(|(op, _)| matches!(op, TypeOp::Var(name) if **name == *variable))
    }

    pub fn has_variables(&self) -> bool {
        self.ops.iter().any(|(op, _)| matches!(op, TypeOp::Var(_)))
    }

    /// Whether it is a signature that says all there is to know of a name.
    pub fn is_rigid(&self) -> bool {
        self.variables == Variables::Rigid
            && self.ops.iter().all(|(op, _)| !matches!(op, TypeOp::Unknown | TypeOp::Wildcard))
    }

    /// The constructors and the classes that it names.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.with_context().flat_map(|part| &part.ops).filter_map(|(op, _)| {
            if let TypeOp::Named(name, _) = op { Some(&**name) } else { None }
        })
    }
}

/// OCaml's name for a type that Haskell or a slide writes with a capital.
pub fn usual_type(name: &str) -> Option<&'static str> {
    Some(match name {
        "Int" | "Integer" => "int",
        "Bool" | "Boolean" => "bool",
        "Char" => "char",
        "String" => "string",
        "Float" | "Double" => "float",
        "Unit" => "unit",
        "List" => "list",
        "Maybe" | "Option" => "option",
        "Array" => "array",
        "Ref" => "ref",
        _ => return None,
    })
}

/// `a`, `B1`, `t_1`, `c'`: what a reader takes for a variable and not for a type's name.
pub fn is_letter(name: &str) -> bool {
    name.chars().skip(1).all(|c| c.is_numeric() || c == '\'' || c == '_')
}
