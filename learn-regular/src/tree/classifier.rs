//! A hypothesis kept in step with its tree.
//!
//! Each transition has a place in the tree. It is either at the leaf of its target, or open, at
//! the inner node from which it is still to be sifted. So no round ever rebuilds the hypothesis.

use learn_core::{Error, Input, Output, Queries, Result, State};

use super::{Content, NodeId, Place, Tree};
use crate::counterexample::{Breakpoint, confirm_inputs, inconsistent};
use crate::hypothesis::{Hypothesis, Transition};

/// A discrimination tree, with its hypothesis kept in step.
///
/// Inner nodes hold suffixes, and leaves hold states. A transition leads to the leaf that its word
/// reaches by the outcomes of those suffixes. After a [`split`](Self::split), call
/// [`close`](Self::close) to have a hypothesis again. The [module](crate::parts) has an example.
#[derive(Debug)]
pub struct Classifier {
    pub(crate) hypothesis: Hypothesis,
    pub(crate) tree: Tree,
    leaves: Vec<NodeId>,
    /// For each state, the transitions at its leaf. Those that end an access word are nowhere.
    incoming: Vec<Vec<Transition>>,
    open: Vec<(Transition, NodeId)>,
}

impl Classifier {
    /// Asks the queries for the first hypothesis.
    pub fn start(queries: &mut dyn Queries) -> Result<Self> {
        let (hypothesis, tree) = (Hypothesis::new(queries)?, Tree::new(State::INITIAL));
        let (leaves, incoming, open) = (vec![Tree::ROOT], vec![Vec::new()], Vec::new());
        let mut this = Self { hypothesis, tree, leaves, incoming, open };
        if queries.kind().has_state_outputs() {
            this.divide(&[State::INITIAL], &[], queries)?;
        }
        this.add_inputs(queries)?;
        Ok(this)
    }

    /// The hypothesis. A transition that is still to be sifted has its last target.
    pub fn hypothesis(&self) -> &Hypothesis {
        &self.hypothesis
    }

    /// Takes in the inputs that are new, and sifts their transitions.
    pub fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<()> {
        let added = self.hypothesis.add_inputs(queries)?;
        self.open.extend(added.into_iter().map(|transition| (transition, Tree::ROOT)));
        self.close(queries)
    }

    pub(crate) fn leaf(&self, state: State) -> NodeId {
        self.leaves[state.index()]
    }

    pub(crate) fn in_degree(&self, state: State) -> usize {
        self.incoming[state.index()].len()
    }

    /// Gives the breakpoint's transition a state of its own, and tells it from the old target.
    pub fn split(&mut self, at: &Breakpoint, queries: &mut dyn Queries) -> Result<()> {
        self.confirm_ids(at.transition.source, &[&[at.transition.input], &at.suffix[..]].concat())?;
        let old = self.hypothesis.target(at.transition);
        let new = self.detach(at.transition, queries)?;
        self.tell_apart(old, new, &at.suffix, queries)
    }

    /// Makes `word` a state of its own. It must sift to the state that the hypothesis reaches by
    /// it, and `suffix` must tell it from that state.
    pub fn split_off(
        &mut self,
        word: &[Input],
        suffix: &[Input],
        queries: &mut dyn Queries,
    ) -> Result<()> {
        self.confirm_ids(State::INITIAL, &[word, suffix].concat())?;
        let old = self.hypothesis.table.reach(State::INITIAL, word);
        let new = self.hypothesis.add_copy(old, word.to_vec(), queries)?;
        self.open_transitions(new);
        self.leaves.push(self.leaf(old));
        self.tell_apart(old, new, suffix, queries)
    }

    /// Sifts a word from the root. Returns the suffix at which its way parts from that of `state`,
    /// or none if it ends at that state.
    pub fn separator(
        &self,
        word: &[Input],
        state: State,
        queries: &mut dyn Queries,
    ) -> Result<Option<Vec<Input>>> {
        self.confirm_ids(state, word)?;
        let end = match self.tree.sift(&[word], queries)?[0] {
            Place::Leaf(other) => self.leaf(other),
            Place::Open(node) | Place::Stuck(node) => node,
        };
        let fork = self.tree.meet(end, self.leaf(state));
        Ok((fork != self.leaf(state)).then(|| self.tree.suffix(fork).to_vec()))
    }

    fn tell_apart(
        &mut self,
        old: State,
        new: State,
        suffix: &[Input],
        queries: &mut dyn Queries,
    ) -> Result<()> {
        match self.divide(&[old, new], suffix, queries)? {
            2 => Ok(()),
            _ => Err(inconsistent(self.hypothesis.access(new), queries)),
        }
    }

    fn confirm_ids(&self, state: State, word: &[Input]) -> Result<()> {
        if state.index() >= self.leaves.len() {
            return Err(Error::Invalid(format!("the hypothesis has no state {}", state.index())));
        }
        confirm_inputs(self.hypothesis.table.input_count(), word)
    }

    /// Gives a settled transition a state of its own, which for now shares the old target's leaf.
    pub(crate) fn detach(
        &mut self,
        transition: Transition,
        queries: &mut dyn Queries,
    ) -> Result<State> {
        let leaf = self.unsettle(transition, queries)?;
        let state = self.add_state(transition, queries)?;
        self.leaves.push(leaf);
        Ok(state)
    }

    /// Turns the leaf that some states share into a node with `suffix`, and opens the transitions
    /// that were there. Each new leaf holds the first of its states. Returns the number of leaves.
    pub(crate) fn divide(
        &mut self,
        states: &[State],
        suffix: &[Input],
        queries: &mut dyn Queries,
    ) -> Result<usize> {
        let node = self.leaf(states[0]);
        self.tree.set_suffix(node, suffix);
        for &state in states {
            let outcome = queries.observe(self.hypothesis.access(state), suffix)?;
            let leaf = self.tree.child(node, outcome);
            self.leaves[state.index()] =
                leaf.unwrap_or_else(|| self.tree.add_leaf(node, outcome, state));
            self.reopen(state, node);
        }
        Ok(self.tree.children(node).len())
    }

    /// Replaces a subtree by another over the same states. Transitions stay with their targets.
    pub(crate) fn replace(&mut self, node: NodeId, subtree: Tree) {
        self.tree.graft(node, subtree);
        for (leaf, state) in self.tree.leaves(node) {
            self.leaves[state.index()] = leaf;
        }
    }

    /// Sifts each open transition to a leaf. All take one query at a time, which makes a batch.
    pub fn close(&mut self, queries: &mut dyn Queries) -> Result<()> {
        let (mut word, mut seen) = (Vec::new(), Vec::new());
        while !self.open.is_empty() {
            let batch = std::mem::take(&mut self.open);
            let words = batch.iter().map(|&(open, node)| (node, self.hypothesis.word(open)));
            self.tree.prefetch(words, queries)?;
            for (transition, node) in batch {
                word.clear();
                word.extend_from_slice(self.hypothesis.access(transition.source));
                word.push(transition.input);
                let place = self.tree.descend(node, &word, &mut seen, queries)?;
                self.hypothesis.set_output(transition, seen[0]);
                match place {
                    Place::Leaf(target) => self.settle(transition, target),
                    Place::Open(node) => self.open.push((transition, node)),
                    Place::Stuck(_) => self.sift_anew(transition, queries)?,
                }
            }
        }
        Ok(())
    }

    /// Moves a settled transition to where sifting from the root takes it now. If that is another
    /// leaf, those that it leaves behind are suspect too, and are opened where the two ways fork.
    pub(crate) fn resettle(
        &mut self,
        settled: Transition,
        queries: &mut dyn Queries,
    ) -> Result<()> {
        let (old, leaf) = (self.hypothesis.target(settled), self.unsettle(settled, queries)?);
        self.sift_anew(settled, queries)?;
        let fork = self.tree.meet(leaf, self.leaf(self.hypothesis.target(settled)));
        if fork != leaf {
            self.reopen(old, fork);
        }
        Ok(())
    }

    /// A new state must have every outcome on the way to its leaf. That costs nothing more, unless
    /// a subtree on the way has been replaced since the transition passed it.
    fn sift_anew(&mut self, transition: Transition, queries: &mut dyn Queries) -> Result<()> {
        let word = self.hypothesis.word(transition);
        match self.tree.sift(&[&word], queries)?[0] {
            Place::Leaf(target) => self.settle(transition, target),
            Place::Open(node) | Place::Stuck(node) => {
                let outcome: Vec<Output> = queries.observe(&word, self.tree.suffix(node))?.into();
                if self.tree.child(node, &outcome).is_some() {
                    return Err(inconsistent(&word, queries));
                }
                let state = self.add_state(transition, queries)?;
                self.leaves.push(self.tree.add_leaf(node, &outcome, state));
            }
        }
        Ok(())
    }

    fn reopen(&mut self, target: State, node: NodeId) {
        let unsettled = std::mem::take(&mut self.incoming[target.index()]);
        self.open.extend(unsettled.into_iter().map(|transition| (transition, node)));
    }

    fn settle(&mut self, transition: Transition, target: State) {
        self.hypothesis.set_target(transition, target);
        self.incoming[target.index()].push(transition);
    }

    /// Takes a transition from its leaf, which it returns.
    fn unsettle(&mut self, transition: Transition, queries: &dyn Queries) -> Result<NodeId> {
        let leaf = self.leaf(self.hypothesis.target(transition));
        if let Content::Leaf(holder) = self.tree[leaf].content
            && let incoming = &mut self.incoming[holder.index()]
            && let Some(position) = incoming.iter().position(|&other| other == transition)
        {
            incoming.remove(position);
            return Ok(leaf);
        }
        // It ends an access word, so it was told from itself.
        Err(inconsistent(&self.hypothesis.word(transition), queries))
    }

    fn add_state(&mut self, transition: Transition, queries: &mut dyn Queries) -> Result<State> {
        let state = self.hypothesis.add_state(transition, queries)?;
        self.open_transitions(state);
        Ok(state)
    }

    fn open_transitions(&mut self, new: State) {
        self.incoming.push(Vec::new());
        self.open.extend(self.hypothesis.leaving(new).map(|leaving| (leaving, Tree::ROOT)));
    }
}
