//! L* (Angluin, *Learning Regular Sets from Queries and Counterexamples*, 1987).
//!
//! Between calls the table is closed and consistent.

use learn_core::{Input, Learner, Queries, Result, Table};

use crate::counterexample::{confirm, inconsistent};
use crate::hypothesis::Hypothesis;
use crate::settings::{Choices, Settings, keys};
use crate::table::{Closing, ObservationTable};

/// Angluin's learner: every prefix of a counterexample becomes a row of its observation table.
///
/// It asks the most queries of all the learners, and long counterexamples make that worse.
#[derive(Debug)]
pub struct LStar {
    table: ObservationTable,
    hypothesis: Hypothesis,
    counterexamples: Counterexamples,
    closing: Closing,
}

/// What a counterexample adds to the table of [`LStar`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Counterexamples {
    /// A row for each of its prefixes, as in Angluin's paper.
    #[default]
    Prefixes,
    /// A column for each of its suffixes (Maler and Pnueli, 1995).
    MalerPnueli,
    /// A column for each suffix of what follows its longest prefix that is a row (Shahbaz and Groz,
    /// 2009).
    ShahbazGroz,
}

impl LStar {
    /// Asks the queries for the first hypothesis.
    pub fn start(queries: &mut dyn Queries) -> Result<Self> {
        Self::with(&Choices::default(), queries)
    }

    /// The default settings, to change.
    pub fn settings() -> Settings<Self> {
        Settings::new(Self::with, &[keys::COUNTEREXAMPLES, keys::CLOSING])
    }

    fn with(choices: &Choices, queries: &mut dyn Queries) -> Result<Self> {
        let (counterexamples, closing) = (choices.counterexamples, choices.closing.clone());
        let mut table = ObservationTable::start(queries)?;
        let hypothesis = table.conjecture(&closing, queries)?;
        Ok(Self { table, hypothesis, counterexamples, closing })
    }
}

impl Learner for LStar {
    fn hypothesis(&self) -> &Table {
        &self.hypothesis.table
    }

    fn refine(&mut self, counterexample: &[Input], queries: &mut dyn Queries) -> Result<()> {
        let states = self.table.state_count();
        let word = confirm(&self.hypothesis, counterexample, queries)?;
        let suffixes_from = |first| (first..word.len()).rev().map(|start| word[start..].to_vec());
        match self.counterexamples {
            Counterexamples::Prefixes => self.table.add_prefixes(word, queries)?,
            Counterexamples::MalerPnueli => self.table.add_suffixes(suffixes_from(0), queries)?,
            Counterexamples::ShahbazGroz => {
                let known = self.table.longest_row(word);
                self.table.add_suffixes(suffixes_from(known), queries)?;
            }
        }
        self.hypothesis = self.table.conjecture(&self.closing, queries)?;
        if self.table.state_count() > states { Ok(()) } else { Err(inconsistent(word, queries)) }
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
