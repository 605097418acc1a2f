//! The discrimination tree that `kv`, `dt`, `ttt` and `adt` share, and that holds the blocks of `lsharp`.
//!
//! An inner node holds a suffix, and has a child for each outcome that the suffix was seen to
//! have. A leaf holds a state, whose access word has all the outcomes on the way down to it.

mod classifier;
mod describe;
mod sift;

pub use classifier::Classifier;
use learn_core::{Input, Output, State};
pub(crate) use sift::{Descent, Place};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NodeId(u32);

#[derive(Debug)]
pub(crate) struct Node {
    pub(crate) parent: Option<NodeId>,
    /// What the parent's suffix shows of the states below.
    pub(crate) outcome: Box<[Output]>,
    pub(crate) content: Content,
}

#[derive(Debug)]
pub(crate) enum Content {
    Leaf(State),
    Inner { suffix: Box<[Input]>, children: Vec<NodeId> },
}

/// Parents come before their children.
#[derive(Debug)]
pub(crate) struct Tree {
    nodes: Vec<Node>,
}

impl std::ops::Index<NodeId> for Tree {
    type Output = Node;

    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node.0 as usize]
    }
}

impl Tree {
    pub(crate) const ROOT: NodeId = NodeId(0);

    /// A tree of one leaf.
    pub(crate) fn new(state: State) -> Self {
        let root = Node { parent: None, outcome: Box::default(), content: Content::Leaf(state) };
        Self { nodes: vec![root] }
    }

    /// An inner node's suffix; empty for a leaf.
    pub(crate) fn suffix(&self, node: NodeId) -> &[Input] {
        match &self[node].content {
            Content::Leaf(_) => &[],
            Content::Inner { suffix, .. } => suffix,
        }
    }

    pub(crate) fn children(&self, node: NodeId) -> &[NodeId] {
        match &self[node].content {
            Content::Leaf(_) => &[],
            Content::Inner { children, .. } => children,
        }
    }

    pub(crate) fn child(&self, node: NodeId, outcome: &[Output]) -> Option<NodeId> {
        self.children(node).iter().copied().find(|&child| self[child].outcome.iter().eq(outcome))
    }

    /// A node, its parent, and so on up to the root.
    pub(crate) fn ancestors(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(node), |&node| self[node].parent)
    }

    /// The lowest common ancestor, whose suffix tells what is below one node from the other's.
    pub(crate) fn meet(&self, mut left: NodeId, mut right: NodeId) -> NodeId {
        while left != right {
            let later = if left > right { &mut left } else { &mut right };
            *later = self[*later].parent.unwrap_or(Self::ROOT);
        }
        left
    }

    /// The leaves at or below a node.
    pub(crate) fn leaves(&self, node: NodeId) -> Vec<(NodeId, State)> {
        let (mut leaves, mut stack) = (Vec::new(), vec![node]);
        while let Some(node) = stack.pop() {
            match &self[node].content {
                Content::Leaf(state) => leaves.push((node, *state)),
                Content::Inner { children, .. } => stack.extend(children.iter().rev()),
            }
        }
        leaves
    }

    /// Makes a node an inner one with no children yet.
    pub(crate) fn set_suffix(&mut self, node: NodeId, suffix: &[Input]) {
        let content = Content::Inner { suffix: suffix.into(), children: Vec::new() };
        self.nodes[node.0 as usize].content = content;
    }

    /// Adds a leaf below an inner node.
    pub(crate) fn add_leaf(&mut self, parent: NodeId, outcome: &[Output], state: State) -> NodeId {
        let leaf = NodeId(self.nodes.len() as u32);
        let content = Content::Leaf(state);
        self.nodes.push(Node { parent: Some(parent), outcome: outcome.into(), content });
        if let Content::Inner { children, .. } = &mut self.nodes[parent.0 as usize].content {
            children.push(leaf);
        }
        leaf
    }

    /// Puts another tree in the place of what is at and below a node.
    fn graft(&mut self, at: NodeId, other: Tree) {
        let offset = self.nodes.len() as u32 - 1;
        let moved = |node: NodeId| if node == Self::ROOT { at } else { NodeId(node.0 + offset) };
        for mut node in other.nodes {
            if let Content::Inner { children, .. } = &mut node.content {
                children.iter_mut().for_each(|child| *child = moved(*child));
            }
            match node.parent.map(moved) {
                None => self.nodes[at.0 as usize].content = node.content,
                parent => self.nodes.push(Node { parent, ..node }),
            }
        }
    }
}
