//! The default oracle for a black box over data words: a fuzzer that the hypothesis guides.
//!
//! It sees only the hypothesis's canonical automaton and its own counts.

mod author;
mod draft;
mod edits;
mod judge;
mod odds;
mod strategy;

use author::Author;
use learn_core::{EquivalenceOracle, Result, Teacher};
use learn_session::{DataLetter, Limits, SessionAutomaton, watched_by};
use strategy::Strategy;

use super::Conformance;
use super::bound::testing_bound;
use super::run::first_failure;
use crate::testing::Effort;
use crate::testing::run::Seeds;

const BASE_TESTS: u64 = 1_800;
/// Where prefixes of accepted words are rejected, a fault shows only with the right ending.
const BASE_TESTS_WITH_ENDINGS: u64 = 2_800;
const TESTS_PER_TRANSITION: u64 = 5;
/// For each label, times the number of unused ones up to [`MAX_UNUSED`].
const TESTS_PER_LABEL: u64 = 1_400;
const MAX_UNUSED: usize = 3;
const HARDEST_FIND_FACTOR: u64 = 4;
/// How many times less a quick effort tests, and how many times more a thorough one.
const EFFORT_FACTOR: u64 = 4;
/// Ends a round in which the cache answers nearly every test.
const DRAWS_PER_TEST: u64 = 10;

/// Tests words that the hypothesis accepts, and near misses of them. It needs no tuning.
///
/// A near miss is an accepted word with an edit: a letter more or fewer, an old value used again,
/// one more session alongside, or the ending of another word. It sends those that look most like
/// accepted words and leave the hypothesis where few tests have. Every K-bounded word keeps a chance.
///
/// # Stopping rule
/// A hypothesis passes after a number of tests that the cache could not answer:
///
/// - 1,800, or 2,800 if a sample of its words shows that it is not prefix-closed;
/// - 5 more for each transition of its canonical automaton;
/// - 1,400 more for each label, times the number of labels in no accepted word, up to 3 of them;
/// - at least four times as many as the hardest counterexample took to find once all labels were in use.
///
/// A quick [`effort`](Self::effort) takes a quarter of that, and a thorough one four times as many.
/// It also passes after ten times that number of draws, however many of them the cache answered.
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
    /// The most queries that it has taken to find a counterexample. The search for an unused label
    /// does not count: it is long for a reason that ends with it.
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

    /// How many new tests a hypothesis must pass.
    fn tests_to_pass(&self, canonical: &SessionAutomaton, author: &mut Author) -> u64 {
        let base = if author.needs_endings() { BASE_TESTS_WITH_ENDINGS } else { BASE_TESTS };
        let suspicion = canonical.signature().len() * author.unused_labels().min(MAX_UNUSED);
        let by_shape = base
            + TESTS_PER_TRANSITION * canonical.transition_count() as u64
            + TESTS_PER_LABEL * suspicion as u64;
        let normal = by_shape.max(HARDEST_FIND_FACTOR * self.hardest_find);
        match self.effort {
            _ if self.until_found => u64::MAX,
            Effort::Quick => normal / EFFORT_FACTOR,
            Effort::Thorough => normal * EFFORT_FACTOR,
            _ => normal,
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
        let mut author = Author::new(&canonical, registers, self.seeds.generator());
        let (planned, before) = (self.tests_to_pass(&canonical, &mut author), teacher.asked());
        let uses_all_labels = author.unused_labels() == 0;
        let mut strategy = Strategy::new(author, &canonical);
        let tests = (0..planned.saturating_mul(DRAWS_PER_TEST)).map(|_| strategy.draw());
        match (first_failure(&canonical, teacher, tests, planned)?, self.extra_states) {
            (None, Some(extra_states)) => Conformance::hsi(extra_states)
                .max_registers(registers)
                .find_counterexample(&canonical, teacher),
            (Some(word), _) if uses_all_labels => {
                self.hardest_find = self.hardest_find.max((teacher.asked() - before).queries);
                Ok(Some(word))
            }
            (found, _) => Ok(found),
        }
    }

    fn test_until_found(&mut self) {
        self.until_found = true;
    }
}
