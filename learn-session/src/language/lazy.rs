//! Automata over symbolic letters that are built only as far as they are explored, and the two
//! ways to explore one: up to its first accepted word, or all of it.

use std::hash::Hash;
use std::rc::Rc;

use indexmap::IndexSet;
use learn_core::{Alphabet, Input, Kind, Output, Result, State, Table};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::limits::Budget;
use crate::{Limits, SessionAutomaton, Signature, SymbolicLetter, SymbolicWord};

/// A letter of the [`Workspace`], and a target.
pub(crate) type Edge = (Input, State);

/// An automaton that numbers its states as it finds them, from [`State::INITIAL`].
pub(crate) trait Lazy {
    fn is_accepting(&self, state: State) -> bool;

    fn edges(&mut self, state: State, space: &mut Workspace) -> Result<Vec<Edge>>;
}

impl Lazy for Box<dyn Lazy + '_> {
    fn is_accepting(&self, state: State) -> bool {
        (**self).is_accepting(state)
    }

    fn edges(&mut self, state: State, space: &mut Workspace) -> Result<Vec<Edge>> {
        (**self).edges(state, space)
    }
}

/// What the parts of one construction share.
pub(crate) struct Workspace {
    letters: Alphabet<SymbolicLetter>,
    pub(crate) budget: Budget,
}

impl Workspace {
    pub(crate) fn new(limits: Limits) -> Self {
        Self { letters: Alphabet::new(), budget: Budget::new(limits) }
    }

    pub(crate) fn letter(&mut self, letter: &SymbolicLetter) -> Result<Input> {
        let known = self.letters.len();
        let index = self.letters.intern(letter);
        self.budget.spend(if index == known { Budget::STATE + letter.ops().len() } else { 1 })?;
        Ok(Input::new(index))
    }

    /// Has a new workspace number these letters in this order.
    pub(crate) fn number_letters(&mut self, letters: &[SymbolicLetter]) -> Result<()> {
        letters.iter().try_for_each(|letter| self.letter(letter).map(drop))
    }

    /// The shortest accepted word, and of those the first in the order of letters.
    pub(crate) fn first_accepted(&mut self, lazy: impl Lazy) -> Result<Option<SymbolicWord>> {
        let path = self.first_path(lazy)?;
        Ok(path.map(|path| path.into_iter().map(|letter| self.letters[letter].clone()).collect()))
    }

    /// The same by the letters' numbers, which also order those that the workspace does not know.
    pub(crate) fn first_path(&mut self, mut lazy: impl Lazy) -> Result<Option<Vec<Input>>> {
        // Each visit is a word, with the states that no earlier word reaches.
        let mut visits = vec![(None, vec![State::INITIAL])];
        let mut seen: FxHashSet<_> = [State::INITIAL].into_iter().collect();
        let mut found = lazy.is_accepting(State::INITIAL);
        let mut visit = 0;
        while !found && visit < visits.len() {
            let mut edges = Vec::new();
            for state in std::mem::take(&mut visits[visit].1) {
                edges.extend(lazy.edges(state, self)?);
            }
            edges.retain(|(_, target)| !seen.contains(target));
            edges.sort_by_key(|&(letter, _)| (self.letters.get(letter.index()), letter));
            for same in edges.chunk_by(|a, b| a.0 == b.0) {
                let reached: Vec<_> =
                    same.iter().map(|e| e.1).filter(|&s| seen.insert(s)).collect();
                if !found && !reached.is_empty() {
                    found = reached.iter().any(|&state| lazy.is_accepting(state));
                    visits.push((Some((visit, same[0].0)), reached));
                }
            }
            visit += 1;
        }
        let last = visits[visits.len() - 1].0;
        let steps = std::iter::successors(last, |&(parent, _)| visits[parent].0);
        let mut word: Vec<_> = steps.map(|(_, letter)| letter).collect();
        word.reverse();
        Ok(found.then_some(word))
    }

    /// The minimal form of a deterministic automaton, without its sink, numbered breadth-first.
    pub(crate) fn minimal(
        mut self,
        mut lazy: impl Lazy,
        signature: Signature,
    ) -> Result<SessionAutomaton> {
        let (mut rows, mut found) = (Vec::new(), 1);
        while rows.len() < found {
            let state = State::new(rows.len());
            let edges = lazy.edges(state, &mut self)?;
            found = edges.iter().fold(found, |found, (_, target)| found.max(target.index() + 1));
            rows.push((lazy.is_accepting(state), edges));
        }
        drop(lazy);
        let mut letters: Vec<_> = self.letters.iter().cloned().collect();
        letters.sort_unstable();
        let column = |letter| Input::new(letters.partition_point(|other| other < letter));
        let columns: Vec<_> = self.letters.iter().map(column).collect();
        for (letter, _) in rows.iter_mut().flat_map(|(_, edges)| edges) {
            *letter = columns[letter.index()];
        }
        let table = self.minimal_table(rows, letters.len())?;
        SessionAutomaton::from_table(signature, &letters, &table)
    }

    /// The minimal table, without its sink, for whether each state accepts and its edges.
    pub(crate) fn minimal_table(
        &mut self,
        rows: Vec<(bool, Vec<Edge>)>,
        letters: usize,
    ) -> Result<Table> {
        self.budget.spend(rows.len().saturating_mul(letters) / 2)?;
        let mut table = Table::new(Kind::Dfa, letters);
        for (index, (accepting, edges)) in rows.into_iter().enumerate() {
            let state = if index == 0 { State::INITIAL } else { table.add_state() };
            table.set_state_output(state, Output::from(accepting));
            edges.into_iter().for_each(|(letter, target)| table.set_target(state, letter, target));
        }
        Ok(table.minimized_without_sink())
    }
}

/// The states found so far, each with what it stands for.
pub(crate) struct States<T>(IndexSet<T, FxBuildHasher>);

impl<T: Eq + Hash> States<T> {
    pub(crate) fn new(initial: T) -> Self {
        Self([initial].into_iter().collect())
    }

    pub(crate) fn number(&mut self, meaning: T, space: &mut Workspace) -> Result<State> {
        let index = self.0.insert_full(meaning).0;
        space.budget.admit(index)?;
        space.budget.spend(1)?;
        Ok(State::new(index))
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn meaning(&self, state: State) -> &T {
        &self.0[state.index()]
    }
}

/// An automaton that is asked for the same state's edges many times, and computes them once.
pub(super) struct Memo {
    lazy: Box<dyn Lazy>,
    known: Vec<Option<Rc<[Edge]>>>,
}

impl Memo {
    pub(super) fn new(lazy: impl Lazy + 'static) -> Self {
        Self { lazy: Box::new(lazy), known: Vec::new() }
    }

    pub(super) fn is_accepting(&self, state: State) -> bool {
        self.lazy.is_accepting(state)
    }

    /// Sorted by letter.
    pub(super) fn edges(&mut self, state: State, space: &mut Workspace) -> Result<Rc<[Edge]>> {
        if self.known.len() <= state.index() {
            self.known.resize(state.index() + 1, None);
        }
        let edges = match self.known[state.index()].take() {
            Some(edges) => edges,
            None => {
                let mut edges = self.lazy.edges(state, space)?;
                edges.sort_unstable();
                edges.dedup();
                edges.into()
            }
        };
        space.budget.spend(edges.len())?;
        Ok(self.known[state.index()].insert(edges).clone())
    }
}
