//! The command line.

use std::path::PathBuf;

use clap::{ArgGroup, Args, Parser, Subcommand, ValueEnum};

use super::choice::Chosen;
use super::exercises::arguments::{ExercisesArguments, MarkArguments, SheetArguments, Wishes};
use crate::course::Preferences;
use crate::infer::{ALGORITHMS, Algorithm, LetRule};
use crate::resolve::{Numbers, ReadableFolders};
use crate::session::{Loader, Unbound};
use crate::source::{Document, ReadError, Sample};
use crate::syntax::{LANGUAGES, Language, Notation, Prefix, language_named};

const EXAMPLES: &str = "\
Examples:
  hmstep                              choose a built-in sample
  hmstep teach                        take the built-in course
  hmstep practise                     try it yourself
  hmstep homework.ml                  step through it with Algorithm M
  hmstep race -e 'fun x -> x x'       W and M side by side
  hmstep --algo c homework.ml         gather its equations, then solve them
  hmstep --course kit -e '\\x. x'       under the rules of your own course
  hmstep explain homework.ml          where the mistake probably lies
  hmstep check --format json *.ml     one line of JSON for each file
  hmstep check --submissions class/   each student's files, with a row for each
  hmstep export --format html a.ml    a web page that steps through it
  hmstep unify 'a -> int' 'bool -> b'

Exit codes: 0 well typed; 1 a type error or an unbound name; 2 anything else.";

const MARKING: &str = "\
Examples:
  hmstep mark --kind type -e '\\x. x' --answer 'a -> a'
  hmstep mark --sheet homework.md answers/ -o marks/

Exit codes for one answer: 0 right; 2 unreadable; 1 otherwise.";

/// Watch Hindley-Milner type inference happen, one rule of Algorithm W, M, C or V at a time.
#[derive(Parser)]
#[command(name = "hmstep", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub view: ViewArguments,
    #[command(flatten)]
    pub options: Options,
}

// Deferred, so that a short `check` does not pay for the others' arguments.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Race W against M, or any two to four algorithms, side by side
    Race {
        #[command(flatten)]
        view: ViewArguments,
        /// The algorithms or courses to race, such as w,c or m,mine.toml [default: w,m, or c,v with --algo c or v]
        #[arg(long, value_name = "LIST")]
        lanes: Option<String>,
    },
    /// Step through a program, predicting each step before it is shown
    Predict(ViewArguments),
    /// Print each input's types, or its errors
    Check {
        #[command(flatten)]
        batch: Batch,
        /// Check each entry of this folder as one student's, apart from the others, and end with a row for each
        #[arg(long, value_name = "FOLDER", value_parser = folder, group = "inputs", conflicts_with_all = ["files", "texts", "samples"])]
        submissions: Option<PathBuf>,
    },
    /// Print every step
    Trace {
        #[command(flatten)]
        input: Input,
        /// Text, or a line of JSON for each step
        #[arg(long, value_enum, default_value_t)]
        format: StepFormat,
    },
    /// Say what to change about a type error, and why
    Explain {
        #[command(flatten)]
        batch: Batch,
        /// Print the program with its first fix made. The file is never written
        #[arg(long, conflicts_with = "format")]
        apply: bool,
        /// The long form: every suspect, where each type comes from, and which type most terms ask for
        #[arg(long, conflicts_with = "apply")]
        all: bool,
        /// Say why the definition NAME has its type
        #[arg(long, value_name = "NAME", conflicts_with_all = ["apply", "all"])]
        why: Option<String>,
    },
    /// Play a lesson, or the built-in course (with --algo c, the one on equations; with --dialect haskell, that in Haskell; with --let, that on let; with --numbers any, that on classes)
    Teach {
        /// A Markdown file of sections, each with prose and a program
        lesson: Option<PathBuf>,
    },
    /// Answer one exercise after another, with hints and the run that explains each
    #[command(alias = "practice")]
    Practise(Wishes),
    /// Make a sheet of exercises from a seed
    Exercises(ExercisesArguments),
    /// Write a sheet, or its model answers, as LaTeX or Markdown
    Sheet(SheetArguments),
    /// Mark one answer, or a class's files of answers, by what they mean
    #[command(after_help = MARKING)]
    Mark(MarkArguments),
    /// Write a run or a lesson as a web page, the derivation as LaTeX, the steps as Markdown, or a screen as SVG
    Export(Export),
    /// Unify two types, or solve a system of equations, step by step
    Unify {
        /// Two types, such as "'a -> 'a list", "α → α list" or "a -> [a]"; or equations, such as "a = int, b = a -> a"
        #[arg(required = true, value_name = "TYPE TYPE | EQUATIONS")]
        terms: Vec<String>,
    },
    /// Say whether S2 is an instance of S1, and by which substitution
    Instance {
        /// A scheme, such as "forall a. a -> a"
        s1: String,
        /// A scheme or a type
        s2: String,
    },
    /// Compose substitutions, and apply them to a type or a scheme
    #[command(after_help = "As on paper, the rightmost substitution acts first:\n  \
            hmstep subst '{b := int}' '{a := b list}' 'a -> b'")]
    Subst {
        /// Substitutions such as "{a := int, b ↦ bool}", and last, if wanted, a type or a scheme
        #[arg(required = true, value_name = "SUBSTITUTION… [TYPE]")]
        terms: Vec<String>,
    },
    /// List the built-in courses, or print one's file as a start for your own
    Course {
        /// A built-in course
        name: Option<String>,
    },
    /// Print a completion script for a shell
    Completions {
        /// The shell that is to read it
        shell: clap_complete::Shell,
    },
    /// Print the man page
    Man,
}

#[derive(Args)]
pub struct ViewArguments {
    #[command(flatten)]
    pub input: Input,
    /// Start at this step, from 1
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..))]
    pub step: Option<u32>,
}

#[derive(Args)]
#[group(multiple = false)]
pub struct Input {
    /// A file, or - for standard input
    #[arg(value_name = "INPUT")]
    file: Option<PathBuf>,
    /// The program itself
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true)]
    text: Option<String>,
    /// A built-in sample
    #[arg(long, value_name = "NAME")]
    sample: Option<String>,
    /// In place of a program, a system of equations to solve, such as "a -> b = int -> a"
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub unify: Option<String>,
}

#[derive(Args)]
#[command(group = ArgGroup::new("inputs").multiple(true).required(true))]
pub struct Batch {
    /// Files, folders of programs, or - for standard input
    #[arg(value_name = "INPUT", group = "inputs")]
    files: Vec<PathBuf>,
    /// A program itself
    #[arg(short = 'e', value_name = "TEXT", allow_hyphen_values = true, group = "inputs")]
    texts: Vec<String>,
    /// A built-in sample
    #[arg(long = "sample", value_name = "NAME", group = "inputs")]
    samples: Vec<String>,
    /// Text, a line of JSON for each input, or for an editor a short line for each error
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
}

#[derive(Args)]
pub struct Export {
    #[command(flatten)]
    pub view: ViewArguments,
    /// HTML for a page that steps, LaTeX for the derivation, Markdown for the steps, SVG for the screen
    #[arg(long, value_enum)]
    pub format: ExportFormat,
    /// Write here, not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Write to FILE even if it holds a program or a lesson
    #[arg(long)]
    pub force: bool,
    /// LaTeX: only the trees, and with --algo c or v the rest of the answer, to paste into a document that loads bussproofs and graphicx
    #[arg(long)]
    pub fragment: bool,
    /// LaTeX: show INST and GEN as rules of their own
    #[arg(long)]
    pub inst_gen: bool,
    /// HTML and SVG: show the race
    #[arg(long)]
    pub race: bool,
    /// SVG: play the steps in a loop, up to the last or to --step
    #[arg(long)]
    pub animate: bool,
    /// HTML and SVG: the algorithms to race, such as w,c
    #[arg(long, value_name = "LIST")]
    pub lanes: Option<String>,
    /// HTML: INPUT is a lesson. With none it is the built-in course, chosen as for `teach`
    #[arg(long, conflicts_with_all = ["race", "lanes", "step", "sample"])]
    pub lesson: bool,
    /// HTML: put the program, lesson or sheet into a copy of this live page, where one can type
    #[arg(long, value_name = "PAGE")]
    pub live: Option<PathBuf>,
}

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Options {
    /// The algorithm: w and m unify as they go; c and v gather equations first [default: m]
    #[arg(long, global = true, value_parser = algorithm_names(), ignore_case = true)]
    pub algo: Option<String>,
    /// In place of --algo, a course's rules and notation: cs3110, tapl, kit, cse130 or a file [default: $HMSTEP_COURSE]
    #[arg(long, global = true, value_name = "NAME|FILE")]
    pub course: Option<String>,
    /// What if a let never generalised, ignored the context, or had no value restriction?
    #[arg(long = "let", global = true, value_name = "RULE", value_parser = LetRule::WHAT_IFS.map(LetRule::name))]
    pub at_let: Option<String>,
    /// How to read the program. Of Standard ML, sml reads only expressions: `fn`, `if`, tuples and lists, but no `fun`, `val` or `datatype` [default: by its extension, or else its text]
    #[arg(long, global = true, value_parser = LANGUAGES.map(|language| language.name))]
    dialect: Option<String>,
    /// How to print types [default: as the dialect does]
    #[arg(long, global = true, value_enum)]
    notation: Option<NotationName>,
    /// Number the run's variables: t gives t1, t2; α gives α₁, α₂; and a0 gives a0, a1 [default: letters]
    #[arg(long, global = true, value_name = "PREFIX")]
    variables: Option<Prefix>,
    /// Give each unbound name a new type variable, and print the context that is found
    #[arg(long, global = true)]
    open: bool,
    /// Read Haskell's numbers as `int`, where a program has no other, or as `any` type of class Num
    /// [default: int for a bare term, and otherwise any]
    #[arg(long, global = true, value_name = "KIND", value_parser = numbers)]
    numbers: Option<Numbers>,
    /// Look in this folder too for the file of a module
    #[arg(short = 'I', global = true, value_name = "DIR", value_parser = folder)]
    folders: Vec<PathBuf>,
    /// Use ASCII only [default: if the locale is not UTF-8]
    #[arg(long, global = true)]
    pub ascii: bool,
    /// Leave the mouse to the terminal, to select text
    #[arg(long, global = true)]
    pub no_mouse: bool,
    /// What the names in all the arguments stand for.
    #[arg(skip)]
    pub chosen: Chosen,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
    Short,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum StepFormat {
    #[default]
    Text,
    Json,
}

impl From<StepFormat> for Format {
    fn from(format: StepFormat) -> Self {
        match format {
            StepFormat::Text => Format::Text,
            StepFormat::Json => Format::Json,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ExportFormat {
    Html,
    Latex,
    Markdown,
    Svg,
}

#[derive(Clone, Copy, ValueEnum)]
enum NotationName {
    Paper,
    Ocaml,
    Haskell,
}

impl Arguments {
    /// The one input of the command, if it takes just one.
    pub fn input(&self) -> Option<&Input> {
        match &self.command {
            None => Some(&self.view.input),
            Some(Command::Race { view, .. } | Command::Predict(view)) => Some(&view.input),
            Some(Command::Export(export)) => Some(&export.view.input),
            Some(Command::Trace { input, .. }) => Some(input),
            Some(_) => None,
        }
    }
}

impl Options {
    pub fn loader(&self) -> Loader {
        let unbound = if self.open { Unbound::Assumed } else { Unbound::Refused };
        Loader {
            unbound,
            readable: ReadableFolders::new(self.folders.clone()),
            workspaces: None,
            numbers: self.numbers,
            course: self.preferences().scope(),
        }
    }

    pub fn algorithm(&self) -> &'static Algorithm {
        self.chosen.algorithm
    }

    pub fn language(&self) -> Option<&'static Language> {
        self.chosen.system.or(self.dialect.as_deref().and_then(language_named))
    }

    pub fn preferences(&self) -> Preferences {
        let notation = self.notation.map(|style| match style {
            NotationName::Paper => Notation::Paper,
            NotationName::Ocaml => Notation::Ocaml,
            NotationName::Haskell => Notation::Haskell,
        });
        Preferences { notation, prefix: self.variables, course: self.chosen.course }
    }
}

fn algorithm_names() -> clap::builder::PossibleValuesParser {
    ALGORITHMS.map(|algorithm| algorithm.name.to_lowercase()).into()
}

fn folder(name: &str) -> Result<PathBuf, &'static str> {
    Some(PathBuf::from(name)).filter(|path| path.is_dir()).ok_or("there is no such folder")
}

/// One input, not yet read.
#[derive(Clone, Copy)]
pub enum InputSource<'a> {
    File(&'a PathBuf),
    Text(&'a str),
    System(&'a str),
    Sample(&'a str),
}

impl InputSource<'_> {
    pub fn name(&self) -> String {
        match self {
            InputSource::File(path) => path.to_string_lossy().into_owned(),
            InputSource::Text(_) => "-e".to_owned(),
            InputSource::System(_) => "--unify".to_owned(),
            InputSource::Sample(name) => (*name).to_owned(),
        }
    }

    pub fn read(&self) -> Result<Document, ReadError> {
        match self {
            InputSource::File(path) if path.as_os_str() == "-" => {
                Document::read("-", std::io::stdin().lock())
            }
            InputSource::File(path) => Document::open(path),
            InputSource::Text(text) | InputSource::System(text) => {
                Ok(Document::of_text(&self.name(), text))
            }
            InputSource::Sample(name) => {
                Sample::named(name).map(Sample::document).ok_or(ReadError::NoSuchSample)
            }
        }
    }
}

impl Input {
    pub fn origin(&self) -> Option<InputSource<'_>> {
        let text = self.text.as_deref().map(InputSource::Text);
        self.file
            .as_ref()
            .map(InputSource::File)
            .or(text)
            .or(self.unify.as_deref().map(InputSource::System))
            .or(self.sample.as_deref().map(InputSource::Sample))
    }

    pub fn required(&self) -> anyhow::Result<InputSource<'_>> {
        self.origin().ok_or_else(|| {
            anyhow::anyhow!(
                "give an input: a file, `-`, `-e TEXT`, `--sample NAME` or `--unify TEXT`"
            )
        })
    }
}

impl Export {
    pub fn is_race(&self) -> bool {
        self.race || self.lanes.is_some()
    }
}

impl Batch {
    pub fn origins(&self) -> Vec<InputSource<'_>> {
        let texts = self.texts.iter().map(|text| InputSource::Text(text));
        self.files
            .iter()
            .map(InputSource::File)
            .chain(texts)
            .chain(self.samples.iter().map(|name| InputSource::Sample(name)))
            .collect()
    }
}

fn numbers(word: &str) -> Result<Numbers, &'static str> {
    match word {
        "int" => Ok(Numbers::Plain),
        "any" => Ok(Numbers::Overloaded),
        _ => Err("it is `int` or `any`"),
    }
}
