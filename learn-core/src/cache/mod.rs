//! The query cache: a prefix tree of every word asked, with the outputs that were observed.
//!
//! Nodes are only ever appended, each after its parent, so one pass in order visits the tree top
//! down. Most nodes have one child and point straight at it; the others keep a small hash table.

mod blocks;
mod walks;

use blocks::{Block, Blocks, EMPTY, Slot, is_filled};

use crate::{Input, Output};

/// A word in the [`Cache`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(u32);

impl Node {
    /// The empty word.
    pub const ROOT: Self = Self(0);

    /// Its position in the order of insertion, for keeping data beside the cache.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Past answers, which a learner or an oracle may read at no cost.
#[derive(Clone, Debug)]
pub struct Cache {
    entries: Vec<Entry>,
    blocks: Blocks,
    limit: usize,
    is_full: bool,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    parent: Node,
    input: Input,
    output: Output,
    /// 0 for none, the only child's index, or a [`Block`].
    children: u32,
}

impl Default for Cache {
    fn default() -> Self {
        Self::new()
    }
}

impl Cache {
    /// The default limit on nodes, which take about 20 bytes each.
    pub const DEFAULT_LIMIT: usize = 150_000_000;

    /// An empty tree, for a learner that keeps observations of its own.
    pub fn new() -> Self {
        let root = Entry { parent: Node::ROOT, input: EMPTY.0, output: Output::NONE, children: 0 };
        let blocks = Blocks::new();
        Self { entries: vec![root], blocks, limit: Self::DEFAULT_LIMIT, is_full: false }
    }

    pub(crate) fn set_limit(&mut self, nodes: usize) {
        self.limit = nodes.min(Block::FLAG as usize);
    }

    /// The number of nodes, the root included.
    pub fn node_count(&self) -> usize {
        self.entries.len()
    }

    /// Whether it has had to turn a word away.
    pub fn is_full(&self) -> bool {
        self.is_full
    }

    /// The nodes from position `first` on, in the order of insertion: parents before children.
    pub fn nodes_from(&self, first: usize) -> impl Iterator<Item = Node> + use<> {
        (first..self.entries.len()).map(|index| Node(index as u32))
    }

    /// The output of the node's word; [`Output::NONE`] where only extensions of it were answered.
    #[inline]
    pub fn output(&self, node: Node) -> Output {
        self.entries[node.index()].output
    }

    /// The node's word without its last input, and that input. The root has none.
    #[inline]
    pub fn parent(&self, node: Node) -> Option<(Node, Input)> {
        let entry = &self.entries[node.index()];
        (node != Node::ROOT).then_some((entry.parent, entry.input))
    }

    /// The node's word followed by `input`, if the cache holds it.
    #[inline(always)]
    pub fn child(&self, node: Node, input: Input) -> Option<Node> {
        match self.entries[node.index()].children {
            0 => None,
            only if only < Block::FLAG => {
                (self.entries[only as usize].input == input).then_some(Node(only))
            }
            block => self.blocks.find(Block(block), input),
        }
    }

    /// The node's children, in no particular order.
    pub fn children(&self, node: Node) -> impl Iterator<Item = (Input, Node)> + '_ {
        let (only, block) = match self.entries[node.index()].children {
            only if only < Block::FLAG => (self.slot(Node(only)), &[][..]),
            block => (EMPTY, self.blocks.slots(Block(block))),
        };
        std::iter::once(only).chain(block.iter().copied()).filter(is_filled)
    }

    /// The node's word followed by `word`, if the cache holds it.
    #[inline]
    pub fn descend(&self, node: Node, word: &[Input]) -> Option<Node> {
        word.iter().try_fold(node, |node, &input| self.child(node, input))
    }

    /// The node's word.
    pub fn word(&self, node: Node) -> Vec<Input> {
        let links = std::iter::successors(self.parent(node), |&(above, _)| self.parent(above));
        let mut word: Vec<_> = links.map(|(_, input)| input).collect();
        word.reverse();
        word
    }

    /// The node's word followed by `input`, which is added if need be, unless the cache is full.
    #[inline]
    pub fn extend(&mut self, node: Node, input: Input) -> Option<Node> {
        let child = self.child(node, input).or_else(|| self.add_child(node, input));
        self.is_full |= child.is_none();
        child
    }

    /// Records `outputs[0]` at `node` and the rest along `word`, as far as the limit allows.
    pub(crate) fn insert(&mut self, mut node: Node, word: &[Input], outputs: &[Output]) {
        self.set_output(node, outputs[0]);
        for (&input, &output) in word.iter().zip(&outputs[1..]) {
            match self.extend(node, input) {
                Some(child) => node = child,
                None => return,
            }
            self.set_output(node, output);
        }
    }

    /// Records the output of a node's word. A known one is replaced, except by [`Output::NONE`].
    #[inline]
    pub fn set_output(&mut self, node: Node, output: Output) {
        if output != Output::NONE {
            self.entries[node.index()].output = output;
        }
    }

    #[inline]
    fn add_child(&mut self, parent: Node, input: Input) -> Option<Node> {
        if self.entries.len() >= self.limit {
            return None;
        }
        let child = Node(self.entries.len() as u32);
        let children = self.entries[parent.index()].children;
        self.entries[parent.index()].children = match children {
            0 => child.0,
            only if only < Block::FLAG => {
                self.blocks.start([self.slot(Node(only)), (input, child)])?.0
            }
            block => self.blocks.add(Block(block), (input, child))?.0,
        };
        self.entries.push(Entry { parent, input, output: Output::NONE, children: 0 });
        Some(child)
    }

    #[inline]
    fn slot(&self, node: Node) -> Slot {
        (self.entries[node.index()].input, node)
    }
}
