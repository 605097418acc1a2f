//! One run as a family gets it, and the steps that are the same for every kind.

use std::any::{Any, type_name};

use learn_core::{Algorithm, AnswerStore, Cache, EquivalenceOracle, Error, Event, Experiment};
use learn_core::{Learned, Meter, Model, Monitor, Phase, Result, Symbol, Teacher};

use super::{BlackBox, Choices, Options, OracleSettings, Plan, Subject};
use crate::{DynModel, EXACT, Registry};

/// A subject with its plan, for [`Family::learn`](crate::Family::learn).
///
/// A family that uses the driver makes a teacher of the subject, [`configure`](Self::configure)s
/// it, and has its experiment [`run`](Self::run). One with a loop of its own takes the
/// [`black_box`](Self::black_box) and a [`meter`](Self::meter).
#[derive(Debug)]
pub struct Task<'a> {
    registry: &'a Registry,
    options: &'a Options,
    choices: Choices,
    monitor: Monitor,
    subject: Subject,
}

impl<'a> Task<'a> {
    pub(crate) fn new(registry: &'a Registry, plan: &'a Plan, subject: Subject) -> Result<Self> {
        let choices = registry.choices(plan, &subject)?;
        let monitor = plan.monitor.clone().unwrap_or_default();
        Ok(Self { registry, options: plan.options(), choices, monitor, subject })
    }

    /// Where the named parts are.
    pub fn registry(&self) -> &'a Registry {
        self.registry
    }

    /// What the user has set.
    pub fn options(&self) -> &'a Options {
        self.options
    }

    /// The parts to use.
    pub fn choices(&self) -> &Choices {
        &self.choices
    }

    /// What is to be learned.
    pub fn subject(&self) -> &Subject {
        &self.subject
    }

    /// The chosen learner, if it is an ordinary one.
    pub fn learner(&self) -> Result<Algorithm> {
        Ok(self.registry.learner(&self.choices.learner)?.algorithm())
    }

    /// The chosen oracle. If that is `exact`, it is made by `exact`.
    pub fn oracle<M: Model, E: EquivalenceOracle<M> + 'static>(
        &self,
        exact: impl FnOnce() -> Result<E>,
    ) -> Result<Box<dyn EquivalenceOracle<M>>> {
        let (name, settings) = self.registry.split_settings(&self.choices.oracle);
        let settings = OracleSettings::of(&self.options.for_oracle(&settings)?, &self.choices);
        match self.registry.oracle(name, &settings) {
            Some(testing) => Ok(testing),
            None => Ok(Box::new(exact()?)),
        }
    }

    /// Whether a reference is to end a run under a testing oracle.
    pub fn stops_at_reference(&self) -> bool {
        self.subject.given_reference().is_some() && self.choices.oracle != EXACT
    }

    /// Takes the live system, which a subject has unless it is [simulated](Subject::simulated).
    pub fn black_box<I: 'static, O: 'static>(&mut self) -> Result<BlackBox<I, O>> {
        let system = self.subject.black_box.take().and_then(|system| system.downcast().ok());
        system.map(|system| *system).ok_or_else(|| self.other_symbols::<I, O>())
    }

    /// Takes the answer store, if there is one. Its symbols are those of the [`BlackBox`].
    pub fn store<I: 'static, O: 'static>(&mut self) -> Result<Option<Box<dyn AnswerStore<I, O>>>> {
        let store = self.subject.store.take();
        let typed =
            |store: Box<dyn Any>| store.downcast().map_err(|_| self.other_symbols::<I, O>());
        Ok(store.map(typed).transpose()?.map(|store| *store))
    }

    /// Gives a teacher the plan's options, its monitor and the store.
    pub fn configure<I: Symbol, O: Symbol>(
        &mut self,
        teacher: Teacher<I, O>,
    ) -> Result<Teacher<I, O>> {
        let teacher = teacher
            .retries(self.options.retries)
            .noisy(self.options.noisy)
            .prefix_closed(self.options.prefix_closed || self.subject.prefix_closed)
            .cache_limit(self.options.cache_limit.unwrap_or(Cache::DEFAULT_LIMIT))
            .monitored_by(self.monitor.clone());
        self.store::<I, O>()?.into_iter().try_fold(teacher, Teacher::store)
    }

    /// Runs an experiment within the plan's budgets, and keeps the subject's listeners informed.
    pub fn run<M: Model>(
        self,
        experiment: Experiment<M>,
        wrap: impl Fn(M) -> Result<DynModel> + Clone + 'static,
    ) -> Result<Learned<DynModel>> {
        let Options { max_queries, max_time, max_rounds, max_states, .. } = *self.options;
        let max_states = max_states.or(self.subject.simulated().map(|_| usize::MAX));
        let listeners = self.subject.listeners;
        let mut experiment = experiment.traced(listeners.traced);
        experiment = max_queries.into_iter().fold(experiment, Experiment::max_queries);
        experiment = max_time.into_iter().fold(experiment, Experiment::max_time);
        experiment = max_rounds.into_iter().fold(experiment, Experiment::max_rounds);
        experiment = max_states.into_iter().fold(experiment, Experiment::max_states);
        experiment = listeners.events.into_iter().fold(experiment, Experiment::on_event);
        if let Some(mut listener) = listeners.hypotheses {
            let wrap = wrap.clone();
            experiment = experiment
                .on_hypothesis(move |round| listener(&|| round.model().and_then(&wrap).ok()));
        }
        let learned = experiment.run().inspect_err(|_| {
            let last = experiment.take_last_model().and_then(|model| wrap(model).ok());
            if let Some((listener, model)) = listeners.failure.zip(last) {
                listener(model);
            }
        })?;
        let mut model = None;
        let learned = learned.map(|own| model = Some(own));
        let model = model.map(wrap).expect("`map` has handed it over")?;
        Ok(learned.map(|()| model))
    }

    /// For a test, which has no driver: gives a configured teacher the budgets and the listener.
    pub fn without_driver<I: Symbol, O: Symbol>(
        &mut self,
        teacher: Teacher<I, O>,
    ) -> Teacher<I, O> {
        let mut meter = self.meter();
        meter.enter(Phase::Testing);
        let listener = self.subject.listeners.events.take();
        listener.into_iter().fold(teacher.metered_by(meter), Teacher::on_event)
    }

    /// For a loop of the family's own: the plan's counters and budgets, whose time runs from now.
    pub fn meter(&self) -> Meter {
        let Options { max_queries, max_time, max_rounds, .. } = *self.options;
        let meter =
            max_queries.into_iter().fold(Meter::new(self.monitor.clone()), Meter::max_queries);
        let meter = max_time.into_iter().fold(meter, Meter::max_time);
        max_rounds.into_iter().fold(meter, Meter::max_rounds)
    }

    /// For a loop of the family's own: tells the subject's listener.
    pub fn send(&mut self, event: Event) {
        if let Some(listener) = &mut self.subject.listeners.events {
            listener(event);
        }
    }

    /// For a loop of the family's own: offers the subject's listener a round's hypothesis.
    pub fn offer_hypothesis(&mut self, latest: &super::LatestModel<'_>) {
        if let Some(listener) = &mut self.subject.listeners.hypotheses {
            listener(latest);
        }
    }

    /// For a loop of the family's own that has failed: hands over its last hypothesis.
    pub fn leave_hypothesis(self, model: DynModel) {
        if let Some(listener) = self.subject.listeners.failure {
            listener(model);
        }
    }

    fn other_symbols<I, O>(&self) -> Error {
        let (kind, input, output) = (self.subject.kind(), type_name::<I>(), type_name::<O>());
        Error::Invalid(format!("a {kind} system must take `{input}` and give `{output}`"))
    }
}
