//! What the fields of a link choose. They mean what the command line's options do.

use super::link::{LinkField, PageLink};
use crate::course::{Course, Preferences};
use crate::infer::{Algorithm, DEFAULT_ALGORITHM, LetRule, algorithm_named};
use crate::present::{Charset, Text, say};
use crate::session::Unbound;
use crate::syntax::{Language, language_named, system_language};
use crate::teach::exercise::{ExerciseKind, ExerciseTopic, Plan, TaskRules, Worded};
use crate::trace::Lanes;

/// The dialect of a system of equations.
pub const EQUATIONS: &str = "equations";
/// The lane that stands for the chosen course.
const OWN_LANE: &str = "course";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tab {
    Sandbox,
    Lesson,
    Sheet,
    Practice,
}

impl Worded for Tab {
    const WORDS: &[(&str, Self)] = &[
        ("run", Self::Sandbox),
        ("lesson", Self::Lesson),
        ("sheet", Self::Sheet),
        ("practice", Self::Practice),
    ];
}

pub struct Choices {
    pub tab: Tab,
    pub algorithm: &'static Algorithm,
    /// Whether it has been asked for by name. Questions about equations then go by it.
    is_named: bool,
    pub lanes: Option<Lanes>,
    pub language: Option<&'static Language>,
    pub preferences: Preferences,
    pub unbound: Unbound,
    pub is_predicted: bool,
    pub plan: Plan,
}

impl Choices {
    /// `own` are the courses that the page has been given.
    pub fn of(link: &PageLink, own: &[&'static Course]) -> Result<Self, Text> {
        let find = |name: &str| {
            let given = own.iter().find(|course| course.algorithm.name.eq_ignore_ascii_case(name));
            given.copied().or_else(|| Course::built_in(name))
        };
        let program = link.get(LinkField::Program).unwrap_or_default();
        let dialect = |name: &str| match name {
            EQUATIONS => Some(system_language(program)),
            _ => language_named(name),
        };
        let mut course = chosen(link, LinkField::Course, find)?;
        let what_if = chosen(link, LinkField::Let, LetRule::named)?;
        let algorithm = chosen(link, LinkField::Algo, algorithm_named)?;
        let algorithm = algorithm.or(course.map(|it| &it.algorithm)).unwrap_or(DEFAULT_ALGORITHM);
        let mut lanes = None;
        if let Some(list) = link.get(LinkField::Lanes) {
            let mut lane = |name: &str| match algorithm_named(name) {
                Some(algorithm) => Ok(algorithm),
                None if name == OWN_LANE => {
                    Ok(&course.ok_or("a race against the course needs a course")?.algorithm)
                }
                None => {
                    let named = find(name).ok_or_else(|| unknown(LinkField::Lanes, name))?;
                    course.get_or_insert(named);
                    Ok::<_, Text>(&named.algorithm)
                }
            };
            let algorithms =
                list.split(',').map(|name| lane(name.trim())).collect::<Result<_, _>>()?;
            let all = Lanes::new(algorithms).ok_or("a race takes two to four different lanes")?;
            lanes = Some(all.with_let(what_if));
        }
        let is_on = |field| {
            chosen(link, field, |word| (word == "yes").then_some(())).map(|it| it.is_some())
        };
        let notation =
            chosen(link, LinkField::Notation, |name| Some(language_named(name)?.notation))?;
        let prefix = chosen(link, LinkField::Variables, |name| name.parse().ok())?;
        let kind = chosen(link, LinkField::Kind, ExerciseKind::named)?;
        let topic = chosen(link, LinkField::Topic, ExerciseTopic::named)?;
        let choices = Self {
            tab: chosen(link, LinkField::Show, Tab::named)?.unwrap_or(Tab::Sandbox),
            algorithm: algorithm.with_let(what_if),
            is_named: link.get(LinkField::Algo).is_some(),
            lanes,
            language: chosen(link, LinkField::Dialect, dialect)?,
            preferences: Preferences { notation, prefix, course },
            unbound: if is_on(LinkField::Open)? { Unbound::Assumed } else { Unbound::Refused },
            is_predicted: is_on(LinkField::Predict)?,
            plan: Plan { kind, topic, ..Plan::default() },
        };
        match choices.lanes {
            Some(_) if link.get(LinkField::Dialect) == Some(EQUATIONS) => {
                Err("there is one way to solve a system, so there is no race".into())
            }
            Some(_) if choices.is_predicted => Err("a race cannot be predicted".into()),
            _ => Ok(choices),
        }
    }

    pub fn task_rules(&self) -> TaskRules {
        let usual = TaskRules::new(self.algorithm, self.preferences, Charset::Unicode);
        let gatherer = if self.is_named { usual.algorithm } else { usual.gatherer };
        TaskRules { language: self.language, gatherer, ..usual }
    }
}

fn chosen<T>(
    link: &PageLink,
    field: LinkField,
    named: impl Fn(&str) -> Option<T>,
) -> Result<Option<T>, Text> {
    link.get(field).map(|word| named(word).ok_or_else(|| unknown(field, word))).transpose()
}

pub fn unknown(field: LinkField, word: &str) -> Text {
    say!("this page does not know {} for {}", Text::code(word), Text::code(field.word()))
}
