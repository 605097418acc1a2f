//! The tree as indented text, for a trace.

use learn_core::Queries;

use super::{Classifier, Content, Tree};
use crate::text::{MAX_STATES, spell, spell_outputs};

impl Classifier {
    /// One line for each node: its outcome, then its suffix or its state's access word. None if the
    /// tree is too large to read.
    pub fn describe(&self, queries: &dyn Queries) -> Option<String> {
        if self.hypothesis.table.state_count() > MAX_STATES {
            return None;
        }
        let (mut lines, mut stack) = (Vec::new(), vec![(Tree::ROOT, 0)]);
        while let Some((id, depth)) = stack.pop() {
            let node = &self.tree[id];
            let content = match &node.content {
                Content::Leaf(state) => {
                    format!("state {}", spell(self.hypothesis.access(*state), queries))
                }
                Content::Inner { suffix, .. } => format!("suffix {}", spell(suffix, queries)),
            };
            lines.push(match node.parent {
                None => content,
                Some(_) => {
                    let outcome = spell_outputs(&node.outcome, queries);
                    format!("{}{outcome}: {content}", "  ".repeat(depth))
                }
            });
            stack.extend(self.tree.children(id).iter().rev().map(|&child| (child, depth + 1)));
        }
        Some(lines.join("\n"))
    }
}
