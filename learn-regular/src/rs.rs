//! The table learner of Rivest and Schapire (*Inference of Finite Automata Using Homing
//! Sequences*, 1993).
//!
//! The upper rows are distinct, so the table is always consistent. Between calls it is closed.

use learn_core::{Input, Learner, Queries, Result, Table};

use crate::counterexample::{breakpoint, inconsistent};
use crate::hypothesis::Hypothesis;
use crate::search::Search;
use crate::settings::{Choices, Settings, keys};
use crate::table::{Closing, ObservationTable};

/// An observation table that gains one column for each counterexample, found by binary search.
///
/// For n states, k inputs and counterexamples of length m, it asks O(kn² + n log m) queries.
#[derive(Debug)]
pub struct RivestSchapire {
    table: ObservationTable,
    hypothesis: Hypothesis,
    search: Search,
    closing: Closing,
}

impl RivestSchapire {
    /// Asks the queries for the first hypothesis.
    pub fn start(queries: &mut dyn Queries) -> Result<Self> {
        Self::with(&Choices::default(), queries)
    }

    /// The default settings, to change.
    pub fn settings() -> Settings<Self> {
        Settings::new(Self::with, &[keys::SEARCH, keys::CLOSING])
    }

    fn with(choices: &Choices, queries: &mut dyn Queries) -> Result<Self> {
        let (search, closing) = (choices.search.clone(), choices.closing.clone());
        let mut table = ObservationTable::start(queries)?;
        let hypothesis = table.conjecture(&closing, queries)?;
        Ok(Self { table, hypothesis, search, closing })
    }
}

impl Learner for RivestSchapire {
    fn hypothesis(&self) -> &Table {
        &self.hypothesis.table
    }

    fn refine(&mut self, counterexample: &[Input], queries: &mut dyn Queries) -> Result<()> {
        let states = self.table.state_count();
        let found = breakpoint(&self.hypothesis, counterexample, &self.search, queries)?;
        self.table.add_suffixes([found.suffix], queries)?;
        self.hypothesis = self.table.conjecture(&self.closing, queries)?;
        if self.table.state_count() == states {
            return Err(inconsistent(counterexample, queries));
        }
        Ok(())
    }

    fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<()> {
        self.table.add_inputs(queries)?;
        self.hypothesis = self.table.conjecture(&self.closing, queries)?;
        Ok(())
    }

    fn describe(&self, queries: &dyn Queries) -> Option<String> {
        self.table.describe(queries)
    }
}
