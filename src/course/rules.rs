//! A course's `[rules]`, and those that it keeps of the algorithm that it is based on.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::Spanned;

use super::notation::word;
use super::statements::{RuleContext, RuleReader};
use super::term::RuleTerm;
use super::value::{Checked, FileValue, setting};
use crate::infer::{CoreForm, Line, LineName, LineNumber, Rule};

/// The lines of the built-in algorithms have lower numbers.
const FIRST_LINE: u8 = 32;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RuleTable {
    term: Spanned<String>,
    does: Option<Spanned<String>>,
    lines: Option<Vec<LineTable>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct LineTable {
    name: Option<Spanned<String>>,
    does: Spanned<String>,
}

/// The course's own come first, in the order of the file.
pub fn rules(
    file: &str,
    tables: &BTreeMap<Spanned<String>, RuleTable>,
    around: RuleContext,
) -> Checked<&'static [Rule]> {
    let mut tables: Vec<_> = tables.iter().collect();
    tables.sort_by_key(|(name, _)| name.span().start);
    let mut numbers = (FIRST_LINE..=u8::MAX).map(LineNumber);
    let mut rules = Vec::<Rule>::new();
    for (key, table) in tables {
        let key = FileValue::new(file, key)?;
        let name = word(key)?;
        let field = FileValue::new(file, &table.term)?;
        let term = RuleTerm::read(field, around.values)?;
        if let Some(other) = rules.iter().find(|rule| rule.form == term.form).and_then(|it| it.name)
        {
            return Err(field.flaw(format!("the rule {other} is for this term already")));
        }
        let own = table.own_lines(file, around, &term, field)?;
        let written = own.is_some().then_some(field.text);
        let mut lines = own.map_or_else(|| inherited(around, term.form, field), Ok)?;
        let count = lines.len();
        for (line, place) in lines.iter_mut().zip(1..) {
            line.number =
                numbers.next().ok_or_else(|| key.flaw("the course has too many rules"))?;
            line.name =
                LineName::Whole(if count == 1 { name } else { format!("{name}.{place}").leak() });
        }
        rules.push(Rule { form: term.form, lines: lines.leak(), name: Some(name), term: written });
    }
    let is_kept = |kept: &&Rule| rules.iter().all(|rule| rule.form != kept.form);
    let kept: Vec<_> = around.base.rules.iter().filter(is_kept).copied().collect();
    Ok([rules, kept].concat().leak())
}

impl RuleTable {
    /// Nothing if the rule only gives a name. `field` is the term's.
    fn own_lines(
        &self,
        file: &str,
        around: RuleContext,
        term: &RuleTerm,
        field: FileValue,
    ) -> Checked<Option<Vec<Line>>> {
        let mut reader = RuleReader::new(around, term, field)?;
        match (&self.does, self.lines.as_deref()) {
            (None, None | Some([])) => return Ok(None),
            (Some(does), None) => reader.read(FileValue::of_lines(file, does)?)?,
            (None, Some(lines)) => {
                for line in lines {
                    reader.lines.start(setting(file, &line.name, word)?);
                    reader.read(FileValue::of_lines(file, &line.does)?)?;
                }
            }
            (Some(does), Some(_)) => {
                return Err(FileValue::of_lines(file, does)?
                    .flaw("a rule has `does` or `lines`, and not both"));
            }
        }
        reader.finish()?;
        let lines = reader.lines.finish();
        if lines.is_empty() { Err(field.flaw("this rule does nothing")) } else { Ok(Some(lines)) }
    }
}

fn inherited(around: RuleContext, form: CoreForm, field: FileValue) -> Checked<Vec<Line>> {
    let form = match form {
        CoreForm::Number | CoreForm::Boolean(_) => CoreForm::Constant,
        form => form,
    };
    let rule = around.base.rules.iter().find(|rule| rule.form == form);
    rule.map(|rule| rule.lines.to_vec()).ok_or_else(|| {
        field.flaw(format!(
            "{} has no rule for this term to rename: say what it `does`",
            around.base
        ))
    })
}
