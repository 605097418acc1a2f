//! What can go wrong on a link, and its likely cause in words.

use std::io::{self, ErrorKind};

use super::{Greeting, LineProtocol};

/// How a process or server failed to keep the [`LineProtocol`], with the likely cause.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct LineError {
    message: String,
    may_be_greeting: bool,
    skipped_greeting: Greeting,
    source: Option<io::Error>,
}

impl LineError {
    pub(super) fn new(message: String, fault: Fault, first_reset: bool, skipped: Greeting) -> Self {
        let may_be_greeting = match fault {
            Fault::Unasked { .. } => true,
            Fault::NoVerdict(_) => first_reset,
            _ => false,
        };
        let source = match fault {
            Fault::Unreachable(error) | Fault::Io(error) => Some(error),
            _ => None,
        };
        Self { message, may_be_greeting, skipped_greeting: skipped, source }
    }

    /// Whether a [`Greeting`] that was not skipped would explain it.
    #[doc(hidden)]
    pub fn may_be_greeting(&self) -> bool {
        self.may_be_greeting
    }

    /// What the protocol did skip.
    #[doc(hidden)]
    pub fn skipped_greeting(&self) -> Greeting {
        self.skipped_greeting
    }
}

/// Replies in here are [`excerpt`]s.
#[derive(Debug)]
pub(super) enum Fault {
    Unreachable(io::Error),
    Closed,
    NotReading,
    Silent,
    Unfinished(String),
    TooLong,
    NotUtf8(String),
    NoVerdict(String),
    /// A line too many, and what was taken for the first reply on the link.
    Unasked {
        line: String,
        first: Option<String>,
    },
    /// The greeting stopped after this many lines.
    ShortGreeting(usize),
    NotReset,
    Abandoned,
    Io(io::Error),
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        use ErrorKind::{BrokenPipe, ConnectionAborted, ConnectionReset};
        match error.kind() {
            BrokenPipe | ConnectionAborted | ConnectionReset => Fault::Closed,
            _ => Fault::Io(error),
        }
    }
}

impl Fault {
    /// A predicate whose subject is the command or the server.
    pub(super) fn explain(&self, first_reset: bool, protocol: &LineProtocol) -> String {
        let (timeout, reset) = (protocol.reply_timeout, &protocol.reset_word);
        match self {
            Fault::Unreachable(error) => format!("cannot be reached: {error}"),
            Fault::Closed if first_reset => format!(
                "closed the connection on the first reset; perhaps it failed to start, or does \
                 not know the reset word {reset:?}"
            ),
            Fault::Closed => "closed the connection with no reply; perhaps it died".into(),
            Fault::NotReading => {
                format!("did not read the request within the reply timeout of {timeout:?}")
            }
            Fault::Silent if first_reset => format!(
                "gave no reply to the first reset within the reply timeout of {timeout:?}; \
                 perhaps it does not flush its output, does not answer {reset:?}, is slow to \
                 start, or is busy with another client"
            ),
            Fault::Silent => format!(
                "gave no reply within the reply timeout of {timeout:?}; perhaps it hangs, or does \
                 not flush its output"
            ),
            Fault::Unfinished(start) => {
                format!("sent {start} but no line break within the reply timeout of {timeout:?}")
            }
            Fault::TooLong => {
                format!("sent a reply over the limit of {} bytes", LineProtocol::MAX_REPLY_BYTES)
            }
            Fault::NotUtf8(reply) => format!("replied {reply}, which is not UTF-8"),
            Fault::NoVerdict(reply) => format!(
                "replied {reply}, where a DFA or session system says `accept` or `reject`, after \
                 a reset too; perhaps it is of another kind{}",
                if first_reset { ", or this is a greeting" } else { "" }
            ),
            Fault::Unasked { line, .. } if !protocol.reset_reply => format!(
                "sent more than one line for an input, or one for the reset: {line}; perhaps it \
                 does reply to the reset, or writes a greeting or a log"
            ),
            Fault::Unasked { line, first } => format!(
                "sent more than one line for a request: {line}; perhaps its first line, {}, is a \
                 greeting, or a reply has several lines, or it writes a log among its replies",
                first.as_ref().unwrap_or(line)
            ),
            Fault::ShortGreeting(0) => format!(
                "sent no greeting within the reply timeout of {timeout:?}; perhaps it has none, \
                 or does not flush its output"
            ),
            Fault::ShortGreeting(lines) => format!(
                "did not finish its greeting within the reply timeout of {timeout:?}: the last \
                 line that came was number {lines}"
            ),
            Fault::NotReset => "must be reset before its next step".into(),
            Fault::Abandoned => "was still busy when the run ended".into(),
            Fault::Io(error) => format!("cannot be talked to: {error}"),
        }
    }
}

/// The start of a reply, quoted and escaped so that it cannot disturb a terminal.
pub(super) fn excerpt(reply: &[u8]) -> String {
    const SHOWN: usize = 80;
    let start = String::from_utf8_lossy(&reply[..reply.len().min(SHOWN)]);
    format!("{:?}{}", start.trim(), if reply.len() > SHOWN { "…" } else { "" })
}
