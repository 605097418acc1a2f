//! The part of a batch that still needs the system, in the order in which to ask it.

use std::cmp::Reverse;
use std::collections::VecDeque;

use super::run::{Progress, Run, Trace, while_expected};
use crate::queries::Steering;
use crate::{Input, Kind, Output, Query};

/// A query that can wait between the sources that answer it, and move between threads.
pub(super) struct Job<'q> {
    pub(super) trace: Trace,
    probe: Option<Box<dyn FnMut(Output) -> Option<Input> + Send + 'q>>,
    /// For a test: its place in the batch, and the outputs with which it passes.
    test: Option<(usize, Vec<Output>)>,
    pub(super) is_repeat: bool,
}

impl<'q> Job<'q> {
    /// A system that is not adaptive gets only the inputs that are fixed in advance.
    pub(super) fn new(place: usize, query: Query<'q>, is_adaptive: bool) -> Self {
        let trace = Trace { word: query.word, outputs: Vec::new() };
        let mut job = Self { trace, probe: None, test: None, is_repeat: false };
        match query.steering {
            Steering::Adaptive(probe) if is_adaptive => job.probe = Some(probe),
            Steering::Expecting(expected) => {
                if is_adaptive {
                    let word = std::mem::take(&mut job.trace.word);
                    job.probe = Some(Box::new(while_expected(word, expected.clone())));
                }
                job.test = Some((place, expected));
            }
            _ => {}
        }
        job
    }

    /// Lets a source answer, from the reset on.
    pub(super) fn run<T>(&mut self, kind: Kind, source: impl FnOnce(&mut Run) -> T) -> T {
        let probe = self.probe.as_deref_mut().map(|probe| probe as _);
        let mut run = Run::new(kind, std::mem::take(&mut self.trace), probe);
        let outcome = source(&mut run);
        let is_answered = run.progress == Progress::Answered;
        self.trace = run.trace;
        self.probe.take_if(|_| is_answered);
        outcome
    }

    /// Its place, if it is a test that has failed.
    pub(super) fn failed_test(&self) -> Option<usize> {
        let (place, expected) = self.test.as_ref()?;
        let differs = |(seen, expected): (&Output, _)| seen != expected && *seen != Output::NONE;
        self.trace.outputs.iter().zip(expected).any(differs).then_some(*place)
    }

    fn is_plain(&self) -> bool {
        self.probe.is_none() && self.test.is_none()
    }
}

/// Tests keep their order, as those after one that fails are of no use. The other queries go
/// longest first, so that the workers finish together.
pub(super) struct Batch<'q>(VecDeque<Job<'q>>);

impl<'q> Batch<'q> {
    /// Leaves out repeated words, and prefixes too if a run shows their outputs.
    pub(super) fn new(jobs: Vec<Job<'q>>, shows_prefixes: bool) -> Self {
        let (tests, mut others): (Vec<_>, Vec<_>) =
            jobs.into_iter().partition(|j| j.test.is_some());
        others.sort_by(|a, b| b.trace.word.cmp(&a.trace.word));
        others.dedup_by(|job, kept| {
            let (word, longer) = (&job.trace.word, &kept.trace.word);
            job.is_plain() && if shows_prefixes { longer.starts_with(word) } else { longer == word }
        });
        others.sort_by_key(|job| Reverse(job.trace.word.len()));
        Self(others.into_iter().chain(tests).collect())
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn next(&mut self) -> Option<Job<'q>> {
        self.0.pop_front()
    }

    /// Has an answered job asked once more, next.
    pub(super) fn repeat(&mut self, job: Job<'q>) {
        self.0.push_front(Job { is_repeat: true, ..job });
    }

    /// Takes note of an answered job.
    pub(super) fn finish(&mut self, job: &Job) {
        if let Some(failed) = job.failed_test() {
            self.0.retain(|job| job.test.as_ref().is_none_or(|(place, _)| *place < failed));
        }
    }

    pub(super) fn cancel(&mut self) {
        self.0.clear();
    }
}
