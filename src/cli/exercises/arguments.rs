//! The arguments of the commands for exercises.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};

use crate::cli::arguments::StepFormat;
use crate::teach::exercise::{Difficulty, ExerciseKind, ExerciseTopic, MOST_QUESTIONS, Worded};

#[derive(Args)]
pub struct Wishes {
    /// What to ask for: a term's type, its equations, the unifier of a system, or a term for a type
    #[arg(long, value_parser = word::<ExerciseKind>())]
    pub kind: Option<ExerciseKind>,
    /// What they are about [default: a mix]
    #[arg(long, value_parser = word::<ExerciseTopic>())]
    pub topic: Option<ExerciseTopic>,
    /// How large they are [default: from easy to hard]
    #[arg(long, value_parser = word::<Difficulty>())]
    pub difficulty: Option<Difficulty>,
    /// How many [default: 6 on a sheet; in practice, until you stop]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MOST_QUESTIONS as i64))]
    pub count: Option<u16>,
    /// Any text, such as a student's number. The same seed gives the same exercises [default: from the clock]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub seed: Option<String>,
}

#[derive(Args)]
pub struct ExercisesArguments {
    /// A sheet whose empty `ask` blocks are to be filled in
    #[arg(value_name = "TEMPLATE", conflicts_with_all = ["kind", "topic", "difficulty", "count"])]
    pub template: Option<PathBuf>,
    #[command(flatten)]
    pub wishes: Wishes,
    /// A sheet in Markdown, or a line of JSON for each question, with its answer
    #[arg(long, value_enum, default_value_t)]
    pub format: StepFormat,
}

#[derive(Args)]
pub struct SheetArguments {
    /// Markdown in which each `ask` block is a question
    #[arg(value_name = "SHEET")]
    pub file: PathBuf,
    /// How to write it
    #[arg(long, value_enum, default_value = "markdown")]
    pub format: SheetFormat,
    /// Add the model answers, each with its working
    #[arg(long)]
    pub answers: bool,
    /// Write here, not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Write to FILE even if it holds something other than such a sheet
    #[arg(long)]
    pub force: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum SheetFormat {
    Latex,
    Markdown,
}

#[derive(Args)]
pub struct MarkArguments {
    /// What one question asks for
    #[arg(long, value_parser = word::<ExerciseKind>(), required_unless_present = "sheet", requires_all = ["question", "answer"])]
    pub kind: Option<ExerciseKind>,
    /// Its term, its equations or its type
    #[arg(short = 'e', value_name = "QUESTION", allow_hyphen_values = true)]
    pub question: Option<String>,
    /// The answer to it, or `fail` if there is none
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub answer: Option<String>,
    /// For one answer: text, or a line of JSON
    #[arg(long, value_enum, default_value_t)]
    pub format: StepFormat,
    /// The sheet that ANSWERS are to, or a folder that has a sheet NAME.md for each student
    #[arg(long, value_name = "FILE|FOLDER", requires = "answers", conflicts_with_all = ["kind", "question", "answer", "format"])]
    pub sheet: Option<PathBuf>,
    /// A student's file of numbered answers, or a folder of such files
    #[arg(value_name = "ANSWERS", requires = "sheet")]
    pub answers: Option<PathBuf>,
    /// Write grades.csv, review.txt and each student's feedback into this folder
    #[arg(short, long, value_name = "FOLDER", requires = "sheet")]
    pub output: Option<PathBuf>,
    /// Replace the marks that FOLDER already has
    #[arg(long, requires = "output")]
    pub force: bool,
}

fn word<T: Worded + Send + Sync>() -> impl TypedValueParser<Value = T> {
    let words = PossibleValuesParser::new(T::WORDS.iter().map(|&(word, _)| word));
    words.try_map(|word| T::named(&word).ok_or("there is no such word"))
}
