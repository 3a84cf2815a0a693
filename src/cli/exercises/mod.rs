//! The commands that make exercises, set them, mark them and ask them.

pub mod arguments;
mod class;

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use same_file::is_same_file;

use super::arguments::{InputSource, StepFormat};
use super::driver::Driver;
use super::output::Output;
use super::status::Status;
use crate::export::json::{ExerciseRecord, MarkRecord};
use crate::export::sheet::{self, Readership};
use crate::present::{Charset, Diagnostic, Text};
use crate::source::{Document, Source, is_stream};
use crate::teach::exercise::{
    AnswerVerdict, ExerciseKind, Generator, Plan, Practice, Sheet, Task, TaskRules, Worded,
    with_course,
};
use crate::tui::{App, seed_from_clock};
use arguments::{ExercisesArguments, MarkArguments, SheetArguments, SheetFormat, Wishes};

const USUAL_COUNT: u16 = 6;

impl Driver<'_> {
    pub fn exercises(&mut self, arguments: &ExercisesArguments) -> Result<Status> {
        let seed = arguments.wishes.seed.clone().unwrap_or_else(seed_from_clock);
        let template = match &arguments.template {
            Some(path) => self.read(&InputSource::File(path))?.ok(),
            None => Some(Document::of_text("exercises", &self.template(&arguments.wishes, &seed)?)),
        };
        let Some(template) = template else { return Ok(Status::Trouble) };
        let (folder, rules) = (folder_of(&template), self.task_rules(self.charset_for_export()));
        let filled = Sheet::filled(&template.source, folder, rules, &mut Generator::new(&seed));
        let Some(filled) = self.or_report(&template, filled)? else { return Ok(Status::Trouble) };
        // Reading it back tries the instructor's own questions too.
        let sheet = Sheet::parse(&Source::new(template.name(), &filled), folder, rules);
        let Some(sheet) = self.or_report(&template.with_text(&filled), sheet)? else {
            return Ok(Status::Trouble);
        };
        if arguments.format == StepFormat::Text {
            let text = with_course(&filled, self.options.chosen.course_name.as_deref());
            return Ok(self.out.raw().write_all(text.as_bytes()).map(|()| Status::Fine)?);
        }
        for task in sheet.questions.iter().map(|question| &question.task) {
            self.out.json(&ExerciseRecord {
                kind: task.kind.word(),
                question: &task.question,
                answer: task.key(),
            })?;
        }
        Ok(Status::Fine)
    }

    /// Its block names all that decides the answers, so that the saved sheet needs no options.
    fn template(&self, wishes: &Wishes, seed: &str) -> Result<String> {
        let kind = wishes.kind.unwrap_or(ExerciseKind::Type);
        if let Some(topic) = wishes.topic.filter(|&topic| !kind.has(topic)) {
            bail!("the kind `{}` has no exercises on `{}`", kind.word(), topic.word());
        }
        let gatherer = self.task_rules(Charset::Unicode).gatherer;
        let is_named = kind == ExerciseKind::Equations && !gatherer.is_course();
        let words = [
            Some(kind.word().to_owned()),
            is_named.then(|| gatherer.name.to_lowercase()),
            self.options.at_let.clone(),
            self.options.language().map(|language| language.name.to_owned()),
            Some(format!("count={}", wishes.count.unwrap_or(USUAL_COUNT))),
            wishes.topic.map(|topic| format!("topic={}", topic.word())),
            wishes.difficulty.map(|difficulty| format!("difficulty={}", difficulty.word())),
        ];
        let words = words.into_iter().flatten().collect::<Vec<_>>().join(" ");
        let seed = Text::code(&seed.replace('`', "'"));
        Ok(format!("# Exercises\n\nThese are for the seed {seed}.\n\n```ask {words}\n```\n"))
    }

    pub fn sheet(&mut self, arguments: &SheetArguments) -> Result<Status> {
        let charset = self.charset_for_export();
        let Some(sheet) = self.load_sheet(&arguments.file, charset)? else {
            return Ok(Status::Trouble);
        };
        if let Some(output) = arguments.output.as_ref().filter(|it| it.is_file() && !is_stream(it))
        {
            if is_same_file(output, &arguments.file).unwrap_or(false) {
                bail!("the output would overwrite the sheet's own source");
            }
            let is_spare = |text: &str| {
                text.trim().is_empty() || sheet::OPENINGS.iter().any(|it| text.starts_with(it))
            };
            if !arguments.force && !Document::open(output).is_ok_and(|it| is_spare(it.text())) {
                bail!("{} holds something else; add --force to replace it", output.display());
            }
        }
        let readers = if arguments.answers { Readership::Markers } else { Readership::Students };
        self.deliver(arguments.output.as_ref(), |out| match arguments.format {
            SheetFormat::Latex => sheet::as_latex(out, &sheet, readers),
            SheetFormat::Markdown => sheet::as_markdown(out, &sheet, readers, charset),
        })?;
        if matches!(arguments.format, SheetFormat::Latex) {
            for picture in sheet::pictures(&sheet) {
                self.out.complain(&format!("warning: the picture {picture} is left out"));
            }
        }
        Ok(Status::Fine)
    }

    pub fn mark(&mut self, arguments: &MarkArguments) -> Result<Status> {
        let MarkArguments {
            kind: Some(kind), question: Some(question), answer: Some(answer), ..
        } = arguments
        else {
            return self.mark_class(arguments);
        };
        let task = Task::new(*kind, question, self.task_rules(self.out.charset))
            .map_err(|why| anyhow!("this question cannot be asked: {why}"))?;
        let assessment = task.mark(answer);
        let (verdict, feedback) = (assessment.verdict.word(), assessment.feedback.to_string());
        match arguments.format {
            StepFormat::Json => self.out.json(&MarkRecord { verdict, feedback })?,
            StepFormat::Text => self.out.line(format!("{verdict}\n{feedback}"))?,
        }
        Ok(match assessment.verdict {
            AnswerVerdict::Right => Status::Fine,
            AnswerVerdict::Unreadable => Status::Trouble,
            _ => Status::Refuted,
        })
    }

    pub fn practise(&mut self, wishes: &Wishes) -> Result<Status> {
        let &Wishes { kind, topic, difficulty, count, ref seed } = wishes;
        let plan = Plan { kind, topic, difficulty, count: count.map(usize::from) };
        let seed = seed.clone().unwrap_or_else(seed_from_clock);
        let practice = Practice::new(&seed, plan, self.task_rules(self.out.charset));
        let practice = practice.map_err(|why| anyhow!("{why}"))?;
        if !Output::is_interactive() {
            bail!("practising needs a terminal; `hmstep exercises` writes a sheet");
        }
        self.interact(App::practising(self.settings(), practice))
    }

    fn task_rules(&self, charset: Charset) -> TaskRules {
        let usual = self.settings().task_rules();
        let gatherer = if self.options.algo.is_some() { usual.algorithm } else { usual.gatherer };
        TaskRules { gatherer, charset, ..usual }
    }

    /// A mistake has been reported.
    pub fn load_sheet(&mut self, path: &PathBuf, charset: Charset) -> Result<Option<Sheet>> {
        let Ok(document) = self.read(&InputSource::File(path))? else { return Ok(None) };
        let sheet = Sheet::parse(&document.source, folder_of(&document), self.task_rules(charset));
        self.or_report(&document, sheet)
    }

    fn or_report<T>(
        &mut self,
        document: &Document,
        result: Result<T, Box<Diagnostic>>,
    ) -> Result<Option<T>> {
        if let Err(error) = &result {
            self.reject(document.name(), Some(&document.source), error)?;
        }
        Ok(result.ok())
    }
}

pub fn folder_of(document: &Document) -> &Path {
    document.path.as_deref().and_then(Path::parent).unwrap_or(Path::new(""))
}
