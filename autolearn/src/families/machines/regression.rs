//! Testing a system against a DFA, Mealy or Moore machine, and such a machine's suite.

use learn_core::format::{join_word, split_word};
use learn_core::{EquivalenceOracle, Error, Input, Machine, Result, Symbol, Table, Teacher};
use oracles::exact::Exact;
use oracles::regression::{Confined, PartialSuite, find_deviation};
use oracles::testing::{Chain, Conformance, Words};

use super::{Transducer, View, learn, partial};
use crate::regression::{Case, Cases, Deviation, SuiteMethod, SuitePlan, without_repeats};
use crate::{BlackBox, DynModel, Registry, Reply, Task};

type Oracle<O> = Box<dyn EquivalenceOracle<Machine<String, O>>>;

pub(super) fn test(model: &DynModel, mut task: Task<'_>) -> Result<Option<Deviation>> {
    match View::of(model)? {
        View::Acceptor(dfa) => {
            let (teacher, oracle) = (learn::acceptor_teacher(&mut task)?, testing_oracle(&task)?);
            let found = find_deviation(&*dfa, oracle, &mut task.without_driver(teacher))?;
            let verdict = |accepts| Reply::Verdict(accepts).lines().concat();
            Ok(found.map(|own| Deviation::spelled(own, join_word, verdict)))
        }
        View::Transducer(machine) => {
            let machine =
                machine.with_inputs(task.subject().inputs().alphabet()?.clone()).minimized();
            let (teacher, oracle) = match machine.table().is_complete() {
                true => (learn::machine_teacher(&mut task)?, testing_oracle(&task)?),
                false => (confined_teacher(&machine, &mut task)?, partial_oracle(&machine, &task)?),
            };
            let mut teacher = task.without_driver(teacher);
            let found = find_deviation(&partial::marked(&machine), oracle, &mut teacher)?;
            Ok(found.map(|own| Deviation::spelled(own, join_word, String::from)))
        }
    }
}

fn testing_oracle<O: Symbol>(task: &Task<'_>) -> Result<Oracle<O>> {
    learn::oracle(task, || Err::<Exact<String, O>, _>(Error::Invalid("no such oracle".into())))
}

fn confined_teacher(machine: &Transducer, task: &mut Task<'_>) -> Result<Teacher<String, String>> {
    let (None, Ok(BlackBox::Stepwise(system))) =
        (task.subject().simulated().cloned(), task.black_box())
    else {
        let cause = "the model lacks transitions, so the system must take one input at a time";
        return Err(Error::Invalid(cause.into()));
    };
    let system = Confined::new(system, machine.clone(), partial::MISSING.to_owned());
    let inputs = machine.inputs().iter().cloned();
    task.configure(match machine.kind().has_state_outputs() {
        true => Teacher::reactive_moore(inputs, system),
        false => Teacher::reactive_mealy(inputs, system),
    })
}

/// Other oracles would tell two states apart by a transition that one of them lacks, which tests
/// nothing. So the suite for partial machines stands in for a complete suite, or comes first.
fn partial_oracle(machine: &Transducer, task: &Task<'_>) -> Result<Oracle<String>> {
    let (name, settings) = task.registry().split_settings(&task.choices().oracle);
    let extra_states = task.options().for_oracle(&settings)?.extra_states;
    if name.parse::<SuiteMethod>().is_err() {
        let suite = PartialSuite::new(machine.table(), extra_states.unwrap_or(0))?;
        return Ok(Box::new(Chain::new(scenarios(task)?, suite).then(testing_oracle(task)?)));
    }
    let extra_states = extra_states.unwrap_or(Registry::DEFAULT_EXTRA_STATES);
    Ok(Box::new(Chain::new(scenarios(task)?, PartialSuite::new(machine.table(), extra_states)?)))
}

fn scenarios(task: &Task<'_>) -> Result<Words<Vec<String>>> {
    let words = task.subject().given_scenarios().iter().map(|word| split_word(word));
    Ok(Words::new(words.collect::<Result<Vec<_>>>()?))
}

pub(super) fn suite(model: &DynModel, plan: &SuitePlan) -> Result<Cases> {
    match View::of(model)? {
        View::Acceptor(dfa) => {
            let dfa = dfa.canonical();
            let words = without_repeats(words(dfa.table(), plan)?, false);
            Ok(Box::new(words.map(move |word| {
                let inputs = symbols(&dfa, &word);
                let expected = Reply::Verdict(dfa.accepts(&inputs));
                Case::new(inputs, expected)
            })))
        }
        View::Transducer(machine) => {
            let machine = machine.minimized();
            let words = without_repeats(words(machine.table(), plan)?, true);
            Ok(Box::new(words.map(move |word| {
                let symbol = |output: learn_core::Output| machine.outputs().get(output.index());
                let outputs = machine.table().trace(&word).filter_map(symbol).cloned().collect();
                Case::new(symbols(&machine, &word), Reply::Outputs(outputs))
            })))
        }
    }
}

fn words(table: &Table, plan: &SuitePlan) -> Result<Box<dyn Iterator<Item = Vec<Input>>>> {
    if !table.is_complete() {
        return Ok(Box::new(PartialSuite::new(table, plan.extra_states)?.tests()));
    }
    let method = match plan.method {
        SuiteMethod::W => Conformance::w,
        SuiteMethod::Wp => Conformance::wp,
        SuiteMethod::Hsi => Conformance::hsi,
    };
    Ok(Box::new(method(plan.extra_states).tests(table)?))
}

fn symbols<O: Symbol>(machine: &Machine<String, O>, word: &[Input]) -> Vec<String> {
    word.iter().map(|&input| machine.inputs()[input].clone()).collect()
}
