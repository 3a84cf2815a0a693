//! How a course writes what stands around its types. Each piece is literal text.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Conventions {
    /// Its names for two types, if they are not the notation's.
    pub int: Option<&'static str>,
    pub bool: Option<&'static str>,
    /// What stands before a scheme's variables, and after them.
    pub scheme: [&'static str; 2],
    /// What stands between a name in Γ and its type.
    pub assumption: &'static str,
    /// Its word for Clos, and its sign between a scheme and an instance.
    pub generalise: Option<&'static str>,
    pub instance: Option<&'static str>,
    /// Its names for INST and GEN, if those are rules of their own.
    pub inst_and_gen: Option<[&'static str; 2]>,
    pub substitution: SubstitutionStyle,
    /// What stands before a call of U, between its types, after them, and before its result.
    pub unify: [&'static str; 4],
    pub unify_gives: UnifyGives,
    pub judgement: JudgementStyle,
    pub derivation: DerivationStyle,
    pub let_gives: LetGives,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SubstitutionStyle {
    pub brackets: [&'static str; 2],
    pub sign: &'static str,
    pub first: BindingSide,
    /// What stands around a type that is an arrow.
    pub around_arrow: [&'static str; 2],
    pub joining: Joining,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BindingSide {
    Variable,
    Type,
}

/// How several bindings make a substitution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Joining {
    /// They stand in one pair of brackets, and all act at once.
    Together,
    /// Each has its own brackets, with this between them.
    LeftFirst(&'static str),
    RightFirst(&'static str),
}

/// Which bindings a call of U is shown with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnifyGives {
    New,
    All,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct JudgementStyle {
    /// What stands before all of it and after, as in `check(Γ, e, τ)`.
    pub around: [&'static str; 2],
    /// What a context starts with, unless it has brackets.
    pub context: &'static str,
    pub brackets: Option<[&'static str; 2]>,
    pub turnstile: &'static str,
    pub colon: &'static str,
    /// What stands before and after its equations, if it has them.
    pub equations: Option<[&'static str; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DerivationStyle {
    Tree,
    /// The conclusion comes first, with its premises indented under it.
    Indented,
}

/// What a `let` hands up for the equations of its definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LetGives {
    Equations,
    /// Their unifier, as equations.
    Unifier,
}

impl Conventions {
    pub const USUAL: Self = Self {
        int: None,
        bool: None,
        scheme: ["∀", ". "],
        assumption: " : ",
        generalise: None,
        instance: None,
        inst_and_gen: None,
        substitution: SubstitutionStyle {
            brackets: ["{", "}"],
            sign: " ↦ ",
            first: BindingSide::Variable,
            around_arrow: ["", ""],
            joining: Joining::Together,
        },
        unify: ["U(", ", ", ")", " = "],
        unify_gives: UnifyGives::New,
        judgement: JudgementStyle {
            around: ["", ""],
            context: "Γ",
            brackets: None,
            turnstile: " ⊢ ",
            colon: " : ",
            equations: None,
        },
        derivation: DerivationStyle::Tree,
        let_gives: LetGives::Equations,
    };

    /// `int` or `bool`, if `name` is its own for that.
    pub fn usual_type(&self, name: &str) -> Option<&'static str> {
        let own = [(self.int, "int"), (self.bool, "bool")];
        own.into_iter().find(|(own, _)| *own == Some(name)).map(|(_, usual)| usual)
    }
}
