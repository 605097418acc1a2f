//! A head start from the model of an earlier or a similar system.

use learn_core::{EquivalenceOracle, Result, Teacher};
use learn_session::{DataLetter, DataWord, FreshRegisterAutomaton, Limits, SessionAutomaton};
use learn_session::{renumber, watched_by};

use super::bound::testing_bound;
use super::exact::restricted;
use super::guide::Guide;
use super::run::first_failure;
use crate::testing::run::Seeds;

/// The words drawn for each state of the automaton of all differences.
const DRAWS_PER_STATE: usize = 8;
/// The tests that may find nothing in a run, and one more for so many queries of the run.
const BASE_WASTE: u64 = 50;
const QUERIES_PER_WASTED_TEST: u64 = 5;

/// Tests the words on which a hypothesis differs from a former model, the shortest first. Put it
/// before another oracle in a [`Chain`](crate::testing::Chain).
///
/// Where the former model is still right, its first test is a shortest counterexample, as an exact
/// oracle's is. That model never answers a query, so a wrong one only wastes tests: at most 50, and
/// a fifth of the run's queries.
///
/// ```
/// use learn_core::{Experiment, Teacher};
/// use learn_regular::Ttt;
/// use learn_session::{DataLetter, Limits, SessionAdapter, SessionAutomaton};
/// use oracles::session::{Auto, Former};
/// use oracles::testing::Chain;
///
/// // The system used to take any word, and now takes only four letters.
/// let old = SessionAutomaton::normal_forms(&"a".parse()?, 2, Limits::new())?;
/// let teacher = Teacher::dfa([], |word: &[DataLetter]| word.len() <= 4);
/// let adapter = SessionAdapter::new("a".parse()?, Ttt::start).max_registers(2);
/// let oracle = Chain::new(Former::new(&old), Auto::new(0));
/// let new = Experiment::with_adapter(teacher, adapter, oracle).run()?.model;
/// assert_eq!(old.shortest_difference(&new, Limits::new())?.map(|word| word.len()), Some(5));
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Former {
    model: FreshRegisterAutomaton,
    seeds: Seeds,
    /// The tests so far that found nothing.
    wasted: u64,
}

impl Former {
    /// An oracle for this model. Its labels that the system lacks, or has with another arity, are
    /// left out.
    pub fn new(model: &FreshRegisterAutomaton) -> Self {
        Self { model: model.clone(), seeds: Seeds::new(0), wasted: 0 }
    }

    /// Short words that pass through all parts of the difference, from the shortest on.
    fn differences(&mut self, hypothesis: &SessionAutomaton) -> Result<Vec<DataWord>> {
        let limits = Limits::new().max_registers(testing_bound(None, hypothesis));
        let former = restricted(&self.model, hypothesis.signature())?;
        let difference = hypothesis.symmetric_difference(&former, limits)?;
        let Some(shortest) = difference.shortest_accepted(limits)? else { return Ok(Vec::new()) };
        let (guide, mut rng) = (Guide::new(&difference), self.seeds.generator());
        let draws = 0..DRAWS_PER_STATE * difference.state_count();
        let drawn = draws.map(|draw| renumber(&guide.word([draw % 2; 2], &mut rng).0));
        let mut words: Vec<_> = std::iter::once(shortest).chain(drawn).collect();
        words.sort_by_key(|word| word.len());
        Ok(words)
    }
}

impl EquivalenceOracle<SessionAutomaton> for Former {
    fn find_counterexample(
        &mut self,
        hypothesis: &SessionAutomaton,
        teacher: &mut Teacher<DataLetter, bool>,
    ) -> Result<Option<Vec<DataLetter>>> {
        let words = watched_by(&teacher.monitor(), || self.differences(hypothesis))?;
        let before = teacher.asked().queries;
        let allowed = (BASE_WASTE + before / QUERIES_PER_WASTED_TEST).saturating_sub(self.wasted);
        let found = first_failure(hypothesis, teacher, words.into_iter().map(Some), allowed)?;
        self.wasted += (teacher.asked().queries - before).saturating_sub(found.is_some().into());
        Ok(found)
    }
}
