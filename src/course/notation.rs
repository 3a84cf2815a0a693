//! A course's `[notation]`. Most of its settings are examples, in which a single letter stands for
//! what is filled in, and all else is kept as it is.

use std::ops::Range;

use serde::Deserialize;
use toml::Spanned;

use super::value::{Checked, FileValue, setting};
use crate::infer::Algorithm;
use crate::syntax::{
    BindingSide, Conventions, DerivationStyle, Joining, JudgementStyle, LetGives, Notation,
    SubstitutionStyle, UnifyGives, is_letter,
};

/// The most bytes of an example or a word.
const LONGEST: usize = 60;

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct NotationTable {
    types: Option<Spanned<String>>,
    int: Option<Spanned<String>>,
    bool: Option<Spanned<String>>,
    scheme: Option<Spanned<String>>,
    assumption: Option<Spanned<String>>,
    #[serde(alias = "generalize")]
    generalise: Option<Spanned<String>>,
    instance: Option<Spanned<String>>,
    inst_and_gen: Option<[Spanned<String>; 2]>,
    substitution: Option<Spanned<String>>,
    unify: Option<Spanned<String>>,
    unify_gives: Option<Spanned<String>>,
    judgement: Option<Spanned<String>>,
    derivation: Option<Spanned<String>>,
    let_gives: Option<Spanned<String>>,
}

impl NotationTable {
    pub fn read(&self, file: &str, base: &Algorithm) -> Checked<(Option<Notation>, Conventions)> {
        use DerivationStyle::{Indented, Tree};
        use Notation::{Haskell, Ocaml, Paper};
        let usual = Conventions::USUAL;
        let types =
            |it: FileValue| it.choice(&[("paper", Paper), ("ocaml", Ocaml), ("haskell", Haskell)]);
        let unify_gives = |it: FileValue| {
            it.choice(&[("new bindings", UnifyGives::New), ("all bindings", UnifyGives::All)])
        };
        let derivation = |it: FileValue| it.choice(&[("tree", Tree), ("indented", Indented)]);
        let let_gives = |it: FileValue| {
            it.choice(&[("equations", LetGives::Equations), ("unifier", LetGives::Unifier)])
        };
        let inst_and_gen = match &self.inst_and_gen {
            Some([inst, close]) => {
                Some([word(FileValue::new(file, inst)?)?, word(FileValue::new(file, close)?)?])
            }
            None => None,
        };
        let conventions = Conventions {
            int: setting(file, &self.int, type_name)?,
            bool: setting(file, &self.bool, type_name)?,
            scheme: setting(file, &self.scheme, scheme)?.unwrap_or(usual.scheme),
            assumption: setting(file, &self.assumption, assumption)?.unwrap_or(usual.assumption),
            generalise: setting(file, &self.generalise, word)?,
            instance: setting(file, &self.instance, word)?,
            inst_and_gen,
            substitution: setting(file, &self.substitution, substitution)?
                .unwrap_or(usual.substitution),
            unify: setting(file, &self.unify, unify)?.unwrap_or(usual.unify),
            unify_gives: setting(file, &self.unify_gives, unify_gives)?
                .unwrap_or(usual.unify_gives),
            judgement: setting(file, &self.judgement, |it| judgement(it, base))?
                .unwrap_or(usual.judgement),
            derivation: setting(file, &self.derivation, derivation)?.unwrap_or(usual.derivation),
            let_gives: setting(file, &self.let_gives, let_gives)?.unwrap_or(usual.let_gives),
        };
        Ok((setting(file, &self.types, types)?, conventions))
    }
}

pub fn word(field: FileValue) -> Checked<&'static str> {
    match field.text.trim() {
        "" => Err(field.flaw("this is empty")),
        text if text.len() > LONGEST => {
            Err(field.flaw(format!("this is longer than {LONGEST} bytes")))
        }
        text => Ok(text),
    }
}

/// It must not be taken for a variable, nor for another type.
fn type_name(field: FileValue) -> Checked<&'static str> {
    let name = word(field)?;
    match name.chars().all(char::is_alphanumeric) && !(name.is_ascii() && is_letter(name)) {
        true => Ok(name),
        false => Err(field.flaw("a type's name is one word of two letters or more, such as `Nat`")),
    }
}

/// The places of the example's words. A variable's quote or `?` belongs to it.
fn words(text: &str) -> Vec<Range<usize>> {
    let is_in_word = |c: char| c.is_alphanumeric() || "'′?_".contains(c);
    let mut words = Vec::<Range<usize>>::new();
    for (at, c) in text.char_indices().filter(|&(_, c)| is_in_word(c)) {
        match words.last_mut().filter(|last| last.end == at) {
            Some(last) => last.end += c.len_utf8(),
            None => words.push(at..at + c.len_utf8()),
        }
    }
    words
}

fn letters(text: &str) -> Vec<Range<usize>> {
    let is_placeholder =
        |word: &Range<usize>| is_letter(text[word.clone()].trim_start_matches(['\'', '?']));
    words(text).into_iter().filter(is_placeholder).collect()
}

/// What stands before, between and after `holes`.
fn around<const N: usize>(text: &'static str, holes: &[Range<usize>]) -> Option<[&'static str; N]> {
    let starts = [0].into_iter().chain(holes.iter().map(|hole| hole.end));
    let ends = holes.iter().map(|hole| hole.start).chain([text.len()]);
    starts.zip(ends).map(|(start, end)| &text[start..end]).collect::<Vec<_>>().try_into().ok()
}

/// The same for the example's last letters. `like` is an example that would do.
fn pieces<const N: usize>(field: FileValue, like: &str) -> Checked<[&'static str; N]> {
    let text = word(field)?;
    let holes = letters(text);
    let last = &holes[holes.len().saturating_sub(N - 1)..];
    around(text, last).ok_or_else(|| unlike(field, like))
}

fn unlike(field: FileValue, like: &str) -> super::value::Flaw {
    field.flaw(format!("write an example with a letter for each of its parts, such as {like}"))
}

fn scheme(field: FileValue) -> Checked<[&'static str; 2]> {
    const LIKE: &str = "\"forall a . t\"";
    let [quantifier, dot, ""] = pieces(field, LIKE)? else { return Err(unlike(field, LIKE)) };
    Ok([quantifier, dot])
}

fn assumption(field: FileValue) -> Checked<&'static str> {
    const LIKE: &str = "\"x : t\"";
    let ["", colon, ""] = pieces(field, LIKE)? else { return Err(unlike(field, LIKE)) };
    Ok(colon)
}

fn unify(field: FileValue) -> Checked<[&'static str; 4]> {
    const LIKE: &str = "\"unify(t1, t2) = S\"";
    let [before, between, after, ""] = pieces(field, LIKE)? else {
        return Err(unlike(field, LIKE));
    };
    let (close, gives) =
        after.split_at(after.len() - after.trim_start_matches([')', ']', '}']).len());
    Ok([before, between, close, gives])
}

fn judgement(field: FileValue, base: &Algorithm) -> Checked<JudgementStyle> {
    const LIKE: &str = "\"Γ ⊢ e : t\" or \"env |- e : t -| C\"";
    let text = word(field)?;
    let is_function = |word: &Range<usize>| text[word.end..].starts_with('(');
    let context = words(text).into_iter().find(|word| !is_function(word));
    let context = context.ok_or_else(|| unlike(field, LIKE))?;
    let mut holes = letters(text);
    holes.retain(|hole| hole.start > context.start);
    holes.insert(0, context.clone());
    let ([open, after_context, colon, end], equations) =
        match (around(text, &holes), around(text, &holes)) {
            (Some(pieces), _) => (pieces, None),
            (_, Some([open, after, colon, lead, end])) => {
                ([open, after, colon, ""], Some([lead, end]))
            }
            _ => return Err(unlike(field, LIKE)),
        };
    if equations.is_some() && !base.emits() {
        let message = format!("{base} solves at once, so its judgements have no equations");
        return Err(field.flaw(message));
    }
    let turnstile = after_context.trim_start_matches([')', ']', '}']);
    let close = &after_context[..after_context.len() - turnstile.len()];
    let brackets = (!close.is_empty()).then_some([open, close]);
    let around = [if brackets.is_some() { "" } else { open }, end];
    Ok(JudgementStyle { around, context: &text[context], brackets, turnstile, colon, equations })
}

fn substitution(field: FileValue) -> Checked<SubstitutionStyle> {
    const LIKE: &str = "\"[a ↦ t]\" or \"{t / a}; {t / a}\", where t is the type";
    let text = word(field)?;
    // Between two substitutions, an `o` is a ring.
    let holes: Vec<_> =
        letters(text).into_iter().filter(|hole| &text[hole.clone()] != "o").collect();
    let is_type = |hole: &Range<usize>| text[hole.clone()].starts_with(['t', 'T', 'τ']);
    let (first, hole) = match &holes[..] {
        [one, other, ..] if is_type(one) && !is_type(other) => (BindingSide::Type, one),
        [one, other, ..] if !is_type(one) && is_type(other) => (BindingSide::Variable, other),
        _ => return Err(unlike(field, LIKE)),
    };
    let is_parenthesised = text[..hole.start].ends_with('(') && text[hole.end..].starts_with(')');
    let widened = |hole: &Range<usize>| match is_parenthesised && is_type(hole) {
        true => {
            let start = text[..hole.start].trim_end_matches('(').len();
            start..text.len() - text[hole.end..].trim_start_matches(')').len()
        }
        false => hole.clone(),
    };
    let holes: Vec<_> = holes.iter().map(widened).collect();
    let (open, sign, between, close) = match (around(text, &holes), around(text, &holes)) {
        (Some([open, sign, close]), _) => (open, sign, "", close),
        (_, Some([open, sign, between, _, close])) => (open, sign, between, close),
        _ => return Err(unlike(field, LIKE)),
    };
    let joint = between.strip_prefix(close).and_then(|rest| rest.strip_suffix(open));
    let joining = match joint.filter(|_| !open.is_empty()) {
        None => Joining::Together,
        Some(joint) if joint.contains(';') => Joining::LeftFirst(joint),
        Some(joint) => Joining::RightFirst(joint),
    };
    let around_arrow = if is_parenthesised { ["(", ")"] } else { ["", ""] };
    Ok(SubstitutionStyle { brackets: [open, close], sign, first, around_arrow, joining })
}
