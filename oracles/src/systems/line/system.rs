//! One process or server: the requests of a query, and what a failure does to the link.

use std::fmt::{self, Display, Write};

use learn_core::{System, SystemError};

use super::fault::{Fault, LineError, excerpt};
use super::link::{Link, Patience, Transport};
use super::lockstep::Lockstep;
#[cfg(unix)]
use super::process;
use super::{LineProtocol, one_line, socket};

#[derive(Debug)]
pub(super) enum Endpoint {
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

impl Display for Endpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Endpoint::Command(command) => write!(f, "the command `{command}`"),
            Endpoint::Address(address) => write!(f, "the server at {address}"),
        }
    }
}

/// A process or server that speaks the [`LineProtocol`]. It is a [`System`] for any inputs that
/// can be displayed, with `String` outputs (Mealy, Moore) or `bool` outputs (DFA, session).
/// When the other side fails, the error is a [`LineError`].
pub struct LineSystem {
    protocol: LineProtocol,
    endpoint: Endpoint,
    link: Option<Link>,
    lockstep: Lockstep,
    request: String,
}

impl fmt::Debug for LineSystem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("LineSystem");
        fields.field("protocol", &self.protocol).field("endpoint", &self.endpoint);
        fields.finish_non_exhaustive()
    }
}

type Parse<O> = fn(&str) -> Result<O, Fault>;

impl LineSystem {
    pub(super) fn new(protocol: LineProtocol, endpoint: Endpoint) -> Self {
        let (lockstep, request) = (Lockstep::default(), String::new());
        Self { protocol, endpoint, link: None, lockstep, request }
    }

    fn restart<O>(&mut self, parse: Parse<O>) -> Result<Option<O>, SystemError> {
        one_line("the reset word", &self.protocol.reset_word)?;
        self.request.clone_from(&self.protocol.reset_word);
        self.request.push('\n');
        self.attempt(|Self { protocol, endpoint, link, lockstep, request }| {
            let link = match link {
                Some(link) => link,
                none => {
                    let link = none.insert(Link::new(endpoint.open(&protocol.patience())?));
                    protocol.greeting.skip(link, &protocol.patience())?;
                    link
                }
            };
            let patience = protocol.patience();
            link.send(request, &patience)?;
            let reply = protocol.reset_reply.then(|| link.receive(&patience)).transpose()?;
            let output = reply.as_deref().map(parse).transpose()?;
            // The first reply includes the start-up, which no later one will.
            if !link.is_at_first_request() {
                lockstep.time_reply(patience.elapsed());
            }
            if let Some(pause) = lockstep.after_reset(reply.as_deref(), link.first_reply()) {
                link.expect_silence(pause, &protocol.patience())?;
            }
            Ok(output)
        })
    }

    fn advance<O>(&mut self, input: &dyn Display, parse: Parse<O>) -> Result<O, SystemError> {
        self.request.clear();
        write!(self.request, "{input}")?;
        self.protocol.check_input(&self.request)?;
        self.request.push('\n');
        self.attempt(|Self { protocol, link, lockstep, request, .. }| {
            let (link, patience) = (link.as_mut().ok_or(Fault::NotReset)?, protocol.patience());
            link.send(request, &patience)?;
            let reply = link.receive(&patience)?;
            lockstep.time_reply(patience.elapsed());
            parse(&reply)
        })
    }

    /// A stray line found only at the next reset would come too late to void this query.
    fn finish(&mut self) -> Result<(), SystemError> {
        self.attempt(|Self { protocol, link, lockstep, .. }| match link {
            Some(link) => link.expect_silence(lockstep.after_query(), &protocol.patience()),
            None => Ok(()),
        })
    }

    fn attempt<T>(
        &mut self,
        action: impl FnOnce(&mut Self) -> Result<T, Fault>,
    ) -> Result<T, SystemError> {
        action(self).map_err(|fault| {
            if matches!(fault, Fault::Unasked { .. }) {
                self.lockstep.distrust();
            }
            let first_reset = self.link.as_ref().is_some_and(Link::is_at_first_request);
            let cause = fault.explain(first_reset, &self.protocol);
            let remains = self.link.take().map(|link| link.abandon(&fault)).unwrap_or_default();
            let message = format!("{} {cause}{remains}", self.endpoint);
            LineError::new(message, fault, first_reset, self.protocol.greeting).into()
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
        Err(Fault::NoVerdict(excerpt(reply.as_bytes())))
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
