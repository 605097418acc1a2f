//! The best chance of getting an output.

use clap::Args;

use super::operands::One;
use crate::console::{Console, Result, Status};

#[derive(Args)]
pub(crate) struct Reach {
    #[command(flatten)]
    model: One,
    /// The output to get
    output: String,
    /// How many inputs may be sent
    #[arg(long, value_name = "N")]
    steps: usize,
}

impl Reach {
    pub(super) fn run(&self, console: &Console) -> Result {
        let report = self.model.load()?.reach(&self.output, self.steps)?;
        let status = if report.json["holds"] == true { Status::Done } else { Status::No };
        console.result(report.text, report.json)?;
        Ok(status)
    }
}
