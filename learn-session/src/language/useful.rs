//! The part of an automaton that can still matter to acceptance.

use std::collections::VecDeque;

use bit_set::BitSet;
use learn_core::{Result, State};

use super::lazy::{Edge, Lazy, States, Workspace};
use crate::{FreshRegisterAutomaton, Op};

/// For each state, the registers that a run from it to acceptance may read before writing them.
/// None for a state from which no path leads to acceptance.
pub(crate) fn needed_registers(automaton: &FreshRegisterAutomaton) -> Vec<Option<BitSet>> {
    let mut incoming = vec![Vec::new(); automaton.state_count()];
    for from in automaton.states() {
        for (letter, to) in automaton.transitions(from) {
            incoming[to.index()].push((from, letter));
        }
    }
    let mut queued: Vec<_> = automaton.states().map(|s| automaton.is_accepting(s)).collect();
    let mut needed: Vec<_> = queued.iter().map(|&accepts| accepts.then(BitSet::new)).collect();
    let mut pending: VecDeque<_> = automaton.states().filter(|s| queued[s.index()]).collect();
    let mut before = BitSet::new();
    while let Some(to) = pending.pop_front() {
        queued[to.index()] = false;
        let after = needed[to.index()].clone().unwrap_or_default();
        for &(from, letter) in &incoming[to.index()] {
            before.clone_from(&after);
            for &op in letter.ops().iter().rev() {
                match op {
                    Op::Read(register) => before.insert(register.index()),
                    _ => before.remove(op.register().index()),
                };
            }
            let known = &mut needed[from.index()];
            if !known.as_ref().is_some_and(|known| before.is_subset(known)) {
                known.get_or_insert_default().union_with(&before);
                if !std::mem::replace(&mut queued[from.index()], true) {
                    pending.push_back(from);
                }
            }
        }
    }
    needed
}

/// An automaton's own symbolic words, as far as they use no register past a bound.
pub(crate) struct Verbatim {
    automaton: FreshRegisterAutomaton,
    useful: Vec<bool>,
    bound: usize,
}

impl Verbatim {
    pub(crate) fn new(automaton: &FreshRegisterAutomaton, bound: usize) -> Self {
        let useful = needed_registers(automaton).iter().map(Option::is_some).collect();
        Self { automaton: automaton.clone(), useful, bound }
    }
}

impl Lazy for Verbatim {
    fn is_accepting(&self, state: State) -> bool {
        self.automaton.is_accepting(state)
    }

    fn edges(&mut self, state: State, space: &mut Workspace) -> Result<Vec<Edge>> {
        self.automaton
            .transitions(state)
            .filter(|(letter, to)| self.useful[to.index()] && letter.registers() <= self.bound)
            .map(|(letter, to)| Ok((space.letter(letter)?, to)))
            .collect()
    }
}

/// An automaton's symbolic words that read no register before writing it. Each of these, and no
/// other, stands for a data word.
pub(crate) struct WellFormed<'a> {
    automaton: &'a FreshRegisterAutomaton,
    needed: Vec<Option<BitSet>>,
    /// A state, and which of the registers that it needs are written.
    states: States<(State, Vec<usize>)>,
}

impl<'a> WellFormed<'a> {
    pub(crate) fn new(automaton: &'a FreshRegisterAutomaton) -> Self {
        let states = States::new((State::INITIAL, Vec::new()));
        Self { automaton, needed: needed_registers(automaton), states }
    }
}

impl Lazy for WellFormed<'_> {
    fn is_accepting(&self, state: State) -> bool {
        self.automaton.is_accepting(self.states.meaning(state).0)
    }

    fn edges(&mut self, state: State, space: &mut Workspace) -> Result<Vec<Edge>> {
        let (from, written) = self.states.meaning(state);
        let (from, written): (_, BitSet) = (*from, written.iter().copied().collect());
        let mut edges = Vec::new();
        for (letter, target) in self.automaton.transitions(from) {
            let Some(needed) = &self.needed[target.index()] else { continue };
            let mut written = written.clone();
            let reads_unwritten =
                |op: &Op| written.insert(op.register().index()) && matches!(op, Op::Read(_));
            space.budget.spend(1 + letter.ops().len())?;
            if !letter.ops().iter().any(reads_unwritten) {
                let written: Vec<_> = written.intersection(needed).collect();
                space.budget.spend(written.len())?;
                edges.push((space.letter(letter)?, self.states.number((target, written), space)?));
            }
        }
        Ok(edges)
    }
}
