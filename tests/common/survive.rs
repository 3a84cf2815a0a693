//! Puts one text through all that reads, runs, words or draws it. It also serves as a fuzz target.

use crossterm::event::{Event, KeyCode};
use hmstep::unstable::{Screen, blackboard, call_string, explain, exports};
use hmstep::{Algorithm, Dialect, ErrorKind, Program};

pub fn survives(text: &str) {
    for dialect in [Dialect::Ocaml, Dialect::Paper, Dialect::Haskell] {
        let Ok(program) = Program::parse(text, Some(dialect)) else { continue };
        let w = program.run(Algorithm::W);
        let m = program.run(Algorithm::M);
        if [&w, &m]
            .iter()
            .any(|run| run.error().is_some_and(|error| error.kind() == ErrorKind::Limit))
        {
            return;
        }
        assert_eq!(w.error().is_some(), m.error().is_some(), "{text}");
        assert!(call_string(&w).starts_with(&call_string(&m)), "{text}");
        assert_eq!(w.bindings().len(), m.bindings().len(), "{text}");
        for run in [w, m] {
            assert!(
                run.steps()
                    .rev()
                    .take(40)
                    .all(|step| !step.sentence().is_empty() && !step.rule().is_empty())
            );
            assert!(
                run.error()
                    .and_then(|error| error.span())
                    .is_none_or(|span| program.text().get(span).is_some())
            );
            assert!(run.steps().len() > 200 || !exports(&run).unwrap().is_empty());
        }
    }
    assert!(
        explain(text)
            .is_none_or(|message| !message.contains(|c: char| c.is_control() && c != '\n')),
        "{text}"
    );
    blackboard(&text.split('\n').take(3).collect::<Vec<_>>());
    for mut screen in [Screen::open("text", text), Screen::lesson(Some(text))].into_iter().flatten()
    {
        for keys in ["  ", "G", "w", "wD", "rh", "G"] {
            keys.chars().for_each(|key| screen.send(Event::Key(KeyCode::Char(key).into())));
            assert!(!screen.text(60, 18).contains(|c: char| c.is_control() && c != '\n'));
        }
    }
}
