//! `export --live`: a program, a lesson or a sheet, put into a copy of the live page.

use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use same_file::is_same_file;

use super::{check_target, last_step};
use crate::cli::arguments::{Export, InputSource};
use crate::cli::driver::Driver;
use crate::cli::exercises::folder_of;
use crate::cli::status::Status;
use crate::course::Course;
use crate::export::html::Showing;
use crate::infer::Algorithm;
use crate::live::{Given, LinkField, MOST_PROGRAM_BYTES, Material, PageLink, Tab};
use crate::present::Charset;
use crate::session::Unbound;
use crate::source::{Document, FILES, plainly};
use crate::syntax::language_of_file;
use crate::teach::exercise::{Worded, is_sheet};
use crate::teach::{Lesson, Medium};

/// What goes into the page, and its title.
type Filling = Option<(Given, String)>;

impl Driver<'_> {
    pub fn export_live(&mut self, export: &Export, path: &Path) -> Result<Status> {
        let page =
            std::fs::read(path).map_err(|it| anyhow!("{}: {}", path.display(), plainly(&it)))?;
        let is_page =
            |output: &&_| Path::is_file(output) && is_same_file(output, path).unwrap_or(false);
        if export.output.as_deref().as_ref().is_some_and(is_page) {
            bail!("the output would overwrite the live page itself");
        }
        if self.options.ascii {
            bail!("a live page is always in Unicode: leave out --ascii");
        }
        let sheet = match export.view.input.origin() {
            Some(InputSource::File(path)) if path.is_file() => Document::open(path).ok(),
            _ => None,
        };
        let filling = match sheet.filter(|document| is_sheet(document.text())) {
            Some(document) if !export.lesson => self.given_sheet(export, &document)?,
            _ if export.lesson => self.given_lesson(export)?,
            _ => self.given_program(export)?,
        };
        let Some((given, title)) = filling else { return Ok(Status::Trouble) };
        let page = given.put_into(&String::from_utf8_lossy(&page), &title).with_context(|| {
            format!("{} is no live page of this release; `web/build` makes one", path.display())
        })?;
        self.deliver(export.output.as_ref(), |out| out.write_all(page.as_bytes()))?;
        Ok(Status::Fine)
    }

    fn given_program(&mut self, export: &Export) -> Result<Filling> {
        let Some((document, program)) = self.program_to_export(export)? else { return Ok(None) };
        let name = document.name();
        if !program.links().units.is_empty() || name.ends_with(".mli") || name.ends_with(".lhs") {
            bail!(
                "a live page takes one file of definitions, and {name} is an interface, is literate or needs other files"
            );
        }
        if document.text().len() > MOST_PROGRAM_BYTES {
            bail!("a live page takes a program of at most {MOST_PROGRAM_BYTES} bytes");
        }
        let lanes = export.is_race().then(|| self.settings().lanes());
        let spelling = self.spelling_for_export(program.language());
        let showing = Showing::new(&program, self.options.algorithm(), lanes.as_ref(), spelling);
        last_step(export, showing.length())?;
        let names = lanes.iter().flat_map(|lanes| lanes.algorithms()).map(|lane| word_for(lane));
        let language = self.options.language().or(language_of_file(name));
        let link = PageLink::default()
            .with(LinkField::Program, document.text().trim_end())
            .with(LinkField::Lanes, names.collect::<Vec<_>>().join(","))
            .with(
                LinkField::Step,
                export.view.step.map(|step| step.to_string()).unwrap_or_default(),
            );
        let mut link = self.with_options(link, self.options.chosen.course);
        link.set(LinkField::Dialect, language.map_or("", |language| language.name));
        Ok(Some((self.given(&link, None), showing.heading)))
    }

    fn given_lesson(&mut self, export: &Export) -> Result<Filling> {
        let loaded = self.lesson_to_export(export, Medium::LivePage)?;
        let Some((document, lesson, pictures)) = loaded else { return Ok(None) };
        let link = self.with_options(
            PageLink::default().with(LinkField::Show, Tab::Lesson.word()),
            lesson.course,
        );
        let material = Some(Material::of_lesson(&document.source));
        Ok(Some((
            Given { material, pictures, ..self.given(&link, lesson.course) },
            title_of(&lesson),
        )))
    }

    fn given_sheet(&mut self, export: &Export, document: &Document) -> Result<Filling> {
        check_target(export, document)?;
        if export.is_race() || export.view.step.is_some() {
            bail!("{} is a sheet, which has no race and no steps", document.name());
        }
        let path = document.path.clone().unwrap_or_default();
        let Some(sheet) = self.load_sheet(&path, Charset::Unicode)? else { return Ok(None) };
        let material = Material::of_sheet(&sheet);
        let (Material::Sheet(text) | Material::Lesson(text)) = &material;
        let mut prose = Lesson::of_prose(text);
        let pictures = prose.read_pictures(FILES, folder_of(document));
        prose.warnings.iter().for_each(|warning| self.out.complain(&format!("warning: {warning}")));
        let link = self.with_options(
            PageLink::default().with(LinkField::Show, Tab::Sheet.word()),
            sheet.course,
        );
        let given = Given { material: Some(material), pictures, ..self.given(&link, sheet.course) };
        Ok(Some((given, title_of(&prose))))
    }

    /// `course` is one that the input itself names.
    fn given(&self, link: &PageLink, course: Option<&'static Course>) -> Given {
        let mut given = Given { address: link.address(), ..Given::default() };
        let chosen = self.options.chosen.courses.iter().copied();
        course.into_iter().chain(chosen).for_each(|course| given.add_course(course));
        given
    }

    fn with_options(&self, link: PageLink, course: Option<&Course>) -> PageLink {
        let options = self.options;
        let is_open = options.loader().unbound == Unbound::Assumed;
        // The course that a sheet names comes before the options.
        let is_named =
            course.map(std::ptr::from_ref) != options.chosen.course.map(std::ptr::from_ref);
        let algorithm = options.algo.as_deref().filter(|_| !is_named).unwrap_or_default();
        link.with(LinkField::Algo, algorithm.to_lowercase())
            .with(LinkField::Course, course.map(|it| word_for(&it.algorithm)).unwrap_or_default())
            .with(LinkField::Dialect, options.language().map_or("", |language| language.name))
            .with(LinkField::Let, options.at_let.clone().unwrap_or_default())
            .with(
                LinkField::Notation,
                options
                    .preferences()
                    .notation
                    .map(|it| format!("{it:?}").to_lowercase())
                    .unwrap_or_default(),
            )
            .with(
                LinkField::Variables,
                options.preferences().prefix.map(|it| it.name(0)).unwrap_or_default(),
            )
            .with(LinkField::Open, if is_open { "yes" } else { "" })
    }
}

fn word_for(algorithm: &Algorithm) -> String {
    algorithm.name.to_lowercase()
}

fn title_of(lesson: &Lesson) -> String {
    let mut titles = lesson.sections.iter().map(|section| &section.title);
    titles.find(|title| !title.is_empty()).map_or("Type inference".into(), String::clone)
}
