//! Learning with a head start from old models (after Kruger, Junges and Rot, *State Matching and
//! Multiple References in Adaptive Active Automata Learning*, 2024).
//!
//! An old model never answers a query. It only says which words to try, so a wrong one can waste
//! some queries and cannot make the result wrong.

mod matching;
mod old;

use learn_core::{EquivalenceOracle, Error, Experiment, Input, Machine, Queries, Result};
use learn_core::{Symbol, Table, Teacher};
use matching::{Matching, Waste};
pub(crate) use old::Old;

use crate::Tunable;

/// Like [`Experiment::new`], with a head start from models of earlier versions of the system, of
/// similar systems, or of its logs. It serves any learner and any oracle.
///
/// Before the oracle tests a hypothesis, the old states are looked for in it. Where two of them
/// fall on one state, the word that told them apart is tested. So each state that its old word
/// still reaches is found at once, however hard it was to find. An old model may be partial, wrong,
/// or over other symbols, but it must be of the teacher's kind.
///
/// ```
/// use learn_core::{EquivalenceOracle, Input, Kind, Machine, Output, Result, State, Table, Teacher};
/// use learn_regular::{LSharp, relearn};
///
/// /// An oracle that finds nothing.
/// struct Idle;
/// # impl EquivalenceOracle<Machine<char, bool>> for Idle {
/// #     fn find_counterexample(&mut self, _: &Table, _: &mut Teacher<char, bool>) -> Result<Option<Vec<Input>>> {
/// #         Ok(None)
/// #     }
/// # }
///
/// // The old version accepted just the word of twenty `a`.
/// let (mut table, mut last) = (Table::new(Kind::Dfa, 1), State::INITIAL);
/// for _ in 0..20 {
///     let next = table.add_state();
///     table.set_target(std::mem::replace(&mut last, next), Input::new(0), next);
/// }
/// table.set_state_output(last, Output::ACCEPT);
/// let old = Machine::dfa(['a'].into_iter().collect(), table)?;
///
/// // The new one has an input `b`, which it ignores.
/// let system = |word: &[char]| word.iter().filter(|&&input| input == 'a').count() == 20;
/// let teacher = Teacher::dfa(['a', 'b'], system);
/// let learned = relearn(teacher, LSharp::settings(), Idle, &[old])?.run()?;
/// assert_eq!(learned.model.state_count(), 22);
/// # Ok::<(), learn_core::Error>(())
/// ```
pub fn relearn<I: Symbol, O: Symbol>(
    mut teacher: Teacher<I, O>,
    learner: impl Into<Tunable>,
    oracle: impl EquivalenceOracle<Machine<I, O>> + 'static,
    old: &[Machine<I, O>],
) -> Result<Experiment<Machine<I, O>>> {
    if let Some(other) = old.iter().map(Machine::kind).find(|&kind| kind != teacher.kind()) {
        let own = teacher.kind();
        return Err(Error::Invalid(format!(
            "the old model's kind is {other}, but the system's is {own}"
        )));
    }
    let machines: Vec<_> = old.iter().map(Machine::canonical).collect();
    let mut learner = learner.into();
    learner.choices.old = machines.iter().map(|machine| teacher.table_of(machine)).collect();
    let head_start = HeadStart { machines, old: Vec::new(), waste: Waste::default(), oracle };
    Ok(Experiment::new(teacher, learner, head_start))
}

/// An oracle that first tests what the old models suggest.
struct HeadStart<I, O, E> {
    machines: Vec<Machine<I, O>>,
    /// The same, in the teacher's ids.
    old: Vec<Old>,
    waste: Waste,
    oracle: E,
}

impl<I: Symbol, O: Symbol, E> HeadStart<I, O, E> {
    fn suggest(
        &mut self,
        hypothesis: &Table,
        teacher: &mut Teacher<I, O>,
    ) -> Result<Option<Vec<Input>>> {
        if self.old.first().is_none_or(|old| old.table.input_count() != teacher.input_count()) {
            self.old =
                self.machines.iter().map(|machine| Old::new(teacher.table_of(machine))).collect();
        }
        // All models take turns by how doubtful their claims are, so a poor one starves no other.
        let mut matchings: Vec<_> =
            self.old.iter_mut().map(|old| Matching::new(old, hypothesis)).collect();
        while let Some(next) =
            matchings.iter_mut().filter(|m| m.doubt().is_some()).min_by_key(|m| m.doubt())
        {
            teacher.check_budget()?;
            if let Some(word) = next.step(&mut self.waste, teacher)? {
                return Ok(Some(word));
            }
        }
        Ok(None)
    }
}

impl<I: Symbol, O: Symbol, E> EquivalenceOracle<Machine<I, O>> for HeadStart<I, O, E>
where
    E: EquivalenceOracle<Machine<I, O>>,
{
    fn find_counterexample(
        &mut self,
        hypothesis: &Table,
        teacher: &mut Teacher<I, O>,
    ) -> Result<Option<Vec<Input>>> {
        if self.is_exact() || hypothesis.input_count() != teacher.input_count() {
            return self.oracle.find_counterexample(hypothesis, teacher);
        } else if let Some(word) = self.suggest(hypothesis, teacher)? {
            return Ok(Some(word));
        }
        match self.oracle.find_counterexample(hypothesis, teacher)? {
            // The tests have raised the run's cost, and with it the waste that is allowed.
            None => self.suggest(hypothesis, teacher),
            found => Ok(found),
        }
    }

    fn is_exact(&self) -> bool {
        self.oracle.is_exact()
    }

    fn expected_output(&self, word: &[Input], teacher: &Teacher<I, O>) -> Option<O> {
        self.oracle.expected_output(word, teacher)
    }

    fn test_until_found(&mut self) {
        self.oracle.test_until_found();
    }
}
