//! Signals, and a terminal that has closed without one.

use std::io;

use rustix::event::{PollFd, PollFlags, poll};
use rustix::process::{getpgrp, getsid, kill_current_process_group};
use signal_hook::consts::*;
use signal_hook::iterator::Signals;

/// Every signal that ends a process and can be caught, and the one that stops it.
const CAUGHT: [i32; 12] = [
    SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGALRM, SIGVTALRM, SIGPROF, SIGXCPU,
    SIGXFSZ, SIGTSTP,
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct OsSignal(i32);

impl OsSignal {
    pub const HANG_UP: OsSignal = OsSignal(SIGHUP);
    pub const STOP: OsSignal = OsSignal(SIGTSTP);

    /// Lets it end the process.
    pub fn take_effect(self) -> io::Result<()> {
        signal_hook::low_level::emulate_default_handler(self.0)
    }
}

/// Whether a shell stands behind this job, to give it the terminal again after a stop. There is none
/// if the job leads its own session, as under `ssh -t host hmstep`.
pub fn has_job_control() -> bool {
    getsid(None).is_ok_and(|session| session != getpgrp())
}

/// Returns on `fg`. The whole job stops, since a shell goes on waiting for a wrapper that runs.
pub fn stop_job() -> io::Result<()> {
    Ok(kill_current_process_group(rustix::process::Signal::STOP)?)
}

pub fn forward(report: impl Fn(OsSignal) + Clone + Send + 'static) -> io::Result<()> {
    let mut signals = Signals::new(CAUGHT)?;
    let on_signal = report.clone();
    std::thread::spawn(move || signals.forever().map(OsSignal).for_each(on_signal));
    // Only some processes are sent SIGHUP, and crossterm would read the closed terminal for ever.
    std::thread::spawn(move || {
        if await_hang_up() {
            report(OsSignal::HANG_UP);
        }
    });
    Ok(())
}

/// Returns false where a terminal cannot be polled, as on macOS.
fn await_hang_up() -> bool {
    let terminal = io::stdout();
    let mut waiting = [PollFd::new(&terminal, PollFlags::HUP)];
    while poll(&mut waiting, None) == Err(rustix::io::Errno::INTR) {}
    waiting[0].revents().contains(PollFlags::HUP)
}
