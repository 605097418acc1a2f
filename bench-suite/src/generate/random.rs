//! Random minimal machines and combination locks.
//!
//! Invariant: the same arguments give the same machine on every platform and in every release.

use learn_core::{Alphabet, Dfa, Error, Input, Kind, Machine, Output, Result, State, Table};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

use super::MAX_SIZE;

/// A random complete DFA that is minimal with exactly this many states. Its inputs are `i0`, `i1`…
pub fn random_dfa(states: usize, inputs: usize, seed: u64) -> Result<Dfa<String>> {
    let table = minimal_table(Kind::Dfa, states, inputs, 2, seed)?;
    Dfa::dfa(names('i', inputs), table)
}

/// A random complete Mealy machine that is minimal with exactly this many states. Its inputs are
/// `i0`, `i1`… and its outputs are drawn from `o0`, `o1`…
///
/// ```
/// let machine = bench_suite::generate::random_mealy(100, 5, 3, 0)?;
/// assert_eq!(machine.minimized().state_count(), 100);
/// # Ok::<(), learn_core::Error>(())
/// ```
pub fn random_mealy(
    states: usize,
    inputs: usize,
    outputs: usize,
    seed: u64,
) -> Result<Machine<String, String>> {
    let table = minimal_table(Kind::Mealy, states, inputs, outputs, seed)?;
    Machine::new(names('i', inputs), names('o', outputs), table)
}

/// Like [`random_mealy`], with outputs on states.
pub fn random_moore(
    states: usize,
    inputs: usize,
    outputs: usize,
    seed: u64,
) -> Result<Machine<String, String>> {
    let table = minimal_table(Kind::Moore, states, inputs, outputs, seed)?;
    Machine::new(names('i', inputs), names('o', outputs), table)
}

/// Moore's combination lock (1956) as a Mealy machine, the worst case for testing. It says `open`
/// at the end of a random secret of one input for each state, and `closed` otherwise. A wrong
/// input leads back to the start.
pub fn combination_lock(
    states: usize,
    inputs: usize,
    seed: u64,
) -> Result<Machine<String, String>> {
    check_size(states, inputs, 2)?;
    let mut dice = Dice::new(seed);
    let mut table = Table::new(Kind::Mealy, inputs);
    for state in (0..states).map(State::new) {
        for input in table.inputs() {
            table.set_target(state, input, State::INITIAL);
            table.set_transition_output(state, input, Output::new(0));
        }
        let secret = Input::new(dice.below(inputs));
        if table.state_count() < states {
            let next = table.add_state();
            table.set_target(state, secret, next);
        } else {
            table.set_transition_output(state, secret, Output::new(1));
        }
    }
    Machine::new(
        names('i', inputs),
        ["closed", "open"].map(String::from).into_iter().collect(),
        table,
    )
}

/// Draws until a table is minimal, which a constant share of them is, whatever their size.
fn minimal_table(
    kind: Kind,
    states: usize,
    inputs: usize,
    outputs: usize,
    seed: u64,
) -> Result<Table> {
    check_size(states, inputs, outputs)?;
    let mut dice = Dice::new(seed);
    loop {
        let table = connected_table(kind, states, inputs, outputs, &mut dice);
        if table.minimized().state_count() == states {
            return Ok(table.renumbered());
        }
    }
}

/// A random spanning tree keeps every state reachable. All else is uniform.
fn connected_table(
    kind: Kind,
    states: usize,
    inputs: usize,
    outputs: usize,
    dice: &mut Dice,
) -> Table {
    let mut table = Table::new(kind, inputs);
    let mut open: Vec<_> = table.inputs().map(|input| (State::INITIAL, input)).collect();
    while table.state_count() < states {
        let (parent, input) = open.swap_remove(dice.below(open.len()));
        let child = table.add_state();
        table.set_target(parent, input, child);
        open.extend(table.inputs().map(|input| (child, input)));
    }
    for (state, input) in open {
        table.set_target(state, input, State::new(dice.below(states)));
    }
    for state in table.states() {
        table.set_state_output(state, Output::new(dice.below(outputs)));
        for input in table.inputs() {
            table.set_transition_output(state, input, Output::new(dice.below(outputs)));
        }
    }
    table
}

pub(super) fn check_size(states: usize, inputs: usize, outputs: usize) -> Result<()> {
    let cause = if states == 0 || inputs == 0 {
        "a generated machine needs a state and an input".to_owned()
    } else if outputs < 2 {
        "a generated machine needs two outputs to tell its states apart".to_owned()
    } else if states.saturating_mul(inputs).max(outputs) > MAX_SIZE {
        format!("the limit for a generated machine is {MAX_SIZE} transitions, and as many outputs")
    } else {
        return Ok(());
    };
    Err(Error::Invalid(cause))
}

pub(super) fn names(prefix: char, count: usize) -> Alphabet<String> {
    (0..count).map(|index| format!("{prefix}{index}")).collect()
}

/// ChaCha's stream is fixed for good, but how `rand` maps it to a range is not.
pub(crate) struct Dice(ChaCha8Rng);

impl Dice {
    pub(crate) fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub(crate) fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.0.next_u64()) * bound as u128) >> 64) as usize
    }
}
