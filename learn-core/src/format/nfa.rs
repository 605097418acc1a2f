//! Nondeterministic finite automata, which are read only to be made deterministic.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::diagram::Diagram;
use super::error::{FileError, Result};
use super::nondeterminism::EMPTY_MOVE;
use super::options::ModelKind;
use super::{json, limits};
use crate::{Alphabet, Dfa, Error, Input, Kind, Output, State, Table};

/// A nondeterministic finite automaton, as a file gives it. It may have several initial states,
/// and moves on the empty word.
///
/// ```
/// use learn_core::format::{Diagram, ReadOptions};
///
/// let text = r#"digraph { __start0 -> s; f [shape=doublecircle]; s -> {s f} [label=a] }"#;
/// let nfa = Diagram::parse(text, &ReadOptions::new())?.value.to_nfa()?;
/// assert!(nfa.determinized(100)?.accepts(&["a".into(), "a".into()]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Nfa(Diagram);

impl Diagram {
    /// The NFA that this diagram stands for. It fails on other kinds.
    pub fn to_nfa(&self) -> Result<Nfa> {
        match self.kind {
            ModelKind::Nfa => Ok(Nfa(self.ordered())),
            other => Err(FileError::new(format!("a {other} model is no NFA"))),
        }
    }
}

impl From<&Nfa> for Diagram {
    fn from(nfa: &Nfa) -> Self {
        nfa.0.clone()
    }
}

impl PartialEq for Nfa {
    fn eq(&self, other: &Self) -> bool {
        json::write(&self.0) == json::write(&other.0)
    }
}

impl Eq for Nfa {}

impl Nfa {
    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.0.states.len()
    }

    /// The number of transitions, moves on the empty word included.
    pub fn transition_count(&self) -> usize {
        self.0.transitions.len()
    }

    /// The input symbols, sorted.
    pub fn inputs(&self) -> Alphabet<String> {
        self.0.inputs.iter().filter(|input| *input != EMPTY_MOVE).cloned().collect()
    }

    /// A DFA of the same language, by the subset construction. It is not minimised, and it fails
    /// if it outgrows `max_states`.
    pub fn determinized(&self, max_states: usize) -> crate::Result<Dfa<String>> {
        let inputs = self.inputs();
        let columns: Vec<_> = self.0.inputs.iter().map(|input| inputs.index_of(input)).collect();
        let mut moves = vec![Vec::new(); self.state_count()];
        let mut closure = Closure::new(self.state_count());
        for t in &self.0.transitions {
            match columns[t.input.index()] {
                Some(column) => moves[t.from.index()].push((Input::new(column), t.to)),
                None => closure.empty_moves[t.from.index()].push(t.to),
            }
        }
        let mut subsets = IndexSet::<_, FxBuildHasher>::default();
        subsets.insert(closure.of(self.0.initials()));
        let (mut table, mut done, mut cells) = (Table::new(Kind::Dfa, inputs.len()), 0, 0);
        while let Some(subset) = subsets.get_index(done) {
            let from = State::new(done);
            done += 1;
            let accepts = subset.iter().any(|state| self.0.states[state.index()] == Output::ACCEPT);
            table.set_state_output(from, accepts.into());
            let mut steps: Vec<_> = subset.iter().flat_map(|state| &moves[state.index()]).collect();
            steps.sort_unstable();
            for same_input in steps.chunk_by(|a, b| a.0 == b.0) {
                let (to, is_new) = subsets.insert_full(closure.of(same_input.iter().map(|s| s.1)));
                if is_new {
                    cells += subsets[to].len() + inputs.len();
                    if to >= max_states || cells > limits::TABLE_CELLS {
                        return Err(Error::TooManyStates { limit: to });
                    }
                    table.add_state();
                }
                table.set_target(from, same_input[0].0, State::new(to));
            }
        }
        Dfa::dfa(inputs, table)
    }
}

/// Closes sets of states under moves on the empty word.
struct Closure {
    empty_moves: Vec<Vec<State>>,
    /// All false between calls.
    is_member: Vec<bool>,
}

impl Closure {
    fn new(states: usize) -> Self {
        Self { empty_moves: vec![Vec::new(); states], is_member: vec![false; states] }
    }

    /// The closed set, sorted.
    fn of(&mut self, states: impl IntoIterator<Item = State>) -> Vec<State> {
        let mut is_new =
            |state: &State| !std::mem::replace(&mut self.is_member[state.index()], true);
        let (mut set, mut done): (Vec<_>, _) =
            (states.into_iter().filter(&mut is_new).collect(), 0);
        while let Some(&state) = set.get(done) {
            done += 1;
            set.extend(self.empty_moves[state.index()].iter().copied().filter(&mut is_new));
        }
        set.iter().for_each(|state| self.is_member[state.index()] = false);
        set.sort_unstable();
        set
    }
}
