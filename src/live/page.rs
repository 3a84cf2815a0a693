//! The live page's file: the frame of every page, with a form and the engine in it.

use std::io::{self, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::choices::EQUATIONS;
use super::given::{ELEMENT, Given};
use super::widgets::{change, option};
use crate::course::BUILT_IN_COURSES;
use crate::export::html::KeyRow;
use crate::export::html::page::{PageFrame, data};
use crate::infer::{ALGORITHMS, LetRule};
use crate::present::described;
use crate::source::{SAMPLES, Sample};
use crate::syntax::{LANGUAGES, language_of_file};
use crate::teach::exercise::{ExerciseKind, ExerciseTopic, Worded};

/// `engine` is the WebAssembly module, compressed with gzip. `glue` is wasm-bindgen's script for it.
pub fn write_page(
    out: &mut dyn Write,
    engine: &[u8],
    glue: &str,
    keys: &[KeyRow],
) -> io::Result<()> {
    let worker = [glue, include_str!("worker.js")].join("\n");
    let data = [
        data(ELEMENT, &Given::default())?,
        data("worker", &worker)?,
        data("engine", &STANDARD.encode(engine))?,
    ];
    let frame = PageFrame {
        title: "Type inference, step by step",
        policy: " 'wasm-unsafe-eval'; worker-src blob:",
        style: include_str!("live.css"),
        header: &form(),
        view: "<h1>Starting…</h1>",
        buttons: r#"<button data-command="derivation" aria-pressed="false" title="The derivation (d)">Derivation</button>"#,
        keys: keys.iter().collect(),
        data: &data.join("\n"),
        script: concat!(include_str!("channel.js"), include_str!("live.js")),
        ..PageFrame::default()
    };
    frame.write(out)
}

fn form() -> String {
    let sample = |sample: &Sample| {
        let dialect = language_of_file(sample.name).map_or("", |language| language.name);
        let fields =
            change(&[("program", sample.text.trim_end()), ("dialect", dialect), ("step", "")]);
        option(&fields, &format!("{}: {}", sample.name, sample.teaches))
    };
    let algorithms =
        ALGORITHMS.map(|it| option(&it.name.to_lowercase(), &format!("{it}: {}", described(it))));
    format!(
        include_str!("form.html"),
        samples = SAMPLES.iter().map(sample).collect::<String>(),
        algorithms = algorithms.concat(),
        courses = options(BUILT_IN_COURSES.map(|(name, _)| name)),
        dialects = options(LANGUAGES.map(|language| language.name).into_iter().chain([EQUATIONS])),
        rules = options(LetRule::WHAT_IFS.map(LetRule::name)),
        kinds = options(ExerciseKind::WORDS.iter().map(|(word, _)| *word)),
        topics = options(ExerciseTopic::WORDS.iter().map(|(word, _)| *word)),
    )
}

fn options<'a>(words: impl IntoIterator<Item = &'a str>) -> String {
    words.into_iter().map(|word| option(word, word)).collect()
}
