//! The observation tree with its basis. [`frontier`](super::frontier) keeps up the candidates.

use learn_core::{Cache, Error, Input, Node, Output, Queries, Result, State};

use super::apartness::{Apartness, differ};
use super::blocks::Blocks;
use super::frontier::{Edge, Frontiers};
use super::rebuild::Forecasts;
use crate::counterexample::inconsistent;
use crate::hypothesis::{Hypothesis, Transition};
use crate::outcome::Style;
use crate::tree::{NodeId, Tree};

/// Above this many nodes, the tree is not searched for a contradiction at every turn.
const LARGE_TREE: usize = 30_000;

#[derive(Debug)]
pub(super) struct Observations {
    pub(super) hypothesis: Hypothesis,
    pub(super) tree: Cache,
    pub(super) style: Style,
    pub(super) basis: Vec<Node>,
    pub(super) blocks: Blocks,
    pub(super) frontiers: Frontiers,
    /// What logs of the system say.
    pub(super) forecasts: Forecasts,
    /// The size of the tree when it was last searched for a contradiction.
    searched: usize,
}

impl Observations {
    pub(super) fn start(queries: &mut dyn Queries) -> Result<Self> {
        let (hypothesis, mut tree) = (Hypothesis::new(queries)?, Cache::new());
        tree.set_output(Node::ROOT, hypothesis.table.state_output(State::INITIAL));
        let (style, basis) = (Style::of(queries), vec![Node::ROOT]);
        let (blocks, frontiers, forecasts) =
            (Blocks::new(style), Frontiers::new(), Forecasts::default());
        let mut this =
            Self { hypothesis, tree, style, basis, blocks, frontiers, forecasts, searched: 0 };
        if style.has_state_outputs {
            this.split(Tree::ROOT, &[]);
        }
        Ok(this)
    }

    pub(super) fn node(&self, state: State) -> Node {
        self.basis[state.index()]
    }

    /// The node of a transition, once it is in the tree.
    pub(super) fn end(&self, transition: Transition) -> Option<Node> {
        self.tree.child(self.node(transition.source), transition.input)
    }

    /// The inputs between a node and an ancestor of it, the last first.
    pub(super) fn inputs_back(&self, node: Node, ancestor: Node) -> impl Iterator<Item = Input> {
        let up = move |node| self.tree.parent(node).filter(|_| node != ancestor);
        std::iter::successors(up(node), move |&(parent, _)| up(parent)).map(|(_, input)| input)
    }

    /// A suffix that has different outputs after two states.
    pub(super) fn witness(&self, left: State, right: State) -> Vec<Input> {
        let (left, right) = (self.node(left), self.node(right));
        let end = Apartness::of(&self.tree, self.style).witness(left, right).unwrap_or(left);
        let mut suffix: Vec<_> = self.inputs_back(end, left).collect();
        suffix.reverse();
        suffix
    }

    /// Splits a block by a suffix that all its states have been asked.
    pub(super) fn split(&mut self, block: NodeId, suffix: &[Input]) {
        self.blocks.split(block, suffix, &self.tree, &self.basis);
    }

    /// Adds a word to the tree, with the outputs of its last few prefixes.
    pub(super) fn insert(
        &mut self,
        word: &[Input],
        outputs: &[Output],
        queries: &dyn Queries,
    ) -> Result<()> {
        let (mut node, mut state) = (Node::ROOT, Some(State::INITIAL));
        for (index, &input) in word.iter().enumerate() {
            let full =
                || Error::Invalid("the observation tree is full; use another learner".into());
            node = self.tree.extend(node, input).ok_or_else(full)?;
            if let Some(position) = (index + outputs.len()).checked_sub(word.len()) {
                if differ(self.tree.output(node), outputs[position]) {
                    return Err(inconsistent(&word[..=index], queries));
                }
                self.tree.set_output(node, outputs[position]);
            }
            state = state.and_then(|source| {
                let transition = Transition { source, input };
                self.frontiers.grown.push(transition);
                matches!(self.edge(transition), Edge::Basis)
                    .then(|| self.hypothesis.target(transition))
            });
        }
        Ok(())
    }

    /// A shortest word in the tree on which the hypothesis is wrong. A large tree is searched only
    /// once it has grown by a tenth, or the searches would take longer than all the rest.
    pub(super) fn contradiction(&mut self) -> Option<Vec<Input>> {
        let size = self.tree.node_count();
        if size > LARGE_TREE && size - self.searched < size / 10 {
            return None;
        }
        self.searched = size;
        let table = &self.hypothesis.table;
        let mut reached = Vec::with_capacity(size);
        reached.push((State::INITIAL, 0u32));
        let wrong = self.tree.nodes_from(1).filter_map(|node| {
            let (parent, input) = self.tree.parent(node)?;
            let (source, depth) = reached[parent.index()];
            reached.push((table.next(source, input), depth + 1));
            differ(table.step_output(source, input), self.tree.output(node))
                .then_some((depth, node))
        });
        wrong.min().map(|(_, node)| self.tree.word(node))
    }
}
