//! Tests drawn without a look at the hypothesis: the baselines that other oracles should beat.

use std::ops::RangeInclusive;

use learn_core::{EquivalenceOracle, Error, Input, Machine, Result, Symbol, Table, Teacher};
use rand::Rng;

use super::run::{Seeds, first_failure, testable};

/// The number of tests that a hypothesis must pass by default, those in the cache included.
pub(super) const DEFAULT_TESTS: usize = 10_000;

/// One long walk of uniformly random inputs, with a reset now and then.
///
/// A hypothesis passes after a number of steps, resets included. A system that answers only whole
/// words is asked each stretch between two resets.
#[derive(Clone, Debug)]
pub struct RandomWalk {
    seeds: Seeds,
    steps: usize,
    reset_probability: f64,
}

impl RandomWalk {
    /// A walk of 100,000 steps for each hypothesis, where each is a reset with probability 0.05.
    pub fn new(seed: u64) -> Self {
        Self { seeds: Seeds::new(seed), steps: 100_000, reset_probability: 0.05 }
    }

    /// How many steps a hypothesis must pass.
    pub fn steps(mut self, steps: usize) -> Self {
        self.steps = steps;
        self
    }

    /// The chance of a reset at each step, which must lie strictly between 0 and 1.
    pub fn reset_probability(mut self, probability: f64) -> Self {
        self.reset_probability = probability;
        self
    }
}

impl<I: Symbol, O: Symbol> EquivalenceOracle<Machine<I, O>> for RandomWalk {
    fn find_counterexample(
        &mut self,
        hypothesis: &Table,
        teacher: &mut Teacher<I, O>,
    ) -> Result<Option<Vec<Input>>> {
        let chance = self.reset_probability;
        if !(chance > 0.0 && chance < 1.0) {
            let cause = format!("the reset probability is {chance}, but must lie between 0 and 1");
            return Err(Error::Invalid(cause));
        }
        let hypothesis = testable(hypothesis, teacher)?;
        let (mut rng, mut left) = (self.seeds.generator(), self.steps);
        let stretches = std::iter::from_fn(|| {
            left = left.checked_sub(1)?;
            let length = (0..left).take_while(|_| !rng.random_bool(chance)).count();
            left -= length;
            Some(uniform_word(&hypothesis, length, &mut rng))
        });
        first_failure(&hypothesis, teacher, stretches)
    }

    fn test_until_found(&mut self) {
        self.steps = usize::MAX;
    }
}

/// Words of uniformly random length and inputs. A hypothesis passes after a number of them.
#[derive(Clone, Debug)]
pub struct RandomWords {
    seeds: Seeds,
    tests: usize,
    lengths: RangeInclusive<usize>,
    until_found: bool,
}

impl RandomWords {
    /// 10,000 words of up to 30 inputs for each hypothesis.
    pub fn new(seed: u64) -> Self {
        Self { seeds: Seeds::new(seed), tests: DEFAULT_TESTS, lengths: 0..=30, until_found: false }
    }

    /// How many words a hypothesis must pass. With a reference, words get one input longer after
    /// each such number, so that no fault is out of reach.
    pub fn tests(mut self, tests: usize) -> Self {
        self.tests = tests;
        self
    }

    /// The lengths to draw from, which must not be an empty range.
    pub fn lengths(mut self, lengths: RangeInclusive<usize>) -> Self {
        self.lengths = lengths;
        self
    }
}

impl<I: Symbol, O: Symbol> EquivalenceOracle<Machine<I, O>> for RandomWords {
    fn find_counterexample(
        &mut self,
        hypothesis: &Table,
        teacher: &mut Teacher<I, O>,
    ) -> Result<Option<Vec<Input>>> {
        if self.lengths.is_empty() {
            return Err(Error::Invalid(format!("no word has a length in {:?}", self.lengths)));
        }
        let hypothesis = testable(hypothesis, teacher)?;
        let mut rng = self.seeds.generator();
        let words = (0..if self.until_found { usize::MAX } else { self.tests }).map(|drawn| {
            let longest = self.lengths.end().saturating_add(drawn / self.tests.max(1));
            let length = rng.random_range(*self.lengths.start()..=longest);
            uniform_word(&hypothesis, length, &mut rng)
        });
        first_failure(&hypothesis, teacher, words)
    }

    fn test_until_found(&mut self) {
        self.until_found = true;
    }
}

/// A word of this length, or the empty word where there are no inputs.
pub(super) fn uniform_word(table: &Table, length: usize, rng: &mut impl Rng) -> Vec<Input> {
    match table.input_count() {
        0 => Vec::new(),
        inputs => (0..length).map(|_| Input::new(rng.random_range(0..inputs))).collect(),
    }
}
