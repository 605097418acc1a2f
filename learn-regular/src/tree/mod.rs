//! The discrimination tree that `dt`, `ttt` and `adt` share.
//!
//! An inner node holds a suffix, and has a child for each outcome that the suffix was seen to
//! have. A leaf holds a state, whose access word has all the outcomes on the way down to it.

mod classifier;
mod describe;
mod sift;

pub(crate) use classifier::Classifier;
use learn_core::{Input, Output, State};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NodeId(u32);

pub(crate) struct Node {
    pub(crate) parent: Option<NodeId>,
    /// What the parent's suffix shows of the states below.
    pub(crate) outcome: Box<[Output]>,
    pub(crate) content: Content,
}

pub(crate) enum Content {
    Leaf(State),
    Inner { suffix: Box<[Input]>, children: Vec<NodeId> },
}

pub(crate) struct Tree {
    nodes: Vec<Node>,
    leaves: Vec<NodeId>,
}

impl std::ops::Index<NodeId> for Tree {
    type Output = Node;

    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node.0 as usize]
    }
}

impl Tree {
    pub(crate) const ROOT: NodeId = NodeId(0);

    /// A tree whose root is the leaf of the initial state.
    fn new() -> Self {
        let content = Content::Leaf(State::INITIAL);
        let root = Node { parent: None, outcome: Box::default(), content };
        Self { nodes: vec![root], leaves: vec![Self::ROOT] }
    }

    pub(crate) fn leaf(&self, state: State) -> NodeId {
        self.leaves[state.index()]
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
        self.children(node).iter().copied().find(|&child| *self[child].outcome == *outcome)
    }

    /// Makes a node an inner one with no children yet.
    pub(crate) fn set_suffix(&mut self, node: NodeId, suffix: &[Input]) {
        let content = Content::Inner { suffix: suffix.into(), children: Vec::new() };
        self.nodes[node.0 as usize].content = content;
    }

    /// Gives a state a new leaf below an inner node.
    pub(crate) fn add_leaf(&mut self, parent: NodeId, outcome: &[Output], state: State) -> NodeId {
        let leaf = NodeId(self.nodes.len() as u32);
        let content = Content::Leaf(state);
        self.nodes.push(Node { parent: Some(parent), outcome: outcome.into(), content });
        if let Content::Inner { children, .. } = &mut self.nodes[parent.0 as usize].content {
            children.push(leaf);
        }
        self.leaves.resize(self.leaves.len().max(state.index() + 1), leaf);
        self.leaves[state.index()] = leaf;
        leaf
    }
}
