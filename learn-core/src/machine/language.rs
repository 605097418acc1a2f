//! What only a DFA has: a language, with its Boolean operations and decisions.
//!
//! Two DFAs are taken over the union of their alphabets; each rejects the inputs that it lacks.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::reachable::Trail;
use crate::{Alphabet, Dfa, Error, Input, Kind, Output, Result, State, Symbol, Table};

type Pair = (Option<State>, Option<State>);

impl<I: Symbol> Dfa<I> {
    /// A DFA from its inputs and a table of kind [`Kind::Dfa`].
    pub fn dfa(inputs: Alphabet<I>, table: Table) -> Result<Self> {
        if table.kind() != Kind::Dfa {
            return Err(Error::Invalid(format!("a {} table is no DFA", table.kind())));
        }
        Self::checked(inputs, Alphabet::verdicts(), table)
    }

    /// Whether the word is in the language.
    pub fn accepts(&self, word: &[I]) -> bool {
        self.output(word) == Some(&true)
    }

    /// The canonical DFA of all other words over this alphabet.
    pub fn complement(&self) -> Self {
        let mut result = self.canonical();
        for state in result.table.states() {
            let rejects = result.table.state_output(state) == Output::REJECT;
            result.table.set_state_output(state, rejects.into());
        }
        result
    }

    /// The canonical DFA of the words in either language, built within `max_states`.
    pub fn union(&self, other: &Self, max_states: usize) -> Result<Self> {
        self.product(other, max_states, |left, right| left || right)
    }

    /// The canonical DFA of the words in both languages, built within `max_states`.
    pub fn intersection(&self, other: &Self, max_states: usize) -> Result<Self> {
        self.product(other, max_states, |left, right| left && right)
    }

    /// A shortest word of `other` that this DFA rejects: none if it includes `other`.
    pub fn shortest_missing(&self, other: &Self, max_states: usize) -> Result<Option<Vec<I>>> {
        let other = other.aligned_with(self);
        let mut pairs = Pairs::new(&self.table, &other.table, max_states);
        let (mut trail, mut visit) = (Trail::default(), 0);
        while let Some((left, right)) = pairs.verdicts(visit) {
            if right && !left {
                return Ok(Some(other.symbols(&trail.word_to(visit))));
            }
            for input in other.table.inputs() {
                let known = pairs.seen.len();
                if pairs.follow(visit, input)? == known {
                    trail.push(visit, input);
                }
            }
            visit += 1;
        }
        Ok(None)
    }

    /// A shortest accepted word: none if the language is empty.
    pub fn shortest_accepted(&self) -> Option<Vec<I>> {
        self.shortest_unlike(Output::REJECT)
    }

    /// A shortest rejected word over this alphabet: none if the language is universal.
    pub fn shortest_rejected(&self) -> Option<Vec<I>> {
        self.shortest_unlike(Output::ACCEPT)
    }

    fn shortest_unlike(&self, verdict: Output) -> Option<Vec<I>> {
        let mut constant = Table::new(Kind::Dfa, self.inputs.len());
        constant.set_state_output(State::INITIAL, verdict);
        for input in constant.inputs() {
            constant.set_target(State::INITIAL, input, State::INITIAL);
        }
        Some(self.symbols(&self.table.shortest_difference(&constant)?))
    }

    fn product(
        &self,
        other: &Self,
        max_states: usize,
        keep: fn(bool, bool) -> bool,
    ) -> Result<Self> {
        let other = other.aligned_with(self);
        let mut pairs = Pairs::new(&self.table, &other.table, max_states);
        let (mut table, mut visit) = (Table::new(Kind::Dfa, other.inputs.len()), 0);
        while let Some((left, right)) = pairs.verdicts(visit) {
            table.set_state_output(State::new(visit), keep(left, right).into());
            for input in table.inputs() {
                let target = pairs.follow(visit, input)?;
                if target == table.state_count() {
                    table.add_state();
                }
                table.set_target(State::new(visit), input, State::new(target));
            }
            visit += 1;
        }
        Self::dfa(other.inputs, table.minimized())
    }
}

/// The pairs of states that two DFAs reach together, numbered as they are found.
struct Pairs<'a> {
    left: &'a Table,
    right: &'a Table,
    seen: IndexSet<Pair, FxBuildHasher>,
    limit: usize,
}

impl<'a> Pairs<'a> {
    fn new(left: &'a Table, right: &'a Table, limit: usize) -> Self {
        let seen = [(Some(State::INITIAL), Some(State::INITIAL))].into_iter().collect();
        Self { left, right, seen, limit }
    }

    fn verdicts(&self, pair: usize) -> Option<(bool, bool)> {
        let accepts = |table: &Table, at: Option<State>| {
            at.is_some_and(|state| table.state_output(state) == Output::ACCEPT)
        };
        let &(left, right) = self.seen.get_index(pair)?;
        Some((accepts(self.left, left), accepts(self.right, right)))
    }

    fn follow(&mut self, pair: usize, input: Input) -> Result<usize> {
        let (mut left, mut right) = self.seen[pair];
        self.left.advance(&mut left, input);
        self.right.advance(&mut right, input);
        match self.seen.insert_full((left, right)).0 {
            number if number < self.limit => Ok(number),
            _ => Err(Error::TooManyStates { limit: self.limit }),
        }
    }
}
