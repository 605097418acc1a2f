//! Running a batch ahead of need, on a pool's workers or an oracle that takes batches.
//!
//! Answers go only to the [`Evidence`]. Where votes are allowed, a query that fails or cannot be
//! settled here is dropped: it is asked again when its turn comes.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::Teacher;
use super::batch::{Batch, Job, inquiry};
use super::names::Names;
use super::run::{Progress, Run, Trace};
use super::target::{Access, converse, replies};
use super::voting::{Aim, Evidence, Next};
use crate::queries::Steering;
use crate::{Error, MembershipOracle, Meter, Query, Result, Symbol, System, SystemError};

impl<I: Symbol, O: Symbol> Teacher<I, O> {
    pub(super) fn fetch_ahead<'q>(&mut self, batch: impl Iterator<Item = Query<'q>>) -> Result<()> {
        // Ids for new outputs are only lent, or their order would depend on the workers.
        let (mut names, mut jobs) = (self.names.clone(), Vec::new());
        for (place, query) in batch.enumerate() {
            if jobs.len() as u64 >= self.allowance.left() {
                break;
            }
            if let Steering::Expecting(expected) = &query.steering
                && let Some(cached) = self.cached_test(&query.word, expected)
            {
                match cached.first_difference(expected.iter().copied()) {
                    Some(_) => break,
                    None => continue,
                }
            }
            let Some(mut job) = self.job(place, query) else { continue };
            let (inquiry, mut steering) = job.parts(&mut names);
            match inquiry.plan(&mut self.evidence, &mut steering) {
                Next::Attempt => jobs.push(job),
                _ if inquiry.has_failed() => break,
                _ => {}
            }
        }
        let batch = Batch::new(jobs, self.evidence.shows_prefixes());
        let (evidence, meter) = (&mut self.evidence, &self.meter);
        let mut dispatcher = Dispatcher { batch, names, evidence, meter, error: None };
        match self.target.access() {
            _ if dispatcher.batch.len() < 2 => {}
            Access::Steps(pool) => {
                let shared = Mutex::new(&mut dispatcher);
                pool.on_each_worker(&|system| work(system, &shared));
            }
            Access::Words(oracle) => dispatcher.ask_in_groups(oracle),
        }
        let error = dispatcher.error;
        if !matches!(error, Some(Error::Store(_))) {
            // A query that a stop cut short did not fail.
            self.meter.check().inspect_err(|_| self.evidence.notices.clear())?;
        }
        self.send_notices();
        error.map_or(Ok(()), Err)
    }

    /// None if the cache has the answer. A system that is not adaptive gets only the inputs that
    /// are fixed in advance.
    fn job<'q>(&mut self, place: usize, query: Query<'q>) -> Option<Job<'q>> {
        let (aim, mut probe) = match query.steering {
            Steering::Expecting(expected) => (Aim::Test(expected), None),
            Steering::Adaptive(probe) if self.target.is_adaptive() => (Aim::Answer, Some(probe)),
            _ => (Aim::Answer, None),
        };
        let (is_test, mut word) = (matches!(aim, Aim::Test(_)), query.word);
        if !is_test {
            let probe = probe.as_deref_mut().map(|probe| probe as _);
            let mut run = Run::new(self.names.kind, Trace::asking(word), probe);
            self.follow_firm_answers(&mut run);
            word = Some(run.trace.word).filter(|_| run.progress != Progress::Answered)?;
        }
        let inquiry = inquiry(&word, aim, &self.names, &mut self.evidence.names);
        Some(Job { inquiry: inquiry.steered(probe.is_some()), probe, is_test, place })
    }
}

/// Hands out attempts, and files their replies.
struct Dispatcher<'a, 'q, I, O> {
    batch: Batch<'q>,
    names: Names<I, O>,
    evidence: &'a mut Evidence<I, O>,
    meter: &'a Meter,
    /// The first that ends the run.
    error: Option<Error>,
}

impl<'q, I: Symbol, O: Symbol> Dispatcher<'_, 'q, I, O> {
    /// The next job that needs an attempt, counted against the budget.
    fn take(&mut self) -> Option<Job<'q>> {
        loop {
            let job = self.batch.next()?;
            if let Some(job) = self.keep_open(job) {
                return self.meter.admit_query().ok().map(|()| job);
            }
        }
    }

    /// Closes a job, or gives it back if it needs another attempt.
    fn keep_open(&mut self, mut job: Job<'q>) -> Option<Job<'q>> {
        let (inquiry, mut steering) = job.parts(&mut self.names);
        match inquiry.plan(self.evidence, &mut steering) {
            Next::Attempt => return Some(job),
            Next::GiveUp(_) if self.evidence.standard.allows_votes() => self.batch.cancel(),
            Next::GiveUp(depth) => self.fail(job.inquiry.conflict(depth, self.evidence)),
            Next::Close => {
                let closed = inquiry.close(self.evidence, &self.meter.monitor);
                closed.unwrap_or_else(|error| self.fail(error));
                self.batch.finish(&job);
            }
        }
        None
    }

    /// Takes a job back after an attempt, and says whether the system got through that.
    fn file(&mut self, mut job: Job<'q>, outcome: Result<(), SystemError>) -> bool {
        let is_sound = outcome.is_ok();
        match job.inquiry.end(outcome, self.evidence) {
            Ok(()) if is_sound => {
                self.keep_open(job).into_iter().for_each(|j| self.batch.put_back(j))
            }
            Err(error) if !self.evidence.standard.allows_votes() => self.fail(error),
            _ => {}
        }
        is_sound
    }

    fn fail(&mut self, error: Error) {
        self.batch.cancel();
        self.error.get_or_insert(error);
    }

    fn ask_in_groups(&mut self, oracle: &mut dyn MembershipOracle<I, Vec<O>>) {
        loop {
            let mut jobs: Vec<_> = (0..oracle.batch_size()).map_while(|_| self.take()).collect();
            let word = |Job { inquiry, .. }: &Job| {
                self.evidence.names.symbols(&inquiry.word[..inquiry.length_to_ask()])
            };
            let words: Vec<_> = jobs.iter().map(word).collect();
            if words.is_empty() {
                return;
            }
            self.meter.count_symbols(words.iter().map(Vec::len).sum());
            let answers = oracle.answer_batch(&words).and_then(|answers| {
                let (got, asked) = (answers.len(), words.len());
                let wrong_length = || format!("{got} answers came back for {asked} words").into();
                (got == asked).then_some(answers).ok_or_else(wrong_length)
            });
            let answers = match answers {
                Ok(answers) => answers,
                Err(cause) => {
                    self.file(jobs.swap_remove(0), Err(cause));
                    return;
                }
            };
            for ((mut job, word), answer) in jobs.into_iter().zip(words).zip(answers) {
                let heard = replies(self.names.kind, word.len(), answer);
                let outcome = heard.map(|heard| job.inquiry.hear_all(heard, self.evidence));
                self.file(job, outcome);
            }
        }
    }
}

/// One worker's share of a batch.
fn work<I: Symbol, O: Symbol>(
    system: &mut dyn System<I, O>,
    dispatcher: &Mutex<&mut Dispatcher<I, O>>,
) {
    let (kind, meter) = {
        let dispatcher = lock(dispatcher);
        (dispatcher.names.kind, dispatcher.meter)
    };
    loop {
        let Some(mut job) = lock(dispatcher).take() else { return };
        job.inquiry.begin();
        let outcome = converse(system, kind, meter, |reply| {
            let Dispatcher { names, evidence, .. } = &mut **lock(dispatcher);
            let (inquiry, mut steering) = job.parts(names);
            inquiry.hear(reply, evidence, &mut steering)
        });
        // A copy that has failed leaves the rest of the batch to the others.
        if !lock(dispatcher).file(job, outcome) {
            return;
        }
    }
}

/// A worker that panicked takes the run down anyway, so the others may as well finish.
fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}
