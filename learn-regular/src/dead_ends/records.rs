//! What has followed each output, in all the answers that the cache holds.

use learn_core::{Cache, Input, Node, Output};

/// How many times an output must have been continued to be taken for a dead end.
const REPEATS: u8 = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Record {
    /// Only the output itself has followed, this many times, counted up to [`REPEATS`].
    Repeated(u8),
    /// As before, and the learner has been told so of words that were never asked.
    Presumed,
    /// Another output has followed.
    Live,
}

#[derive(Debug, Default)]
pub(super) struct Records {
    by_output: Vec<Record>,
    /// How many of the outputs are taken for dead ends.
    dead_ends: usize,
    /// How many of the cache's nodes have been read.
    read: usize,
}

impl Records {
    /// Reads the answers that are new. Returns whether a presumption can no longer stand.
    pub(super) fn update(&mut self, cache: &Cache) -> bool {
        if cache.is_full() {
            // An answer to the contrary would now go unnoticed.
            return std::mem::take(self).by_output.contains(&Record::Presumed);
        }
        let mut is_refuted = false;
        for node in cache.nodes_from(std::mem::replace(&mut self.read, cache.node_count())) {
            let Some((parent, _)) = cache.parent(node) else { continue };
            let output = cache.output(parent);
            if output == Output::NONE {
                continue;
            } else if output.index() >= self.by_output.len() {
                self.by_output.resize(output.index() + 1, Record::Repeated(0));
            }
            // A long run of one output counts once.
            let starts_run = || cache.parent(parent).is_none_or(|up| cache.output(up.0) != output);
            let record = &mut self.by_output[output.index()];
            match *record {
                Record::Live => {}
                old if cache.output(node) != output => {
                    is_refuted |= old == Record::Presumed;
                    self.dead_ends -= usize::from(old.is_dead_end());
                    *record = Record::Live;
                }
                Record::Repeated(count) if count < REPEATS && starts_run() => {
                    *record = Record::Repeated(count + 1);
                    self.dead_ends += usize::from(record.is_dead_end());
                }
                _ => {}
            }
        }
        is_refuted
    }

    /// The dead end that a word reaches, if the system has already been asked past it there.
    pub(super) fn dead_end(&self, word: &[Input], cache: &Cache) -> Option<Output> {
        let mut node = (self.dead_ends > 0).then_some(Node::ROOT)?;
        for &input in word {
            node = cache.child(node, input)?;
            let output = cache.output(node);
            if self.by_output.get(output.index()).is_some_and(|record| record.is_dead_end())
                && cache.children(node).next().is_some()
            {
                return Some(output);
            }
        }
        None
    }

    /// Notes that the learner now relies on a dead end.
    pub(super) fn presume(&mut self, dead_end: Output) {
        self.by_output[dead_end.index()] = Record::Presumed;
    }
}

impl Record {
    fn is_dead_end(self) -> bool {
        matches!(self, Self::Repeated(REPEATS) | Self::Presumed)
    }
}
