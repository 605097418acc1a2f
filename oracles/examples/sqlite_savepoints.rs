//! A domain learner on the session adapter: the savepoints of a real, embedded SQLite.
//!
//! `cargo run --release -p oracles --example sqlite_savepoints > savepoints.dot`
//!
//! With `-- --log` it learns nothing, and writes a log for `autolearn infer`.

mod prediction;
mod savepoint_log;

use std::collections::HashSet;

use autolearn::prelude::*;
use rusqlite::{Connection, ErrorCode};

const LABELS: &str = "savepoint/1,release/1,rollback_to/1,commit/0";

/// SQLite nests any number of savepoints, so the model covers this many in use at a time.
const SESSIONS: usize = 3;

/// Accepts a word while every statement has succeeded, and no name was created twice.
struct Savepoints {
    database: Connection,
    names: HashSet<u32>,
    accepts: bool,
}

impl Savepoints {
    fn open() -> Result<Self, SystemError> {
        Ok(Self { database: Connection::open_in_memory()?, names: HashSet::new(), accepts: true })
    }

    fn succeeds(&mut self, letter: &DataLetter) -> Result<bool, SystemError> {
        let statement = match (letter.label(), letter.values()) {
            ("savepoint", &[name]) if !self.names.insert(name) => return Ok(false),
            ("savepoint", [name]) => format!("SAVEPOINT s{name}"),
            ("release", [name]) => format!("RELEASE s{name}"),
            ("rollback_to", [name]) => format!("ROLLBACK TO s{name}"),
            ("commit", []) => "COMMIT".to_owned(),
            _ => return Err(format!("unknown action {letter}").into()),
        };
        match self.database.execute_batch(&statement) {
            Ok(()) => Ok(true),
            // SQLITE_ERROR is how SQLite refuses a statement. Any other code is a failure.
            Err(error) if error.sqlite_error_code() == Some(ErrorCode::Unknown) => Ok(false),
            Err(error) => Err(error.into()),
        }
    }
}

impl System<DataLetter, bool> for Savepoints {
    fn reset(&mut self) -> Result<Option<bool>, SystemError> {
        if !self.database.is_autocommit() {
            self.database.execute_batch("ROLLBACK")?;
        }
        self.names.clear();
        self.accepts = true;
        Ok(Some(true))
    }

    fn step(&mut self, letter: &DataLetter) -> Result<bool, SystemError> {
        self.accepts = self.accepts && self.succeeds(letter)?;
        Ok(self.accepts)
    }
}

fn learn() -> Result<SessionAutomaton, SystemError> {
    let subject = Subject::sessions(LABELS, SESSIONS, Savepoints::open()?)?.prefix_closed(true);
    let learned = Registry::standard().learn(&Plan::new(), subject)?;
    prediction::checked(&learned, &mut Savepoints::open()?)
}

fn main() -> Result<(), SystemError> {
    if std::env::args().any(|argument| argument == "--log") {
        let mut out = std::io::stdout().lock();
        return savepoint_log::write(&mut Savepoints::open()?, SESSIONS, &mut out);
    }
    print!("{}", learn()?.to_dot());
    Ok(())
}

#[test]
fn the_model_predicts_sqlite_and_is_the_one_that_ships() {
    prediction::assert_ships_as(&learn().unwrap(), "sqlite-savepoints.dot");
}
