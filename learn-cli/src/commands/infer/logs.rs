//! The options by which commands read logs.

use std::path::{Path, PathBuf};

use autolearn::infer::{Columns, read_traces};
use clap::Args;
use learn_core::Traces;

use crate::console::{Result, warn};

#[derive(Args)]
#[command(next_help_heading = "Logs")]
pub(crate) struct Logs {
    /// A log: JSON lines, CSV, an Abbadingo or StaMinA file, or an answer store. It may repeat
    #[arg(long, value_name = "FILE")]
    traces: Vec<PathBuf>,
    #[command(flatten)]
    layout: Layout,
}

impl Logs {
    /// All the logs as one, if any are given.
    pub(crate) fn read(&self) -> Result<Option<Traces>> {
        (!self.traces.is_empty()).then(|| self.layout.read(&self.traces)).transpose()
    }

    pub(crate) fn files(&self) -> impl Iterator<Item = (&'static str, &Path)> {
        self.traces.iter().map(|path| ("--traces", path.as_path()))
    }
}

#[derive(Args)]
pub(super) struct Layout {
    /// The headers of a CSV log, if they are not trace,input,output,time: in that order, or as in
    /// input=request,time=sent. `time=` keeps the order of the rows
    #[arg(long, value_name = "NAMES")]
    columns: Option<Columns>,
}

impl Layout {
    pub(super) fn read(&self, files: &[PathBuf]) -> Result<Traces> {
        let log = read_traces(files, &self.columns.clone().unwrap_or_default())?;
        log.assumptions.iter().for_each(warn);
        Ok(log.value)
    }
}
