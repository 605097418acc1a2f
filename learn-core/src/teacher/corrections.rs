//! Bringing the cache in line with the evidence, without pulling the ground from under a learner.
//!
//! An answer in the cache is *firm* once a learner may have built on it. Any other can be replaced
//! at any time. While a learner is at work, the correction of a firm answer is held back, so the
//! learner finishes its step on answers that agree with each other. The driver then restarts it.

use super::Teacher;
use super::run::Trace;
use super::voting::Aim;
use crate::{Error, Input, Node, Output, Result, Symbol};

#[derive(Debug, Default)]
pub(crate) struct Corrections {
    /// Whether a driver looks after the learner. If not, a correction is an error to the asker.
    pub(crate) is_driven: bool,
    pub(crate) is_learner_at_work: bool,
    /// How many answers in the cache have been replaced.
    pub(crate) count: u64,
    /// By node.
    is_firm: Vec<bool>,
    held: Vec<Trace>,
    /// Whether a firm answer was replaced since the learner started.
    pub(crate) has_misled: bool,
    /// The word of that answer, until the asker has been told.
    unreported: Option<Vec<Input>>,
    /// The answers that became firm on one run, before the system was seen to slip.
    unconfirmed: Vec<Node>,
}

impl<I: Symbol, O: Symbol> Teacher<I, O> {
    #[inline]
    pub(super) fn is_firm(&self, node: Node) -> bool {
        !self.evidence.standard.noisy || self.corrections.is_firm.get(node.index()) == Some(&true)
    }

    /// Puts a settled answer in the cache. Where a correction is held back, `answer` gets the
    /// cached output.
    pub(super) fn adopt(&mut self, answer: &mut Trace, is_for_learner: bool) -> Result<()> {
        if self.is_prefix_closed() {
            answer.accept_prefixes();
        }
        let (settled, mut is_held) = (answer.clone(), false);
        let nodes: Vec<_> = self.cache.nodes_along(&answer.word).collect();
        for (depth, node) in nodes.into_iter().enumerate() {
            let (old, new) = (self.cache.output(node), answer.outputs[depth]);
            if old == new || old == Output::NONE || new == Output::NONE {
                continue;
            } else if !self.evidence.standard.allows_votes() {
                let (now, mut before) = (answer.prefix(depth), answer.prefix(depth));
                before.outputs[depth] = old;
                let own = self.evidence.names.word_from(&self.names, &now.word);
                return Err(self.names.conflict(&before, &now, self.evidence.store_holding(&own)));
            } else if self.is_firm(node) && self.corrections.is_learner_at_work {
                (answer.outputs[depth], is_held) = (old, true);
            } else {
                self.replace(node, new);
            }
        }
        self.corrections.held.extend(is_held.then_some(settled));
        self.cache.insert(Node::ROOT, &answer.word, &answer.outputs);
        if self.evidence.standard.noisy {
            self.mark_firm(answer, is_for_learner);
        }
        Ok(())
    }

    fn replace(&mut self, node: Node, output: Output) {
        self.corrections.count += 1;
        let was_firm = self.is_firm(node);
        if was_firm {
            self.corrections.has_misled = true;
            self.corrections.unreported = Some(self.cache.word(node));
        }
        // The runs that got this reply wrong may have lost an input.
        let doubts_all = was_firm && self.evidence.shows_prefixes();
        let rejects_all = self.is_prefix_closed() && output == Output::REJECT;
        for below in self.cache.subtree(node) {
            if let Some(is_firm) = self.corrections.is_firm.get_mut(below.index()) {
                *is_firm &= !doubts_all && below != node;
            }
            if rejects_all {
                self.cache.set_output(below, output);
            }
        }
        self.cache.set_output(node, output);
    }

    fn mark_firm(&mut self, answer: &Trace, is_for_learner: bool) {
        let is_trusted = self.evidence.standard.trusts_one_run();
        if !is_for_learner && !is_trusted {
            return;
        }
        self.corrections.is_firm.resize(self.cache.node_count(), false);
        let mut end = Node::ROOT;
        for (node, &output) in self.cache.nodes_along(&answer.word).zip(&answer.outputs) {
            self.corrections.is_firm[node.index()] |= output != Output::NONE;
            end = node;
        }
        let hides_states = self.is_prefix_closed() && self.cache.output(end) == Output::REJECT;
        if is_trusted && (is_for_learner || hides_states) {
            self.corrections.unconfirmed.push(end);
        }
    }

    /// With no driver to restart a learner, tells the asker that an earlier answer is void.
    pub(super) fn report_correction(&mut self) -> Result<()> {
        match self.corrections.unreported.take().filter(|_| !self.corrections.is_driven) {
            Some(word) => Err(Error::Corrected(self.names.word(&word))),
            None => Ok(()),
        }
    }

    /// Once the system has slipped, asks again what was believed on one run before that.
    pub(crate) fn confirm_trusted_answers(&mut self) -> Result<()> {
        while !self.evidence.standard.trusts_one_run()
            && let Some(&node) = self.corrections.unconfirmed.last()
        {
            let mut inquiry = self.inquiry(&self.cache.word(node), Aim::Answer);
            self.investigate(&mut inquiry, None)?;
            let mut answer = self.conclude(&inquiry, false)?;
            self.corrections.unconfirmed.pop();
            self.adopt(&mut answer, true)?;
        }
        Ok(())
    }

    /// Whether the learner has built on an answer that has since lost a vote.
    pub(crate) fn has_misled(&self) -> bool {
        self.corrections.has_misled || !self.corrections.held.is_empty()
    }

    /// Makes the corrections that were held back, for a new learner.
    pub(crate) fn make_corrections(&mut self) -> Result<()> {
        self.corrections.is_learner_at_work = false;
        for mut answer in std::mem::take(&mut self.corrections.held) {
            self.adopt(&mut answer, false)?;
        }
        (self.corrections.has_misled, self.corrections.unreported) = (false, None);
        Ok(())
    }
}
