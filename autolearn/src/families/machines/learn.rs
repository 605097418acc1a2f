//! From a task to an experiment that learns a DFA, Mealy or Moore machine.

use learn_core::format::split_word;
use learn_core::{Dfa, EquivalenceOracle, Error, Experiment, Learned, Machine, Result};
use learn_core::{Symbol, Teacher};
use learn_regular::relearn;
use oracles::exact::Exact;
use oracles::testing::{Chain, Words};

use super::{MOORE, Transducer, View, dfa, of_dfa, of_transducer, partial, transducer};
use crate::families::sessions::checking;
use crate::{BlackBox, Choices, DynModel, EXACT, Options, Subject, Task};

/// The learner is the one that is measured to cost least. Against a known model queries are free,
/// so there it is the runner-up, which takes a fraction of the time on large ones.
pub(super) fn choose(options: &Options, subject: &Subject) -> Choices {
    let oracle = options.oracle.as_deref().unwrap_or(subject.usual_oracle());
    Choices::new(options, if oracle == EXACT { "adt" } else { "lsharp" }, oracle)
}

pub(super) fn check_reference(reference: &DynModel, subject: &Subject) -> Result<()> {
    if let (View::Transducer(machine), None) = (View::of(reference)?, subject.simulated()) {
        let machine = machine.with_inputs(subject.inputs().alphabet()?.clone());
        if !machine.table().renumbered().is_complete() {
            let cause = "the reference lacks transitions, so no real system can be equal to it";
            return Err(Error::Invalid(cause.into()));
        }
    }
    Ok(())
}

pub(super) fn acceptor(mut task: Task<'_>) -> Result<Learned<DynModel>> {
    let teacher = acceptor_teacher(&mut task)?;
    let exact = || Ok(Exact::new(dfa(task.subject().known_model()?)?.into_owned()));
    let oracle = checking::<Dfa<String>>(&task, oracle(&task, exact)?);
    let mut experiment = experiment(&task, teacher, oracle, |old| Ok(dfa(old)?.into_owned()))?;
    if task.stops_at_reference() {
        experiment = experiment.reference(checking(&task, Box::new(exact()?)));
    }
    task.run(experiment, |dfa| Ok(of_dfa(dfa)))
}

pub(super) fn machine(mut task: Task<'_>) -> Result<Learned<DynModel>> {
    let teacher = machine_teacher(&mut task)?;
    let exact = || Ok(Exact::new(partial::marked(transducer(task.subject().known_model()?)?)));
    let oracle = checking::<Transducer>(&task, oracle(&task, exact)?);
    let mut experiment = experiment(&task, teacher, oracle, |old| transducer(old).cloned())?;
    if task.stops_at_reference() {
        experiment = experiment.reference(checking(&task, Box::new(exact()?)));
    }
    task.run(experiment, |machine: Transducer| partial::unmarked(machine).map(of_transducer))
}

/// The chosen learner, with a head start from any old models and logs.
fn experiment<O: Symbol + ToString>(
    task: &Task<'_>,
    mut teacher: Teacher<String, O>,
    oracle: Box<dyn EquivalenceOracle<Machine<String, O>>>,
    machine_of: impl Fn(&DynModel) -> Result<Machine<String, O>>,
) -> Result<Experiment<Machine<String, O>>> {
    #[cfg(feature = "passive")]
    let oracle = task
        .subject()
        .logs
        .iter()
        .fold(oracle, |oracle, log| Box::new(crate::infer::LogTests::new(log.clone(), oracle)));
    let (mut learner, mut old) = (task.registry().learner(&task.choices().learner)?, Vec::new());
    for (index, model) in task.subject().head_starts().iter().enumerate() {
        let machine = machine_of(model)?;
        // A log's own traces are better tests than what was guessed from them.
        match task.subject().inferred_head_starts.contains(&index) {
            true => learner = learner.expecting(teacher.table_of(&machine.canonical())),
            false => old.push(machine),
        }
    }
    relearn(teacher, learner, oracle, &old)
}

pub(super) fn acceptor_teacher(task: &mut Task<'_>) -> Result<Teacher<String, bool>> {
    let inputs = symbols(task)?;
    let teacher = match task.subject().simulated() {
        Some(model) => Teacher::simulating(inputs, dfa(model)?.into_owned()),
        None => task.black_box()?.acceptor(inputs)?,
    };
    task.configure(teacher)
}

pub(super) fn machine_teacher(task: &mut Task<'_>) -> Result<Teacher<String, String>> {
    let (inputs, is_moore) = (symbols(task)?, task.subject().kind() == MOORE);
    let teacher = match task.subject().simulated() {
        Some(model) => Teacher::simulating(inputs, partial::marked(transducer(model)?)),
        None => match (task.black_box()?, is_moore) {
            (BlackBox::Stepwise(system), false) => Teacher::reactive_mealy(inputs, system),
            (BlackBox::Stepwise(system), true) => Teacher::reactive_moore(inputs, system),
            (BlackBox::AllOutputs(oracle), false) => Teacher::mealy(inputs, oracle),
            (BlackBox::LastOutput(oracle), true) => Teacher::moore(inputs, oracle),
            (other, _) => return Err(other.misfit(task.subject().kind().noun())),
        },
    };
    task.configure(teacher)
}

/// The chosen oracle, after any known scenarios.
pub(super) fn oracle<O: Symbol>(
    task: &Task<'_>,
    exact: impl FnOnce() -> Result<Exact<String, O>>,
) -> Result<Box<dyn EquivalenceOracle<Machine<String, O>>>> {
    let (oracle, scenarios) = (task.oracle(exact)?, task.subject().given_scenarios());
    if scenarios.is_empty() || oracle.is_exact() {
        return Ok(oracle);
    }
    let words: Result<Vec<_>, _> = scenarios.iter().map(|word| split_word(word)).collect();
    Ok(Box::new(Chain::new(Words::new(words?), oracle)))
}

fn symbols(task: &Task<'_>) -> Result<Vec<String>> {
    Ok(task.subject().inputs().alphabet()?.iter().cloned().collect())
}
