//! The default oracle for a black box over data words: a fuzzer that the hypothesis guides.
//!
//! It sees only the hypothesis's canonical automaton and its own counts.

mod draft;
mod guide;
mod judge;
mod strategy;

use learn_core::{EquivalenceOracle, Result, Teacher};
use learn_session::{DataLetter, Limits, SessionAutomaton, watched_by};
use strategy::Strategy;

use super::Conformance;
use super::bound::testing_bound;
use super::run::first_failure;
use crate::testing::Effort;
use crate::testing::run::Seeds;

const BASE_QUERIES: u64 = 4_000;
const QUERIES_PER_TRANSITION: u64 = 10;
/// For each label, times the number of unused ones up to [`MAX_UNUSED`].
const QUERIES_PER_LABEL: u64 = 2_000;
const MAX_UNUSED: usize = 3;
const HARDEST_FIND_FACTOR: u64 = 4;
/// Ends a round in which the cache answers nearly every test.
const DRAWS_PER_QUERY: u64 = 5;

/// Tests words that the hypothesis accepts, and near misses of them. It needs no tuning.
///
/// A near miss is an accepted word with an edit: a letter more or fewer, an old value used again,
/// one more session alongside, or the ending of another word. It sends those that look most like
/// accepted words and leave the hypothesis where few tests have. Every K-bounded word keeps a chance.
///
/// # Stopping rule
/// A hypothesis passes after a number of tests that the cache could not answer:
///
/// - 4,000, or 8,000 if a sample of its words shows that it is not prefix-closed;
/// - 10 more for each transition of its canonical automaton;
/// - 2,000 more for each label, times the number of labels in no accepted word, up to 3 of them;
/// - at least four times as many as the hardest counterexample so far took to find.
///
/// It also passes after five times that number of draws, however many of them the cache answered.
///
/// ```
/// use learn_core::{Experiment, Teacher};
/// use learn_regular::DiscriminationTree;
/// use learn_session::{DataLetter, DataWord, SessionAdapter};
/// use oracles::session::Auto;
///
/// // No value occurs twice in a row.
/// let system = |word: &[DataLetter]| word.windows(2).all(|pair| pair[0] != pair[1]);
/// let adapter = SessionAdapter::new("ping".parse()?, DiscriminationTree::start).max_registers(2);
/// let model = Experiment::with_adapter(Teacher::dfa([], system), adapter, Auto::new(0)).run()?.model;
/// assert!(model.accepts(&"ping(7) ping(8) ping(7)".parse::<DataWord>()?));
/// assert!(!model.accepts(&"ping(7) ping(8) ping(8)".parse::<DataWord>()?));
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Auto {
    seeds: Seeds,
    registers: Option<usize>,
    effort: Effort,
    extra_states: Option<usize>,
    /// The most queries that it has taken to find a counterexample.
    hardest_find: u64,
    until_found: bool,
}

impl Auto {
    /// An oracle whose tests follow from this seed.
    pub fn new(seed: u64) -> Self {
        let (seeds, registers) = (Seeds::new(seed), None);
        Self {
            seeds,
            registers,
            effort: Effort::Normal,
            extra_states: None,
            hardest_find: 0,
            until_found: false,
        }
    }

    /// Tests only words in which at most this many sessions overlap, in place of the adapter's bound.
    pub fn max_registers(self, registers: usize) -> Self {
        Self { registers: Some(registers), ..self }
    }

    /// How long it tests a hypothesis before that passes.
    pub fn effort(self, effort: Effort) -> Self {
        Self { effort, ..self }
    }

    /// Finishes with [`Conformance::hsi`] for this many extra states, and so gives its guarantee.
    pub fn extra_states(self, extra_states: usize) -> Self {
        Self { extra_states: Some(extra_states), ..self }
    }

    /// How many queries a hypothesis must pass.
    fn patience(&self, canonical: &SessionAutomaton, strategy: &mut Strategy) -> u64 {
        let unused_labels = strategy.unused_labels();
        let by_size = BASE_QUERIES * if strategy.needs_endings() { 2 } else { 1 }
            + QUERIES_PER_TRANSITION * canonical.transition_count() as u64
            + QUERIES_PER_LABEL
                * (canonical.signature().len() * unused_labels.min(MAX_UNUSED)) as u64;
        let normal = by_size.max(HARDEST_FIND_FACTOR * self.hardest_find);
        match self.effort {
            Effort::Quick => normal / 4,
            Effort::Normal => normal,
            Effort::Thorough => normal * 4,
        }
    }
}

impl EquivalenceOracle<SessionAutomaton> for Auto {
    fn find_counterexample(
        &mut self,
        hypothesis: &SessionAutomaton,
        teacher: &mut Teacher<DataLetter, bool>,
    ) -> Result<Option<Vec<DataLetter>>> {
        let registers = testing_bound(self.registers, hypothesis);
        let limits = Limits::new().max_registers(registers);
        let canonical = watched_by(&teacher.monitor(), || hypothesis.canonical(limits))?;
        let mut strategy = Strategy::new(&canonical, registers, self.seeds.generator());
        let patience = self.patience(&canonical, &mut strategy);
        let patience = if self.until_found { u64::MAX } else { patience };
        let before = teacher.asked().queries;
        let tests = (0..patience.saturating_mul(DRAWS_PER_QUERY)).map(|_| strategy.draw());
        match (first_failure(&canonical, teacher, tests, patience)?, self.extra_states) {
            (None, Some(extra_states)) => Conformance::hsi(extra_states)
                .max_registers(registers)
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
