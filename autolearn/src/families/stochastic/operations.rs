//! The answers of branching machines, as text.

use learn_core::format::join_word;
use learn_core::{Error, Input, Result, Trace};
use learn_stochastic::{BranchingMachine, Decision, Transition};
use serde_json::json;

use crate::infer::Mismatch;
use crate::report::{self, Report};
use crate::text::{count, one_line};
use crate::{Difference, Doubt, Fact};

/// How many of the least certain transitions are named.
const NAMED: usize = 3;

/// With fewer samples of an input in a state, even a common output may have been missed.
const FEW_SAMPLES: u64 = 10;

/// The inputs whose outputs have the largest standard errors, if the machine has counts.
pub(super) fn least_certain(machine: &BranchingMachine) -> Option<Fact> {
    let has_probabilities = machine.kind().has_probabilities();
    let samples = |t: &Transition| machine.samples(t.from, t.input);
    let rated = machine.transitions().iter().filter_map(|t| Some((machine.standard_error(t)?, t)));
    let mut all = Vec::from_iter(rated);
    match has_probabilities {
        true => all.sort_by(|a, b| b.0.total_cmp(&a.0)),
        false => all.sort_by_key(|(_, t)| samples(t)),
    }
    let mut named = std::collections::HashSet::new();
    let worst = all.into_iter().filter(|(_, t)| named.insert((t.from, t.input))).take(NAMED);
    let (texts, entries): (Vec<_>, Vec<_>) = worst
        .map(|(error, t)| {
            let (input, output) = (&machine.inputs()[t.input], &machine.outputs()[t.output]);
            let mut text = one_line(format_args!("s{} {input}/{output}", t.from));
            let mut entry = json!({ "from": t.from, "input": input, "output": output, "to": t.to, "count": t.count, "samples": samples(t) });
            if has_probabilities {
                text += &format!(" {:.3} ± {error:.3}", t.probability);
                (entry["probability"], entry["standard_error"]) = (t.probability.into(), error.into());
            }
            (format!("{text} ({} of {})", t.count, samples(t)), entry)
        })
        .unzip();
    (!texts.is_empty()).then(|| Fact::new(Fact::LEAST_CERTAIN, texts.join("; "), entries))
}

pub(super) fn doubts(machine: &BranchingMachine) -> Vec<Doubt> {
    let (states, inputs) = (machine.state_count(), machine.inputs().len());
    let is_thin = |&state: &usize| {
        (0..inputs).any(|input| machine.samples(state, Input::new(input)) < FEW_SAMPLES)
    };
    let (thin, mut doubts) = ((0..states).filter(is_thin).count(), Vec::new());
    if states == 1 {
        let advice = "if the system has more, check that the inputs can lead to them";
        doubts.push(Doubt::new("one-state", "the model has only one state", advice));
    }
    if thin > 0 {
        let sign = format!(
            "in {}, some input was sampled fewer than {FEW_SAMPLES} times",
            count(thin, "state")
        );
        doubts.push(Doubt::new("few-samples", sign, "a higher --confidence samples for longer"));
    }
    doubts
}

pub(super) fn diff(
    a: &BranchingMachine,
    b: &BranchingMachine,
    tolerance: Option<f64>,
) -> Result<Vec<Difference>> {
    if let Some(tolerance) = tolerance.filter(|tolerance| !(0.0..=1.0).contains(tolerance)) {
        return Err(Error::Invalid(format!("the tolerance must be from 0 to 1, not {tolerance}")));
    }
    let spelled = |found: learn_stochastic::Difference| {
        let alternative = |(output, probability): &(String, f64)| match a.kind().has_probabilities()
        {
            true => format!("{output}:{}", (probability * 1e6).round() / 1e6),
            false => output.clone(),
        };
        // The inputs alone may lead to several states.
        let after = match found.outputs.is_empty() {
            true => String::new(),
            false => format!(" (after the outputs {})", join_word(&found.outputs)),
        };
        let side = |all: &[(String, f64)]| {
            (!all.is_empty())
                .then(|| Vec::from_iter(all.iter().map(alternative)).join(" | ") + &after)
        };
        Difference::new(join_word(&found.inputs), side(&found.a), side(&found.b))
    };
    Ok(a.differences(b, tolerance).into_iter().map(spelled).collect())
}

pub(super) fn reach(machine: &BranchingMachine, output: &str, steps: usize) -> Result<Report> {
    let strategy = machine.reach(output, steps)?;
    let (inputs, outputs): (Vec<_>, Vec<_>) = strategy.run.into_iter().unzip();
    let (goal, holds) = (
        format!("`{}` within {}", one_line(output), count(steps, "step")),
        strategy.probability > 0.0,
    );
    let probability = machine.kind().has_probabilities().then_some(strategy.probability);
    let mut text = match probability {
        _ if !holds => format!("no: no inputs give {goal}\n"),
        Some(probability) => {
            format!("yes: the highest probability of {goal} is {}\n", probability as f32)
        }
        None => format!("yes: the model can give {goal}\n"),
    };
    if holds {
        text += &format!(
            "witness: {}\n{}",
            report::witness(&join_word(&inputs)),
            report::steps(&inputs, &outputs)
        );
    }
    if strategy.decisions.len() > inputs.len() {
        text += "After other outputs the best inputs may be others; --json lists them by step and state.\n";
    }
    let decision = |d: &Decision| json!({ "step": d.step, "state": d.state, "input": d.input });
    let json = json!({
        "holds": holds,
        "probability": probability,
        "witness": holds.then(|| join_word(&inputs)),
        "outputs": outputs,
        "strategy": Vec::from_iter(strategy.decisions.iter().map(decision)),
    });
    Ok(Report { text, json, warnings: Vec::new() })
}

/// The first step whose output cannot occur. A step with no logged output may have had any.
pub(super) fn replay(machine: &BranchingMachine, trace: Trace<'_>) -> Option<Mismatch> {
    let first = machine.state_output(machine.initial());
    if first.zip(trace.output(0)).is_some_and(|(own, logged)| own != logged) {
        return Some(Mismatch::new(0, first.map(String::from)));
    }
    let mut states = vec![machine.initial()];
    for (step, input) in (1..).zip(trace.word()) {
        let possible = states.iter().flat_map(|&state| machine.answers_to(state, input));
        let name = |t: &Transition| machine.outputs()[t.output].as_str();
        let fitting =
            possible.clone().filter(|t| trace.output(step).is_none_or(|logged| logged == name(t)));
        let mut next = Vec::from_iter(fitting.map(|t| t.to));
        if next.is_empty() {
            let expected = Vec::from_iter(possible.map(name));
            return Some(Mismatch::new(step, (!expected.is_empty()).then(|| expected.join(" | "))));
        }
        next.sort_unstable();
        next.dedup();
        states = next;
    }
    None
}
