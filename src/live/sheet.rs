//! The tab with an instructor's sheet. It is to be handed in, so it never shows an answer.

use std::collections::BTreeSet;
use std::path::Path;

use super::choices::Choices;
use super::given::{Given, Material};
use super::protocol::{Aside, PageView, Stage, Work};
use super::widgets::{AnswerForm, id_of, paragraph};
use crate::export::html::markup::escaped;
use crate::export::html::prose::blocks;
use crate::export::sheet::title;
use crate::present::{Text, Tone, say};
use crate::source::Source;
use crate::teach::exercise::{AnswerVerdict, Sheet, Task};
use crate::teach::{Lesson, Pictures, Section};

const SAVING: &str = "<form class=saving><label>Your name or number \
    <input type=text id=student required autocomplete=off></label><button>Save my answers</button></form>\
    <p class=faint>This saves what is in the fields as a text file, for you to hand in.</p>\
    <p id=saved class=note hidden>Saved. The file is among your downloads, under your name.</p>";

pub struct SheetStage {
    sheet: Sheet,
    /// The HTML before each question, and after the last.
    prose: Vec<String>,
    hinted: BTreeSet<usize>,
    /// The question that has last been answered.
    latest: Option<usize>,
}

impl SheetStage {
    pub fn new(given: &Given, choices: &Choices) -> Result<Self, Text> {
        let Some(Material::Sheet(text)) = &given.material else {
            return Err("this page has no sheet".into());
        };
        let sheet = Sheet::parse(&Source::new("sheet", text), Path::new(""), choices.task_rules());
        let sheet = sheet.map_err(|error| error.message)?;
        let texts = sheet.questions.iter().map(|question| &question.prose).chain([&sheet.closing]);
        let prose = texts.map(|text| prose(text, &given.pictures)).collect();
        Ok(Self { sheet, prose, hinted: BTreeSet::new(), latest: None })
    }

    fn key(&self, index: usize) -> String {
        id_of((index, self.sheet.questions.get(index).map(|question| &question.block)))
    }

    fn question(&self, index: usize, work: &Work) -> String {
        let (question, key) = (&self.sheet.questions[index], self.key(index));
        let task = &question.task;
        let answer = work.get(&key).and_then(|tries| tries.last());
        let form = AnswerForm {
            id: &key,
            question: index,
            label: &format!("Your answer to question {}", index + 1),
            text: answer.map_or("", String::as_str),
            format: &task.format(),
            help: ("hint", "Hint"),
        };
        let mut html =
            asked(Text::new(title(question, index + 1), Tone::Strong), task) + &form.html();
        let news = if self.latest == Some(index) { "news" } else { "" };
        let marked = answer.map(|answer| (answer, task.mark(answer)));
        if let Some((answer, assessment)) = &marked {
            let (sign, feedback) = (assessment.sign(), assessment.feedback.clone());
            html += &paragraph(
                &format!("note {news}"),
                &say!("{}{}\n{}", sign, Text::code(answer), feedback),
            );
        }
        let is_wrong =
            |verdict| !matches!(verdict, AnswerVerdict::Right | AnswerVerdict::Unreadable);
        if self.hinted.contains(&index) || marked.is_some_and(|(_, it)| is_wrong(it.verdict)) {
            html +=
                &paragraph(news, &say!("{} {}", Text::new("Hint:", Tone::Strong), task.hint(None)));
        }
        html
    }
}

impl Stage for SheetStage {
    fn view(&self, _: Aside, work: &Work) -> PageView {
        let mut html = vec!["<h1>Exercise sheet</h1><article class=sheet>".to_owned()];
        for (index, prose) in self.prose.iter().enumerate() {
            html.push(prose.clone());
            html.extend((index < self.sheet.questions.len()).then(|| self.question(index, work)));
        }
        html.push(format!("{SAVING}</article>"));
        PageView::still(html)
    }

    fn answer(&mut self, question: usize, text: &str, work: &mut Work) {
        self.latest = Some(question);
        work.insert(self.key(question), Vec::from_iter((!text.is_empty()).then(|| text.into())));
    }

    fn hint(&mut self, question: usize) {
        self.latest = Some(question);
        self.hinted.insert(question);
    }
}

/// What to do, and what with.
pub fn asked(lead: Text, task: &Task) -> String {
    let instruction = paragraph("asked", &Text::join([lead, task.instruction().into()], " "));
    let rules = task.rules().map(|rules| paragraph("faint", &rules.into())).unwrap_or_default();
    let lines: Vec<_> = task.question.lines().map(escaped).collect();
    format!("{instruction}{rules}<pre>{}</pre>", lines.join("\n"))
}

fn prose(markdown: &str, pictures: &Pictures) -> String {
    let mut lesson = Lesson::of_prose(markdown);
    lesson.embed(pictures);
    let section = |section: &Section| match &*section.title {
        "" => blocks(&section.opening).concat(),
        title => format!("<h2>{}</h2>{}", escaped(title), blocks(&section.opening).concat()),
    };
    lesson.sections.iter().map(section).collect()
}
