//! `bench` and `merge`.

mod passive;
mod summary;

use std::path::PathBuf;
use std::time::Duration;

use autolearn::Registry;
use autolearn::oracles::testing::Effort;
use bench_suite::passive::SampleGrid;
use bench_suite::{Grid, Progress, Results, Shard, Targets};
use clap::{Args, value_parser};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use learn_core::{Error, Monitor};
use passive::Samples;
use summary::{list, summarize};

use crate::console::{Console, Result, Status, count, on_interrupt, remark, warn};
use crate::options::{Reading, positive, register_count, seconds};

pub(super) const EXAMPLES: &str = "\
Examples:
  autolearn bench
  autolearn bench models --learners dt,adt --oracles exact,random-wp --seeds 5 --out results
  autolearn bench models --no-reference --learners lsharp --oracles auto:effort=quick,auto,random-wp
  autolearn bench models --passive --sizes 100,300,1000
  autolearn bench gen:mealy:1000:inputs=10 gen:fifo:4 --shard 1/2 --out results/shard-1

The same command resumes an interrupted grid. `autolearn generate --help` lists the generators.";

#[derive(Args)]
pub(crate) struct Bench {
    /// Model files, folders to search for them, and generators such as gen:mealy:100 [default: a
    /// built-in set]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The learners to compare, with any settings, as in dt:search=forward [default: all]
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    learners: Vec<String>,
    /// The equivalence oracles to compare, with any settings, as in auto:effort=quick [default:
    /// exact,auto]
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    oracles: Vec<String>,
    /// The encodings to compare on session automata [default: that of `learn`]
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    encodings: Vec<String>,
    /// Let each run stop by itself, as on a real system, and report how many end right [default
    /// oracles: auto,random-wp]
    #[arg(long)]
    no_reference: bool,
    /// Repeat each run with the seeds from 0 to N-1
    #[arg(long, value_name = "N", default_value_t = Grid::DEFAULT_SEEDS, value_parser = value_parser!(u64).range(1..))]
    seeds: u64,
    /// The folder for results.csv and report.html
    #[arg(long, value_name = "DIR", default_value = "bench-results")]
    out: PathBuf,
    /// Run only part I of N, counted from 1; `autolearn merge` puts the parts together
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// How many runs go on at once [default: one for each core]
    #[arg(long, visible_alias = "jobs", value_name = "N", value_parser = positive())]
    threads: Option<usize>,
    /// End a run after N queries
    #[arg(long, help_heading = "Each run", value_name = "N", default_value_t = Grid::DEFAULT_MAX_QUERIES)]
    max_queries: u64,
    /// End a run after this long [default: 300]
    #[arg(long, help_heading = "Each run", value_name = "SECONDS", value_parser = seconds)]
    max_time: Option<Duration>,
    /// How long auto tests, as for `learn`
    #[arg(long, help_heading = "Each run", value_name = "quick|normal|thorough")]
    effort: Option<Effort>,
    /// The depth of w, wp and hsi, as for `learn`
    #[arg(long, help_heading = "Each run", value_name = "N")]
    extra_states: Option<usize>,
    /// Only data words in which at most K sessions overlap, as for `learn`
    #[arg(long, help_heading = "Each run", value_name = "K", value_parser = register_count())]
    max_registers: Option<usize>,
    /// For systems that answer in several ways, as for `learn`
    #[arg(long, help_heading = "Each run", value_name = "P")]
    confidence: Option<f64>,
    #[command(flatten)]
    samples: Samples,
    #[command(flatten)]
    reading: Reading,
}

impl Bench {
    pub(super) fn run(&self, console: &Console) -> Result {
        let monitor = Monitor::default();
        let handle = monitor.clone();
        on_interrupt(move || handle.interrupt())?;
        if self.samples.are_wanted(named(&self.learners)) {
            return self.samples.run(self.sample_grid()?, &self.out, &monitor, console);
        }
        let grid = self.grid()?.interrupted_by(monitor.clone()).on_progress(progress_bar());
        let results = match grid.run(&self.out) {
            Err(stop @ Error::Stopped(_)) => {
                console.report_failure(&stop.into());
                return Ok(Status::Stopped);
            }
            other => other?,
        };
        if !results.unplanned().is_empty() {
            let rows = count(results.unplanned().len(), "row");
            warn(format_args!("results.csv keeps {rows} of other grids, outside this report"));
        }
        summarize(&results, &self.out, console)?;
        if monitor.is_interrupted() {
            remark("interrupted; the same command resumes");
            return Ok(Status::Stopped);
        }
        Ok(Status::Done)
    }

    fn targets(&self, registry: &Registry) -> Result<Targets> {
        let targets = match self.paths.is_empty() {
            true => Targets::built_in(),
            false => Targets::find_in(registry, &self.paths, &self.reading.options())?,
        };
        targets.assumptions().iter().for_each(warn);
        Ok(targets)
    }

    fn sample_grid(&self) -> Result<SampleGrid> {
        let registry = Registry::standard();
        let targets = self.targets(&registry)?;
        let grid = SampleGrid::new(registry, targets)
            .seeds(self.seeds)
            .threads(self.threads.unwrap_or(0))
            .max_time(self.max_time.unwrap_or(Grid::DEFAULT_MAX_TIME));
        Ok(if self.learners.is_empty() { grid } else { grid.learners(named(&self.learners)) })
    }

    fn grid(&self) -> Result<Grid> {
        let registry = Registry::standard();
        let targets = self.targets(&registry)?;
        let mut grid = Grid::new(registry, targets)
            .encodings(named(&self.encodings))
            .no_reference(self.no_reference)
            .effort(self.effort)
            .confidence(self.confidence)
            .seeds(self.seeds)
            .threads(self.threads.unwrap_or(0))
            .max_queries(self.max_queries)
            .max_time(self.max_time.unwrap_or(Grid::DEFAULT_MAX_TIME))
            .extra_states(self.extra_states)
            .max_registers(self.max_registers);
        if !self.learners.is_empty() {
            grid = grid.learners(named(&self.learners));
        }
        if !self.oracles.is_empty() {
            grid = grid.oracles(named(&self.oracles));
        }
        Ok(self.shard.into_iter().fold(grid, Grid::shard))
    }
}

/// The names in a list such as `dt, ttt,`.
fn named(list: &[String]) -> impl Iterator<Item = &str> {
    list.iter().map(|name| name.trim()).filter(|name| !name.is_empty())
}

fn progress_bar() -> impl FnMut(Progress<'_>) {
    let style = ProgressStyle::with_template("{elapsed:>4} {wide_bar} {pos}/{len} runs {msg}");
    let bar = ProgressBar::no_length().with_finish(ProgressFinish::AndClear);
    bar.set_style(style.expect("the template is valid"));
    let mut failures = 0;
    move |progress| match progress {
        Progress::Planned { runs, done, superseded, skipped, .. } => {
            if superseded > 0 {
                let rows = count(superseded, "row");
                warn(format_args!(
                    "the code has changed: moved {rows} to superseded.csv, to run again"
                ));
            }
            skipped.iter().for_each(|file| warn(format_args!("skipped {file}")));
            if done > 0 {
                remark(format_args!("resuming after {done} of {}", count(runs, "run")));
            }
            bar.set_length(runs as u64);
            bar.set_position(done as u64);
            bar.enable_steady_tick(Duration::from_millis(250));
        }
        Progress::Ended(row) => {
            if row.failed() {
                failures += 1;
                bar.set_message(format!("({failures} failed)"));
            }
            bar.inc(1);
        }
        _ => {}
    }
}

#[derive(Args)]
pub(crate) struct Merge {
    /// The folders that the shards wrote
    #[arg(value_name = "DIR", required = true)]
    shards: Vec<PathBuf>,
    /// The folder for the whole results.csv and report.html
    #[arg(long, value_name = "DIR", default_value = "bench-results")]
    out: PathBuf,
}

impl Merge {
    pub(super) fn run(&self, console: &Console) -> Result {
        let results = Results::read(&self.shards)?;
        results.write(&self.out)?;
        list("skipped", results.skipped());
        let (missing, doubled) = (results.missing(), results.doubled());
        list("missing", missing.iter());
        list("doubled", doubled.iter());
        summarize(&results, &self.out, console)?;
        Ok(if missing.is_empty() && doubled.is_empty() { Status::Done } else { Status::No })
    }
}
