//! The log of a client that nests savepoints at random and now and then slips, for `autolearn infer`.

use std::io::Write;

use learn_core::{System, SystemError};
use learn_session::DataLetter;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const RUNS: usize = 1000;
const ATTEMPTS: usize = 20;

/// Writes a JSON line for each run, and one for each statement that the system refuses on the way.
/// The run goes on without that statement, and uses at most `sessions` names at a time.
pub(crate) fn write(
    system: &mut impl System<DataLetter, bool>,
    sessions: usize,
    out: &mut impl Write,
) -> Result<(), SystemError> {
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let mut record = |word: &[DataLetter], accept: bool| {
        let inputs: Vec<_> = word.iter().map(DataLetter::to_string).collect();
        writeln!(out, "{}", serde_json::json!({ "inputs": inputs, "accept": accept }))
    };
    for _ in 0..RUNS {
        let (mut word, mut client) = (Vec::new(), Client { open: Vec::new(), newest: 0, sessions });
        for _ in 0..ATTEMPTS {
            word.push(client.statement(&mut rng));
            system.reset()?;
            if word.iter().try_fold(true, |_, letter| system.step(letter))? {
                client.note(&word[word.len() - 1]);
            } else {
                record(&word, false)?;
                word.pop();
            }
        }
        record(&word, true)?;
    }
    Ok(())
}

struct Client {
    /// The latest names that it takes to be open, oldest first.
    open: Vec<u32>,
    newest: u32,
    sessions: usize,
}

impl Client {
    fn statement(&self, rng: &mut impl Rng) -> DataLetter {
        let label = match rng.random_range(0..11) {
            0..4 => "savepoint",
            4..7 => "release",
            7..10 => "rollback_to",
            _ => return DataLetter::new("commit", []),
        };
        let recent =
            (self.newest + 1).saturating_sub(self.sessions as u32).max(1)..=self.newest + 1;
        let name = match self.open.last() {
            _ if rng.random_bool(0.2) => rng.random_range(recent),
            Some(&last) if label != "savepoint" && rng.random_bool(0.6) => last,
            Some(_) if label != "savepoint" => self.open[rng.random_range(0..self.open.len())],
            _ => self.newest + 1,
        };
        DataLetter::new(label, [name])
    }

    fn note(&mut self, done: &DataLetter) {
        match (done.label(), done.values()) {
            ("savepoint", &[name]) => {
                self.newest = name;
                self.open.push(name);
                self.open.drain(..self.open.len().saturating_sub(self.sessions));
            }
            ("release", &[name]) => self.open.retain(|&open| open < name),
            ("rollback_to", &[name]) => self.open.retain(|&open| open <= name),
            _ => self.open.clear(),
        }
    }
}
