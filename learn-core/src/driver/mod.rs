//! The one learning loop (Angluin, 1987): hypothesis, counterexample, refinement.

mod cache_check;
mod depth;
mod direct;
mod learned;
mod roles;
mod round;

use std::fmt;
use std::time::{Duration, Instant};

pub use cache_check::CacheCheck;
use depth::DepthWatch;
use direct::Direct;
pub use learned::{Learned, Outcome};
pub use roles::{Adapter, EquivalenceOracle, Model, TeacherOf};
use round::Observers;
pub use round::Round;

use crate::monitor::Phase;
use crate::{Algorithm, Error, Event, Machine, Queries, Result, Symbol, Tally, Teacher};

/// The default limit on states for a black box that has no known model to end the run.
pub const DEFAULT_MAX_STATES: usize = 1000;

/// How often in a row one counterexample may be reused with no new state, beyond its length.
const MAX_IDLE_REFINEMENTS: usize = 1000;

/// A learner, an equivalence oracle and a teacher, ready to [`run`](Self::run).
/// The crate `oracles` opens with a whole example.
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
    /// What had been asked when testing of the current hypothesis began.
    round_start: Option<Tally>,
}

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
            round_start: None,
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

    /// Learns until the hypothesis passes or a budget ends. Another call goes on from there, with
    /// any new inputs, and after an error too: no answer is lost.
    pub fn run(&mut self) -> Result<Learned<M>> {
        let start = Instant::now();
        self.last_model = None;
        let finite =
            self.oracle.is_exact() || self.reference.is_some() || self.teacher.is_simulated();
        self.teacher.max_states = self.max_states.or((!finite).then_some(DEFAULT_MAX_STATES));
        let mut watch = (self.max_states.is_none() && !finite).then(DepthWatch::default);
        self.teacher.meter.set_deadline(self.max_time.and_then(|time| start.checked_add(time)));
        let mut superseded = None;
        let ending = loop {
            match self.learn(&mut watch) {
                Err(Error::Corrected(_)) => {
                    superseded = self.adapter.model(&self.teacher).ok().flatten();
                    self.adapter.forget();
                }
                ending => break ending,
            }
        };
        let elapsed = start.elapsed();
        self.teacher.meter.set_deadline(None);
        let model = match superseded {
            Some(model) if self.adapter.hypothesis().is_none() => Ok(Some(model)),
            _ => self.adapter.model(&self.teacher),
        };
        if ending.is_err() {
            self.adapter.forget();
        }
        let (outcome, model) = match (ending, model) {
            (Ok(outcome), Ok(Some(model))) => (outcome, model),
            (Err(Error::Stopped(stop)), Ok(Some(model))) => (Outcome::Stopped(stop), model),
            (Err(error), model) => {
                self.last_model = model.ok().flatten();
                return Err(error);
            }
            (_, Err(error)) => return Err(error),
            (Ok(_), Ok(None)) => return Err(no_hypothesis()),
        };
        let passed = self.round_start.map(|start| self.teacher.asked() - start).unwrap_or_default();
        let monitor = self.teacher.monitor();
        let learned = Learned::new(model, outcome, monitor.statistics(), elapsed);
        Ok(Learned { passed, slips: monitor.slips(), ..learned })
    }

    fn learn(&mut self, watch: &mut Option<DepthWatch>) -> Result<Outcome> {
        loop {
            self.enter(Phase::Learning);
            self.adapter.prepare(&mut self.teacher)?;
            if let Some((watch, hypothesis)) = watch.as_mut().zip(self.adapter.hypothesis()) {
                watch.report::<M>(hypothesis, &mut self.teacher)?;
            }
            self.enter(Phase::Testing);
            self.teacher.check_budget()?;
            match self.challenge()? {
                Ok(outcome) => return Ok(outcome),
                Err(word) => {
                    self.round_start = None;
                    self.exploit(word)?;
                }
            }
        }
    }

    /// One equivalence query: how the run ends, or else a counterexample.
    fn challenge(&mut self) -> Result<Result<Outcome, Vec<M::Letter>>> {
        let Self { teacher, adapter, oracle, reference, observers, .. } = self;
        let hypothesis = adapter.hypothesis().ok_or_else(no_hypothesis)?;
        let (number, states) = (teacher.meter.start_round()?, M::state_count(hypothesis));
        teacher.listener.send(Event::Round { number, states });
        observers.show_hypothesis(adapter.as_ref(), teacher);
        if oracle.is_exact() {
            let found = oracle.find_counterexample(hypothesis, teacher)?;
            return Ok(found.map_or(Ok(Outcome::Equivalent), Err));
        }
        if let Some(reference) = reference
            && reference.find_counterexample(hypothesis, teacher)?.is_none()
        {
            return Ok(Ok(Outcome::Equivalent));
        }
        if let Some(free) = adapter.quick_contradiction(teacher) {
            return Ok(Err(free));
        }
        let hypothesis = adapter.hypothesis().ok_or_else(no_hypothesis)?;
        let found = oracle.find_counterexample(hypothesis, teacher)?;
        let found = found.or_else(|| adapter.contradiction(teacher));
        Ok(found.map_or(Ok(Outcome::PassedTests), Err))
    }

    /// Checks that a counterexample is one, and refines by it for as long as it is.
    fn exploit(&mut self, mut word: Vec<M::Letter>) -> Result<()> {
        let ids = M::encode(&word, &mut self.teacher)?;
        let Some(length) = self.adapter.refutation(&word, &mut self.teacher)? else {
            // The fault may lie with the cache: a wrong answer, or a broken promise.
            self.teacher.verify(&ids)?;
            return Err(Error::NotACounterexample(self.teacher.spell(&ids)));
        };
        word.truncate(length);
        if !self.oracle.is_exact() {
            self.teacher.double_check(&ids[..length])?;
        }
        if self.teacher.is_traced() {
            let event = Event::Counterexample(self.teacher.spell(&ids[..length]));
            self.teacher.listener.send(event);
        }
        self.observers.show_counterexample(self.adapter.as_ref(), &self.teacher, &word);
        self.enter(Phase::Learning);
        let (mut wrong, mut idle) = (Some(length), 0);
        while let Some(length) = wrong {
            let states = |teacher: &TeacherOf<M>| teacher.meter.monitor.statistics().states;
            let before = states(&self.teacher);
            self.adapter.refine(&word[..length], &mut self.teacher)?;
            idle = if states(&self.teacher) == before { idle + 1 } else { 0 };
            if idle > MAX_IDLE_REFINEMENTS + word.len() {
                let word = self.teacher.spell(&ids[..length]);
                return Err(Error::Invalid(format!("the learner learns nothing from `{word}`")));
            }
            wrong = self.adapter.refutation(&word, &mut self.teacher)?;
        }
        Ok(())
    }

    fn enter(&mut self, phase: Phase) {
        self.teacher.meter.enter(phase);
        self.round_start = matches!(phase, Phase::Testing).then(|| self.teacher.asked());
    }
}

fn no_hypothesis() -> Error {
    Error::Invalid("the adapter has no hypothesis".into())
}
