//! Reading substitutions in the spellings of different courses, and their compositions.

use super::{Board, Rename, Substitution};
use crate::present::{Text, say};
use crate::syntax::{BindingSide, bracketed, separated, without_brackets};

/// Between a variable and its type, in the order in which they are looked for.
const SIGNS: [&str; 7] = ["↦", "⇨", "|->", ":=", "=>", "=", "←"];
const RINGS: [&str; 5] = ["∘", "◦", "·", "o", "."];

/// A substitution, and what was a choice in reading it.
pub struct ParsedSubstitution {
    pub substitution: Substitution,
    pub notes: Vec<Text>,
}

impl Board {
    /// One substitution, or several in brackets. With `;` between them the left acts first, and
    /// with `∘` or nothing the right.
    pub fn read_substitution(
        &mut self,
        text: &str,
        rename: Rename,
    ) -> Result<ParsedSubstitution, Text> {
        let (mut factors, joints) = factors(text).unwrap_or((vec![text], Vec::new()));
        let is_sequence = joints.contains(&";");
        if is_sequence && joints.iter().any(|&joint| joint != ";") {
            return Err(
                "`;` composes from the left and `∘` from the right, so use only one of them".into(),
            );
        }
        if is_sequence {
            factors.reverse();
        }
        let mut reading =
            ParsedSubstitution { substitution: Substitution::new(), notes: Vec::new() };
        for factor in factors {
            let inner = self.read_bindings(factor, rename, &mut reading.notes)?;
            reading.substitution = self.compose(&reading.substitution, &inner);
        }
        Ok(reading)
    }

    /// `{a := int, b ↦ bool}`, `[int/a]` or `id`. The brackets may be left out.
    fn read_bindings(
        &mut self,
        text: &str,
        rename: Rename,
        notes: &mut Vec<Text>,
    ) -> Result<Substitution, Text> {
        let bindings = separated(without_brackets(text));
        let bindings: Vec<_> =
            bindings.into_iter().filter(|binding| !matches!(*binding, "id" | "∅")).collect();
        let slashed = bindings.iter().filter(|binding| forwards(binding).is_none());
        let slashed: Vec<_> = slashed.filter_map(|binding| binding.split_once('/')).collect();
        let mut is_variable =
            |side: &str| self.read_type(side, rename).is_ok_and(|ty| self.index_of(ty).is_some());
        let may_be_left = slashed.iter().all(|&(left, _)| is_variable(left));
        let may_be_right = slashed.iter().all(|&(_, right)| is_variable(right));
        // Where both ways would do, a course that writes a slash decides.
        let style = self.spelling.conventions.substitution;
        let own_way = style.sign.contains('/').then_some(style.first);
        let is_left = may_be_left && (!may_be_right || own_way == Some(BindingSide::Variable));
        let mut substitution = Substitution::new();
        for binding in bindings {
            let slash = || {
                binding
                    .split_once('/')
                    .map(|(left, right)| if is_left { (left, right) } else { (right, left) })
            };
            let arrow = || ["->", "→"].iter().find_map(|sign| binding.split_once(sign));
            let sides = forwards(binding).or_else(slash).or_else(arrow);
            let (var, ty) = sides.ok_or_else(|| {
                say!("{} is no binding: write one as `a := int`", Text::code(binding))
            })?;
            let leaf = self.read_type(var, rename)?;
            let index = self.index_of(leaf).ok_or_else(|| {
                say!("only a variable can be bound, and {} is none", Text::code(var.trim()))
            })?;
            if substitution.iter().any(|&(earlier, _)| earlier == index) {
                return Err(say!("{} is bound twice", Text::code(var.trim())));
            }
            substitution.push((index, self.read_type(ty, rename)?));
        }
        let is_own_way = own_way.is_some_and(|first| is_left == (first == BindingSide::Variable));
        if may_be_left && !slashed.is_empty() && !is_own_way {
            let reason = match is_left {
                true => "only what is left of `/` is a variable",
                false => "`t/v` puts t in place of v; for the other way, write `v := t`",
            };
            notes.push(say!(
                "{} is read as {}, since {}",
                Text::code(text.trim()),
                self.show_substitution(&substitution),
                reason
            ));
        }
        Ok(substitution)
    }
}

/// The variable and the type, if a sign says which is which.
fn forwards(binding: &str) -> Option<(&str, &str)> {
    SIGNS.iter().find_map(|sign| binding.split_once(sign))
}

pub fn is_composition(text: &str) -> bool {
    factors(text).is_some()
}

pub fn has_several_factors(text: &str) -> bool {
    factors(text).is_some_and(|(factors, _)| factors.len() > 1)
}

pub fn is_joint(text: &str) -> bool {
    text == ";" || RINGS.contains(&text)
}

/// The substitutions in brackets that `text` is made of, and what stands between them.
fn factors(text: &str) -> Option<(Vec<&str>, Vec<&str>)> {
    let mut factors = Vec::new();
    let mut joints = Vec::new();
    let mut rest = text.trim();
    loop {
        let length = if rest.starts_with("id") { "id".len() } else { bracketed(rest)? };
        factors.push(&rest[..length]);
        rest = rest[length..].trim_start();
        if rest.is_empty() {
            return Some((factors, joints));
        }
        let joint =
            RINGS.into_iter().chain([";"]).find(|joint| rest.starts_with(joint)).unwrap_or("");
        joints.push(joint);
        rest = rest[joint.len()..].trim_start();
    }
}
