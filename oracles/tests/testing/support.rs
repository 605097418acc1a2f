//! Random machines, their mutants, and systems that log what they are asked.

use std::sync::{Arc, Mutex};

use learn_core::{EquivalenceOracle, Input, Kind, Machine, Output, State, System, SystemError};
use learn_core::{Table, Teacher, Work};
use oracles::testing::Conformance;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub(crate) const KINDS: [Kind; 3] = [Kind::Dfa, Kind::Mealy, Kind::Moore];

pub(crate) const METHODS: [fn(usize) -> Conformance; 3] =
    [Conformance::w, Conformance::wp, Conformance::hsi];

pub(crate) type Log = Arc<Mutex<Vec<Vec<usize>>>>;

pub(crate) fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

/// A complete table with outputs 0 and 1, often neither minimal nor connected.
pub(crate) fn random_table(kind: Kind, states: usize, inputs: usize, rng: &mut impl Rng) -> Table {
    let mut table = Table::new(kind, inputs);
    (1..states).for_each(|_| _ = table.add_state());
    for state in table.states() {
        table.set_state_output(state, rng.random::<bool>().into());
        for input in table.inputs() {
            table.set_target(state, input, State::new(rng.random_range(0..states)));
            table.set_transition_output(state, input, rng.random_bool(0.2).into());
        }
    }
    table
}

/// Makes `to` behave as `from` does in `source`, with targets and outputs renamed.
pub(crate) fn copy_state(
    (source, from): (&Table, State),
    (table, to): (&mut Table, State),
    state: impl Fn(State) -> State,
    output: impl Fn(Output) -> Output,
) {
    table.set_state_output(to, output(source.state_output(from)));
    for (input, target) in source.transitions(from) {
        table.set_target(to, input, state(target));
        table.set_transition_output(to, input, output(source.step_output(from, input)));
    }
}

/// The table with a path of `extra` cloned states and one fault at its end, which is the hardest
/// kind of mutant to catch.
pub(crate) fn mutant(original: &Table, extra: usize, rng: &mut impl Rng) -> Table {
    let mut table = original.clone();
    let mut state = State::new(rng.random_range(0..table.state_count()));
    let mut input = Input::new(rng.random_range(0..table.input_count()));
    for _ in 0..extra {
        let (cloned, clone) = (table.next(state, input), table.add_state());
        copy_state((&table.clone(), cloned), (&mut table, clone), |s| s, |o| o);
        table.set_target(state, input, clone);
        (state, input) = (clone, Input::new(rng.random_range(0..table.input_count())));
    }
    if rng.random_bool(0.7) {
        table.set_target(state, input, State::new(rng.random_range(0..table.state_count())));
    } else {
        let flip = |output| Output::from(output == Output::REJECT);
        table.set_transition_output(state, input, flip(table.step_output(state, input)));
        table.set_state_output(state, flip(table.state_output(state)));
    }
    table
}

/// A table that gives 1 only once `key` has been entered from the start.
pub(crate) fn lock(kind: Kind, inputs: usize, key: &[usize]) -> Table {
    let mut table = Table::new(kind, inputs);
    (0..=key.len()).for_each(|_| _ = table.add_state());
    let sink = State::new(key.len() + 1);
    for state in table.states() {
        table.set_state_output(state, (state.index() == key.len()).into());
        for input in table.inputs() {
            let fits = key.get(state.index()) == Some(&input.index());
            let target = if fits { State::new(state.index() + 1) } else { sink };
            table.set_target(state, input, target);
            table.set_transition_output(state, input, (target.index() == key.len()).into());
        }
    }
    table
}

/// The one-state table that always gives 0.
pub(crate) fn silent(kind: Kind, inputs: usize) -> Table {
    let mut table = Table::new(kind, inputs);
    table.set_state_output(State::INITIAL, Output::REJECT);
    for input in table.inputs() {
        table.set_target(State::INITIAL, input, State::INITIAL);
        table.set_transition_output(State::INITIAL, input, Output::REJECT);
    }
    table
}

/// How a system shows its answers.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Shape {
    WholeWords,
    Reactive { workers: usize },
}

pub(crate) const SHAPES: [Shape; 2] = [Shape::WholeWords, Shape::Reactive { workers: 1 }];

struct Stepper {
    table: Table,
    word: Vec<usize>,
    state: State,
    log: Log,
    workers: usize,
}

impl System<usize, bool> for Stepper {
    fn reset(&mut self) -> Result<Option<bool>, SystemError> {
        self.state = State::INITIAL;
        Ok(Some(self.table.state_output(self.state) == Output::ACCEPT))
    }

    fn step(&mut self, &input: &usize) -> Result<bool, SystemError> {
        let output = self.table.step_output(self.state, Input::new(input));
        self.state = self.table.next(self.state, Input::new(input));
        self.word.push(input);
        Ok(output == Output::ACCEPT)
    }

    fn tear_down(&mut self) -> Result<(), SystemError> {
        self.log.lock().unwrap().push(std::mem::take(&mut self.word));
        Ok(())
    }

    fn workers(&self) -> usize {
        self.workers
    }

    fn on_each_worker(&mut self, work: &Work<'_, usize, bool>) {
        work(self);
    }
}

/// A teacher for the table, and the words that reach it. Output 1 is `true`.
pub(crate) fn system(table: &Table, shape: Shape) -> (Teacher<usize, bool>, Log) {
    let (table, log) = (table.clone(), Log::default());
    let (kind, inputs, shared) = (table.kind(), 0..table.input_count(), log.clone());
    let teacher = match shape {
        Shape::Reactive { workers } => {
            let (word, state) = (Vec::new(), State::INITIAL);
            let stepper = Stepper { table, word, state, log: shared, workers };
            match kind {
                Kind::Dfa => Teacher::reactive_dfa(inputs, stepper),
                Kind::Mealy => Teacher::reactive_mealy(inputs, stepper),
                _ => Teacher::reactive_moore(inputs, stepper),
            }
        }
        Shape::WholeWords => {
            let trace = move |word: &[usize]| -> Vec<bool> {
                shared.lock().unwrap().push(word.to_vec());
                let word: Vec<_> = word.iter().copied().map(Input::new).collect();
                table.trace(&word).map(|output| output == Output::ACCEPT).collect()
            };
            match kind {
                Kind::Dfa => Teacher::dfa(inputs, move |word: &[usize]| trace(word)[word.len()]),
                Kind::Mealy => {
                    Teacher::mealy(inputs, move |word: &[usize]| trace(word).split_off(1))
                }
                _ => Teacher::moore(inputs, move |word: &[usize]| trace(word)[word.len()]),
            }
        }
    };
    (teacher, log)
}

/// The table with its symbols, as [`system`] names them.
pub(crate) fn machine(table: &Table) -> Machine<usize, bool> {
    let inputs = (0..table.input_count()).collect();
    match table.kind() {
        Kind::Dfa => Machine::dfa(inputs, table.clone()),
        _ => Machine::new(inputs, [false, true].into_iter().collect(), table.clone()),
    }
    .unwrap()
}

pub(crate) type Oracle = Box<dyn EquivalenceOracle<Machine<usize, bool>>>;

/// Whether the oracle finds a counterexample, which is checked to be one.
pub(crate) fn refutes(
    mut oracle: impl EquivalenceOracle<Machine<usize, bool>>,
    hypothesis: &Table,
    target: &Table,
    shape: Shape,
) -> bool {
    let (mut teacher, _) = system(target, shape);
    let in_teachers_ids = teacher.table_of(&machine(hypothesis));
    let found = oracle.find_counterexample(&in_teachers_ids, &mut teacher).unwrap();
    found.inspect(|word| assert_ne!(hypothesis.output(word), target.output(word))).is_some()
}
