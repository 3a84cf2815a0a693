//! A lesson as plain text. What the reader is to work out first is kept for the end.

use std::io;

use super::driver::Driver;
use crate::present::{Naming, Text, Tone, Writer, say};
use crate::teach::{Activity, Block, Content, Example, Lesson, unfolded};
use crate::trace::Run;

const WIDTH: usize = 80;

enum Answer<'l> {
    Fold(&'l [Block]),
    Example(&'l Example),
}

impl Driver<'_> {
    pub fn handout(&mut self, lesson: &Lesson) -> io::Result<()> {
        let mut answers = Vec::new();
        for section in &lesson.sections {
            if !section.title.is_empty() {
                self.paragraph(&format!("# {}", section.title).into())?;
            }
            self.prose(&section.opening, &mut answers)?;
            section.example.iter().try_for_each(|example| self.question(example, &mut answers))?;
            self.prose(&section.closing, &mut answers)?;
        }
        if !answers.is_empty() {
            self.paragraph(&"# Answers".into())?;
        }
        for (answer, number) in answers.into_iter().zip(1..) {
            self.paragraph(&format!("## Answer {number}").into())?;
            self.answer(answer)?;
        }
        Ok(())
    }

    fn prose<'l>(&mut self, blocks: &'l [Block], answers: &mut Vec<Answer<'l>>) -> io::Result<()> {
        let (in_sight, folds) = unfolded(blocks);
        let is_summary = |block: &Block| matches!(block.content, Content::Fold(_));
        let summarised =
            folds.iter().zip(answers.len() + 1..).filter(|(fold, _)| is_summary(&fold[0]));
        let mut numbers = summarised.map(|(_, number)| number);
        for block in in_sight {
            match &block.content {
                Content::Fold(summary) if let Some(number) = numbers.next() => {
                    self.paragraph(&say!("› {} (answer {}, at the end)", summary.clone(), number))?
                }
                _ => self.block(block)?,
            }
        }
        answers.extend(folds.into_iter().map(Answer::Fold));
        Ok(())
    }

    /// Prints as much of `example` as gives nothing away.
    fn question<'l>(
        &mut self,
        example: &'l Example,
        answers: &mut Vec<Answer<'l>>,
    ) -> io::Result<()> {
        if !example.is_folded && example.presentation.activity != Activity::Predict {
            return self.answer(Answer::Example(example));
        }
        answers.push(Answer::Example(example));
        if !example.is_folded {
            self.program(example)?;
            let what = if example.presentation.is_system { "unifier" } else { "type" };
            self.paragraph(&say!("Work out its {} (answer {}, at the end).", what, answers.len()))?;
        }
        Ok(())
    }

    fn answer(&mut self, answer: Answer) -> io::Result<()> {
        let example = match answer {
            Answer::Fold(blocks) => return blocks.iter().try_for_each(|block| self.block(block)),
            Answer::Example(example) => example,
        };
        let run = Run::new(example.program.clone(), example.presentation.algorithm);
        self.out.preferences.course = example.presentation.course;
        self.program(example)?;
        if let Some(moment) = run.last() {
            let writer = Writer::new(moment, self.out.spelling(example.program.language()));
            for note in &example.notes {
                self.paragraph(&say!("{}: {}", writer.code(note.node), note.text.clone()))?;
            }
        }
        self.verdict(&run, Naming::AsInRun)?;
        self.out.line("")
    }

    fn program(&mut self, example: &Example) -> io::Result<()> {
        self.block(&Block::of(Content::Verbatim(example.document.text().into())))
    }

    fn paragraph(&mut self, text: &Text) -> io::Result<()> {
        self.block(&Block::of(Content::Paragraph(text.clone())))
    }

    fn block(&mut self, block: &Block) -> io::Result<()> {
        let charset = self.out.charset;
        let mut block = block.clone();
        // Plain text has no other way to strike words out.
        let pieces = block.texts().into_iter().map(|text| &mut text.0);
        for run in pieces.flat_map(|pieces| pieces.chunk_by_mut(|a, b| a.tone == b.tone)) {
            if run[0].tone == Tone::Struck {
                run[0].text.insert_str(0, "~~");
                run[run.len() - 1].text += "~~";
            }
        }
        for line in block.lines(WIDTH, &|text| charset.width(text)) {
            self.out.line(line.to_string().trim_end())?;
        }
        self.out.line("")
    }
}
