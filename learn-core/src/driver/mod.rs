//! The driver: an [`Experiment`] and its options. Its loop is in `run`.

mod cache_check;
mod depth;
mod direct;
mod learned;
mod roles;
mod round;
mod run;
mod sendable;

use std::fmt;
use std::time::Duration;

use direct::Direct;
pub use learned::{Learned, Outcome};
pub use roles::{Adapter, EquivalenceOracle, Model, TeacherOf};
use round::Observers;
pub use round::Round;
pub use sendable::SendExperiment;

use crate::{Algorithm, Event, Machine, Symbol, Teacher};

/// The default limit on states for a black box that has no known model to end the run.
pub const DEFAULT_MAX_STATES: usize = 1000;

/// A learner, an equivalence oracle and a teacher, ready to [`run`](Self::run).
/// The crate `oracles` opens with a whole example. To move one to another thread, see [`SendExperiment`].
pub struct Experiment<M: Model> {
    teacher: TeacherOf<M>,
    adapter: Box<dyn Adapter<M>>,
    oracle: Box<dyn EquivalenceOracle<M>>,
    reference: Option<Box<dyn EquivalenceOracle<M>>>,
    max_time: Option<Duration>,
    max_states: Option<usize>,
    observers: Observers<M>,
    /// The last hypothesis of a run that failed.
    last_model: Option<M>,
    /// Where answers can be overturned: what a new learner is told, to catch up with the old.
    counterexamples: Vec<Vec<M::Letter>>,
}

// Nothing in it is ever pinned, so this does not depend on the model that it keeps.
impl<M: Model> Unpin for Experiment<M> {}

impl<M: Model> fmt::Debug for Experiment<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Experiment").field("teacher", &self.teacher).finish_non_exhaustive()
    }
}

impl<I: Symbol, O: Symbol> Experiment<Machine<I, O>> {
    /// An experiment that learns a DFA, Mealy or Moore machine, whichever the teacher is for.
    pub fn new(
        teacher: Teacher<I, O>,
        learner: impl Into<Algorithm>,
        oracle: impl EquivalenceOracle<Machine<I, O>> + 'static,
    ) -> Self {
        Self::with_adapter(teacher, Direct::new(learner.into()), oracle)
    }
}

impl<M: Model> Experiment<M> {
    /// An experiment whose learner sits behind an adapter, such as the session adapter.
    pub fn with_adapter(
        teacher: TeacherOf<M>,
        adapter: impl Adapter<M> + 'static,
        oracle: impl EquivalenceOracle<M> + 'static,
    ) -> Self {
        Self {
            teacher,
            adapter: Box::new(adapter),
            oracle: Box::new(oracle),
            reference: None,
            max_time: None,
            max_states: None,
            observers: Observers::default(),
            last_model: None,
            counterexamples: Vec::new(),
        }
    }

    /// Tests on until an exact oracle finds the hypothesis right, and stops then. The reference's
    /// counterexamples are never used. This is the usual way to benchmark a testing oracle.
    pub fn reference(mut self, exact: impl EquivalenceOracle<M> + 'static) -> Self {
        self.oracle.test_until_found();
        self.reference = Some(Box::new(exact));
        self
    }

    /// Stops once this many queries have reached the system.
    pub fn max_queries(mut self, queries: u64) -> Self {
        self.teacher.meter.max_queries = Some(queries);
        self
    }

    /// Stops once this many hypotheses have failed, and the last counterexample is worked in.
    pub fn max_rounds(mut self, rounds: usize) -> Self {
        self.teacher.meter.max_rounds = Some(rounds);
        self
    }

    /// Stops after this long.
    pub fn max_time(mut self, time: Duration) -> Self {
        self.max_time = Some(time);
        self
    }

    /// Stops once the learner has more states than this. The default is [`DEFAULT_MAX_STATES`],
    /// or no limit where the system is known to be finite: with an exact oracle, a reference or a
    /// simulated machine. Only the default also stops at a [depth](crate::Stop::Depth).
    pub fn max_states(mut self, states: usize) -> Self {
        self.max_states = Some(states);
        self
    }

    /// Calls `listener` on each [`Event`].
    pub fn on_event(mut self, listener: impl FnMut(Event) + 'static) -> Self {
        self.teacher.listener.callback = Some(Box::new(listener));
        self
    }

    /// Calls `listener` at the start of each round, before its hypothesis is tested.
    pub fn on_hypothesis(mut self, listener: impl FnMut(&Round<'_, M>) + 'static) -> Self {
        self.observers.of_hypotheses.push(Box::new(listener));
        self
    }

    /// Calls `listener` with each round's counterexample, up to its first wrong output, before the
    /// learner sees it.
    pub fn on_counterexample(
        mut self,
        listener: impl FnMut(&Round<'_, M>, &[M::Letter]) + 'static,
    ) -> Self {
        self.observers.of_counterexamples.push(Box::new(listener));
        self
    }

    /// Also sends the events that spell out counterexamples, tables and trees.
    pub fn traced(mut self, traced: bool) -> Self {
        self.teacher.listener.traced = traced;
        self
    }

    /// The teacher, for instance to add an input between two runs.
    pub fn teacher(&mut self) -> &mut TeacherOf<M> {
        &mut self.teacher
    }

    /// The last hypothesis of a [`run`](Self::run) that failed, if it came far enough to have one.
    pub fn take_last_model(&mut self) -> Option<M> {
        self.last_model.take()
    }
}
