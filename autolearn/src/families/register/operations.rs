//! Questions about register machines, with words as text.

use learn_core::Result;
use learn_core::format::cite;
use learn_register::{Comparison, RegisterMachine};
use learn_session::{DataLetter, DataWord, Signature};

use super::{KIND, machine};
use crate::text::count;
use crate::{Answer, Bounds, Difference, DynModel, Fact, Inputs, Reply, Summary};

pub(super) fn summary(machine: &RegisterMachine) -> Result<Summary> {
    let mut labels = Signature::new();
    for (label, arity) in machine.interface().inputs() {
        labels.insert(label, arity)?;
    }
    let (states, transitions) = (machine.location_count(), machine.transition_count());
    let summary = Summary::new(KIND, Inputs::Labels(labels), states, transitions);
    Ok(summary.with_registers(machine.register_count()))
}

pub(super) fn facts(machine: &RegisterMachine) -> Vec<Fact> {
    let (constants, beyond) =
        (Vec::from_iter(machine.interface().constants()), machine.beyond_bound_count());
    let bound = machine.bound().map(|bound| {
        format!(
            "{}, which would need over {}",
            count(beyond, "transition"),
            count(bound, "register")
        )
    });
    vec![
        Fact::new("constants", constants.join(" "), constants),
        Fact::new("beyond the bound", bound.unwrap_or_default(), beyond),
        Fact::new("max registers", "", machine.bound()),
    ]
}

pub(super) fn letters(word: &str) -> Result<Vec<String>> {
    Ok(word.parse::<DataWord<String>>()?.iter().map(DataLetter::to_string).collect())
}

pub(super) fn run(machine: &RegisterMachine, word: &str) -> Result<Answer> {
    let word = letters(word)?;
    let outputs = machine.run(&word)?;
    let Some(unanswered) = word.get(outputs.len()) else {
        return Ok(Reply::Outputs(outputs).into());
    };
    let step = outputs.len();
    let Some(bound) = machine.bound().filter(|_| machine.exceeds_bound(&word).is_ok_and(|is| is))
    else {
        let cause =
            format!("the model has no transition for input {}, {}", step + 1, cite(unanswered));
        return Err(learn_core::Error::Invalid(cause));
    };
    let mut answer = Answer::from(Reply::Outputs(outputs));
    answer.warnings.push(format!(
        "step {step} is beyond the model's bound of {}, so it says nothing of the inputs after it",
        count(bound, "register")
    ));
    Ok(answer)
}

/// With a bound given, a step that only one model has explored is no difference.
pub(super) fn comparison<'m>(
    a: &'m DynModel,
    b: &'m DynModel,
    bounds: Bounds,
) -> Result<Comparison<'m>> {
    let (comparison, limits) = (machine(a)?.comparison(machine(b)?), bounds.limits());
    Ok(comparison
        .within_bounds(limits.register_bound().is_some())
        .max_situations(limits.state_limit()))
}

pub(super) fn difference(own: learn_register::Difference) -> Difference {
    let [a, b] = own.outputs;
    Difference::new(own.word.join(" "), a, b)
}
