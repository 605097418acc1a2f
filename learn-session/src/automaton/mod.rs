//! Fresh-register automata, and the register and session automata among them (the paper's
//! section 2).
//!
//! Invariant: letters are sorted, each is on some edge and fits the signature, and each state's
//! edges are sorted and distinct. So equal graphs are equal values, however they were built.

mod accept;
mod builder;
mod determinism;
mod run;
mod unfinished;

use std::fmt;
use std::ops::Deref;

pub use accept::Uncovered;
pub use builder::AutomatonBuilder;
use learn_core::{Error, Input, Kind, Output, Result, State, Table};
pub use run::Run;

use crate::{Op, Signature, SymbolicLetter};

/// Which kinds of freshness an automaton's edges use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Class {
    /// No `local`.
    Session,
    /// `local`, and no `new`.
    Register,
    /// Both.
    FreshRegister,
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Class::Session => "session",
            Class::Register => "register",
            Class::FreshRegister => "fresh-register",
        })
    }
}

/// An automaton over data words, of any [`Class`], perhaps nondeterministic.
///
/// It starts in [`State::INITIAL`] with empty registers, and a word with no run is rejected.
/// [`AutomatonBuilder`] makes one. Like a slice, it panics on a state that is not its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FreshRegisterAutomaton {
    signature: Signature,
    letters: Vec<SymbolicLetter>,
    accepting: Vec<bool>,
    /// Where each state's edges begin, and where the last state's end.
    starts: Vec<usize>,
    edges: Vec<(Input, State)>,
    registers: usize,
    class: Class,
}

impl FreshRegisterAutomaton {
    /// The labels, with those that no edge uses.
    pub fn signature(&self) -> &Signature {
        &self.signature
    }

    /// The narrowest class that allows its edges.
    pub fn class(&self) -> Class {
        self.class
    }

    /// The number of the highest register on an edge, or 0 if there is none.
    pub fn registers(&self) -> usize {
        self.registers
    }

    /// The number of states, at least 1.
    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    /// The number of transitions.
    pub fn transition_count(&self) -> usize {
        self.edges.len()
    }

    /// All states, in order.
    pub fn states(&self) -> impl ExactSizeIterator<Item = State> + Clone + use<> {
        (0..self.state_count()).map(State::new)
    }

    /// Whether a run may end in a state.
    pub fn is_accepting(&self, state: State) -> bool {
        self.accepting[state.index()]
    }

    /// The distinct letters on its edges, sorted.
    pub fn letters(&self) -> &[SymbolicLetter] {
        &self.letters
    }

    /// The transitions that leave a state, sorted by letter and then by target.
    pub fn transitions(
        &self,
        state: State,
    ) -> impl ExactSizeIterator<Item = (&SymbolicLetter, State)> + Clone {
        self.edges(state).iter().map(|&(letter, target)| (&self.letters[letter.index()], target))
    }

    /// The transitions that leave a state, each letter by its position in `letters`.
    pub(crate) fn edges(&self, state: State) -> &[(Input, State)] {
        &self.edges[self.starts[state.index()]..self.starts[state.index() + 1]]
    }

    fn class_of(letters: &[SymbolicLetter]) -> Class {
        let ops = || letters.iter().flat_map(SymbolicLetter::ops);
        if !ops().any(|op| matches!(op, Op::Local(_))) {
            Class::Session
        } else if ops().any(|op| matches!(op, Op::New(_))) {
            Class::FreshRegister
        } else {
            Class::Register
        }
    }
}

/// An automaton of [`Class::Session`]: every value that it stores is new to the whole word.
///
/// This is what operations and learning return. It dereferences to a
/// [`FreshRegisterAutomaton`], which has the accessors, the runs and the operations.
#[derive(Clone, Debug)]
pub struct SessionAutomaton {
    automaton: FreshRegisterAutomaton,
    learned_bound: Option<usize>,
}

impl SessionAutomaton {
    /// The bound of the [`SessionAdapter`](crate::SessionAdapter) that made it, if one did and had
    /// a bound. Oracles test within it. Equality ignores it, and no operation or file keeps it.
    pub fn learned_bound(&self) -> Option<usize> {
        self.learned_bound
    }

    pub(crate) fn learned_within(self, learned_bound: Option<usize>) -> Self {
        Self { learned_bound, ..self }
    }

    /// Reads a DFA as a session automaton, state for state: its input *i* is `letters[i]`.
    ///
    /// It is an error if the table is no DFA over that many inputs, if a letter on an edge is
    /// `local`, or if [`AutomatonBuilder::add_transition`] refuses one.
    pub fn from_table(
        signature: Signature,
        letters: &[SymbolicLetter],
        table: &Table,
    ) -> Result<Self> {
        if table.kind() != Kind::Dfa || table.input_count() != letters.len() {
            return Err(Error::Invalid("the table is no DFA over the given letters".into()));
        }
        let mut builder = AutomatonBuilder::with_signature(signature);
        for _ in 1..table.state_count() {
            builder.add_state();
        }
        for state in table.states() {
            builder.set_accepting(state, table.state_output(state) == Output::ACCEPT)?;
            for (input, target) in table.transitions(state) {
                builder.add_transition(state, letters[input.index()].clone(), target)?;
            }
        }
        builder.build().try_into()
    }
}

impl PartialEq for SessionAutomaton {
    fn eq(&self, other: &Self) -> bool {
        self.automaton == other.automaton
    }
}

impl Eq for SessionAutomaton {}

impl Deref for SessionAutomaton {
    type Target = FreshRegisterAutomaton;

    fn deref(&self) -> &FreshRegisterAutomaton {
        &self.automaton
    }
}

impl From<SessionAutomaton> for FreshRegisterAutomaton {
    fn from(session: SessionAutomaton) -> Self {
        session.automaton
    }
}

impl TryFrom<FreshRegisterAutomaton> for SessionAutomaton {
    type Error = Error;

    fn try_from(automaton: FreshRegisterAutomaton) -> Result<Self> {
        match automaton.class {
            Class::Session => Ok(Self { automaton, learned_bound: None }),
            _ => Err(Error::Invalid("a session automaton has no `local` edge".into())),
        }
    }
}
