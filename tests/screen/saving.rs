//! Editing, saving and recovery, with the real binary in a pseudo-terminal.
#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use tempfile::TempDir;

use crate::common::terminal::{PATIENCE, Terminal};
use crate::common::{command, finish};

#[track_caller]
fn await_that(holds: impl Fn() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(start.elapsed() < PATIENCE, "it has not happened");
        std::thread::sleep(Duration::from_millis(10));
    }
}

/// A new folder with `a.ml`, and hmstep on that.
fn opened(bytes: impl AsRef<[u8]>) -> (TempDir, PathBuf, Terminal) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.ml");
    std::fs::write(&path, bytes).unwrap();
    let mut terminal = Terminal::run("$hmstep a.ml", folder.path());
    terminal.expect("", "step 1/");
    (folder, path, terminal)
}

fn read(path: &Path) -> String {
    std::fs::read_to_string(path).unwrap()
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

/// macOS cannot poll a terminal, so there it takes the signal that this test holds back.
#[test]
#[cfg(target_os = "linux")]
fn a_closed_terminal_ends_it_quietly_and_keeps_the_edits() {
    use std::io::{Read, Write};

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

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
    // Dropping the keyboard types Ctrl-J and Ctrl-D, which the editor would take for edits.
    for (keys, text) in [("", "step 1/1"), ("esucc ", "succ 1"), ("\x1b", "Source")] {
        keyboard.write_all(keys.as_bytes()).unwrap();
        while !screen.screen().contents().contains(text) {
            let mut bytes = [0; 4096];
            let count = output.read(&mut bytes).unwrap();
            screen.process(&bytes[..count]);
        }
    }
    drop((output, keyboard, pair));
    let code = || std::fs::read_to_string(folder.path().join("code")).unwrap_or_default();
    await_that(|| code().ends_with('\n'));
    let code = code();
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

#[test]
fn edits_behind_a_scratch_term_are_the_ones_that_are_saved() {
    for keys in ["qs", "\x13q"] {
        let (_folder, path, mut terminal) = opened("1");
        terminal.expect("esucc ", "succ 1").expect("\x1b", "Source").expect(":true\r", "what if ·");
        terminal.expect_restored(keys, 0);
        assert_eq!(read(&path), "succ 1");
    }
}

#[test]
fn so_are_those_on_another_page_of_a_lesson() {
    let folder = tempfile::tempdir().unwrap();
    let lesson = "# One\nProse.\n```\ntrue\n```\n# Two\n```\n2\n```";
    std::fs::write(folder.path().join("a.md"), lesson).unwrap();
    let mut terminal = Terminal::run("$hmstep teach a.md", folder.path());
    terminal.expect("", "Prose.").expect(" enot ", "not true").expect("\x1b", "Source");
    terminal.expect("]", "2/2 Two").expect("o\r", "back to the lesson").expect("qs", "Save as");
    terminal.expect_restored("mine.ml\r", 0);
    assert_eq!(read(&folder.path().join("mine.ml")).trim(), "not true");
}

#[test]
fn saving_over_an_undone_reload_warns_first() {
    let (_folder, path, mut terminal) = opened("let a = 1\n");
    terminal.expect("e", "As you type").expect("\x1b", "Source");
    std::fs::write(&path, "let a = 1\nlet b = 2\n").unwrap();
    terminal.expect("", "let b = 2").expect(&"u".repeat(3), "no edit to take back");
    terminal.expect("\x13", "Save again");
    assert_eq!(read(&path), "let a = 1\nlet b = 2\n");
}

#[test]
fn each_line_keeps_its_end() {
    let before = "let a = \"x\ry\"\nlet b = 1\r\nlet c = 2\nlet d = 3\n";
    let (_folder, path, mut terminal) = opened(before);
    terminal.expect("\x13", "Saved");
    assert_eq!(read(&path), before);
    terminal
        .expect("e\x01(**)\x1b[B\x1b[B\x1b[B\x05\rlet e = 4", "let e = 4")
        .expect("\x13", "Saved");
    assert_eq!(read(&path), "(**)let a = \"x\ry\"\nlet b = 1\r\nlet c = 2\nlet e = 4\nlet d = 3\n");
}

#[test]
fn a_file_that_is_empty_while_it_is_written_leaves_no_step_to_undo() {
    let (_folder, path, mut terminal) = opened("let first = 1\n");
    std::fs::write(&path, "").unwrap();
    terminal.expect("", "empty");
    std::fs::write(&path, "let second = 2\n").unwrap();
    terminal.expect("", "second");
    terminal.expect("u", "first");
}

#[test]
fn an_encoding_and_line_ends_that_were_changed_outside_stay() {
    let (_folder, path, mut terminal) = opened(b"1 (* \xe9 *)\n");
    terminal.expect("esucc ", "succ 1");
    std::fs::write(&path, "1 (* é *)\r\n").unwrap();
    terminal.expect("\x13", "Saved");
    assert_eq!(read(&path), "succ 1 (* é *)\r\n");
}

#[test]
#[cfg(target_os = "linux")]
fn a_save_keeps_the_acl_and_the_other_attributes() {
    use rustix::fs::{XattrFlags, getxattr, setxattr};
    // The owner and the user 4242 may read and write, and the file's group may not.
    let entries = [(1_u16, 6_u16, !0_u32), (2, 6, 4242), (4, 0, !0), (16, 6, !0), (32, 0, !0)];
    let mut acl = 2_u32.to_le_bytes().to_vec();
    for (tag, rights, id) in entries {
        acl.extend([&tag.to_le_bytes()[..], &rights.to_le_bytes(), &id.to_le_bytes()].concat());
    }
    for (name, value) in [("system.posix_acl_access", &acl[..]), ("user.course", b"cs1")] {
        let (_folder, path, mut terminal) = opened("1");
        if let Err(error) = setxattr(&path, name, value, XattrFlags::empty()) {
            eprintln!("This file system takes no {name}: {error}");
            continue;
        }
        terminal.expect("esucc \x13", "Saved");
        let mut kept = [0; 64];
        let length = getxattr(&path, name, &mut kept).unwrap();
        assert_eq!((&kept[..length], &*read(&path)), (value, "succ 1"));
    }
}

#[test]
fn a_file_may_have_more_lines_than_sixteen_bits_count() {
    let before = format!("let a = 1{}(* end *)\n", "\n".repeat(70_000));
    let (_folder, path, mut terminal) = opened(&before);
    terminal.expect("e", "As you type").expect("\x1b", "Source");
    std::fs::write(path.with_extension("new"), format!("{before}let b = 2")).unwrap();
    std::fs::rename(path.with_extension("new"), &path).unwrap();
    terminal.expect("", "reloaded").expect("e\x1b[1;5F + 3", "70002 let b = 2 + 3");
    terminal.expect("\x13", "Saved");
    assert!(read(&path) == format!("{before}let b = 2 + 3"));
}

#[test]
fn a_second_instance_leaves_the_firsts_recovery_file_alone() {
    let [folder, home] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    let open = || Terminal::at_home("$hmstep a.ml", folder.path(), home.path());
    let has_edits = || {
        let files = walkdir::WalkDir::new(&home).into_iter().flatten();
        let mut texts = files.filter_map(|file| std::fs::read_to_string(file.path()).ok());
        texts.any(|text| text.ends_with("succ 1"))
    };
    std::fs::write(folder.path().join("a.ml"), "1").unwrap();
    let mut first = open();
    first.expect("", "step 1/1").expect("esucc ", "succ 1");
    await_that(has_edits);
    open().expect("", "Another hmstep is running").expect_restored("dq", 0);
    assert!(has_edits());
    first.signal("KILL");
    first.expect("", "code 137");
    open().expect("", "Restore them?").expect("y", "edits are back");
}

#[test]
fn an_export_does_not_overwrite_its_input_through_a_hard_link() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.ml");
    std::fs::write(&path, "1").unwrap();
    std::fs::hard_link(&path, folder.path().join("a.tex")).unwrap();
    let arguments = ["export", "--format", "latex", "--force", "a.ml", "-o", "a.tex"];
    let printed = finish(command().current_dir(&folder).args(arguments));
    assert!(printed.code == 2 && printed.err.contains("the program itself"), "{}", printed.err);
    assert_eq!(read(&path), "1");
}

#[test]
fn the_cursor_stays_in_sight_among_wide_characters_and_a_line_feed_is_enter() {
    let (_folder, path, mut terminal) = opened(format!("1 (* {} *)", "漢".repeat(60)));
    terminal.expect("e\x05 + 2", "漢 *) + 2").expect("\n+ 3\x13", "Saved");
    assert_eq!(read(&path), format!("1 (* {} *) + 2\n+ 3", "漢".repeat(60)));
    terminal.expect("\x1b", "AST").expect(&format!(":\"{}\" ^ \"z\"", "漢".repeat(60)), "^ \"z\"");
    terminal.expect("\n", "what if ·");
}

#[test]
fn a_new_interface_reloads_the_screen() {
    let (folder, _, mut terminal) = opened("let a = 1");
    std::fs::write(folder.path().join("a.mli"), "val a : bool").unwrap();
    terminal.expect("", "is reloaded").expect("G", "stops here");

    let folder = tempfile::tempdir().unwrap();
    let write = |name, text| std::fs::write(folder.path().join(name), text).unwrap();
    write("a.ml", "Util.x");
    write("util.ml", "let x = 1");
    let mut terminal = Terminal::run("$hmstep a.ml", folder.path());
    terminal.expect("", "has type int");
    write("util.mli", "type t val x : t");
    terminal.expect("", "has type Util.t");
}
