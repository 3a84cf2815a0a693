//! The real terminal: taking it over, giving it back whatever happens, and the loop in between.

use std::io::{self, BufWriter, Stdout};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Instant;

use crossterm::event::{
    self, DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture, Event,
};
use crossterm::terminal::{self, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};
use notify::{RecommendedWatcher, RecursiveMode, Watcher};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::app::{App, Request};
use super::keys::{Action, Direction};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mouse {
    Captured,
    Free,
}

enum Message {
    Input(io::Result<Event>),
    FileChanged,
    #[cfg(unix)]
    Signal(i32),
}

/// While it lives, the terminal is the interface's.
struct Screen {
    terminal: Terminal<CrosstermBackend<BufWriter<Stdout>>>,
}

impl Screen {
    fn enter(mouse: Mouse) -> io::Result<Self> {
        let screen =
            Self { terminal: Terminal::new(CrosstermBackend::new(BufWriter::with_capacity(1 << 16, io::stdout())))? };
        terminal::enable_raw_mode()?;
        execute!(io::stdout(), EnterAlternateScreen, terminal::Clear(terminal::ClearType::All))?;
        // An old Windows console has no bracketed paste, and can do without.
        let _ = execute!(io::stdout(), EnableBracketedPaste);
        if mouse == Mouse::Captured {
            execute!(io::stdout(), EnableMouseCapture)?;
        }
        Ok(screen)
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        // Otherwise ratatui tries itself, and reports a failure on a terminal that may be gone.
        let _ = self.terminal.show_cursor();
        restore();
    }
}

/// Each part is tried even if another fails: the terminal may be half set up, or gone.
fn restore() {
    if terminal::is_raw_mode_enabled().unwrap_or(true) {
        let _ = execute!(io::stdout(), DisableMouseCapture);
        let _ = execute!(io::stdout(), DisableBracketedPaste);
        let _ = execute!(io::stdout(), LeaveAlternateScreen, cursor::Show);
        let _ = terminal::disable_raw_mode();
    }
}

pub fn run(mut app: App, mouse: Mouse) -> io::Result<()> {
    // The message of a panic would be lost with the alternate screen.
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        restore();
        report(panic);
    }));
    let (sender, messages) = mpsc::channel();
    #[cfg(unix)]
    signals::forward(sender.clone())?;
    let mut screen = Screen::enter(mouse)?;
    let input = sender.clone();
    std::thread::spawn(move || while input.send(Message::Input(event::read())).is_ok() {});

    let (mut watched, mut due) = (None::<(PathBuf, Option<RecommendedWatcher>)>, None);
    loop {
        if watched.as_ref().map(|(path, _)| path) != app.document.path.as_ref() {
            watched = app.document.path.clone().map(|path| (path.clone(), watch(&path, sender.clone())));
        }
        screen.terminal.draw(|frame| app.draw(frame.buffer_mut()))?;
        due = app.pace().map(|pace| due.unwrap_or(Instant::now() + pace));
        let Some(first) = wait(&messages, due) else {
            app.act(Action::Step(Direction::Forwards), None);
            due = None;
            continue;
        };
        // All that has arrived is handled before the next drawing, so a held key builds no backlog.
        for message in [first].into_iter().chain(messages.try_iter()) {
            match message {
                Message::Input(event) => app.handle(event?),
                Message::FileChanged => app.reload(),
                #[cfg(unix)]
                Message::Signal(signal) => {
                    screen = signals::yield_to(signal, screen, mouse)?;
                }
            }
            match app.request.take() {
                Some(Request::Quit) => return Ok(()),
                #[cfg(unix)]
                Some(Request::Suspend) => screen = signals::yield_to(signal_hook::consts::SIGTSTP, screen, mouse)?,
                _ => {}
            }
        }
    }
}

/// Sleeps until there is a message, or nothing if `due` comes first.
fn wait(messages: &Receiver<Message>, due: Option<Instant>) -> Option<Message> {
    match due {
        Some(due) => messages.recv_timeout(due.saturating_duration_since(Instant::now())),
        None => messages.recv().map_err(RecvTimeoutError::from),
    }
    .ok()
}

/// Watches the file's folder, because many editors save by putting a new file in the old one's place.
fn watch(path: &Path, sender: Sender<Message>) -> Option<RecommendedWatcher> {
    let places = [std::path::absolute(path).ok()?, path.canonicalize().ok()?];
    let names = places.clone().map(|place| place.file_name().map(ToOwned::to_owned));
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
        let is_ours = |changed: &PathBuf| names.iter().any(|name| name.as_deref() == changed.file_name());
        if event.is_ok_and(|event| !event.kind.is_access() && event.paths.iter().any(is_ours)) {
            let _ = sender.send(Message::FileChanged);
        }
    })
    .ok()?;
    places
        .iter()
        .filter_map(|place| place.parent())
        .try_for_each(|folder| watcher.watch(folder, RecursiveMode::NonRecursive))
        .ok()?;
    Some(watcher)
}

#[cfg(unix)]
mod signals {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};

    use super::{Message, Mouse, Screen, Sender, io};

    pub fn forward(sender: Sender<Message>) -> io::Result<()> {
        let mut signals = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP])?;
        std::thread::spawn(move || signals.forever().try_for_each(|signal| sender.send(Message::Signal(signal))));
        Ok(())
    }

    /// Gives the terminal back and lets the signal end or stop the process. After `fg`, takes it again.
    pub fn yield_to(signal: i32, screen: Screen, mouse: Mouse) -> io::Result<Screen> {
        drop(screen);
        signal_hook::low_level::emulate_default_handler(signal)?;
        Screen::enter(mouse)
    }
}
