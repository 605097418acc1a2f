//! A TCP connection as a transport.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{TcpStream, ToSocketAddrs};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use super::fault::Fault;
use super::link::{Patience, SLICE, Transport};

/// How long a server may refuse connections while it starts or restarts.
const START_UP: Duration = Duration::from_secs(2);

pub(super) fn connect(address: &str, patience: &Patience) -> Result<TcpStream, Fault> {
    // Neither looking a name up nor connecting can be interrupted, so another thread does both.
    let (sender, receiver) = mpsc::channel();
    let (address, timeout) = (address.to_owned(), patience.timeout);
    thread::Builder::new().spawn(move || sender.send(dial_patiently(&address, timeout)))?;
    let stream = loop {
        match receiver.recv_timeout(SLICE) {
            Ok(outcome) => break outcome.map_err(Fault::Unreachable)?,
            Err(_) => patience.check(|| Fault::Unreachable(ErrorKind::TimedOut.into()))?,
        }
    };
    stream.set_nodelay(true)?;
    stream.set_read_timeout(Some(SLICE))?;
    stream.set_write_timeout(Some(SLICE))?;
    Ok(stream)
}

fn dial_patiently(address: &str, timeout: Duration) -> io::Result<TcpStream> {
    let start = Instant::now();
    let may_be_starting = |error: &io::Error| {
        error.kind() == ErrorKind::ConnectionRefused && start.elapsed() < START_UP.min(timeout / 2)
    };
    loop {
        match dial(address, timeout) {
            Err(error) if may_be_starting(&error) => thread::sleep(SLICE),
            outcome => return outcome,
        }
    }
}

fn dial(address: &str, timeout: Duration) -> io::Result<TcpStream> {
    let mut outcome = Err(ErrorKind::AddrNotAvailable.into());
    for candidate in address.to_socket_addrs()? {
        outcome = outcome.or_else(|_| TcpStream::connect_timeout(&candidate, timeout));
    }
    outcome
}

impl Transport for TcpStream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Write::write(self, bytes)
    }

    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // A server that writes a reply and its line break apart holds the second back until the
        // first is acknowledged, which would otherwise take 40 ms a step.
        #[cfg(target_os = "linux")]
        std::os::linux::net::TcpStreamExt::set_quickack(self, true).ok();
        Read::read(self, buffer)
    }

    fn read_now(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.set_nonblocking(true)?;
        let outcome = Read::read(self, buffer);
        self.set_nonblocking(false).and(outcome)
    }
}
