//! The results of a grid of passive learners.

use std::path::{Path, PathBuf};

use learn_core::Result;
use learn_core::format::{FileError, write_whole_with};
use serde::Serialize;

/// One learner on one sample: a row of `accuracy.csv`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Accuracy {
    /// The target's name.
    pub model: String,
    /// The learner's name.
    pub learner: String,
    /// The traces that it learned from.
    pub traces: usize,
    /// The sample's seed.
    pub seed: u64,
    /// The share of new traces of which it predicts every output, from 0 to 1.
    pub accuracy: f64,
    /// The states of its model.
    pub states: usize,
    /// How long it learned.
    pub seconds: f64,
    /// Why it gave no whole model.
    pub failure: Option<String>,
}

impl Accuracy {
    pub(super) fn blank(model: &str, learner: &str, traces: usize, seed: u64) -> Self {
        let (model, learner) = (model.to_owned(), learner.to_owned());
        Self { model, learner, traces, seed, accuracy: 0.0, states: 0, seconds: 0.0, failure: None }
    }
}

/// Accuracy against sample size, for each learner and model.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Curves {
    /// Each run.
    pub rows: Vec<Accuracy>,
    /// The learners' names.
    pub learners: Vec<String>,
    /// The sample sizes, from the smallest.
    pub sizes: Vec<usize>,
    /// Each target that was left out, with the reason.
    pub skipped: Vec<String>,
}

impl Curves {
    /// A learner's mean accuracy at one size, over all models and seeds.
    pub fn mean(&self, learner: &str, traces: usize) -> Option<f64> {
        self.mean_on(None, learner, traces)
    }

    pub(super) fn mean_on(&self, model: Option<&str>, learner: &str, traces: usize) -> Option<f64> {
        let is_meant = |row: &&Accuracy| {
            row.learner == learner
                && row.traces == traces
                && model.is_none_or(|name| row.model == name)
        };
        let rows = self.rows.iter().filter(is_meant);
        let count = Some(rows.clone().count()).filter(|&count| count > 0)?;
        Some(rows.map(|row| row.accuracy).sum::<f64>() / count as f64)
    }

    /// Writes `accuracy.csv`, and with the feature `report` `accuracy.svg` and `accuracy.html`, into
    /// a folder that it creates. Returns their paths.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<Vec<PathBuf>> {
        let folder = folder.as_ref();
        let unwritable =
            |error| FileError::new(format!("cannot be created: {error}")).in_file(folder);
        std::fs::create_dir_all(folder).map_err(unwritable)?;
        let table = folder.join("accuracy.csv");
        write_whole_with(&table, |file| {
            let mut sheet = csv::Writer::from_writer(file);
            self.rows.iter().try_for_each(|row| sheet.serialize(row))?;
            sheet.flush()
        })?;
        #[cfg(feature = "report")]
        let pages = super::report::write(self, folder)?;
        #[cfg(not(feature = "report"))]
        let pages = [];
        Ok([table].into_iter().chain(pages).collect())
    }
}
