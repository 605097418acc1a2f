//! The candidates of each frontier node, kept up as the tree and the basis grow.
//!
//! A new answer can only make a difference below the transitions that it took from the basis: for
//! the frontier node that it passed, and for those with a candidate that it passed. A new state can
//! only be a candidate of the frontier nodes whose home is at or above its block. Only these are
//! compared.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use learn_core::{Input, Node, Queries, Result, State};
use rustc_hash::FxHashMap;

use super::apartness::Apartness;
use super::observations::Observations;
use crate::hypothesis::Transition;
use crate::tree::{NodeId, Place, Tree};

/// How many transitions are brought up to date between two looks at the clock.
const STRIDE: usize = 256;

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

fn edge_mut(edges: &mut [Vec<Edge>], transition: Transition) -> &mut Edge {
    &mut edges[transition.source.index()][transition.input.index()]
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
    pub(super) fn next_batch(&mut self) -> Vec<Transition> {
        let mut all = std::mem::take(&mut self.frontiers.unidentified);
        all.retain(|&transition| !self.is_identified(transition));
        all.sort_unstable();
        all.dedup();
        let is_new = |&t: &Transition| !matches!(self.edge(t), Edge::Frontier(_));
        let inputs = self.hypothesis.table.input_count();
        let most = inputs.max(self.basis.len() * inputs - all.len());
        let new: Vec<_> = all.iter().copied().filter(is_new).take(most).collect();
        self.frontiers.unidentified.clone_from(&all);
        if new.is_empty() { all } else { new }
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

    /// Moves an isolated frontier node that has no [next suffix](Self::next_suffix) to the basis.
    pub(super) fn promote(
        &mut self,
        isolated: Transition,
        queries: &mut dyn Queries,
    ) -> Result<()> {
        let &Edge::Frontier(Frontier { node, home, .. }) = self.edge(isolated) else {
            return Ok(());
        };
        let state = self.hypothesis.add_state(isolated, queries)?;
        self.basis.push(node);
        self.blocks.add(state, self.blocks.sift(&self.tree, node, home).0, &self.tree, node);
        let Frontiers { edges, residents, unidentified, .. } = &mut self.frontiers;
        *edge_mut(edges, isolated) = Edge::Basis;
        edges.push(self.hypothesis.leaving(state).map(|_| Edge::Unexplored).collect());
        unidentified.extend(self.hypothesis.leaving(state));

        let (mut watchers, mut apartness) = (Vec::new(), Apartness::of(&self.tree, self.style));
        for above in self.blocks.tree.ancestors(self.blocks.leaf(state)) {
            let Some(residents) = residents.get_mut(&above) else { continue };
            residents.retain(|&resident| {
                let Edge::Frontier(other) = edge_mut(edges, resident) else { return false };
                if other.home == above && !apartness.holds(other.node, node) {
                    other.candidates.push(state);
                    watchers.push(resident);
                }
                other.home == above
            });
        }
        watchers.iter().for_each(|&watcher| self.file(watcher));
        self.frontiers.watchers.push(watchers);
        Ok(())
    }

    /// Puts a transition that is now in the tree on the frontier. The next update sifts it.
    pub(super) fn explored(&mut self, transition: Transition) {
        if let (Edge::Unexplored, Some(node)) = (self.edge(transition), self.end(transition)) {
            *edge_mut(&mut self.frontiers.edges, transition) = Edge::Sifting(node, Tree::ROOT);
            self.hypothesis.set_output(transition, self.tree.output(node));
        }
    }

    /// Drops the candidates that the answers since the last update rule out.
    pub(super) fn update(&mut self, queries: &dyn Queries) -> Result<()> {
        let mut grown = std::mem::take(&mut self.frontiers.grown);
        grown.sort_unstable();
        grown.dedup();
        for passed in grown.chunk_by(|left, right| left.source == right.source) {
            queries.check_budget()?;
            self.review_watchers(passed);
        }
        for some in grown.chunks(STRIDE) {
            queries.check_budget()?;
            some.iter().for_each(|&transition| self.review(transition));
        }
        Ok(())
    }

    /// Acts on new answers below some transitions of one state.
    fn review_watchers(&mut self, passed: &[Transition]) {
        let (state, mut changed) = (passed[0].source, Vec::new());
        let mut apartness = Apartness::of(&self.tree, self.style);
        let Frontiers { edges, watchers, .. } = &mut self.frontiers;
        watchers[state.index()].retain(|&watcher| {
            let Edge::Frontier(frontier) = edge_mut(edges, watcher) else { return false };
            let Ok(position) = frontier.candidates.binary_search(&state) else { return false };
            let is_new = |input| passed.binary_search_by_key(&input, |t| t.input).is_ok();
            let is_apart = self.tree.children(frontier.node).any(|(input, _)| is_new(input))
                && apartness.holds(frontier.node, self.basis[state.index()]);
            if is_apart {
                frontier.candidates.remove(position);
                changed.push(watcher);
            }
            !is_apart
        });
        changed.into_iter().for_each(|transition| self.file(transition));
    }

    /// Acts on new answers below a frontier node.
    fn review(&mut self, transition: Transition) {
        let Frontiers { edges, residents, .. } = &mut self.frontiers;
        match edge_mut(edges, transition) {
            Edge::Unexplored | Edge::Basis => return,
            &mut Edge::Sifting(node, reached) => {
                let edge = match self.blocks.sift(&self.tree, node, reached) {
                    (reached, Place::Open(_)) => Edge::Sifting(node, reached),
                    (home, _) => {
                        residents.entry(home).or_default().push(transition);
                        let candidates = self.candidates(transition, home);
                        for state in &candidates {
                            self.frontiers.watchers[state.index()].push(transition);
                        }
                        Edge::Frontier(Frontier { node, home, candidates })
                    }
                };
                *edge_mut(&mut self.frontiers.edges, transition) = edge;
            }
            Edge::Frontier(Frontier { node, home, candidates }) => {
                let mut apartness = Apartness::of(&self.tree, self.style);
                candidates.retain(|state| !apartness.holds(*node, self.basis[state.index()]));
                let (lower, _) = self.blocks.sift(&self.tree, *node, *home);
                if std::mem::replace(home, lower) != lower {
                    residents.entry(lower).or_default().push(transition);
                }
            }
        }
        self.file(transition);
    }

    /// Acts on a change in a transition's candidates.
    fn file(&mut self, transition: Transition) {
        let Frontiers { edges, isolated, unidentified, .. } = &mut self.frontiers;
        let Edge::Frontier(Frontier { candidates, .. }) = edge_mut(edges, transition) else {
            return;
        };
        let depth = self.hypothesis.access(transition.source).len();
        match candidates[..] {
            [] => isolated.push(Reverse((depth, transition))),
            [target] => {
                candidates.shrink_to_fit();
                self.hypothesis.set_target(transition, target);
            }
            _ => unidentified.push(transition),
        }
    }
}
