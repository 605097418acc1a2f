//! Testing a system against a model: shrunk words, and models that lack transitions.

use learn_core::{Error, Input, Kind, Machine, Meter, Monitor, Output, State, Table, Teacher};
use oracles::regression::{Confined, PartialSuite, find_deviation};
use oracles::systems::Pool;
use oracles::testing::{Auto, Conformance, Words};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::mock::{Mock, Model, Slip, machine};

const KINDS: [Kind; 2] = [Kind::Mealy, Kind::Moore];
const UNDEFINED: u8 = 9;

fn with_table(model: &Model, table: Table) -> Model {
    Machine::new(model.inputs().clone(), model.outputs().clone(), table).unwrap()
}

/// One transition leads elsewhere, or through a new state that is nearly a copy of its target.
fn mutant(model: &Model, has_extra_state: bool, rng: &mut impl Rng) -> Model {
    let mut table = model.table().clone();
    let mut state = || State::new(rng.random_range(0..model.state_count()));
    let (mut from, to) = (state(), state());
    let mut input = || Input::new(rng.random_range(0..3));
    if has_extra_state {
        let (entry, copy) = (input(), table.add_state());
        let original = table.next(from, entry);
        table.set_state_output(copy, table.state_output(original));
        for input in table.inputs() {
            table.set_target(copy, input, table.next(original, input));
            table.set_transition_output(copy, input, table.step_output(original, input));
        }
        table.set_target(from, entry, copy);
        from = copy;
    }
    table.set_target(from, input(), to);
    with_table(model, table)
}

/// The model without about a fifth of its transitions.
fn partial(model: &Model, rng: &mut impl Rng) -> Model {
    let (old, mut table) = (model.table(), Table::new(model.kind(), 3));
    while table.state_count() < old.state_count() {
        table.add_state();
    }
    for state in old.states() {
        table.set_state_output(state, old.state_output(state));
        for (input, target) in old.transitions(state).filter(|_| rng.random_bool(0.8)) {
            table.set_target(state, input, target);
            table.set_transition_output(state, input, old.step_output(state, input));
        }
    }
    with_table(model, table).minimized()
}

/// Whether some word that both define gets other outputs from these two states.
fn differ(one: &Table, other: &Table, start: (State, State)) -> bool {
    let (mut pairs, mut next) = (vec![start], 0);
    while let Some(&(a, b)) = pairs.get(next) {
        for input in one.inputs() {
            let Some(pair) = one.target(a, input).zip(other.target(b, input)) else { continue };
            if one.step_output(a, input) != other.step_output(b, input) {
                return true;
            }
            if !pairs.contains(&pair) {
                pairs.push(pair);
            }
        }
        next += 1;
    }
    one.state_output(start.0) != other.state_output(start.1)
}

#[test]
fn a_long_failing_word_is_shrunk_until_no_input_can_be_dropped() {
    let (mut rng, mut failures) = (ChaCha8Rng::seed_from_u64(0), 0);
    for (seed, kind) in (0..200).zip(KINDS.into_iter().cycle()) {
        let model = machine(kind, seed);
        let system = mutant(&model, true, &mut rng);
        let long = Vec::from_iter((0..500).map(|_| rng.random_range(0..3)));
        let mut teacher = Mock::new(&system).teacher(1);
        let found = find_deviation(&model, Words::new([long.clone()]), &mut teacher).unwrap();
        let agree = |word: &[u8]| model.run(word).unwrap() == system.run(word).unwrap();
        assert_eq!(found.is_none(), agree(&long));
        let Some(found) = found else { continue };
        failures += 1;
        let word = &found.word;
        assert_eq!(Some(&found.expected), model.output(word));
        assert_eq!(Some(&found.actual), system.output(word));
        assert!(found.is_shrunk && found.expected != found.actual);
        assert!((0..word.len()).all(|at| agree(&[&word[..at], &word[at + 1..]].concat())));
    }
    assert!(failures > 100, "{failures}");
}

#[test]
fn a_budget_keeps_a_difference_that_is_not_yet_shrunk() {
    let model = machine(Kind::Mealy, 1);
    let system = mutant(&model, true, &mut ChaCha8Rng::seed_from_u64(1));
    let shortest = model.shortest_difference(&system).unwrap();
    let test = |queries| {
        let meter = Meter::new(Monitor::default()).max_queries(queries);
        let mut teacher = Mock::new(&system).teacher(1).metered_by(meter);
        find_deviation(&model, Words::new([shortest.clone()]), &mut teacher)
    };
    assert!(matches!(test(0), Err(Error::Stopped(_))));
    let found = test(1).unwrap().unwrap();
    assert_eq!((found.word, found.is_shrunk), (shortest, false));
}

#[test]
fn one_slip_is_never_reported_as_a_difference() {
    let model = machine(Kind::Mealy, 1);
    for step in 0..40 {
        let teacher = || Mock::slipping_once(&model, step, Slip::Lie).teacher(1);
        let test = |mut teacher| find_deviation(&model, Conformance::wp(0), &mut teacher);
        assert!(matches!(test(teacher()), Err(Error::Conflict { .. })), "step {step}");
        assert_eq!(test(teacher().retries(2)).unwrap(), None);
        assert_eq!(test(teacher().noisy(true)).unwrap(), None);
    }
}

#[test]
fn the_suite_of_a_partial_machine_is_defined_and_catches_each_fault_within_its_bound() {
    let (mut rng, mut faults) = (ChaCha8Rng::seed_from_u64(0), 0);
    for (seed, kind) in (0..300).zip(KINDS.into_iter().cycle()) {
        let whole = machine(kind, seed);
        let model = partial(&whole, &mut rng);
        let table = model.table();
        let is_unique = |a| table.states().all(|b| a == b || differ(table, table, (a, b)));
        if model.state_count() < whole.state_count() || !table.states().all(is_unique) {
            continue;
        }
        for extra in [0, 1] {
            let suite = Vec::from_iter(PartialSuite::new(table, extra).unwrap().tests());
            assert!(suite.iter().all(|word| word.is_empty() || table.output(word) != Output::NONE));
            for system in (0..20).map(|_| mutant(&whole, extra == 1, &mut rng)) {
                let is_wrong = differ(table, system.table(), (State::INITIAL, State::INITIAL));
                let passes =
                    suite.iter().all(|word| table.trace(word).eq(system.table().trace(word)));
                assert_eq!(passes, !is_wrong, "seed {seed}");
                faults += usize::from(is_wrong);
            }
        }
    }
    assert!(faults > 300, "{faults}");
}

#[test]
fn a_confined_system_is_sent_only_what_the_model_defines() {
    for (seed, workers) in [(2, 1), (3, 3)] {
        let whole = machine(Kind::Mealy, seed);
        let (model, mock) =
            (partial(&whole, &mut ChaCha8Rng::seed_from_u64(seed)), Mock::new(&whole));
        assert!(!model.table().is_complete());
        let system =
            Confined::new(Pool::new(vec![mock.clone(); workers]), model.clone(), UNDEFINED);
        let mut teacher = Teacher::reactive_mealy(0..3, system);
        let found = find_deviation(&model.completed(UNDEFINED), Auto::new(0), &mut teacher);
        assert_eq!(found.unwrap(), None);
        assert!(mock.runs().len() > 20 && mock.runs().iter().all(|word| model.run(word).is_ok()));
    }
}
