//! `grid.json`: what a whole grid set out to run, so that a merge can tell what is missing.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use serde::{Deserialize, Serialize};

use super::{FORMAT_VERSION, Row, Run, check_version, printable};

/// Something that a grid did not run, and why.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Omission {
    /// A file, or a learner and oracle on a target.
    pub what: String,
    /// The reason.
    pub why: String,
}

impl Omission {
    pub(crate) fn new(what: impl fmt::Display, why: impl fmt::Display) -> Self {
        Self { what: printable(&what.to_string()), why: printable(&why.to_string()) }
    }
}

impl fmt::Display for Omission {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.what, self.why)
    }
}

/// For each part and target, the build of the program in which it last ran.
pub(crate) type Builds = BTreeMap<String, String>;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Manifest {
    format_version: u32,
    /// The options that bear on a run's result, as each row repeats them.
    pub(crate) options: String,
    /// By the name of the target.
    pub(crate) fingerprints: BTreeMap<String, String>,
    pub(crate) runs: BTreeSet<Run>,
    pub(crate) skipped: BTreeSet<Omission>,
    pub(crate) left_out: BTreeSet<Omission>,
    #[serde(default)]
    pub(crate) builds: Builds,
}

impl Manifest {
    pub(crate) fn new(options: String) -> Self {
        Self {
            format_version: FORMAT_VERSION,
            options,
            fingerprints: BTreeMap::new(),
            runs: BTreeSet::new(),
            skipped: BTreeSet::new(),
            left_out: BTreeSet::new(),
            builds: Builds::new(),
        }
    }

    pub(super) fn parse(bytes: &[u8]) -> Result<Self, String> {
        #[derive(Deserialize)]
        struct Versioned {
            format_version: u32,
        }
        let foreign = |error| format!("this is not the plan of a grid: {error}");
        let versioned: Versioned = serde_json::from_slice(bytes).map_err(foreign)?;
        check_version(versioned.format_version)?;
        serde_json::from_slice(bytes).map_err(foreign)
    }

    /// Adds the plan of another grid, if the two can be compared.
    pub(super) fn absorb(&mut self, other: Self) -> Result<(), String> {
        self.check_options(&other.options)?;
        for (model, fingerprint) in other.fingerprints {
            self.check_model(&model, &fingerprint)?;
            self.fingerprints.insert(model, fingerprint);
        }
        for (part, build) in other.builds {
            // Rows of several builds belong to none.
            let known = self.builds.entry(part).or_insert_with(|| build.clone());
            if *known != build {
                known.push_str(" and others");
            }
        }
        self.runs.extend(other.runs);
        self.skipped.extend(other.skipped);
        self.left_out.extend(other.left_out);
        Ok(())
    }

    /// Fails on a row that this grid would not have written.
    pub(crate) fn admit(&self, row: &Row) -> Result<(), String> {
        self.check_options(&row.options)?;
        self.check_model(&row.model, &row.fingerprint)
    }

    fn check_options(&self, options: &str) -> Result<(), String> {
        if options == self.options {
            return Ok(());
        }
        Err(format!("its runs were made with the options `{options}`, not `{}`", self.options))
    }

    fn check_model(&self, model: &str, fingerprint: &str) -> Result<(), String> {
        match self.fingerprints.get(model) {
            Some(known) if known != fingerprint => {
                Err(format!("its runs of `{model}` were made on a different model of that name"))
            }
            _ => Ok(()),
        }
    }
}
