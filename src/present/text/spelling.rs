//! How types and their variables are written.

use super::{Text, Tone, say};
use crate::syntax::{BindingSide, Conventions, Joining, Notation, Prefix};
use crate::types::{Con, Time, Ty, Types};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spelling {
    pub notation: Notation,
    /// With one, the run's variables are numbered. Without, they are the notation's letters.
    pub prefix: Option<Prefix>,
    pub conventions: &'static Conventions,
    pub counting: Counting,
}

/// Where the names of variables and the numbers of equations start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counting {
    /// Once, for a listing that is read as a whole.
    ThroughRun,
    /// Afresh in each top-level definition, so that a class can say them.
    ByDefinition,
}

impl From<Notation> for Spelling {
    fn from(notation: Notation) -> Self {
        Self {
            notation,
            prefix: None,
            conventions: &Conventions::USUAL,
            counting: Counting::ThroughRun,
        }
    }
}

/// Whether a type needs parentheses to stand beside something else.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TypeForm {
    Arrow,
    Other,
}

impl TypeForm {
    pub fn of(types: &Types, ty: Ty, time: Time) -> Self {
        match types.head(ty, time) {
            Some((Con::ARROW, _)) => TypeForm::Arrow,
            _ => TypeForm::Other,
        }
    }
}

impl Spelling {
    /// Whether a substitution is written as its bindings were made, one after another.
    pub fn has_sequences(self) -> bool {
        self.conventions.substitution.joining != Joining::Together
    }

    /// `α ↦ τ`, without brackets.
    pub fn binding(self, var: Text, ty: Text, form: TypeForm) -> Text {
        let style = self.conventions.substitution;
        let [open, close] = if form == TypeForm::Arrow { style.around_arrow } else { ["", ""] };
        let ty = say!("{}{}{}", open, ty, close);
        match style.first {
            BindingSide::Variable => say!("{}{}{}", var, style.sign, ty),
            BindingSide::Type => say!("{}{}{}", ty, style.sign, var),
        }
    }

    /// Bindings that all act at once.
    pub fn together(self, bindings: impl IntoIterator<Item = Text>) -> Text {
        let [open, close] = self.conventions.substitution.brackets;
        say!("{}{}{}", open, Text::join(bindings, ", "), close)
    }

    /// Of bindings in the order in which they were made.
    pub fn substitution(self, bindings: Vec<Text>) -> Text {
        let each = bindings.iter().map(|binding| self.together([binding.clone()]));
        match self.conventions.substitution.joining {
            _ if bindings.is_empty() && *self.conventions == Conventions::USUAL => "id".into(),
            Joining::LeftFirst(joint) if !bindings.is_empty() => Text::join(each, joint),
            Joining::RightFirst(joint) if !bindings.is_empty() => Text::join(each.rev(), joint),
            _ => self.together(bindings),
        }
    }

    /// With a course's own words for Γ and Clos.
    pub fn worded(self, mut text: Text) -> Text {
        let Conventions { judgement, generalise, .. } = *self.conventions;
        let context =
            Some(judgement.context).filter(|&it| it != "Γ" && judgement.brackets.is_none());
        for (usual, own) in [("Γ", context), ("Clos", generalise)] {
            let Some(own) = own else { continue };
            let prose = text.0.iter_mut().filter(|piece| piece.tone == Tone::Plain);
            prose.for_each(|piece| piece.text = piece.text.replace(usual, own));
        }
        text
    }

    pub fn by_definition(self) -> Self {
        Self { counting: Counting::ByDefinition, ..self }
    }

    /// The name of the run's variable that has `ordinal` others before it.
    pub fn variable(self, ordinal: u32) -> String {
        match self.prefix {
            Some(prefix) => prefix.name(ordinal),
            None => self.notation.variable(ordinal),
        }
    }
}
