//! `bench --passive`: learners from logs, by accuracy against sample size.

use std::path::Path;

use autolearn::Registry;
use autolearn::text::grouped;
use bench_suite::passive::{Curves, SampleGrid};
use clap::Args;
use learn_core::Monitor;
use serde_json::json;

use crate::console::{Console, Result, Status, count, one_line, remark, warn};
use crate::options::positive;

/// The options of `bench` that mean nothing without queries.
const ACTIVE: [&str; 8] = [
    "oracles",
    "encodings",
    "no_reference",
    "shard",
    "max_queries",
    "effort",
    "extra_states",
    "max_registers",
];

#[derive(Args)]
#[command(next_help_heading = "Learning from logs")]
pub(super) struct Samples {
    /// Compare the learners of `infer` on random logs of the models, by the share of new traces
    /// that they predict [default learners: edsm,rpni]
    #[arg(long, conflicts_with_all = ACTIVE)]
    passive: bool,
    /// The numbers of traces to learn from [default: 30,100,300,1000]
    #[arg(long, value_name = "N,M", value_delimiter = ',', value_parser = positive(), conflicts_with_all = ACTIVE)]
    sizes: Vec<usize>,
}

impl Samples {
    /// Naming a learner from logs asks for it too.
    pub(super) fn are_wanted<'a>(&self, mut learners: impl Iterator<Item = &'a str>) -> bool {
        let registry = Registry::standard();
        self.passive
            || !self.sizes.is_empty()
            || learners.any(|name| registry.passive_learner(name, 0).is_ok())
    }

    pub(super) fn run(
        &self,
        mut grid: SampleGrid,
        out: &Path,
        monitor: &Monitor,
        console: &Console,
    ) -> Result {
        if !self.sizes.is_empty() {
            grid = grid.sizes(self.sizes.iter().copied());
        }
        let curves = grid.interrupted_by(monitor.clone()).run()?;
        curves.skipped.iter().for_each(|target| warn(format_args!("skipped {target}")));
        let failures = curves.rows.iter().filter(|row| row.failure.is_some()).count();
        if failures > 0 {
            warn(format_args!(
                "{} gave no whole model; accuracy.csv says why",
                count(failures, "run")
            ));
        }
        if monitor.is_interrupted() && curves.rows.is_empty() {
            return Ok(Status::Stopped);
        }
        let files: Vec<_> =
            curves.write(out)?.iter().map(|path| one_line(path.display())).collect();
        let means = curves.learners.iter().flat_map(|learner| {
            let curves = &curves;
            curves.sizes.iter().map(move |&size| json!({ "learner": learner, "traces": size, "accuracy": curves.mean(learner, size) }))
        });
        let json = json!({ "runs": curves.rows.len(), "failures": failures, "accuracy": Vec::from_iter(means), "files": files });
        console
            .result(format_args!("{}Written to {}.\n", table(&curves), files.join(", ")), json)?;
        if monitor.is_interrupted() {
            remark("interrupted; these are the runs that had ended");
            return Ok(Status::Stopped);
        }
        Ok(Status::Done)
    }
}

fn table(curves: &Curves) -> String {
    let width = curves.learners.iter().map(String::len).fold("traces".len(), usize::max);
    let line = |name: &str, cell: &dyn Fn(usize) -> String| {
        let cells: String =
            curves.sizes.iter().map(|&size| format!("{:>10}", cell(size))).collect();
        format!("{name:width$}{cells}\n")
    };
    let percent =
        |mean: Option<f64>| mean.map_or("-".into(), |mean| format!("{:.1}%", 100.0 * mean));
    let lines =
        curves.learners.iter().map(|name| line(name, &|size| percent(curves.mean(name, size))));
    format!(
        "New traces predicted, as a mean over models and seeds:\n{}{}",
        line("traces", &grouped),
        lines.collect::<String>()
    )
}
