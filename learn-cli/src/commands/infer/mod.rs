//! `autolearn infer`: a model from logs alone.

mod logs;

use std::error::Error as _;
use std::path::PathBuf;
use std::time::Duration;

use autolearn::infer::{InferOptions, Inferred};
use autolearn::live::check_distinct;
use autolearn::passive::Contradiction;
use autolearn::{Registry, Role};
use clap::Args;
use learn_core::format::check_writable;
use learn_core::{Error, Monitor, Traces};
use logs::Layout;
pub(super) use logs::Logs;

use super::system::{Names, named};
use crate::console::{
    Console, Failure, Result, Status, on_interrupt, one_line, print, remark, warn,
};
use crate::options::{Destination, positive, register_count, seconds};

pub(super) const EXAMPLES: &str = "\
Examples:
  autolearn infer examples/queue.jsonl --holdout -o queue.dot --counts queue.svg
  autolearn infer export.csv --columns case,request,reply,sent --majority -o model.dot
  autolearn infer train.txt --learner search --max-time 60 -o model.dot";

#[derive(Args)]
pub(crate) struct Infer {
    /// Logs: JSON lines, CSV, Abbadingo or StaMinA files, or answer stores; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    layout: Layout,
    #[command(flatten)]
    destination: Destination,
    /// Also draw the model, with how often the log takes each transition
    #[arg(long, value_name = "FILE.svg", value_parser = picture)]
    counts: Option<PathBuf>,
    /// Also learn without this share of the traces, and report how many of them are predicted
    #[arg(long, value_name = "SHARE", num_args = 0..=1, default_missing_value = "0.2", value_parser = share)]
    holdout: Option<f64>,
    /// Where traces contradict each other, let the majority win
    #[arg(long)]
    majority: bool,
    #[arg(long, help = learner_help())]
    learner: Option<String>,
    /// The kind of model [default: as the log shows it]
    #[arg(long)]
    kind: Option<String>,
    /// A promise that the prefixes of an accepted word are accepted
    #[arg(long)]
    prefix_closed: bool,
    /// How the learner sees data words [default: age]
    #[arg(long, value_parser = Names(Role::Encoding))]
    encoding: Option<String>,
    /// Leave out the data words in which more than K sessions overlap
    #[arg(long, value_name = "K", value_parser = register_count())]
    max_registers: Option<usize>,
    /// End the search for a better model after this time [default for `search`: 10]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    max_time: Option<Duration>,
    /// Stop once the model has over N states [default: 10000]
    #[arg(long, value_name = "N", value_parser = positive())]
    max_states: Option<usize>,
    /// Where all random choices come from
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
}

impl Infer {
    pub(super) fn run(&self, console: &Console) -> Result {
        self.check_files()?;
        let (log, monitor) = (self.layout.read(&self.files)?, Monitor::default());
        let (registry, options) = (Registry::standard(), self.options());
        self.destination.check(registry.kind_of_log(&log, &options)?.value)?;
        let handle = monitor.clone();
        on_interrupt(move || handle.interrupt())?;
        let inferred = registry.infer(&log, &options, &monitor).map_err(with_advice)?;
        self.deliver(&inferred, &log, console)?;
        Ok(if inferred.stop.is_some() { Status::Stopped } else { Status::Done })
    }

    fn options(&self) -> InferOptions {
        let mut options = InferOptions::default();
        (options.learner, options.kind) = (self.learner.clone(), self.kind.clone());
        (options.encoding, options.max_registers) = (self.encoding.clone(), self.max_registers);
        (options.holdout, options.seed) = (self.holdout, self.seed);
        (options.majority, options.prefix_closed) = (self.majority, self.prefix_closed);
        (options.max_time, options.max_states) = (self.max_time, self.max_states);
        options
    }

    fn check_files(&self) -> Result<()> {
        let written = [named("-o", &self.destination.output), named("--counts", &self.counts)];
        for file @ (_, path) in written.into_iter().flatten() {
            check_distinct(file, self.files.iter().map(|log| ("the log", log.as_path())))?;
            check_writable(path)?;
        }
        Ok(())
    }

    /// With no file to go to, the model is the output, and the report goes beside it.
    fn deliver(&self, inferred: &Inferred, log: &Traces, console: &Console) -> Result<()> {
        let (model, mut report) = (&inferred.model, inferred.report()?);
        let saved = self.destination.save(model)?;
        let drawn =
            self.counts.as_ref().map(|path| model.save_with_counts(log, path)).transpose()?;
        drawn.iter().flat_map(|drawn| &drawn.warnings).for_each(warn);
        for path in saved.iter().chain(drawn.iter().map(|drawn| &drawn.path)) {
            report.text += &format!("Written to {}.\n", one_line(path.display()));
        }
        match (saved, console.wants_json()) {
            (None, true) => report.json["model"] = model.write("json")?.parse()?,
            (None, false) if drawn.is_none() => {
                report.warnings.iter().for_each(warn);
                remark(report.text.trim_end());
                return print(model.to_text()?);
            }
            _ => {}
        }
        console.report(report)
    }
}

fn with_advice(error: Error) -> Failure {
    match error.source().is_some_and(|source| source.is::<Contradiction>()) {
        true => format!("{error}\nWith --majority, the commonest output wins.").into(),
        false => error.into(),
    }
}

fn learner_help() -> String {
    format!(
        "The learner: {}. Settings follow colons, as in edsm:effort=0 [default: edsm, or alergia \
         for a log with no outputs and no rejected word]",
        Registry::standard().passive_learners().join(", ")
    )
}

fn share(text: &str) -> Result<f64, String> {
    let (number, unit) = text.strip_suffix('%').map_or((text, 1.0), |percent| (percent, 100.0));
    let share = number.parse().ok().map(|number: f64| number / unit);
    share
        .filter(|&share| share > 0.0 && share < 1.0)
        .ok_or_else(|| "expected a share such as 0.2 or 20%".into())
}

fn picture(text: &str) -> Result<PathBuf, String> {
    let is_svg = text.to_ascii_lowercase().ends_with(".svg");
    is_svg.then(|| text.into()).ok_or_else(|| "counts are shown in a picture: use .svg".into())
}
