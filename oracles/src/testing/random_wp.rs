//! The randomised Wp method (Smeenk, Moerman, Vaandrager and Jansen, 2015).

use learn_core::{EquivalenceOracle, Input, Machine, Result, State, Symbol, Table, Teacher};
use rand::Rng;

use super::StateWords;
use super::random::{DEFAULT_TESTS, uniform_word};
use super::run::{Seeds, first_failure, testable};

/// Tests made of a word to a random state, uniformly random inputs, and a separating word: half the
/// time any of the characterising set, and else one that identifies the state reached.
///
/// A hypothesis passes after a number of tests.
#[derive(Clone, Debug)]
pub struct RandomWp {
    seeds: Seeds,
    tests: usize,
    mean_length: usize,
}

impl RandomWp {
    /// 10,000 tests for each hypothesis, with a middle part of at least 1 and on average 5 inputs.
    pub fn new(seed: u64) -> Self {
        Self { seeds: Seeds::new(seed), tests: DEFAULT_TESTS, mean_length: 5 }
    }

    /// How many tests a hypothesis must pass.
    pub fn tests(mut self, tests: usize) -> Self {
        self.tests = tests;
        self
    }

    /// The mean of the middle part's geometric length. Less than 2 counts as 2, so that every
    /// length stays possible.
    pub fn mean_length(mut self, inputs: usize) -> Self {
        self.mean_length = inputs.max(2);
        self
    }
}

impl<I: Symbol, O: Symbol> EquivalenceOracle<Machine<I, O>> for RandomWp {
    fn find_counterexample(
        &mut self,
        hypothesis: &Table,
        teacher: &mut Teacher<I, O>,
    ) -> Result<Option<Vec<Input>>> {
        let hypothesis = testable(hypothesis, teacher)?;
        let words = StateWords::new(&hypothesis);
        let (table, global) = (&words.table, words.characterising_set());
        let mut local = vec![None; table.state_count()];
        let mut rng = self.seeds.generator();
        let tests = (0..self.tests).map(|_| {
            let mut word = words.access(State::new(rng.random_range(0..table.state_count())));
            let more = (0..).take_while(|_| rng.random_range(0..self.mean_length) > 0).count();
            word.extend(uniform_word(table, 1 + more, &mut rng));
            let state = table.reach(State::INITIAL, &word);
            let suffixes = match rng.random() {
                true => &global,
                false => local[state.index()].get_or_insert_with(|| words.identifier(state)),
            };
            word.extend(&suffixes[rng.random_range(0..suffixes.len())]);
            word
        });
        // No middle part is empty, so the empty word needs a test of its own.
        let empty = table.kind().has_state_outputs().then(Vec::new);
        first_failure(&hypothesis, teacher, empty.into_iter().chain(tests))
    }

    fn test_until_found(&mut self) {
        self.tests = usize::MAX;
    }
}
