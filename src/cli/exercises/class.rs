//! Marking a folder of answers: the gradebook, each student's feedback, and what is for a person.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};
use rustc_hash::FxHashMap;

use super::arguments::MarkArguments;
use super::folder_of;
use crate::cli::driver::Driver;
use crate::cli::folders::entries_of;
use crate::cli::status::Status;
use crate::present::{Diagnostic, counted, printable};
use crate::source::{Document, EncodingError, ReadError, plainly};
use crate::teach::exercise::{Script, Sheet};

const GRADES: &str = "grades.csv";
const REVIEW: &str = "review.txt";
const FEEDBACK: &str = "feedback";

/// What is kept of one student's marking.
#[derive(Default)]
struct Graded {
    name: String,
    /// The total, and what it is out of. A file that is for a person has neither.
    totals: Option<[u64; 2]>,
    points: Vec<Option<u32>>,
    doubts: Vec<String>,
    feedback: String,
}

impl Driver<'_> {
    pub(super) fn mark_class(&mut self, arguments: &MarkArguments) -> Result<Status> {
        let (Some(sheets), Some(answers)) = (&arguments.sheet, &arguments.answers) else {
            bail!("give --kind, -e and --answer, or --sheet and the answers");
        };
        let output = arguments.output.as_deref();
        let students = students(answers, &[Some(sheets), output])?;
        if answers.is_dir() && output.is_none() {
            bail!("add -o FOLDER, for the grades and the feedback");
        }
        if let Some(grades) =
            output.map(|it| it.join(GRADES)).filter(|it| it.exists() && !arguments.force)
        {
            bail!(
                "{} exists, and may have been edited; add --force to replace it",
                grades.display()
            );
        }
        let common = match sheets.is_dir() {
            true => None,
            false => match self.load_sheet(sheets, self.charset_for_export())? {
                None => return Ok(Status::Trouble),
                sheet => sheet,
            },
        };
        let grade = |(name, path): (String, PathBuf)| match &common {
            Some(sheet) => Graded::new(name, Ok(sheet), &path),
            None => {
                let own = self.own_sheet(&sheets.join(format!("{name}.md")));
                Graded::new(name, own.as_ref(), &path)
            }
        };
        let class: Vec<_> = students.into_iter().map(grade).collect();
        match output {
            Some(folder) => self.write_marks(&class, folder),
            None => self.print_marks(&class),
        }
    }

    fn own_sheet(&self, path: &Path) -> Result<Sheet, String> {
        let name = path.to_string_lossy();
        let document = Document::open(path)
            .map_err(|error| format!("the sheet {name}: {}", Diagnostic::from(error).message))?;
        let rules = self.task_rules(self.charset_for_export());
        let sheet = Sheet::parse(&document.source, folder_of(&document), rules);
        sheet.map_err(|error| error.in_one_line(&name, Some(&document.source)))
    }

    fn print_marks(&mut self, class: &[Graded]) -> Result<Status> {
        for graded in class {
            graded.feedback.lines().try_for_each(|line| self.out.line(line))?;
        }
        Ok(if class.iter().all(|it| it.doubts.is_empty()) { Status::Fine } else { Status::Trouble })
    }

    fn write_marks(&mut self, class: &[Graded], folder: &Path) -> Result<Status> {
        let charset = self.charset_for_export();
        let failed = |path: &Path, error| anyhow!("{}: {}", path.display(), plainly(&error));
        let write =
            |path: PathBuf, bytes: &[u8]| fs::write(&path, bytes).map_err(|it| failed(&path, it));
        let letters = folder.join(FEEDBACK);
        fs::create_dir_all(&letters).map_err(|error| failed(&letters, error))?;
        let mut review = String::new();
        for graded in class {
            let text = format!("{}: {}", printable(&graded.name), graded.feedback);
            let written =
                write(letters.join(format!("{}.txt", graded.name)), charset.fit(&text).as_bytes());
            for doubt in graded.doubts.iter().cloned().chain(written.err().map(|it| it.to_string()))
            {
                review += &format!("{}: {doubt}\n", printable(&graded.name));
            }
        }
        write(folder.join(REVIEW), review.as_bytes())?;
        write(folder.join(GRADES), &gradebook(class)?)?;
        let shown = |name| printable(&folder.join(name).to_string_lossy()).into_owned();
        let students = counted(class.len(), "student");
        self.out.line(format!(
            "Marked {students}: see {} and {}.",
            shown(GRADES),
            shown(FEEDBACK)
        ))?;
        let doubts = class.iter().map(|graded| graded.doubts.len()).sum();
        self.out.line(match doubts {
            0 => "Nothing is left for a person to look at.".into(),
            _ => format!(
                "For a person to look at, with no points so far: {}, in {}.",
                counted(doubts, "item"),
                shown(REVIEW)
            ),
        })?;
        Ok(Status::Fine)
    }
}

impl Graded {
    fn new(name: String, sheet: Result<&Sheet, &String>, answers: &Path) -> Self {
        let mark =
            |sheet| Script::mark(sheet, text_of(answers)?.text()).map_err(|it| it.to_string());
        match sheet.map_err(String::clone).and_then(mark) {
            Ok(script) => Self {
                name,
                totals: Some([script.total(), script.sheet.points()]),
                points: script.points().collect(),
                doubts: script.doubts(),
                feedback: script.feedback(),
            },
            Err(why) => {
                let doubt = format!("the file is not marked: {}", printable(&why));
                Self {
                    name,
                    feedback: format!("{doubt}\n"),
                    doubts: vec![doubt],
                    ..Self::default()
                }
            }
        }
    }
}

/// Each with the name of its file or folder, without the ending unless another has that name too.
fn students(answers: &Path, others: &[Option<&Path>]) -> Result<Vec<(String, PathBuf)>> {
    fs::metadata(answers).map_err(|error| anyhow!("{}: {}", answers.display(), plainly(&error)))?;
    let others: Vec<_> = others.iter().flatten().filter_map(|it| it.canonicalize().ok()).collect();
    let mut paths =
        if answers.is_dir() { entries_of(answers) } else { vec![answers.canonicalize()?] };
    let home = answers.canonicalize()?;
    paths.retain(|path| !others.contains(&home.join(path.file_name().unwrap_or_default())));
    if paths.is_empty() {
        bail!("{} has no answers in it", answers.display());
    }
    let whole = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let stem = |path: &Path| match path.file_stem().filter(|_| !path.is_dir()) {
        Some(stem) => stem.to_string_lossy().into_owned(),
        None => whole(path),
    };
    let mut counts = FxHashMap::<_, usize>::default();
    paths.iter().for_each(|path| *counts.entry(stem(path)).or_default() += 1);
    let name =
        |path: &Path| Some(stem(path)).filter(|it| counts[it] == 1).unwrap_or_else(|| whole(path));
    Ok(paths.iter().map(|path| (name(path), path.clone())).collect())
}

/// A student's folder must hold just one file. A link is not followed, since it may lead to the key.
fn text_of(path: &Path) -> Result<Document, String> {
    let kind = fs::symlink_metadata(path).map_err(|error| plainly(&error).to_string())?;
    if kind.is_dir() {
        return match &entries_of(path)[..] {
            [only] => text_of(only),
            all => {
                Err(format!("its folder has {}, where one is needed", counted(all.len(), "file")))
            }
        };
    }
    if !kind.is_file() {
        return Err("it is a link, or another thing that is no plain file".into());
    }
    Document::open(path).map_err(|error| match error {
        ReadError::Encoding(EncodingError::Binary) => "it is not plain text".into(),
        error => Diagnostic::from(error).message,
    })
}

fn gradebook(class: &[Graded]) -> Result<Vec<u8>> {
    let questions = class.iter().map(|graded| graded.points.len()).max().unwrap_or(0);
    let mut table = csv::Writer::from_writer(Vec::new());
    let numbers = (1..=questions).map(|number| format!("Q{number}"));
    table.write_record(
        ["student", "total", "out of", "to review"].map(String::from).into_iter().chain(numbers),
    )?;
    for graded in class {
        let [total, most] =
            graded.totals.map_or(Default::default(), |it| it.map(|it| it.to_string()));
        let points = (0..questions).map(|index| graded.points.get(index).copied().flatten());
        let points = points.map(|points| points.map(|it| it.to_string()).unwrap_or_default());
        let first = [as_text(&graded.name), total, most, graded.doubts.len().to_string()];
        table.write_record(first.into_iter().chain(points))?;
    }
    table.into_inner().context("the grades cannot be written")
}

/// A spreadsheet runs a cell that starts like a formula, unless a quote comes first. Some also end a
/// cell at a semicolon.
fn as_text(name: &str) -> String {
    let guarded =
        |part: &str| match part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']) {
            true => format!("'{part}"),
            false => part.to_owned(),
        };
    printable(name).split_inclusive(';').map(guarded).collect()
}
