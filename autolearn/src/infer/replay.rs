//! Checking a log against a model of any kind.

use std::path::Path;

use learn_core::format::{Saved, cite, join_word};
use learn_core::{Place, Result, Trace, Traces};
use learn_passive::verdict_at;
use serde_json::json;

use crate::report::Report;
use crate::text::{count, grouped};
use crate::{Bounds, DynModel, Replies, Reply};

/// The first step of a trace that a model does not allow, for [`Family::replay`](crate::Family::replay).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mismatch {
    /// The step, counted from 1; 0 is the start.
    pub step: usize,
    /// What the model says there; none if it has no such transition.
    pub expected: Option<String>,
}

impl Mismatch {
    /// A mismatch from its parts.
    pub fn new(step: usize, expected: Option<String>) -> Self {
        Self { step, expected }
    }

    /// Compares a trace with an acceptor's verdict on each prefix: none once it can accept no more.
    /// In a log with no verdicts, each trace is something that the system did, and so accepted.
    pub(super) fn of_verdicts(
        log: &Traces,
        trace: Trace<'_>,
        verdicts: impl Iterator<Item = Option<bool>>,
    ) -> Result<Option<Self>> {
        let (is_bare, mut dead_since) = (log.outputs().is_empty(), None);
        for (step, verdict) in verdicts.enumerate() {
            dead_since = dead_since.or(verdict.is_none().then_some(step));
            let is_implied = is_bare && step == trace.inputs().len();
            let (logged, accepts) =
                (verdict_at(trace, step)?.or(is_implied.then_some(true)), verdict == Some(true));
            if logged.is_some_and(|logged| logged != accepts) {
                let expected = if accepts { "accept" } else { "reject" };
                return Ok(Some(Self::new(dead_since.unwrap_or(step), Some(expected.into()))));
            }
        }
        Ok(None)
    }
}

/// How a log compares with a model.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Replay {
    /// The traces in the log.
    pub traces: usize,
    /// Those that deviate from the model.
    pub deviating: usize,
    /// The deviation that stands first in the log.
    pub first: Option<LogDeviation>,
}

/// A step at which a log does not do what its model says.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LogDeviation {
    /// Where the log records it.
    pub place: Place,
    /// The inputs of its trace up to there, as `run` reads them.
    pub word: String,
    /// What the model says; none if it has no such transition.
    pub expected: Option<String>,
    /// What the log says, if it records an output there.
    pub actual: Option<String>,
}

impl Replay {
    /// The verdict, with the first deviation.
    pub fn report(&self) -> Report {
        let (traces, deviating) = (count(self.traces, "trace"), grouped(self.deviating));
        let mut text = format!("yes: the model agrees with {traces}\n");
        let mut json = json!({ "holds": self.first.is_none(), "witness": null, "warnings": [], "traces": self.traces, "deviating": self.deviating });
        if let Some(LogDeviation { place, word, expected, actual }) = &self.first {
            let shown =
                |output: &Option<String>, none: &str| output.as_deref().map_or(none.into(), cite);
            text = format!(
                "no: the model disagrees with {deviating} of {traces}, first at {place}\n\
                 witness: {}\nexpected: {}\nactual: {}\n",
                if word.is_empty() { "(the empty word)".into() } else { word.replace('\n', "\\n") },
                shown(expected, "(the model has no such transition)"),
                shown(actual, "(the trace goes on)"),
            );
            (json["witness"], json["expected"], json["actual"]) =
                (json!(word), json!(expected), json!(actual));
            (json["file"], json["line"]) =
                (json!(place.file().map(Path::to_string_lossy)), json!(place.line()));
        }
        Report { text, json, warnings: Vec::new() }
    }
}

impl DynModel {
    /// Checks each trace of a log against the model. One that takes a missing transition deviates.
    pub fn replay(&self, log: &Traces, bounds: Bounds) -> Result<Replay> {
        let mismatches = self.kind().family().replay(self, log, bounds)?;
        let found = log.iter().zip(mismatches).filter_map(|(trace, found)| Some((trace, found?)));
        let found: Vec<_> = found.map(|(trace, at)| (trace.place(at.step), trace, at)).collect();
        // Traces may be interleaved, so the first line need not be in the first trace.
        let in_first_file =
            found.iter().take_while(|(place, ..)| place.file() == found[0].0.file());
        let first =
            in_first_file.min_by_key(|(place, ..)| place.line()).map(|(place, trace, at)| {
                let (place, expected) = (place.clone(), at.expected.clone());
                let actual = trace.output(at.step).map(String::from);
                LogDeviation { place, word: word_of(self, *trace, at.step), expected, actual }
            });
        Ok(Replay { traces: log.len(), deviating: found.len(), first })
    }

    /// Draws the model as an SVG file that shows how often a log takes each transition.
    pub fn save_with_counts(&self, log: &Traces, path: impl AsRef<Path>) -> Result<Saved> {
        self.kind().family().save_with_counts(self, log, path.as_ref())
    }
}

fn word_of(model: &DynModel, trace: Trace<'_>, steps: usize) -> String {
    let inputs: Vec<_> = trace.word().take(steps).collect();
    if model.kind().takes_labels() { inputs.join(" ") } else { join_word(inputs) }
}

/// Replays a log by running its words, which every family can do.
pub(crate) fn by_running(
    model: &DynModel,
    log: &Traces,
    bounds: Bounds,
) -> Result<Vec<Option<Mismatch>>> {
    let silent = usize::from(model.kind().replies() == Replies::StepOutputs);
    let replay = |trace: Trace<'_>| {
        let run = |steps| model.run(&word_of(model, trace, steps), bounds).ok().map(|a| a.reply);
        let steps = Vec::from_iter(0..=trace.inputs().len());
        if model.kind().replies() == Replies::Verdicts {
            let verdicts = steps.iter().map(|&step| Some(run(step)? == Reply::Verdict(true)));
            return Mismatch::of_verdicts(log, trace, verdicts);
        }
        // What the model can say at a step, after the trace's outputs before it.
        let possible = |step: usize| -> Vec<String> {
            let runs = match run(step) {
                Some(Reply::Outputs(outputs)) => vec![outputs],
                Some(Reply::Alternatives(all)) => {
                    all.into_iter().map(|(outputs, _)| outputs).collect()
                }
                _ => Vec::new(),
            };
            let fits = |outputs: &Vec<String>| {
                (silent..)
                    .zip(outputs)
                    .all(|(at, own)| trace.output(at).is_none_or(|logged| logged == own))
            };
            runs.into_iter()
                .filter(|outputs| outputs.len() + silent == step + 1)
                .filter_map(|mut outputs| outputs.pop().filter(|_| fits(&outputs)))
                .collect()
        };
        let is_allowed = |&step: &usize| {
            step < silent
                || possible(step)
                    .iter()
                    .any(|own| trace.output(step).is_none_or(|logged| logged == own))
        };
        let first = steps.get(steps.partition_point(is_allowed));
        Ok(first.map(|&step| Mismatch::new(step, possible(step).into_iter().next())))
    };
    log.iter().map(replay).collect()
}
