//! Counting into a [`Monitor`], under a budget.

use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use super::{Monitor, Phase, has_passed};
use crate::{Error, Result, Stop};

/// How many free answers may pass between two looks at the clock.
const HITS_PER_CHECK: u64 = 256;

/// The writing side of a [`Monitor`], which all workers can share. Each
/// [`Teacher`](crate::Teacher) has its own, so you need one only to sample a system directly.
///
/// ```
/// use learn_core::{Error, Meter, Monitor, Stop, Tally};
///
/// let monitor = Monitor::default();
/// let meter = Meter::new(monitor.clone()).max_queries(1);
/// meter.admit_query()?;
/// meter.count_symbols(3);
/// assert!(matches!(meter.admit_query(), Err(Error::Stopped(Stop::Queries(1)))));
/// assert_eq!(monitor.statistics().learning, Tally::new(1, 3));
/// # Ok::<(), Error>(())
/// ```
#[derive(Debug, Default)]
pub struct Meter {
    pub(crate) monitor: Monitor,
    pub(crate) max_queries: Option<u64>,
    pub(crate) max_rounds: Option<usize>,
    /// Copies of the monitor's, which each query can read without a lock.
    phase: Phase,
    deadline: Option<Instant>,
}

impl Meter {
    /// A meter with no budget, in [`Phase::Learning`].
    pub fn new(monitor: Monitor) -> Self {
        Self { monitor, ..Self::default() }
    }

    /// Admits only this many queries.
    pub fn max_queries(self, queries: u64) -> Self {
        Self { max_queries: Some(queries), ..self }
    }

    /// Starts only this many rounds.
    pub fn max_rounds(self, rounds: usize) -> Self {
        Self { max_rounds: Some(rounds), ..self }
    }

    /// Allows this much time from now on.
    pub fn max_time(mut self, time: Duration) -> Self {
        self.set_deadline(Instant::now().checked_add(time));
        self
    }

    /// The monitor that it counts into.
    pub fn monitor(&self) -> &Monitor {
        &self.monitor
    }

    /// Counts what follows as learning or as testing.
    pub fn enter(&mut self, phase: Phase) {
        self.phase = phase;
        self.monitor.status().phase = phase;
    }

    /// Fails with [`Error::Stopped`] once the run is interrupted or out of time.
    pub fn check(&self) -> Result<()> {
        if self.monitor.is_interrupted() {
            Err(Error::Stopped(Stop::Interrupted))
        } else if has_passed(self.deadline) {
            Err(Error::Stopped(Stop::Time))
        } else {
            Ok(())
        }
    }

    /// Counts a query that is about to reach the system, if the budget allows it.
    pub fn admit_query(&self) -> Result<()> {
        self.check()?;
        if let Some(limit) = self.max_queries.filter(|&limit| self.monitor.queries() >= limit) {
            return Err(Error::Stopped(Stop::Queries(limit)));
        }
        self.monitor.0.queries[self.phase as usize].fetch_add(1, Relaxed);
        Ok(())
    }

    /// Counts inputs that were sent to the system.
    pub fn count_symbols(&self, symbols: usize) {
        self.monitor.0.symbols[self.phase as usize].fetch_add(symbols as u64, Relaxed);
    }

    /// Counts a new hypothesis, if the budget allows it, and returns its number, from 1.
    pub fn start_round(&self) -> Result<usize> {
        let rounds = &self.monitor.0.rounds;
        if let Some(limit) = self.max_rounds.filter(|&limit| rounds.load(Relaxed) >= limit) {
            return Err(Error::Stopped(Stop::Rounds(limit)));
        }
        self.monitor.note_change();
        self.monitor.report_tests(0, 0);
        self.monitor.status().round_began = Some(Instant::now());
        Ok(rounds.fetch_add(1, Relaxed) + 1)
    }

    /// Shows how many states the learner has.
    pub fn set_states(&self, states: usize) {
        if self.monitor.0.states.swap(states, Relaxed) != states {
            self.monitor.note_change();
        }
    }

    pub(crate) fn set_deadline(&mut self, deadline: Option<Instant>) {
        self.deadline = deadline;
        self.monitor.status().deadline = deadline;
    }

    /// Looks at the clock now and then, so that a stretch of free queries can be stopped too.
    pub(crate) fn count_hit(&self) -> Result<()> {
        let hits = self.monitor.0.cache_hits.fetch_add(1, Relaxed) + 1;
        if hits.is_multiple_of(HITS_PER_CHECK) { self.check() } else { Ok(()) }
    }
}
