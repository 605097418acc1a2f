//! What a user decides about a run, and what that comes to once the defaults are filled in.

use std::time::Duration;

use learn_core::Monitor;

/// How to learn: parts by name, their settings, and budgets. What is not set has its default.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub(super) learner: Option<String>,
    pub(super) oracle: Option<String>,
    pub(super) encoding: Option<String>,
    pub(super) seed: u64,
    pub(super) extra_states: Option<usize>,
    pub(super) max_registers: Option<usize>,
    pub(super) max_queries: Option<u64>,
    pub(super) max_time: Option<Duration>,
    pub(super) max_states: Option<usize>,
    pub(super) cache_limit: Option<usize>,
    pub(super) prefix_closed: bool,
    pub(super) retries: u32,
    pub(super) monitor: Option<Monitor>,
}

impl Plan {
    /// The default for everything, and no budget.
    pub fn new() -> Self {
        Self::default()
    }

    /// The learner, in place of the one that is measured best for the kind and the oracle.
    pub fn learner<'a>(self, name: impl Into<Option<&'a str>>) -> Self {
        Self { learner: name.into().map(String::from), ..self }
    }

    /// The equivalence oracle, in place of `exact` for a model and `auto` for a black box.
    pub fn oracle<'a>(self, name: impl Into<Option<&'a str>>) -> Self {
        Self { oracle: name.into().map(String::from), ..self }
    }

    /// How data words are shown to the learner. Machines have no use for it.
    pub fn encoding<'a>(self, name: impl Into<Option<&'a str>>) -> Self {
        Self { encoding: name.into().map(String::from), ..self }
    }

    /// The seed of a testing oracle, in place of 0.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// For how many states beyond the hypothesis's a conformance suite is complete.
    pub fn extra_states(self, states: impl Into<Option<usize>>) -> Self {
        Self { extra_states: states.into(), ..self }
    }

    /// The bound on overlapping sessions, in place of a known session automaton's registers, or 3.
    pub fn max_registers(self, registers: impl Into<Option<usize>>) -> Self {
        Self { max_registers: registers.into(), ..self }
    }

    /// As [`Experiment::max_queries`](learn_core::Experiment::max_queries).
    pub fn max_queries(self, queries: impl Into<Option<u64>>) -> Self {
        Self { max_queries: queries.into(), ..self }
    }

    /// As [`Experiment::max_time`](learn_core::Experiment::max_time).
    pub fn max_time(self, time: impl Into<Option<Duration>>) -> Self {
        Self { max_time: time.into(), ..self }
    }

    /// As [`Experiment::max_states`](learn_core::Experiment::max_states). Above the default limit
    /// for constructions on session automata, it raises that too.
    pub fn max_states(self, states: impl Into<Option<usize>>) -> Self {
        Self { max_states: states.into(), ..self }
    }

    /// As [`Teacher::cache_limit`](learn_core::Teacher::cache_limit).
    pub fn cache_limit(self, nodes: impl Into<Option<usize>>) -> Self {
        Self { cache_limit: nodes.into(), ..self }
    }

    /// As [`Teacher::prefix_closed`](learn_core::Teacher::prefix_closed).
    pub fn prefix_closed(self, promised: bool) -> Self {
        Self { prefix_closed: promised, ..self }
    }

    /// As [`Teacher::retries`](learn_core::Teacher::retries).
    pub fn retries(self, retries: u32) -> Self {
        Self { retries, ..self }
    }

    /// As [`Teacher::monitored_by`](learn_core::Teacher::monitored_by). Give each run its own.
    pub fn monitored_by(self, monitor: Monitor) -> Self {
        Self { monitor: Some(monitor), ..self }
    }
}

/// What a [`Plan`] comes to for one subject.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Choices {
    /// The learner's name.
    pub learner: String,
    /// The oracle's name.
    pub oracle: String,
    /// For data words, the encoding's name.
    pub encoding: Option<String>,
    /// For data words, the bound within which the model holds.
    pub max_registers: Option<usize>,
}

/// What a testing oracle is told about its run. It learns nothing of the target from this.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct OracleSettings {
    /// Where all its randomness must come from.
    pub seed: u64,
    /// For how many extra states the user wants a complete suite.
    pub extra_states: Option<usize>,
    /// For data words, the most sessions that may overlap in a test; otherwise 0.
    pub max_registers: usize,
}
