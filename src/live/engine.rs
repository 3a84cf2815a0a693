//! Answers the page's requests. All that it holds can be made again from the address and the work, so
//! the page may throw it away at any time.

use super::choices::{Choices, Tab, unknown};
use super::given::{Given, Material};
use super::lesson::LessonStage;
use super::link::{LinkField, PageLink};
use super::practice::PracticeStage;
use super::protocol::{Envelope, FormState, PageRequest, PageView, Reply, Stage, Surround, Work};
use super::sandbox;
use super::sheet::SheetStage;
use super::widgets::{Notice, option};
use crate::course::Course;
use crate::export::html::keys::moves;
use crate::present::{Text, say};
use crate::source::Source;
use crate::teach::exercise::{Worded, answer_file};

const FIRST_PROGRAM: &str = "λf. λx. f (f x)";

pub struct Engine {
    given: Given,
    courses: Vec<&'static Course>,
    work: Work,
    /// What is open, without its step.
    link: Option<PageLink>,
    stage: Box<dyn Stage>,
}

impl Engine {
    /// Both are JSON. Work that cannot be read is begun afresh.
    pub fn new(given: &str, work: &str) -> Self {
        let given: Given = serde_json::from_str(given).unwrap_or_default();
        let read = |(name, text): &(String, String)| Course::parse(&Source::new(name, text)).ok();
        let courses = given.courses.iter().filter_map(read).collect();
        let work = serde_json::from_str(work).unwrap_or_default();
        Self { given, courses, work, link: None, stage: Box::new(Notice(Text::default())) }
    }

    /// From JSON to JSON.
    pub fn answer(&mut self, request: &str) -> String {
        let reply = serde_json::from_str(request).map(|envelope| self.reply(envelope));
        serde_json::to_string(&reply.unwrap_or_default()).unwrap_or_default()
    }

    fn reply(&mut self, Envelope { request, aside }: Envelope) -> Reply {
        let mut reply = Reply::default();
        match request {
            PageRequest::Read { address, seed } => return self.read(&address, seed),
            PageRequest::Save { answers } => {
                return Reply {
                    file: Some(answer_file(answers.iter().map(String::as_str))),
                    ..reply
                };
            }
            PageRequest::Open { address } => {
                if let Err(complaint) = self.open(&address) {
                    self.refuse(say!("This cannot be shown: {}.", complaint));
                }
                reply.surround = Some(self.stage.surround());
            }
            PageRequest::Move { index } => {
                let found = moves().nth(index).into_iter();
                found.for_each(|(motion, direction)| self.stage.go(motion, direction, &self.work));
            }
            PageRequest::Visit { step } => drop(self.stage.visit(&step)),
            PageRequest::Slide { position } => self.stage.slide(position),
            PageRequest::Redraw => {}
            PageRequest::Answer { question, text } => {
                self.stage.answer(question, text.trim(), &mut self.work);
                reply.work = Some(self.work.clone());
            }
            PageRequest::Hint { question } => self.stage.hint(question),
        }
        Reply { view: Some(self.stage.view(aside, &self.work)), ..reply }
    }

    /// The reply has a view only if the address is no good.
    fn read(&mut self, address: &str, seed: String) -> Reply {
        // A page without an engine has only a place after its `#`.
        let is_place = address.len() < 100 && !address.contains(['=', '&']);
        let (mut link, complaint) =
            PageLink::parse(if is_place { &self.given.address } else { address });
        if is_place && !address.is_empty() {
            link.set(LinkField::Step, address);
        }
        let tab = link.get(LinkField::Show).and_then(Tab::named).unwrap_or(Tab::Sandbox);
        if is_place && tab == Tab::Sandbox && link.get(LinkField::Program).is_none() {
            link.set(LinkField::Program, FIRST_PROGRAM);
        }
        if tab == Tab::Practice && link.get(LinkField::Seed).is_none() {
            link.set(LinkField::Seed, seed);
        }
        let own = self
            .courses
            .iter()
            .map(|it| option(&it.algorithm.name.to_lowercase(), it.algorithm.name));
        let form =
            FormState { fields: link.fields(), tabs: self.tabs(tab), courses: own.collect() };
        let view = complaint.map(|complaint| {
            self.refuse(say!("This link cannot be followed: {}.", complaint));
            PageView { step: String::new(), ..self.stage.view(Default::default(), &self.work) }
        });
        Reply {
            form: Some(form),
            surround: view.as_ref().map(|_| Surround::default()),
            view,
            ..Reply::default()
        }
    }

    fn refuse(&mut self, complaint: Text) {
        self.link = None;
        self.stage = Box::new(Notice(complaint));
    }

    fn open(&mut self, address: &str) -> Result<(), Text> {
        let (mut link, complaint) = PageLink::parse(address);
        complaint.map_or(Ok(()), Err)?;
        let step = link.take(LinkField::Step);
        if self.link.as_ref() != Some(&link) {
            // A run may be large, so the old one goes first.
            self.refuse(Text::default());
            let choices = Choices::of(&link, &self.courses)?;
            self.stage = match choices.tab {
                Tab::Sandbox => sandbox::open(&link, &choices),
                Tab::Lesson => Box::new(LessonStage::new(&self.given, &choices)?),
                Tab::Sheet => Box::new(SheetStage::new(&self.given, &choices)?),
                Tab::Practice => Box::new(PracticeStage::new(&link, &choices, &self.work)?),
            };
            self.link = Some(link);
        }
        let is_place = |step: &str| {
            step.split('.').all(|it| it == "end" || it.bytes().all(|b| b.is_ascii_digit()))
        };
        match step.as_deref().unwrap_or("1") {
            step if self.stage.visit(step) || is_place(step) => Ok(()),
            step => Err(unknown(LinkField::Step, step)),
        }
    }

    /// Each keeps the course that the page has been given.
    fn tabs(&self, current: Tab) -> String {
        let (given, _) = PageLink::parse(&self.given.address);
        let own = given.get(LinkField::Show).and_then(Tab::named).unwrap_or(Tab::Sandbox);
        let course = given.get(LinkField::Course).unwrap_or_default();
        let tabs: &[_] = match self.given.material {
            Some(Material::Sheet(_)) => {
                &[(Tab::Sheet, "Sheet"), (Tab::Sandbox, "Try"), (Tab::Practice, "Practise")]
            }
            Some(Material::Lesson(_)) => {
                &[(Tab::Lesson, "Lesson"), (Tab::Sandbox, "Try"), (Tab::Practice, "Practise")]
            }
            None => &[(Tab::Sandbox, "Try"), (Tab::Lesson, "Learn"), (Tab::Practice, "Practise")],
        };
        let anchor = |&(tab, label): &(Tab, &str)| {
            let plain = PageLink::default().with(LinkField::Course, course);
            let link = match tab {
                _ if tab == own && !self.given.address.is_empty() => given.clone(),
                Tab::Sandbox => plain.with(LinkField::Program, FIRST_PROGRAM),
                _ => plain.with(LinkField::Show, tab.word()),
            };
            let current = if tab == current { " aria-current=page" } else { "" };
            format!("<a href='#{}' data-tab={}{current}>{label}</a>", link.address(), tab.word())
        };
        tabs.iter().map(anchor).collect()
    }
}
