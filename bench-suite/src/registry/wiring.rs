//! From a plan and a subject to a running [`Experiment`].

use learn_core::{Cache, EquivalenceOracle, Error, Event, Experiment, Learned, Model};
use learn_core::{Result, Symbol, Teacher};
use learn_session::files::{AnyModel, ModelKind};
use learn_session::logic::Sentence;
use learn_session::{Encoding, Limits, SessionAdapter};
use oracles::exact::Exact;
use oracles::property::Property;
use oracles::session;

use super::subject::AnyTeacher;
use super::{
    Choices, EXACT, Factory, Inputs, OracleSettings, Plan, Registry, Shelf, Subject, partial,
};

type Oracle<M> = Box<dyn EquivalenceOracle<M>>;

impl Registry {
    /// Fills in the plan's defaults for a subject. Fails as [`applies`](Self::applies) does.
    pub fn choices(&self, plan: &Plan, subject: &Subject) -> Result<Choices> {
        self.applies(plan, subject.kind)?;
        let or =
            |name: &Option<String>, default: &str| name.as_deref().unwrap_or(default).to_owned();
        let own_registers = match subject.model.as_ref().or(subject.reference.as_ref()) {
            Some(AnyModel::Session(automaton)) => automaton.registers().max(1),
            _ => session::DEFAULT_MAX_REGISTERS,
        };
        let has_data = subject.kind.has_data();
        let oracle = or(&plan.oracle, if subject.model.is_some() { EXACT } else { "auto" });
        Ok(Choices {
            learner: or(&plan.learner, Self::default_learner(subject.kind, &oracle)),
            oracle,
            encoding: has_data.then(|| or(&plan.encoding, Encoding::default().name())),
            max_registers: has_data.then(|| plan.max_registers.unwrap_or(own_registers)),
        })
    }

    /// Learns a subject as planned.
    pub fn learn(&self, plan: &Plan, subject: Subject) -> Result<Learned<AnyModel>> {
        let choices = self.choices(plan, &subject)?;
        let Subject { kind, inputs, teacher, model, reference, property, listener, traced } =
            subject;
        let learner = self.learners.get(&choices.learner).expect("the names are checked").clone();
        let (is_finite, has_reference) = (model.is_some(), reference.is_some());
        let run = Run { plan, choices: &choices, listener, traced, is_finite, has_reference };
        let limits =
            Limits::new().max_states(plan.max_states.unwrap_or(0).max(Limits::DEFAULT_MAX_STATES));
        let truth = reference.or(model);
        match (teacher, inputs) {
            (AnyTeacher::Dfa(teacher), _) => {
                let exact = || match &truth {
                    Some(AnyModel::Dfa(dfa)) => Ok(Exact::new(dfa.clone())),
                    _ => Err(nothing_to_compare()),
                };
                let oracle = checking(&property, limits, run.oracle(&self.dfa_oracles, exact)?);
                let exact = || Ok(checking(&property, limits, Box::new(exact()?)));
                let experiment = Experiment::new(run.prepare(teacher), learner, oracle);
                Ok(run.finish(experiment, exact)?.map(AnyModel::Dfa))
            }
            (AnyTeacher::Transducer(teacher), _) => {
                let exact = || match &truth {
                    Some(AnyModel::Mealy(machine) | AnyModel::Moore(machine)) => {
                        Ok(Exact::new(partial::marked(machine)))
                    }
                    _ => Err(nothing_to_compare()),
                };
                let oracle = run.oracle(&self.machine_oracles, exact)?;
                let experiment = Experiment::new(run.prepare(teacher), learner, oracle);
                let mut learned = run.finish(experiment, exact)?;
                learned.model = partial::unmarked(learned.model)?;
                Ok(learned.map(if kind == ModelKind::Moore {
                    AnyModel::Moore
                } else {
                    AnyModel::Mealy
                }))
            }
            (AnyTeacher::Session(teacher), Inputs::Labels(labels)) => {
                let bound = choices.max_registers.expect("data words have a bound");
                let encoding =
                    choices.encoding.as_deref().and_then(|name| self.encodings.get(name));
                let limits = limits.max_registers(bound);
                let exact = || {
                    let automaton = truth.as_ref().and_then(AnyModel::automaton);
                    session::Exact::new(automaton.ok_or_else(nothing_to_compare)?, limits)
                };
                let oracle = checking(&property, limits, run.oracle(&self.session_oracles, exact)?);
                let exact = || Ok(checking(&property, limits, Box::new(exact()?)));
                let adapter = SessionAdapter::new(labels, learner)
                    .encoding(*encoding.expect("the names are checked"))
                    .max_registers(bound)
                    .max_states(limits.state_limit());
                let experiment = Experiment::with_adapter(run.prepare(teacher), adapter, oracle);
                Ok(run.finish(experiment, exact)?.map(AnyModel::Session))
            }
            (AnyTeacher::Session(_), Inputs::Symbols(_)) => unreachable!("a subject's parts agree"),
        }
    }
}

/// The steps that are the same for every kind.
struct Run<'a> {
    plan: &'a Plan,
    choices: &'a Choices,
    listener: Option<Box<dyn FnMut(Event)>>,
    traced: bool,
    is_finite: bool,
    has_reference: bool,
}

impl Run<'_> {
    fn oracle<M: Model, E: EquivalenceOracle<M> + 'static>(
        &self,
        shelf: &Shelf<Factory<M>>,
        exact: impl Fn() -> Result<E>,
    ) -> Result<Oracle<M>> {
        let Some(make) = shelf.get(&self.choices.oracle) else { return Ok(Box::new(exact()?)) };
        Ok(make(&OracleSettings {
            seed: self.plan.seed,
            extra_states: self.plan.extra_states,
            max_registers: self.choices.max_registers.unwrap_or(0),
        }))
    }

    fn prepare<I: Symbol, O: Symbol>(&self, teacher: Teacher<I, O>) -> Teacher<I, O> {
        teacher
            .retries(self.plan.retries)
            .prefix_closed(self.plan.prefix_closed)
            .cache_limit(self.plan.cache_limit.unwrap_or(Cache::DEFAULT_LIMIT))
            .monitored_by(self.plan.monitor.clone().unwrap_or_default())
    }

    fn finish<M: Model, E: EquivalenceOracle<M> + 'static>(
        self,
        mut experiment: Experiment<M>,
        exact: impl Fn() -> Result<E>,
    ) -> Result<Learned<M>> {
        if self.has_reference && self.choices.oracle != EXACT {
            experiment = experiment.reference(exact()?);
        }
        if let Some(queries) = self.plan.max_queries {
            experiment = experiment.max_queries(queries);
        }
        if let Some(time) = self.plan.max_time {
            experiment = experiment.max_time(time);
        }
        if let Some(states) = self.plan.max_states.or(self.is_finite.then_some(usize::MAX)) {
            experiment = experiment.max_states(states);
        }
        if let Some(listener) = self.listener {
            experiment = experiment.on_event(listener);
        }
        experiment.traced(self.traced).run()
    }
}

/// A reference is wrapped too, as the last hypothesis is shown to it alone.
fn checking<M: Model>(property: &Option<Sentence>, limits: Limits, oracle: Oracle<M>) -> Oracle<M>
where
    Property<Oracle<M>>: EquivalenceOracle<M>,
{
    match property {
        Some(sentence) => Box::new(Property::new(sentence.clone(), oracle).limits(limits)),
        None => oracle,
    }
}

fn nothing_to_compare() -> Error {
    Error::Invalid("the oracle `exact` needs a model to compare with: give a reference, or choose one that tests".into())
}
