//! What the user sees while a run goes on: its status, warnings, and the trace.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use autolearn::report::{Notice, Notices, Status};
use autolearn::text::duration;
use indicatif::{ProgressBar, ProgressStyle};
use learn_core::{Event, Monitor};

use super::{Console, Result, print, remark, warn};

const REDRAW: Duration = Duration::from_millis(120);

/// With no terminal, the gap between two lines is half the time so far, within these limits.
const SHORTEST_GAP: Duration = Duration::from_secs(5);
const LONGEST_GAP: Duration = Duration::from_secs(60);

/// Two lines that are redrawn on a terminal and cleared when this is dropped, or else a plain line
/// now and then.
pub(crate) struct Progress {
    bar: ProgressBar,
    traced: bool,
    console: Console,
    /// The thread ends when the sender is dropped.
    ticker: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    pub(crate) fn start(monitor: Monitor, traced: bool, console: Console) -> Result<Self> {
        let bar = if traced { ProgressBar::hidden() } else { ProgressBar::new_spinner() };
        bar.set_style(ProgressStyle::with_template("{spinner} {prefix}\n  {wide_msg}")?);
        let (lines, start, (sender, ended)) = (bar.clone(), Instant::now(), mpsc::channel());
        let ticker = thread::Builder::new().spawn(move || {
            let gap = || match lines.is_hidden() {
                true => (start.elapsed() / 2).clamp(SHORTEST_GAP, LONGEST_GAP),
                false => REDRAW,
            };
            while ended.recv_timeout(gap()) == Err(RecvTimeoutError::Timeout) {
                let (status, elapsed) =
                    (Status::of(&monitor, start.elapsed()), duration(start.elapsed()));
                if lines.is_hidden() {
                    remark(format_args!("[{elapsed}] {status}"));
                } else {
                    lines.set_prefix(format!("{elapsed} {}", status.activity));
                    lines.set_message(status.totals);
                    lines.tick();
                }
            }
        })?;
        Ok(Self { bar, traced, console, ticker: Some((sender, ticker)) })
    }

    pub(crate) fn listener(&self) -> impl FnMut(Event) + Send + use<> {
        let (bar, console, mut notices) =
            (self.bar.clone(), self.console, Notices::new(self.traced));
        move |event| match notices.of(event) {
            Some(Notice::Warning(text)) => bar.suspend(|| warn(text)),
            // The trace is part of the result, unless that must be one JSON object.
            Some(Notice::Trace(text)) if console.wants_json() => remark(text),
            // A failure shows again when the summary is printed, after the model is saved.
            Some(Notice::Trace(text)) => drop(print(format_args!("{text}\n"))),
            _ => {}
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((sender, ticker)) = self.ticker.take() {
            drop(sender);
            ticker.join().ok();
        }
        self.bar.finish_and_clear();
    }
}
