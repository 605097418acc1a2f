//! Learners × oracles × targets × seeds, run in parallel into a folder.
//!
//! Invariant: a row depends on its run and the options alone, never on threads, shards or what ran
//! before. Only its seconds, and whether it timed out, depend on the machine.

mod job;
mod layout;
mod pool;
mod shard;
mod stale;

use std::collections::BTreeSet;
use std::fmt;
use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use autolearn::oracles::testing::Effort;
use autolearn::{Plan, Registry};
use layout::Layout;
use learn_core::{Error, Monitor, Result, Stop};
pub use shard::Shard;

use crate::results::{Folder, at};
use crate::{Omission, Results, Row, Targets};

/// A comparison that is ready to [`run`](Self::run). The crate's front page has an example.
pub struct Grid {
    registry: Arc<Registry>,
    targets: Targets,
    /// With none, each target gets the usual ones for its kind.
    learners: Option<Vec<String>>,
    oracles: Option<Vec<String>>,
    encodings: Vec<String>,
    seeds: u64,
    /// What all runs share.
    plan: Plan,
    max_time: Duration,
    no_reference: bool,
    build: Option<String>,
    shard: Shard,
    threads: Option<NonZeroUsize>,
    monitor: Monitor,
    listener: Box<dyn FnMut(Progress<'_>)>,
}

/// What a grid tells [`Grid::on_progress`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Progress<'a> {
    /// The first run is about to start.
    #[non_exhaustive]
    Planned {
        /// The runs of this shard.
        runs: usize,
        /// Those of them that the folder holds already.
        done: usize,
        /// The rows that were moved to `superseded.csv`, as the code that made them has changed.
        superseded: usize,
        /// The files and targets that cannot be used.
        skipped: &'a [Omission],
    },
    /// A run has ended, and its row is in the file.
    Ended(&'a Row),
}

fn owned(names: impl IntoIterator<Item = impl Into<String>>) -> Vec<String> {
    names.into_iter().map(Into::into).collect()
}

impl Grid {
    /// The seeds unless others are set.
    pub const DEFAULT_SEEDS: u64 = 3;
    /// Each run's budget of queries unless another is set.
    pub const DEFAULT_MAX_QUERIES: u64 = 10_000_000;
    /// Each run's time unless another is set.
    pub const DEFAULT_MAX_TIME: Duration = Duration::from_secs(300);
    /// The most runs that a grid may have, all its shards together.
    pub const MAX_RUNS: u64 = 1_000_000;

    /// Every learner that serves a target with the oracles `exact` and `auto`, on all cores.
    pub fn new(registry: Registry, targets: Targets) -> Self {
        Self {
            learners: None,
            oracles: None,
            encodings: Vec::new(),
            registry: Arc::new(registry),
            targets,
            seeds: Self::DEFAULT_SEEDS,
            plan: Plan::new().max_queries(Self::DEFAULT_MAX_QUERIES),
            max_time: Self::DEFAULT_MAX_TIME,
            no_reference: false,
            build: None,
            shard: Shard::WHOLE,
            threads: None,
            monitor: Monitor::default(),
            listener: Box::new(|_| {}),
        }
    }

    /// The learners to compare, by their names in the registry, with any settings, as in
    /// `dt:search=forward`.
    pub fn learners(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { learners: Some(owned(names)), ..self }
    }

    /// The oracles to compare, by their names in the registry, with any settings, as in
    /// `auto:effort=quick`.
    pub fn oracles(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { oracles: Some(owned(names)), ..self }
    }

    /// The encodings to compare on session targets. With none, the default one is used.
    pub fn encodings(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { encodings: owned(names), ..self }
    }

    /// Repeats each run with this many seeds, from 0.
    pub fn seeds(self, count: u64) -> Self {
        Self { seeds: count, ..self }
    }

    /// Ends a run that has asked this many queries.
    pub fn max_queries(self, queries: u64) -> Self {
        Self { plan: self.plan.max_queries(queries), ..self }
    }

    /// Ends a run after this long. One that hangs without asking a query cannot be stopped: it gets
    /// its row two seconds later, and its thread is left to itself.
    pub fn max_time(self, time: Duration) -> Self {
        Self { max_time: time, ..self }
    }

    /// As [`Plan::extra_states`].
    pub fn extra_states(self, states: impl Into<Option<usize>>) -> Self {
        Self { plan: self.plan.extra_states(states), ..self }
    }

    /// As [`Plan::max_registers`].
    pub fn max_registers(self, registers: impl Into<Option<usize>>) -> Self {
        Self { plan: self.plan.max_registers(registers), ..self }
    }

    /// As [`Plan::effort`].
    pub fn effort(self, effort: impl Into<Option<Effort>>) -> Self {
        Self { plan: self.plan.effort(effort), ..self }
    }

    /// As [`Plan::confidence`].
    pub fn confidence(self, confidence: impl Into<Option<f64>>) -> Self {
        Self { plan: self.plan.confidence(confidence), ..self }
    }

    /// Lets each run stop by its oracle's own rule, as on a real system, and judges it only then.
    /// The oracles are `auto` and `random-wp` unless others are named, and the ranking goes by the
    /// share of runs that end right.
    pub fn no_reference(self, no_reference: bool) -> Self {
        Self { no_reference, ..self }
    }

    /// Names the version of your own parts' code, in place of a hash of the running program. Their
    /// stored rows are made again when it changes.
    pub fn build(self, version: impl Into<String>) -> Self {
        Self { build: Some(version.into()), ..self }
    }

    /// Runs only one part of the grid. [`Results::read`] puts the parts together.
    pub fn shard(self, shard: Shard) -> Self {
        Self { shard, ..self }
    }

    /// How many runs go on at once. With 0, one for each core.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: NonZeroUsize::new(threads), ..self }
    }

    /// Lets [`Monitor::interrupt`] end the grid. Runs that it cuts short get no row.
    pub fn interrupted_by(self, monitor: Monitor) -> Self {
        Self { monitor, ..self }
    }

    /// Calls `listener` on the thread that runs the grid.
    pub fn on_progress(self, listener: impl FnMut(Progress<'_>) + 'static) -> Self {
        Self { listener: Box::new(listener), ..self }
    }

    /// Does the runs that the folder's `results.csv` lacks, and adds a row as each ends. Then it
    /// sorts the file and, with the feature `report`, writes `report.html` and `ranking.svg`.
    ///
    /// A run that fails is a row and no error. A folder whose rows were made with other options, or
    /// on another model of the same name, is refused and stays as it is. Rows whose learner, oracle or
    /// system has changed its code are moved to `superseded.csv`, and made again.
    pub fn run(mut self, folder: impl AsRef<Path>) -> Result<Results> {
        let Layout { mut manifest, jobs } = Layout::of(&self)?;
        let (path, folder) = (folder.as_ref(), Folder::claim(folder.as_ref())?);
        let mut rows = folder.rows()?;
        let misfit =
            |cause| at(path)(format!("{cause}; choose another folder, or delete this one"));
        rows.iter().try_for_each(|row| manifest.admit(row)).map_err(misfit)?;
        let before = folder.builds()?;
        let stale = stale::extract(&mut rows, (&before, &manifest.builds), &jobs, &self)?;
        if self.monitor.is_interrupted() {
            return Err(Error::Stopped(Stop::Interrupted));
        }
        folder.supersede(&stale)?;
        manifest.builds = before.into_iter().chain(manifest.builds).collect();
        // This drops a torn last line, which the next row must not be glued to.
        folder.save(&Results::new(manifest.clone(), rows.clone()))?;

        let done: BTreeSet<_> = rows.iter().map(Row::run).collect();
        let mut jobs: Vec<_> = self.shard.share(jobs.into_values()).collect();
        let runs = jobs.len();
        jobs.retain(|job| !done.contains(&job.run));
        let skipped = &Vec::from_iter(manifest.skipped.iter().cloned());
        let (done, superseded) = (runs - jobs.len(), stale.len());
        (self.listener)(Progress::Planned { runs, done, superseded, skipped });

        pool::run(jobs.into_iter(), self.thread_count(), self.max_time, &self.monitor, |row| {
            folder.append(&row)?;
            (self.listener)(Progress::Ended(&row));
            rows.push(row);
            Ok(())
        })?;
        let results = Results::new(manifest, rows);
        folder.publish(&results).map(|()| results)
    }

    fn thread_count(&self) -> usize {
        self.threads.or(std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get)
    }
}

impl fmt::Debug for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Grid")
            .field("targets", &self.targets.names())
            .field("learners", &self.learners)
            .field("oracles", &self.oracles)
            .field("seeds", &self.seeds)
            .finish_non_exhaustive()
    }
}
