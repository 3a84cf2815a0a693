//! Which rules the arguments and the environment choose: an algorithm or a course, and a race's lanes.

use std::env;
use std::path::Path;

use super::arguments::{Arguments, Command, Options};
use crate::course::Course;
use crate::infer::{Algorithm, DEFAULT_ALGORITHM, LetRule, algorithm_named};
use crate::present::{Diagnostic, ErrorKind};
use crate::syntax::{Language, system_language};
use crate::trace::Lanes;

const VARIABLE: &str = "HMSTEP_COURSE";

#[derive(Clone)]
pub struct Chosen {
    pub algorithm: &'static Algorithm,
    /// Its prelude and its notation hold for all the lanes.
    pub course: Option<&'static Course>,
    /// That one, and those of the other lanes.
    pub courses: Vec<&'static Course>,
    /// As `--course` or the environment gives it.
    pub course_name: Option<String>,
    pub lanes: Option<Lanes>,
    /// That of `--unify`'s text.
    pub system: Option<&'static Language>,
    /// About each course that disagrees with M.
    pub warnings: Vec<String>,
}

/// What is wrong, and the argument that it is about.
pub struct BadChoice {
    pub name: String,
    pub error: Box<Diagnostic>,
}

impl Default for Chosen {
    fn default() -> Self {
        Self {
            algorithm: DEFAULT_ALGORITHM,
            course: None,
            courses: Vec::new(),
            course_name: None,
            lanes: None,
            system: None,
            warnings: Vec::new(),
        }
    }
}

impl Chosen {
    pub fn by(arguments: &Arguments) -> Result<Self, BadChoice> {
        let options = &arguments.options;
        let (list, is_race) = match &arguments.command {
            Some(Command::Course { .. } | Command::Completions { .. } | Command::Man) => {
                return Ok(Self::default());
            }
            Some(Command::Race { lanes, .. }) => (lanes.as_deref(), true),
            Some(Command::Export(export)) => (export.lanes.as_deref(), export.is_race()),
            _ => (None, false),
        };
        let system =
            arguments.input().and_then(|input| input.unify.as_deref()).map(system_language);
        if system.is_some() && is_race {
            return Err(bad("--unify", "there is one way to solve a system, so there is no race"));
        }
        let named = course_name(options)?;
        let mut chosen = Self { system, course_name: named.clone(), ..Self::default() };
        let own = named.as_deref().map(|name| chosen.load(name)).transpose()?;
        let what_if = options.at_let.as_deref().and_then(LetRule::named);
        let lane = |name: &str| match (algorithm_named(name), own) {
            (Some(algorithm), _) => Ok(algorithm),
            (_, Some(own)) if name == "course" || Some(name) == named.as_deref() => Ok(own),
            _ if Course::built_in(name).is_none() && !Path::new(name).exists() => Err(bad(
                "--lanes",
                &format!("`{name}` is none of w, m, c and v, nor a course or a file"),
            )),
            _ => chosen.load(name),
        };
        let lanes =
            list.map(|list| list.split(',').map(str::trim).map(lane).collect::<Result<_, _>>());
        if let Some(algorithms) = lanes.transpose()? {
            const NEED: &str = "a race takes two to four different algorithms, such as w,c, and no two \
                courses of one name";
            let lanes = Lanes::new(algorithms).ok_or_else(|| bad("--lanes", NEED))?;
            chosen.lanes = Some(lanes.with_let(what_if));
        }
        let algorithm = options.algo.as_deref().and_then(algorithm_named).or(own);
        // A lane stands for any other course of its name.
        let mut lanes = chosen.lanes.iter().flat_map(Lanes::algorithms).copied();
        let namesake = lanes.find(|lane| algorithm.is_some_and(|own| own.name == lane.name));
        chosen.algorithm = namesake.or(algorithm).unwrap_or(DEFAULT_ALGORITHM).with_let(what_if);
        Ok(chosen)
    }

    /// The first that is loaded becomes the course.
    fn load(&mut self, name: &str) -> Result<&'static Algorithm, BadChoice> {
        let course = Course::find(name, Path::new(""));
        let course = course.map_err(|error| BadChoice { name: name.into(), error })?;
        self.warnings.extend(course.warning.get().map(|warning| format!("{name}: {warning}")));
        self.course.get_or_insert(course);
        self.courses.push(course);
        Ok(&course.algorithm)
    }
}

fn course_name(options: &Options) -> Result<Option<String>, BadChoice> {
    match (&options.course, &options.algo) {
        (Some(_), Some(_)) => {
            Err(bad("--course", "a course has its own algorithm, so leave out --algo"))
        }
        (Some(name), None) => Ok(Some(name.clone())),
        (None, Some(_)) => Ok(None),
        (None, None) => Ok(env::var_os(VARIABLE)
            .map(|name| name.to_string_lossy().into_owned())
            .filter(|name| !name.is_empty())),
    }
}

fn bad(name: &str, message: &str) -> BadChoice {
    BadChoice { name: name.into(), error: Box::new(Diagnostic::new(ErrorKind::Syntax, message)) }
}
