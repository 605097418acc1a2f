//! The observation tree with its basis and frontier, and apartness kept up as it grows.
//!
//! A new answer can only make a difference below the transitions that it took from the basis: for
//! the frontier node that it passed, and for those with a candidate that it passed. Only these are
//! compared again.

use learn_core::{Cache, Error, Input, Node, Output, Queries, Result, State};

use super::apartness::{Apartness, differ};
use crate::counterexample::inconsistent;
use crate::hypothesis::{Hypothesis, Transition};

const LARGE_TREE: usize = 30_000;

/// What a transition leads to in the tree.
pub(super) enum Edge {
    Unexplored,
    Basis,
    /// A frontier node, with its candidates in order.
    Frontier(Node, Vec<State>),
}

pub(super) struct Observations {
    pub(super) hypothesis: Hypothesis,
    pub(super) tree: Cache,
    basis: Vec<Node>,
    edges: Vec<Vec<Edge>>,
    /// For each state, the transitions of which it is a candidate, or lately was.
    watchers: Vec<Vec<Transition>>,
    /// The transitions below which the tree has grown since the last update.
    grown: Vec<Transition>,
    /// These two hold all such transitions, and perhaps some that no longer are.
    unidentified: Vec<Transition>,
    isolated: Vec<Transition>,
    /// The size of the tree when it was last searched for a contradiction.
    searched: usize,
}

impl Observations {
    pub(super) fn start(queries: &mut dyn Queries) -> Result<Self> {
        let (hypothesis, mut tree) = (Hypothesis::new(queries)?, Cache::new());
        tree.set_output(Node::ROOT, hypothesis.table.state_output(State::INITIAL));
        Ok(Self {
            hypothesis,
            tree,
            basis: vec![Node::ROOT],
            edges: vec![Vec::new()],
            watchers: vec![Vec::new()],
            grown: Vec::new(),
            unidentified: Vec::new(),
            isolated: Vec::new(),
            searched: 0,
        })
    }

    pub(super) fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<()> {
        for transition in self.hypothesis.add_inputs(queries)? {
            self.edges[transition.source.index()].push(Edge::Unexplored);
            self.unidentified.push(transition);
        }
        Ok(())
    }

    pub(super) fn node(&self, state: State) -> Node {
        self.basis[state.index()]
    }

    /// The inputs between a node and an ancestor of it, the last first.
    pub(super) fn inputs_back(&self, node: Node, ancestor: Node) -> impl Iterator<Item = Input> {
        let up = move |node| self.tree.parent(node).filter(|_| node != ancestor);
        std::iter::successors(up(node), move |&(parent, _)| up(parent)).map(|(_, input)| input)
    }

    pub(super) fn edge(&self, transition: Transition) -> &Edge {
        &self.edges[transition.source.index()][transition.input.index()]
    }

    /// Whether the hypothesis has the only target that the tree allows.
    pub(super) fn is_identified(&self, transition: Transition) -> bool {
        match self.edge(transition) {
            Edge::Unexplored => false,
            Edge::Basis => true,
            Edge::Frontier(_, candidates) => candidates.len() == 1,
        }
    }

    pub(super) fn in_degree(&self, state: State) -> usize {
        self.watchers[state.index()].len()
    }

    /// The states that a transition may lead to.
    pub(super) fn candidates(&self, transition: Transition) -> Vec<State> {
        if let Edge::Frontier(_, candidates) = self.edge(transition) {
            return candidates.clone();
        }
        let node = self.tree.child(self.node(transition.source), transition.input);
        let mut apartness = Apartness::of(&self.tree, &self.hypothesis);
        let is_possible =
            |&state: &State| node.is_none_or(|n| !apartness.holds(n, self.node(state)));
        self.hypothesis.table.states().filter(is_possible).collect()
    }

    /// The transitions that need a query. The unexplored go first, and alone: what they add to the
    /// tree may settle the others.
    pub(super) fn next_batch(&mut self) -> Vec<Transition> {
        let mut all = std::mem::take(&mut self.unidentified);
        all.retain(|&transition| !self.is_identified(transition));
        all.sort_unstable();
        all.dedup();
        let is_unexplored = |&t: &Transition| matches!(self.edge(t), Edge::Unexplored);
        let unexplored: Vec<_> = all.iter().copied().filter(is_unexplored).collect();
        self.unidentified.clone_from(&all);
        if unexplored.is_empty() { all } else { unexplored }
    }

    /// Of the transitions with no candidate, the one with the shortest word.
    pub(super) fn isolated(&mut self) -> Option<Transition> {
        let mut all = std::mem::take(&mut self.isolated);
        all.retain(|&t| matches!(self.edge(t), Edge::Frontier(_, left) if left.is_empty()));
        self.isolated = all;
        self.isolated.iter().copied().min_by_key(|t| (self.hypothesis.access(t.source).len(), *t))
    }

    /// Moves an isolated frontier node to the basis.
    pub(super) fn promote(
        &mut self,
        isolated: Transition,
        queries: &mut dyn Queries,
    ) -> Result<()> {
        let Edge::Frontier(node, _) = *self.edge(isolated) else { return Ok(()) };
        let state = self.hypothesis.add_state(isolated, queries)?;
        self.edges[isolated.source.index()][isolated.input.index()] = Edge::Basis;
        let mut watchers = Vec::new();
        let mut apartness = Apartness::of(&self.tree, &self.hypothesis);
        for (source, edges) in self.hypothesis.table.states().zip(&mut self.edges) {
            for (input, edge) in self.hypothesis.table.inputs().zip(edges) {
                if let Edge::Frontier(other, candidates) = edge
                    && !apartness.holds(node, *other)
                {
                    candidates.push(state);
                    watchers.push(Transition { source, input });
                }
            }
        }
        watchers.iter().for_each(|&watcher| self.file(watcher));
        self.watchers.push(watchers);
        self.basis.push(node);
        self.edges.push(self.hypothesis.leaving(state).map(|_| Edge::Unexplored).collect());
        self.unidentified.extend(self.hypothesis.leaving(state));
        Ok(())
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
                self.grown.push(transition);
                matches!(self.edge(transition), Edge::Basis)
                    .then(|| self.hypothesis.target(transition))
            });
        }
        Ok(())
    }

    /// Puts a transition that is now in the tree on the frontier.
    pub(super) fn explored(&mut self, transition: Transition, candidates: Vec<State>) {
        let node = self.tree.child(self.node(transition.source), transition.input);
        let edge = &mut self.edges[transition.source.index()][transition.input.index()];
        if let (Edge::Unexplored, Some(node)) = (&edge, node) {
            candidates.iter().for_each(|state| self.watchers[state.index()].push(transition));
            *edge = Edge::Frontier(node, candidates);
            self.hypothesis.set_output(transition, self.tree.output(node));
        }
    }

    /// Drops the candidates that the answers since the last update rule out.
    pub(super) fn update(&mut self) {
        let mut grown = std::mem::take(&mut self.grown);
        grown.sort_unstable();
        grown.dedup();
        let mut changed = Vec::new();
        let mut apartness = Apartness::of(&self.tree, &self.hypothesis);
        for &Transition { source, input } in &grown {
            if let Edge::Frontier(node, candidates) = &mut self.edges[source.index()][input.index()]
            {
                candidates.retain(|state| !apartness.holds(*node, self.basis[state.index()]));
                changed.push(Transition { source, input });
            }
        }
        for passed in grown.chunk_by(|left, right| left.source == right.source) {
            let state = passed[0].source;
            self.watchers[state.index()].retain(|&watcher| {
                let edge = &mut self.edges[watcher.source.index()][watcher.input.index()];
                let Edge::Frontier(node, candidates) = edge else { return false };
                let Ok(position) = candidates.binary_search(&state) else { return false };
                let is_new = |input| passed.binary_search_by_key(&input, |t| t.input).is_ok();
                let is_apart = self.tree.children(*node).any(|(input, _)| is_new(input))
                    && apartness.holds(*node, self.basis[state.index()]);
                if is_apart {
                    candidates.remove(position);
                    changed.push(watcher);
                }
                !is_apart
            });
        }
        changed.into_iter().for_each(|transition| self.file(transition));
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
        let mut states = Vec::with_capacity(self.tree.node_count());
        states.push(State::INITIAL);
        let wrong = self.tree.nodes_from(1).filter(|&node| {
            let Some((parent, input)) = self.tree.parent(node) else { return false };
            let source = states[parent.index()];
            states.push(table.next(source, input));
            ![Output::NONE, table.step_output(source, input)].contains(&self.tree.output(node))
        });
        wrong.map(|node| self.tree.word(node)).min_by_key(Vec::len)
    }

    /// Acts on a change in a transition's candidates.
    fn file(&mut self, transition: Transition) {
        let Edge::Frontier(_, candidates) = self.edge(transition) else { return };
        match candidates[..] {
            [] => self.isolated.push(transition),
            [target] => self.hypothesis.set_target(transition, target),
            _ => self.unidentified.push(transition),
        }
    }
}
