//! Types as the user wrote them, in postfix order so that nothing later has to recurse.

use crate::source::Span;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TypeExpr {
    /// The names after `∀`.
    pub quantified: Vec<Box<str>>,
    pub ops: Vec<(TypeOp, Span)>,
    /// What stands before Haskell's `=>`.
    pub context: Vec<(Class, Box<str>)>,
    pub variables: Variables,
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

/// Haskell's classes, as far as they matter here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Num,
    Integral,
    Fractional,
    /// It is not enforced, but a type that nothing else settles is `Int`.
    Enum,
    /// `Eq`, `Show` and the like.
    Unchecked,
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
}

impl TypeExpr {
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

    /// With `Int` for each variable that must be a number.
    pub fn on_ints(&self) -> Self {
        let is_number = |name: &str| {
            self.context.iter().any(|(class, of)| **of == *name && *class != Class::Unchecked)
        };
        let mut type_expr = self.clone();
        for (op, _) in &mut type_expr.ops {
            if matches!(op, TypeOp::Var(name) if is_number(name)) {
                *op = TypeOp::Named("int".into(), 0);
            }
        }
        type_expr
    }

    /// The constructors that it names.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.ops.iter().filter_map(|(op, _)| {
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
