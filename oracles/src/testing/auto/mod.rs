//! The default oracle for a black box.

use learn_core::{EquivalenceOracle, Input, Machine, Result, State, Symbol, Table, Teacher};
use rand::Rng;

use super::Conformance;
use super::atlas::Atlas;
use super::run::{Seeds, first_failure, testable};

/// Random tests that favour the transitions which differ from their neighbours.
///
/// A hypothesis passes after 50 tests for each of its transitions, and at least 1,000.
#[derive(Clone, Debug)]
pub struct Auto {
    seeds: Seeds,
    finish: Option<Conformance>,
    until_found: bool,
}

impl Auto {
    /// The oracle with its default stopping rule.
    pub fn new(seed: u64) -> Self {
        Self { seeds: Seeds::new(seed), finish: None, until_found: false }
    }

    /// Ends with a suite that is complete for this many extra states: see [`Conformance::hsi`].
    pub fn extra_states(mut self, extra_states: usize) -> Self {
        self.finish = Some(Conformance::hsi(extra_states));
        self
    }
}

impl<I: Symbol, O: Symbol> EquivalenceOracle<Machine<I, O>> for Auto {
    fn find_counterexample(
        &mut self,
        hypothesis: &Table,
        teacher: &mut Teacher<I, O>,
    ) -> Result<Option<Vec<Input>>> {
        let atlas = Atlas::new(&*testable(hypothesis, teacher)?);
        let (table, mut rng) = (&atlas.table, self.seeds.generator());
        let count = (50 * table.transition_count()).max(1000);
        let tests = (0..if self.until_found { usize::MAX } else { count }).map(|_| {
            let mut state = State::new(rng.random_range(0..table.state_count()));
            let mut word = atlas.access(state);
            while table.input_count() > 0 && rng.random_bool(0.85) {
                let input = Input::new(rng.random_range(0..table.input_count()));
                let effect = |a| (table.next(state, a), table.step_output(state, a));
                let alike = table.inputs().filter(|&a| effect(a) == effect(input)).count();
                if rng.random_range(0..alike) == 0 {
                    word.push(input);
                    state = table.next(state, input);
                }
            }
            let suffixes = atlas.identifier(state);
            word.extend(&suffixes[rng.random_range(0..suffixes.len())]);
            word
        });
        match (first_failure(table, teacher, tests)?, &mut self.finish) {
            (None, Some(suite)) => suite.find_counterexample(hypothesis, teacher),
            (found, _) => Ok(found),
        }
    }

    fn test_until_found(&mut self) {
        self.until_found = true;
    }
}
