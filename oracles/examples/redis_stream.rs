//! The entries of a stream in a real Redis server, as a session automaton. The server, not the
//! learner, issues their identifiers.
//!
//! `cargo run --release -p oracles --example redis_stream HOST:PORT > stream.dot`

mod prediction;
mod redis;

use autolearn::oracles::systems::Issued;
use autolearn::prelude::*;
use redis::{Client, Reply};

const LABELS: &str = "add,read,ack,delete";

/// A stream with one consumer. It accepts a word while every action has had its effect.
struct Stream {
    client: Client,
    key: String,
    ids: Issued<String>,
    accepts: bool,
}

impl Stream {
    fn connect(address: &str) -> Result<Self, SystemError> {
        // Redis begins an identifier with the time, so it issues none of these.
        let ids = Issued::new(|value| format!("0-{value}"));
        Ok(Self { client: Client::connect(address)?, key: redis::own_key(), ids, accepts: true })
    }

    fn succeeds(&mut self, letter: &DataLetter) -> Result<bool, SystemError> {
        let Self { client, key, ids, .. } = self;
        let one = Reply::Text("1".into());
        match (letter.label(), letter.values()) {
            ("add", &[entry]) => {
                ids.issue(entry, || Ok(id_in(client.require(&format!("XADD {key} * job 1"))?)))
            }
            ("read", &[entry]) => {
                let next = format!("XREADGROUP GROUP workers me COUNT 1 STREAMS {key} >");
                Ok(id_in(client.require(&next)?).as_ref() == Some(ids.resolve(entry)))
            }
            ("ack", &[entry]) => {
                Ok(client.require(&format!("XACK {key} workers {}", ids.resolve(entry)))? == one)
            }
            ("delete", &[entry]) => {
                Ok(client.require(&format!("XDEL {key} {}", ids.resolve(entry)))? == one)
            }
            _ => Err(format!("unknown action {letter}").into()),
        }
    }
}

/// The first text in a reply that has the form of an identifier.
fn id_in(reply: Reply) -> Option<String> {
    match reply {
        Reply::Text(text) => text.contains('-').then_some(text),
        Reply::List(parts) => parts.into_iter().find_map(id_in),
        Reply::Error(_) | Reply::Nil => None,
    }
}

impl System<DataLetter, bool> for Stream {
    fn reset(&mut self) -> Result<Option<bool>, SystemError> {
        self.client.require(&format!("XGROUP CREATE {} workers 0 MKSTREAM", self.key))?;
        self.ids.clear();
        self.accepts = true;
        Ok(Some(true))
    }

    fn step(&mut self, letter: &DataLetter) -> Result<bool, SystemError> {
        self.accepts = self.accepts && self.succeeds(letter)?;
        Ok(self.accepts)
    }

    fn tear_down(&mut self) -> Result<(), SystemError> {
        self.client.require(&format!("DEL {}", self.key)).map(drop)
    }
}

fn learn(address: &str) -> Result<SessionAutomaton, SystemError> {
    // A stream holds any number of entries, so the model covers two in use at a time.
    let subject = Subject::sessions(LABELS, 2, Stream::connect(address)?)?.prefix_closed(true);
    let learned = Registry::standard().learn(&Plan::new(), subject)?;
    prediction::checked(&learned, &mut Stream::connect(address)?)
}

fn main() -> Result<(), SystemError> {
    print!("{}", learn(&redis::address_argument()?)?.to_dot());
    Ok(())
}

#[test]
#[ignore = "needs redis-server"]
fn the_model_predicts_redis_and_is_the_one_that_ships() {
    let server = redis::server::Server::start();
    prediction::assert_ships_as(&learn(&server.address).unwrap(), "redis-stream.dot");
    server.assert_empty();
}
