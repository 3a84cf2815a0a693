//! The tab that goes through a lesson.

use super::choices::Choices;
use super::given::{Given, Material};
use super::protocol::{Aside, PageView, Stage, Surround, Work};
use super::stepper::Stepper;
use crate::course::Preferences;
use crate::export::html::lesson::{LessonPage, PageContent, contents, pages};
use crate::export::html::{Motion, Showing};
use crate::present::{Charset, Text};
use crate::source::Source;
use crate::teach::{Lesson, LessonPlace, Medium, built_in_lesson};
use crate::trace::Direction::{self, Backwards, Forwards};

pub struct LessonStage {
    lesson: Lesson,
    preferences: Preferences,
    /// Among the lesson's pages.
    index: usize,
    /// The page's run, if it is one.
    stepper: Option<Stepper>,
}

impl LessonStage {
    pub fn new(given: &Given, choices: &Choices) -> Result<Self, Text> {
        let Choices { algorithm, language, preferences, .. } = *choices;
        // The notes of the built-in lessons name the variables of their own runs.
        let (source, course) = match &given.material {
            Some(Material::Lesson(text)) => (Source::new("lesson", text), preferences.course),
            _ => (Medium::LivePage.fit(&built_in_lesson(algorithm, language).source), None),
        };
        let lesson = Lesson::parse_in(&source, LessonPlace { folder: None, course });
        let mut lesson = lesson.map_err(|error| error.message)?;
        lesson.embed(&given.pictures);
        let mut stage = Self { lesson, preferences, index: usize::MAX, stepper: None };
        stage.turn_to(0);
        Ok(stage)
    }

    fn page(&self) -> Option<LessonPage<'_>> {
        pages(&self.lesson).nth(self.index)
    }

    /// A run is at its first step then. There is no page past the last.
    fn turn_to(&mut self, index: usize) {
        let Some(page) = pages(&self.lesson).nth(index) else { return };
        self.stepper = match page.content {
            PageContent::Example(example) => {
                let spelling = example.spelling(self.preferences, Charset::Unicode);
                let showing = Showing::of_example(example, page.heading, spelling);
                Some(Stepper::new(showing, format!("lesson {index}")))
            }
            PageContent::Opening(_) | PageContent::Closing(_) => None,
        };
        self.index = index;
    }

    fn turn_to_section(&mut self, section: usize) {
        let section = section.min(self.lesson.sections.len().saturating_sub(1));
        let first = pages(&self.lesson).position(|page| page.section == section);
        self.turn_to(first.unwrap_or_default());
    }
}

impl Stage for LessonStage {
    fn view(&self, aside: Aside, work: &Work) -> PageView {
        let Some(page) = self.page() else { return PageView::default() };
        let view = match &self.stepper {
            Some(stepper) => stepper.view(aside, work, stepper.showing.whole_source()),
            None => PageView::still(page.prose()),
        };
        PageView { step: page.address(view.position), ..view }
    }

    fn surround(&self) -> Surround {
        Surround { contents: contents(&self.lesson), ..Surround::default() }
    }

    /// `3` is a section, `3.5` a step of its run, and `3.end` its last page.
    fn visit(&mut self, step: &str) -> bool {
        let (section, within) = step.split_once('.').map_or((step, None), |(a, b)| (a, Some(b)));
        let Ok(number) = section.parse::<usize>() else { return false };
        self.turn_to_section(number.saturating_sub(1));
        let Some((within, section)) = within.zip(self.page().map(|page| page.section)) else {
            return true;
        };
        let is_wanted =
            |page: &LessonPage| within == "end" || !matches!(page.content, PageContent::Closing(_));
        let own = pages(&self.lesson).enumerate().filter(|(_, page)| page.section == section);
        let last = own.filter(|(_, page)| is_wanted(page)).last().map(|(index, _)| index);
        self.turn_to(last.unwrap_or(self.index));
        self.stepper.as_mut().is_none_or(|stepper| stepper.visit(within))
    }

    fn slide(&mut self, position: usize) {
        self.stepper.iter_mut().for_each(|stepper| stepper.slide(position));
    }

    fn go(&mut self, motion: Motion, direction: Direction, work: &Work) {
        let section = self.page().map_or(0, |page| page.section);
        match (motion, &mut self.stepper, direction) {
            (Motion::Definition, ..) => {
                self.turn_to_section(direction.shift(section, 1, usize::MAX))
            }
            (_, Some(stepper), _)
                if motion != Motion::Step || !stepper.is_leaving(direction, work) =>
            {
                stepper.go(motion, direction, work);
            }
            (Motion::Stop, ..) => {}
            (Motion::End, ..) => {
                self.turn_to_section(direction.shift(section, usize::MAX, usize::MAX))
            }
            (.., Forwards) => self.turn_to(self.index + 1),
            (.., Backwards) if self.index > 0 => {
                self.turn_to(self.index - 1);
                self.slide(usize::MAX);
            }
            (.., Backwards) => {}
        }
    }

    fn answer(&mut self, _: usize, text: &str, work: &mut Work) {
        self.stepper.iter().for_each(|stepper| stepper.answer(text, work));
    }
}
