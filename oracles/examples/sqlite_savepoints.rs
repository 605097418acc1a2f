//! A domain learner on the session adapter: the savepoints of a real, embedded SQLite.
//!
//! `cargo run --release -p oracles --example sqlite_savepoints > savepoints.dot`

mod prediction;

use std::collections::HashSet;

use learn_core::{Experiment, System, SystemError, Teacher};
use learn_regular::DiscriminationTree;
use learn_session::{DataLetter, SessionAdapter, SessionAutomaton};
use oracles::session::Auto;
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
    let teacher = Teacher::reactive_dfa([], Savepoints::open()?).prefix_closed(true);
    let adapter =
        SessionAdapter::new(LABELS.parse()?, DiscriminationTree::start).max_registers(SESSIONS);
    let oracle = Auto::new(0).max_registers(SESSIONS);
    let learned = Experiment::with_adapter(teacher, adapter, oracle).run()?;
    let (states, queries) = (learned.model.states().len(), learned.statistics.total().queries);
    eprintln!("learned a model of {states} states in {queries} queries");
    prediction::check(&learned.model, &mut Savepoints::open()?, SESSIONS)?;
    Ok(learned.model)
}

fn main() -> Result<(), SystemError> {
    print!("{}", learn()?.to_dot());
    Ok(())
}

#[test]
fn the_model_predicts_sqlite_and_is_the_one_that_ships() {
    prediction::assert_ships_as(&learn().unwrap(), "sqlite-savepoints.dot");
}
