//! The path of every query: the cache, then the evidence, then the system.
//!
//! With no store, workers or votes there is no evidence to keep, and a query goes from the cache
//! straight to the system.

use super::Teacher;
use super::run::{Progress, Run, Trace};
use super::target::{Access, converse, replies};
use super::voting::{Aim, Inquiry, Next, Steering};
use crate::{Error, Event, Input, Node, Output, Probe, Result, Symbol};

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
        let outcome = match self.keeps_evidence {
            false => self.answer_directly(&mut run),
            true => self.answer_by_evidence(&mut run),
        };
        self.trace = run.trace;
        outcome
    }

    fn answer_directly(&mut self, run: &mut Run) -> Result<()> {
        let mut reached = run.follow(&self.cache, self.is_prefix_closed());
        if run.progress == Progress::Answered {
            return self.meter.count_hit();
        }
        // A system that answers whole words needs a new query for each step of a probe.
        while run.progress != Progress::Answered {
            self.allowance.check()?;
            self.meter.admit_query()?;
            if let Err(cause) = self.target.answer(run, &mut self.names, &self.meter) {
                self.meter.check()?;
                return Err(self.names.failure(run.sent(), cause));
            }
            if let Progress::Contradicted(output) = run.progress {
                let (before, mut now) = run.both_sides(output);
                self.check_promise(&mut now)?;
                return Err(self.names.conflict(&before, &now, None));
            }
            if self.is_prefix_closed() {
                self.check_promise(&mut run.trace)?;
                run.trace.accept_prefixes();
                reached = (Node::ROOT, 0);
            }
            self.allowance.spend(&run.trace, false);
            let (node, depth) = reached;
            self.cache.insert(node, &run.trace.word[depth..], &run.trace.outputs[depth..]);
            if run.progress == Progress::Open {
                run.rewind();
                reached = run.follow(&self.cache, self.is_prefix_closed());
            }
        }
        Ok(())
    }

    fn answer_by_evidence(&mut self, run: &mut Run) -> Result<()> {
        self.follow_firm_answers(run);
        if run.progress == Progress::Answered {
            return self.meter.count_hit();
        }
        while run.progress != Progress::Answered {
            self.allowance.check()?;
            let is_steered = run.has_probe() && self.target.is_adaptive();
            let mut inquiry = self.inquiry(&run.trace.word, Aim::Answer).steered(is_steered);
            self.investigate(&mut inquiry, Some(&mut |output| run.feed_last(output)))?;
            let mut answer = self.conclude(&inquiry, true)?;
            // The probe has acted on its outputs, so they stand until the learner is restarted.
            let told = answer.overlaid_with(&run.trace.outputs);
            if told.outputs != answer.outputs && self.evidence.standard.allows_votes() {
                self.adopt(&mut told.clone(), true)?;
            }
            self.adopt(&mut answer, true)?;
            self.report_correction()?;
            run.trace.outputs = answer.outputs;
            if !is_steered {
                run.feed_last(Output::NONE);
                if run.progress == Progress::Open {
                    self.follow_firm_answers(run);
                }
            }
        }
        Ok(())
    }

    pub(super) fn follow_firm_answers(&self, run: &mut Run) {
        run.rewind();
        run.follow_where(&self.cache, self.is_prefix_closed(), |node| self.is_firm(node));
    }

    /// An inquiry about a word in the teacher's ids.
    pub(super) fn inquiry(&mut self, word: &[Input], aim: Aim) -> Inquiry {
        super::batch::inquiry(word, aim, &self.names, &mut self.evidence.names)
    }

    /// Asks the system until the inquiry is settled. Neither the evidence nor the cache changes.
    pub(super) fn investigate(
        &mut self,
        inquiry: &mut Inquiry,
        probe: Option<&mut Probe>,
    ) -> Result<()> {
        let Self { target, evidence, meter, names, listener, .. } = self;
        let (kind, mut steering) = (names.kind, Steering { probe, names });
        meter.check()?;
        let undecided = loop {
            match inquiry.plan(evidence, &mut steering) {
                Next::Close => return Ok(()),
                Next::GiveUp(depth) => break depth,
                Next::Attempt => meter.admit_query()?,
            }
            let outcome = match target.access() {
                Access::Steps(system) => {
                    inquiry.begin();
                    converse(system, kind, meter, |o| inquiry.hear(o, evidence, &mut steering))
                }
                Access::Words(oracle) => {
                    let word = evidence.names.symbols(&inquiry.word[..inquiry.length_to_ask()]);
                    meter.count_symbols(word.len());
                    let heard = oracle.answer(&word).and_then(|all| replies(kind, word.len(), all));
                    heard.map(|heard| inquiry.hear_all(heard, evidence))
                }
            };
            if outcome.is_err() {
                // A query that a stop cut short did not fail.
                meter.check()?;
            }
            inquiry.end(outcome, evidence)?;
            evidence.notices.drain(..).for_each(|notice| listener.send(Event::Retried(notice)));
        };
        Err(self.no_answer(inquiry, undecided))
    }

    /// Adds a settled inquiry to the evidence, and gives its answer in the teacher's ids.
    /// It is counted as [`asked`](Self::asked) if it `is_new` to the asker.
    pub(super) fn conclude(&mut self, inquiry: &Inquiry, is_new: bool) -> Result<Trace> {
        inquiry.close(&mut self.evidence, &self.meter.monitor)?;
        self.send_notices();
        let answer = inquiry.answer();
        if is_new {
            let is_stored = !inquiry.has_run() && self.evidence.is_stored(&answer.word);
            self.allowance.spend(&answer, is_stored);
        }
        let mut answer = self.names.trace_from(&self.evidence.names, &answer);
        self.check_promise(&mut answer)?;
        Ok(answer)
    }

    pub(super) fn send_notices(&mut self) {
        let notices = self.evidence.notices.drain(..);
        notices.for_each(|notice| self.listener.send(Event::Retried(notice)));
    }

    fn no_answer(&mut self, inquiry: &Inquiry, depth: usize) -> Error {
        match self.evidence.standard.noisy {
            true => {
                self.diagnose(&inquiry.word[..depth], &inquiry.word).unwrap_or_else(|error| error)
            }
            false => inquiry.conflict(depth, &self.evidence),
        }
    }
}
