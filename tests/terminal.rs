//! The real binary in a pseudo-terminal.
#![cfg(unix)]

use std::io::{Read, Write};
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

/// Only a test that is failing waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

struct Terminal {
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    shell: Box<dyn Child + Send + Sync>,
    screen: Arc<Mutex<vt100::Parser>>,
    home: Option<tempfile::TempDir>,
}

impl Terminal {
    /// Runs a line of shell with job control, in which `$hmstep` is the binary. Then it shows the
    /// exit code and the terminal's modes.
    fn run(line: &str, folder: &Path) -> Self {
        let home = tempfile::tempdir().unwrap();
        let mut terminal = Self::at_home(line, folder, home.path());
        terminal.home = Some(home);
        terminal
    }

    /// The same for a user whose recovery files go under `home`.
    fn at_home(line: &str, folder: &Path, home: &Path) -> Self {
        let pair = native_pty_system()
            .openpty(PtySize { rows: 24, cols: 80, ..PtySize::default() })
            .unwrap();
        let mut command = CommandBuilder::new("sh");
        command.args([
            "-mc",
            &format!("{line}; echo \"code $?\"; stty -a | grep -o -- '-*icanon'; read _"),
        ]);
        command.cwd(folder);
        command.env_remove("NO_COLOR");
        command.env("XDG_STATE_HOME", home);
        command.env("HOME", home);
        [("hmstep", env!("CARGO_BIN_EXE_hmstep")), ("TERM", "xterm"), ("LC_ALL", "C.UTF-8")]
            .into_iter()
            .for_each(|(name, value)| command.env(name, value));
        let shell = pair.slave.spawn_command(command).unwrap();
        let mut output = pair.master.try_clone_reader().unwrap();
        let screen = Arc::new(Mutex::new(vt100::Parser::default()));
        let shared = screen.clone();
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(count @ 1..) = output.read(&mut bytes) {
                shared.lock().unwrap().process(&bytes[..count]);
            }
        });
        Self {
            keyboard: pair.master.take_writer().unwrap(),
            master: pair.master,
            shell,
            screen,
            home: None,
        }
    }

    fn here(line: &str) -> Self {
        Self::run(line, Path::new(env!("CARGO_MANIFEST_DIR")))
    }

    /// Types `keys`, and waits until the screen shows `text`.
    #[track_caller]
    fn expect(&mut self, keys: &str, text: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        let start = Instant::now();
        let contents = || self.screen.lock().unwrap().screen().contents();
        while !contents().contains(text) {
            assert!(start.elapsed() < PATIENCE, "no `{text}` in\n{}", contents());
            std::thread::sleep(Duration::from_millis(10));
        }
        self
    }

    #[track_caller]
    fn expect_restored(&mut self, keys: &str, code: i32) {
        self.expect(keys, &format!("code {code}\nicanon"));
        let parser = self.screen.lock().unwrap();
        let screen = parser.screen();
        assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
        assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    }

    fn signal(&self, name: &str) {
        let job = self.master.process_group_leader().unwrap();
        assert!(
            std::process::Command::new("sh")
                .args(["-c", &format!("kill -{name} {job}")])
                .status()
                .unwrap()
                .success()
        );
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.shell.kill();
    }
}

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
        .expect("", "Choose a sample")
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
    const NAME: &str = "terminal::a_panic_restores_the_terminal_and_keeps_its_message";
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
fn saving_is_explicit_and_keeps_the_encoding_and_the_line_ends() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let latin = |text: &str| {
        encoding_rs::WINDOWS_1252
            .encode(&text.replace('\u{feff}', "").replace("\r\n", "\r"))
            .0
            .into_owned()
    };
    for encode in [utf16, latin] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.ml");
        let before = encode("\u{feff}(* é *)\r\n1\r\n");
        std::fs::write(&path, &before).unwrap();
        let mut terminal = Terminal::run("$hmstep a.ml", folder.path());
        terminal
            .expect("", "step 1/1")
            .expect("enot ", "must be `bool`")
            .expect("\x03", "unsaved edits");
        assert_eq!(std::fs::read(&path).unwrap(), before);
        terminal.expect("n\x13", "Saved").expect_restored("\x03", 0);
        assert_eq!(std::fs::read(&path).unwrap(), encode("\u{feff}(* é *)\r\nnot 1\r\n"));
        assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 1);
    }
}

#[test]
fn a_save_keeps_hard_links_and_the_owner() {
    use std::os::unix::fs::{MetadataExt, chown};
    for has_link in [true, false] {
        let folder = tempfile::tempdir().unwrap();
        let [path, link] = ["a.ml", "b.ml"].map(|name| folder.path().join(name));
        std::fs::write(&path, "11 + 22").unwrap();
        if has_link {
            std::fs::hard_link(&path, &link).unwrap();
        }
        // Only root can give a file away. For anyone else it keeps its own owner.
        let _ = chown(&path, Some(4242), Some(4343));
        let identity = || {
            std::fs::metadata(&path)
                .map(|file| (file.uid(), file.gid(), file.mode(), file.nlink()))
                .unwrap()
        };
        let before = identity();
        Terminal::run("$hmstep a.ml", folder.path())
            .expect("", "step 1/")
            .expect("e\x04\x13", "Saved");
        assert_eq!(identity(), before);
        assert_eq!(
            std::fs::read_to_string(if has_link { &link } else { &path }).unwrap(),
            "1 + 22"
        );
    }
}

#[test]
fn a_replaced_file_reloads_unless_there_are_edits() {
    let folder = tempfile::tempdir().unwrap();
    let replace = |text| {
        std::fs::write(folder.path().join("new"), text).unwrap();
        std::fs::rename(folder.path().join("new"), folder.path().join("a.ml")).unwrap();
    };
    replace("1");
    let mut terminal = Terminal::run("$hmstep a.ml", folder.path());
    terminal.expect("", "has type int");
    replace("true");
    terminal.expect("", "has type bool").expect("e", "1 true");
    replace("false");
    terminal.expect("", "1 false").expect("\x15", "1 true").expect("\x12", "1 false");
    replace("true");
    terminal.expect("", "1 true").expect("not ", "not true");
    replace("'c'");
    terminal.expect("", "to keep your edits").expect("\x13", "Save again").expect("\x13", "Saved");
    assert_eq!(std::fs::read_to_string(folder.path().join("a.ml")).unwrap(), "not true");
}

#[test]
fn a_change_to_another_file_reloads_too() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name, text| std::fs::write(folder.path().join(name), text).unwrap();
    write("a.ml", "Util.x");
    let mut terminal = Terminal::run("$hmstep a.ml", folder.path());
    terminal.expect("", "`Util` is not found");
    write("util.ml", "let x = 1");
    terminal.expect("", "has type int");
    write("util.ml", "let x = true");
    terminal.expect("", "has type bool");
}

#[track_caller]
fn await_file(path: &Path) -> String {
    let start = Instant::now();
    loop {
        match std::fs::read_to_string(path) {
            Ok(text) if text.ends_with('\n') => return text,
            _ => assert!(start.elapsed() < PATIENCE, "there is no {}", path.display()),
        }
        std::thread::sleep(Duration::from_millis(10));
    }
}

#[test]
fn a_save_compares_with_the_disk_and_the_watch_goes_on() {
    // The watcher hears nothing of a folder above the file's own.
    for renamed in ["course/hw", "course"] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("course/hw/a.ml");
        let write = |text| {
            std::fs::create_dir_all(path.parent().unwrap())
                .and_then(|()| std::fs::write(&path, text))
                .unwrap()
        };
        write("1");
        let mut terminal = Terminal::run("$hmstep course/hw/a.ml", folder.path());
        terminal.expect("", "step 1/1").expect("esucc ", "succ 1");
        std::fs::rename(folder.path().join(renamed), folder.path().join("old")).unwrap();
        write("'n'");
        terminal.expect("\x13", "changed on disk");
        assert_eq!(std::fs::read_to_string(&path).unwrap(), "'n'");
        // The warning was about other work than this.
        terminal.expect("\x1b[F", "Ctrl-U undo");
        write("'m'");
        terminal.expect("", "to keep your edits").expect("\x13", "Save again");
        assert_eq!(std::fs::read_to_string(&path).unwrap(), "'m'");
        terminal.expect("\x13", "Saved");
        write("[true]");
        terminal.expect("", "bool list");
    }
}

#[test]
fn a_save_that_fails_asks_for_another_name() {
    let folder = tempfile::tempdir().unwrap();
    let before = encoding_rs::EUC_KR.encode("(* 리스트의 길이를 구하는 함수 *) \"\"").0;
    std::fs::write(folder.path().join("a.ml"), &before).unwrap();
    let mut terminal = Terminal::run("$hmstep a.ml", folder.path());
    terminal.expect("", "step 1/1").expect("e\x1b[C값\x13", "Saved");
    let saved = encoding_rs::EUC_KR.encode("(* 리스트의 길이를 구하는 함수 *) \"값\"").0;
    terminal
        .expect("😀\x13", "which has no")
        .expect("a.ml\r", "exists already")
        .expect("i\r", "Saved a.mli");
    assert_eq!(std::fs::read(folder.path().join("a.ml")).unwrap(), *saved);
    assert!(
        std::fs::read_to_string(folder.path().join("a.mli")).unwrap().ends_with("함수 *) \"값😀\"")
    );
}

#[test]
fn edits_outlive_any_ending_signal_and_are_offered_until_dealt_with() {
    let [folder, home] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    let open = |line| Terminal::at_home(line, folder.path(), home.path());
    std::fs::write(folder.path().join("a.ml"), "1").unwrap();
    for (line, signal, code) in
        [("$hmstep a.ml", "TERM", 143), ("$hmstep -e 1", "HUP", 129), ("$hmstep a.ml", "ALRM", 142)]
    {
        let mut terminal = open(line);
        terminal.expect("", "step 1/1").expect("e(succ ", "(succ 1").signal(signal);
        terminal.expect("", "Unsaved edits are kept").expect_restored("", code);
        assert_eq!(std::fs::read_to_string(folder.path().join("a.ml")).unwrap(), "1");
        open(line).expect("", "(succ 1").expect("n", "offered again").expect_restored("q", 0);
        open(line)
            .expect("", "Restore them?")
            .expect("y", "never closed")
            .expect("\x03", "unsaved")
            .expect_restored("y", 0);
        open(line).expect("", "M1 · constant").expect_restored("q", 0);
    }
}

#[test]
fn a_closed_terminal_ends_it_quietly_and_keeps_the_edits() {
    let [folder, home] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    std::fs::write(folder.path().join("a.ml"), "1").unwrap();
    let pair = native_pty_system().openpty(PtySize::default()).unwrap();
    let mut command = CommandBuilder::new("sh");
    // The shell outlives the terminal, so nothing passes a SIGHUP on.
    command.args(["-c", "trap '' HUP; \"$0\" a.ml; echo $? > code", env!("CARGO_BIN_EXE_hmstep")]);
    command.cwd(folder.path());
    command.env("TERM", "xterm");
    command.env("XDG_STATE_HOME", home.path());
    command.env("HOME", home.path());
    let mut shell = pair.slave.spawn_command(command).unwrap();
    let mut output = pair.master.try_clone_reader().unwrap();
    let mut keyboard = pair.master.take_writer().unwrap();
    let mut screen = vt100::Parser::default();
    // Dropping the keyboard types Ctrl-J and Ctrl-D, which the editor would take for deletions.
    for (keys, text) in [("", "step 1/1"), ("esucc ", "succ 1"), ("\x1b", "Source")] {
        keyboard.write_all(keys.as_bytes()).unwrap();
        while !screen.screen().contents().contains(text) {
            let mut bytes = [0; 4096];
            let count = output.read(&mut bytes).unwrap();
            screen.process(&bytes[..count]);
        }
    }
    drop((output, keyboard, pair));
    let code = await_file(&folder.path().join("code"));
    shell.wait().unwrap();
    // Either the hang-up or a failed read comes first. An abort would be 134, and a panic 101.
    assert!(["129\n", "2\n"].contains(&&*code), "{code}");

    std::fs::write(folder.path().join("a.ml"), "2").unwrap();
    let mut terminal = Terminal::at_home("$hmstep a.ml", folder.path(), home.path());
    terminal
        .expect("", "has changed since")
        .expect("y", "edits are back")
        .expect("\x13", "Save again")
        .expect("\x13", "Saved");
    assert!(std::fs::read_to_string(folder.path().join("a.ml")).unwrap().starts_with("succ "));
}

#[test]
fn undo_outlasts_leaving_the_editor_and_a_lesson_outlasts_a_sample() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.md"), "# One\n```\nnot true\n```\n# Two\nProse.").unwrap();
    let mut terminal = Terminal::run("$hmstep teach a.md", folder.path());
    terminal
        .expect("", "1/2 One")
        .expect(&format!("e{}", "x".repeat(60)), "xxnot true")
        .expect("\x1b", "Source");
    terminal.expect("]", "Prose.").expect("[", "xxnot true").expect("o", "Choose a sample");
    terminal
        .expect("\r", "back to the lesson")
        .expect("q", "unsaved edits")
        .expect("n", "back to the lesson");
    terminal.expect("\x1b", "1/2 One").expect(&format!("e{}", "\x15".repeat(60)), "1 not true");
    terminal.expect_restored("\x03", 0);
}

#[test]
fn edits_of_a_file_that_is_gone_are_pointed_to() {
    let [folder, home] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    let open = || Terminal::at_home("$hmstep a.ml", folder.path(), home.path());
    std::fs::write(folder.path().join("a.ml"), "1").unwrap();
    let mut terminal = open();
    terminal.expect("", "step 1/1").expect("esucc ", "succ 1");
    std::fs::remove_file(folder.path().join("a.ml")).unwrap();
    terminal.signal("TERM");
    terminal.expect_restored("", 143);
    open().expect("", "Unsaved edits of it are kept").expect_restored("", 2);
}
