//! One edit of the text.

use std::mem::discriminant;

use crate::source::Span;

/// Put `text` in place of `span`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub text: String,
    pub change: Change,
    pub size: EditSize,
    pub odds: Odds,
}

/// How often an edit of this kind, if it type-checks, is what the student meant. `benches/accuracy.md`
/// has the counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Odds {
    /// It mostly fits by chance, so it never leads.
    Chance,
    /// It leads only if it is the one fix that there is.
    Fair,
    Likely,
    /// It uses what the student has bound or matched, and then left unused.
    Telling,
}

/// How far an edit goes from what was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum EditSize {
    /// The same words in another order or grouping, or one sign for its neighbour.
    Slip,
    /// It keeps all that was written, and adds to it.
    Addition,
    /// A word that was written is lost, or a literal no longer stands for itself.
    Loss,
}

/// What an edit does, as one would say it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    /// An operator, a literal, a name or a type for another.
    Substitute,
    /// `a.(i)` for `a[i]`.
    Subscript,
    /// `a < b && b < c` for `a < b < c`.
    Unchain,
    /// A character for a string, or the reverse.
    Requote,
    Group(Grouping),
    /// `age p` for `p.age`.
    Select,
    /// `:=` or `<-` for `=`.
    Assign,
    Regroup,
    Ungroup,
    Swap(Span, Span),
    Curry,
    Uncurry,
    /// The function, and its new argument.
    Pass(Span, Box<str>),
    Drop(Span),
    /// What is applied to the term.
    Convert(Box<str>),
    /// A function's name goes between its two arguments.
    Infix,
    Dereference,
    /// A pattern gets `_` for the arguments that it lacks.
    Pad,
    Enlist,
    Unlist,
    /// All the operators and literals of a sum, to those for other operands.
    Arithmetic(Operands),
    /// The sign to put between the parts.
    Separate(&'static str),
    /// The sign that is missing at the end of this.
    End(Span, &'static str),
    /// The operator that is missing before this.
    Join(Span, Box<str>),
    /// The rest of a list goes after its elements.
    Continue(Box<str>),
    /// The annotation or the signature goes.
    Unannotate,
    /// The predicate that joins a context.
    Assume(Box<str>),
    Rec,
    Else,
    /// The first of several like edits, and how many follow it.
    Series(Box<Edit>, usize),
}

/// What new parentheses keep together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grouping {
    Call,
    Operation,
    Negation,
    Cases,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operands {
    Ints,
    Floats,
    Strings,
}

impl Edit {
    pub fn new(span: Span, text: impl Into<String>, change: Change) -> Self {
        Self { span, text: text.into(), change, size: EditSize::Slip, odds: Odds::Likely }
    }

    pub fn with_size(self, size: EditSize) -> Self {
        Self { size, ..self }
    }

    pub fn with_odds(self, odds: Odds) -> Self {
        Self { odds, ..self }
    }

    pub fn by_chance_unless(self, is_likely: bool) -> Self {
        if is_likely { self } else { self.with_odds(Odds::Chance) }
    }

    /// Where its text is in the edited program.
    pub fn written(&self) -> Span {
        let start = self.span.start as usize;
        Span::new(start, start + self.text.len())
    }

    /// Where an offset of the edited program was before.
    pub fn place_before(&self, at: u32) -> u32 {
        match at > self.span.start {
            true => (at + self.span.end - self.span.start).saturating_sub(self.text.len() as u32),
            false => at,
        }
    }

    /// Whether both mend the same misunderstanding.
    pub fn is_like(&self, other: &Edit) -> bool {
        match (&self.change, &other.change) {
            _ if self.size != other.size => false,
            _ if self.is_towards_floats() => other.is_towards_floats(),
            (Change::Requote, Change::Requote) => self.text.get(..1) == other.text.get(..1),
            (Change::Pass(_, one), Change::Pass(_, other)) => one == other,
            (Change::Convert(_), Change::Convert(_)) => true,
            (Change::Join(_, one), Change::Join(_, other)) => one == other,
            (Change::Substitute, Change::Substitute) if self.size == EditSize::Loss => {
                self.text == other.text
            }
            // Two other additions fit by chance more often than they are meant.
            _ if self.size != EditSize::Slip => false,
            (Change::Substitute, Change::Substitute) => self.text == other.text,
            (one, other) => discriminant(one) == discriminant(other),
        }
    }

    fn is_towards_floats(&self) -> bool {
        match self.change {
            Change::Arithmetic(kind) => kind == Operands::Floats,
            Change::Substitute => self.text.ends_with('.') || self.text.ends_with(".0"),
            _ => false,
        }
    }
}
