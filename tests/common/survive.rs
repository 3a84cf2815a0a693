//! Puts one text through all that reads, runs, words or draws it.

use hmstep::unstable::{Screen, blackboard, explain, exports, pages};
use hmstep::{Dialect, ErrorKind, Program};

use super::{METHODS, assert_agreement, press};

pub fn survives(text: &str) {
    for dialect in [Dialect::Ocaml, Dialect::Paper, Dialect::Haskell] {
        let Ok(program) = Program::parse(text, Some(dialect)) else { continue };
        let runs = METHODS.map(|method| program.run_with(method));
        if runs.iter().any(|run| run.error().is_some_and(|error| error.kind() == ErrorKind::Limit))
        {
            return;
        }
        assert_agreement(&runs, text);
        for (run, method) in runs.iter().zip(METHODS) {
            for step in run.steps().rev().take(40) {
                assert!(step.rule().starts_with(&method.to_string()), "{text}");
                assert!(step.sentence().ends_with(['.', '?']), "{text}: {}", step.sentence());
            }
            let span = run.error().and_then(|error| error.span());
            assert!(span.is_none_or(|span| program.text().get(span).is_some()));
            if run.steps().len() <= 200 {
                let exported = String::from_utf8(exports(run).unwrap()).unwrap();
                let (latex, markdown) = exported.split_once("\\end{document}\n").unwrap();
                assert_eq!(
                    latex.matches("\\begin{center}").count(),
                    latex.matches("\\DisplayProof").count()
                );
                let heads = markdown.matches("| Step | Rule |").count();
                let rows = markdown.lines().filter(|line| line.starts_with('|')).count();
                assert!(
                    markdown.contains("\n## Unifier\n") || rows == run.steps().len() + 2 * heads
                );
            }
        }
    }
    assert!(
        explain(text)
            .is_none_or(|message| !message.contains(|c: char| c.is_control() && c != '\n')),
        "{text}"
    );
    let pages = String::from_utf8(pages(text).unwrap()).unwrap();
    assert_eq!(pages.matches("</script").count(), 3 * pages.matches("<!DOCTYPE").count(), "{text}");
    blackboard(&text.split('\n').take(3).collect::<Vec<_>>());
    for mut screen in [Screen::open("text", text), Screen::lesson(Some(text))].into_iter().flatten()
    {
        for keys in ["  ", "G", "w", "wD", "rh", "xf", "u", "G", "rAj⏎", "wD", "rh"] {
            press(&mut screen, keys);
            assert!(!screen.text(60, 18).contains(|c: char| c.is_control() && c != '\n'));
        }
    }
}
