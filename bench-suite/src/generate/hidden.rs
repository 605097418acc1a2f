//! Small systems with states that show only after particular inputs, so that testing is apt to
//! stop before it has found them.
//!
//! Invariant: the same arguments give the same machine on every platform and in every release.

use learn_core::{Alphabet, Dfa, Error, Input, Kind, Machine, Output, Result, State, Table};

use super::random::{Dice, check_size, names};

/// What a wrong input does to a [`silent_flight`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WrongInput {
    /// Nothing: the flight goes on with the next right input.
    Ignored,
    /// The handshake starts again from its greeting.
    Restarts,
    /// The system stays silent for good.
    HangsUp,
}

/// A handshake as a Mealy machine. One input is answered by `hello`, then `steps` inputs in turn by
/// `timeout`, and one more by `finished`. From there on, one input is answered by `data`. Every
/// other reply is `timeout`. Those `steps + 3` inputs are distinct, and drawn at random.
///
/// ```
/// use bench_suite::generate::{WrongInput, silent_flight};
///
/// assert_eq!(silent_flight(2, WrongInput::HangsUp, 12, 0)?.state_count(), 6);
/// # Ok::<(), learn_core::Error>(())
/// ```
pub fn silent_flight(
    steps: usize,
    wrong: WrongInput,
    inputs: usize,
    seed: u64,
) -> Result<Machine<String, String>> {
    let roles = draw_roles("flight", steps.saturating_add(3), inputs, steps, seed)?;
    let (open, closed) = (steps + 2, steps + 3);
    let states = if wrong == WrongInput::HangsUp { closed + 1 } else { open + 1 };
    mealy(states, inputs, |at, input| match (roles.get(at) == Some(&input), wrong) {
        (true, _) if at == open => (open, "data"),
        (true, _) if at == 0 => (1, "hello"),
        (true, _) => (at + 1, if at + 1 == open { "finished" } else { "timeout" }),
        _ if at == open => (open, "timeout"),
        (false, WrongInput::Ignored) => (at, "timeout"),
        (false, WrongInput::Restarts) => (0, "timeout"),
        (false, WrongInput::HangsUp) => (closed, "timeout"),
    })
}

/// A login as a Mealy machine that hangs up after `tries` wrong passwords. Each try takes a user
/// name and then a password, and a right password starts the count again. Four inputs, drawn at
/// random, stand for the name, the two passwords and logging out. The others are commands, which
/// work only after a login.
pub fn lockout(tries: usize, inputs: usize, seed: u64) -> Result<Machine<String, String>> {
    const NAME: usize = 0;
    const RIGHT: usize = 1;
    const WRONG: usize = 2;
    const LOG_OUT: usize = 3;
    let roles = draw_roles("lockout", 4, inputs, tries.saturating_mul(2), seed)?;
    // State 2n has had n wrong passwords, and state 2n + 1 a name as well.
    let (closed, inside) = (2 * tries, 2 * tries + 1);
    mealy(inside + 1, inputs, |at, input| match roles.iter().position(|&role| role == input) {
        _ if at == closed => (closed, "closed"),
        Some(LOG_OUT) if at == inside => (0, "bye"),
        None if at == inside => (inside, "done"),
        _ if at == inside => (inside, "refused"),
        Some(NAME) => (at | 1, "password?"),
        Some(RIGHT) if at % 2 == 1 => (inside, "welcome"),
        Some(WRONG) if at % 2 == 1 => (at + 1, "refused"),
        _ => (at, "refused"),
    })
}

/// The complete DFA that accepts one random word of this length.
pub fn single_word(length: usize, inputs: usize, seed: u64) -> Result<Dfa<String>> {
    check_size(length.saturating_add(2), inputs, 2)?;
    let (mut dice, mut table) = (Dice::new(seed), Table::new(Kind::Dfa, inputs));
    (0..=length).for_each(|_| _ = table.add_state());
    let sink = State::new(length + 1);
    for state in table.states() {
        table.set_state_output(state, Output::from(state.index() == length));
        table.inputs().for_each(|input| table.set_target(state, input, sink));
        if state.index() < length {
            table.set_target(state, Input::new(dice.below(inputs)), State::new(state.index() + 1));
        }
    }
    Dfa::dfa(names('i', inputs), table)
}

/// Distinct random inputs, one for each role in a machine of about `states` states.
fn draw_roles(
    name: &str,
    roles: usize,
    inputs: usize,
    states: usize,
    seed: u64,
) -> Result<Vec<Input>> {
    if states == 0 {
        return Err(Error::Invalid(format!("a {name} needs a size of at least 1")));
    }
    check_size(states.saturating_add(4), inputs, 2)?;
    if inputs < roles {
        return Err(Error::Invalid(format!("this {name} needs {roles} inputs, not {inputs}")));
    }
    let (mut dice, mut free) = (Dice::new(seed), Vec::from_iter((0..inputs).map(Input::new)));
    Ok((0..roles).map(|_| free.swap_remove(dice.below(free.len()))).collect())
}

/// The machine in which `step` gives the target and the reply of each transition.
fn mealy(
    states: usize,
    inputs: usize,
    step: impl Fn(usize, Input) -> (usize, &'static str),
) -> Result<Machine<String, String>> {
    let (mut table, mut replies) = (Table::new(Kind::Mealy, inputs), Alphabet::new());
    (1..states).for_each(|_| _ = table.add_state());
    for state in table.states() {
        for input in table.inputs() {
            let (target, reply) = step(state.index(), input);
            table.set_target(state, input, State::new(target));
            let reply = Output::new(replies.intern(&reply.to_owned()));
            table.set_transition_output(state, input, reply);
        }
    }
    Machine::new(names('i', inputs), replies, table)
}
