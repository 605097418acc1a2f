//! Whether two nodes of the observation tree are shown to be different states.

use learn_core::{Cache, Node, Output};

use crate::hypothesis::Hypothesis;

/// Compares nodes, with one stack for all comparisons.
pub(super) struct Apartness<'t> {
    tree: &'t Cache,
    has_state_outputs: bool,
    pending: Vec<(Node, Node)>,
}

impl<'t> Apartness<'t> {
    pub(super) fn of(tree: &'t Cache, hypothesis: &Hypothesis) -> Self {
        let has_state_outputs = hypothesis.table.kind().has_state_outputs();
        Self { tree, has_state_outputs, pending: Vec::new() }
    }

    /// Whether some suffix has different outputs after the two. It walks the subtree of `small`.
    pub(super) fn holds(&mut self, small: Node, large: Node) -> bool {
        let tree = self.tree;
        if self.has_state_outputs && differ(tree.output(small), tree.output(large)) {
            return true;
        }
        self.pending.clear();
        self.pending.push((small, large));
        while let Some((small, large)) = self.pending.pop() {
            for (input, small) in tree.children(small) {
                let Some(large) = tree.child(large, input) else { continue };
                if differ(tree.output(small), tree.output(large)) {
                    return true;
                }
                self.pending.push((small, large));
            }
        }
        false
    }
}

/// Whether two outputs are both known, and different.
#[inline]
pub(super) fn differ(left: Output, right: Output) -> bool {
    left != right && left != Output::NONE && right != Output::NONE
}
