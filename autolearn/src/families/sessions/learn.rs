//! From a task to an experiment that learns a session automaton.

use learn_core::{EquivalenceOracle, Experiment, Learned, Model, Result, Teacher, fallible};
use learn_session::files::AnyModel;
use learn_session::{DataLetter, DataWord, Encoding, Limits, SessionAdapter, SessionAutomaton};
use oracles::property::Property;
use oracles::session::{DEFAULT_MAX_REGISTERS, Exact, Former};
use oracles::testing::{Chain, Words};

use super::{automaton, of_automaton};
use crate::families::machines::without_marks;
use crate::{Choices, DynModel, Options, Subject, Task};

type Oracle<M> = Box<dyn EquivalenceOracle<M>>;

pub(super) fn choose(options: &Options, subject: &Subject) -> Choices {
    let known = subject.simulated().or(subject.given_reference());
    let own_registers = match known.and_then(|model| model.value().ok()) {
        Some(AnyModel::Session(automaton)) => automaton.registers().max(1),
        _ => DEFAULT_MAX_REGISTERS,
    };
    let encoding = options.encoding.as_deref().unwrap_or(Encoding::default().name());
    Choices {
        encoding: Some(encoding.to_owned()),
        max_registers: options.max_registers.or(subject.max_registers).or(Some(own_registers)),
        ..Choices::new(options, "ttt", subject.usual_oracle())
    }
}

pub(super) fn learn(mut task: Task<'_>) -> Result<Learned<DynModel>> {
    let (teacher, limits) = (teacher(&mut task)?, limits(&task));
    let exact = || Exact::new(automaton(task.subject().known_model()?)?, limits);
    let encoding = task.choices().encoding.as_deref().unwrap_or_default();
    let adapter = SessionAdapter::new(task.subject().inputs().labels()?.clone(), task.learner()?)
        .encoding(task.registry().encoding(encoding)?)
        .max_registers(limits.register_bound().unwrap_or(DEFAULT_MAX_REGISTERS))
        .max_states(limits.state_limit());
    let oracle = checking(&task, with_head_starts(&task, oracle(&task, exact)?)?);
    let mut experiment = Experiment::with_adapter(teacher, adapter, oracle);
    if task.stops_at_reference() {
        experiment = experiment.reference(checking(&task, Box::new(exact()?)));
    }
    task.run(experiment, |automaton| Ok(of_automaton(automaton)))
}

pub(super) fn teacher(task: &mut Task<'_>) -> Result<Teacher<DataLetter, bool>> {
    let teacher = match task.subject().simulated() {
        Some(model) => {
            let automaton = automaton(model)?.clone();
            let limits = Limits::new().max_states(limits(task).state_limit());
            let answer = move |word: &[DataLetter]| Ok(automaton.try_accepts(word, limits)?);
            Teacher::dfa([], fallible(answer))
        }
        None => task.black_box()?.acceptor([])?,
    };
    task.configure(teacher)
}

/// The chosen oracle, after any known scenarios.
pub(super) fn oracle(
    task: &Task<'_>,
    exact: impl FnOnce() -> Result<Exact>,
) -> Result<Oracle<SessionAutomaton>> {
    let (oracle, scenarios) = (task.oracle(exact)?, task.subject().given_scenarios());
    if scenarios.is_empty() || oracle.is_exact() {
        return Ok(oracle);
    }
    let parse = |word: &String| Ok(learn_session::renumber(&word.parse::<DataWord<String>>()?));
    let words: Result<Vec<DataWord>> = scenarios.iter().map(parse).collect();
    Ok(Box::new(Chain::new(Words::new(words?), oracle)))
}

/// Tests where a hypothesis differs from each former model, before a testing oracle does its own.
fn with_head_starts(
    task: &Task<'_>,
    mut oracle: Oracle<SessionAutomaton>,
) -> Result<Oracle<SessionAutomaton>> {
    if !oracle.is_exact() {
        for model in task.subject().head_starts().iter().rev() {
            oracle = Box::new(Chain::new(Former::new(automaton(model)?), oracle));
        }
    }
    Ok(oracle)
}

pub(super) fn limits(task: &Task<'_>) -> Limits {
    let states = task.options().max_states.unwrap_or(0).max(Limits::DEFAULT_MAX_STATES);
    let limits = Limits::new().max_states(states);
    task.choices().max_registers.into_iter().fold(limits, Limits::max_registers)
}

/// Puts the subject's property before an oracle. A reference needs it too, as the last hypothesis
/// is shown to that alone.
pub(crate) fn checking<M: Model>(task: &Task<'_>, oracle: Oracle<M>) -> Oracle<M>
where
    Property<Oracle<M>>: EquivalenceOracle<M>,
{
    match &task.subject().property {
        Some(property) => {
            let checker = Property::of(property.clone(), oracle).limits(limits(task));
            Box::new(checker.through(without_marks))
        }
        None => oracle,
    }
}
