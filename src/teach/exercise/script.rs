//! One student's answers to a sheet, marked.

use super::marking::Assessment;
use super::numbered::NumberedAnswers;
use super::sheet::Sheet;
use super::words::AnswerVerdict;
use crate::present::{Text, counted, printable, say};

/// The most lines of an answer, and the most characters of each, that are quoted.
const MOST_QUOTED: (usize, usize) = (20, 200);

pub struct Script<'s> {
    pub sheet: &'s Sheet,
    /// For each question, its answer and how that has fared, if it has one.
    answers: Vec<Option<(String, Assessment)>>,
    /// Numbers that the sheet does not have.
    strays: Vec<usize>,
}

impl<'s> Script<'s> {
    /// The error says why the file is for a person.
    pub fn mark(sheet: &'s Sheet, text: &str) -> Result<Self, Text> {
        let NumberedAnswers { preamble, mut answers } = NumberedAnswers::parse(text);
        match (answers.is_empty(), sheet.questions.len()) {
            (true, 1) => answers.push((1, preamble.clone())),
            (true, _) => return Err("it has no numbered answers, such as `1. a -> a`".into()),
            (false, _) => {}
        }
        answers.retain(|(_, answer)| !answer.trim().is_empty());
        let marked = sheet.questions.iter().zip(1..).map(|(question, number)| {
            let own = answers.iter().filter(|(own, _)| *own == number);
            match &own.map(|(_, answer)| answer.trim()).collect::<Vec<_>>()[..] {
                [] if number == 1 && preamble.contains(['>', '→', '=', 'λ', '\\']) => {
                    let assessment =
                        Assessment::unreadable("this may be an answer, but it has no number");
                    Some((preamble.trim().into(), assessment))
                }
                [] => None,
                [answer] => Some((answer.to_string(), question.task.mark(answer))),
                several => Some((
                    several.join("\n"),
                    Assessment::unreadable("its number comes more than once"),
                )),
            }
        });
        let numbers = answers.iter().map(|&(number, _)| number);
        let strays = numbers.filter(|number| !(1..=sheet.questions.len()).contains(number));
        Ok(Self { sheet, answers: marked.collect(), strays: strays.collect() })
    }

    /// For each question. An answer that is for a person has none yet.
    pub fn points(&self) -> impl Iterator<Item = Option<u32>> {
        self.answers.iter().zip(&self.sheet.questions).map(|(answer, question)| {
            match answer.as_ref().map(|(_, assessment)| assessment.verdict) {
                Some(AnswerVerdict::Right) => Some(question.points),
                Some(AnswerVerdict::Unreadable) => None,
                _ => Some(0),
            }
        })
    }

    pub fn total(&self) -> u64 {
        self.points().flatten().map(u64::from).sum()
    }

    /// What a person must look at.
    pub fn doubts(&self) -> Vec<String> {
        let answers =
            self.answers.iter().zip(1..).filter_map(|(it, number)| Some((it.as_ref()?, number)));
        let unread = answers.filter(|((_, it), _)| it.verdict == AnswerVerdict::Unreadable);
        let unread = unread.map(|((answer, assessment), number): (_, usize)| {
            format!("question {number}: {}\n{}", assessment.feedback, quoted(answer, "    "))
        });
        let strays = Text::list(self.strays.iter().map(|&number| number.into()), 5);
        let strays =
            (!strays.is_empty()).then(|| say!("the sheet has no question {}", strays).to_string());
        unread.chain(strays).collect()
    }

    /// For the student.
    pub fn feedback(&self) -> String {
        let mut text =
            format!("{} of {}\n", self.total(), counted(self.sheet.points() as usize, "point"));
        let marked = self.sheet.questions.iter().zip(&self.answers).zip(self.points());
        for (((question, answer), points), number) in marked.zip(1..) {
            let points = points.map_or("?".into(), |points| points.to_string());
            text += &format!("\n{number}. {}\n", question.task.instruction());
            text += &format!("{}\n", quoted(&question.task.question, "       "));
            text += &match answer {
                None => "   There is no answer.".into(),
                Some((answer, assessment)) => {
                    format!(
                        "   Your answer:\n{}\n   {}",
                        quoted(answer, "       "),
                        assessment.feedback
                    )
                }
            };
            text += &format!("\n   Points: {points} of {}\n", question.points);
        }
        text
    }
}

fn quoted(text: &str, indent: &str) -> String {
    let (lines, characters) = MOST_QUOTED;
    let line = |line: &str| {
        let start: String = line.replace('\t', " ").chars().take(characters).collect();
        let more = if line.chars().count() > characters { "…" } else { "" };
        format!("{indent}{}{more}", printable(&start))
    };
    let more = text.lines().nth(lines).map(|_| "…");
    text.lines().take(lines).chain(more).map(line).collect::<Vec<_>>().join("\n")
}
