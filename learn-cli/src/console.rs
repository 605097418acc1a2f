//! Standard output, standard error and the exit status.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::time::{Duration, Instant};

pub(crate) use autolearn::text::count;
use learn_core::Error;
use serde_json::{Value, json};

/// Why a command failed, as the user reads it.
pub(crate) type Failure = Box<dyn std::error::Error + Send + Sync>;
pub(crate) type Result<T = Status, E = Failure> = std::result::Result<T, E>;

/// The exit status.
#[derive(Clone, Copy)]
pub(crate) enum Status {
    Done = 0,
    No = 1,
    Failed = 2,
    Stopped = 3,
}

#[derive(Clone, Copy)]
pub(crate) struct Console {
    json: bool,
}

impl Console {
    pub(crate) fn new(json: bool) -> Self {
        Self { json }
    }

    pub(crate) fn wants_json(&self) -> bool {
        self.json
    }

    /// Prints a command's result, in the form that was asked for.
    pub(crate) fn result(&self, text: impl Display, json: Value) -> Result<()> {
        if self.json { print(format_args!("{json}\n")) } else { print(text) }
    }

    /// Prints the answer to a yes-or-no question, which a witness makes "no".
    pub(crate) fn answer(&self, witness: Option<String>, yes: &str, no: &str) -> Result {
        let text = match witness.as_deref() {
            None => format!("yes: {yes}\n"),
            Some("") => format!("no: {no}\nwitness: (the empty word)\n"),
            Some(word) => format!("no: {no}\nwitness: {word}\n"),
        };
        self.result(text, json!({ "holds": witness.is_none(), "witness": witness }))?;
        Ok(if witness.is_none() { Status::Done } else { Status::No })
    }

    pub(crate) fn report_failure(&self, failure: &Failure) {
        let advice = match failure.downcast_ref() {
            Some(Error::TooManyStates { .. }) => "; --max-states raises it",
            Some(Error::NeedsBound(_)) => "; --max-registers K gives one",
            Some(Error::Conflict { .. }) => {
                "\nIf it only slips now and then, --retries N takes the majority of more runs."
            }
            _ => "",
        };
        remark(format_args!("error: {failure}{advice}"));
        // If this fails too, there is nobody left to tell.
        let _ = self.result("", json!({ "error": format!("{failure}{advice}") }));
    }
}

/// Writes to standard output. A reader that has gone away wants no more, which is no failure.
pub(crate) fn print(text: impl Display) -> Result<()> {
    let mut out = io::stdout().lock();
    match write!(out, "{text}").and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write to standard output: {error}").into())
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error, if anybody reads it.
pub(crate) fn remark(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

pub(crate) fn warn(warning: impl Display) {
    remark(format_args!("warning: {warning}"));
}

/// Calls `stop` on the first Ctrl-C or termination signal, and gives up at once on a later one.
pub(crate) fn on_interrupt(stop: impl Fn() + Send + 'static) -> Result<()> {
    // `timeout` signals both the process and its group, which is one request.
    const ECHO: Duration = Duration::from_secs(1);
    let mut first = None;
    Ok(ctrlc::set_handler(move || {
        if first.get_or_insert_with(Instant::now).elapsed() > ECHO {
            std::process::exit(Status::Stopped as i32);
        }
        stop();
    })?)
}
