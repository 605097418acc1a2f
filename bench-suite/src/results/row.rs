//! One run of the grid, and how it ended.

use std::fmt;

use serde::{Deserialize, Serialize};

/// Which run of a grid is meant. Runs are ordered by these fields, from first to last.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Run {
    /// The name of the target.
    pub model: String,
    /// The learner's name in the registry.
    pub learner: String,
    /// The oracle's name in the registry.
    pub oracle: String,
    /// The encoding's name in the registry, for a session target.
    pub encoding: Option<String>,
    /// The oracle's seed.
    pub seed: u64,
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}, {}", self.model, self.learner, self.oracle)?;
        if let Some(encoding) = &self.encoding {
            write!(f, ", {encoding}")?;
        }
        write!(f, ", seed {}", self.seed)
    }
}

/// How a run ended. All but the first and the last are failures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// The learned model was compared with the target after the run, and equals it.
    Equivalent,
    /// The oracle let a model pass that differs from the target.
    Wrong,
    /// The time was up.
    Timeout,
    /// The budget of queries or states was spent.
    Budget,
    /// The learner, the oracle or the encoding panicked.
    Panic,
    /// One of them returned an error.
    Error,
    /// The model passed its tests, and no model of the system is known to compare it with.
    PassedTests,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// A line of `results.csv`, with the fields in the order of its columns.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Row {
    /// The name of the target.
    #[serde(with = "text")]
    pub model: String,
    /// The learner's name in the registry.
    #[serde(with = "text")]
    pub learner: String,
    /// The oracle's name in the registry.
    #[serde(with = "text")]
    pub oracle: String,
    /// The oracle's seed.
    pub seed: u64,
    /// Queries plus symbols, learning and testing together. For a failure, what it had spent.
    pub cost: u64,
    /// The encoding's name in the registry; empty unless the target is a session automaton.
    #[serde(with = "text")]
    pub encoding: String,
    /// How the run ended.
    pub outcome: Verdict,
    /// The size of the learned model, if there is one.
    pub states: Option<usize>,
    /// The states of the target's canonical form; 0 for a system with no known model.
    pub target_states: usize,
    /// The transitions of the target's canonical form.
    pub target_transitions: usize,
    /// The target's inputs or labels.
    pub inputs: usize,
    /// The registers of the target's canonical form.
    pub registers: usize,
    /// Hypotheses put to the oracle.
    pub rounds: usize,
    /// Words of the learner that reached the system.
    pub learning_queries: u64,
    /// Their letters.
    pub learning_symbols: u64,
    /// Words of the oracle that reached the system.
    pub testing_queries: u64,
    /// Their letters.
    pub testing_symbols: u64,
    /// The time spent learning and testing.
    pub seconds: f64,
    /// Why the run failed; empty if it did not.
    #[serde(with = "text")]
    pub detail: String,
    #[serde(with = "text")]
    pub(crate) fingerprint: String,
    #[serde(with = "text")]
    pub(crate) options: String,
    #[serde(with = "text")]
    pub(crate) release: String,
    /// Last, so that a line that was cut short anywhere lacks it.
    pub(crate) format_version: u32,
}

impl Row {
    /// The run that this row is about.
    pub fn run(&self) -> Run {
        Run {
            model: self.model.clone(),
            learner: self.learner.clone(),
            oracle: self.oracle.clone(),
            encoding: Some(self.encoding.clone()).filter(|name| !name.is_empty()),
            seed: self.seed,
        }
    }

    /// Whether the run ended without the right model.
    pub fn failed(&self) -> bool {
        !matches!(self.outcome, Verdict::Equivalent | Verdict::PassedTests)
    }
}

/// Text with its control characters spelled out, so that it keeps to one line of a file and
/// cannot steer a terminal.
pub(crate) fn printable(text: &str) -> String {
    let spelled =
        |c: char| if c.is_control() { c.escape_default().collect() } else { c.to_string() };
    text.chars().map(spelled).collect()
}

/// A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. Text
/// that starts with an apostrophe gets one too, so that reading can always take one off.
mod text {
    use serde::{Deserialize, Deserializer, Serializer};

    pub(super) fn serialize<S: Serializer>(text: &str, to: S) -> Result<S::Ok, S::Error> {
        let risky = text.trim_start().starts_with(['=', '+', '-', '@', '\'']);
        to.collect_str(&format_args!("{}{text}", if risky { "'" } else { "" }))
    }

    pub(super) fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<String, D::Error> {
        let cell = String::deserialize(from)?;
        Ok(cell.strip_prefix('\'').unwrap_or(&cell).to_owned())
    }
}
