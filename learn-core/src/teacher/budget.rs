//! The limits that do not depend on who answered: an oracle's allowance of queries, and the limit on
//! states. The [`Meter`](crate::Meter) has those on what reaches the system.

use super::Teacher;
use super::run::Trace;
use crate::{Error, Event, Result, Stop, Symbol, Tally};

/// What has got past the cache, and how much more may. A query counts once, however many runs
/// settle it.
#[derive(Debug)]
pub(super) struct Allowance {
    asked: Tally,
    /// The part of it that the store answered.
    from_store: Tally,
    limit: u64,
}

impl Default for Allowance {
    fn default() -> Self {
        Self { asked: Tally::default(), from_store: Tally::default(), limit: u64::MAX }
    }
}

impl Allowance {
    pub(super) fn left(&self) -> u64 {
        self.limit.saturating_sub(self.asked.queries)
    }

    #[inline]
    pub(super) fn check(&self) -> Result<()> {
        if self.left() == 0 { Err(Error::Stopped(Stop::Queries(self.limit))) } else { Ok(()) }
    }

    #[inline]
    pub(super) fn spend(&mut self, answer: &Trace, is_from_store: bool) {
        let query = Tally::new(1, answer.outputs.len() as u64 - 1);
        self.asked = self.asked + query;
        if is_from_store {
            self.from_store = self.from_store + query;
        }
    }
}

impl<I: Symbol, O: Symbol> Teacher<I, O> {
    /// What has got past the cache, were it then answered by the system or by the store. Unlike the
    /// [`monitor`](Self::monitor)'s counts it is the same with any workers and on resuming, and
    /// leaves out the repeats of a vote, so this is what an oracle's stopping rule should read.
    pub fn asked(&self) -> Tally {
        self.allowance.asked
    }

    pub(crate) fn asked_of_store(&self) -> Tally {
        self.allowance.from_store
    }

    /// Runs `work` until it ends, or until it needs more than `queries` further
    /// [`asked`](Self::asked) queries, and then gives none.
    pub fn within<T>(
        &mut self,
        queries: u64,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let (outer, own) = (self.allowance.limit, self.asked().queries.saturating_add(queries));
        self.allowance.limit = outer.min(own);
        let outcome = work(self);
        self.allowance.limit = outer;
        match outcome {
            Err(Error::Stopped(Stop::Queries(_))) if self.asked().queries >= own => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    /// Fails once the run is interrupted or out of time. For long work that asks no query.
    pub fn check_budget(&self) -> Result<()> {
        self.meter.check()
    }

    pub(super) fn check_states(&mut self, states: usize) -> Result<()> {
        self.meter.set_states(states);
        self.meter.check()?;
        let Some(limit) = self.max_states else { return Ok(()) };
        if states > limit / 4 {
            self.warn_of_growth(states);
        }
        if states > limit { Err(Error::Stopped(Stop::States(limit))) } else { Ok(()) }
    }

    /// Warns once, and only where a limit on states applies.
    pub(crate) fn warn_of_growth(&mut self, states: usize) {
        if let Some(limit) = self.max_states
            && !std::mem::replace(&mut self.has_warned, true)
        {
            self.listener.send(Event::KeepsGrowing { states, limit });
        }
    }
}
