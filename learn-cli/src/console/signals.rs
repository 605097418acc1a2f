//! Ctrl-C, SIGTERM and SIGHUP as a request to stop, for the commands that have work to save.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;
use std::time::{Duration, Instant};

use learn_core::format::interrupt_layouts;

use super::{Result, Status};

/// Signals within this time are one request: `timeout` signals both the process and its group.
const ECHO: Duration = Duration::from_secs(1);

static CUT_A_PICTURE_SHORT: AtomicBool = AtomicBool::new(false);

/// Calls `stop` on the first signal, and gives up at once on a later one. A signal that comes while
/// a picture is laid out ends only that, and the model is saved as text.
pub(crate) fn on_interrupt(stop: impl Fn() + Send + 'static) -> Result<()> {
    let mut first = None;
    listen(move || {
        let is_repeated = first.get_or_insert_with(Instant::now).elapsed() > ECHO;
        if interrupt_layouts() {
            CUT_A_PICTURE_SHORT.store(true, SeqCst);
        } else if is_repeated {
            std::process::exit(Status::Stopped as i32);
        }
        stop();
    })
}

pub(crate) fn has_cut_a_picture_short() -> bool {
    CUT_A_PICTURE_SHORT.load(SeqCst)
}

/// Calls `handle` once for all signals that are pending together.
#[cfg(unix)]
fn listen(mut handle: impl FnMut() + Send + 'static) -> Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    let hangup = (!ignores_hangups()).then_some(SIGHUP);
    let mut signals =
        signal_hook::iterator::Signals::new([SIGINT, SIGTERM].into_iter().chain(hangup))?;
    std::thread::Builder::new().spawn(move || {
        loop {
            if signals.wait().count() > 0 {
                handle();
            }
        }
    })?;
    Ok(())
}

/// As under `nohup`. Asking the system takes `unsafe`, but a child inherits the answer.
#[cfg(unix)]
fn ignores_hangups() -> bool {
    let probe = std::process::Command::new("/bin/sh").args(["-c", "kill -s HUP $$"]).output();
    probe.is_ok_and(|survivor| survivor.status.success())
}

#[cfg(not(unix))]
fn listen(handle: impl FnMut() + Send + 'static) -> Result<()> {
    Ok(ctrlc::set_handler(handle)?)
}
