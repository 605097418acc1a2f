//! The session adapter, with every learner and encoding.

mod adapter;
mod codebook;
mod corpus;
#[path = "../support/mod.rs"]
mod support;
mod worked_example;

use learn_core::{Algorithm, EquivalenceOracle, Experiment, Result, Teacher};
use learn_regular::{Adt, DiscriminationTree, LSharp, LStar, RivestSchapire, Ttt};
use learn_session::{
    DataLetter, DataWord, Encoding, FreshRegisterAutomaton, Limits, SessionAdapter,
    SessionAutomaton,
};

type DataTeacher = Teacher<DataLetter, bool>;

fn learners() -> Vec<(&'static str, Algorithm)> {
    vec![
        ("lstar", LStar::start.into()),
        ("rs", RivestSchapire::start.into()),
        ("dt", DiscriminationTree::start.into()),
        ("ttt", Ttt::start.into()),
        ("adt", Adt::start.into()),
        ("lsharp", LSharp::start.into()),
    ]
}

/// Each learner under each encoding, with a name for messages.
fn setups() -> Vec<(String, Algorithm, Encoding)> {
    let under = |(name, learner): (&str, Algorithm)| {
        Encoding::ALL
            .iter()
            .map(move |&e| (format!("{name} under {e}"), learner.clone(), e))
            .collect::<Vec<_>>()
    };
    learners().into_iter().flat_map(under).collect()
}

/// An equivalence oracle that is a closure, and says whether it is exact.
struct Oracle<F>(F, bool);

impl<F: FnMut(&SessionAutomaton) -> Option<DataWord>> EquivalenceOracle<SessionAutomaton>
    for Oracle<F>
{
    fn find_counterexample(
        &mut self,
        hypothesis: &SessionAutomaton,
        _: &mut DataTeacher,
    ) -> Result<Option<Vec<DataLetter>>> {
        Ok(self.0(hypothesis).map(Vec::from))
    }

    fn is_exact(&self) -> bool {
        self.1
    }
}

fn exact(target: &SessionAutomaton) -> impl EquivalenceOracle<SessionAutomaton> + use<> {
    let target = target.clone();
    Oracle(move |h: &SessionAutomaton| h.shortest_difference(&target, Limits::new()).unwrap(), true)
}

fn black_box(target: &FreshRegisterAutomaton) -> DataTeacher {
    let target = target.clone();
    Teacher::dfa([], move |word: &[DataLetter]| target.accepts(word))
}

/// Learning the words of `target` within a bound, and the automaton at which that must end.
fn experiment(
    teacher: DataTeacher,
    target: &FreshRegisterAutomaton,
    bound: Option<usize>,
    (learner, encoding): (&Algorithm, Encoding),
) -> (Experiment<SessionAutomaton>, SessionAutomaton) {
    let mut adapter =
        SessionAdapter::new(target.signature().clone(), learner.clone()).encoding(encoding);
    let mut limits = Limits::new();
    if let Some(bound) = bound {
        (adapter, limits) = (adapter.max_registers(bound), limits.max_registers(bound));
    }
    let canonical = target.canonical(limits).unwrap();
    (Experiment::with_adapter(teacher, adapter, exact(&canonical)), canonical)
}
