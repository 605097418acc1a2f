//! A hypothesis kept in step with its tree.
//!
//! Each transition has a place in the tree. It is either at the leaf of its target, or open, at
//! the inner node from which it is still to be sifted. So no round ever rebuilds the hypothesis.

use learn_core::{Input, Queries, Result, State};

use super::sift::Descent;
use super::{Content, NodeId, Tree};
use crate::counterexample::inconsistent;
use crate::hypothesis::{Hypothesis, Transition};

pub(crate) struct Classifier {
    pub(crate) hypothesis: Hypothesis,
    pub(crate) tree: Tree,
    /// For each state, the transitions at its leaf, but for the one that ends its access word.
    incoming: Vec<Vec<Transition>>,
    open: Vec<(Transition, NodeId)>,
}

impl Classifier {
    pub(crate) fn start(queries: &mut dyn Queries) -> Result<Self> {
        let (hypothesis, mut tree) = (Hypothesis::new(queries)?, Tree::new());
        if queries.kind().has_state_outputs() {
            let output = hypothesis.table.state_output(State::INITIAL);
            tree.set_suffix(Tree::ROOT, &[]);
            tree.add_leaf(Tree::ROOT, &[output], State::INITIAL);
        }
        let mut this = Self { hypothesis, tree, incoming: vec![Vec::new()], open: Vec::new() };
        this.add_inputs(queries)?;
        Ok(this)
    }

    pub(crate) fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<()> {
        let added = self.hypothesis.add_inputs(queries)?;
        self.open.extend(added.into_iter().map(|transition| (transition, Tree::ROOT)));
        self.close(queries)
    }

    /// Gives a transition a state of its own, which `suffix` tells from its old target. The old
    /// leaf becomes an inner node, and is returned.
    pub(crate) fn split(
        &mut self,
        transition: Transition,
        suffix: &[Input],
        queries: &mut dyn Queries,
    ) -> Result<NodeId> {
        let (old, word) = (self.hypothesis.target(transition), self.hypothesis.word(transition));
        let old_outcome = queries.observe(self.hypothesis.access(old), suffix)?.to_vec();
        let new_outcome = queries.observe(&word, suffix)?.to_vec();
        if old_outcome == new_outcome || word == self.hypothesis.access(old) {
            return Err(inconsistent(&[&word, suffix].concat(), queries));
        }
        let (new, node) = (self.add_state(transition, queries)?, self.tree.leaf(old));
        self.tree.set_suffix(node, suffix);
        self.tree.add_leaf(node, &old_outcome, old);
        self.tree.add_leaf(node, &new_outcome, new);
        let unsettled = std::mem::take(&mut self.incoming[old.index()]);
        self.open.extend(unsettled.into_iter().filter(|&t| t != transition).map(|t| (t, node)));
        Ok(node)
    }

    /// Sifts each open transition to a leaf. All take one query at a time, which makes a batch.
    pub(crate) fn close(&mut self, queries: &mut dyn Queries) -> Result<()> {
        let skipped = usize::from(!queries.kind().has_state_outputs());
        let is_adaptive = queries.is_adaptive();
        let (mut word, mut seen) = (Vec::new(), Vec::new());
        while !self.open.is_empty() {
            let batch = std::mem::take(&mut self.open);
            queries.prefetch(&mut batch.iter().map(|&(transition, node)| {
                let descent = Descent::new(&self.tree, node, skipped, Vec::new());
                descent.announce(&self.hypothesis.word(transition), is_adaptive)
            }))?;
            for (transition, node) in batch {
                word.clear();
                word.extend_from_slice(self.hypothesis.access(transition.source));
                word.push(transition.input);
                let mut descent = Descent::new(&self.tree, node, skipped, seen);
                descent.run(&word, queries)?;
                let (node, is_stuck) = (descent.node, descent.is_stuck);
                seen = descent.into_seen();
                self.hypothesis.set_output(transition, seen[0]);
                if is_stuck {
                    let state = self.add_state(transition, queries)?;
                    self.tree.add_leaf(node, &seen[skipped..], state);
                } else if let Content::Leaf(target) = self.tree[node].content {
                    self.hypothesis.set_target(transition, target);
                    self.incoming[target.index()].push(transition);
                } else {
                    self.open.push((transition, node));
                }
            }
        }
        Ok(())
    }

    fn add_state(&mut self, transition: Transition, queries: &mut dyn Queries) -> Result<State> {
        let state = self.hypothesis.add_state(transition, queries)?;
        self.incoming.push(Vec::new());
        self.open.extend(self.hypothesis.leaving(state).map(|leaving| (leaving, Tree::ROOT)));
        Ok(state)
    }
}
