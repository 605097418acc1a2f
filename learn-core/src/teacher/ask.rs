//! The path of every query: the cache, then answers already paid for, then the system.

use super::Teacher;
use super::run::{Progress, Run, Trace};
use crate::{Error, Event, Input, Node, Output, Probe, Result, Stop, Symbol, Tally};

impl<I: Symbol, O: Symbol> Teacher<I, O> {
    /// Answers `prefix`, `suffix` and what `probe` adds, and leaves the result in `self.trace`.
    #[inline]
    pub(super) fn ask(
        &mut self,
        prefix: &[Input],
        suffix: &[Input],
        probe: Option<&mut Probe>,
    ) -> Result<()> {
        let mut trace = std::mem::take(&mut self.trace);
        trace.outputs.clear();
        trace.word.clear();
        trace.word.extend_from_slice(prefix);
        trace.word.extend_from_slice(suffix);
        let mut run = Run::new(self.names.kind, trace, probe);
        let outcome = self.answer(&mut run);
        self.trace = run.trace;
        outcome
    }

    fn answer(&mut self, run: &mut Run) -> Result<()> {
        let mut reached = run.follow(&self.cache, self.prefix_closed);
        if run.progress == Progress::Answered {
            return self.meter.count_hit();
        }
        // A system that answers whole words needs a new query for each step of a probe.
        while run.progress != Progress::Answered {
            if self.asked.queries >= self.allowance {
                return Err(Error::Stopped(Stop::Queries(self.allowance)));
            }
            if let Some(recall) = &self.recall {
                self.meter.check()?;
                recall.replay(run, &mut self.names);
            }
            if run.progress != Progress::Answered {
                self.consult(run)?;
                if self.confirms_rejections() && run.trace.outputs.contains(&Output::REJECT) {
                    self.consult(run)?;
                }
                self.keep(&run.trace)?;
            }
            if self.prefix_closed {
                self.check_promise(run)?;
            }
            let symbols = run.trace.outputs.len() as u64 - 1;
            self.asked = self.asked + Tally { queries: 1, symbols };
            self.remember(&mut run.trace, reached);
            if run.progress == Progress::Open {
                run.rewind();
                reached = run.follow(&self.cache, self.prefix_closed);
            }
        }
        Ok(())
    }

    /// Puts the run to the system until it gets through with no contradiction.
    pub(super) fn consult(&mut self, run: &mut Run) -> Result<()> {
        // On a long word, a noisy system may slip several times in a row.
        let mut attempts = self.retries.saturating_mul(10);
        loop {
            self.consult_once(run)?;
            let Progress::Contradicted(now) = run.progress else { return Ok(()) };
            let traces = run.both_sides(now);
            if attempts == 0 {
                self.check_promise_against(&traces.1)?;
                return Err(self.names.conflict(&traces));
            }
            attempts -= 1;
            self.vote(traces)?;
        }
    }

    /// Puts the run to the system, again after each failure while retries last.
    pub(super) fn consult_once(&mut self, run: &mut Run) -> Result<()> {
        let mut retries = self.retries;
        loop {
            self.meter.admit_query()?;
            let Err(cause) = self.target.answer(run, &mut self.names, &self.meter) else {
                return Ok(());
            };
            self.meter.check()?;
            let error = self.names.failure(run.sent(), cause);
            if retries == 0 {
                return Err(error);
            }
            retries -= 1;
            self.listener.send(Event::Retried(error.to_string()));
        }
    }

    pub(super) fn keep(&mut self, trace: &Trace) -> Result<()> {
        let Some(recall) = &mut self.recall else { return Ok(()) };
        recall.keep(trace, &self.names)
    }

    /// Adds a trace to the cache, which already holds it down to `node`.
    fn remember(&mut self, trace: &mut Trace, (mut node, mut depth): (Node, usize)) {
        if self.prefix_closed
            && let Some(accepted) = trace.last_accepted()
        {
            trace.outputs[..accepted].fill(Output::ACCEPT);
            (node, depth) = (Node::ROOT, 0);
        }
        self.cache.insert(node, &trace.word[depth..], &trace.outputs[depth..]);
    }

    /// Fails where one run breaks the promise of prefix closure, and does so again if it may retry.
    fn check_promise(&mut self, run: &mut Run) -> Result<()> {
        let Some((rejected, accepted)) = run.trace.recovery() else { return Ok(()) };
        if self.retries > 0 {
            self.consult(run)?;
        }
        Err(self.broken_promise(&run.trace.word[..rejected], &run.trace.word[..accepted]))
    }

    /// Fails where the contradicted answer was only inferred from the promise of prefix closure.
    pub(super) fn check_promise_against(&self, now: &Trace) -> Result<()> {
        let word = &now.word;
        if !self.prefix_closed {
            return Ok(());
        }
        if let Some((rejected, accepted)) = now.recovery() {
            return Err(self.broken_promise(&word[..rejected], &word[..accepted]));
        }
        let accepted_child = |&node: &Node| {
            let children = self.cache.children(node).map(|(_, child)| child);
            children.filter(|&child| self.cache.output(child) == Output::ACCEPT).min()
        };
        // The end of a chain of accepted words was really asked.
        let chain = std::iter::successors(self.cache.descend(Node::ROOT, word), accepted_child);
        match chain.skip(1).last() {
            Some(end) if !self.target.is_adaptive() => {
                Err(self.broken_promise(word, &self.cache.word(end)))
            }
            _ => Ok(()),
        }
    }

    fn broken_promise(&self, rejected: &[Input], accepted: &[Input]) -> Error {
        let (rejected, accepted) = (self.names.word(rejected), self.names.word(accepted));
        Error::NotPrefixClosed { rejected, accepted }
    }
}
