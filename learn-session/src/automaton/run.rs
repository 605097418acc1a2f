//! The run semantics (the paper's definition 2.1), on a whole word or letter by letter.
//!
//! Invariant: no two registers hold the same value, as a write never stores one that is held.

use std::hash::Hash;

use learn_core::State;
use rustc_hash::FxHashSet;

use super::{Class, FreshRegisterAutomaton};
use crate::words::{occurrences, overlap};
use crate::{DataLetter, Op, SymbolicLetter};

type Registers<V> = Vec<Option<V>>;

impl FreshRegisterAutomaton {
    /// Whether some run on the word ends in an accepting state. A label that the automaton lacks,
    /// or has with another arity, rejects.
    ///
    /// Where an automaton may store a value in any of several registers, a rejection can take
    /// time exponential in their number.
    pub fn accepts<V: Eq + Hash>(&self, word: &[DataLetter<V>]) -> bool {
        let uses = occurrences(word);
        // Finding these out by search could take every way to place the values in registers.
        let foreign = |l: &DataLetter<V>| self.signature.arity(l.label()) != Some(l.values().len());
        let crowded = self.class == Class::Session && overlap(&uses) > self.registers;
        if crowded || word.iter().any(foreign) {
            return false;
        }
        // Depth first, so that one accepting run ends the search.
        let mut pending = vec![(0, 0, State::INITIAL, vec![None; self.registers])];
        let mut tried = FxHashSet::default();
        while let Some((position, offset, state, registers)) = pending.pop() {
            let Some(letter) = word.get(position) else {
                if self.is_accepting(state) {
                    return true;
                }
                continue;
            };
            let uses = &uses[offset..][..letter.values().len()];
            for (edge, target) in self.transitions(state).filter(|(edge, _)| fits(edge, letter)) {
                let mut after = registers.clone();
                // A value is forgotten after its last use, so a register that is overwritten
                // while full loses one that comes again. Only `local` can take that back.
                let fires = edge.ops().iter().zip(uses).all(|(&op, at)| {
                    let index = op.register().index();
                    let loses = at.first && after[index].is_some() && self.class == Class::Session;
                    let fires = !loses && apply(op, &at.session, at.first, &mut after);
                    after[index].take_if(|_| at.last);
                    fires
                });
                let next = (position + 1, offset + uses.len(), target, after);
                // Runs can meet again only once they have parted.
                let alone = pending.is_empty() && tried.is_empty();
                if fires && (alone || tried.insert(next.clone())) {
                    pending.push(next);
                }
            }
        }
        false
    }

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

fn fits<V>(edge: &SymbolicLetter, letter: &DataLetter<V>) -> bool {
    edge.ops().len() == letter.values().len() && edge.label() == letter.label()
}

/// Whether an operation takes a value, which then is in its register.
fn apply<V: Clone + Eq>(op: Op, value: &V, fresh: bool, registers: &mut Registers<V>) -> bool {
    let fires = match op {
        Op::Read(register) => return registers[register.index()].as_ref() == Some(value),
        Op::New(_) => fresh,
        Op::Local(_) => !registers.iter().flatten().any(|held| held == value),
    };
    registers[op.register().index()] = Some(value.clone());
    fires
}
