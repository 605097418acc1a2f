//! Whether two nodes of the observation tree are shown to be different states.

use learn_core::{Cache, Node, Output};

use crate::outcome::Style;

/// Compares nodes, with one stack for all comparisons.
pub(super) struct Apartness<'t> {
    tree: &'t Cache,
    has_state_outputs: bool,
    pending: Vec<(Node, Node)>,
}

impl<'t> Apartness<'t> {
    pub(super) fn of(tree: &'t Cache, style: Style) -> Self {
        Self { tree, has_state_outputs: style.has_state_outputs, pending: Vec::new() }
    }

    /// Whether some suffix has different outputs after the two. It walks the subtree of `small`.
    pub(super) fn holds(&mut self, small: Node, large: Node) -> bool {
        self.witness(small, large).is_some()
    }

    /// The end of such a suffix, at or below `small`.
    #[inline]
    pub(super) fn witness(&mut self, small: Node, large: Node) -> Option<Node> {
        let tree = self.tree;
        if self.has_state_outputs && differ(tree.output(small), tree.output(large)) {
            return Some(small);
        }
        self.pending.clear();
        self.pending.push((small, large));
        while let Some((small, large)) = self.pending.pop() {
            for (input, small) in tree.children(small) {
                let Some(large) = tree.child(large, input) else { continue };
                if differ(tree.output(small), tree.output(large)) {
                    return Some(small);
                }
                self.pending.push((small, large));
            }
        }
        None
    }
}

/// Whether two outputs are both known, and different.
#[inline]
pub(super) fn differ(left: Output, right: Output) -> bool {
    left != right && left != Output::NONE && right != Output::NONE
}
