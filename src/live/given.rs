//! What an instructor puts into a copy of the page.

use serde::{Deserialize, Serialize};

use crate::course::Course;
use crate::export::html::markup::escaped;
use crate::export::html::page::{data, data_tag};
use crate::export::sheet::{Readership, for_readers};
use crate::source::Source;
use crate::teach::exercise::Sheet;
use crate::teach::{Medium, Pictures};

/// The page and the command may be of different releases. This changes if they would not agree.
pub const ELEMENT: &str = "given-1";

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Given {
    /// Where the page opens if its own address does not say.
    pub address: String,
    /// The name and the text of each file.
    pub courses: Vec<(String, String)>,
    pub material: Option<Material>,
    pub pictures: Pictures,
}

/// Markdown, without what is only for the instructor.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Material {
    Lesson(String),
    Sheet(String),
}

impl Material {
    pub fn of_lesson(source: &Source) -> Self {
        Self::Lesson(for_readers(Medium::LivePage.fit(source).text(), Readership::Markers))
    }

    pub fn of_sheet(sheet: &Sheet) -> Self {
        let prose = |text| for_readers(text, Readership::Students);
        let questions = sheet.questions.iter().map(|it| prose(&it.prose) + &it.block);
        // A rule at the very start would open front matter.
        Self::Sheet(
            ["\n".into()].into_iter().chain(questions).chain([prose(&sheet.closing)]).collect(),
        )
    }
}

impl Given {
    pub fn add_course(&mut self, course: &Course) {
        let Course { source, algorithm, .. } = course;
        let is_built_in =
            Course::built_in(algorithm.name).is_some_and(|it| std::ptr::eq(it, course));
        // Its folders are nobody else's business.
        let name = source.name().rsplit(['/', '\\']).next().unwrap_or_default();
        let file = (name.into(), source.text().into());
        self.courses.extend((!is_built_in && !self.courses.contains(&file)).then_some(file));
    }

    /// `page` with this in the place of what it had been given, if it is a live page.
    pub fn put_into(&self, page: &str, title: &str) -> Option<String> {
        let (before, rest) = page.split_once(&data_tag(ELEMENT))?;
        let (_, after) = rest.split_once("</script>")?;
        let (head, rest) = before.split_once("<title>")?;
        let (_, body) = rest.split_once("</title>")?;
        let (title, element) = (escaped(title), data(ELEMENT, self).ok()?);
        Some(format!("{head}<title>{title} · hmstep</title>{body}{element}{after}"))
    }
}
