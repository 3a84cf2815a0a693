//! The tab that asks one exercise after another.

use super::choices::Choices;
use super::link::{LinkField, PageLink};
use super::protocol::{Aside, PageView, Stage, Work};
use super::sheet::asked;
use super::widgets::{AnswerForm, id_of, paragraph};
use crate::present::{Inset, Text, Tone, say};
use crate::teach::exercise::{Astray, ExerciseKind, ExerciseTopic, Practice, Turn, Worded};

const NEXT: &str =
    "<form class=answer data-question=0><button id=onward name=show>Next exercise</button></form>";

pub struct PracticeStage {
    practice: Practice,
    link: PageLink,
    /// All that has been entered is in the work under this.
    key: String,
    last: (String, Turn),
}

impl PracticeStage {
    pub fn new(link: &PageLink, choices: &Choices, work: &Work) -> Result<Self, Text> {
        let seed = link.get(LinkField::Seed).unwrap_or_default();
        let practice = Practice::new(seed, choices.plan, choices.task_rules())?;
        let key = id_of(link.address());
        let entered = work.get(&key).into_iter().flatten();
        let mut stage =
            Self { practice, link: link.clone(), key, last: (String::new(), Turn::Done) };
        entered.for_each(|text| stage.enter(text));
        Ok(stage)
    }

    fn enter(&mut self, text: &str) {
        self.last = (text.into(), self.practice.enter(text));
    }

    fn form(&self) -> String {
        let round = &self.practice.round;
        match &self.last {
            (_, Turn::Finished) => {
                paragraph("news", &"There are no more exercises of this sort.".into())
            }
            _ if round.is_over => NEXT.into(),
            (text, turn) => {
                let form = AnswerForm {
                    id: &id_of((&self.key, self.practice.number())),
                    question: 0,
                    label: "Your answer",
                    text,
                    format: &round.task.format(),
                    help: ("show", if round.has_hint { "Show the answer" } else { "Hint" }),
                };
                match turn {
                    Turn::Refused(why) => {
                        paragraph("note news", &why.clone().toned(Tone::Bad)) + &form.html()
                    }
                    _ => form.html(),
                }
            }
        }
    }

    /// The run gives the answer away, so it is offered only after a try.
    fn run(&self) -> Option<String> {
        let round = Some(&self.practice.round).filter(|it| it.is_over || !it.tries.is_empty())?;
        let Astray { program, algorithm, step, .. } = round.visit()?;
        let field = if algorithm.is_course() { LinkField::Course } else { LinkField::Algo };
        let link = PageLink::default()
            .with(LinkField::Program, program.source().text())
            .with(LinkField::Dialect, program.language().name)
            .with(LinkField::Course, self.link.get(LinkField::Course).unwrap_or_default())
            .with(field, algorithm.name.to_lowercase())
            .with(LinkField::Step, step.to_string());
        let is_astray = round.tries.iter().any(|(_, assessment)| assessment.step == Some(step));
        let words = if is_astray { "the step that rules your answer out" } else { "the run" };
        // In this tab it would take the place of the student's own program.
        Some(format!(
            "<p><a href='#{}' target=_blank>See {words}</a>, in a new tab.</p>",
            link.address()
        ))
    }

    fn review(&self) -> String {
        let more = |kind: ExerciseKind, topic: ExerciseTopic| {
            let link = self.link.clone().with(LinkField::Seed, "");
            anchor(
                &link.with(LinkField::Kind, kind.word()).with(LinkField::Topic, topic.word()),
                "Practise these",
            )
        };
        let texts = self.practice.review(more);
        let texts = texts.iter().filter(|text| !text.is_empty()).map(|text| paragraph("", text));
        format!(
            "<details><summary>How it has gone so far</summary>{}</details>",
            texts.collect::<String>()
        )
    }
}

impl Stage for PracticeStage {
    fn view(&self, _: Aside, _: &Work) -> PageView {
        let Self { practice, .. } = self;
        let round = &practice.round;
        let (number, level, standing) =
            (practice.number(), round.difficulty.word(), practice.standing());
        let mut html = vec![format!(
            "<h1>Exercise {number} <small>{level} · {standing}</small></h1><article>"
        )];
        html.push(asked(Text::default(), &round.task));
        for (index, (answer, assessment)) in round.tries.iter().enumerate() {
            let is_new =
                index + 1 == round.tries.len() && matches!(self.last.1, Turn::Again | Turn::Done);
            let text = say!(
                "{}{}\n{}",
                assessment.sign(),
                Text::code(answer),
                assessment.feedback.clone()
            );
            html.push(paragraph(if is_new { "note news" } else { "note" }, &text));
        }
        html.extend(
            round
                .afterword()
                .into_iter()
                .map(|(lead, text)| paragraph("news", &say!("{}{}", lead, text))),
        );
        html.push(self.form());
        html.extend(self.run());
        html.extend((practice.score().1 > 0).then(|| self.review()));
        html.push("</article>".into());
        PageView::still(html)
    }

    fn answer(&mut self, _: usize, text: &str, work: &mut Work) {
        work.entry(self.key.clone()).or_default().push(text.into());
        self.enter(text);
    }
}

fn anchor(link: &PageLink, words: &str) -> Text {
    let start = Text::inset("", Tone::Plain, Inset::LinkStart(format!("#{}", link.address())));
    say!("{}{}{}", start, words, Text::inset("", Tone::Plain, Inset::LinkEnd))
}
