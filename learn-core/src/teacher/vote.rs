//! Settling two answers to one word by asking again.

use std::cmp::Reverse;

use super::Teacher;
use super::run::{Run, Trace};
use crate::{Error, Event, Node, Output, Result, Symbol};

/// A word whose answer is overturned more often than this has no answer.
const MAX_CORRECTIONS: usize = 3;

impl<I: Symbol, O: Symbol> Teacher<I, O> {
    /// Re-asks the word. Succeeds if the earlier answer wins; if another does, corrects the cache
    /// and fails with [`Error::Corrected`].
    pub(super) fn vote(&mut self, traces: (Trace, Trace)) -> Result<()> {
        let (before, now) = &traces;
        let (word, end) = (&before.word, before.word.len());
        // An answer with several continuations in the cache has been seen more than once.
        let node = self.cache.descend(Node::ROOT, word);
        let confirmed = self.target.is_adaptive()
            && node.is_some_and(|node| self.cache.children(node).nth(1).is_some());
        let mut votes =
            vec![(before.outputs[end], 1 + u32::from(confirmed)), (now.outputs[end], 1)];
        for left in (0..self.retries).rev() {
            let trace = Trace { word: word.clone(), outputs: Vec::new() };
            let mut run = Run::new(self.names.kind, trace, None);
            self.consult_once(&mut run)?;
            let answer = run.trace.outputs.get(end).copied().unwrap_or(Output::NONE);
            match votes.iter_mut().find(|(output, _)| *output == answer) {
                Some((_, count)) => *count += 1,
                None => votes.push((answer, 1)),
            }
            votes.sort_by_key(|&(_, count)| Reverse(count));
            if votes[0].1 - votes[1].1 > left {
                break;
            }
        }
        let (conflict, winner) = (self.names.conflict(&traces), votes[0].0);
        let corrections = self.corrected.iter().filter(|&other| other == word).count();
        if votes[0].1 == votes[1].1 || corrections >= MAX_CORRECTIONS {
            return Err(conflict);
        }
        let majority = self.names.output(winner);
        self.listener.send(Event::Retried(format!("{conflict}\n  the majority says {majority}")));
        if winner == before.outputs[end] {
            return Ok(());
        }
        let mut corrected = before.clone();
        corrected.outputs[end] = winner;
        self.keep(&corrected)?;
        self.cache.insert(Node::ROOT, word, &corrected.outputs);
        self.corrected.push(corrected.word);
        Err(Error::Corrected(self.names.word(word)))
    }
}
