//! The frontier nodes with their candidates, and which of them need work.

mod upkeep;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use learn_core::{Input, Node, Queries, Result, State};
use rustc_hash::FxHashMap;

use super::apartness::Apartness;
use super::observations::Observations;
use crate::hypothesis::Transition;
use crate::tree::{NodeId, Place, Tree};

/// What a transition leads to in the tree.
#[derive(Debug)]
pub(super) enum Edge {
    Unexplored,
    /// A frontier node on its way down to a block, and how far it has come.
    Sifting(Node, NodeId),
    Frontier(Frontier),
    Basis,
}

#[derive(Debug)]
pub(super) struct Frontier {
    pub(super) node: Node,
    /// The lowest node of the blocks' tree that its answers were seen to lead to.
    home: NodeId,
    /// In order.
    pub(super) candidates: Vec<State>,
}

#[derive(Debug, Default)]
pub(super) struct Frontiers {
    edges: Vec<Vec<Edge>>,
    /// The transitions below which the tree has grown since the last update.
    pub(super) grown: Vec<Transition>,
    // The rest hold all such transitions, and perhaps some that no longer are.
    /// For each state, the transitions of which it is a candidate.
    watchers: Vec<Vec<Transition>>,
    /// For each node of the blocks' tree, the transitions whose home it is.
    residents: FxHashMap<NodeId, Vec<Transition>>,
    unidentified: Vec<Transition>,
    /// By the length of their words.
    isolated: BinaryHeap<Reverse<(usize, Transition)>>,
}

impl Frontiers {
    pub(super) fn new() -> Self {
        Self { edges: vec![Vec::new()], watchers: vec![Vec::new()], ..Self::default() }
    }
}

impl Observations {
    pub(super) fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<()> {
        for transition in self.hypothesis.add_inputs(queries)? {
            self.frontiers.edges[transition.source.index()].push(Edge::Unexplored);
            self.frontiers.unidentified.push(transition);
        }
        Ok(())
    }

    pub(super) fn edge(&self, transition: Transition) -> &Edge {
        &self.frontiers.edges[transition.source.index()][transition.input.index()]
    }

    /// Whether the hypothesis has the only target that the tree allows.
    pub(super) fn is_identified(&self, transition: Transition) -> bool {
        match self.edge(transition) {
            Edge::Unexplored | Edge::Sifting(..) => false,
            Edge::Frontier(frontier) => frontier.candidates.len() == 1,
            Edge::Basis => true,
        }
    }

    /// About how many transitions may lead to a state.
    pub(super) fn in_degree(&self, state: State) -> usize {
        self.frontiers.watchers[state.index()].len()
    }

    /// The transitions to frontier nodes of which a state is a candidate.
    pub(super) fn incoming(&self, state: State) -> impl Iterator<Item = Transition> {
        self.frontiers.watchers[state.index()].iter().copied().filter(move |&watcher| {
            matches!(self.edge(watcher), Edge::Frontier(f) if f.candidates.contains(&state))
        })
    }

    /// The node of the blocks' tree from which the next query of a transition starts.
    pub(super) fn start_of(&self, transition: Transition) -> NodeId {
        let sift = |node, from| self.blocks.sift(&self.tree, node, from).0;
        match self.edge(transition) {
            Edge::Sifting(node, reached) => sift(*node, *reached),
            Edge::Frontier(frontier) => {
                let leaves = frontier.candidates.iter().map(|&state| self.blocks.leaf(state));
                leaves.reduce(|a, b| self.blocks.tree.meet(a, b)).unwrap_or(frontier.home)
            }
            _ => self.end(transition).map_or(Tree::ROOT, |node| sift(node, Tree::ROOT)),
        }
    }

    /// The states of a block that a transition may lead to.
    pub(super) fn candidates(&self, transition: Transition, block: NodeId) -> Vec<State> {
        if let Edge::Frontier(frontier) = self.edge(transition) {
            let candidates = frontier.candidates.iter().copied();
            return candidates.filter(|&state| self.blocks.leaf(state) == block).collect();
        }
        let (node, mut apartness) = (self.end(transition), Apartness::of(&self.tree, self.style));
        let is_possible =
            |&state: &State| node.is_none_or(|n| !apartness.holds(n, self.node(state)));
        self.blocks.members(block).iter().copied().filter(is_possible).collect()
    }

    /// The transitions that need a query. Those that have no candidates yet go first, and alone:
    /// what they add to the tree may settle the others. No more of them go at once than the tree
    /// has settled, as a thin tree plans poor queries.
    ///
    /// While new states keep leading to further ones, shorter words go before all that. Their
    /// targets may be those same states, which would otherwise get ever longer access words.
    pub(super) fn next_batch(&mut self, is_growing: bool) -> Vec<Transition> {
        let mut all = std::mem::take(&mut self.frontiers.unidentified);
        all.retain(|&transition| !self.is_identified(transition));
        all.sort_unstable();
        all.dedup();
        self.frontiers.unidentified.clone_from(&all);
        let inputs = self.hypothesis.table.input_count();
        let most = inputs.max(self.basis.len() * inputs - all.len());
        let (mut known, mut new): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|&t| matches!(self.edge(t), Edge::Frontier(_)));
        let depth = |transition: &Transition| self.hypothesis.access(transition.source).len();
        let Some(least) = new.iter().map(depth).min() else { return known };
        if is_growing {
            known.retain(|transition| depth(transition) < least);
            if !known.is_empty() {
                return known;
            }
            new.retain(|transition| depth(transition) == least);
        }
        new.truncate(most);
        new
    }

    /// Of the transitions with no candidate, the one with the shortest word.
    pub(super) fn isolated(&mut self) -> Option<Transition> {
        while let Some(&Reverse((_, transition))) = self.frontiers.isolated.peek() {
            if matches!(self.edge(transition), Edge::Frontier(f) if f.candidates.is_empty()) {
                return Some(transition);
            }
            self.frontiers.isolated.pop();
        }
        None
    }

    /// The suffix that a frontier node must be asked next on its way to a block, if there is one.
    pub(super) fn next_suffix(&self, transition: Transition) -> Option<Vec<Input>> {
        let Edge::Frontier(frontier) = self.edge(transition) else { return None };
        let Place::Open(node) = self.blocks.sift(&self.tree, frontier.node, frontier.home).1 else {
            return None;
        };
        Some(self.blocks.tree.suffix(node).to_vec())
    }
}
