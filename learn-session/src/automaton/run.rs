//! The run semantics (the paper's definition 2.1), letter by letter.
//!
//! Invariant: no two registers hold the same value, as a write never stores one that is held.

use std::hash::Hash;

use learn_core::State;
use rustc_hash::FxHashSet;

use super::FreshRegisterAutomaton;
use crate::{DataLetter, Op, SymbolicLetter};

type Registers<V> = Vec<Option<V>>;

impl FreshRegisterAutomaton {
    /// Starts to follow a word letter by letter.
    pub fn start<V: Clone + Eq + Hash>(&self) -> Run<'_, V> {
        let configurations = vec![(State::INITIAL, vec![None; self.registers])];
        Run { automaton: self, seen: FxHashSet::default(), configurations }
    }
}

/// All runs of an automaton on the letters so far, from [`FreshRegisterAutomaton::start`].
///
/// It cannot know which values come again, so it keeps every way to have stored them. For a whole
/// word [`FreshRegisterAutomaton::accepts`] is cheaper.
#[derive(Clone, Debug)]
pub struct Run<'a, V = u32> {
    automaton: &'a FreshRegisterAutomaton,
    seen: FxHashSet<V>,
    configurations: Vec<(State, Registers<V>)>,
}

impl<V: Clone + Eq + Hash> Run<'_, V> {
    /// Reads a letter, and says whether the word so far is accepted.
    pub fn step(&mut self, letter: &DataLetter<V>) -> bool {
        let values = letter.values();
        let fresh: Vec<_> = values.iter().map(|value| self.seen.insert(value.clone())).collect();
        let mut next = indexmap::IndexSet::with_hasher(rustc_hash::FxBuildHasher);
        for (state, registers) in &self.configurations {
            let edges = self.automaton.transitions(*state);
            for (edge, target) in edges.filter(|(edge, _)| fits(edge, letter)) {
                let mut after = registers.clone();
                let mut parameters = edge.ops().iter().zip(values).zip(&fresh);
                if parameters.all(|((&op, value), &fresh)| apply(op, value, fresh, &mut after)) {
                    next.insert((target, after));
                }
            }
        }
        self.configurations = next.into_iter().collect();
        self.is_accepting()
    }

    /// Whether the word so far is accepted.
    pub fn is_accepting(&self) -> bool {
        self.configurations.iter().any(|&(state, _)| self.automaton.is_accepting(state))
    }

    /// Whether no run is left, so that every extension is rejected.
    pub fn is_stuck(&self) -> bool {
        self.configurations.is_empty()
    }

    /// Where the runs are: each one's state, and its registers from `r1` on.
    pub fn configurations(&self) -> impl ExactSizeIterator<Item = (State, &[Option<V>])> {
        self.configurations.iter().map(|(state, registers)| (*state, &registers[..]))
    }
}

pub(super) fn fits<V>(edge: &SymbolicLetter, letter: &DataLetter<V>) -> bool {
    edge.ops().len() == letter.values().len() && edge.label() == letter.label()
}

/// Whether an operation takes a value, which then is in its register.
pub(super) fn apply<V: Clone + Eq>(
    op: Op,
    value: &V,
    fresh: bool,
    registers: &mut Registers<V>,
) -> bool {
    let fires = match op {
        Op::Read(register) => return registers[register.index()].as_ref() == Some(value),
        Op::New(_) => fresh,
        Op::Local(_) => !registers.iter().flatten().any(|held| held == value),
    };
    registers[op.register().index()] = Some(value.clone());
    fires
}
