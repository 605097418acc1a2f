//! From a task to a sampling run, and from a log to Alergia.

use std::time::Instant;

use learn_core::{Error, Event, Learned, Result, Stop};
use learn_stochastic::{Alergia, Sampling, Simulator};

use super::{branching, machine};
use crate::infer::InferTask;
use crate::{BlackBox, DynModel, EXACT, Task};

pub(super) fn learn(mut task: Task<'_>) -> Result<Learned<DynModel>> {
    let (kind, options) = (task.subject().kind(), task.options());
    let mut sampling = Sampling::new(branching(kind), task.subject().inputs().names())
        .seed(options.seed)
        .retries(options.retries)
        .metered_by(task.meter());
    sampling = options.confidence.into_iter().fold(sampling, Sampling::confidence);
    sampling = options.max_states.into_iter().fold(sampling, Sampling::max_states);
    sampling = task.store::<String, String>()?.into_iter().fold(sampling, Sampling::store);
    if task.choices().oracle == EXACT || task.stops_at_reference() {
        sampling = sampling.reference(machine(task.subject().known_model()?)?.clone());
    }
    let system = match task.subject().simulated() {
        Some(model) => BlackBox::stepwise(Simulator::new(machine(model)?.clone(), options.seed)),
        None => task.black_box::<String, String>()?,
    };
    let mut sampling = sampling.on_event(|event, latest| {
        if matches!(event, Event::Round { .. }) {
            task.offer_hypothesis(&|| Some(latest().into()));
        }
        task.send(event);
    });
    let learned = match system {
        BlackBox::Stepwise(mut system) => sampling.learn(&mut *system),
        BlackBox::AllOutputs(mut oracle) => sampling.learn_words(&mut *oracle),
        other => Err(other.misfit(kind.noun())),
    };
    let last = sampling.take_last_model();
    drop(sampling);
    if let Some(last) = last {
        task.leave_hypothesis(last.into());
    }
    Ok(learned?.map(DynModel::from))
}

pub(super) fn infer(task: &mut InferTask<'_>) -> Result<DynModel> {
    let (name, settings) = task.registry().split_settings(task.choose_learner("alergia"));
    if name != "alergia" {
        let noun = task.kind().noun();
        return Err(Error::Invalid(format!("only `alergia` learns {noun} from a log")));
    }
    let mut alergia = Alergia::new(branching(task.kind()));
    for (key, value) in settings {
        let misfit = || Error::Invalid("the one setting of `alergia` is `alpha`, a number".into());
        alergia = alergia.alpha(value.parse().ok().filter(|_| key == "alpha").ok_or_else(misfit)?);
    }
    let (options, monitor, started) = (task.options(), task.monitor(), Instant::now());
    let (machine, stop) = alergia.infer_until(task.log(), |states| {
        if monitor.is_interrupted() {
            Some(Stop::Interrupted)
        } else if options.max_time.is_some_and(|time| started.elapsed() > time) {
            Some(Stop::Time)
        } else {
            options.max_states.filter(|&limit| states > limit).map(Stop::States)
        }
    })?;
    task.stop = stop;
    Ok(machine.into())
}
