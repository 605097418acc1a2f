//! What a run returns.

use std::time::Duration;

use crate::{Slips, Statistics, Stop, Tally};

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The model is proved equal to a known one.
    Equivalent,
    /// The model passed the oracle's tests, which proves nothing.
    PassedTests,
    /// The run was cut short, and the model is its last hypothesis.
    Stopped(Stop),
}

impl Outcome {
    /// `equivalent`, `passed-tests` or `stopped`.
    pub fn name(&self) -> &'static str {
        match self {
            Outcome::Equivalent => "equivalent",
            Outcome::PassedTests => "passed-tests",
            Outcome::Stopped(_) => "stopped",
        }
    }
}

/// A learned model, with how it came about.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Learned<M> {
    /// The last hypothesis, in canonical form.
    pub model: M,
    /// How the run ended.
    pub outcome: Outcome,
    /// What it cost.
    pub statistics: Statistics,
    /// The tests that the last hypothesis passed, beyond all that the cache held already. Zero
    /// if the run stopped between a counterexample and the next round.
    pub passed: Tally,
    /// The part of `passed` that a store answered, and not the live system.
    pub passed_from_store: Tally,
    /// The wrong replies that were outvoted.
    pub slips: Slips,
    /// The time spent learning and testing.
    pub elapsed: Duration,
}

impl<M> Learned<M> {
    /// A result with no tests [`passed`](Self::passed), for a learning loop in another crate.
    pub fn new(model: M, outcome: Outcome, statistics: Statistics, elapsed: Duration) -> Self {
        let (passed, passed_from_store, slips) = Default::default();
        Self { model, outcome, statistics, passed, passed_from_store, slips, elapsed }
    }

    /// The same result around another form of the model.
    pub fn map<N>(self, convert: impl FnOnce(M) -> N) -> Learned<N> {
        let Self { model, outcome, statistics, passed, passed_from_store, slips, elapsed } = self;
        Learned {
            model: convert(model),
            outcome,
            statistics,
            passed,
            passed_from_store,
            slips,
            elapsed,
        }
    }
}
