//! The benchmark grid.

use std::path::PathBuf;

use autolearn::{Options, Reading, Result};
use bench_suite::{Grid, Progress, Targets};
use pyo3::prelude::*;

use crate::errors::without_panic;
use crate::model::Model;
use crate::run::Run;
use crate::setup::{plan, registry};

#[derive(FromPyObject)]
pub(crate) struct Comparison {
    sources: Vec<PathBuf>,
    models: Vec<(String, Py<Model>)>,
    learners: Vec<String>,
    oracles: Vec<String>,
    own_oracles: Vec<(String, Py<PyAny>)>,
    encodings: Vec<String>,
    seeds: u64,
    no_reference: bool,
    threads: usize,
    /// A JSON object.
    options: String,
    /// Tells the code of the user's oracles from that of earlier calls.
    build: String,
    out: PathBuf,
}

impl Comparison {
    fn grid(self, run: &Run) -> Result<Grid> {
        let registry = registry(self.own_oracles, &run.shared);
        let mut targets = match self.sources.is_empty() && self.models.is_empty() {
            true => Targets::built_in(),
            false => Targets::find_in(&registry, &self.sources, &Reading::new())?,
        };
        self.models.iter().for_each(|(name, model)| targets.add_model(name, model.get().0.clone()));
        targets.assumptions().iter().for_each(|assumption| run.shared.warn(assumption));
        let Options {
            max_queries, max_time, extra_states, max_registers, effort, confidence, ..
        } = *plan(&self.options)?.options();
        let mut grid = Grid::new(registry, targets)
            .encodings(self.encodings)
            .seeds(self.seeds)
            .no_reference(self.no_reference)
            .threads(self.threads)
            .max_queries(max_queries.unwrap_or(Grid::DEFAULT_MAX_QUERIES))
            .max_time(max_time.unwrap_or(Grid::DEFAULT_MAX_TIME))
            .extra_states(extra_states)
            .max_registers(max_registers)
            .effort(effort)
            .confidence(confidence)
            .build(self.build)
            .interrupted_by(run.shared.monitor.clone());
        if !self.learners.is_empty() {
            grid = grid.learners(self.learners);
        }
        Ok(if self.oracles.is_empty() { grid } else { grid.oracles(self.oracles) })
    }
}

/// Returns the rows as JSON. Its progress is the tests of `run`'s monitor, a test for each row.
#[pyfunction]
pub(crate) fn bench(py: Python<'_>, run: &Run, comparison: Comparison) -> PyResult<String> {
    let ending = without_panic(py, || {
        let (out, shared) = (comparison.out.clone(), run.shared.clone());
        let (mut ended, mut planned) = (0, 0);
        let listener = move |progress: Progress<'_>| {
            match progress {
                Progress::Planned { runs, done, .. } => (ended, planned) = (done, runs),
                _ if shared.has_raised() => shared.monitor.interrupt(),
                _ => ended += 1,
            }
            shared.monitor.report_tests(ended as u64, planned as u64);
        };
        let results = comparison.grid(run)?.on_progress(listener).run(out)?;
        results
            .skipped()
            .chain(results.left_out())
            .for_each(|o| run.shared.warn(&format!("not run: {o}")));
        serde_json::to_string(results.rows()).map_err(autolearn::Error::external)
    })?;
    run.shared.ending(py, ending, &Options::default())
}
