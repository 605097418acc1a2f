//! Random tests: a walk, words, and the randomised Wp method.
//!
//! A uniformly random data word breaks a protocol within a few letters. So each test follows the
//! hypothesis and strays from it at a rate of its own, which for some tests is at every letter.

use std::ops::RangeInclusive;

use learn_core::{EquivalenceOracle, Error, Input, Output, Result, State, Table, Teacher};
use learn_session::{DataLetter, SessionAutomaton, watched_by};
use rand::Rng;
use rand::seq::IteratorRandom;

use super::geometric;
use super::run::first_failure;
use super::symbolic::SymbolicDfa;
use crate::testing::StateWords;
use crate::testing::run::Seeds;

const DEFAULT_TESTS: usize = 10_000;

/// One long walk that mostly follows the hypothesis, with a reset after ten letters on average.
///
/// A hypothesis passes after a number of steps, resets included. A system that answers only whole
/// words is asked each stretch between two resets.
#[derive(Clone, Debug)]
pub struct RandomWalk {
    seeds: Seeds,
    registers: Option<usize>,
    steps: usize,
}

impl RandomWalk {
    /// A walk of 100,000 steps for each hypothesis.
    pub fn new(seed: u64) -> Self {
        Self { seeds: Seeds::new(seed), registers: None, steps: 100_000 }
    }

    /// Tests only words in which at most this many sessions overlap, in place of the adapter's bound.
    pub fn max_registers(self, registers: usize) -> Self {
        Self { registers: Some(registers), ..self }
    }

    /// How many steps a hypothesis must pass.
    pub fn steps(self, steps: usize) -> Self {
        Self { steps, ..self }
    }
}

impl EquivalenceOracle<SessionAutomaton> for RandomWalk {
    fn find_counterexample(
        &mut self,
        hypothesis: &SessionAutomaton,
        teacher: &mut Teacher<DataLetter, bool>,
    ) -> Result<Option<Vec<DataLetter>>> {
        let dfa = watched_by(&teacher.monitor(), || SymbolicDfa::new(hypothesis, self.registers))?;
        let (mut rng, mut left) = (self.seeds.generator(), self.steps);
        let stretches = std::iter::from_fn(|| {
            left = left.checked_sub(1)?;
            let length = geometric(10, &mut rng).min(left);
            left -= length;
            Some(Some(dfa.data_word(&wander(&dfa.table, State::INITIAL, length, &mut rng))))
        });
        first_failure(hypothesis, teacher, stretches, u64::MAX)
    }

    fn test_until_found(&mut self) {
        self.steps = usize::MAX;
    }
}

/// Words of uniformly random length that mostly follow the hypothesis. It passes after a number of
/// them, those in the cache included.
#[derive(Clone, Debug)]
pub struct RandomWords {
    seeds: Seeds,
    registers: Option<usize>,
    tests: usize,
    lengths: RangeInclusive<usize>,
    until_found: bool,
}

impl RandomWords {
    /// 10,000 words of up to 15 letters for each hypothesis.
    pub fn new(seed: u64) -> Self {
        let (seeds, registers) = (Seeds::new(seed), None);
        Self { seeds, registers, tests: DEFAULT_TESTS, lengths: 0..=15, until_found: false }
    }

    /// Tests only words in which at most this many sessions overlap, in place of the adapter's bound.
    pub fn max_registers(self, registers: usize) -> Self {
        Self { registers: Some(registers), ..self }
    }

    /// How many words a hypothesis must pass. With a reference, words get one letter longer after
    /// each such number, so that no fault is out of reach.
    pub fn tests(self, tests: usize) -> Self {
        Self { tests, ..self }
    }

    /// The lengths to draw from, which must not be an empty range.
    pub fn lengths(self, lengths: RangeInclusive<usize>) -> Self {
        Self { lengths, ..self }
    }
}

impl EquivalenceOracle<SessionAutomaton> for RandomWords {
    fn find_counterexample(
        &mut self,
        hypothesis: &SessionAutomaton,
        teacher: &mut Teacher<DataLetter, bool>,
    ) -> Result<Option<Vec<DataLetter>>> {
        if self.lengths.is_empty() {
            return Err(Error::Invalid(format!("no word has a length in {:?}", self.lengths)));
        }
        let dfa = watched_by(&teacher.monitor(), || SymbolicDfa::new(hypothesis, self.registers))?;
        let mut rng = self.seeds.generator();
        let words = (0..if self.until_found { usize::MAX } else { self.tests }).map(|drawn| {
            let longest = self.lengths.end().saturating_add(drawn / self.tests.max(1));
            let length = rng.random_range(*self.lengths.start()..=longest);
            Some(dfa.data_word(&wander(&dfa.table, State::INITIAL, length, &mut rng)))
        });
        first_failure(hypothesis, teacher, words, u64::MAX)
    }

    fn test_until_found(&mut self) {
        self.until_found = true;
    }
}

/// Tests made of a word to a random state, on average three letters that mostly follow the
/// hypothesis, and a separating word: half the time any of the characterising set, and else one
/// that identifies the state reached.
///
/// A hypothesis passes after a number of tests, those in the cache included.
#[derive(Clone, Debug)]
pub struct RandomWp {
    seeds: Seeds,
    registers: Option<usize>,
    tests: usize,
}

impl RandomWp {
    /// 10,000 tests for each hypothesis.
    pub fn new(seed: u64) -> Self {
        Self { seeds: Seeds::new(seed), registers: None, tests: DEFAULT_TESTS }
    }

    /// Tests only words in which at most this many sessions overlap, in place of the adapter's bound.
    pub fn max_registers(self, registers: usize) -> Self {
        Self { registers: Some(registers), ..self }
    }

    /// How many tests a hypothesis must pass.
    pub fn tests(self, tests: usize) -> Self {
        Self { tests, ..self }
    }
}

impl EquivalenceOracle<SessionAutomaton> for RandomWp {
    fn find_counterexample(
        &mut self,
        hypothesis: &SessionAutomaton,
        teacher: &mut Teacher<DataLetter, bool>,
    ) -> Result<Option<Vec<DataLetter>>> {
        let dfa = watched_by(&teacher.monitor(), || SymbolicDfa::new(hypothesis, self.registers))?;
        let words = StateWords::new(&dfa.table);
        let (table, global) = (&words.table, words.characterising_set());
        let mut local = vec![None; table.state_count()];
        let mut rng = self.seeds.generator();
        let tests = (0..self.tests).map(|_| {
            let start = State::new(rng.random_range(0..table.state_count()));
            let mut word = words.access(start);
            word.extend(wander(table, start, geometric(3, &mut rng), &mut rng));
            let state = table.reach(State::INITIAL, &word);
            let suffixes = match rng.random() {
                true => &global,
                false => local[state.index()].get_or_insert_with(|| words.identifier(state)),
            };
            word.extend(&suffixes[rng.random_range(0..suffixes.len())]);
            Some(dfa.data_word(&word))
        });
        first_failure(hypothesis, teacher, tests, u64::MAX)
    }

    fn test_until_found(&mut self) {
        self.tests = usize::MAX;
    }
}

/// A word from a state on, in which one letter in 1, 2, 4 or 8 is uniformly random, as is often the
/// next, and the others keep out of the sink. After a letter that leads there, it goes on as if
/// that had not been read.
fn wander(table: &Table, mut state: State, length: usize, rng: &mut impl Rng) -> Vec<Input> {
    let is_sink = |state| {
        table.state_output(state) == Output::REJECT
            && table.transitions(state).all(|(_, target)| target == state)
    };
    let sinks: Vec<_> = table.states().map(is_sink).collect();
    let (one_in, mut strays): (u32, _) = (1 << rng.random_range(0..4), false);
    let step = |_| {
        let onward = table.transitions(state).filter(|(_, target)| !sinks[target.index()]);
        strays = rng.random_ratio(1, if strays { one_in.min(2) } else { one_in });
        let followed = if strays { None } else { onward.choose(rng) };
        let (input, target) = followed.or_else(|| table.transitions(state).choose(rng))?;
        state = if sinks[target.index()] { state } else { target };
        Some(input)
    };
    (0..length).map_while(step).collect()
}
