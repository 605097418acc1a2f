//! A head start from old models: what it finds, what it costs, and that it is never believed.

use learn_core::{EquivalenceOracle, Input, Kind, Learned, Machine, Output, Result, State, Symbol};
use learn_core::{Table, Teacher};
use learn_regular::{LSharp, Tunable, relearn};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::target::Reply;

/// Finds just the counterexamples up to some length, as an oracle that tests would.
struct Tester<O>(Machine<usize, O>, usize);

impl<O: Symbol> EquivalenceOracle<Machine<usize, O>> for Tester<O> {
    fn find_counterexample(
        &mut self,
        table: &Table,
        teacher: &mut Teacher<usize, O>,
    ) -> Result<Option<Vec<Input>>> {
        Ok(table
            .shortest_difference(&teacher.table_of(&self.0))
            .filter(|word| word.len() <= self.1))
    }
}

/// `step` gives a transition's target and output, if it has one. A state has its input 0's output.
fn table(
    kind: Kind,
    (states, inputs): (usize, usize),
    mut step: impl FnMut(usize, usize) -> Option<(usize, usize)>,
) -> Table {
    let mut table = Table::new(kind, inputs);
    (1..states).for_each(|_| _ = table.add_state());
    for (state, input) in (0..states).flat_map(|s| (0..inputs).map(move |i| (s, i))) {
        let Some((target, output)) = step(state, input) else { continue };
        let (source, output) = (State::new(state), Output::new(output));
        table.set_target(source, Input::new(input), State::new(target));
        table.set_transition_output(source, Input::new(input), output);
        if input == 0 {
            table.set_state_output(source, output);
        }
    }
    table
}

fn transducer(table: Table) -> Machine<usize, u8> {
    Machine::new((0..table.input_count()).collect(), (0..4).collect(), table).unwrap()
}

const LENGTH: usize = 24;

/// A combination lock over inputs 0 to 3, which gives 1 only in its last state.
fn lock(state: usize, input: usize) -> (usize, usize) {
    let is_right = state < LENGTH && input == (state * state + state / 3) % 4;
    (if is_right { state + 1 } else { 0 }, usize::from(state == LENGTH))
}

fn mealy(
    size: (usize, usize),
    mut step: impl FnMut(usize, usize) -> (usize, usize),
) -> Machine<usize, u8> {
    transducer(table(Kind::Mealy, size, |state, input| Some(step(state, input))))
}

fn run<O: Reply>(
    learner: Tunable,
    system: &Machine<usize, O>,
    old: &[Machine<usize, O>],
    reach: usize,
) -> Learned<Machine<usize, O>> {
    let teacher = Teacher::simulating(system.inputs().iter().copied(), system.clone());
    relearn(teacher, learner, Tester(system.clone(), reach), old).unwrap().run().unwrap()
}

/// With an oracle that tries only two inputs, every learner gets the system right from the old models.
fn assert_enough<O: Reply>(old: &[Machine<usize, O>], system: &Machine<usize, O>) {
    for (name, learner) in Tunable::standard() {
        assert!(run(learner.clone(), system, &[], 2).model.shortest_difference(system).is_some());
        assert_eq!(run(learner, system, old, 2).model.shortest_difference(system), None, "{name}");
    }
}

#[test]
fn finds_a_lock_again_in_every_kind() {
    let of = |kind| table(kind, (LENGTH + 1, 4), |state, input| Some(lock(state, input)));
    for machine in [Kind::Mealy, Kind::Moore].map(of).map(transducer) {
        assert_enough(std::slice::from_ref(&machine), &machine);
    }
    let dfa = Machine::dfa((0..4).collect(), of(Kind::Dfa)).unwrap();
    assert_enough(std::slice::from_ref(&dfa), &dfa);
}

#[test]
fn finds_a_lock_whose_outputs_have_changed() {
    let old = [mealy((LENGTH + 1, 4), lock)];
    let renamed = |state, input| (lock(state, input).0, lock(state, input).1 + 2);
    assert_enough(&old, &mealy((LENGTH + 1, 4), renamed));
    let creaking = |state, input| match lock(state, input) {
        (next @ (1 | 9), _) => (next, 2),
        step => step,
    };
    assert_enough(&old, &mealy((LENGTH + 1, 4), creaking));
}

#[test]
fn finds_a_lock_behind_a_new_first_step_over_other_inputs() {
    // The old input 5 is gone, and the new input 4 is the way in.
    let old = mealy((LENGTH + 1, 6), lock).with_inputs([5, 3, 2, 1, 0].into_iter().collect());
    let system = mealy((LENGTH + 2, 5), |state, input| match (state, input) {
        (0, 4) => (1, 2),
        (0, _) => (0, 0),
        _ => (lock(state - 1, input).0 + 1, lock(state - 1, input).1),
    });
    assert_enough(&[old], &system);
}

#[test]
fn finds_a_state_by_another_way_when_its_shortest_is_gone() {
    let with_shortcut =
        |state, input| if (state, input) == (0, 3) { (15, 0) } else { lock(state, input) };
    assert_enough(&[mealy((LENGTH + 1, 4), with_shortcut)], &mealy((LENGTH + 1, 4), lock));
}

#[test]
fn each_of_several_models_gives_its_part() {
    // A second lock opens after ten times the input 4. The model of it has no other transitions.
    let second = |state: usize| ((state + 1) % 10, usize::from(state == 9) * 2);
    let system = mealy((LENGTH + 10, 5), |state, input| match (state, input) {
        (0, 4) => (LENGTH + 1, 0),
        (0..=LENGTH, _) => lock(state, input),
        (_, 4) if state < LENGTH + 9 => (state + 1, 0),
        (_, 4) => (0, 2),
        _ => (0, 0),
    });
    let partial =
        transducer(table(Kind::Mealy, (10, 5), |state, input| (input == 4).then(|| second(state))));
    assert_enough(&[random(50, 7), mealy((LENGTH + 1, 4), lock), partial], &system);
}

/// The way back now gives the error output, so L# takes it for a way into the dead end.
#[test]
fn tests_a_transition_that_seems_to_have_moved() {
    let chain = |way_back| {
        mealy((21, 12), move |state, input| match (state, input) {
            (0..20, _) if input == state % 12 => ((state + 1) % 20, 1),
            (17, 11) => (7, way_back),
            _ => (20, 0),
        })
    };
    let learned = run(LSharp::start.into(), &chain(0), &[chain(1)], 2);
    assert_eq!(learned.model.shortest_difference(&chain(0)), None);
}

#[test]
fn believes_no_state_that_the_system_has_lost() {
    let (old, system) = ([mealy((LENGTH + 1, 4), lock)], mealy((1, 4), |_, _| (0, 0)));
    for (name, learner) in Tunable::standard() {
        assert_eq!(run(learner, &system, &old, 2).model.state_count(), 1, "{name}");
    }
}

fn random(states: usize, seed: u64) -> Machine<usize, u8> {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    mealy((states, 5), |_, _| (rng.random_range(0..states), rng.random_range(0..2)))
}

#[test]
fn an_unrelated_model_costs_little_and_the_right_one_saves() {
    let cost = |old: &dyn Fn(u64) -> Vec<Machine<usize, u8>>| {
        let one = |seed| {
            let learned = run(LSharp::settings().into(), &random(40, seed), &old(seed), usize::MAX);
            assert_eq!(learned.model.shortest_difference(&random(40, seed)), None);
            learned.statistics.total().cost()
        };
        (0..6).map(one).sum::<u64>() as f64
    };
    let none = cost(&|_| Vec::new());
    assert!(cost(&|seed| vec![random(400, !seed)]) < 1.3 * none);
    assert!(cost(&|seed| vec![random(40, seed)]) < none);
}

#[test]
fn refuses_a_model_of_another_kind() {
    let moore = transducer(table(Kind::Moore, (1, 1), |_, _| Some((0, 0))));
    let teacher = Teacher::simulating([0], random(2, 0));
    let error = relearn(teacher, LSharp::start, Tester(random(2, 0), 0), &[moore]).err().unwrap();
    assert_eq!(error.to_string(), "the old model's kind is moore, but the system's is mealy");
}
