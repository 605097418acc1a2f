//! Sifting a word down the tree, one query at a time.
//!
//! An adaptive query does not stop at a node whose suffix extends the inputs sent so far. That
//! makes every discrimination tree an adaptive one, in which a reset is a suffix that does not.

use learn_core::{Input, Output, Queries, Query, Result};

use super::{Content, NodeId, Tree};

/// How far one query took a word.
pub(crate) struct Descent<'t> {
    tree: &'t Tree,
    pub(crate) node: NodeId,
    /// The node's suffix had an outcome for which it has no child.
    pub(crate) is_stuck: bool,
    /// The suffix that the query is following.
    course: &'t [Input],
    /// The output of the word, and those after it.
    seen: Vec<Output>,
    /// How many of these come before an outcome: a Mealy machine's does not include the first.
    skipped: usize,
}

impl<'t> Descent<'t> {
    /// A descent from `node`. It takes over a buffer, so that a query allocates nothing.
    pub(crate) fn new(tree: &'t Tree, node: NodeId, skipped: usize, mut seen: Vec<Output>) -> Self {
        seen.clear();
        Self { tree, node, is_stuck: false, course: tree.suffix(node), seen, skipped }
    }

    /// Asks the query.
    pub(crate) fn run(&mut self, word: &[Input], queries: &mut dyn Queries) -> Result<()> {
        if queries.is_adaptive() {
            return queries.explore(word, &mut |output| self.step(output));
        }
        self.seen.resize(self.skipped, Output::NONE);
        self.seen.extend_from_slice(queries.observe(word, self.course)?);
        if self.skipped > 0 {
            self.seen[0] = queries.output(word, &[])?;
        }
        if let Content::Inner { .. } = self.tree[self.node].content {
            self.descend(self.seen.len());
        }
        Ok(())
    }

    /// The query that [`run`](Self::run) would ask.
    pub(crate) fn announce(mut self, word: &[Input], is_adaptive: bool) -> Query<'t> {
        match is_adaptive {
            true => Query::adaptive(word, move |output| self.step(output)),
            false => Query::word(word, self.course),
        }
    }

    /// The output of the word itself, then the outcome of the node at which the descent is stuck.
    pub(crate) fn into_seen(self) -> Vec<Output> {
        self.seen
    }

    fn step(&mut self, output: Output) -> Option<Input> {
        self.seen.push(output);
        let sent = self.seen.len() - 1;
        if let Some(&input) = self.course.get(sent) {
            return Some(input);
        }
        while let Content::Inner { suffix, .. } = &self.tree[self.node].content {
            if self.is_stuck || suffix.iter().zip(self.course).any(|(a, b)| a != b) {
                break;
            } else if suffix.len() > sent {
                self.course = suffix;
                return Some(suffix[sent]);
            }
            self.descend(suffix.len() + 1);
        }
        None
    }

    fn descend(&mut self, end: usize) {
        match self.tree.child(self.node, &self.seen[self.skipped..end]) {
            Some(child) => self.node = child,
            None => {
                self.seen.truncate(end);
                self.is_stuck = true;
            }
        }
    }
}
