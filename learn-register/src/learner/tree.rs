//! The observation tree: every canonical run that the system has shown.
//!
//! A value is *memorable* at a node if what follows there changes when another value takes its
//! place. Invariant: a value is marked so only on evidence, and then also at each earlier node back
//! to the input that last had it, or the output that issued it.

use crate::letter::{Letter, Step, Value};

pub(super) type NodeId = usize;
pub(super) const ROOT: NodeId = 0;

#[derive(Debug)]
pub(super) struct Node {
    pub(super) parent: NodeId,
    /// The step from the parent.
    pub(super) step: Step,
    pub(super) children: Vec<NodeId>,
    pub(super) depth: usize,
    /// The first value that the run to here has not had.
    pub(super) unused: Value,
    /// Oldest first. At a location, these are its registers.
    pub(super) memorable: Vec<Value>,
}

#[derive(Debug)]
pub(super) struct Tree(Vec<Node>);

impl std::ops::Index<NodeId> for Tree {
    type Output = Node;

    fn index(&self, node: NodeId) -> &Node {
        &self.0[node]
    }
}

impl Tree {
    pub(super) fn new(first_value: Value) -> Self {
        let (step, children, memorable) = Default::default();
        Self(vec![Node { parent: ROOT, step, children, depth: 0, unused: first_value, memorable }])
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn is_constant(&self, value: Value) -> bool {
        value < self[ROOT].unused
    }

    pub(super) fn child(&self, node: NodeId, input: &Letter) -> Option<NodeId> {
        self[node].children.iter().copied().find(|&child| self[child].step.input == *input)
    }

    /// Adds a step that the node lacks. An old value in its output must have been remembered.
    pub(super) fn grow(&mut self, parent: NodeId, step: Step) -> NodeId {
        for &value in step.output.values.iter().filter(|value| !step.input.values.contains(value)) {
            self.mark_memorable(parent, value);
        }
        let (depth, unused) = (self[parent].depth + 1, step.unused_after(self[parent].unused));
        let (child, children, memorable) = (self.0.len(), Vec::new(), Vec::new());
        self.0.push(Node { parent, step, children, depth, unused, memorable });
        self.0[parent].children.push(child);
        child
    }

    pub(super) fn mark_memorable(&mut self, mut node: NodeId, value: Value) {
        while !self.is_constant(value) && value < self[node].unused {
            let Node { memorable, step, parent, .. } = &mut self.0[node];
            let Err(place) = memorable.binary_search(&value) else { return };
            memorable.insert(place, value);
            if step.input.values.contains(&value) {
                return;
            }
            node = *parent;
        }
    }

    /// A node and its ancestors, up to `top` and without it.
    pub(super) fn ascent(&self, node: NodeId, top: NodeId) -> impl Iterator<Item = NodeId> + '_ {
        std::iter::successors(Some(node), |&node| Some(self[node].parent))
            .take_while(move |&node| node != top)
    }

    /// The steps from `top` down to a node below it.
    pub(super) fn steps(&self, top: NodeId, node: NodeId) -> Vec<Step> {
        let mut steps: Vec<_> = self.ascent(node, top).map(|own| self[own].step.clone()).collect();
        steps.reverse();
        steps
    }
}
