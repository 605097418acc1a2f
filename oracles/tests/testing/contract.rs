//! What holds of every testing oracle.

use learn_core::{EquivalenceOracle, Input, Kind, Machine, Output, Result, State, Table, Teacher};
use oracles::testing::run_tests;
use oracles::testing::{Auto, Conformance, Effort, RandomWalk, RandomWords, RandomWp, contract};
use rand::seq::SliceRandom;

use crate::support::*;

fn all(seed: u64) -> Vec<Oracle> {
    vec![
        Box::new(RandomWalk::new(seed).steps(2000)),
        Box::new(RandomWords::new(seed).tests(200)),
        Box::new(RandomWp::new(seed).tests(200)),
        Box::new(Auto::new(seed).effort(Effort::Quick)),
        Box::new(Conformance::w(1)),
        Box::new(Conformance::wp(1)),
        Box::new(Conformance::hsi(1)),
    ]
}

#[test]
fn every_oracle_keeps_the_public_contract() {
    for index in 0..all(0).len() {
        contract::check(|seed| all(seed).swap_remove(index)).unwrap();
    }
}

/// An oracle that runs one test, and breaks a promise in the way that it says.
struct Careless(&'static str);

impl EquivalenceOracle<Machine<usize, bool>> for Careless {
    fn find_counterexample(
        &mut self,
        table: &Table,
        teacher: &mut Teacher<usize, bool>,
    ) -> Result<Option<Vec<Input>>> {
        let length = match self.0 {
            "numbered" => table.transitions(State::INITIAL).map(|(_, to)| 1 + to.index()).min(),
            "workers" => Some(teacher.workers()),
            _ => Some(1),
        };
        let word = Vec::from_iter(table.inputs().cycle().take(length.unwrap_or(0)));
        match (self.0, run_tests(table, teacher, [word.clone()])) {
            ("right hypothesis", _) => Ok(Some(word)),
            ("every output", _) | ("error", Err(_)) => Ok(None),
            (_, found) => found,
        }
    }
}

#[test]
fn the_contract_names_the_promise_that_an_oracle_breaks() {
    contract::check(|_| Careless("")).unwrap();
    for fault in ["right hypothesis", "every output", "numbered", "workers", "error"] {
        let breach = contract::check(|_| Careless(fault)).unwrap_err();
        assert!(breach.promise.contains(fault), "{breach}");
    }
}

/// The words that each oracle asks of a system that equals the hypothesis.
fn logs(seed: u64, table: &Table, shape: Shape) -> Vec<Vec<Vec<usize>>> {
    let log_of = |mut oracle: Oracle| {
        let (mut teacher, log) = system(table, shape);
        let hypothesis = teacher.table_of(&machine(table));
        assert_eq!(oracle.find_counterexample(&hypothesis, &mut teacher).unwrap(), None);
        log.lock().unwrap().clone()
    };
    all(seed).into_iter().map(log_of).collect()
}

#[test]
fn renumbering_states_or_outputs_changes_no_test() {
    let mut rng = rng(3);
    for (kind, shape) in KINDS.into_iter().flat_map(|kind| SHAPES.map(|shape| (kind, shape))) {
        let table = random_table(kind, 7, 3, &mut rng);
        let mut numbers: Vec<_> = table.states().collect();
        numbers[1..].shuffle(&mut rng);
        let number = |state: State| numbers[state.index()];
        let id =
            |output| if kind == Kind::Dfa { output } else { (output == Output::REJECT).into() };
        let mut renumbered = table.clone();
        for state in table.states() {
            copy_state((&table, state), (&mut renumbered, number(state)), number, id);
        }
        assert_ne!(table, renumbered);
        assert!(logs(5, &table, shape) == logs(5, &renumbered, shape));
    }
}

#[test]
fn another_seed_gives_other_random_tests() {
    let table = random_table(Kind::Mealy, 5, 3, &mut rng(4));
    let (one, other) = (logs(1, &table, SHAPES[1]), logs(2, &table, SHAPES[1]));
    let same: Vec<_> = one.iter().zip(&other).map(|(one, other)| one == other).collect();
    assert_eq!(same, [false, false, false, false, true, true, true]);
}

#[test]
fn workers_change_neither_the_tests_nor_the_counterexamples() {
    let hypothesis = random_table(Kind::Mealy, 8, 3, &mut rng(5)).minimized();
    let target = mutant(&hypothesis, 1, &mut rng(7));
    assert!(hypothesis.shortest_difference(&target).is_some());
    let course = |workers| {
        let rounds_of = |mut oracle: Oracle| {
            let (mut teacher, _) = system(&target, Shape::Reactive { workers });
            [&hypothesis, &hypothesis, &target].map(|table| {
                let table = teacher.table_of(&machine(table));
                (oracle.find_counterexample(&table, &mut teacher).unwrap(), teacher.asked())
            })
        };
        all(0).into_iter().map(rounds_of).collect::<Vec<_>>()
    };
    assert_eq!(course(1), course(8));
}

#[test]
fn testing_ends_where_the_cache_answers_everything() {
    for (kind, inputs) in KINDS.into_iter().flat_map(|kind| [(kind, 0), (kind, 1)]) {
        let table = silent(kind, inputs);
        for mut oracle in all(0) {
            let mut teacher = system(&table, SHAPES[1]).0;
            let hypothesis = teacher.table_of(&machine(&table));
            let long = vec![Input::new(0); 1000 * inputs];
            teacher.test(&long, hypothesis.trace(&long)).unwrap();
            assert_eq!(oracle.find_counterexample(&hypothesis, &mut teacher).unwrap(), None);
        }
    }
}

#[test]
fn a_difference_on_the_empty_word_alone_is_found() {
    for (kind, inputs) in [(Kind::Dfa, 0), (Kind::Dfa, 2), (Kind::Moore, 2)] {
        for oracle in all(0) {
            let (hypothesis, target) = (silent(kind, inputs), lock(kind, inputs, &[]));
            assert!(refutes(oracle, &hypothesis, &target, Shape::WholeWords));
        }
    }
}

#[test]
fn without_its_stopping_rule_every_oracle_finds_a_hidden_fault() {
    for (kind, shape) in KINDS.into_iter().flat_map(|kind| SHAPES.map(|shape| (kind, shape))) {
        for mut oracle in all(0) {
            oracle.test_until_found();
            assert!(refutes(oracle, &silent(kind, 2), &lock(kind, 2, &[1, 0, 0, 1, 1, 1]), shape));
        }
    }
}

#[test]
fn a_hypothesis_that_does_not_fit_the_system_is_an_error() {
    let misfits = [silent(Kind::Moore, 2), silent(Kind::Mealy, 3), Table::new(Kind::Mealy, 2)];
    for (hypothesis, cause) in misfits.iter().zip(["kind moore", "3 inputs", "lacks transitions"]) {
        for mut oracle in all(0) {
            let mut teacher = system(&silent(Kind::Mealy, 2), SHAPES[0]).0;
            let error = oracle.find_counterexample(hypothesis, &mut teacher).unwrap_err();
            assert!(error.to_string().contains(cause), "{error}");
        }
    }
}

#[test]
fn senseless_settings_are_errors() {
    let walk = |chance| Box::new(RandomWalk::new(0).reset_probability(chance)) as Oracle;
    let no_lengths = Box::new(RandomWords::new(0).lengths(std::ops::RangeInclusive::new(2, 1)));
    for mut oracle in [walk(0.0), walk(1.0), walk(f64::NAN), no_lengths] {
        let table = silent(Kind::Dfa, 2);
        assert!(oracle.find_counterexample(&table, &mut system(&table, SHAPES[0]).0).is_err());
    }
}
