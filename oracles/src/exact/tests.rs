use learn_core::{Experiment, Kind, Outcome, Output, State};
use learn_regular::DiscriminationTree;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;

/// Few outputs differ from 0, so that counterexamples have some length. A DFA of more than 30
/// states is partial.
fn random_table(kind: Kind, states: usize, inputs: usize, seed: u64) -> Table {
    let (mut table, mut rng) = (Table::new(kind, inputs), ChaCha8Rng::seed_from_u64(seed));
    (1..states).for_each(|_| _ = table.add_state());
    for state in table.states() {
        table.set_state_output(state, rng.random_bool(0.3).into());
        for input in table.inputs() {
            table.set_transition_output(state, input, rng.random_bool(0.1).into());
            if kind != Kind::Dfa || states <= 30 || rng.random_bool(0.9) {
                table.set_target(state, input, State::new(rng.random_range(0..states)));
            }
        }
    }
    table
}

fn mealy(table: Table) -> Machine<usize, bool> {
    let inputs = (0..table.input_count()).collect();
    Machine::new(inputs, [false, true].into_iter().collect(), table).unwrap()
}

#[test]
fn a_small_hypothesis_gets_a_shortest_counterexample() {
    let words = |length| {
        (0..1usize << length)
            .map(move |bits| (0..length).map(|i| Input::new(bits >> i & 1)).collect())
    };
    for seed in 0..100 {
        let [machine, other] =
            [seed, !seed].map(|seed| mealy(random_table(Kind::Mealy, 4, 2, seed)));
        let mut teacher = Teacher::simulating(0..2, machine.clone());
        let (truth, hypothesis) = (teacher.table_of(&machine), teacher.table_of(&other));
        let differs = |word: &Vec<Input>| truth.output(word) != hypothesis.output(word);
        let found = Exact::new(machine).find_counterexample(&hypothesis, &mut teacher).unwrap();
        assert!(found.iter().all(differs));
        assert_eq!(
            found.map(|w| w.len()),
            (0..8usize).flat_map(words).find(differs).map(|w| w.len())
        );
        assert_eq!(teacher.asked().queries, 0);
    }
}

#[test]
fn it_compares_over_the_inputs_that_the_teacher_has() {
    let machine = mealy(random_table(Kind::Mealy, 30, 3, 1));
    let teacher = Teacher::simulating([2, 0], machine.clone());
    let mut experiment =
        Experiment::new(teacher, DiscriminationTree::start, Exact::new(machine.clone()));
    let part = machine.with_inputs([2, 0].into_iter().collect());
    assert_eq!(experiment.run().unwrap().model.shortest_difference(&part), None);
    experiment.teacher().add_input(&1);
    let learned = experiment.run().unwrap();
    assert_eq!(learned.outcome, Outcome::Equivalent);
    assert_eq!(learned.model.shortest_difference(&machine), None);
}

#[test]
fn a_reference_of_another_kind_is_an_error() {
    let exact = Exact::new(mealy(random_table(Kind::Mealy, 3, 1, 0)));
    let teacher = Teacher::dfa([0], |word: &[usize]| word.is_empty());
    let error = Experiment::new(teacher, DiscriminationTree::start, exact).run().unwrap_err();
    assert!(error.to_string().contains("kind is mealy"), "{error}");
}

/// One sweep serves unrelated hypotheses, so all that it remembers is out of date.
#[test]
fn a_sweep_refutes_any_hypothesis_that_is_too_small() {
    for kind in [Kind::Dfa, Kind::Mealy, Kind::Moore] {
        let truth = random_table(kind, 60, 3, 2);
        let mut sweep = Sweep::new(&truth);
        for seed in 0..200 {
            let hypothesis = random_table(kind, 1 + seed as usize % 30, 3, seed);
            let word = sweep.next(&hypothesis).unwrap();
            assert_ne!(hypothesis.output(&word), truth.output(&word));
        }
        assert_eq!(sweep.next(&truth), None);
    }
}

#[test]
fn a_large_hypothesis_is_refuted_whether_a_state_or_an_output_is_wrong() {
    let machine = mealy(random_table(Kind::Mealy, LARGE / 50 + 10, 50, 3));
    let mut teacher = Teacher::simulating(0..50, machine.clone());
    let (truth, mut exact) = (teacher.table_of(&machine), Exact::new(machine));
    let (state, input) = (truth.next(State::INITIAL, Input::new(0)), Input::new(0));
    let (mut merged, mut flipped) = (truth.clone(), truth.clone());
    merged.set_target(State::INITIAL, input, State::INITIAL);
    flipped.set_transition_output(
        state,
        input,
        Output::new(1 - truth.step_output(state, input).index()),
    );
    for hypothesis in [merged, flipped] {
        let word = exact.find_counterexample(&hypothesis, &mut teacher).unwrap().unwrap();
        assert_ne!(hypothesis.output(&word), truth.output(&word));
    }
    assert_eq!(exact.find_counterexample(&truth, &mut teacher).unwrap(), None);
}
