//! Known scenarios, tested before any others.

use learn_core::{EquivalenceOracle, Input, Result};

use super::Test;
use crate::{RegisterMachine, RegisterTeacher};

/// Tests given words in each round, and then asks another oracle.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Scenarios<E> {
    words: Vec<Vec<String>>,
    then: E,
}

impl<E> Scenarios<E> {
    /// The words are as [`RegisterMachine::run`] takes them, so `fresh1` is the first issued value.
    pub fn new(words: Vec<Vec<String>>, then: E) -> Self {
        Self { words, then }
    }
}

impl<E: EquivalenceOracle<RegisterMachine>> EquivalenceOracle<RegisterMachine> for Scenarios<E> {
    fn find_counterexample(
        &mut self,
        hypothesis: &RegisterMachine,
        teacher: &mut RegisterTeacher,
    ) -> Result<Option<Vec<Input>>> {
        for word in &self.words {
            let test = Test::new(hypothesis, &hypothesis.canonical_run(word)?, teacher);
            if let Some(found) = test.run(teacher)? {
                return Ok(Some(found));
            }
        }
        self.then.find_counterexample(hypothesis, teacher)
    }

    fn expected_output(&self, word: &[Input], teacher: &RegisterTeacher) -> Option<String> {
        self.then.expected_output(word, teacher)
    }

    fn is_exact(&self) -> bool {
        self.then.is_exact()
    }

    fn test_until_found(&mut self) {
        self.then.test_until_found();
    }
}
