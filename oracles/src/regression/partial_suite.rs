//! The HSI method for a machine that lacks transitions (Luo, Petrenko and von Bochmann, 1995).
//!
//! Invariant: each test is a word that the machine defines. Two states are told apart only by a
//! word that both define, as a system may do anything where a transition is missing.

use std::collections::{BTreeSet, VecDeque};
use std::sync::Arc;

use learn_core::{EquivalenceOracle, Error, Input, Machine, Result, State, Symbol, Table, Teacher};

use crate::testing::run_tests;

type Word = Vec<Input>;

/// A suite for a partial Mealy or Moore machine.
///
/// If each two of its states differ on a word that both define, then no wrong system with at most
/// so many extra states passes. As an oracle it runs these tests whatever the hypothesis, which
/// should be the completed machine.
#[derive(Clone, Debug)]
pub struct PartialSuite {
    parts: Arc<Parts>,
    extra_states: usize,
}

#[derive(Debug)]
struct Parts {
    table: Table,
    access: Vec<Word>,
    identifiers: Vec<Vec<Word>>,
}

impl PartialSuite {
    /// The most states that a machine may have, as each pair of them is compared.
    pub const MAX_STATES: usize = 5000;

    /// The suite for a table, whose inputs must be numbered as the teacher's are.
    pub fn new(table: &Table, extra_states: usize) -> Result<Self> {
        let table = table.minimized();
        if table.state_count() > Self::MAX_STATES {
            let (states, limit) = (table.state_count(), Self::MAX_STATES);
            return Err(Error::Invalid(format!(
                "the machine lacks transitions and has {states} states, over the limit of {limit} \
                 for testing such a one"
            )));
        }
        let separators = Separators::new(&table);
        let identifiers = table.states().map(|state| separators.identifier(state)).collect();
        let parts = Parts { access: access_words(&table), identifiers, table };
        Ok(Self { parts: Arc::new(parts), extra_states })
    }

    /// The tests, one at a time. They may repeat, or be prefixes of others.
    pub fn tests(&self) -> impl Iterator<Item = Vec<Input>> + use<> {
        let (parts, deepest) = (self.parts.clone(), self.extra_states.saturating_add(1));
        let start = |state: State| (state, parts.access[state.index()].clone(), 0);
        let mut stems = Vec::from_iter(parts.table.states().map(start));
        stems.reverse();
        let tests_of_next_stem = move || {
            let (state, stem, depth) = stems.pop()?;
            for (input, target) in parts.table.transitions(state).filter(|_| depth < deepest) {
                let longer = [&stem[..], &[input]].concat();
                if longer != parts.access[target.index()] {
                    stems.push((target, longer, depth + 1));
                }
            }
            let suffixes = parts.identifiers[state.index()].iter();
            Some(Vec::from_iter(suffixes.map(|suffix| [&stem[..], suffix].concat())))
        };
        std::iter::from_fn(tests_of_next_stem).flatten()
    }
}

impl<I: Symbol, O: Symbol> EquivalenceOracle<Machine<I, O>> for PartialSuite {
    fn find_counterexample(
        &mut self,
        hypothesis: &Table,
        teacher: &mut Teacher<I, O>,
    ) -> Result<Option<Vec<Input>>> {
        run_tests(hypothesis, teacher, self.tests())
    }
}

/// A shortest word to each state of a table that is numbered breadth-first.
fn access_words(table: &Table) -> Vec<Word> {
    let mut access = vec![Word::new()];
    for state in table.states() {
        for (input, target) in table.transitions(state) {
            if target.index() == access.len() {
                access.push([&access[state.index()][..], &[input]].concat());
            }
        }
    }
    access
}

/// For each two states, the first input of a shortest word that both define and answer differently.
struct Separators<'a> {
    table: &'a Table,
    first_inputs: Vec<Option<Input>>,
}

impl<'a> Separators<'a> {
    /// Searches backwards from the pairs that one input separates.
    fn new(table: &'a Table) -> Self {
        let states = table.state_count();
        let mut sources = vec![vec![Vec::new(); table.input_count()]; states];
        let mut found = Self { table, first_inputs: vec![None; states * states] };
        let mut separated = VecDeque::new();
        for one in table.states() {
            for (input, target) in table.transitions(one) {
                sources[target.index()][input.index()].push(one);
            }
            for other in table.states().take(one.index()) {
                let input = table.inputs().find(|&input| found.differ_on(one, other, input));
                separated.extend(input.and_then(|input| found.note(one, other, input)));
            }
        }
        while let Some((one, other)) = separated.pop_front() {
            for input in table.inputs() {
                let before = |state: State| &sources[state.index()][input.index()];
                for &source in before(one) {
                    separated
                        .extend(before(other).iter().filter_map(|&s| found.note(source, s, input)));
                }
            }
        }
        found
    }

    fn differ_on(&self, one: State, other: State, input: Input) -> bool {
        let output =
            |state| self.table.target(state, input).map(|_| self.table.step_output(state, input));
        output(one).zip(output(other)).is_some_and(|(one, other)| one != other)
    }

    fn cell(&self, one: State, other: State) -> usize {
        let (one, other) = (one.index(), other.index());
        one.max(other) * self.table.state_count() + one.min(other)
    }

    /// Gives the pair back if it is new.
    fn note(&mut self, one: State, other: State, input: Input) -> Option<(State, State)> {
        let cell = self.cell(one, other);
        let is_new = self.first_inputs[cell].is_none();
        self.first_inputs[cell].get_or_insert(input);
        is_new.then_some((one, other))
    }

    /// It is empty if the states' own outputs differ, or if nothing separates them.
    fn word(&self, mut one: State, mut other: State) -> Word {
        let mut word = Word::new();
        while self.table.state_output(one) == self.table.state_output(other)
            && let Some(input) = self.first_inputs[self.cell(one, other)]
        {
            word.push(input);
            if self.differ_on(one, other, input) {
                break;
            }
            (one, other) = (self.table.next(one, input), self.table.next(other, input));
        }
        word
    }

    /// The words that separate a state from the others, but for those that another one starts with.
    fn identifier(&self, state: State) -> Vec<Word> {
        let words: BTreeSet<_> = self.table.states().map(|other| self.word(state, other)).collect();
        let mut words = Vec::from_iter(words.into_iter().rev());
        words.dedup_by(|word, longer| longer.starts_with(word));
        words
    }
}
