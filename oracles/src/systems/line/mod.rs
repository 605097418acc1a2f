//! The line protocol: UTF-8, one request a line and one reply a line.
//!
//! Invariant: a link is kept only while every request on it got exactly one good reply. After any
//! failure it is dropped, and the next reset starts the command or connects again.

mod fault;
mod greeting;
mod link;
mod lockstep;
#[cfg(unix)]
mod process;
mod socket;
mod system;

use std::time::Duration;

pub use fault::LineError;
pub use greeting::Greeting;
use learn_core::{Monitor, SystemError};
use link::Patience;
use system::Endpoint;
pub use system::LineSystem;

/// How to talk to a system that reads one request a line, and writes one reply a line.
///
/// Each query sends the reset word and then its inputs. A Mealy system replies to an input with
/// the output, and to the reset with anything. A Moore system replies to both with the output of
/// the state reached. A DFA or session system does the same with `accept` or `reject` (also
/// `true`/`false`, `yes`/`no` or `1`/`0`, in any case). White space around a reply is ignored.
///
/// Any further line is an error, however late it comes, unless it is part of a [`Greeting`].
///
/// ```
/// use learn_core::Teacher;
/// use oracles::systems::LineProtocol;
///
/// # #[cfg(unix)] {
/// let echo = LineProtocol::new().exec("cat");
/// let mut teacher = Teacher::<_, String>::reactive_mealy(["ping", "pong"], echo);
/// assert_eq!(teacher.answer_batch(&[vec!["ping", "pong"]])?, [Some("pong".to_owned())]);
/// # }
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct LineProtocol {
    reset_word: String,
    reset_reply: bool,
    greeting: Greeting,
    reply_timeout: Duration,
    monitor: Monitor,
}

impl Default for LineProtocol {
    fn default() -> Self {
        Self::new()
    }
}

impl LineProtocol {
    /// How long a reply may take unless [`reply_timeout`](Self::reply_timeout) says otherwise.
    pub const DEFAULT_REPLY_TIMEOUT: Duration = Duration::from_secs(30);

    /// The longest reply, in bytes. A longer one is an error.
    pub const MAX_REPLY_BYTES: usize = 1 << 20;

    /// The protocol with the reset word `reset`, which gets a reply.
    pub fn new() -> Self {
        Self {
            reset_word: "reset".into(),
            reset_reply: true,
            greeting: Greeting::None,
            reply_timeout: Self::DEFAULT_REPLY_TIMEOUT,
            monitor: Monitor::default(),
        }
    }

    /// Sends this in place of `reset`.
    pub fn reset_word(mut self, word: impl Into<String>) -> Self {
        self.reset_word = word.into();
        self
    }

    /// Whether the system replies to the reset. Only a Mealy system can do without.
    pub fn reset_reply(mut self, expected: bool) -> Self {
        self.reset_reply = expected;
        self
    }

    /// What [`reset_reply`](Self::reset_reply) has set.
    #[doc(hidden)]
    pub fn expects_reset_reply(&self) -> bool {
        self.reset_reply
    }

    /// What the system says of its own accord on each start or connection, which is skipped.
    pub fn greeting(mut self, greeting: Greeting) -> Self {
        self.greeting = greeting;
        self
    }

    /// How long to wait for a connection, and for each request to be read and answered. The first
    /// reply of a command includes its start-up.
    pub fn reply_timeout(mut self, timeout: Duration) -> Self {
        self.reply_timeout = timeout;
        self
    }

    /// Gives up a wait as soon as the run is interrupted or out of time. Hand the same monitor to
    /// [`Teacher::monitored_by`](learn_core::Teacher::monitored_by).
    pub fn monitored_by(mut self, monitor: Monitor) -> Self {
        self.monitor = monitor;
        self
    }

    /// A command that `sh` runs at the first reset, and again after each failure. Needs Unix.
    ///
    /// It has a process group of its own, which ends when the system is dropped or this process
    /// dies, by `kill -9` too. The end of its standard error is shown when it fails.
    pub fn exec(&self, command: impl Into<String>) -> LineSystem {
        LineSystem::new(self.clone(), Endpoint::Command(command.into()))
    }

    /// A TCP server at `HOST:PORT`, connected at the first reset, and again after each failure.
    pub fn connect(&self, address: impl Into<String>) -> LineSystem {
        LineSystem::new(self.clone(), Endpoint::Address(address.into()))
    }

    /// Fails for an input that cannot be sent: the reset word, or one with a line break. A system
    /// checks this at each step; call it to refuse an alphabet before the run.
    pub fn check_input(&self, input: &str) -> Result<(), SystemError> {
        if input.trim() == self.reset_word.trim() {
            return Err(format!("the input {input:?} is the reset word: choose another").into());
        }
        one_line("the input", input)
    }

    fn patience(&self) -> Patience<'_> {
        Patience::new(self.reply_timeout, &self.monitor)
    }
}

fn one_line(what: &str, request: &str) -> Result<(), SystemError> {
    match request.contains(['\n', '\r']) {
        true => Err(format!("{what} {request:?} holds a line break, so it is no request").into()),
        false => Ok(()),
    }
}
