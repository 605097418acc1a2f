//! Just enough of a Redis client for the examples.

#[cfg(test)]
pub(crate) mod server;

use std::hash::{BuildHasher, RandomState};
use std::io::{BufRead, BufReader, Write};
use std::net::TcpStream;
use std::time::Duration;

use learn_core::SystemError;

#[derive(Debug, PartialEq)]
pub(crate) enum Reply {
    /// A status, a number or a string.
    Text(String),
    Error(String),
    List(Vec<Reply>),
    Nil,
}

pub(crate) struct Client(BufReader<TcpStream>);

impl Client {
    pub(crate) fn connect(address: &str) -> Result<Self, SystemError> {
        let stream = TcpStream::connect(address).map_err(|error| format!("{address}: {error}"))?;
        stream.set_nodelay(true)?;
        stream.set_read_timeout(Some(Duration::from_secs(30)))?;
        Ok(Self(BufReader::new(stream)))
    }

    /// Sends a command whose arguments hold no space.
    pub(crate) fn call(&mut self, command: &str) -> Result<Reply, SystemError> {
        self.0.get_mut().write_all(format!("{command}\r\n").as_bytes())?;
        self.reply()
    }

    /// The same for a command that must not fail.
    pub(crate) fn require(&mut self, command: &str) -> Result<Reply, SystemError> {
        match self.call(command)? {
            Reply::Error(error) => Err(format!("{command}: {error}").into()),
            reply => Ok(reply),
        }
    }

    fn reply(&mut self) -> Result<Reply, SystemError> {
        let line = self.line()?;
        Ok(match line.split_at_checked(1) {
            Some(("$" | "*", "-1")) => Reply::Nil,
            Some(("+" | ":", text)) => Reply::Text(text.into()),
            Some(("-", text)) => Reply::Error(text.into()),
            // No string in these examples holds a line break.
            Some(("$", _)) => Reply::Text(self.line()?),
            Some(("*", length)) => {
                Reply::List((0..length.parse()?).map(|_| self.reply()).collect::<Result<_, _>>()?)
            }
            _ => return Err(format!("{line:?} is no reply of Redis").into()),
        })
    }

    fn line(&mut self) -> Result<String, SystemError> {
        Ok((&mut self.0).lines().next().ok_or("Redis closed the connection")??)
    }
}

/// A key that nobody else uses.
pub(crate) fn own_key() -> String {
    format!("autolearn:{:016x}", RandomState::new().hash_one(std::process::id()))
}

pub(crate) fn address_argument() -> Result<String, SystemError> {
    std::env::args().nth(1).ok_or_else(|| "give the HOST:PORT of a Redis server of yours".into())
}
