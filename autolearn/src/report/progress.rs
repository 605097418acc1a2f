//! What is said while a run goes on.

use std::fmt;
use std::time::Duration;

use learn_core::{Event, Monitor, Phase, Progress};

use super::witness;
use crate::text::{count, duration, grouped, one_line};

/// The failures of a system that are shown one by one.
const RETRIES_SHOWN: usize = 3;

/// How much of a retried failure's message is kept, from either end.
const RETRY_EXCERPT: usize = 150;

/// Marks the retry after a slip, which is left to the summary.
const OUTVOTED: &str = "\n  the majority says";

/// How a run stands. It prints as one line.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Status {
    /// The phase, and for a test how far it has got and how long it may still take.
    pub activity: String,
    /// The model, how long it has been unchanged, and the queries so far.
    pub totals: String,
}

impl Status {
    /// The status of a run that has lasted so long. Any thread may ask.
    pub fn of(monitor: &Monitor, elapsed: Duration) -> Self {
        let (statistics, progress) = (monitor.statistics(), monitor.progress());
        let queries = statistics.total().queries;
        let rate = match queries as f64 / elapsed.as_secs_f64().max(0.1) {
            slow @ ..10.0 => format!("{slow:.1}"),
            fast => grouped(fast as u64),
        };
        let mut totals = format!("{} ({rate}/s)", count(queries, "query"));
        if statistics.states > 0 {
            let (states, age) =
                (count(statistics.states, "state"), duration(progress.unchanged_for));
            totals =
                format!("round {}, {states}, unchanged for {age}, {totals}", statistics.rounds);
        }
        let activity = match progress.phase {
            Phase::Testing => testing(&progress, elapsed),
            _ => "learning".into(),
        };
        Self { activity, totals }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}; {}", self.activity, self.totals)
    }
}

/// The time left holds if this is the last round, and its tests go on at their pace so far.
fn testing(progress: &Progress, elapsed: Duration) -> String {
    let done = progress.tests_done;
    let Some(planned) = progress.tests_planned.map(|planned| planned.max(done)) else {
        return format!("testing: {} passed", count(done.max(progress.unchanged_queries), "test"));
    };
    let share = done as f64 / planned as f64;
    let how_far = format!(
        "{} of {} ({:.0}%)",
        grouped(done),
        count(planned, "test"),
        (100.0 * share).floor()
    );
    let spent = progress.round_began.map_or(elapsed, |began| began.elapsed());
    match Duration::try_from_secs_f64((spent.as_secs_f64() * (1.0 - share) / share).ceil()) {
        Ok(left) => format!("testing: {how_far}, about {} left if they pass", duration(left)),
        Err(_) => format!("testing: {how_far}"),
    }
}

/// Something to tell the user at once.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notice {
    /// A sentence on something that may need their attention.
    Warning(String),
    /// Lines of the trace of a traced run.
    Trace(String),
}

/// Puts a run's events into words, and keeps a flaky system from flooding the screen.
#[derive(Clone, Debug)]
pub struct Notices {
    traced: bool,
    retries: usize,
}

impl Notices {
    /// For a run that is traced, or not.
    pub fn new(traced: bool) -> Self {
        Self { traced, retries: 0 }
    }

    /// What to say about an event, if anything.
    pub fn of(&mut self, event: Event) -> Option<Notice> {
        Some(match event {
            Event::Round { number, states, .. } if self.traced => Notice::Trace(format!(
                "round {number}: a hypothesis with {}",
                count(states, "state")
            )),
            Event::Counterexample(word) => {
                Notice::Trace(format!("  counterexample: {}", witness(&word)))
            }
            Event::Detail(text) => {
                let lines = text.lines().map(|line| format!("  {}", one_line(line)));
                Notice::Trace(Vec::from_iter(lines).join("\n"))
            }
            Event::KeepsGrowing { states, limit, .. } => Notice::Warning(format!(
                "the hypothesis keeps growing, and has {states} states. A system that counts has no \
                 finite model. The run stops at {limit} states or sooner; --max-states sets the limit"
            )),
            Event::StoreUnchecked { store, cause, .. } => Notice::Warning(format!(
                "could not check that the store {} still fits the system: {cause}",
                one_line(store)
            )),
            Event::Retried(cause) if !cause.contains(OUTVOTED) => {
                Notice::Warning(self.retried(&cause)?)
            }
            _ => return None,
        })
    }

    /// After the first few, only the tenth, the hundredth and so on are shown.
    fn retried(&mut self, cause: &str) -> Option<String> {
        self.retries += 1;
        let cause = without_middle(cause);
        match self.retries {
            ..=RETRIES_SHOWN => Some(format!("asking again: {cause}")),
            retries if retries == 10_usize.pow(retries.ilog10()) => Some(format!(
                "asked again {} so far, lately because {cause}",
                count(retries, "time")
            )),
            _ => None,
        }
    }
}

/// A message starts with the query, which may be long, and ends with the cause.
fn without_middle(message: &str) -> String {
    let head = message.floor_char_boundary(RETRY_EXCERPT);
    let tail = message.ceil_char_boundary(message.len().saturating_sub(2 * RETRY_EXCERPT));
    if head < tail {
        format!("{} … {}", &message[..head], &message[tail..])
    } else {
        message.into()
    }
}
