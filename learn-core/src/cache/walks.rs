//! Walks over a [`Cache`] that the teacher needs.

use super::{Cache, Node};
use crate::{Input, Output};

impl Cache {
    /// The nodes of a word's prefixes, from the empty one, as far as the cache holds them.
    pub(crate) fn nodes_along(&self, word: &[Input]) -> impl Iterator<Item = Node> {
        let mut inputs = word.iter();
        std::iter::successors(Some(Node::ROOT), move |&node| self.child(node, *inputs.next()?))
    }

    pub(crate) fn outputs_along(&self, word: &[Input]) -> impl Iterator<Item = Output> {
        self.nodes_along(word).map(|node| self.output(node))
    }

    /// The output of a word, if it was observed.
    pub(crate) fn answer(&self, word: &[Input]) -> Option<Output> {
        Some(self.output(self.descend(Node::ROOT, word)?)).filter(|&output| output != Output::NONE)
    }

    /// A node and all below it.
    pub(crate) fn subtree(&self, node: Node) -> Vec<Node> {
        let (mut nodes, mut next) = (vec![node], 0);
        while let Some(&node) = nodes.get(next) {
            nodes.extend(self.children(node).map(|(_, child)| child));
            next += 1;
        }
        nodes
    }

    /// The words that no other extends, newest first.
    pub(crate) fn latest_words(&self) -> impl Iterator<Item = Vec<Input>> {
        let leaves =
            (0..self.entries.len()).rev().filter(|&index| self.entries[index].children == 0);
        leaves.map(|index| self.word(Node(index as u32)))
    }
}
