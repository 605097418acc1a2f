//! What a listener sees of a round.

use std::fmt;

use super::{Adapter, Model, TeacherOf};
use crate::Result;

/// One hypothesis before the equivalence oracle. See
/// [`on_hypothesis`](crate::Experiment::on_hypothesis) and
/// [`on_counterexample`](crate::Experiment::on_counterexample).
pub struct Round<'a, M: Model> {
    hypothesis: &'a M::Hypothesis,
    adapter: &'a dyn Adapter<M>,
    teacher: &'a TeacherOf<M>,
}

impl<'a, M: Model> Round<'a, M> {
    fn of(adapter: &'a dyn Adapter<M>, teacher: &'a TeacherOf<M>) -> Option<Self> {
        Some(Self { hypothesis: adapter.hypothesis()?, adapter, teacher })
    }

    /// Counted from 1.
    pub fn number(&self) -> usize {
        self.teacher.meter.monitor.statistics().rounds
    }

    /// The hypothesis as the oracle gets it.
    pub fn hypothesis(&self) -> &M::Hypothesis {
        self.hypothesis
    }

    /// The hypothesis in canonical form, as a run returns it. Each call minimises it anew.
    pub fn model(&self) -> Result<M> {
        self.adapter.model(self.teacher)?.ok_or_else(super::run::no_hypothesis)
    }

    /// The teacher, which has the symbols behind the ids, the cache and the counters.
    pub fn teacher(&self) -> &TeacherOf<M> {
        self.teacher
    }
}

impl<M: Model> fmt::Debug for Round<'_, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Round").field("number", &self.number()).finish_non_exhaustive()
    }
}

type OfHypotheses<M> = dyn FnMut(&Round<'_, M>);
type OfCounterexamples<M> = dyn FnMut(&Round<'_, M>, &[<M as Model>::Letter]);

pub(super) struct Observers<M: Model> {
    pub(super) of_hypotheses: Vec<Box<OfHypotheses<M>>>,
    pub(super) of_counterexamples: Vec<Box<OfCounterexamples<M>>>,
}

impl<M: Model> Default for Observers<M> {
    fn default() -> Self {
        Self { of_hypotheses: Vec::new(), of_counterexamples: Vec::new() }
    }
}

impl<M: Model> Observers<M> {
    pub(super) fn show_hypothesis(&mut self, adapter: &dyn Adapter<M>, teacher: &TeacherOf<M>) {
        if let Some(round) = Round::of(adapter, teacher) {
            self.of_hypotheses.iter_mut().for_each(|listener| listener(&round));
        }
    }

    pub(super) fn show_counterexample(
        &mut self,
        adapter: &dyn Adapter<M>,
        teacher: &TeacherOf<M>,
        word: &[M::Letter],
    ) {
        if let Some(round) = Round::of(adapter, teacher) {
            self.of_counterexamples.iter_mut().for_each(|listener| listener(&round, word));
        }
    }
}
