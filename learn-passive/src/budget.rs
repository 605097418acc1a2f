//! What may end learning early.

use std::time::{Duration, Instant};

use learn_core::{Error, Monitor, Result, Stop};

use crate::Merger;

/// The time and the states that a learner may use.
#[derive(Clone, Debug)]
pub struct Budget {
    deadline: Option<Instant>,
    max_states: usize,
    monitor: Monitor,
}

impl Budget {
    /// The limit on states unless another is set. Time grows with the square of the states.
    pub const DEFAULT_MAX_STATES: usize = 10_000;

    /// States times inputs: the model's table has a cell for each.
    const MAX_CELLS: usize = 100_000_000;

    /// No limit on time, and the default one on states.
    pub fn new() -> Self {
        Self { deadline: None, max_states: Self::DEFAULT_MAX_STATES, monitor: Monitor::default() }
    }

    /// Ends learning this long from now.
    pub fn max_time(self, time: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(time), ..self }
    }

    /// Ends learning when the model outgrows this many states.
    pub fn max_states(self, states: usize) -> Self {
        Self { max_states: states, ..self }
    }

    /// Ends learning when this monitor is [interrupted](Monitor::interrupt).
    pub fn monitored_by(self, monitor: Monitor) -> Self {
        Self { monitor, ..self }
    }

    /// Whether there is a limit on time.
    #[doc(hidden)]
    pub fn is_timed(&self) -> bool {
        self.deadline.is_some()
    }

    /// Fails with [`Error::Stopped`] if the budget is spent. A learner calls it at each step.
    pub fn check(&self, merger: &Merger) -> Result<()> {
        let limit = self.max_states.min(Self::MAX_CELLS / merger.inputs().len().max(1));
        Err(Error::Stopped(match self.deadline {
            _ if self.monitor.is_interrupted() => Stop::Interrupted,
            _ if merger.reds().len() > limit => Stop::States(limit),
            Some(deadline) if Instant::now() >= deadline => Stop::Time,
            _ => return Ok(()),
        }))
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new()
    }
}
