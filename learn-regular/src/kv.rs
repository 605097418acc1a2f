//! The learner of Kearns and Vazirani (*An Introduction to Computational Learning Theory*, 1994,
//! chapter 8).
//!
//! It sifts the prefixes of a counterexample down its tree. Where one ends at the state that the
//! hypothesis reaches and the next does not, the first is a new state. So unlike in `dt`, access
//! words come from counterexamples, and each suffix is one input followed by an older suffix.

use learn_core::{Input, Learner, Queries, Result, State, Table};

use crate::counterexample::{confirm, inconsistent};
use crate::search::{Search, Span};
use crate::settings::{Choices, Settings, keys};
use crate::tree::Classifier;

/// A discrimination tree whose states are prefixes of counterexamples.
#[derive(Debug)]
pub struct KearnsVazirani {
    classifier: Classifier,
    search: Search,
}

impl KearnsVazirani {
    /// Asks the queries for the first hypothesis.
    pub fn start(queries: &mut dyn Queries) -> Result<Self> {
        Self::with(&Choices { search: Search::Forward, ..Choices::default() }, queries)
    }

    /// The default settings, to change. The search is [forward](Search::Forward), as in the book.
    pub fn settings() -> Settings<Self> {
        Settings::<Self>::new(Self::with, &[keys::SEARCH]).search(Search::Forward)
    }

    fn with(choices: &Choices, queries: &mut dyn Queries) -> Result<Self> {
        Ok(Self { classifier: Classifier::start(queries)?, search: choices.search.clone() })
    }
}

impl Learner for KearnsVazirani {
    fn hypothesis(&self) -> &Table {
        self.classifier.hypothesis().table()
    }

    fn refine(&mut self, counterexample: &[Input], queries: &mut dyn Queries) -> Result<()> {
        let word = confirm(self.classifier.hypothesis(), counterexample, queries)?;
        if word.is_empty() {
            return Err(inconsistent(word, queries));
        }
        // The whole word differs from its supposed state in its output, which needs no suffix.
        let (mut span, mut suffix) = (Span::up_to(word.len()), Vec::new());
        while let Some(position) = self.search.next(span) {
            let supposed = self.hypothesis().reach(State::INITIAL, &word[..position]);
            match self.classifier.separator(&word[..position], supposed, queries)? {
                None => span.low = position,
                Some(separator) => (span.high, suffix) = (position, separator),
            }
        }
        suffix.insert(0, word[span.low]);
        self.classifier.split_off(&word[..span.low], &suffix, queries)?;
        self.classifier.close(queries)
    }

    fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<()> {
        self.classifier.add_inputs(queries)
    }

    fn describe(&self, queries: &dyn Queries) -> Option<String> {
        self.classifier.describe(queries)
    }
}
