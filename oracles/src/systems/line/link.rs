//! Lines over a byte stream, with no wait that a timeout or an interrupt cannot end.

use std::io;
use std::time::{Duration, Instant};

use learn_core::Monitor;

use super::LineProtocol;
use super::fault::{Fault, excerpt};

/// The longest that a transport blocks, and thus how late a timeout or an interrupt is noticed.
pub(super) const SLICE: Duration = Duration::from_millis(20);

/// A two-way byte stream. A call that gets nowhere within a [`SLICE`] fails with `WouldBlock`.
pub(super) trait Transport: Send {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize>;

    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize>;

    /// Reads only what has arrived already.
    fn read_now(&mut self, buffer: &mut [u8]) -> io::Result<usize>;

    /// Cuts the other side off after a failure, and tells what it left behind.
    fn abandon(&mut self, _has_closed: bool) -> String {
        String::new()
    }
}

/// How long one wait may last.
pub(super) struct Patience<'a> {
    start: Instant,
    pub(super) timeout: Duration,
    monitor: &'a Monitor,
}

impl<'a> Patience<'a> {
    pub(super) fn new(timeout: Duration, monitor: &'a Monitor) -> Self {
        Self { start: Instant::now(), timeout, monitor }
    }

    pub(super) fn elapsed(&self) -> Duration {
        self.start.elapsed()
    }

    /// Fails once the run is over, or else with `late` once the time is.
    pub(super) fn check(&self, late: impl FnOnce() -> Fault) -> Result<(), Fault> {
        if self.monitor.should_stop() {
            Err(Fault::Abandoned)
        } else if self.elapsed() >= self.timeout {
            Err(late())
        } else {
            Ok(())
        }
    }
}

pub(super) struct Link {
    transport: Box<dyn Transport>,
    chunk: Box<[u8]>,
    /// What has arrived, and is not yet handed out as a line.
    unread: Vec<u8>,
    first_reply: Option<String>,
    requests: u64,
}

impl Link {
    pub(super) fn new(transport: Box<dyn Transport>) -> Self {
        let chunk = vec![0; 8192].into();
        Self { transport, chunk, unread: Vec::new(), first_reply: None, requests: 0 }
    }

    pub(super) fn first_reply(&self) -> Option<&str> {
        self.first_reply.as_deref()
    }

    pub(super) fn is_at_first_request(&self) -> bool {
        self.requests <= 1
    }

    pub(super) fn send(&mut self, line: &str, patience: &Patience) -> Result<(), Fault> {
        self.requests += 1;
        let mut rest = line.as_bytes();
        loop {
            rest = &rest[progress(self.transport.write(rest))?..];
            if rest.is_empty() {
                return Ok(());
            }
            patience.check(|| Fault::NotReading)?;
        }
    }

    /// Reads one line, which must be all that there is to read.
    pub(super) fn receive(&mut self, patience: &Patience) -> Result<String, Fault> {
        let line = self.read_line(patience)?;
        let text = str::from_utf8(&line).map_err(|_| Fault::NotUtf8(excerpt(&line)))?;
        let reply = text.trim_start_matches('\u{feff}').trim().to_owned();
        self.first_reply.get_or_insert_with(|| reply.clone());
        if self.unread.is_empty() { Ok(reply) } else { Err(self.unasked()) }
    }

    pub(super) fn read_line(&mut self, patience: &Patience) -> Result<Vec<u8>, Fault> {
        let mut searched = 0;
        loop {
            let end = self.unread[searched..].iter().position(|&byte| byte == b'\n');
            searched = end.map_or(self.unread.len(), |end| searched + end);
            if searched > LineProtocol::MAX_REPLY_BYTES {
                return Err(Fault::TooLong);
            }
            if end.is_some() {
                let line = self.unread[..searched].to_vec();
                self.unread.drain(..=searched);
                return Ok(line);
            }
            let length = progress(self.transport.read(&mut self.chunk))?;
            self.unread.extend_from_slice(&self.chunk[..length]);
            if !self.chunk[..length].contains(&b'\n') {
                patience.check(|| match self.unread.is_empty() {
                    true => Fault::Silent,
                    false => Fault::Unfinished(excerpt(&self.unread)),
                })?;
            }
        }
    }

    /// Whether anything more has come, or comes within `pause` and the reply timeout. A link that
    /// breaks meanwhile spoils no answer, so that is left for the next request to find.
    pub(super) fn hears_more(
        &mut self,
        pause: Duration,
        patience: &Patience,
    ) -> Result<bool, Fault> {
        let start = Instant::now();
        while self.unread.is_empty() {
            let is_over = start.elapsed() >= pause.min(patience.timeout);
            let read = if is_over { Transport::read_now } else { Transport::read };
            match progress(read(self.transport.as_mut(), &mut self.chunk)) {
                Ok(length @ 1..) => self.unread.extend_from_slice(&self.chunk[..length]),
                Ok(0) if !is_over && patience.monitor.should_stop() => {
                    return Err(Fault::Abandoned);
                }
                Ok(0) if !is_over => {}
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    pub(super) fn expect_silence(
        &mut self,
        pause: Duration,
        patience: &Patience,
    ) -> Result<(), Fault> {
        if self.hears_more(pause, patience)? { Err(self.unasked()) } else { Ok(()) }
    }

    fn unasked(&self) -> Fault {
        let first = self.first_reply().map(|reply| excerpt(reply.as_bytes()));
        Fault::Unasked { line: excerpt(&self.unread), first }
    }

    pub(super) fn abandon(mut self, fault: &Fault) -> String {
        self.transport.abandon(matches!(fault, Fault::Closed))
    }
}

/// The number of bytes moved, which is 0 where it is worth trying again.
fn progress(result: io::Result<usize>) -> Result<usize, Fault> {
    use io::ErrorKind::{Interrupted, TimedOut, WouldBlock};
    match result {
        Ok(0) => Err(Fault::Closed),
        Err(error) if matches!(error.kind(), WouldBlock | TimedOut | Interrupted) => Ok(0),
        other => Ok(other?),
    }
}
