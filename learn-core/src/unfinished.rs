//! Signs that a model which passed its tests is only a part of the system's.

use std::fmt;

use crate::{Input, Kind, Machine, Output, State, Symbol, Table};

/// A sign that tests have missed a part of the system. It prints as what was seen;
/// [`advice`](Self::advice) says what to try.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unfinished<I> {
    /// No input changes what the system does later.
    OneState,
    /// Every word gets the same reply.
    OneReply,
    /// Each of these inputs has the same reply in every state, and is ignored or is treated as
    /// any wrong input is.
    IdleInputs(Vec<I>),
}

/// Why a minimal machine looks unfinished; empty if it does not. Small systems may really be so.
///
/// ```
/// use learn_core::{Dfa, Input, Kind, State, Table, Unfinished, unfinished};
///
/// let mut table = Table::new(Kind::Dfa, 1);
/// table.set_target(State::INITIAL, Input::new(0), State::INITIAL);
/// let nothing = Dfa::dfa(['a'].into_iter().collect(), table)?;
/// assert_eq!(unfinished(&nothing), [Unfinished::OneState, Unfinished::OneReply]);
/// # Ok::<(), learn_core::Error>(())
/// ```
pub fn unfinished<I: Symbol, O: Symbol>(machine: &Machine<I, O>) -> Vec<Unfinished<I>> {
    let table = machine.table();
    if table.state_count() == 1 {
        let replies = table.inputs().map(|input| table.step_output(State::INITIAL, input));
        let one_reply = all_equal(replies).then_some(Unfinished::OneReply);
        return [Unfinished::OneState].into_iter().chain(one_reply).collect();
    }
    let idle = idle_inputs(table)
        .into_iter()
        .map(|input| machine.inputs()[input].clone())
        .collect::<Vec<_>>();
    if idle.is_empty() { Vec::new() } else { vec![Unfinished::IdleInputs(idle)] }
}

fn idle_inputs(table: &Table) -> Vec<Input> {
    let is_sink = |state| table.transitions(state).all(|(_, target)| target == state);
    let live: Vec<_> = table.states().filter(|&state| !is_sink(state)).collect();
    // What an input does in every live state alike: its reply, and where it leads unless it stays.
    let effect = |input| {
        let stays = live.iter().all(|&state| table.target(state, input) == Some(state));
        let mut steps = live.iter().map(|&state| match (stays, table.kind()) {
            (true, Kind::Mealy) => (table.step_output(state, input), None),
            (true, _) => (Output::NONE, None),
            (false, _) => (table.step_output(state, input), table.target(state, input)),
        });
        let first = steps.next()?;
        steps.all(|step| step == first).then_some(first)
    };
    let effects: Vec<_> = table.inputs().map(effect).collect();
    let is_idle = |input: &Input| match effects[input.index()] {
        None => false,
        Some((_, None)) => true,
        Some((Output::REJECT, Some(target))) if table.kind() == Kind::Dfa && is_sink(target) => {
            true
        }
        // On its own, such an input is a `quit` or a `restart`.
        effect => effects.iter().filter(|&&other| other == effect).count() > 1,
    };
    table.inputs().filter(is_idle).collect()
}

fn all_equal(mut outputs: impl Iterator<Item = Output>) -> bool {
    outputs.next().is_none_or(|first| outputs.all(|output| output == first))
}

impl<I> Unfinished<I> {
    /// `one-state`, `one-reply` or `idle-inputs`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::OneState => "one-state",
            Self::OneReply => "one-reply",
            Self::IdleInputs(_) => "idle-inputs",
        }
    }

    /// What to try, in words that name no option of a program.
    pub fn advice(&self) -> &'static str {
        match self {
            Self::OneState => {
                "check that no input is missing, give a known scenario, or test more thoroughly"
            }
            Self::OneReply => {
                "check that the system understands the inputs and that its replies get through, \
                 or give a known scenario that succeeds"
            }
            Self::IdleInputs(_) => {
                "give a known scenario in which they matter, or test more thoroughly"
            }
        }
    }
}

impl<I: fmt::Debug> fmt::Display for Unfinished<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 8;
        match self {
            Self::OneState => f.write_str("the model has only one state"),
            Self::OneReply => f.write_str("every reply is the same"),
            Self::IdleInputs(inputs) => {
                let shown: Vec<_> = inputs.iter().take(SHOWN).map(crate::teacher::plain).collect();
                write!(f, "some inputs never matter: {}", shown.join(", "))?;
                match inputs.len().saturating_sub(SHOWN) {
                    0 => Ok(()),
                    more => write!(f, " and {more} more"),
                }
            }
        }
    }
}
