//! From the TOML of a course's file to the course.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Deserialize;
use toml::Spanned;

use super::Course;
use super::notation::NotationTable;
use super::rules::{RuleTable, rules};
use super::statements::RuleContext;
use super::value::{Checked, FileValue, Flaw, setting};
use crate::infer::{ALGORITHMS, Algorithm, LetRule, M, Policy, SolvingOrder, interpret};
use crate::present::{Diagnostic, ErrorKind, Writer};
use crate::resolve::{CourseScope, Program};
use crate::source::{Source, Span};
use crate::syntax::{Declaration, Notation, PAPER, Term, TypeExpr};
use crate::trace::Run;
use crate::types::BoundVariable;

const MOST_BYTES: usize = 1 << 16;
/// It has to fit over a lane of a race.
const LONGEST_NAME: usize = 10;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct CourseTable {
    name: Option<Spanned<String>>,
    based_on: Option<Spanned<String>>,
    variables: Option<Spanned<String>>,
    bind: Option<Spanned<String>>,
    solve: Option<Spanned<String>>,
    #[serde(rename = "let")]
    at_let: Option<Spanned<String>>,
    prelude: Option<Spanned<String>>,
    #[serde(default)]
    notation: NotationTable,
    #[serde(default)]
    rules: BTreeMap<Spanned<String>, RuleTable>,
}

pub fn read(source: &Source) -> Result<&'static Course, Box<Diagnostic>> {
    if source.text().len() > MOST_BYTES {
        let message = format!("a course's file has at most {MOST_BYTES} bytes");
        return Err(Box::new(Diagnostic::new(ErrorKind::Limit, message)));
    }
    let course = toml::from_str(source.text()).map_err(in_plain_words);
    match course.and_then(|table| course_of(source, &table)) {
        Ok(course) => Ok(Box::leak(Box::new(course))),
        Err(Flaw { span, message }) => {
            // TOML may point into the middle of a character.
            let text = source.text();
            let start = text.floor_char_boundary(span.range().start);
            let span = Some(Span::new(start, text.ceil_char_boundary(span.range().end).max(start)));
            let file = Some(source.clone());
            Err(Box::new(Diagnostic { span, file, ..Diagnostic::new(ErrorKind::Syntax, message) }))
        }
    }
}

fn in_plain_words(error: toml::de::Error) -> Flaw {
    const WORDS: [(&str, &str); 8] = [
        ("unknown field", "there is no setting"),
        (", expected one of", " here; there are"),
        ("` or `", "` and `"),
        ("missing field", "this lacks its"),
        ("invalid type: ", "this is the wrong kind of value: "),
        ("expected struct RuleTable", "and a rule is a table with a `term`"),
        ("expected struct LineTable", "and a line is a table with a `does`"),
        ("expected a string", "and it must be a text in quotes"),
    ];
    let mut message = error.message().to_owned();
    WORDS.iter().for_each(|(theirs, ours)| message = message.replace(theirs, ours));
    if message.contains("escape") || message.contains("unicode value") {
        message = "a backslash needs single quotes around its text, as in '\\x. e'".into();
    }
    let range = error.span().unwrap_or_default();
    Flaw { span: Span::new(range.start, range.end), message }
}

fn course_of(source: &Source, table: &CourseTable) -> Checked<Course> {
    let file = source.text();
    let letters = ["w", "m", "c", "v"];
    let bases: Vec<_> = letters.into_iter().zip(ALGORITHMS).collect();
    let base = setting(file, &table.based_on, |it| it.choice(&bases))?.ok_or_else(|| Flaw {
        span: source.line(0),
        message: "a course says first what it is based on, as in `based-on = \"c\"`".into(),
    })?;
    let policy = policy(file, table, base)?;
    let prefix = setting(file, &table.variables, |it| it.text.parse().map_err(|why| it.flaw(why)))?;
    let (notation, conventions) = table.notation.read(file, base)?;
    let prelude = table.prelude.as_ref().map(|it| values(FileValue::of_any_length(file, it)));
    let values = prelude.transpose()?.unwrap_or_default();
    let around =
        RuleContext { base, at_let: policy.at_let, conventions: &conventions, values: &values };
    let algorithm = Algorithm {
        name: setting(file, &table.name, name)?.unwrap_or_else(|| name_of_file(source.name())),
        policy,
        rules: rules(file, &table.rules, around)?,
        step: interpret,
        ..*base
    };
    let goal = prefix.filter(|_| base.is_top_down());
    let scope = CourseScope { values, goal, int: conventions.int, ..CourseScope::default() };
    let warning = Default::default();
    Ok(Course { source: source.clone(), algorithm, scope, notation, prefix, conventions, warning })
}

fn policy(file: &str, table: &CourseTable, base: &Algorithm) -> Checked<Policy> {
    use BoundVariable::{Left, Newer, Right};
    use SolvingOrder::{NewestLineFirst, OldestFirst};
    let bound = |it: FileValue| it.choice(&[("left", Left), ("right", Right), ("newer", Newer)]);
    let order = |it: FileValue| match base.emits() {
        true => it.choice(&[("oldest first", OldestFirst), ("newest first", NewestLineFirst)]),
        false => it.choice(&[("at once", OldestFirst)]).map_err(|_| {
            it.flaw(format!("{base} solves \"at once\": to solve later, base the course on c or v"))
        }),
    };
    let at_let = |it: FileValue| {
        let rules = LetRule::WHAT_IFS.into_iter().chain([LetRule::TopLevel]);
        it.choice(&Vec::from_iter(rules.map(|rule| (rule.name(), rule))))
    };
    Ok(Policy {
        bound: setting(file, &table.bind, bound)?.unwrap_or(base.policy.bound),
        order: setting(file, &table.solve, order)?.unwrap_or(base.policy.order),
        at_let: setting(file, &table.at_let, at_let)?.unwrap_or(base.policy.at_let),
    })
}

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || "-_".contains(c)
}

/// One letter is the name of an algorithm.
fn name(field: FileValue) -> Checked<&'static str> {
    match (2..=LONGEST_NAME).contains(&field.text.len()) && field.text.chars().all(is_in_name) {
        true => Ok(field.text),
        false => {
            Err(field.flaw(format!("a name has 2 to {LONGEST_NAME} letters, digits or dashes")))
        }
    }
}

fn name_of_file(path: &str) -> &'static str {
    let file = path.rsplit(['/', '\\']).next().unwrap_or_default();
    let stem: String = file.chars().take_while(|&c| is_in_name(c)).take(LONGEST_NAME).collect();
    match stem.len() {
        0 => "COURSE",
        1 => format!("COURSE-{}", stem.to_uppercase()).leak(),
        _ => stem.to_uppercase().leak(),
    }
}

/// The prelude is a program of `val`s, so it is read and checked as one.
fn values(field: FileValue) -> Checked<Vec<(&'static str, TypeExpr)>> {
    if field.text.trim().is_empty() {
        return Ok(Vec::new());
    }
    let program =
        Program::new(&Source::new("", field.text), field.text, &PAPER).map_err(|error| {
            let Diagnostic { span, message, .. } = error.into();
            span.map_or(field.flaw(&message), |span| field.flaw_at(span, message))
        })?;
    let ast = program.ast();
    let mut values = Vec::new();
    for &item in ast.items() {
        let declaration = if let Term::Declaration(id) = ast[item].term {
            Some(ast.declaration(id))
        } else {
            None
        };
        match declaration {
            Some(Declaration::Val { name, type_expr, .. }) if ast.mentions.is_empty() => {
                values.push((&*name.to_string().leak(), type_expr.clone()))
            }
            Some(Declaration::Nothing) => {}
            _ => {
                let message = "a prelude has only lines like `val f : int -> int`, with no modules";
                return Err(field.flaw_at(ast[item].span, message));
            }
        }
    }
    match Run::new(Arc::new(program), &M).failing() {
        Some(moment) => {
            let headline = Writer::standalone(moment, Notation::Ocaml).headline();
            Err(field.flaw_at(moment.blame(), headline.to_string()))
        }
        None => Ok(values),
    }
}
