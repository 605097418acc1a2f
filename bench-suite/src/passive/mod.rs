//! Compares passive learners: each learns from random logs of growing size, and is judged by the
//! share of new traces that its model predicts.
//!
//! ```
//! use autolearn::Registry;
//! use bench_suite::Targets;
//! use bench_suite::passive::SampleGrid;
//!
//! let grid = SampleGrid::new(Registry::standard(), Targets::find(["gen:mealy:10"])?);
//! let curves = grid.learners(["rpni", "edsm"]).sizes([300]).seeds(1).run()?;
//! assert_eq!(curves.mean("edsm", 300), Some(1.0));
//! # Ok::<(), learn_core::Error>(())
//! ```

mod curves;
#[cfg(feature = "report")]
mod report;
mod samples;

use std::sync::Mutex;
use std::time::Duration;

use autolearn::infer::InferOptions;
use autolearn::{Bounds, DynModel, Registry};
pub use curves::{Accuracy, Curves};
use learn_core::{Error, Monitor, Result};
pub use samples::draw_sample;

use crate::{Grid, Targets};

/// Passive learners × models × sample sizes × seeds.
#[derive(Debug)]
pub struct SampleGrid {
    registry: Registry,
    targets: Targets,
    learners: Vec<String>,
    sizes: Vec<usize>,
    seeds: u64,
    threads: usize,
    max_time: Duration,
    monitor: Monitor,
}

impl SampleGrid {
    /// The numbers of traces unless others are set.
    pub const DEFAULT_SIZES: [usize; 4] = [30, 100, 300, 1_000];

    /// How many new traces each model is asked to predict.
    const TEST_TRACES: usize = 1_000;

    /// A grid of `edsm` and `rpni`.
    pub fn new(registry: Registry, targets: Targets) -> Self {
        Self {
            registry,
            targets,
            learners: vec!["edsm".into(), "rpni".into()],
            sizes: Self::DEFAULT_SIZES.into(),
            seeds: Grid::DEFAULT_SEEDS,
            threads: 0,
            max_time: Grid::DEFAULT_MAX_TIME,
            monitor: Monitor::default(),
        }
    }

    /// The [passive learners](Registry::passive_learners), with any settings.
    pub fn learners(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let distinct: learn_core::Alphabet<String> = names.into_iter().map(Into::into).collect();
        Self { learners: distinct.iter().cloned().collect(), ..self }
    }

    /// The numbers of traces to learn from.
    pub fn sizes(self, sizes: impl IntoIterator<Item = usize>) -> Self {
        let distinct = std::collections::BTreeSet::from_iter(sizes);
        Self { sizes: distinct.into_iter().collect(), ..self }
    }

    /// Repeats each run on the samples of the seeds from 0 to `count` - 1.
    pub fn seeds(self, count: u64) -> Self {
        Self { seeds: count, ..self }
    }

    /// How many runs go on at once. By default, and for 0, one for each core.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// The time that each run may take.
    pub fn max_time(self, time: Duration) -> Self {
        Self { max_time: time, ..self }
    }

    /// Lets this monitor end the grid, which then returns the runs that are complete.
    pub fn interrupted_by(self, monitor: Monitor) -> Self {
        Self { monitor, ..self }
    }

    /// Runs the grid. A target that gives no log is skipped, and a run that fails predicts nothing.
    pub fn run(&self) -> Result<Curves> {
        self.learners
            .iter()
            .try_for_each(|name| self.registry.passive_learner(name, 0).map(drop))?;
        let mut skipped: Vec<_> = self.targets.skipped().iter().map(ToString::to_string).collect();
        let mut models = Vec::new();
        for (name, target) in self.targets.named() {
            match target.known.as_ref().map(|model| draw_sample(model, 0, 0).map(|_| model)) {
                Some(Ok(model)) => models.push((name, model)),
                Some(Err(error)) => skipped.push(format!("{name}: {error}")),
                None => skipped.push(format!("{name}: there is no model to draw a log from")),
            }
        }
        if models.is_empty() {
            return Err(Error::Invalid(format!(
                "there is no model to sample. {}",
                skipped.join("; ")
            )));
        }
        let jobs = models.iter().flat_map(|model| (0..self.seeds).map(move |seed| (model, seed)));
        let jobs =
            jobs.flat_map(|(model, seed)| self.sizes.iter().map(move |&size| (model, size, seed)));
        let (jobs, done) = (Mutex::new(jobs.enumerate()), Mutex::new(Vec::new()));
        let next = || jobs.lock().ok()?.next().filter(|_| !self.monitor.is_interrupted());
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        std::thread::scope(|scope| {
            for _ in 0..if self.threads == 0 { cores() } else { self.threads } {
                scope.spawn(|| {
                    while let Some((position, ((name, model), size, seed))) = next() {
                        let rows = self.measure(name, model, size, seed);
                        if let (Ok(mut done), false) = (done.lock(), self.monitor.is_interrupted())
                        {
                            done.push((position, rows));
                        }
                    }
                });
            }
        });
        let mut done = done.into_inner().unwrap_or_default();
        done.sort_by_key(|&(position, _)| position);
        let rows = done.into_iter().map(|(_, rows)| rows).collect::<Result<Vec<_>>>()?.concat();
        Ok(Curves { rows, skipped, learners: self.learners.clone(), sizes: self.sizes.clone() })
    }

    /// Each learner on one sample.
    fn measure(
        &self,
        name: &str,
        model: &DynModel,
        size: usize,
        seed: u64,
    ) -> Result<Vec<Accuracy>> {
        let (sample, tests) =
            (draw_sample(model, size, seed)?, draw_sample(model, Self::TEST_TRACES, !seed)?);
        let mut options = InferOptions::default();
        (options.kind, options.seed) = (Some(model.kind().name().into()), seed);
        options.max_time = Some(self.max_time);
        let row = |learner: &String| {
            options.learner = Some(learner.clone());
            let mut row = Accuracy::blank(name, learner, size, seed);
            let judged =
                self.registry.infer(&sample, &options, &self.monitor).and_then(|inferred| {
                    let wrong = inferred.model.replay(&tests, Bounds::new())?.deviating;
                    row.accuracy = 1.0 - wrong as f64 / tests.len() as f64;
                    (row.states, row.seconds) =
                        (inferred.model.summary()?.states, inferred.time.as_secs_f64());
                    inferred.stop.map_or(Ok(()), |stop| Err(Error::Stopped(stop)))
                });
            Accuracy { failure: judged.err().map(|error| error.to_string()), ..row }
        };
        Ok(self.learners.iter().map(row).collect())
    }
}
