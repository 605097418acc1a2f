//! Systems with no deterministic model end soon, with the cause that the evidence points to.

use learn_core::{
    Error, Experiment, Input, Instability, Kind, State, System, SystemError, Teacher,
};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::link::{Model, learners, machine, oracle};

/// What outlives a reset.
struct Memory {
    rng: ChaCha8Rng,
    count: u64,
    /// The state in which the last query ended.
    last: State,
}

/// A reply in place of the machine's, given the state and the input.
type Quirk = fn(&mut Memory, usize, &str) -> Option<String>;

struct Quirky {
    machine: Model,
    state: State,
    memory: Memory,
    quirk: Quirk,
}

impl System<String, String> for Quirky {
    fn reset(&mut self) -> Result<Option<String>, SystemError> {
        self.memory.last = std::mem::replace(&mut self.state, State::INITIAL);
        Ok(None)
    }

    fn step(&mut self, symbol: &String) -> Result<String, SystemError> {
        let (input, state) =
            (Input::new(self.machine.inputs().index_of(symbol).unwrap()), self.state);
        self.state = self.machine.table().next(state, input);
        let usual = &self.machine.outputs()[self.machine.table().step_output(state, input)];
        Ok((self.quirk)(&mut self.memory, state.index(), symbol).unwrap_or_else(|| usual.clone()))
    }
}

#[track_caller]
fn assert_ends_as(quirk: Quirk, is_expected: fn(&Instability) -> bool) {
    for (seed, learner) in (0..).zip(learners()) {
        let (machine, state) = (machine(Kind::Mealy, 8, 1), State::INITIAL);
        let inputs: Vec<_> = machine.inputs().iter().cloned().collect();
        let memory = Memory { rng: ChaCha8Rng::seed_from_u64(seed), count: 0, last: state };
        let teacher = Teacher::reactive_mealy(inputs, Quirky { machine, state, memory, quirk });
        let mut run =
            Experiment::new(teacher.noisy(true), learner, oracle(seed)).max_queries(20_000);
        match run.run() {
            Err(Error::Unstable { cause, .. }) if is_expected(&cause) => {}
            Err(error) => panic!("seed {seed}: {error}"),
            Ok(learned) => panic!("seed {seed}: {:?}, {:?}", learned.outcome, learned.statistics),
        }
        assert!(run.take_last_model().is_some());
    }
}

fn is_random(cause: &Instability) -> bool {
    *cause == Instability::Random
}

fn is_reset(cause: &Instability) -> bool {
    matches!(cause, Instability::IncompleteReset | Instability::Changed { .. })
}

#[test]
fn a_coin_in_one_state_is_random_by_design() {
    assert_ends_as(|m, s, a| ((s, a) == (3, "a") && m.rng.random_bool(0.5)).then(heads), is_random);
    assert_ends_as(|m, s, a| ((s, a) == (3, "a") && m.rng.random_bool(0.3)).then(heads), is_random);
    assert_ends_as(|m, s, a| ((s, a) == (0, "a") && m.rng.random_bool(0.5)).then(heads), is_random);
}

fn heads() -> String {
    "heads".into()
}

#[test]
fn a_token_is_ever_new() {
    assert_ends_as(
        |memory, state, _| (state == 3).then(|| memory.rng.random::<u32>().to_string()),
        |cause| *cause == Instability::EverNew,
    );
}

#[test]
fn a_link_that_garbles_half_the_replies_is_too_noisy() {
    assert_ends_as(
        |memory, _, _| memory.rng.random_bool(0.5).then(heads),
        |cause| matches!(cause, Instability::TooNoisy | Instability::Random),
    );
}

#[test]
fn a_count_that_survives_the_reset_is_found() {
    let every_third: Quirk = |memory, state, input| {
        memory.count += u64::from((state, input) == (3, "a"));
        ((state, input) == (3, "a") && memory.count % 3 == 0).then(heads)
    };
    assert_ends_as(every_third, is_reset);
}

#[test]
fn a_trace_of_the_last_query_is_found() {
    assert_ends_as(
        |memory, state, _| (state == 0 && memory.last.index() % 2 == 1).then(heads),
        is_reset,
    );
}

#[test]
fn a_lockout_that_survives_the_reset_is_found() {
    let locked: Quirk = |memory, _, input| {
        memory.count += u64::from(input == "b");
        (input == "b" && memory.count > 500).then(heads)
    };
    assert_ends_as(locked, is_reset);
}
