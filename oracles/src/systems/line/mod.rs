//! The line protocol: UTF-8, one request a line and one reply a line.
//!
//! Invariant: a link is kept only while every request on it got exactly one good reply. After any
//! failure it is dropped, and the next reset starts the command or connects again.

mod fault;
mod link;
#[cfg(unix)]
mod process;
mod socket;

use std::fmt::{Display, Write};
use std::time::Duration;

use fault::Fault;
use learn_core::{Monitor, System, SystemError};
use link::{Link, Patience, Transport};

/// How to talk to a system that reads one request a line, and writes one reply a line.
///
/// Each query sends the reset word and then its inputs. A Mealy system replies to an input with
/// the output, and to the reset with anything. A Moore system replies to both with the output of
/// the state reached. A DFA or session system does the same with `accept` or `reject` (also
/// `true`/`false`, `yes`/`no` or `1`/`0`, in any case). White space around a reply is ignored.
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
        self.system(Endpoint::Command(command.into()))
    }

    /// A TCP server at `HOST:PORT`, connected at the first reset, and again after each failure.
    pub fn connect(&self, address: impl Into<String>) -> LineSystem {
        self.system(Endpoint::Address(address.into()))
    }

    /// Fails for an input that cannot be sent: the reset word, or one with a line break. A system
    /// checks this at each step; call it to refuse an alphabet before the run.
    pub fn check_input(&self, input: &str) -> Result<(), SystemError> {
        if input.trim() == self.reset_word.trim() {
            return Err(format!("the input {input:?} is the reset word: choose another").into());
        }
        one_line("the input", input)
    }

    fn system(&self, endpoint: Endpoint) -> LineSystem {
        LineSystem { protocol: self.clone(), endpoint, link: None, request: String::new() }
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

#[derive(Debug)]
enum Endpoint {
    Command(String),
    Address(String),
}

impl Endpoint {
    fn open(&self, patience: &Patience) -> Result<Box<dyn Transport>, Fault> {
        Ok(match self {
            #[cfg(unix)]
            Endpoint::Command(command) => Box::new(process::Process::start(command)?),
            #[cfg(not(unix))]
            Endpoint::Command(_) => return Err(Fault::Io(std::io::ErrorKind::Unsupported.into())),
            Endpoint::Address(address) => Box::new(socket::connect(address, patience)?),
        })
    }
}

/// A process or server that speaks the [`LineProtocol`]. It is a [`System`] for any inputs that
/// can be displayed, with `String` outputs (Mealy, Moore) or `bool` outputs (DFA, session).
pub struct LineSystem {
    protocol: LineProtocol,
    endpoint: Endpoint,
    link: Option<Link>,
    request: String,
}

type Parse<O> = fn(&str) -> Result<O, Fault>;

impl LineSystem {
    fn restart<O>(&mut self, parse: Parse<O>) -> Result<Option<O>, SystemError> {
        one_line("the reset word", &self.protocol.reset_word)?;
        self.request.clone_from(&self.protocol.reset_word);
        self.request.push('\n');
        self.attempt(|Self { protocol, endpoint, link, request }| {
            let link = match link {
                Some(link) => link,
                none => none.insert(Link::new(endpoint.open(&protocol.patience())?)),
            };
            let patience = protocol.patience();
            link.send(request, &patience)?;
            protocol.reset_reply.then(|| link.receive(&patience, parse)).transpose()
        })
    }

    fn advance<O>(&mut self, input: &dyn Display, parse: Parse<O>) -> Result<O, SystemError> {
        self.request.clear();
        write!(self.request, "{input}")?;
        self.protocol.check_input(&self.request)?;
        self.request.push('\n');
        self.attempt(|Self { protocol, link, request, .. }| {
            let (link, patience) = (link.as_mut().ok_or(Fault::NotReset)?, protocol.patience());
            link.send(request, &patience)?;
            link.receive(&patience, parse)
        })
    }

    /// A stray line found only at the next reset would come too late to void this query.
    fn finish(&mut self) -> Result<(), SystemError> {
        self.attempt(|system| system.link.as_mut().map_or(Ok(()), Link::expect_silence))
    }

    fn attempt<T>(
        &mut self,
        action: impl FnOnce(&mut Self) -> Result<T, Fault>,
    ) -> Result<T, SystemError> {
        action(self).map_err(|fault| {
            let first_reset = self.link.as_ref().is_some_and(Link::is_at_first_request);
            let cause = fault.explain(first_reset, &self.protocol);
            let remains = self.link.take().map(|link| link.abandon(&fault)).unwrap_or_default();
            match &self.endpoint {
                Endpoint::Command(command) => format!("the command `{command}` {cause}{remains}"),
                Endpoint::Address(address) => format!("the server at {address} {cause}{remains}"),
            }
            .into()
        })
    }
}

fn text(reply: &str) -> Result<String, Fault> {
    Ok(reply.to_owned())
}

fn verdict(reply: &str) -> Result<bool, Fault> {
    let is_one_of = |words: [&str; 4]| words.iter().any(|word| reply.eq_ignore_ascii_case(word));
    if is_one_of(["accept", "true", "yes", "1"]) {
        Ok(true)
    } else if is_one_of(["reject", "false", "no", "0"]) {
        Ok(false)
    } else {
        Err(Fault::NoVerdict(fault::excerpt(reply.as_bytes())))
    }
}

impl<I: Display> System<I, String> for LineSystem {
    fn reset(&mut self) -> Result<Option<String>, SystemError> {
        self.restart(text)
    }

    fn step(&mut self, input: &I) -> Result<String, SystemError> {
        self.advance(input, text)
    }

    fn tear_down(&mut self) -> Result<(), SystemError> {
        self.finish()
    }
}

impl<I: Display> System<I, bool> for LineSystem {
    fn reset(&mut self) -> Result<Option<bool>, SystemError> {
        self.restart(verdict)
    }

    fn step(&mut self, input: &I) -> Result<bool, SystemError> {
        self.advance(input, verdict)
    }

    fn tear_down(&mut self) -> Result<(), SystemError> {
        self.finish()
    }
}
