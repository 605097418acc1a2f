//! Running a batch ahead of need, on a pool's workers or an oracle that takes batches.
//!
//! Answers go only to the [`Recall`]. Where retries are allowed, a query that fails or contradicts
//! itself here is dropped: it is asked again, and settled, when its turn comes.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::Teacher;
use super::batch::{Batch, Job};
use super::names::Names;
use super::recall::Recall;
use super::run::{Progress, Run};
use super::target::{Target, converse, feed_answer};
use crate::monitor::Meter;
use crate::{Alphabet, Error, Event, MembershipOracle, Output, Query, Result};
use crate::{Symbol, System, SystemError};

impl<I: Symbol, O: Symbol> Teacher<I, O> {
    pub(super) fn fetch_ahead<'q>(&mut self, batch: impl Iterator<Item = Query<'q>>) -> Result<()> {
        let confirms_rejections = self.confirms_rejections();
        let Some(recall) = &mut self.recall else { return Ok(()) };
        // Ids for new outputs are only lent, or their order would depend on the workers.
        let mut names = self.names.clone();
        let (kind, is_adaptive) = (names.kind, self.target.is_adaptive());
        let (mut jobs, allowed) = (Vec::new(), self.allowance - self.asked.queries);
        for (place, query) in batch.enumerate() {
            let mut job = Job::new(place, query, is_adaptive);
            let progress = job.run(kind, |run| {
                run.follow(&self.cache, self.prefix_closed);
                if run.progress == Progress::Open {
                    recall.replay(run, &mut names);
                }
                run.progress
            });
            if job.failed_test().is_some() || jobs.len() as u64 >= allowed {
                break;
            } else if progress == Progress::Open {
                jobs.push(job);
            }
        }
        let batch = Batch::new(jobs, is_adaptive || !kind.has_state_outputs());
        let (meter, may_retry) = (&self.meter, self.retries > 0);
        let mut desk = Desk {
            batch,
            names,
            recall,
            meter,
            may_retry,
            confirms_rejections,
            errors: Vec::new(),
        };
        match &mut self.target {
            _ if desk.batch.len() < 2 => {}
            Target::Reactive(pool) => {
                let shared = Mutex::new(&mut desk);
                pool.on_each_worker(&|system| work(system, &shared, &self.names.inputs));
            }
            Target::Words(oracle) => desk.ask_in_groups(oracle.as_mut()),
            Target::Model(_) => {}
        }
        for error in desk.errors {
            if !matches!(error, Error::Store(_)) {
                // A query that a stop cut short did not fail.
                self.meter.check()?;
            }
            if is_fatal(&error, may_retry) {
                return Err(error);
            }
            self.listener.send(Event::Retried(error.to_string()));
        }
        self.meter.check()
    }
}

fn is_fatal(error: &Error, may_retry: bool) -> bool {
    !may_retry || matches!(error, Error::Store(_))
}

/// Where jobs are handed out and their answers filed.
struct Desk<'a, 'q, I, O> {
    batch: Batch<'q>,
    names: Names<I, O>,
    recall: &'a mut Recall<I, O>,
    meter: &'a Meter,
    may_retry: bool,
    confirms_rejections: bool,
    errors: Vec<Error>,
}

impl<'q, I: Symbol, O: Symbol> Desk<'_, 'q, I, O> {
    /// The next job that no earlier one has answered, counted against the budget.
    fn take(&mut self) -> Option<Job<'q>> {
        loop {
            let mut job = self.batch.next()?;
            if job.run(self.names.kind, |run| self.recall.replay(run, &mut self.names))
                == Progress::Open
            {
                return self.meter.admit_query().ok().map(|()| job);
            }
            self.batch.finish(&job);
        }
    }

    /// Whether a source's run of a job failed, or contradicted an earlier one.
    fn check(&self, run: &Run, outcome: Result<(), SystemError>) -> Result<()> {
        outcome.map_err(|cause| self.names.failure(run.sent(), cause))?;
        match run.progress {
            Progress::Contradicted(other) => Err(self.names.conflict(&run.both_sides(other))),
            _ => Ok(()),
        }
    }

    fn file(&mut self, mut job: Job<'q>) -> Result<()> {
        // Another worker may have answered a part of the word meanwhile.
        job.run(self.names.kind, |run| {
            self.recall.replay(run, &mut self.names);
            self.check(run, Ok(()))
        })?;
        if self.confirms_rejections && !job.is_repeat && job.trace.outputs.contains(&Output::REJECT)
        {
            self.batch.repeat(job);
            return Ok(());
        }
        self.batch.finish(&job);
        self.recall.keep(&job.trace, &self.names)
    }

    fn report(&mut self, error: Error) {
        if is_fatal(&error, self.may_retry) {
            self.batch.cancel();
        }
        self.errors.push(error);
    }

    fn ask_in_groups(&mut self, oracle: &mut dyn MembershipOracle<I, Vec<O>>) {
        loop {
            let jobs: Vec<_> = (0..oracle.batch_size()).map_while(|_| self.take()).collect();
            let words: Vec<_> = jobs.iter().map(|j| self.names.symbols(&j.trace.word)).collect();
            let Some(first) = jobs.first() else { return };
            self.meter.count_symbols(words.iter().map(Vec::len).sum());
            let answers = oracle.answer_batch(&words).and_then(|answers| {
                let (got, asked) = (answers.len(), words.len());
                let wrong_length = || format!("{got} answers came back for {asked} words").into();
                (got == asked).then_some(answers).ok_or_else(wrong_length)
            });
            let answers = match answers {
                Ok(answers) => answers,
                Err(cause) => return self.report(self.names.failure(&first.trace.word, cause)),
            };
            for (mut job, answer) in jobs.into_iter().zip(answers) {
                let checked = job.run(self.names.kind, |run| {
                    let outcome = feed_answer(run, answer, &mut self.names);
                    self.check(run, outcome)
                });
                checked.and_then(|()| self.file(job)).unwrap_or_else(|error| self.report(error));
            }
        }
    }
}

/// One worker's share of a batch.
fn work<I: Symbol, O: Symbol>(
    system: &mut dyn System<I, O>,
    desk: &Mutex<&mut Desk<I, O>>,
    inputs: &Alphabet<I>,
) {
    let (kind, meter) = {
        let desk = lock(desk);
        (desk.names.kind, desk.meter)
    };
    loop {
        let Some(mut job) = lock(desk).take() else { return };
        let checked = job.run(kind, |run| {
            let intern = |output| lock(desk).names.outputs.insert(output);
            let outcome = converse(system, run, kind, inputs, meter, intern);
            lock(desk).check(run, outcome)
        });
        match checked.and_then(|()| lock(desk).file(job)) {
            Ok(()) => {}
            // A copy that has failed leaves the rest of the batch to the others.
            Err(error @ Error::System { .. }) => return lock(desk).report(error),
            Err(error) => lock(desk).report(error),
        }
    }
}

/// A worker that panicked takes the run down anyway, so the others may as well finish.
fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}
