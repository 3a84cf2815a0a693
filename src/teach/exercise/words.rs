//! The kinds, topics and difficulties of exercises, and the words that name them.

/// An enum whose values are written as words, on a fence or on the command line.
pub trait Worded: Copy + PartialEq + 'static {
    const WORDS: &[(&str, Self)];

    fn word(self) -> &'static str {
        Self::WORDS.iter().find(|(_, own)| *own == self).map_or("", |(word, _)| word)
    }

    fn named(word: &str) -> Option<Self> {
        Self::WORDS.iter().find(|(own, _)| *own == word).map(|&(_, value)| value)
    }

    /// All the words, for a message.
    fn choices() -> String {
        Self::WORDS.iter().map(|(word, _)| *word).collect::<Vec<_>>().join(", ")
    }
}

/// What is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExerciseKind {
    Type,
    Equations,
    Unifier,
    Term,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExerciseTopic {
    HigherOrder,
    Pairs,
    /// Numbers, booleans and `if`.
    Constants,
    Let,
    OccursCheck,
    /// Two constructors clash.
    NoType,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Difficulty {
    Easy,
    Medium,
    Hard,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AnswerVerdict {
    Right,
    TooSpecific,
    TooGeneral,
    Wrong,
    /// It is for a person to judge.
    Unreadable,
}

impl Worded for ExerciseKind {
    const WORDS: &[(&str, Self)] = &[
        ("type", Self::Type),
        ("equations", Self::Equations),
        ("unifier", Self::Unifier),
        ("term", Self::Term),
    ];
}

impl Worded for ExerciseTopic {
    const WORDS: &[(&str, Self)] = &[
        ("higher-order", Self::HigherOrder),
        ("pairs", Self::Pairs),
        ("constants", Self::Constants),
        ("let", Self::Let),
        ("occurs-check", Self::OccursCheck),
        ("no-type", Self::NoType),
    ];
}

impl Worded for Difficulty {
    const WORDS: &[(&str, Self)] =
        &[("easy", Self::Easy), ("medium", Self::Medium), ("hard", Self::Hard)];
}

impl Worded for AnswerVerdict {
    const WORDS: &[(&str, Self)] = &[
        ("right", Self::Right),
        ("too-specific", Self::TooSpecific),
        ("too-general", Self::TooGeneral),
        ("wrong", Self::Wrong),
        ("unreadable", Self::Unreadable),
    ];
}

impl ExerciseKind {
    /// The topics of a sheet, in the shares in which it has them.
    pub fn mix(self) -> &'static [ExerciseTopic] {
        use ExerciseTopic::{Constants, HigherOrder, Let, NoType, OccursCheck, Pairs};
        match self {
            Self::Type => {
                &[HigherOrder, Constants, Pairs, OccursCheck, Let, HigherOrder, NoType, HigherOrder]
            }
            Self::Equations => {
                &[HigherOrder, Constants, Pairs, HigherOrder, Constants, OccursCheck]
            }
            Self::Unifier => &[HigherOrder, Constants, OccursCheck, Pairs, HigherOrder, NoType],
            Self::Term => &[HigherOrder, Pairs],
        }
    }

    pub fn has(self, topic: ExerciseTopic) -> bool {
        self == Self::Equations || self.mix().contains(&topic)
    }
}
