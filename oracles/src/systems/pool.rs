//! Copies of a system that answer batches side by side.

use std::thread;
use std::time::{Duration, Instant};

use learn_core::{System, SystemError, Work};

/// Copies of one system, which must all behave alike. A teacher spreads its batches over them, a
/// thread to each, and learns the same model as from one.
///
/// Single queries go to one copy, and move on to the next after a failure. A copy that keeps
/// failing sits out the batches for ever longer, so with retries a run survives its loss.
///
/// ```
/// use learn_core::Teacher;
/// use oracles::systems::{LineProtocol, Pool};
///
/// let pool = Pool::new((0..4).map(|_| LineProtocol::new().exec("cat")));
/// let teacher = Teacher::<_, String>::reactive_mealy(["ping", "pong"], pool);
/// assert_eq!(teacher.workers(), 4);
/// ```
#[derive(Debug)]
pub struct Pool<S: Send> {
    workers: Vec<Worker<S>>,
    /// The worker for single queries.
    current: usize,
}

impl<S: Send> Pool<S> {
    /// A pool of these copies. With none, every query fails.
    pub fn new(copies: impl IntoIterator<Item = S>) -> Self {
        let worker = |system| Worker { system, failed: false, failures: 0, rests_until: None };
        Self { workers: copies.into_iter().map(worker).collect(), current: 0 }
    }

    fn current(&mut self) -> Result<&mut Worker<S>, SystemError> {
        self.workers.get_mut(self.current).ok_or_else(|| "the pool has no workers".into())
    }
}

impl<I, O, S: System<I, O> + Send> System<I, O> for Pool<S> {
    fn reset(&mut self) -> Result<Option<O>, SystemError> {
        let healthiest = (0..self.workers.len()).min_by_key(|&index| self.workers[index].failures);
        self.current = healthiest.unwrap_or_default();
        self.current()?.reset()
    }

    fn step(&mut self, input: &I) -> Result<O, SystemError> {
        self.current()?.step(input)
    }

    fn tear_down(&mut self) -> Result<(), SystemError> {
        self.current()?.tear_down()
    }

    fn workers(&self) -> usize {
        self.workers.len()
    }

    fn on_each_worker(&mut self, work: &Work<'_, I, O>) {
        let now = Some(Instant::now());
        let rested = self.workers.iter_mut().filter(|worker| worker.rests_until <= now);
        side_by_side(rested, |worker| work(worker));
    }

    fn around_query(&self) -> fn(&mut dyn FnMut()) {
        self.workers.first().map_or(|query| query(), |worker| worker.system.around_query())
    }
}

impl<S: Send> Drop for Pool<S> {
    /// Each copy may take its time to shut down.
    fn drop(&mut self) {
        side_by_side(self.workers.drain(..), drop);
    }
}

/// The first item stays on this thread. One for which no thread can be started is left out.
fn side_by_side<T: Send>(mut items: impl Iterator<Item = T>, action: impl Fn(T) + Sync) {
    thread::scope(|scope| {
        let first = items.next();
        for item in items {
            thread::Builder::new().spawn_scoped(scope, || action(item)).ok();
        }
        first.map(&action);
    });
}

/// A copy and its health.
#[derive(Debug)]
struct Worker<S> {
    system: S,
    /// In the current query.
    failed: bool,
    /// Failed queries in a row.
    failures: u32,
    rests_until: Option<Instant>,
}

impl<I, O, S: System<I, O>> System<I, O> for Worker<S> {
    fn reset(&mut self) -> Result<Option<O>, SystemError> {
        self.system.reset().inspect_err(|_| self.failed = true)
    }

    fn step(&mut self, input: &I) -> Result<O, SystemError> {
        self.system.step(input).inspect_err(|_| self.failed = true)
    }

    fn tear_down(&mut self) -> Result<(), SystemError> {
        let outcome = self.system.tear_down();
        let failed = std::mem::take(&mut self.failed) || outcome.is_err();
        self.failures = if failed { self.failures.saturating_add(1) } else { 0 };
        let rest = Duration::from_secs(4u64.pow(self.failures.min(5)));
        self.rests_until = (self.failures > 1).then(|| Instant::now() + rest);
        outcome
    }
}
