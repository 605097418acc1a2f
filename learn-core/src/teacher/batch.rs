//! The part of a batch that still needs the system, in the order in which to ask it.

use std::cmp::Reverse;
use std::collections::VecDeque;

use super::names::Names;
use super::voting::{Aim, Inquiry, Steering};
use crate::{Input, Output, Symbol};

/// An inquiry about a word, whose ids and those of its aim are `from` other names than the evidence's.
pub(super) fn inquiry<I: Symbol, O: Symbol>(
    word: &[Input],
    mut aim: Aim,
    from: &Names<I, O>,
    evidence: &mut Names<I, O>,
) -> Inquiry {
    if let Aim::Test(expected) = &mut aim {
        expected.iter_mut().for_each(|output| *output = evidence.output_from(from, *output));
    }
    Inquiry::new(evidence.word_from(from, word), aim)
}

/// A query that can wait for a worker, and move between threads.
pub(super) struct Job<'q> {
    pub(super) inquiry: Inquiry,
    pub(super) probe: Option<Box<dyn FnMut(Output) -> Option<Input> + Send + 'q>>,
    pub(super) is_test: bool,
    /// Its place in the batch.
    pub(super) place: usize,
}

impl<'q> Job<'q> {
    pub(super) fn parts<'a, I, O>(
        &'a mut self,
        names: &'a mut Names<I, O>,
    ) -> (&'a mut Inquiry, Steering<'a, 'q, I, O>) {
        let probe = self.probe.as_deref_mut().map(|probe| probe as _);
        (&mut self.inquiry, Steering { probe, names })
    }
}

/// Tests keep their order, as those after one that fails are of no use. The other queries go
/// longest first, so that the workers finish together.
#[derive(Default)]
pub(super) struct Batch<'q>(VecDeque<Job<'q>>);

impl<'q> Batch<'q> {
    /// Leaves out repeated words, and prefixes too if a run shows their outputs.
    pub(super) fn new(jobs: Vec<Job<'q>>, shows_prefixes: bool) -> Self {
        let (tests, mut others): (Vec<_>, Vec<_>) = jobs.into_iter().partition(|job| job.is_test);
        others.sort_by(|a, b| b.inquiry.word.cmp(&a.inquiry.word));
        others.dedup_by(|job, kept| {
            let (word, longer) = (&job.inquiry.word, &kept.inquiry.word);
            job.inquiry.is_plain()
                && if shows_prefixes { longer.starts_with(word) } else { longer == word }
        });
        others.sort_by_key(|job| Reverse(job.inquiry.word.len()));
        Self(others.into_iter().chain(tests).collect())
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn next(&mut self) -> Option<Job<'q>> {
        self.0.pop_front()
    }

    /// Has a job looked at again, next.
    pub(super) fn put_back(&mut self, job: Job<'q>) {
        self.0.push_front(job);
    }

    /// Takes note of a settled job.
    pub(super) fn finish(&mut self, settled: &Job) {
        if settled.inquiry.has_failed() {
            self.0.retain(|job| !job.is_test || job.place < settled.place);
        }
    }

    pub(super) fn cancel(&mut self) {
        self.0.clear();
    }
}
