//! A coarse discrimination tree over the basis, which keeps the work for each transition constant.
//!
//! Its leaves are blocks of states. Every state has been asked the suffixes above its block, so a
//! frontier node that has the outcomes down to some node is apart from all states that are not
//! below it. Only states below that node, its home, are ever compared with it. A small basis is
//! one block, or one for each state output.

use learn_core::{Cache, Input, Node, Output, State};
use rustc_hash::FxHashMap;

use crate::outcome::Style;
use crate::tree::{NodeId, Place, Tree};

#[derive(Debug)]
pub(super) struct Blocks {
    /// Each leaf holds the first state of its block.
    pub(super) tree: Tree,
    style: Style,
    leaves: Vec<NodeId>,
    /// The states of each leaf, in order.
    members: FxHashMap<NodeId, Vec<State>>,
}

impl Blocks {
    pub(super) fn new(style: Style) -> Self {
        let members = FxHashMap::from_iter([(Tree::ROOT, vec![State::INITIAL])]);
        Self { tree: Tree::new(State::INITIAL), style, leaves: vec![Tree::ROOT], members }
    }

    pub(super) fn leaf(&self, state: State) -> NodeId {
        self.leaves[state.index()]
    }

    /// The states of a leaf. An inner node has none.
    pub(super) fn members(&self, node: NodeId) -> &[State] {
        self.members.get(&node).map_or(&[], Vec::as_slice)
    }

    /// Takes an observed word down from `from`, as far as its answers so far allow.
    pub(super) fn sift(&self, answers: &Cache, word: Node, from: NodeId) -> (NodeId, Place) {
        let mut at = from;
        while let Place::Open(_) = self.tree.place(at) {
            let Some(outcome) = self.outcome(answers, word, self.tree.suffix(at)) else { break };
            match self.tree.child(at, &outcome) {
                Some(child) => at = child,
                None => return (at, Place::Stuck(at)),
            }
        }
        (at, self.tree.place(at))
    }

    /// Puts a state where sifting took it: into a block, or else into a new one below that node.
    pub(super) fn add(&mut self, state: State, at: NodeId, answers: &Cache, word: Node) {
        let leaf = match self.tree.place(at) {
            Place::Leaf(_) => at,
            _ => {
                let outcome = self.outcome(answers, word, self.tree.suffix(at)).unwrap_or_default();
                let known = self.tree.child(at, &outcome);
                known.unwrap_or_else(|| self.tree.add_leaf(at, &outcome, state))
            }
        };
        self.leaves.resize(self.leaves.len().max(state.index() + 1), leaf);
        self.leaves[state.index()] = leaf;
        self.members.entry(leaf).or_default().push(state);
    }

    /// Splits a block by a suffix that all its states have been asked.
    pub(super) fn split(
        &mut self,
        leaf: NodeId,
        suffix: &[Input],
        answers: &Cache,
        basis: &[Node],
    ) {
        self.tree.set_suffix(leaf, suffix);
        for state in self.members.remove(&leaf).unwrap_or_default() {
            self.add(state, leaf, answers, basis[state.index()]);
        }
    }

    /// What one query shows of a suffix after a word, if it has been asked.
    fn outcome(&self, answers: &Cache, word: Node, suffix: &[Input]) -> Option<Vec<Output>> {
        let mut outcome = Vec::with_capacity(suffix.len() + 1);
        outcome.extend(Some(answers.output(word)).filter(|_| self.style.has_state_outputs));
        let mut node = word;
        for &input in suffix {
            node = answers.child(node, input)?;
            if !self.style.shows_every_step {
                outcome.clear();
            }
            outcome.push(answers.output(node));
        }
        (!outcome.contains(&Output::NONE)).then_some(outcome)
    }
}
