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

    /// Fails once the run is over, or else with `late` once the time is.
    pub(super) fn check(&self, late: impl FnOnce() -> Fault) -> Result<(), Fault> {
        if self.monitor.should_stop() {
            Err(Fault::Abandoned)
        } else if self.start.elapsed() >= self.timeout {
            Err(late())
        } else {
            Ok(())
        }
    }
}

pub(super) struct Link {
    transport: Box<dyn Transport>,
    chunk: Box<[u8]>,
    reply: Vec<u8>,
    requests: u64,
}

impl Link {
    pub(super) fn new(transport: Box<dyn Transport>) -> Self {
        Self { transport, chunk: vec![0; 8192].into(), reply: Vec::new(), requests: 0 }
    }

    pub(super) fn is_at_first_request(&self) -> bool {
        self.requests == 1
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
    pub(super) fn receive<O>(
        &mut self,
        patience: &Patience,
        parse: impl FnOnce(&str) -> Result<O, Fault>,
    ) -> Result<O, Fault> {
        self.reply.clear();
        loop {
            let length = progress(self.transport.read(&mut self.chunk))?;
            let mut parts = self.chunk[..length].splitn(2, |&byte| byte == b'\n');
            self.reply.extend_from_slice(parts.next().unwrap_or_default());
            if self.reply.len() > LineProtocol::MAX_REPLY_BYTES {
                return Err(Fault::TooLong);
            }
            match parts.next() {
                Some([]) => break,
                Some(rest) => return Err(Fault::Unasked(excerpt(rest))),
                None if self.reply.is_empty() => patience.check(|| Fault::Silent)?,
                None => patience.check(|| Fault::Unfinished(excerpt(&self.reply)))?,
            }
        }
        let text = str::from_utf8(&self.reply).map_err(|_| Fault::NotUtf8(excerpt(&self.reply)))?;
        parse(text.trim_start_matches('\u{feff}').trim())
    }

    /// Fails if anything came after the last reply. A link that broke since spoils no answer, so
    /// that is left for the next request to find.
    pub(super) fn expect_silence(&mut self) -> Result<(), Fault> {
        match self.transport.read_now(&mut self.chunk) {
            Ok(length @ 1..) => Err(Fault::Unasked(excerpt(&self.chunk[..length]))),
            _ => Ok(()),
        }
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
