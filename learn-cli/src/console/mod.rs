//! Standard output, standard error and the exit status.
//!
//! Invariant: all that is printed passes through here, and no control character but a line break or
//! a tab gets out as it is. In a message, a symbol or file name cannot start a line either. In a
//! result, put it through [`one_line`] for that.

mod progress;
mod signals;

use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, ErrorKind, Write};

use autolearn::Options;
use autolearn::report::{Report, explain, witness};
pub(crate) use autolearn::text::{count, one_line};
use autolearn::text::{message, printable};
use clap::Parser;
pub(crate) use progress::Progress;
use serde_json::{Value, json};
pub(crate) use signals::{has_cut_a_picture_short, on_interrupt};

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
        if self.json { print(json_line(&json)) } else { print(text) }
    }

    /// Prints the summary of a run, and then its warnings.
    pub(crate) fn report(&self, report: Report) -> Result<()> {
        self.result(report.text, report.json)?;
        report.warnings.iter().for_each(warn);
        Ok(())
    }

    /// Prints the answer to a yes-or-no question, which a witness makes "no".
    pub(crate) fn answer(&self, word: Option<String>, yes: &str, no: &str) -> Result {
        let text = match &word {
            None => format!("yes: {}\n", one_line(yes)),
            Some(word) => format!("no: {}\nwitness: {}\n", one_line(no), witness(word)),
        };
        self.result(text, json!({ "holds": word.is_none(), "witness": word }))?;
        Ok(if word.is_none() { Status::Done } else { Status::No })
    }

    pub(crate) fn report_failure(&self, failure: &Failure) {
        let text = match failure.downcast_ref() {
            Some(error) => explain(error, &Options::default()),
            None => failure.to_string(),
        };
        self.fail(&text, json!({ "error": text }));
    }

    pub(crate) fn fail(&self, text: &str, json: Value) -> Status {
        remark(format_args!("error: {text}"));
        // If this fails too, there is nobody left to tell.
        let _ = self.result("", json);
        Status::Failed
    }
}

/// JSON may leave DEL and the C1 controls as they are, which a terminal obeys.
fn json_line(json: &Value) -> String {
    let mut line = String::new();
    for c in json.to_string().chars() {
        match c.is_control() {
            true => line += &format!("\\u{:04x}", u32::from(c)),
            false => line.push(c),
        }
    }
    line + "\n"
}

/// Writes to standard output. A reader that has gone away wants no more, which is no failure.
pub(crate) fn print(text: impl Display) -> Result<()> {
    let mut out = io::stdout().lock();
    match out.write_all(printable(text).as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write to standard output: {error}").into())
        }
        _ => Ok(()),
    }
}

/// Writes a message to standard error, if anybody reads it. Its later lines must be indented.
pub(crate) fn remark(text: impl Display) {
    let _ = writeln!(io::stderr(), "{}", message(text));
}

pub(crate) fn warn(warning: impl Display) {
    remark(format_args!("warning: {warning}"));
}

/// Parses the command line, or exits. A refusal quotes arguments, so it is made from escaped ones.
pub(crate) fn parse_arguments<P: Parser>(arguments: Vec<OsString>) -> P {
    P::try_parse_from(&arguments).unwrap_or_else(|refusal| {
        let escaped = |argument: OsString| one_line(argument.to_string_lossy());
        match P::try_parse_from(arguments.into_iter().map(escaped)) {
            Err(harmless) => harmless.exit(),
            Ok(_) => {
                let _ = write!(io::stderr(), "{}", printable(&refusal));
                std::process::exit(refusal.exit_code())
            }
        }
    })
}
