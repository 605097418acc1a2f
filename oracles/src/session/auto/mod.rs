//! The default oracle for a black box over data words.

mod draft;
mod guide;
mod strategy;

use learn_core::{EquivalenceOracle, Result, Teacher};
use learn_session::{DataLetter, Limits, SessionAutomaton};
use strategy::Strategy;

use super::run::first_failure;
use super::{Conformance, DEFAULT_MAX_REGISTERS};
use crate::testing::run::Seeds;

const BASE_QUERIES: u64 = 2_000;
const QUERIES_PER_TRANSITION: u64 = 20;
const QUERIES_PER_UNUSED_LABEL: u64 = 5_000;
const HARDEST_FIND_FACTOR: u64 = 3;
/// Ends a round in which the cache answers nearly every test.
const DRAWS_PER_QUERY: u64 = 10;

/// Tests words that the hypothesis accepts, and near misses of them. It needs no tuning.
#[derive(Clone, Debug)]
pub struct Auto {
    seeds: Seeds,
    registers: usize,
    extra_states: Option<usize>,
    /// The most queries that it has taken to find a counterexample.
    hardest_find: u64,
    until_found: bool,
}

impl Auto {
    /// An oracle whose tests follow from this seed.
    pub fn new(seed: u64) -> Self {
        let (seeds, registers) = (Seeds::new(seed), DEFAULT_MAX_REGISTERS);
        Self { seeds, registers, extra_states: None, hardest_find: 0, until_found: false }
    }

    /// The bound K on overlapping sessions, in place of 3.
    pub fn max_registers(self, registers: usize) -> Self {
        Self { registers, ..self }
    }

    /// Finishes with [`Conformance::hsi`] for this many extra states, and so gives its guarantee.
    pub fn extra_states(self, extra_states: usize) -> Self {
        Self { extra_states: Some(extra_states), ..self }
    }

    /// How many queries a hypothesis must pass.
    fn patience(&self, transitions: usize, unused_labels: usize) -> u64 {
        let by_size = BASE_QUERIES
            + QUERIES_PER_TRANSITION * transitions as u64
            + QUERIES_PER_UNUSED_LABEL * unused_labels as u64;
        by_size.max(HARDEST_FIND_FACTOR * self.hardest_find)
    }
}

impl EquivalenceOracle<SessionAutomaton> for Auto {
    fn find_counterexample(
        &mut self,
        hypothesis: &SessionAutomaton,
        teacher: &mut Teacher<DataLetter, bool>,
    ) -> Result<Option<Vec<DataLetter>>> {
        let canonical = hypothesis.canonical(Limits::new().max_registers(self.registers))?;
        let strategy = Strategy::new(&canonical, self.registers);
        let patience = match self.until_found {
            true => u64::MAX,
            false => self.patience(canonical.transition_count(), strategy.unused.len()),
        };
        let (mut rng, before) = (self.seeds.generator(), teacher.asked().queries);
        let tests = (0..patience.saturating_mul(DRAWS_PER_QUERY)).map(|_| strategy.draw(&mut rng));
        match (first_failure(&canonical, teacher, tests, patience)?, self.extra_states) {
            (None, Some(extra_states)) => Conformance::hsi(extra_states)
                .max_registers(self.registers)
                .find_counterexample(&canonical, teacher),
            (None, None) => Ok(None),
            (found, _) => {
                self.hardest_find = self.hardest_find.max(teacher.asked().queries - before);
                Ok(found)
            }
        }
    }

    fn test_until_found(&mut self) {
        self.until_found = true;
    }
}
