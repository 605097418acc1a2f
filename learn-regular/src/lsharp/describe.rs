//! The basis as text, for a trace.

use learn_core::Queries;

use super::observations::Observations;
use crate::text::{MAX_STATES, spell};

impl Observations {
    /// The size of the tree, and the access word of each state.
    pub(super) fn describe(&self, queries: &dyn Queries) -> Option<String> {
        let (states, nodes) = (self.hypothesis.table.states(), self.tree.node_count());
        (states.len() <= MAX_STATES).then(|| {
            let heading = format!("an observation tree of {nodes} nodes, with the basis");
            let words = states.map(|state| spell(self.hypothesis.access(state), queries));
            words.fold(heading, |text, word| format!("{text}\n  {word}"))
        })
    }
}
