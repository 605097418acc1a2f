//! Sifting a word down the tree, one query at a time.
//!
//! An adaptive query does not stop at a node whose suffix extends the inputs sent so far. That
//! makes every discrimination tree an adaptive one, in which any other suffix stands for a reset.

use learn_core::{Input, Kind, Output, Queries, Query, Result, State};

use super::{Content, NodeId, Tree};
use crate::outcome::{observe_with_output, outcome_start};

/// Where sifting has taken a word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    /// The leaf of this state.
    Leaf(State),
    /// An inner node whose suffix needs another query.
    Open(NodeId),
    /// An inner node that has no child for the word's outcome, so the word is a new state.
    Stuck(NodeId),
}

impl Place {
    fn open(self) -> Option<NodeId> {
        if let Self::Open(node) = self { Some(node) } else { None }
    }
}

impl Tree {
    /// Takes a word down from `node` as far as one query does. `seen` gets the output of the word,
    /// and then the outputs up to the end of the last suffix.
    pub(super) fn descend(
        &self,
        node: NodeId,
        word: &[Input],
        seen: &mut Vec<Output>,
        queries: &mut dyn Queries,
    ) -> Result<Place> {
        seen.clear();
        let mut descent = Descent::new(self, node, queries.kind());
        if queries.is_adaptive() {
            queries.explore(word, &mut |output| descent.step(output, seen))?;
            return Ok(descent.place);
        }
        observe_with_output(word, descent.course, seen, queries)?;
        if descent.place == Place::Open(node) {
            descent.branch(node, seen.len(), seen);
        }
        Ok(descent.place)
    }

    /// Announces the queries that [`descend`](Self::descend) would ask.
    pub(super) fn prefetch(
        &self,
        batch: impl Iterator<Item = (NodeId, impl AsRef<[Input]>)>,
        queries: &mut dyn Queries,
    ) -> Result<()> {
        let (is_adaptive, kind) = (queries.is_adaptive(), queries.kind());
        queries.prefetch(&mut batch.map(|(node, word)| {
            let (mut descent, mut seen) = (Descent::new(self, node, kind), Vec::new());
            match is_adaptive {
                true => Query::adaptive(word.as_ref(), move |last| descent.step(last, &mut seen)),
                false => Query::word(word.as_ref(), descent.course),
            }
        }))
    }

    /// Takes each word from the root to a leaf, or to where it is stuck.
    pub(crate) fn sift(&self, words: &[&[Input]], queries: &mut dyn Queries) -> Result<Vec<Place>> {
        let (mut places, mut seen) = (vec![self.place(Self::ROOT); words.len()], Vec::new());
        while places.iter().any(|place| place.open().is_some()) {
            let open = places.iter().zip(words).filter_map(|(at, word)| Some((at.open()?, word)));
            self.prefetch(open, queries)?;
            for (place, word) in places.iter_mut().zip(words) {
                if let Place::Open(node) = *place {
                    *place = self.descend(node, word, &mut seen, queries)?;
                }
            }
        }
        Ok(places)
    }

    pub(crate) fn place(&self, node: NodeId) -> Place {
        match self[node].content {
            Content::Leaf(state) => Place::Leaf(state),
            Content::Inner { .. } => Place::Open(node),
        }
    }
}

/// One query on its way down.
pub(crate) struct Descent<'t> {
    tree: &'t Tree,
    pub(crate) place: Place,
    /// The suffix that the query is following.
    course: &'t [Input],
    /// Where an outcome starts among the outputs seen.
    start: usize,
}

impl<'t> Descent<'t> {
    pub(crate) fn new(tree: &'t Tree, node: NodeId, kind: Kind) -> Self {
        let start = outcome_start(kind);
        Self { tree, place: tree.place(node), course: tree.suffix(node), start }
    }

    #[inline]
    pub(crate) fn step(&mut self, output: Output, seen: &mut Vec<Output>) -> Option<Input> {
        let sent = seen.len();
        seen.push(output);
        if let Some(&input) = self.course.get(sent) {
            return Some(input);
        }
        while let Place::Open(node) = self.place {
            let suffix = self.tree.suffix(node);
            if suffix.iter().zip(self.course).any(|(needed, sent)| needed != sent) {
                break;
            } else if suffix.len() > sent {
                self.course = suffix;
                return Some(suffix[sent]);
            }
            self.branch(node, suffix.len() + 1, seen);
        }
        None
    }

    fn branch(&mut self, node: NodeId, end: usize, seen: &[Output]) {
        let child = self.tree.child(node, &seen[self.start..end]);
        self.place = child.map_or(Place::Stuck(node), |child| self.tree.place(child));
    }
}
