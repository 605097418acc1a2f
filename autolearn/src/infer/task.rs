//! One inference as a family gets it, and the steps that are the same for every kind.

use std::time::Duration;

use learn_core::{Error, Monitor, Result, Stop, Traces};
use learn_passive::{Budget, Contradictions, Merger, PrefixTree};

use super::{InferOptions, Inferred};
use crate::text::count;
use crate::{DynKind, Registry};

/// A log with its options, for [`Family::infer`](crate::Family::infer).
#[derive(Debug)]
pub struct InferTask<'a> {
    registry: &'a Registry,
    log: &'a Traces,
    kind: DynKind,
    options: &'a InferOptions,
    monitor: &'a Monitor,
    budget: Budget,
    learner: &'a str,
    pub(crate) stop: Option<Stop>,
    warnings: Vec<String>,
}

impl<'a> InferTask<'a> {
    pub(super) fn new(
        registry: &'a Registry,
        log: &'a Traces,
        kind: DynKind,
        options: &'a InferOptions,
        monitor: &'a Monitor,
    ) -> Self {
        let budget = Budget::new().monitored_by(monitor.clone());
        let budget = options.max_time.into_iter().fold(budget, Budget::max_time);
        let budget = options.max_states.into_iter().fold(budget, Budget::max_states);
        let (learner, stop, warnings) = ("", None, Vec::new());
        Self { registry, log, kind, options, monitor, budget, learner, stop, warnings }
    }

    pub(super) fn run(mut self) -> Result<Inferred> {
        let model = self.kind.family().infer(&mut self)?;
        let InferOptions { encoding, max_registers, .. } = self.options;
        if !self.kind.takes_labels() && (encoding.is_some() || max_registers.is_some()) {
            let noun = self.kind.noun();
            self.warn(format!("an encoding or a bound on registers means nothing for {noun}"));
        }
        Ok(Inferred {
            model,
            learner: self.learner.to_owned(),
            traces: self.log.len(),
            events: self.log.event_count(),
            stop: self.stop.or(self.monitor.is_interrupted().then_some(Stop::Interrupted)),
            holdout: None,
            warnings: self.warnings,
            time: Duration::ZERO,
        })
    }

    /// Where the named parts are.
    pub fn registry(&self) -> &'a Registry {
        self.registry
    }

    /// The traces to learn from.
    pub fn log(&self) -> &'a Traces {
        self.log
    }

    /// The kind of model to return.
    pub fn kind(&self) -> DynKind {
        self.kind
    }

    /// What the user has set.
    pub fn options(&self) -> &'a InferOptions {
        self.options
    }

    /// What can interrupt the work.
    pub fn monitor(&self) -> &'a Monitor {
        self.monitor
    }

    /// The user's learner, or else this one. The result will name it.
    pub fn choose_learner(&mut self, usual: &'static str) -> &'a str {
        self.learner = self.options.learner.as_deref().unwrap_or(usual);
        self.learner
    }

    /// What to do with traces that contradict each other.
    pub fn contradictions(&self) -> Contradictions {
        if self.options.majority { Contradictions::Majority } else { Contradictions::Refuse }
    }

    /// Tells the user something about the result.
    pub fn warn(&mut self, warning: impl Into<String>) {
        self.warnings.push(warning.into());
    }

    /// Merges a tree with the [chosen](Self::choose_learner) learner, within the user's budget. If
    /// that ends first, the result says so.
    pub fn merge(&mut self, tree: PrefixTree) -> Result<Merger> {
        let learner = self.registry.passive_learner(self.learner, self.options.seed)?;
        if tree.outvoted() > 0 {
            let traces = count(tree.outvoted(), "trace");
            self.warn(format!("the majority's outputs won: {traces} ended where they differ"));
        }
        let mut merger = Merger::new(tree);
        match learner.learn(&mut merger, &self.budget) {
            Err(Error::Stopped(stop)) => self.stop = Some(stop),
            other => other?,
        }
        Ok(merger)
    }

    /// Chooses the learner for an acceptor: without a rejected word, evidence cannot part states.
    pub(super) fn choose_for_verdicts(&mut self) {
        let rejects = |trace: learn_core::Trace<'_>| {
            let mut steps = 0..trace.outputs().len();
            steps.any(|step| matches!(learn_passive::verdict_at(trace, step), Ok(Some(false))))
        };
        let has_rejected = self.log.iter().any(rejects);
        let learner = self.choose_learner(if has_rejected { "edsm" } else { "alergia" });
        if !has_rejected
            && ["edsm", "search", "rpni"].contains(&self.registry.split_settings(learner).0)
        {
            self.warn(format!(
                "no trace is rejected, so nothing keeps `{learner}` from merging all states; \
                 `alergia` tells states apart by frequencies"
            ));
        }
    }
}
