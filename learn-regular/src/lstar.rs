//! L* (Angluin, *Learning Regular Sets from Queries and Counterexamples*, 1987).
//!
//! Between calls the table is closed and consistent.

use learn_core::{Input, Learner, Queries, Result, Table};

use crate::counterexample::{confirm, inconsistent};
use crate::hypothesis::Hypothesis;
use crate::table::ObservationTable;

/// Angluin's learner: every prefix of a counterexample becomes a row of its observation table.
///
/// It asks the most queries of all the learners, and long counterexamples make that worse.
pub struct LStar {
    table: ObservationTable,
    hypothesis: Hypothesis,
}

impl LStar {
    /// Asks the queries for the first hypothesis.
    pub fn start(queries: &mut dyn Queries) -> Result<Self> {
        let mut table = ObservationTable::start(queries)?;
        let hypothesis = conjecture(&mut table, queries)?;
        Ok(Self { table, hypothesis })
    }
}

/// Makes the table closed and consistent, and reads off its machine.
fn conjecture(table: &mut ObservationTable, queries: &mut dyn Queries) -> Result<Hypothesis> {
    table.close(queries)?;
    while let Some(suffix) = table.inconsistency() {
        let states = table.state_count();
        table.add_suffix(suffix.clone(), queries)?;
        if table.state_count() == states {
            return Err(inconsistent(&suffix, queries));
        }
        table.close(queries)?;
    }
    Ok(table.hypothesis(queries))
}

impl Learner for LStar {
    fn hypothesis(&self) -> &Table {
        &self.hypothesis.table
    }

    fn refine(&mut self, counterexample: &[Input], queries: &mut dyn Queries) -> Result<()> {
        let states = self.table.state_count();
        let word = confirm(&self.hypothesis, counterexample, queries)?;
        self.table.add_prefixes(word, queries)?;
        self.hypothesis = conjecture(&mut self.table, queries)?;
        if self.table.state_count() > states { Ok(()) } else { Err(inconsistent(word, queries)) }
    }

    fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<()> {
        self.table.add_inputs(queries)?;
        self.hypothesis = conjecture(&mut self.table, queries)?;
        Ok(())
    }

    fn describe(&self, queries: &dyn Queries) -> Option<String> {
        self.table.describe(queries)
    }
}
