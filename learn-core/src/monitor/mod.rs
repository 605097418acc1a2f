//! Counters that any thread can read while a run goes on, and the budget that is held against them.

mod meter;
mod slips;
mod statistics;

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

pub use meter::Meter;
pub use slips::{Confusion, Slips};
pub use statistics::{Statistics, Tally};

/// Who is asking.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// The learner, to build a hypothesis.
    #[default]
    Learning,
    /// The equivalence oracle, to test one.
    Testing,
}

/// What a run is doing at one moment. See [`Monitor::progress`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// Who is asking.
    pub phase: Phase,
    /// The tests that this round's hypothesis has passed, as its oracle last reported them.
    pub tests_done: u64,
    /// The tests after which it will pass, if the oracle has such a plan.
    pub tests_planned: Option<u64>,
    /// When the latest hypothesis went to the oracle; none before the first.
    pub round_began: Option<Instant>,
    /// The time since the model last changed.
    pub unchanged_for: Duration,
    /// The queries that have reached the system since then.
    pub unchanged_queries: u64,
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
    status: Mutex<Status>,
    slips: Mutex<Slips>,
}

/// What changes too seldom to need an atomic, or must be read together.
#[derive(Clone, Copy, Debug, Default)]
struct Status {
    deadline: Option<Instant>,
    phase: Phase,
    tests_done: u64,
    tests_planned: Option<u64>,
    round_began: Option<Instant>,
    changed_at: Option<Instant>,
    queries_at_change: u64,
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

    /// The phase, how far this round's tests have got, and how long the model has been unchanged.
    pub fn progress(&self) -> Progress {
        let status = *self.status();
        Progress {
            phase: status.phase,
            tests_done: status.tests_done,
            tests_planned: status.tests_planned,
            round_began: status.round_began,
            unchanged_for: status.changed_at.map(|at| at.elapsed()).unwrap_or_default(),
            unchanged_queries: self.queries().saturating_sub(status.queries_at_change),
        }
    }

    /// The wrong replies that have been outvoted so far, also after a run that failed.
    pub fn slips(&self) -> Slips {
        self.slips_mut().clone()
    }

    pub(crate) fn slips_mut(&self) -> MutexGuard<'_, Slips> {
        self.0.slips.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// For an oracle: the hypothesis has passed `done` of the `planned` tests. A plan of 0 or
    /// `u64::MAX` is none. Each round starts with neither.
    pub fn report_tests(&self, done: u64, planned: u64) {
        let mut status = self.status();
        status.tests_done = done;
        status.tests_planned = Some(planned).filter(|planned| (1..u64::MAX).contains(planned));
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
        self.is_interrupted() || has_passed(self.status().deadline)
    }

    fn queries(&self) -> u64 {
        self.0.queries.iter().map(|count| count.load(Relaxed)).sum()
    }

    fn note_change(&self) {
        let mut status = self.status();
        (status.changed_at, status.queries_at_change) = (Some(Instant::now()), self.queries());
    }

    fn status(&self) -> MutexGuard<'_, Status> {
        self.0.status.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn has_passed(deadline: Option<Instant>) -> bool {
    deadline.is_some_and(|deadline| Instant::now() >= deadline)
}
