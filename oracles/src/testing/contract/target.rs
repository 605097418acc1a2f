//! The systems that the contract is checked on.

use std::fmt;

use learn_core::{Input, Kind, Machine, MembershipOracle, Output, Result, State, System};
use learn_core::{SystemError, Table, Teacher, Work};

/// A kind of machine, and how it shows its outputs.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) kind: Kind,
    is_stepwise: bool,
}

impl Shape {
    pub(super) fn all() -> impl Iterator<Item = Self> {
        let both = |kind| [false, true].map(|is_stepwise| Self { kind, is_stepwise });
        [Kind::Dfa, Kind::Mealy, Kind::Moore].into_iter().flat_map(both)
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let manner = if self.is_stepwise { "runs step by step" } else { "answers whole words" };
        write!(f, "a {} system that {manner}", self.kind)
    }
}

/// A table run as a black box.
#[derive(Clone)]
pub(super) struct Target {
    pub(super) table: Table,
    pub(super) shape: Shape,
    pub(super) workers: usize,
    pub(super) is_broken: bool,
    pub(super) state: State,
}

impl Target {
    /// States in a ring, where input i moves i + 1 places. Arriving at the first gives `true`.
    pub(super) fn ring(shape: Shape, states: usize, inputs: usize) -> Self {
        let table = ring(shape.kind, states, inputs, |place| place);
        Self { table, shape, workers: 1, is_broken: false, state: State::INITIAL }
    }

    /// The same ring, with its states numbered the other way round.
    pub(super) fn numbered_backwards(&self) -> Table {
        let (states, inputs) = (self.table.state_count(), self.table.input_count());
        ring(self.shape.kind, states, inputs, |place| (states - place) % states)
    }

    pub(super) fn teacher(&self) -> Teacher<usize, bool> {
        let (inputs, system) = (0..self.table.input_count(), self.clone());
        match (self.shape.kind, self.shape.is_stepwise) {
            (Kind::Dfa, false) => Teacher::dfa(inputs, system),
            (Kind::Dfa, true) => Teacher::reactive_dfa(inputs, system),
            (Kind::Mealy, false) => Teacher::mealy(inputs, system),
            (Kind::Mealy, true) => Teacher::reactive_mealy(inputs, system),
            (_, false) => Teacher::moore(inputs, system),
            (_, true) => Teacher::reactive_moore(inputs, system),
        }
    }
}

fn ring(kind: Kind, states: usize, inputs: usize, number: impl Fn(usize) -> usize) -> Table {
    let mut table = Table::new(kind, inputs);
    (1..states).for_each(|_| _ = table.add_state());
    for place in 0..states {
        let state = State::new(number(place));
        table.set_state_output(state, Output::from(place == 0));
        for input in table.inputs() {
            let next = (place + input.index() + 1) % states;
            table.set_target(state, input, State::new(number(next)));
            table.set_transition_output(state, input, Output::from(next == 0));
        }
    }
    table
}

/// The table with its symbols, as a [`Target`] names them.
pub(super) fn machine(table: &Table) -> Result<Machine<usize, bool>> {
    let inputs = (0..table.input_count()).collect();
    match table.kind() {
        Kind::Dfa => Machine::dfa(inputs, table.clone()),
        _ => Machine::new(inputs, [false, true].into_iter().collect(), table.clone()),
    }
}

impl System<usize, bool> for Target {
    fn reset(&mut self) -> Result<Option<bool>, SystemError> {
        if self.is_broken {
            return Err("the system is down".into());
        }
        self.state = State::INITIAL;
        Ok(Some(self.table.state_output(self.state) == Output::ACCEPT))
    }

    fn step(&mut self, &input: &usize) -> Result<bool, SystemError> {
        let output = self.table.step_output(self.state, Input::new(input));
        self.state = self.table.next(self.state, Input::new(input));
        Ok(output == Output::ACCEPT)
    }

    fn workers(&self) -> usize {
        self.workers
    }

    fn on_each_worker(&mut self, work: &Work<'_, usize, bool>) {
        work(self);
    }
}

impl MembershipOracle<usize, Vec<bool>> for Target {
    fn answer(&mut self, word: &[usize]) -> Result<Vec<bool>, SystemError> {
        self.reset()?;
        word.iter().map(|input| self.step(input)).collect()
    }

    fn batch_size(&self) -> usize {
        self.workers
    }
}

impl MembershipOracle<usize, bool> for Target {
    fn answer(&mut self, word: &[usize]) -> Result<bool, SystemError> {
        let first = self.reset()?.unwrap_or_default();
        word.iter().try_fold(first, |_, input| self.step(input))
    }

    fn batch_size(&self) -> usize {
        self.workers
    }
}
