//! The kinds of term, and what each part of one is to it. A new construct starts here.

use std::num::NonZeroU32;

use super::declaration::Recursion;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(NonZeroU32);

impl NodeId {
    pub fn at(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    pub fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TypeExprId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DeclarationId(pub u32);

/// What a node is. Its subterms are its *parts*, in the order in which inference visits them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Term {
    // The six core forms.
    Const(Literal),
    Var(Symbol),
    Lambda(Symbol),
    Apply,
    /// At the top level it has no body.
    Let(Symbol),
    Fix(Symbol),

    If,
    Tuple,
    List,
    Cons,
    Array,
    Annotated(TypeExprId),
    Match,
    /// `function`, and `fun` on anything but a name.
    Function,
    Try,
    Sequence,
    While,
    For,
    Assert,
    Lazy,
    Construct(Symbol),
    Record,
    Field(Symbol),
    SetField(Symbol),
    Index(Container),
    SetIndex(Container),
    /// A `let` with patterns or with `and`. If it is recursive, all its names come first.
    Group(Recursion),
    Open(Symbol),
    /// `let module` or `let exception`: some items, and then the term that sees them.
    Local,
    Declaration(DeclarationId),

    // Only in Haskell.
    /// A function that is defined by cases on several parameters.
    Clauses,
    /// `| c = a | otherwise = b`, and the conditions of a comprehension.
    Guards,
    /// `p <- xs`, and the rest of its comprehension.
    Generator,
    Range,
    /// `p <- m`, and the rest of its `do`.
    Draw,
    /// Any other statement, and the rest.
    Statement,
    /// `(+ 1)`.
    RightSection,

    // Only in patterns.
    Binder(Symbol),
    /// A name in a later alternative of an or-pattern, with its binder in the first.
    Rebinder(NodeId),
    Wildcard,
    Or,
    Alias,
    Raised,
}

impl Term {
    pub fn bound_name(self) -> Option<Symbol> {
        match self {
            Term::Lambda(name) | Term::Let(name) | Term::Fix(name) | Term::Binder(name) => {
                Some(name)
            }
            Term::Const(_)
            | Term::Var(_)
            | Term::Apply
            | Term::If
            | Term::Tuple
            | Term::List
            | Term::Cons
            | Term::Array
            | Term::Annotated(_)
            | Term::Match => None,
            Term::Function
            | Term::Try
            | Term::Sequence
            | Term::While
            | Term::For
            | Term::Assert
            | Term::Lazy
            | Term::Construct(_)
            | Term::Record => None,
            Term::Field(_)
            | Term::SetField(_)
            | Term::Index(_)
            | Term::SetIndex(_)
            | Term::Group(_)
            | Term::Open(_)
            | Term::Local
            | Term::Declaration(_) => None,
            Term::Clauses | Term::Guards | Term::Generator | Term::Range | Term::RightSection => {
                None
            }
            Term::Draw | Term::Statement => None,
            Term::Rebinder(_) | Term::Wildcard | Term::Or | Term::Alias | Term::Raised => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Literal {
    Unit,
    Bool,
    Int,
    Int32,
    Int64,
    Nativeint,
    Float,
    Char,
    String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Container {
    Array,
    String,
}

/// What a part is to its parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    TopLevel,
    /// A definition or a declaration of a local module.
    Item,
    Callee,
    Argument,
    /// Of a λ, `let`, `fix` or `open`.
    Body,
    /// The pattern left of a `let`'s `=`.
    Defined,
    Definition,
    Condition,
    Then,
    /// The branch of an `if` that has no `else`.
    ThenAlone,
    Else,
    Component,
    Element,
    Head,
    Tail,
    /// The only part of an annotation, a constructor, `lazy` or an `exception` pattern.
    Content,
    Scrutinee,
    Pattern,
    Handler,
    Guard,
    Arm,
    Tried,
    Discarded,
    Last,
    Counter,
    Bound,
    LoopBody,
    /// The record before `with`.
    Base,
    Label(Symbol),
    /// The record, array or string that is read or written.
    Target,
    Subscript,
    Stored,
    Alternative,
    Aliased,
    AliasName,
    /// A clause's pattern after its first.
    Parameter,
    /// The list or the action that a `<-` draws from.
    Source,
    /// The two parts of a right section.
    Operator,
    Operand,
}

/// What a part has in scope, besides all that its parent has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sees {
    /// What the part before it saw.
    Same,
    /// Nothing: a new case starts.
    Nothing,
    /// The names of the patterns before it.
    Patterns,
    /// Those names, if the `let` is recursive.
    PatternsIfRecursive,
    /// What its parent defines or opens.
    Definitions,
}

impl Role {
    pub fn sees(self) -> Sees {
        use Role::*;
        match self {
            Pattern | Handler => Sees::Nothing,
            Guard | Arm | LoopBody => Sees::Patterns,
            Definition => Sees::PatternsIfRecursive,
            Body => Sees::Definitions,
            TopLevel | Callee | Argument | Defined | Condition | Then | ThenAlone | Else => {
                Sees::Same
            }
            Component | Element | Head | Tail | Content | Scrutinee | Tried | Discarded | Last => {
                Sees::Same
            }
            Counter | Bound | Base | Label(_) | Target | Subscript | Stored => Sees::Same,
            Item | Alternative | Aliased | AliasName => Sees::Same,
            Parameter | Source | Operator | Operand => Sees::Same,
        }
    }
}

/// How a node appears in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Plain,
    Bracketed,
    /// A variable written as an infix or prefix operator.
    Operator,
    /// The `(+) a` of `a + b`.
    Section,
    /// Made by sugar, like the λ of `let f x = e`.
    Implied,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u32);

impl Symbol {
    pub fn at(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}
