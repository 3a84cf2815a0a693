//! A lesson as a row of pages: of each section its opening, its run and its closing.

use super::markup::{Fragments, escaped};
use super::prose::article;
use crate::teach::{Example, Lesson, Section};

pub struct LessonPage<'l> {
    /// From 0.
    pub section: usize,
    pub heading: String,
    pub content: PageContent<'l>,
}

#[derive(Clone, Copy)]
pub enum PageContent<'l> {
    Opening(&'l Section),
    Example(&'l Example),
    Closing(&'l Section),
}

pub fn pages(lesson: &Lesson) -> impl Iterator<Item = LessonPage<'_>> {
    lesson.sections.iter().enumerate().flat_map(|(index, section)| {
        let heading = format!("{}/{} {}", index + 1, lesson.sections.len(), section.title);
        let contents = [
            section.has_opening().then_some(PageContent::Opening(section)),
            section.example.as_ref().map(PageContent::Example),
            (!section.closing.is_empty()).then_some(PageContent::Closing(section)),
        ];
        let page = move |content| LessonPage { section: index, heading: heading.clone(), content };
        contents.into_iter().flatten().map(page)
    })
}

/// The options of the list of sections.
pub fn contents(lesson: &Lesson) -> String {
    let option = |(section, number): (&Section, usize)| {
        format!("<option value={number}>{number}. {}</option>", escaped(&section.title))
    };
    lesson.sections.iter().zip(1..).map(option).collect()
}

impl LessonPage<'_> {
    /// `position` is that in its run, if it has one.
    pub fn address(&self, position: usize) -> String {
        let number = self.section + 1;
        match self.content {
            PageContent::Opening(_) => format!("{number}"),
            PageContent::Example(_) => format!("{number}.{position}"),
            PageContent::Closing(_) => format!("{number}.end"),
        }
    }

    /// Nothing, if it is a run.
    pub fn prose(&self) -> Fragments {
        let blocks = match self.content {
            PageContent::Opening(section) => section.opening_card(),
            PageContent::Example(_) => return Fragments::new(),
            PageContent::Closing(section) => section.closing_card(),
        };
        [vec![format!("<h1>{}</h1>", escaped(&self.heading))], article(&blocks)].concat()
    }
}
