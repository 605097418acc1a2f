//! One run, from its plan to its row. Invariant: however it ends, there is a row.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::time::{Duration, Instant};

use autolearn::{Plan, Registry};
use learn_core::{Error, Monitor, Outcome, Result, Stop};

use crate::results::{FORMAT_VERSION, RELEASE, printable};
use crate::targets::{Reference, Target};
use crate::{Row, Run, Verdict};

/// An error or a wrong word can be as long as a run, and a cell should not be.
const LONGEST_DETAIL: usize = 300;

/// What the jobs on one target share.
pub(super) struct Bench {
    pub(super) registry: Arc<Registry>,
    pub(super) options: String,
    pub(super) target: Target,
    pub(super) reference: Reference,
    /// Whether the reference only judges the result, and does not end the tests.
    pub(super) stops_by_itself: bool,
}

#[derive(Clone)]
pub(super) struct Job {
    pub(super) run: Run,
    pub(super) plan: Plan,
    pub(super) bench: Arc<Bench>,
}

struct Ending {
    verdict: Verdict,
    detail: String,
    states: Option<usize>,
    elapsed: Duration,
}

impl Job {
    pub(super) fn perform(&self, monitor: &Monitor) -> Row {
        let start = Instant::now();
        // Nothing that a panic can leave half done is looked at again, but for atomic counters.
        let (verdict, detail) = match catch_unwind(AssertUnwindSafe(|| self.learn(monitor))) {
            Ok(Ok(ending)) => return self.row(monitor, ending),
            Ok(Err(Error::Stopped(stop))) => stopped(&stop),
            Ok(Err(error)) => (Verdict::Error, error.to_string()),
            Err(panic) => (Verdict::Panic, message(&*panic).to_owned()),
        };
        self.row(monitor, Ending { verdict, detail, states: None, elapsed: start.elapsed() })
    }

    /// The row of a job that is past its time and does not stop.
    pub(super) fn abandoned(&self, monitor: &Monitor, elapsed: Duration) -> Row {
        let detail = "the run did not stop when its time was up, and was abandoned".into();
        self.row(monitor, Ending { verdict: Verdict::Timeout, detail, states: None, elapsed })
    }

    /// Whether the same code gives the same row, which a live system does not promise.
    pub(super) fn is_repeatable(&self) -> bool {
        self.bench.target.system.is_none()
    }

    fn learn(&self, monitor: &Monitor) -> Result<Ending> {
        let Bench { registry, target, reference, stops_by_itself, .. } = &*self.bench;
        let mut subject = target.subject(registry)?;
        if let Some(known) = &target.known
            && (!stops_by_itself || self.run.oracle == autolearn::EXACT)
        {
            subject = subject.reference(known)?;
        }
        let learned = registry.learn(&self.plan.clone().monitored_by(monitor.clone()), subject)?;
        let (verdict, detail) = match &learned.outcome {
            Outcome::Stopped(stop) => stopped(stop),
            // What the run says of its own success is not taken on trust.
            _ => reference.judge(&learned.model)?,
        };
        let states = Some(learned.model.summary()?.states);
        Ok(Ending { verdict, detail, states, elapsed: learned.elapsed })
    }

    fn row(&self, monitor: &Monitor, ending: Ending) -> Row {
        let Run { model, learner, oracle, encoding, seed } = self.run.clone();
        let (statistics, reference) = (monitor.statistics(), &self.bench.reference);
        let mut detail = printable(&ending.detail);
        if let Some((end, _)) = detail.char_indices().nth(LONGEST_DETAIL) {
            detail.replace_range(end.., "…");
        }
        Row {
            model,
            learner,
            oracle,
            seed,
            cost: statistics.total().cost(),
            encoding: encoding.unwrap_or_default(),
            outcome: ending.verdict,
            states: ending.states,
            target_states: reference.size.states,
            target_transitions: reference.size.transitions,
            inputs: reference.size.inputs.names().len(),
            registers: reference.size.registers,
            rounds: statistics.rounds,
            learning_queries: statistics.learning.queries,
            learning_symbols: statistics.learning.symbols,
            testing_queries: statistics.testing.queries,
            testing_symbols: statistics.testing.symbols,
            seconds: ending.elapsed.as_micros() as f64 / 1e6,
            detail,
            fingerprint: reference.fingerprint.clone(),
            options: self.bench.options.clone(),
            release: RELEASE.into(),
            format_version: FORMAT_VERSION,
        }
    }
}

fn stopped(stop: &Stop) -> (Verdict, String) {
    let verdict = match stop {
        Stop::Time => Verdict::Timeout,
        Stop::Queries(_) | Stop::Rounds(_) | Stop::States(_) | Stop::Depth(_) => Verdict::Budget,
        _ => Verdict::Error,
    };
    (verdict, stop.to_string())
}

fn message(panic: &dyn Any) -> &str {
    let formatted = panic.downcast_ref::<String>().map(String::as_str);
    formatted.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message")
}
