//! A sheet: Markdown in which each `ask` block is a question.

use std::ops::Range;
use std::path::Path;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

use super::generator::{Generator, Wish};
use super::task::{Task, TaskRules};
use super::words::{Difficulty, ExerciseKind, ExerciseTopic, Worded};
use crate::course::{Course, Preferences};
use crate::infer::{Algorithm, algorithm_named};
use crate::present::{Diagnostic, ErrorKind, Text, say};
use crate::source::{FILES, Source};
use crate::teach::lesson::fence;
use crate::teach::lesson::parts::{GITHUB, front_matter_length, setting};

/// The most questions of one sheet.
pub const MOST_QUESTIONS: usize = 1_000;

pub struct Sheet {
    pub questions: Vec<SetQuestion>,
    /// The Markdown after the last question.
    pub closing: String,
    /// The one that it names, or else the user's.
    pub course: Option<&'static Course>,
}

pub struct SetQuestion {
    /// The Markdown before it.
    pub prose: String,
    /// Its own, with the fences.
    pub block: String,
    pub task: Task,
    pub points: u32,
}

/// An `ask` block.
struct Ask {
    range: Range<usize>,
    body: String,
    wish: Wish,
    points: u32,
    /// How many questions it stands for, if it has none written in it.
    count: usize,
    rules: TaskRules,
    /// Its words, without those that are only for the generator.
    words: String,
}

type SheetResult<T> = Result<T, Box<Diagnostic>>;

impl Sheet {
    /// `folder` is where its course's file is looked for.
    pub fn parse(source: &Source, folder: &Path, rules: TaskRules) -> SheetResult<Self> {
        let mut start = front_matter_length(source.text());
        let mut questions = Vec::new();
        let rules = rules_of_sheet(source, folder, rules)?;
        let course = rules.preferences.course;
        for Ask { range, body, wish, points, rules, .. } in asks(source, rules)? {
            if body.trim().is_empty() {
                let message = "this block has no question yet; `hmstep exercises FILE --seed TEXT` \
                    writes a sheet in which it is filled in";
                return Err(mistake(source, range.start, message));
            }
            let task = Task::new(wish.kind, &body, rules).map_err(|why| {
                mistake(source, range.start, say!("this question cannot be asked: {}", why))
            })?;
            questions.push(SetQuestion {
                prose: source.text()[start..range.start].into(),
                block: source.text()[range.clone()].into(),
                task,
                points,
            });
            start = range.end;
        }
        Ok(Self { questions, closing: source.text()[start..].into(), course })
    }

    /// The text of `source`, with questions from `generator` in the blocks that have none.
    pub fn filled(
        source: &Source,
        folder: &Path,
        rules: TaskRules,
        generator: &mut Generator,
    ) -> SheetResult<String> {
        let mut text = String::new();
        let mut start = 0;
        let rules = rules_of_sheet(source, folder, rules)?;
        for ask in asks(source, rules)?.iter().filter(|ask| ask.body.trim().is_empty()) {
            let tasks = generator.several(ask.wish, ask.count, ask.rules);
            let tasks = tasks.map_err(|why| mistake(source, ask.range.start, why))?;
            text += &source.text()[start..ask.range.start];
            // A block in a list is indented.
            let indent = " ".repeat(text.len() - text.rfind('\n').map_or(0, |end| end + 1));
            let blocks = tasks.iter().map(|task| block(&ask.words, task)).collect::<Vec<_>>();
            text += &blocks.join("\n\n").replace('\n', &format!("\n{indent}"));
            start = ask.range.end;
        }
        Ok(text + &source.text()[start..])
    }

    pub fn points(&self) -> u64 {
        self.questions.iter().map(|question| u64::from(question.points)).sum()
    }
}

/// The text of a sheet, which names this course unless it names one already.
pub fn with_course(text: &str, course: Option<&str>) -> String {
    let Some(name) = course.filter(|_| setting(text, "course").is_none()) else {
        return text.into();
    };
    match text.split_once('\n').filter(|_| front_matter_length(text) > 0) {
        Some((first, rest)) if first.starts_with('+') => {
            format!("{first}\ncourse = \"{name}\"\n{rest}")
        }
        Some((first, rest)) => format!("{first}\ncourse: {name}\n{rest}"),
        None => format!("---\ncourse: {name}\n---\n\n{text}"),
    }
}

fn block(words: &str, task: &Task) -> String {
    format!("```{words}\n{}\n```", task.question)
}

/// Whether `text` has any question.
pub fn is_sheet(text: &str) -> bool {
    Parser::new_ext(text, GITHUB).any(|event| {
        matches!(event, Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) if fence::is_question(&info))
    })
}

fn asks(source: &Source, rules: TaskRules) -> SheetResult<Vec<Ask>> {
    let start = front_matter_length(source.text());
    let mut events = Parser::new_ext(&source.text()[start..], GITHUB).into_offset_iter();
    let mut asks = Vec::<Ask>::new();
    while let Some((event, range)) = events.next() {
        let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) = event else { continue };
        if !fence::is_question(&info) {
            continue;
        }
        let range = start + range.start..start + range.end;
        let inside = events.by_ref().take_while(|(it, _)| *it != Event::End(TagEnd::CodeBlock));
        let piece = |(event, _)| {
            if let Event::Text(text) = event { Some(text.into_string()) } else { None }
        };
        let body: String = inside.filter_map(piece).collect();
        let is_closed = source.text()[range.clone()].trim_end().ends_with(['`', '~']);
        if !is_closed || body.contains("```") {
            return Err(mistake(source, range.start, "this block is never closed"));
        }
        let ask = Ask::read(&info, range.clone(), body, rules);
        asks.push(ask.map_err(|why| mistake(source, range.start, why))?);
        if asks.iter().map(|ask| ask.count).sum::<usize>() > MOST_QUESTIONS {
            return Err(mistake(
                source,
                range.start,
                say!("a sheet has at most {} questions", MOST_QUESTIONS),
            ));
        }
    }
    if asks.is_empty() {
        let message = "there is no question: write one in a block that starts with ```ask type";
        return Err(Box::new(Diagnostic::new(ErrorKind::Syntax, message)));
    }
    Ok(asks)
}

/// A course that cannot be found is an error, since other rules would give other marks.
fn rules_of_sheet(source: &Source, folder: &Path, rules: TaskRules) -> SheetResult<TaskRules> {
    let Some((name, at)) = setting(source.text(), "course") else { return Ok(rules) };
    let folder = if FILES.is_file(&folder.join(name)) { folder } else { Path::new("") };
    let course = Course::find(name, folder).map_err(|error| {
        mistake(source, at, error.in_one_line(name, None).replacen(":1:1: error", "", 1))
    })?;
    let preferences = Preferences { course: Some(course), ..rules.preferences };
    Ok(TaskRules {
        language: rules.language,
        ..TaskRules::new(
            course.algorithm.with_let(rules.algorithm.what_if),
            preferences,
            rules.charset,
        )
    })
}

impl Ask {
    fn read(info: &str, range: Range<usize>, body: String, usual: TaskRules) -> Result<Self, Text> {
        let info = info.to_lowercase();
        let mut words = info.split([' ', ',', '\t']).filter(|word| !word.is_empty()).skip(1);
        let kind = words.next().and_then(ExerciseKind::named);
        let kind =
            kind.ok_or_else(|| say!("after `ask` comes one of {}", ExerciseKind::choices()))?;
        let wish = Wish { kind, topic: None, difficulty: None };
        let kept = format!("ask {}", kind.word());
        let mut ask = Self { range, body, wish, points: 1, count: 1, rules: usual, words: kept };
        let mut others = Vec::new();
        for word in words {
            let is_for_generator = match word.split_once('=') {
                Some((name, value)) => ask.set(name, value)?,
                None => {
                    others.push(word);
                    false
                }
            };
            if is_for_generator && !ask.body.trim().is_empty() {
                return Err(say!(
                    "{} is for an empty block, which is filled in from a seed",
                    Text::code(word)
                ));
            }
            if !is_for_generator {
                ask.words += &format!(" {word}");
            }
        }
        ask.rules = rules_of_block(&others, usual)?;
        Ok(ask)
    }

    /// Says whether the setting is only for the generator.
    fn set(&mut self, name: &str, value: &str) -> Result<bool, Text> {
        let number = || {
            let number = value.parse::<u16>().ok().filter(|&it| it > 0 || name == "points");
            number.ok_or_else(|| say!("{} takes a whole number, such as 2", Text::code(name)))
        };
        match name {
            "points" => self.points = number()?.into(),
            "count" => self.count = number()?.into(),
            "topic" => self.wish.topic = Some(one_of::<ExerciseTopic>(value)?),
            "difficulty" => self.wish.difficulty = Some(one_of::<Difficulty>(value)?),
            _ => {
                return Err(say!(
                    "{} is none of points, count, topic, difficulty",
                    Text::code(name)
                ));
            }
        }
        Ok(name != "points")
    }
}

fn one_of<T: Worded>(word: &str) -> Result<T, Text> {
    T::named(word).ok_or_else(|| say!("{} is none of {}", Text::code(word), T::choices()))
}

/// These words mean what they do in a lesson.
fn rules_of_block(words: &[&str], usual: TaskRules) -> Result<TaskRules, Text> {
    let unknown = |word: &str| {
        say!("{} is no algorithm, built-in course, dialect or rule for `let`", Text::code(word))
    };
    let shown = fence::read(&format!("hm {}", words.join(" ")), usual.preferences.course);
    let shown = shown.map_err(|word| unknown(&word))?.ok_or_else(|| unknown("text"))?;
    let language = shown.language.or(usual.language);
    if words.iter().all(|word| algorithm_named(word).is_none() && Course::built_in(word).is_none())
    {
        let changed =
            |own: &'static Algorithm| own.with_let(shown.algorithm.what_if.or(own.what_if));
        return Ok(TaskRules {
            algorithm: changed(usual.algorithm),
            gatherer: changed(usual.gatherer),
            language,
            ..usual
        });
    }
    let preferences = Preferences { course: shown.course, ..usual.preferences };
    Ok(TaskRules {
        algorithm: shown.algorithm,
        gatherer: shown.algorithm,
        language,
        preferences,
        ..usual
    })
}

fn mistake(source: &Source, at: usize, message: impl Into<Text>) -> Box<Diagnostic> {
    let span = Some(source.line(source.line_of(at as u32)));
    Box::new(Diagnostic { span, ..Diagnostic::new(ErrorKind::Syntax, message.into().to_string()) })
}
