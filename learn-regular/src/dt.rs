//! The discrimination tree learner (Kearns and Vazirani, 1994), with the counterexample analysis
//! of Rivest and Schapire, as in Howar's observation pack (2012).

use learn_core::{Input, Learner, Queries, Result, Table};

use crate::counterexample::breakpoint;
use crate::tree::Classifier;

/// Keeps its states at the leaves of a tree of suffixes, and splits a leaf for each counterexample.
///
/// It takes the least time and memory of all the learners.
pub struct DiscriminationTree(Classifier);

impl DiscriminationTree {
    /// Asks the queries for the first hypothesis.
    pub fn start(queries: &mut dyn Queries) -> Result<Self> {
        Classifier::start(queries).map(Self)
    }
}

impl Learner for DiscriminationTree {
    fn hypothesis(&self) -> &Table {
        &self.0.hypothesis.table
    }

    fn refine(&mut self, counterexample: &[Input], queries: &mut dyn Queries) -> Result<()> {
        let found = breakpoint(&self.0.hypothesis, counterexample, queries)?;
        self.0.split(&found, queries)?;
        self.0.close(queries)
    }

    fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<()> {
        self.0.add_inputs(queries)
    }

    fn describe(&self, queries: &dyn Queries) -> Option<String> {
        self.0.describe(queries)
    }
}
