//! Checking that a live system still gives the answers in its store.
//!
//! A few stored words with rare replies are asked before the run. The others are asked before its
//! model passes, when the run has retraced that model and its deep transitions are known.

mod choice;

use choice::Candidate;
use rustc_hash::FxHashSet;

use super::Teacher;
use super::run::Trace;
use super::voting::{Aim, Inquiry};
use crate::{Error, Event, Input, Node, Output, Result, State, Stop, Symbol};

pub(super) const DEFAULT_RECHECKS: usize = 25;
/// One in so many of them comes before the run, and takes at most that share of a budget.
const EARLY_SHARE: usize = 5;
/// How many stored words the choice is made from.
const MAX_CANDIDATES: usize = 20_000;
/// Where slips are expected, so many stored answers that rest on one run may be wrong.
const MAX_STORED_SLIPS: usize = 2;

/// The states that a word passes until it is caught in a sink, each with its distance from the start.
pub(crate) type Path<'a, I, O> = dyn Fn(&[Input], &Teacher<I, O>) -> Vec<(State, usize)> + 'a;

#[derive(Debug, Default)]
pub(super) struct Recheck {
    /// How many more words may be asked.
    pub(super) left: usize,
    asked: FxHashSet<Node>,
    slips: usize,
}

impl<I: Symbol, O: Symbol> Teacher<I, O> {
    pub(crate) fn recheck_store_before_run(&mut self) -> Result<()> {
        let budget = self.meter.max_queries.map_or(usize::MAX, |queries| queries as usize);
        let words = if self.recheck.asked.is_empty() { self.recheck.left.min(budget) } else { 0 };
        self.recheck_store(words / EARLY_SHARE, &|_, _| Vec::new())
    }

    pub(crate) fn recheck_store_by_model(&mut self, path: &Path<I, O>) -> Result<()> {
        self.recheck_store(self.recheck.left, path)
    }

    fn recheck_store(&mut self, words: usize, path: &Path<I, O>) -> Result<()> {
        if words == 0 || self.is_simulated() || !self.evidence.has_store() {
            return Ok(());
        }
        let (stored, mut names) = (self.stored_words(), self.names.clone());
        let candidate = |(_, trace): &(Node, Trace)| {
            let word = names.word_from(&self.evidence.names, &trace.word);
            Candidate::new(trace, &path(&word, self), self.evidence.shows_prefixes())
        };
        let candidates: Vec<_> = stored.iter().map(candidate).collect();
        for (node, trace) in choice::best(&candidates, words).into_iter().map(|i| &stored[i]) {
            self.recheck.asked.insert(*node);
            self.recheck.left -= 1;
            match self.recheck_word(trace) {
                Err(error @ (Error::System { .. } | Error::Stopped(Stop::Queries(_)))) => {
                    self.recheck.left = 0;
                    let (store, cause) = (self.evidence.store_name(), error.to_string());
                    self.listener.send(Event::StoreUnchecked { store, cause });
                    break;
                }
                outcome => outcome?,
            }
        }
        Ok(())
    }

    /// Its ids are the evidence's, and the cache is left alone, so that the run keeps its course.
    fn recheck_word(&mut self, stored: &Trace) -> Result<()> {
        let test = Aim::Test(stored.outputs.clone());
        let mut inquiry = Inquiry::new(stored.word.clone(), test).fresh();
        self.investigate(&mut inquiry, None)?;
        let (now, evidence) = (inquiry.answer(), &self.evidence);
        let Some(length) = now.first_difference(evidence.tree.outputs_along(&now.word)) else {
            return inquiry.close(&mut self.evidence, &self.meter.monitor);
        };
        let (word, names) = (&now.word[..length], &evidence.names);
        let votes = evidence.tree.descend(Node::ROOT, word).map(|n| evidence.stored_votes(n));
        self.recheck.slips += 1;
        let may_be_slip = votes <= Some(1) && self.recheck.slips <= MAX_STORED_SLIPS;
        if may_be_slip && evidence.standard.allows_votes() {
            let mut answer = self.conclude(&inquiry, false)?;
            return self.adopt(&mut answer, false);
        }
        Err(Error::StaleStore {
            store: evidence.store_name(),
            word: names.word(word),
            stored: names.output(stored.outputs[length]),
            now: names.output(now.outputs[length]),
        })
    }

    /// The stored answers that are over today's inputs, and are no part of a longer one.
    fn stored_words(&self) -> Vec<(Node, Trace)> {
        let (evidence, tree) = (&self.evidence, &self.evidence.tree);
        let is_stored = |node| evidence.stored_votes(node) > 0;
        let is_part = |node| {
            evidence.shows_prefixes() && tree.children(node).any(|(_, child)| is_stored(child))
        };
        let is_end =
            |&node: &Node| is_stored(node) && !is_part(node) && !self.recheck.asked.contains(&node);
        let ends: Vec<_> = tree.nodes_from(0).filter(is_end).collect();
        let is_in_use =
            |&a: &Input| self.names.inputs.index_of(&evidence.names.inputs[a]).is_some();
        let trace = |&node: &Node| {
            let word = Some(tree.word(node)).filter(|word| word.iter().all(is_in_use))?;
            let shown = |(depth, output)| match evidence.shows(depth, word.len()) {
                true => output,
                false => Output::NONE,
            };
            let outputs = tree.outputs_along(&word).enumerate().map(shown).collect();
            Some((node, Trace { word, outputs }))
        };
        ends.iter().step_by(ends.len().div_ceil(MAX_CANDIDATES).max(1)).filter_map(trace).collect()
    }
}
