//! From a task to an experiment that learns a register machine, or to a test against one.

use learn_core::{EquivalenceOracle, Error, Experiment, Learned, Result};
use learn_register::{Evidence, Exact, Interface, RegisterLearner, RegisterMachine};
use learn_register::{RegisterTeacher, Renamed, Scenarios, Simulator};

use super::{KIND, LEARNER, machine, operations};
use crate::regression::Deviation;
use crate::{BlackBox, Choices, DynModel, Options, Subject, Task};

/// A known model that is bounded itself sets the bound, unless the options do.
pub(super) fn choose(options: &Options, subject: &Subject) -> Choices {
    let own_bound = || machine(subject.known_model().ok()?).ok()?.bound();
    let max_registers = options.max_registers.or_else(own_bound);
    Choices { max_registers, ..Choices::new(options, LEARNER, subject.usual_oracle()) }
}

pub(super) fn learn(mut task: Task<'_>) -> Result<Learned<DynModel>> {
    let known = task.subject().simulated().or(task.subject().given_reference()).cloned();
    let interface = interface(&task, known.as_ref())?;
    let (teacher, evidence) = teacher(&mut task, &interface)?;
    let bound = task.choices().max_registers.or(known.map(|_| usize::MAX));
    let learner =
        bound.into_iter().fold(RegisterLearner::new(interface), RegisterLearner::max_registers);
    let exact = || Ok(Exact::new(machine(task.subject().known_model()?)?.clone()));
    let mut experiment = Experiment::with_adapter(teacher, learner, oracle(&task, exact)?);
    if task.stops_at_reference() {
        experiment = experiment.reference(exact()?);
    }
    task.run(experiment, |machine| Ok(machine.into())).map_err(|error| evidence.explain(error))
}

pub(super) fn test(model: &DynModel, mut task: Task<'_>) -> Result<Option<Deviation>> {
    let (own, labels) = (machine(model)?, model.summary()?.inputs);
    if *task.subject().inputs() != labels {
        return Err(Error::Invalid(format!(
            "a test sends the model's own labels, {}",
            labels.labels()?
        )));
    }
    let interface = interface(&task, Some(model))?;
    let (teacher, evidence) = teacher(&mut task, &interface)?;
    let oracle = oracle(&task, || Err(Error::Invalid("the oracle `exact` runs no tests".into())))?;
    let found = own.test(&interface, oracle, &mut task.without_driver(teacher));
    let spelled =
        |own| Deviation::spelled(own, |word: Vec<String>| word.join(" "), |output| output);
    Ok(found.map_err(|error| evidence.explain(error))?.map(spelled))
}

/// The subject's labels and the options' constants, with the types and constants that a known model
/// declares.
fn interface(task: &Task<'_>, known: Option<&DynModel>) -> Result<Interface> {
    let mut labels = task.subject().inputs().labels()?.iter();
    let stated = match known {
        Some(model) => machine(model)?.interface().restricted(labels.map(|(label, _)| label))?,
        None => labels.try_fold(Interface::new(), |own, (label, arity)| own.input(label, arity))?,
    };
    task.options().constants.iter().try_fold(stated, |own, value| own.constant(value.trim()))
}

fn teacher(task: &mut Task<'_>, interface: &Interface) -> Result<(RegisterTeacher, Evidence)> {
    let system = match task.subject().simulated() {
        Some(model) => Box::new(Simulator::new(machine(model)?.clone())),
        None => match task.black_box::<String, String>()? {
            BlackBox::Stepwise(system) => system,
            other => return Err(other.misfit(KIND.noun())),
        },
    };
    let system = Renamed::new(system, interface);
    let (evidence, is_simulated) = (system.evidence(), task.subject().simulated().is_some());
    Ok((task.configure(system.teacher().simulated(is_simulated))?, evidence))
}

/// The chosen oracle, after any known scenarios.
fn oracle(
    task: &Task<'_>,
    exact: impl FnOnce() -> Result<Exact>,
) -> Result<Box<dyn EquivalenceOracle<RegisterMachine>>> {
    let (oracle, scenarios) = (task.oracle(exact)?, task.subject().given_scenarios());
    if oracle.is_exact() {
        return Ok(oracle);
    }
    let words = scenarios.iter().map(|word| operations::letters(word)).collect::<Result<_>>()?;
    Ok(Box::new(Scenarios::new(words, oracle)))
}
