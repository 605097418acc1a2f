//! Logs with identifiers and the family of session automata.

use std::collections::HashMap;
use std::path::Path;

use learn_core::format::{Diagram, Saved};
use learn_core::{Result, State, Trace, Traces};
use learn_passive::{DataLetters, SessionSample};
use learn_session::files::AnyModel;
use learn_session::{Encoding, FreshRegisterAutomaton, snf};

use super::{InferTask, Mismatch};
use crate::family::no_language;
use crate::text::count;
use crate::{Bounds, DynModel};

/// A run keeps each way to have stored the values. Beyond this many, whole prefixes are tried.
const MAX_GUESSES: usize = 1_000;

pub(crate) fn infer(task: &mut InferTask<'_>) -> Result<DynModel> {
    let options = task.options();
    let encoding = options.encoding.as_deref().unwrap_or(Encoding::default().name());
    let (encoding, limits) = (task.registry().encoding(encoding)?, options.bounds().limits());
    let (log, mut prefix_closed) = (task.log(), options.prefix_closed);
    if !prefix_closed && DataLetters::of(log)?.seem_prefix_closed(log)? {
        task.warn(
            "the log rejects no prefix of an accepted trace, so the system was taken to be \
             prefix-closed; --prefix-closed says so, and one such rejected prefix refutes it",
        );
        prefix_closed = true;
    }
    let sample = SessionSample::new(log, encoding, limits, prefix_closed)?;
    if sample.left_out() > 0 {
        let traces = count(sample.left_out(), "trace");
        task.warn(format!("more sessions overlap than the bound allows in {traces}, which the model does not cover"));
    }
    task.choose_for_verdicts();
    let merger = task.merge(sample.tree(task.contradictions())?)?;
    Ok(AnyModel::Session(sample.automaton(&merger.to_dfa()?)?).into())
}

pub(crate) fn replay(
    model: &DynModel,
    log: &Traces,
    bounds: Bounds,
) -> Result<Vec<Option<Mismatch>>> {
    let (automaton, letters) = (automaton(model)?, DataLetters::of(log)?);
    let replay = |trace: Trace<'_>| {
        let (word, mut run) = (letters.word(trace), automaton.start());
        let mut verdicts = vec![Some(run.is_accepting())];
        for (step, letter) in (1..).zip(&word) {
            verdicts.push(if run.configurations().len() <= MAX_GUESSES {
                Some(run.step(letter)).filter(|_| !run.is_stuck())
            } else {
                let is_asked = trace.output(step).is_some() || step == word.len();
                Some(is_asked && automaton.try_accepts(&word[..step], bounds.limits())?)
            });
        }
        Mismatch::of_verdicts(log, trace, verdicts.into_iter())
    };
    log.iter().map(replay).collect()
}

/// A canonical automaton reads the normal form of a word on one path, whose transitions count.
pub(crate) fn save_with_counts(model: &DynModel, log: &Traces, path: &Path) -> Result<Saved> {
    let model = model.canonical(Bounds::new())?;
    let (automaton, letters, mut counts) =
        (automaton(&model)?, DataLetters::of(log)?, HashMap::new());
    for trace in log.iter() {
        snf(&letters.word(trace)).iter().try_fold(State::INITIAL, |state, letter| {
            let (_, target) = automaton.transitions(state).find(|(own, _)| *own == letter)?;
            *counts.entry((state, letter.to_string())).or_insert(0) += 1;
            Some(target)
        });
    }
    let count =
        |state, letter: &str, _| counts.get(&(state, letter.to_owned())).copied().unwrap_or(0);
    Ok(Diagram::from(automaton).save_with_counts(path, count)?)
}

fn automaton(model: &DynModel) -> Result<&FreshRegisterAutomaton> {
    model.value::<AnyModel>()?.automaton().ok_or_else(|| no_language(model))
}
