//! Random machines, and a search through all their short runs to check a verdict against.

use learn_core::{Input, Kind, Machine, Output, State, Table};
use learn_session::Limits;
use learn_session::files::{AnyModel, ReadOptions};
use learn_session::logic::Specification;
use rand::Rng;

pub(crate) const INPUTS: [&str; 2] = ["a", "b"];
pub(crate) const OUTPUTS: [&str; 2] = ["x", "y/z"];
/// All runs up to this length are searched.
const LONGEST: usize = 5;

/// An input and its output.
pub(crate) type Step = (&'static str, &'static str);

pub(crate) fn model(dot: &str) -> AnyModel {
    AnyModel::parse(dot, &ReadOptions::new()).unwrap().value
}

/// A Mealy or Moore machine of three states, which lacks a transition now and then.
pub(crate) fn random_machine(rng: &mut impl Rng) -> AnyModel {
    let kind = if rng.random() { Kind::Mealy } else { Kind::Moore };
    let mut table = Table::new(kind, INPUTS.len());
    let states = [State::INITIAL, table.add_state(), table.add_state()];
    for state in states {
        table.set_state_output(state, Output::new(rng.random_range(0..2)));
        for input in table.inputs() {
            if rng.random_ratio(9, 10) {
                table.set_target(state, input, states[rng.random_range(0..3)]);
                table.set_transition_output(state, input, Output::new(rng.random_range(0..2)));
            }
        }
    }
    let [inputs, outputs] =
        [INPUTS, OUTPUTS].map(|all| all.into_iter().map(String::from).collect());
    let machine = Machine::new(inputs, outputs, table).unwrap();
    if kind == Kind::Mealy { AnyModel::Mealy(machine) } else { AnyModel::Moore(machine) }
}

/// The machine whose only runs are the prefixes of this one.
pub(crate) fn chain(run: &[Step]) -> AnyModel {
    let edge = |(at, (i, o)): (usize, &Step)| format!("{at} -> {} [label=\"{i} / {o}\"]\n", at + 1);
    let edges: String = run.iter().enumerate().map(edge).collect();
    model(&format!("digraph {{ __start0 -> 0\n{edges} }}"))
}

fn run(model: &AnyModel, word: &[&'static str]) -> Option<Vec<Step>> {
    let (AnyModel::Mealy(machine) | AnyModel::Moore(machine)) = model else { unreachable!() };
    let id = |input: &&str| machine.inputs().index_of(&input.to_string()).map(Input::new);
    let ids: Vec<_> = word.iter().map(id).collect::<Option<_>>()?;
    let step = |(&input, output): (&&'static str, Output)| {
        let name = machine.outputs().get(output.index())?;
        Some((input, OUTPUTS.into_iter().find(|known| known == name)?))
    };
    word.iter().zip(machine.table().trace(&ids).skip(1)).map(step).collect()
}

/// Checks that the witness is a run that violates the property, and that no shorter one does.
/// Returns its length.
pub(crate) fn checked_witness(
    model: &AnyModel,
    property: &Specification,
    violates: impl Fn(&[Step]) -> bool,
) -> Option<usize> {
    let witness = property.violation(model, Limits::new()).unwrap();
    let shorter = witness.as_ref().map_or(usize::MAX, |run| run.inputs().len()).min(LONGEST + 1);
    for length in 0..shorter {
        for bits in 0..1 << length {
            let word: Vec<_> = (0..length).map(|at| INPUTS[bits >> at & 1]).collect();
            assert!(!run(model, &word).is_some_and(|run| violates(&run)), "{word:?} {property:?}");
        }
    }
    let witness = witness?;
    let known = |name: &String| INPUTS.into_iter().find(|input| input == name).unwrap();
    let steps = run(model, &witness.inputs().iter().map(known).collect::<Vec<_>>()).unwrap();
    assert!(violates(&steps), "{steps:?} {property:?}");
    assert!(steps.iter().map(|step| step.1).eq(witness.outputs()));
    Some(steps.len())
}
