//! The traces of every corner and sample under all four algorithms, as they were once recorded. Step
//! numbers, rules, spans and types are promised to users, so a line may change only to mend a fault.

use std::fmt::Write;

use serde_json::Value;

use crate::common::{ALGORITHMS, corners, hmstep, json_lines, samples};

/// FNV-1a, which unlike the standard library's hash is the same in every release of Rust.
fn digest(text: &str) -> u32 {
    text.bytes().fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

/// The number of steps, and a digest of all but their wording.
fn record(input: &[&str], algorithm: &str) -> String {
    let printed = hmstep(&[&["trace", "--format", "json", "--algo", algorithm], input].concat());
    let mut steps = json_lines(&printed.out);
    for step in steps.iter_mut().filter_map(Value::as_object_mut) {
        step.retain(|field, _| !matches!(field.as_str(), "sentence" | "errors" | "notes"));
        if let Some(Value::Object(error)) = step.get_mut("error") {
            error.remove("message");
        }
    }
    format!("{:>4} {:08x}", steps.len(), digest(&Value::from(steps).to_string()))
}

fn records(name: &str, input: &[&str]) -> String {
    let mut line = String::new();
    for algorithm in ALGORITHMS {
        write!(line, "{algorithm}{}  ", record(input, algorithm)).unwrap();
    }
    format!("{line}{}\n", name.replace('\n', "⏎"))
}

#[test]
fn the_corners_keep_their_traces() {
    let line = |source: &String| records(source, &["--dialect", "ocaml", "-e", source]);
    insta::assert_snapshot!(corners().iter().map(line).collect::<String>());
}

#[test]
fn the_samples_keep_their_traces() {
    let line = |(name, _): &(String, String)| records(name, &[&format!("samples/{name}")]);
    insta::assert_snapshot!(samples().iter().map(line).collect::<String>());
}
