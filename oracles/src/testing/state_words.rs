//! What tests are made from: how to reach each state of a hypothesis, and how to recognise it.
//!
//! All is derived from the minimal table in breadth-first order, so that it depends only on the
//! hypothesis's behaviour.

use learn_core::{Input, Result, State, Table};

use super::run::completed;
use super::splitting::SplittingTree;

/// The words that reach and identify the states of a hypothesis, for building tests.
///
/// A [`State`] here is one of [`table`](Self::table), the minimal form of the hypothesis. The words
/// that separate two states differ in their last output, so they suit every kind of system.
///
/// ```
/// use learn_core::{Input, Kind, Output, State, Table};
/// use oracles::testing::StateWords;
///
/// // Accepts the word of one input. The missing transitions lead to a sink.
/// let (mut dfa, a) = (Table::new(Kind::Dfa, 1), Input::new(0));
/// let end = dfa.add_state();
/// dfa.set_target(State::INITIAL, a, end);
/// dfa.set_state_output(end, Output::ACCEPT);
///
/// let words = StateWords::of(&dfa)?;
/// assert_eq!(Vec::from_iter(words.access_words()), [vec![], vec![a], vec![a, a]]);
/// assert_eq!(words.characterising_set(), [vec![a], vec![]]);
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct StateWords {
    pub(crate) table: Table,
    pub(super) tree: SplittingTree,
    /// The last transition of a shortest word to each state.
    arrivals: Vec<Option<(State, Input)>>,
}

impl StateWords {
    /// The words of a hypothesis. It fails for a Mealy or Moore table that lacks transitions.
    pub fn of(hypothesis: &Table) -> Result<Self> {
        Ok(Self::new(completed(hypothesis)?.as_ref()))
    }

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

    /// The minimal complete table, with its states in breadth-first order.
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// A shortest word to each state, in the order of the states.
    pub fn access_words(&self) -> impl Iterator<Item = Vec<Input>> + '_ {
        self.table.states().map(|state| self.access(state))
    }

    /// The empty word, and each access word followed by each input.
    pub fn transition_cover(&self) -> impl Iterator<Item = Vec<Input>> + '_ {
        let onwards = |access: Vec<Input>| {
            self.table.inputs().map(move |input| [&access[..], &[input]].concat())
        };
        std::iter::once(Vec::new()).chain(self.access_words().flat_map(onwards))
    }

    /// A shortest word that leads to a state.
    pub fn access(&self, state: State) -> Vec<Input> {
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
    pub fn characterising_set(&self) -> Vec<Vec<Input>> {
        self.words(self.tree.inner_nodes())
    }

    /// Those words of the characterising set that separate one state from the others. They are
    /// harmonised: the identifiers of any two states share a word that separates the two.
    pub fn identifier(&self, state: State) -> Vec<Vec<Input>> {
        self.words(self.tree.ancestors(state))
    }

    /// The [`identifier`](Self::identifier) of the state that a word leads to.
    fn identifier_after(&self, word: &[Input]) -> Vec<Vec<Input>> {
        self.identifier(self.table.reach(State::INITIAL, word))
    }

    /// The tests that check which state a word leads to: the word, and then each word of that
    /// state's identifier.
    pub fn identifying(&self, word: Vec<Input>) -> impl Iterator<Item = Vec<Input>> + use<> {
        self.identifier_after(&word).into_iter().map(move |suffix| [&word[..], &suffix].concat())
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
