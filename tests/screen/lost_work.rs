//! One rule, under random edits, undos, outside changes, scratch terms, saves, quits and kills: every
//! text that the user or another program wrote is on disk, in a recovery file, or was dropped after
//! a question. Only the user's own text may also go by their undoing it.

use std::collections::BTreeSet;
use std::path::PathBuf;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use hmstep::unstable::Screen;
use tempfile::TempDir;

use crate::common::press;

/// Each writing is a comment of its own: `(*u7*)` by the user, or `(*o8*)` by another program.
type Writings = BTreeSet<String>;

fn writings(text: &str) -> Writings {
    text.lines().filter(|line| line.starts_with("(*")).map(str::to_owned).collect()
}

struct Trial {
    home: TempDir,
    path: PathBuf,
    /// Those that must not be lost.
    precious: Writings,
    log: Vec<String>,
    /// How often a question or a warning has let some go.
    drops: usize,
}

impl Trial {
    fn open(&self) -> Screen {
        Screen::on_file(&self.path, &self.home.path().join("recovery")).unwrap()
    }

    fn on_disk(&self) -> Writings {
        writings(&std::fs::read_to_string(&self.path).unwrap())
    }

    fn kept(&self) -> Writings {
        let files = self.home.path().join("recovery").read_dir().into_iter().flatten();
        let texts = files.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap());
        texts.flat_map(|text| writings(&text)).chain(self.on_disk()).collect()
    }

    fn release(&mut self, is_released: impl Fn(&String) -> bool) {
        let count = self.precious.len();
        self.precious.retain(|writing| !is_released(writing));
        self.drops += usize::from(self.precious.len() < count);
    }

    fn write_outside(&mut self, writing: String) {
        let text = std::fs::read_to_string(&self.path).unwrap();
        std::fs::write(&self.path, format!("{text}{writing}\n")).unwrap();
        self.precious.insert(writing);
    }

    fn write_in_editor(&mut self, screen: &mut Screen, writing: String) {
        screen.send(Event::Key(KeyEvent::new(KeyCode::End, KeyModifiers::CONTROL)));
        screen.send(Event::Paste(format!("{writing}\n")));
        self.precious.extend(screen.edited().contains(&writing).then_some(writing));
    }

    fn press(&mut self, screen: &mut Screen, key: &str) {
        let shown = screen.text(100, 24);
        let before = writings(screen.edited());
        press(screen, key);
        screen.keep_drafts().unwrap();
        let after = writings(screen.edited());
        let on_disk = self.on_disk();
        let kept = self.kept();
        match key {
            "⌃u" => {
                let is_undone = |own: &String| before.contains(own) && !after.contains(own);
                self.precious.retain(|writing| !(writing.starts_with("(*u") && is_undone(writing)))
            }
            "⌃r" => self.precious.extend(after.difference(&before).cloned()),
            "y" | "⌃c" if shown.contains("There are unsaved edits") => {
                self.release(|writing| before.contains(writing) && !kept.contains(writing));
                // Quitting also drops what waits behind a scratch term.
                self.release(|writing| writing.starts_with("(*u") && !kept.contains(writing));
            }
            "d" if shown.contains("Restore them?") => {
                self.release(|writing| !kept.contains(writing))
            }
            _ if screen.text(100, 24).contains("Save again to overwrite it") => {
                self.release(|writing| on_disk.contains(writing) && !after.contains(writing))
            }
            _ => {}
        }
    }
}

/// The keys that are worth trying where the screen shows `shown`.
fn keys_for(shown: &str) -> &'static [&'static str] {
    match shown {
        _ if shown.contains("Restore them?") => &["y", "y", "n", "d", "q"],
        _ if shown.contains("There are unsaved edits") => &["y", "s", "s", "n", "⌃c"],
        _ if shown.contains("Save as") => &["⎋"],
        _ if shown.contains("As you type") => &["⎋", "⎋", "⌃u", "⌃u", "⌃r", "⌃s", "⌃c"],
        _ => &["e", "e", "e", "⌃u", "⌃u", "⌃s", "⌃s", "q", "⎋", ":1⏎", "o⏎"],
    }
}

fn trial(seed: u64) -> usize {
    let mut random = fastrand::Rng::with_seed(seed);
    let home = tempfile::tempdir().unwrap();
    let path = home.path().join("a.ml");
    std::fs::write(&path, "let a = 1\n").unwrap();
    let mut trial = Trial { home, path, precious: Writings::new(), log: Vec::new(), drops: 0 };
    let mut screen = trial.open();
    for number in 0..150 {
        let shown = screen.text(100, 24);
        let roll = random.usize(..40);
        trial.log.push(format!("roll {roll}"));
        match roll {
            _ if screen.has_quit() || roll == 0 => {
                drop(screen);
                screen = trial.open();
            }
            1..4 => trial.write_outside(format!("(*o{number}*)")),
            // The watcher may report a change late, or never.
            4..10 => screen.reload(),
            10..25 if shown.contains("As you type") && !shown.contains("There are unsaved") => {
                trial.write_in_editor(&mut screen, format!("(*u{number}*)"))
            }
            _ if shown.contains("What if: ") => press(&mut screen, "⎋"),
            _ => {
                let key = random.choice(keys_for(&shown)).unwrap();
                trial.log.push((*key).to_owned());
                trial.press(&mut screen, key);
            }
        }
        screen.keep_drafts().unwrap();
        let lost: Vec<_> = trial.precious.difference(&trial.kept()).cloned().collect();
        assert!(lost.is_empty(), "seed {seed} loses {lost:?} after {:?}\n{shown}", trial.log);
    }
    trial.drops
}

/// On Windows the lock keeps this test, too, from reading a recovery file.
#[test]
#[cfg_attr(windows, ignore = "it reads locked files")]
fn no_text_is_lost_without_a_question() {
    let drops: usize = (0..12).map(trial).sum();
    assert!(drops > 12, "the trials must come to the questions");
}

#[test]
#[ignore = "a long sweep"]
fn nor_in_many_more_trials() {
    for seed in 12..300 {
        trial(seed);
    }
}
