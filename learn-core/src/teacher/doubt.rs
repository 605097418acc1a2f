//! Doubting an answer: asking for it again, and settling two answers by a vote.

use std::cmp::Reverse;

use super::Teacher;
use super::run::{Run, Trace};
use super::target::Target;
use crate::{Error, Event, Input, Node, Output, Result, Symbol};

/// A word whose answer is overturned more often than this has no answer.
const MAX_CORRECTIONS: usize = 3;

impl<I: Symbol, O: Symbol> Teacher<I, O> {
    /// Asks the system a word again, whatever the cache holds. Where the answers differ, this fails
    /// or corrects the cache as any other contradiction does.
    pub fn verify(&mut self, word: &[Input]) -> Result<()> {
        self.ask(word, &[], None)?;
        self.consult(&mut Run::new(self.names.kind, self.trace.clone(), None))
    }

    /// A test whose failure is checked at once. No learner has seen a new answer yet, so a slip
    /// there needs no restart, which would also void the tests that the hypothesis has passed.
    pub(super) fn test_past_slips(
        &mut self,
        word: &[Input],
        expected: &[Output],
    ) -> Result<Option<usize>> {
        loop {
            let old_nodes = self.cache.node_count();
            let is_new = |teacher: &Self, word: &[Input]| {
                teacher.cache.descend(Node::ROOT, word).is_some_and(|n| n.index() >= old_nodes)
            };
            let mut outcome = self.test_once(word, expected.iter().copied());
            if let Ok(Some(length)) = outcome
                && is_new(self, &word[..length])
            {
                // An oracle's own budget must not hide the failure that its last test found.
                let allowance = std::mem::replace(&mut self.allowance, u64::MAX);
                outcome = self.double_check(&word[..length]).and(outcome);
                self.allowance = allowance;
            }
            match (&outcome, self.corrected.last()) {
                (Err(Error::Corrected(_)), Some(word)) if is_new(self, word) => {}
                _ => return outcome,
            }
        }
    }

    /// Makes sure that a real system gave the answer to a counterexample twice. One slip would
    /// otherwise become a part of the model, which only that very word could refute.
    pub(crate) fn double_check(&mut self, word: &[Input]) -> Result<()> {
        let (Some(&last), Some(mut node)) = (word.last(), self.cache.descend(Node::ROOT, word))
        else {
            return Ok(());
        };
        let checked = Some(node);
        match self.target {
            _ if self.is_simulated() => Ok(()),
            _ if self.checked == checked || self.was_seen_twice(word) => Ok(()),
            // A longer word shows the answer too, and is kept, so a resumed run does not repeat it.
            Target::Reactive(_) => {
                let mut suffix = vec![last];
                while let Some(child) = self.cache.child(node, last) {
                    node = child;
                    suffix.push(last);
                }
                self.ask(word, &suffix, None)
            }
            // Until its first query, a resumed run only retraces what was checked before.
            _ if self.retries == 0 || self.monitor().statistics().total().queries == 0 => Ok(()),
            _ => self.verify(word),
        }?;
        self.checked = checked;
        Ok(())
    }

    pub(super) fn expects_slips(&self) -> bool {
        self.retries > 0 && !self.is_simulated()
    }

    /// Under the promise of prefix closure nothing passes a rejection again, so a slip there would
    /// hide a part of the system for good. Where slips are expected, it is asked twice at once.
    pub(super) fn confirms_rejections(&self) -> bool {
        self.prefix_closed && self.expects_slips()
    }

    /// Several continuations in the cache take several runs.
    fn was_seen_twice(&self, word: &[Input]) -> bool {
        let node = self.cache.descend(Node::ROOT, word).filter(|_| self.target.is_adaptive());
        node.is_some_and(|node| self.cache.children(node).nth(1).is_some())
    }

    /// Re-asks the word. Succeeds if the earlier answer wins; if another does, corrects the cache
    /// and fails with [`Error::Corrected`].
    pub(super) fn vote(&mut self, traces: (Trace, Trace)) -> Result<()> {
        let (before, now) = &traces;
        let (word, end) = (&before.word, before.word.len());
        let confirmed = self.was_seen_twice(word);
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
        let mut corrected = before.clone();
        corrected.outputs[end] = winner;
        let is_overturned = winner != before.outputs[end];
        if is_overturned {
            self.check_promise_against(&corrected)?;
        }
        let majority = self.names.output(winner);
        for &(loser, _) in &votes[1..] {
            self.meter.monitor.slips_mut().add(self.names.output(loser), majority.clone());
        }
        self.listener.send(Event::Retried(format!("{conflict}\n  the majority says {majority}")));
        if !is_overturned {
            return Ok(());
        }
        self.keep(&corrected)?;
        self.cache.insert(Node::ROOT, word, &corrected.outputs);
        self.corrected.push(corrected.word);
        Err(Error::Corrected(self.names.word(word)))
    }
}
