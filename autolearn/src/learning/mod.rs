//! From a [`Plan`] and a [`Subject`] to a model. The registry fills in the defaults, and hands the
//! subject's family a [`Task`].

mod black_box;
mod inputs;
mod options;
mod plan;
mod scenarios;
mod subject;
mod task;

pub use black_box::BlackBox;
pub use inputs::Inputs;
use learn_core::{Learned, Result};
pub use options::{Choices, Options, OracleSettings};
pub use plan::Plan;
pub use subject::{LatestModel, Subject};
pub use task::Task;

use crate::{DynModel, Registry};

impl Registry {
    /// Fills in the plan's defaults for a subject. Fails as [`serves`](Self::serves) does.
    pub fn choices(&self, plan: &Plan, subject: &Subject) -> Result<Choices> {
        self.serves(plan, subject.kind())?;
        Ok(subject.kind().family().choose(plan.options(), subject))
    }

    /// Learns a [`Subject`] as planned, and returns a [`DynModel`].
    pub fn learn<S: Learnable>(&self, plan: &Plan, subject: S) -> Result<Learned<S::Model>> {
        subject.learn(self, plan)
    }
}

/// What [`Registry::learn`] takes: a [`Subject`], or that of the crate `bench-suite`, which knows
/// only machines and session automata. It is not for other types to implement.
pub trait Learnable {
    /// What is learned.
    type Model;

    #[doc(hidden)]
    fn learn(self, registry: &Registry, plan: &Plan) -> Result<Learned<Self::Model>>;
}

impl Learnable for Subject {
    type Model = DynModel;

    fn learn(self, registry: &Registry, plan: &Plan) -> Result<Learned<DynModel>> {
        self.kind().family().learn(Task::new(registry, plan, self)?)
    }
}

impl Plan {
    /// The options that are set, but mean nothing for this subject.
    pub(crate) fn idle_options(&self, subject: &Subject) -> Vec<&'static str> {
        let heeded = subject.kind().family().heeds(subject.kind());
        let set = Options::SPECIAL.iter().copied().filter(|name| self.options().is_set(name));
        let from = (!subject.head_starts().is_empty()).then_some("from");
        set.chain(from).filter(|name| !heeded.contains(name)).collect()
    }
}
