//! Counters that any thread can read while a run goes on, and the budget that is held against them.

use std::ops::{Add, Sub};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Instant;

use crate::{Error, Result, Stop};

/// A number of queries, and of the symbols in them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// Words, which for a reactive system are resets.
    pub queries: u64,
    /// Their letters.
    pub symbols: u64,
}

impl Tally {
    /// Queries plus symbols.
    pub fn cost(self) -> u64 {
        self.queries + self.symbols
    }
}

impl Add for Tally {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { queries: self.queries + other.queries, symbols: self.symbols + other.symbols }
    }
}

impl Sub for Tally {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { queries: self.queries - other.queries, symbols: self.symbols - other.symbols }
    }
}

/// How far a run has come, and what really reached the system.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// What the learner asked.
    pub learning: Tally,
    /// What the equivalence oracle asked, counterexamples included.
    pub testing: Tally,
    /// Queries that the cache answered.
    pub cache_hits: u64,
    /// Hypotheses put to the equivalence oracle.
    pub rounds: usize,
    /// The learner's states.
    pub states: usize,
}

impl Statistics {
    /// Learning and testing together.
    pub fn total(&self) -> Tally {
        self.learning + self.testing
    }
}

/// A handle on a run, for a progress display or a signal handler on another thread.
#[derive(Clone, Debug, Default)]
pub struct Monitor(Arc<Counters>);

#[derive(Debug, Default)]
struct Counters {
    /// By [`Phase`].
    queries: [AtomicU64; 2],
    symbols: [AtomicU64; 2],
    cache_hits: AtomicU64,
    rounds: AtomicUsize,
    states: AtomicUsize,
    interrupted: AtomicBool,
    deadline: Mutex<Option<Instant>>,
}

impl Monitor {
    /// The counters as they stand now.
    pub fn statistics(&self) -> Statistics {
        let tally = |phase: Phase| Tally {
            queries: self.0.queries[phase as usize].load(Relaxed),
            symbols: self.0.symbols[phase as usize].load(Relaxed),
        };
        Statistics {
            learning: tally(Phase::Learning),
            testing: tally(Phase::Testing),
            cache_hits: self.0.cache_hits.load(Relaxed),
            rounds: self.0.rounds.load(Relaxed),
            states: self.0.states.load(Relaxed),
        }
    }

    /// Ends the run before its next query, with the last hypothesis.
    pub fn interrupt(&self) {
        self.0.interrupted.store(true, Relaxed);
    }

    /// Whether the run has been interrupted.
    pub fn is_interrupted(&self) -> bool {
        self.0.interrupted.load(Relaxed)
    }

    /// Whether the run is interrupted or out of time. A system that waits should give up then.
    pub fn should_stop(&self) -> bool {
        let deadline = *self.0.deadline.lock().unwrap_or_else(PoisonError::into_inner);
        self.is_interrupted() || has_passed(deadline)
    }
}

fn has_passed(deadline: Option<Instant>) -> bool {
    deadline.is_some_and(|deadline| Instant::now() >= deadline)
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Phase {
    #[default]
    Learning,
    Testing,
}

/// The writing side of a [`Monitor`], shared by all workers.
#[derive(Debug, Default)]
pub(crate) struct Meter {
    pub(crate) monitor: Monitor,
    pub(crate) phase: Phase,
    pub(crate) max_queries: Option<u64>,
    /// A copy of the monitor's, which each query can read without a lock.
    deadline: Option<Instant>,
}

impl Meter {
    pub(crate) fn set_deadline(&mut self, deadline: Option<Instant>) {
        self.deadline = deadline;
        *self.monitor.0.deadline.lock().unwrap_or_else(PoisonError::into_inner) = deadline;
    }

    /// Fails once the run is interrupted or out of time.
    pub(crate) fn check(&self) -> Result<()> {
        if self.monitor.is_interrupted() {
            Err(Error::Stopped(Stop::Interrupted))
        } else if has_passed(self.deadline) {
            Err(Error::Stopped(Stop::Time))
        } else {
            Ok(())
        }
    }

    /// Counts a query that is about to reach the system, if the budget allows it.
    pub(crate) fn admit_query(&self) -> Result<()> {
        self.check()?;
        let spent = || self.monitor.statistics().total().queries;
        if let Some(limit) = self.max_queries.filter(|&limit| spent() >= limit) {
            return Err(Error::Stopped(Stop::Queries(limit)));
        }
        self.monitor.0.queries[self.phase as usize].fetch_add(1, Relaxed);
        Ok(())
    }

    pub(crate) fn count_symbols(&self, symbols: usize) {
        self.monitor.0.symbols[self.phase as usize].fetch_add(symbols as u64, Relaxed);
    }

    /// Looks at the clock now and then, so that a stretch of free queries can be stopped too.
    pub(crate) fn count_hit(&self) -> Result<()> {
        let hits = self.monitor.0.cache_hits.fetch_add(1, Relaxed);
        if hits % 1024 == 1023 { self.check() } else { Ok(()) }
    }

    pub(crate) fn count_round(&self) -> usize {
        self.monitor.0.rounds.fetch_add(1, Relaxed) + 1
    }

    pub(crate) fn set_states(&self, states: usize) {
        self.monitor.0.states.store(states, Relaxed);
    }
}
