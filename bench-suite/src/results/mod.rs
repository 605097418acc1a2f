//! What a grid found: its rows, the files that keep them, and the ranking.

mod folder;
mod manifest;
mod merge;
mod ranking;
mod row;
mod sheet;

use std::collections::BTreeSet;

pub(crate) use folder::{Folder, at, is_manifest};
pub use manifest::Omission;
pub(crate) use manifest::{Builds, Manifest};
pub use ranking::Standing;
#[cfg(feature = "report")]
pub(crate) use ranking::{FAILURE_PENALTY, mean_cost};
pub(crate) use row::printable;
pub use row::{Row, Run, Verdict};

/// Of `results.csv` and `grid.json`.
pub(crate) const FORMAT_VERSION: u32 = 1;

/// The release that new rows name.
pub(crate) const RELEASE: &str = env!("CARGO_PKG_VERSION");

/// Among a grid's options, says that its runs stop by themselves.
pub(crate) const NO_REFERENCE: &str = "no-reference";

fn check_version(found: u32) -> Result<(), String> {
    if found <= FORMAT_VERSION {
        return Ok(());
    }
    Err(format!(
        "format version {found} is newer than {FORMAT_VERSION}, the latest that this release reads"
    ))
}

/// The rows of a [`Grid`](crate::Grid), with all that it left undone.
#[derive(Clone, Debug)]
pub struct Results {
    pub(crate) manifest: Manifest,
    /// In the order of their runs, each of which is planned and is here once.
    rows: Vec<Row>,
    unplanned: Vec<Row>,
    doubled: Vec<Run>,
}

impl Results {
    pub(crate) fn new(manifest: Manifest, mut rows: Vec<Row>) -> Self {
        let mut doubled = Vec::new();
        rows.sort_by_cached_key(Row::run);
        rows.dedup_by(|later, first| {
            let again = later.run() == first.run();
            doubled.extend(again.then(|| first.run()));
            again
        });
        doubled.dedup();
        let (rows, unplanned) =
            rows.into_iter().partition(|row| manifest.runs.contains(&row.run()));
        Self { manifest, rows, unplanned, doubled }
    }

    /// One for each run that has ended, failures included, ordered as [`Run`]s are.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// The runs of the whole grid that have no row: those of other shards, or after an interrupt.
    pub fn missing(&self) -> Vec<Run> {
        let done: BTreeSet<_> = self.rows.iter().map(Row::run).collect();
        self.manifest.runs.difference(&done).cloned().collect()
    }

    /// The runs for which more than one row was found. The first counts.
    pub fn doubled(&self) -> &[Run] {
        &self.doubled
    }

    /// Rows that an earlier grid left in the folder and that this one does not ask for. They stay
    /// in `results.csv`, and count for nothing.
    pub fn unplanned(&self) -> &[Row] {
        &self.unplanned
    }

    /// The files that could not be used as targets.
    pub fn skipped(&self) -> impl ExactSizeIterator<Item = &Omission> {
        self.manifest.skipped.iter()
    }

    /// The learners and oracles that do not apply to a target.
    pub fn left_out(&self) -> impl ExactSizeIterator<Item = &Omission> {
        self.manifest.left_out.iter()
    }

    /// Whether the runs stopped by themselves, as with [`Grid::no_reference`](crate::Grid::no_reference).
    pub fn has_no_reference(&self) -> bool {
        self.manifest.options.split(' ').any(|option| option == NO_REFERENCE)
    }

    /// The releases of this crate that made the rows. Costs may differ between releases.
    pub fn releases(&self) -> Vec<&str> {
        let releases: BTreeSet<_> = self.rows.iter().map(|row| row.release.as_str()).collect();
        releases.into_iter().collect()
    }
}
