//! The discrimination tree learner (Kearns and Vazirani, 1994), with the counterexample analysis
//! of Rivest and Schapire, as in Howar's observation pack (2012).

use learn_core::{Input, Learner, Queries, Result, Table};

use crate::counterexample::breakpoint;
use crate::search::Search;
use crate::settings::{Choices, Settings, keys};
use crate::tree::Classifier;

/// Keeps its states at the leaves of a tree of suffixes, and splits a leaf for each counterexample.
///
/// It takes the least time and memory of all the learners.
#[derive(Debug)]
pub struct DiscriminationTree {
    classifier: Classifier,
    search: Search,
}

impl DiscriminationTree {
    /// Asks the queries for the first hypothesis.
    pub fn start(queries: &mut dyn Queries) -> Result<Self> {
        Self::with(&Choices::default(), queries)
    }

    /// The default settings, to change.
    pub fn settings() -> Settings<Self> {
        Settings::new(Self::with, &[keys::SEARCH])
    }

    fn with(choices: &Choices, queries: &mut dyn Queries) -> Result<Self> {
        Ok(Self { classifier: Classifier::start(queries)?, search: choices.search.clone() })
    }
}

impl Learner for DiscriminationTree {
    fn hypothesis(&self) -> &Table {
        self.classifier.hypothesis().table()
    }

    fn refine(&mut self, counterexample: &[Input], queries: &mut dyn Queries) -> Result<()> {
        let found =
            breakpoint(self.classifier.hypothesis(), counterexample, &self.search, queries)?;
        self.classifier.split(&found, queries)?;
        self.classifier.close(queries)
    }

    fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<()> {
        self.classifier.add_inputs(queries)
    }

    fn describe(&self, queries: &dyn Queries) -> Option<String> {
        self.classifier.describe(queries)
    }
}
