//! What users of the released versions rely on. The files in `released` are never edited.

use serde_json::Value;

use crate::common::{hmstep, json_lines, read_jsonl};

/// Whether `ours` has all that `released` has. An object may have gained fields.
fn keeps(ours: &Value, released: &Value) -> bool {
    match (ours, released) {
        (Value::Object(ours), Value::Object(released)) => {
            released.iter().all(|(name, old)| ours.get(name).is_some_and(|new| keeps(new, old)))
        }
        (Value::Array(ours), Value::Array(released)) => {
            ours.len() == released.len()
                && ours.iter().zip(released).all(|(new, old)| keeps(new, old))
        }
        _ => ours == released,
    }
}

#[test]
fn commands_keep_their_exit_codes_and_their_json() {
    let releases = ["tests/released/answers.jsonl", "tests/released/answers-2.jsonl"];
    for case in releases.into_iter().flat_map(read_jsonl) {
        let arguments: Vec<_> =
            case["args"].as_array().unwrap().iter().filter_map(Value::as_str).collect();
        let printed = hmstep(&arguments);
        assert_eq!(printed.code, case["exit"], "{arguments:?}: {}", printed.err);
        if let Some(released) = case.get("lines") {
            let ours = Value::Array(json_lines(&printed.out));
            assert!(keeps(&ours, released), "{arguments:?}\nnow: {ours}\nreleased: {released}");
        }
    }
}
