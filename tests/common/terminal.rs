//! A pseudo-terminal to run the real binary in.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

/// Only a test that is failing waits this long.
pub const PATIENCE: Duration = Duration::from_secs(60);

pub struct Terminal {
    pub master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    shell: Box<dyn Child + Send + Sync>,
    pub screen: Arc<Mutex<vt100::Parser>>,
    home: Option<tempfile::TempDir>,
}

impl Terminal {
    /// Runs a line of shell with job control, in which `$hmstep` is the binary. Then it shows the
    /// exit code and the terminal's modes.
    pub fn run(line: &str, folder: &Path) -> Self {
        let home = tempfile::tempdir().unwrap();
        let mut terminal = Self::at_home(line, folder, home.path());
        terminal.home = Some(home);
        terminal
    }

    /// The same for a user whose recovery files go under `home`.
    pub fn at_home(line: &str, folder: &Path, home: &Path) -> Self {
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

    pub fn here(line: &str) -> Self {
        Self::run(line, Path::new(env!("CARGO_MANIFEST_DIR")))
    }

    /// Types `keys`, and waits until the screen shows `text`.
    #[track_caller]
    pub fn expect(&mut self, keys: &str, text: &str) -> &mut Self {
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
    pub fn expect_restored(&mut self, keys: &str, code: i32) {
        self.expect(keys, &format!("code {code}\nicanon"));
        let parser = self.screen.lock().unwrap();
        let screen = parser.screen();
        assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
        assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    }

    pub fn signal(&self, name: &str) {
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
