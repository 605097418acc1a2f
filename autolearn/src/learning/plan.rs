//! What a user decides about a run.

use std::time::Duration;

use learn_core::{Monitor, Result};
use oracles::testing::Effort;
use serde_json::Value;

use super::Options;

/// How to learn: parts by name, their settings, and budgets. What is not set has its default.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    options: Options,
    pub(super) monitor: Option<Monitor>,
}

impl Plan {
    /// The default for everything, and no budget.
    pub fn new() -> Self {
        Self::default()
    }

    /// The learner, in place of the one that is measured best for the kind and the oracle. Settings
    /// follow colons, as in `dt:search=forward`.
    pub fn learner<'a>(mut self, name: impl Into<Option<&'a str>>) -> Self {
        self.options.learner = name.into().map(String::from);
        self
    }

    /// The equivalence oracle, in place of `exact` for a model and `auto` for a black box. It may
    /// have settings of its own, as in `auto:effort=quick` or `wp:extra-states=2`.
    pub fn oracle<'a>(mut self, name: impl Into<Option<&'a str>>) -> Self {
        self.options.oracle = name.into().map(String::from);
        self
    }

    /// How data words are shown to the learner. Machines have no use for it.
    pub fn encoding<'a>(mut self, name: impl Into<Option<&'a str>>) -> Self {
        self.options.encoding = name.into().map(String::from);
        self
    }

    /// The seed of a testing oracle, in place of 0.
    pub fn seed(mut self, seed: u64) -> Self {
        self.options.seed = seed;
        self
    }

    /// For how many states beyond the hypothesis's a conformance suite is complete.
    pub fn extra_states(mut self, states: impl Into<Option<usize>>) -> Self {
        self.options.extra_states = states.into();
        self
    }

    /// The bound on overlapping sessions, in place of a known session automaton's registers, or 3.
    pub fn max_registers(mut self, registers: impl Into<Option<usize>>) -> Self {
        self.options.max_registers = registers.into();
        self
    }

    /// As [`Experiment::max_queries`](learn_core::Experiment::max_queries).
    pub fn max_queries(mut self, queries: impl Into<Option<u64>>) -> Self {
        self.options.max_queries = queries.into();
        self
    }

    /// As [`Experiment::max_time`](learn_core::Experiment::max_time).
    pub fn max_time(mut self, time: impl Into<Option<Duration>>) -> Self {
        self.options.max_time = time.into();
        self
    }

    /// As [`Experiment::max_states`](learn_core::Experiment::max_states). Above the default limit
    /// for constructions on session automata, it raises that too.
    pub fn max_states(mut self, states: impl Into<Option<usize>>) -> Self {
        self.options.max_states = states.into();
        self
    }

    /// As [`Teacher::cache_limit`](learn_core::Teacher::cache_limit).
    pub fn cache_limit(mut self, nodes: impl Into<Option<usize>>) -> Self {
        self.options.cache_limit = nodes.into();
        self
    }

    /// As [`Teacher::prefix_closed`](learn_core::Teacher::prefix_closed).
    pub fn prefix_closed(mut self, promised: bool) -> Self {
        self.options.prefix_closed = promised;
        self
    }

    /// As [`Teacher::retries`](learn_core::Teacher::retries).
    pub fn retries(mut self, retries: u32) -> Self {
        self.options.retries = retries;
        self
    }

    /// As [`Teacher::noisy`](learn_core::Teacher::noisy).
    pub fn noisy(mut self, noisy: bool) -> Self {
        self.options.noisy = noisy;
        self
    }

    /// As [`Experiment::max_rounds`](learn_core::Experiment::max_rounds).
    pub fn max_rounds(mut self, rounds: impl Into<Option<usize>>) -> Self {
        self.options.max_rounds = rounds.into();
        self
    }

    /// How long `auto` tests a hypothesis before it passes.
    pub fn effort(mut self, effort: impl Into<Option<Effort>>) -> Self {
        self.options.effort = effort.into();
        self
    }

    /// For register machines, the values that have a fixed meaning.
    pub fn constants(mut self, values: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.options.constants = values.into_iter().map(Into::into).collect();
        self
    }

    /// For systems that answer in several ways, how sure the learner must be, between 0 and 1.
    pub fn confidence(mut self, confidence: impl Into<Option<f64>>) -> Self {
        self.options.confidence = confidence.into();
        self
    }

    /// Sets one of the [`Options`] by its name. A time is a number of seconds.
    ///
    /// ```
    /// let plan = autolearn::Plan::new().set("max_time", 1.5)?.set("effort", "quick")?;
    /// assert_eq!(plan.options().max_time, Some(std::time::Duration::from_millis(1500)));
    /// assert!(plan.set("max_thyme", 1).is_err());
    /// # Ok::<(), autolearn::Error>(())
    /// ```
    pub fn set(mut self, name: &str, value: impl Into<Value>) -> Result<Self> {
        self.options = self.options.with(name, value.into())?;
        Ok(self)
    }

    /// All that has been set.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// As [`Teacher::monitored_by`](learn_core::Teacher::monitored_by). Give each run its own.
    pub fn monitored_by(self, monitor: Monitor) -> Self {
        Self { monitor: Some(monitor), ..self }
    }
}
