//! The real terminal: taking it over, giving it back whatever happens, and the loop in between.

#[cfg(unix)]
pub mod signals;
pub mod watch;

use std::io::{self, BufWriter, Stdout, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use crossterm::event::{
    self, DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
    Event,
};
use crossterm::terminal::{self, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;
use watch::{FileChange, Watch};

use super::app::App;
use super::keys::KeyAction;
use super::model::Request;
use crate::present::printable;
use crate::source::Recovery;
use crate::trace::Direction;

#[cfg(unix)]
use signals::OsSignal;

/// An edit is kept for recovery within this time, in case the process is killed outright.
const KEEPING: Duration = Duration::from_secs(2);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mouse {
    Captured,
    Free,
}

enum Message {
    Input(io::Result<Event>),
    Changed(FileChange),
    #[cfg(unix)]
    Signal(OsSignal),
}

/// While it lives, the terminal is the interface's.
struct RawTerminal {
    terminal: Terminal<CrosstermBackend<BufWriter<Quiet>>>,
}

/// Standard output that drops what it cannot write. On a closed terminal ratatui would report its
/// failure to show the cursor, and the report would panic. The reading side notices the closing.
struct Quiet(Stdout);

impl Write for Quiet {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let _ = self.0.write_all(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let _ = self.0.flush();
        Ok(())
    }
}

impl RawTerminal {
    fn enter(mouse: Mouse) -> io::Result<Self> {
        let screen = Self {
            terminal: Terminal::new(CrosstermBackend::new(BufWriter::with_capacity(
                1 << 16,
                Quiet(io::stdout()),
            )))?,
        };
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

impl Drop for RawTerminal {
    fn drop(&mut self) {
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
    app.recover_with(Recovery::default());
    let ending = interact(&mut app, mouse);
    match ending {
        Ok(Ending::Quit) => app.drop_drafts(),
        #[cfg(unix)]
        Ok(Ending::Signal(signal)) => {
            rescue(&mut app);
            signal.take_effect()
        }
        Err(error) => {
            rescue(&mut app);
            Err(error)
        }
    }
}

enum Ending {
    Quit,
    #[cfg(unix)]
    Signal(OsSignal),
}

fn interact(app: &mut App, mouse: Mouse) -> io::Result<Ending> {
    let (sender, messages) = mpsc::channel();
    #[cfg(unix)]
    signals::forward(reporter(&sender, Message::Signal))?;
    let mut screen = RawTerminal::enter(mouse)?;
    let input = sender.clone();
    std::thread::spawn(move || while input.send(Message::Input(event::read())).is_ok() {});

    let watch_files =
        |app: &App| Watch::new(app.model.files(), reporter(&sender, Message::Changed));
    let mut watch = watch_files(app);
    let mut next_step = None;
    let mut next_keeping = None;
    loop {
        if watch.paths != app.model.files() {
            watch = watch_files(app);
        }
        if next_keeping.take_if(|due| *due <= Instant::now()).is_some() {
            // A failure is reported when it matters, at the end.
            let _ = app.keep_drafts();
        }
        screen.terminal.draw(|frame| app.draw(frame.buffer_mut()))?;
        // A check may be slow, so the keys are drawn first, and any that follow at once go before it.
        let early = messages.try_recv().ok();
        if early.is_none() && app.check_edits() {
            continue;
        }
        next_step = app.pace().map(|pace| next_step.unwrap_or(Instant::now() + pace));
        let due = next_step.into_iter().chain(next_keeping).min();
        let Some(first) = early.or_else(|| wait(&messages, due)) else {
            if next_step.take_if(|due| *due <= Instant::now()).is_some() {
                app.act(KeyAction::Step(Direction::Forwards));
            }
            continue;
        };
        let mut is_outdated = false;
        // All that has arrived is handled before the next drawing, so a held key builds no backlog.
        for message in [first].into_iter().chain(messages.try_iter()) {
            match message {
                Message::Input(event) => app.handle(event?),
                Message::Changed(FileChange::Other) => is_outdated = true,
                Message::Changed(change) => {
                    if change == FileChange::Folder {
                        watch = watch_files(app);
                    }
                    app.model.reload();
                }
                #[cfg(unix)]
                Message::Signal(OsSignal::STOP) => app.model.request = Some(Request::Suspend),
                #[cfg(unix)]
                Message::Signal(signal) => return Ok(Ending::Signal(signal)),
            }
            match app.model.request.take() {
                Some(Request::Quit) => return Ok(Ending::Quit),
                Some(Request::Suspend) => screen = suspend(app, screen, mouse)?,
                Some(Request::WatchAgain) => watch = watch_files(app),
                None => {}
            }
        }
        if is_outdated {
            app.model.relink();
        }
        if app.drafts().is_empty() {
            app.keep_drafts()?;
        } else {
            next_keeping.get_or_insert(Instant::now() + KEEPING);
        }
    }
}

/// A way for another thread to send one kind of message. It may outlive the loop.
fn reporter<T>(sender: &Sender<Message>, wrap: fn(T) -> Message) -> impl Fn(T) + Clone + use<T> {
    let sender = sender.clone();
    move |news| drop(sender.send(wrap(news)))
}

/// Gives the terminal back until `fg`. A stopped process cannot act on a signal, so the edits are
/// kept first.
#[cfg(unix)]
fn suspend(app: &mut App, screen: RawTerminal, mouse: Mouse) -> io::Result<RawTerminal> {
    if !signals::has_job_control() {
        app.model.tell("No shell started hmstep, so there is none to go back to.");
        return Ok(screen);
    }
    drop(screen);
    let _ = app.keep_drafts();
    signals::stop_job()?;
    RawTerminal::enter(mouse)
}

#[cfg(not(unix))]
fn suspend(_: &mut App, screen: RawTerminal, _: Mouse) -> io::Result<RawTerminal> {
    Ok(screen)
}

/// Keeps the unsaved edits, and says where if anyone can still read it.
fn rescue(app: &mut App) {
    let lines = match app.keep_drafts() {
        Ok(()) => {
            let files = app.model.recovery.iter().flat_map(Recovery::files);
            files
                .map(|file| {
                    format!(
                        "Unsaved edits are kept in {}. Open the program again to restore them.",
                        file.display()
                    )
                })
                .collect()
        }
        Err(error) => vec![format!("The unsaved edits could not be kept: {error}.")],
    };
    for line in lines {
        let _ = writeln!(io::stderr(), "{}", printable(&line));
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
