//! What tests are made from: how to reach each state of a hypothesis, and how to recognise it.
//!
//! All is derived from the minimal table in breadth-first order, so that it depends only on the
//! hypothesis's behaviour.

use learn_core::{Input, State, Table};

use super::splitting::SplittingTree;

pub(crate) struct Atlas {
    pub(crate) table: Table,
    pub(super) tree: SplittingTree,
    /// The last transition of a shortest word to each state.
    arrivals: Vec<Option<(State, Input)>>,
}

impl Atlas {
    pub(crate) fn new(complete: &Table) -> Self {
        let table = complete.minimized();
        let mut arrivals = vec![None; table.state_count()];
        for state in table.states() {
            for (input, target) in table.transitions(state).filter(|&(_, t)| t != State::INITIAL) {
                arrivals[target.index()].get_or_insert((state, input));
            }
        }
        Self { tree: SplittingTree::new(&table), table, arrivals }
    }

    /// A shortest word that leads to a state.
    pub(crate) fn access(&self, state: State) -> Vec<Input> {
        let arrival = |state: State| self.arrivals[state.index()];
        let steps = std::iter::successors(arrival(state), |&(source, _)| arrival(source));
        let mut word: Vec<_> = steps.map(|(_, input)| input).collect();
        word.reverse();
        word
    }

    /// Whether a transition ends the access word of its target.
    pub(super) fn is_access(&self, state: State, input: Input) -> bool {
        self.arrivals[self.table.next(state, input).index()] == Some((state, input))
    }

    /// A characterising set: words that separate all states from each other.
    pub(crate) fn characterising_set(&self) -> Vec<Vec<Input>> {
        self.words(self.tree.inner_nodes())
    }

    /// Those words of the characterising set that separate one state from the others.
    pub(crate) fn identifier(&self, state: State) -> Vec<Vec<Input>> {
        self.words(self.tree.ancestors(state))
    }

    /// Distinct words, at least one. The longest come first, as one run may answer the others too.
    fn words(&self, nodes: impl Iterator<Item = usize>) -> Vec<Vec<Input>> {
        let mut words: Vec<Vec<_>> = nodes.map(|node| self.tree.word(node).collect()).collect();
        words.sort_unstable_by(|a, b| b.len().cmp(&a.len()).then_with(|| a.cmp(b)));
        words.dedup();
        if words.is_empty() {
            words.push(Vec::new());
        }
        words
    }
}
