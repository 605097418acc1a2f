//! `autolearn suite`: a model's tests, for another harness.

use std::path::PathBuf;

use autolearn::Registry;
use autolearn::live::check_distinct;
use autolearn::regression::{SuiteMethod, SuitePlan, write_suite};
use clap::Args;
use learn_core::{Error, Monitor};
use serde_json::json;

use super::operands::One;
use crate::console::{Console, Result, Status, count, on_interrupt, one_line};

#[derive(Args)]
pub(crate) struct Suite {
    /// The trace file to write, whole or not at all: JSON lines, or .csv
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The method. hsi gives the smallest suite
    #[arg(long, value_name = "w|wp|hsi", default_value = "wp")]
    oracle: SuiteMethod,
    /// No wrong system with at most N more states than the minimal model passes. Each one multiplies
    /// the tests by the number of inputs
    #[arg(long, value_name = "N", default_value_t = Registry::DEFAULT_EXTRA_STATES)]
    extra_states: usize,
    #[command(flatten)]
    model: One,
}

impl Suite {
    pub(super) fn run(&self, console: &Console) -> Result {
        check_distinct(("-o", &self.output), [("the model", self.model.path())])?;
        let mut plan = SuitePlan::new(self.oracle);
        (plan.extra_states, plan.bounds) = (self.extra_states, self.model.bounds.get());
        let cases = self.model.load()?.suite(&plan)?;
        let monitor = Monitor::default();
        let handle = monitor.clone();
        on_interrupt(move || handle.interrupt())?;
        let size = match write_suite(&self.output, cases, &monitor) {
            Err(stop @ Error::Stopped(_)) => {
                console.report_failure(&stop.into());
                return Ok(Status::Stopped);
            }
            other => other?,
        };
        let (tests, symbols) = (count(size.queries, "test"), count(size.symbols, "symbol"));
        console.result(
            format_args!("wrote {tests} with {symbols} to {}\n", one_line(self.output.display())),
            json!({ "tests": size.queries, "symbols": size.symbols }),
        )?;
        Ok(Status::Done)
    }
}
