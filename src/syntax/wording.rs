//! What a language calls things, and how its usual slips are mended.

/// The words that the screen and the messages use for a program's parts.
pub struct Wording {
    /// What stands before a name that is only given a type.
    pub assumption: &'static str,
    /// What follows `let` if that is recursive, with its blank.
    pub rec: &'static str,
    /// What stands between the names of one `let`.
    pub and: &'static str,
    pub cons: &'static str,
    pub alias: &'static str,
    pub guard: &'static str,
    /// The keyword that takes a value apart, and what a function by cases is called.
    pub case: &'static str,
    pub cases: &'static str,
    pub annotation: &'static str,
    /// The roles of some parts, as a sentence names them.
    pub updated_record: &'static str,
    pub aliased_pattern: &'static str,
    pub alias_name: &'static str,
    /// Why the variable at `{}` may not be bound.
    pub rigid: &'static str,
    /// Why the name at `{}` is not polymorphic among those that it is defined with.
    pub one_type_in_group: &'static str,
    /// What the variable at `{}` means in the annotation of a local definition.
    pub annotated_variable: &'static str,
    pub truths: [&'static str; 2],
    /// Its sign for "not equal", if people write another by habit.
    pub unequal: Option<&'static str>,
    /// What stands before and after the type of a list's elements.
    pub list_type: (&'static str, &'static str),
    /// By the name of a further construct, its form, where that is not the one in the table.
    pub forms: &'static [(&'static str, &'static str)],
}

/// What a fix is spelt with.
pub struct EditSyntax {
    /// Each operator, with those that are taken for it, the likeliest first.
    pub operators: &'static [(&'static str, &'static [&'static str])],
    /// From what, by which function, to what.
    pub conversions: &'static [(Sort, &'static str, Sort)],
    /// The ways to take an element by its place.
    pub indexing: &'static [Indexing],
    pub append: &'static str,
    pub concatenate: &'static str,
    /// What stands between the elements of a list.
    pub separator: &'static str,
    /// What opens a comment that may span lines.
    pub comment: &'static str,
    pub slips: &'static [Slip],
}

/// A type, as far as a conversion goes by it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Any,
    Array,
    Bool,
    Char,
    Float,
    Int,
    Integer,
    List,
    Option,
    Reference,
    String,
}

#[derive(Clone, Copy, Debug)]
pub enum Indexing {
    /// The index stands between these, after the container.
    Brackets(&'static str, &'static str),
    Function(&'static str),
    Operator(&'static str),
}

/// The kinds of slip that only some languages allow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slip {
    /// An inner `match` takes the cases of an outer one.
    DanglingCases,
    /// `x ^ 2`, where `^` joins strings.
    CaretForPower,
    /// The operators of ints on floats, or the reverse.
    OtherArithmetic,
    /// A `,` for a `;`, or the reverse.
    OtherSeparator,
    /// No `;` or `;;` at the end of a line.
    UnendedStatement,
    /// `n mod 2`, where a name between operands needs backquotes.
    BareInfixName,
}
