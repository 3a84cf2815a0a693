//! Type constructors.

use crate::syntax::Sign;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Con(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConKind {
    Nominal,
    /// Its nodes carry the expansion as one more argument, so the name survives for printing.
    Alias,
    /// Its nodes are predicates, such as `Eq a`.
    Class,
}

#[derive(Clone, Debug)]
pub struct ConInfo {
    pub name: std::sync::Arc<str>,
    pub kind: ConKind,
    pub parameters: Vec<Variance>,
    /// For a type that is declared in Haskell, its name in the other notations.
    pub in_ml: Option<std::sync::Arc<str>>,
    pub applied: Option<Applied>,
    /// An alias whose module has gone out of scope is printed as what it stands for.
    pub is_forgotten: bool,
    /// For a class of type constructors, the letter of its parameter, such as the `m` of `Monad`.
    pub letter: Option<char>,
}

/// How a type depends on one of its parameters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Variance {
    /// The parameter may stand where a value is given, or where one is taken.
    is_positive: bool,
    is_negative: bool,
    /// The value restriction keeps the variables under it weak. Two arrows do not undo that.
    pub is_weak: bool,
}

impl Variance {
    pub const COVARIANT: Self = Self { is_positive: true, is_negative: false, is_weak: false };
    pub const CONTRAVARIANT: Self = Self { is_positive: false, is_negative: true, is_weak: true };
    pub const INVARIANT: Self = Self { is_positive: true, is_negative: true, is_weak: true };

    /// What a declaration allows that marks the parameter like this.
    pub fn marked(sign: Option<Sign>) -> Self {
        match sign {
            Some(Sign::Plus) => Self::COVARIANT,
            Some(Sign::Minus) => Self::CONTRAVARIANT,
            None => Self::INVARIANT,
        }
    }

    /// The sign of this that `other` contradicts, if any.
    pub fn broken_by(self, other: Self) -> Option<Sign> {
        match () {
            () if other.is_negative && !self.is_negative => Some(Sign::Plus),
            () if other.is_positive && !self.is_positive => Some(Sign::Minus),
            () => None,
        }
    }

    /// Of a parameter that stands in both ways.
    pub fn or(self, other: Self) -> Self {
        Self {
            is_positive: self.is_positive || other.is_positive,
            is_negative: self.is_negative || other.is_negative,
            is_weak: self.is_weak || other.is_weak,
        }
    }

    /// Of a place that has this variance inside a place that has `outer`.
    pub fn inside(self, outer: Self) -> Self {
        let is_positive =
            outer.is_positive && self.is_positive || outer.is_negative && self.is_negative;
        let is_negative =
            outer.is_positive && self.is_negative || outer.is_negative && self.is_positive;
        let is_weak = (is_positive || is_negative) && (outer.is_weak || self.is_weak);
        Self { is_positive, is_negative, is_weak }
    }
}

/// What a type that a functor makes is, for one argument. A module is known by a constructor too.
#[derive(Clone, Copy, Debug)]
pub struct Applied {
    pub made: Con,
    pub argument: Con,
    /// How deeply applications nest in it.
    pub depth: usize,
}

impl ConInfo {
    pub fn new(name: &str, kind: ConKind, parameters: Vec<Variance>) -> Self {
        Self {
            name: name.into(),
            kind,
            parameters,
            in_ml: None,
            applied: None,
            is_forgotten: false,
            letter: None,
        }
    }
}

impl Con {
    pub const ARROW: Con = Con(0);
    pub const TUPLE: Con = Con(1);
    pub const UNIT: Con = Con(2);
    pub const BOOL: Con = Con(3);
    pub const INT: Con = Con(4);
    pub const INT32: Con = Con(5);
    pub const INT64: Con = Con(6);
    pub const NATIVEINT: Con = Con(7);
    pub const FLOAT: Con = Con(8);
    pub const CHAR: Con = Con(9);
    pub const STRING: Con = Con(10);
    pub const EXN: Con = Con(11);
    pub const LIST: Con = Con(12);
    pub const ARRAY: Con = Con(13);
    pub const LAZY: Con = Con(14);
    pub const FORMAT: Con = Con(15);
    pub const BYTES: Con = Con(16);
    /// Haskell's `Integer` and `Float`. Its `Double` is [`Con::FLOAT`].
    pub const INTEGER: Con = Con(17);
    pub const SINGLE: Con = Con(18);
    /// A type whose declaration has failed or is not read. It fits anywhere.
    pub const UNKNOWN: Con = Con(19);
    /// Its first argument is a variable, which is applied to the others.
    pub const APPLY: Con = Con(20);
    /// A tuple that lacks its last component, as `(,) a` does, or its last two.
    pub const TUPLE_BUT_ONE: Con = Con(21);
    pub const TUPLE_BUT_TWO: Con = Con(22);

    /// Haskell's names for the constructors that it has no declaration of.
    pub const IN_HASKELL: [(&str, Con); 6] = [
        ("Bool", Con::BOOL),
        ("Char", Con::CHAR),
        ("Int", Con::INT),
        ("Integer", Con::INTEGER),
        ("Double", Con::FLOAT),
        ("Float", Con::SINGLE),
    ];

    /// What a node of this constructor is with `count` more arguments.
    pub fn given(self, count: usize) -> Con {
        match (self, count) {
            (Con::TUPLE_BUT_TWO, 1) => Con::TUPLE_BUT_ONE,
            (Con::TUPLE_BUT_ONE | Con::TUPLE_BUT_TWO, 1..) => Con::TUPLE,
            _ => self,
        }
    }

    /// The same with `count` fewer. No class is of constructors that lack more than two.
    pub fn lacking(self, count: usize) -> Option<Con> {
        let tuples = [Con::TUPLE, Con::TUPLE_BUT_ONE, Con::TUPLE_BUT_TWO];
        match tuples.iter().position(|&tuple| tuple == self) {
            Some(lacks) => tuples.get(lacks + count).copied(),
            None => Some(self),
        }
    }

    /// How many components a tuple has in all, if this is a tuple's constructor with `given` of them.
    pub fn width(self, given: usize) -> Option<usize> {
        (0..3).find(|&lacks| Con::TUPLE.lacking(lacks) == Some(self)).map(|lacks| given + lacks)
    }

    /// The constructors that the rules themselves mention.
    pub fn built_in() -> impl Iterator<Item = Con> {
        (0..=Con::BYTES.0).map(Con)
    }

    /// A declared constructor's name is in the arena instead.
    pub fn built_in_name(self) -> &'static str {
        BUILT_IN.get(self.0 as usize).map_or("", |&(name, _)| name)
    }
}

/// In the order of the constants above.
pub const BUILT_IN: [(&str, &[Variance]); 23] = [
    ("->", &[Variance::CONTRAVARIANT, Variance::COVARIANT]),
    ("*", &[]),
    ("unit", &[]),
    ("bool", &[]),
    ("int", &[]),
    ("int32", &[]),
    ("int64", &[]),
    ("nativeint", &[]),
    ("float", &[]),
    ("char", &[]),
    ("string", &[]),
    ("exn", &[]),
    ("list", &[Variance::COVARIANT]),
    ("array", &[Variance::INVARIANT]),
    ("lazy_t", &[Variance::COVARIANT]),
    ("format6", &[Variance::INVARIANT; 6]),
    ("bytes", &[]),
    ("Integer", &[]),
    ("Float", &[]),
    ("?", &[]),
    ("an application", &[]),
    ("(,)", &[]),
    ("(,)", &[]),
];
