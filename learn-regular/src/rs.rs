//! The table learner of Rivest and Schapire (*Inference of Finite Automata Using Homing
//! Sequences*, 1993).
//!
//! The upper rows are distinct, so the table is always consistent. Between calls it is closed.

use learn_core::{Input, Learner, Queries, Result, Table};

use crate::counterexample::{breakpoint, inconsistent};
use crate::hypothesis::Hypothesis;
use crate::table::ObservationTable;

/// An observation table that gains one column for each counterexample, found by binary search.
///
/// For n states, k inputs and counterexamples of length m, it asks O(kn² + n log m) queries.
pub struct RivestSchapire {
    table: ObservationTable,
    hypothesis: Hypothesis,
}

impl RivestSchapire {
    /// Asks the queries for the first hypothesis.
    pub fn start(queries: &mut dyn Queries) -> Result<Self> {
        let mut table = ObservationTable::start(queries)?;
        table.close(queries)?;
        Ok(Self { hypothesis: table.hypothesis(queries), table })
    }

    fn conjecture(&mut self, queries: &mut dyn Queries) -> Result<()> {
        self.table.close(queries)?;
        self.hypothesis = self.table.hypothesis(queries);
        Ok(())
    }
}

impl Learner for RivestSchapire {
    fn hypothesis(&self) -> &Table {
        &self.hypothesis.table
    }

    fn refine(&mut self, counterexample: &[Input], queries: &mut dyn Queries) -> Result<()> {
        let states = self.table.state_count();
        let found = breakpoint(&self.hypothesis, counterexample, queries)?;
        self.table.add_suffix(found.suffix, queries)?;
        self.conjecture(queries)?;
        if self.table.state_count() == states {
            return Err(inconsistent(counterexample, queries));
        }
        Ok(())
    }

    fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<()> {
        self.table.add_inputs(queries)?;
        self.conjecture(queries)
    }

    fn describe(&self, queries: &dyn Queries) -> Option<String> {
        self.table.describe(queries)
    }
}
