//! The real binary in a pseudo-terminal.
#![cfg(unix)]

use std::path::Path;
use std::time::Duration;

use portable_pty::PtySize;

use crate::common::terminal::Terminal;

#[test]
fn stepping_racing_and_quitting() {
    let mut terminal = Terminal::here("$hmstep samples/fac.ml");
    terminal
        .expect("", "step 1/27")
        .expect("\x1b[C\x1b[6~", "step 3/27")
        .expect("i", "Inside U")
        .expect("G", "M stops here");
    terminal
        .expect("w", "because of `n = 0`")
        .expect("\r", "step 3/27")
        .expect("rG", "M is 11 earlier");
    terminal
        .expect("\x1b[<0;4;23M\x1b[<0;4;23m", "step 1/39")
        .expect("+++p", "step 39/39")
        .expect_restored("q", 0);
}

#[test]
fn the_picker_and_the_derivation() {
    Terminal::here("$hmstep")
        .expect("", "watch a sample")
        .expect("\rGd", "ABS")
        .expect_restored("\x03", 0);
}

#[test]
fn a_piped_program_still_takes_keys() {
    Terminal::here("echo 'fun x -> x' | $hmstep - --algo w")
        .expect("", "step 1/3")
        .expect("l", "step 2/3")
        .expect_restored("q", 0);
}

#[test]
fn the_course_and_a_prediction() {
    Terminal::here("$hmstep teach")
        .expect("", "How a compiler")
        .expect("\x1b[6~\x1b[6~", "We know nothing")
        .expect_restored("q", 0);
    Terminal::here("$hmstep predict samples/identity.hm")
        .expect("", "step 0/3")
        .expect(" ", "What is the unifier?")
        .expect("a = b -> c\r", "Right")
        .expect(" ", "What ρ")
        .expect("c\r", "predict 2/2")
        .expect_restored("q", 0);
}

#[test]
fn an_error_a_signal_or_a_dumb_terminal_leaves_it_as_it_was() {
    Terminal::here("$hmstep -e '(1'").expect("", "never closed").expect_restored("", 2);
    Terminal::here("TERM=dumb $hmstep -e 1").expect("", "- : int").expect_restored("", 0);
    for (name, code) in [("TERM", 143), ("HUP", 129)] {
        let mut terminal = Terminal::here("$hmstep -e 1");
        terminal.expect("", "step 1/1").signal(name);
        terminal.expect_restored("", code);
    }
}

/// The test runs itself again inside the terminal, and there it panics when told to.
#[test]
fn a_panic_restores_the_terminal_and_keeps_its_message() {
    const NAME: &str = "screen::terminal::a_panic_restores_the_terminal_and_keeps_its_message";
    if std::env::var_os("HMSTEP_PANICS").is_some() {
        std::thread::spawn(|| hmstep::unstable::Screen::open("a", "1").unwrap().run());
        while !Path::new("now").exists() {
            std::thread::sleep(Duration::from_millis(10));
        }
        panic!("on purpose");
    }
    let folder = tempfile::tempdir().unwrap();
    let test = std::env::current_exe().unwrap();
    let line =
        format!("HMSTEP_PANICS=1 RUST_BACKTRACE=0 '{}' --exact {NAME} --nocapture", test.display());
    let mut terminal = Terminal::run(&line, folder.path());
    terminal.expect("", "q quit");
    std::fs::write(folder.path().join("now"), "").unwrap();
    terminal.expect("", "on purpose").expect_restored("", 101);
}

#[test]
fn it_suspends_resumes_and_resizes() {
    let mut terminal = Terminal::here(
        "$hmstep samples/fac.ml; echo away; stty -a | grep -o -- '-*icanon'; read _; fg",
    );
    terminal.expect("", "step 1/27").expect("l\x1a", "away\nicanon").expect("\n", "step 2/27");
    terminal.master.resize(PtySize { rows: 10, cols: 80, ..PtySize::default() }).unwrap();
    terminal.expect("", "too small").expect_restored("q", 0);
}

#[test]
fn no_color_keeps_the_highlight() {
    let mut terminal = Terminal::here("NO_COLOR=1 $hmstep -e 'not 1' --step 99");
    let parser = terminal.expect("", "q quit").screen.lock().unwrap();
    let cells = || {
        (0..24)
            .flat_map(|row| (0..80).map(move |column| (row, column)))
            .filter_map(|(row, column)| parser.screen().cell(row, column))
    };
    assert!(cells().all(|cell| cell.fgcolor() == vt100::Color::Default));
    assert!(cells().any(|cell| cell.inverse() && cell.contents() == "1"));
}

#[test]
fn a_wrapper_is_suspended_too() {
    Terminal::here("sh -c '$hmstep samples/fac.ml; true'; echo away; read _; fg")
        .expect("", "step 1/27")
        .expect("l\x1a", "away")
        .expect("\n", "step 2/27")
        .expect_restored("q", 0);
}

#[test]
fn nothing_is_suspended_that_no_shell_could_resume() {
    Terminal::here("set +m; $hmstep samples/fac.ml")
        .expect("", "step 1/27")
        .expect("\x1a", "none to go back to")
        .expect_restored("q", 0);
}

#[test]
fn a_race_of_a_long_file_opens_at_the_failing_definition() {
    let folder = tempfile::tempdir().unwrap();
    let text = "let a = 1\n".repeat(20) + "let wrong x = not (x + 1)\nlet b = 2";
    std::fs::write(folder.path().join("a.ml"), text).unwrap();
    let mut terminal = Terminal::run("$hmstep race a.ml", folder.path());
    terminal.expect("", "Call on `λx`").expect("!", "M stops");
}
