//! The one way to make an automaton. Each edge is checked as it is added.

use learn_core::{Alphabet, Error, Input, Result, State};

use super::FreshRegisterAutomaton;
use crate::{Register, Signature, SymbolicLetter};

/// Builds a [`FreshRegisterAutomaton`], which `try_into` turns into a
/// [`SessionAutomaton`](crate::SessionAutomaton).
///
/// ```
/// use learn_core::State;
/// use learn_session::{AutomatonBuilder, DataWord};
///
/// let mut builder = AutomatonBuilder::new();
/// let (idle, busy) = (State::INITIAL, builder.add_state());
/// builder.set_accepting(idle, true)?;
/// builder.add_transition(idle, "req(new r1)".parse()?, busy)?;
/// builder.add_transition(busy, "ack(r1)".parse()?, idle)?;
/// let server = builder.build();
/// assert!(server.accepts(&"req(7) ack(7)".parse::<DataWord>()?));
/// assert!(!server.accepts(&"req(7) ack(7) req(7) ack(7)".parse::<DataWord>()?));
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct AutomatonBuilder {
    signature: Signature,
    letters: Alphabet<SymbolicLetter>,
    accepting: Vec<bool>,
    edges: Vec<(State, Input, State)>,
}

impl AutomatonBuilder {
    /// Starts with only [`State::INITIAL`], which rejects.
    pub fn new() -> Self {
        Self::with_signature(Signature::new())
    }

    /// Like [`new`](Self::new), with labels that count even if no edge uses them.
    pub fn with_signature(signature: Signature) -> Self {
        Self { signature, letters: Alphabet::new(), accepting: vec![false], edges: Vec::new() }
    }

    /// Adds a rejecting state.
    pub fn add_state(&mut self) -> State {
        self.accepting.push(false);
        State::new(self.accepting.len() - 1)
    }

    /// Says whether a run may end in a state. A state that was not added is an error.
    pub fn set_accepting(&mut self, state: State, accepting: bool) -> Result<()> {
        self.check(state).map(|()| self.accepting[state.index()] = accepting)
    }

    /// Adds a transition unless it is there, and its label to the signature.
    ///
    /// It is an error if a state was not added, if [`Signature::insert`] refuses the label, or if
    /// a register is past [`MAX_REGISTERS`](crate::MAX_REGISTERS).
    pub fn add_transition(&mut self, from: State, letter: SymbolicLetter, to: State) -> Result<()> {
        self.check(from.max(to))?;
        Register::new(letter.registers().max(1))?;
        self.signature.insert(letter.label(), letter.ops().len())?;
        self.edges.push((from, Input::new(self.letters.insert(letter)), to));
        Ok(())
    }

    /// The automaton, with its states numbered as they were added.
    pub fn build(self) -> FreshRegisterAutomaton {
        let Self { signature, letters: unsorted, accepting, mut edges } = self;
        let mut letters: Vec<_> = unsorted.iter().cloned().collect();
        letters.sort_unstable();
        let rank = |letter| Input::new(letters.partition_point(|other| other < letter));
        let ranks: Vec<_> = unsorted.iter().map(rank).collect();
        edges.iter_mut().for_each(|(_, letter, _)| *letter = ranks[letter.index()]);
        edges.sort_unstable();
        edges.dedup();
        let start = |state| edges.partition_point(|(from, ..)| from.index() < state);
        FreshRegisterAutomaton {
            starts: (0..=accepting.len()).map(start).collect(),
            edges: edges.iter().map(|&(_, letter, to)| (letter, to)).collect(),
            registers: letters.iter().map(SymbolicLetter::registers).max().unwrap_or(0),
            class: FreshRegisterAutomaton::class_of(&letters),
            signature,
            letters,
            accepting,
        }
    }

    fn check(&self, state: State) -> Result<()> {
        match state.index() {
            index if index < self.accepting.len() => Ok(()),
            index => Err(Error::Invalid(format!("there is no state {index}"))),
        }
    }
}

impl Default for AutomatonBuilder {
    fn default() -> Self {
        Self::new()
    }
}
