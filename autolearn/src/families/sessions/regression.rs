//! Testing a system against a session automaton, and such an automaton's suite.

use learn_core::{Error, Result};
use learn_session::{DataLetter, DataWord};
use oracles::regression::find_deviation;
use oracles::session::Conformance;

use super::{automaton, learn};
use crate::regression::{Case, Cases, Deviation, SuiteMethod, SuitePlan, without_repeats};
use crate::{DynModel, Reply, Task};

pub(super) fn test(model: &DynModel, mut task: Task<'_>) -> Result<Option<Deviation>> {
    let canonical = automaton(model)?.canonical(learn::limits(&task))?;
    if task.subject().inputs().labels()? != canonical.signature() {
        let labels = canonical.signature();
        return Err(Error::Invalid(format!("a test sends the model's own labels, {labels}")));
    }
    let teacher = learn::teacher(&mut task)?;
    let oracle = learn::oracle(&task, || Err(Error::Invalid("no such oracle".into())))?;
    let found = find_deviation(&canonical, oracle, &mut task.without_driver(teacher))?;
    let word = |letters: Vec<DataLetter>| DataWord::from_iter(letters).to_string();
    Ok(found.map(|own| {
        Deviation::spelled(own, word, |accepts| Reply::Verdict(accepts).lines().concat())
    }))
}

pub(super) fn suite(model: &DynModel, plan: &SuitePlan) -> Result<Cases> {
    let (own, limits) = (automaton(model)?, plan.bounds.limits());
    let canonical = own.canonical(limits)?;
    let method = match plan.method {
        SuiteMethod::W => Conformance::w,
        SuiteMethod::Wp => Conformance::wp,
        SuiteMethod::Hsi => Conformance::hsi,
    };
    let bound = limits.register_bound().unwrap_or(own.registers().max(1));
    let words = method(plan.extra_states).max_registers(bound).tests(&canonical)?;
    Ok(Box::new(without_repeats(words.map(Vec::from), false).map(move |word| {
        let inputs = word.iter().map(DataLetter::to_string).collect();
        Case::new(inputs, Reply::Verdict(canonical.accepts(&word)))
    })))
}
