//! Telling why a system fits no register machine, from the queries that were asked anyway.
//!
//! The teacher sees only canonical runs. This keeps the real values behind their first steps, so
//! that a contradiction can be shown as it happened.

use std::collections::hash_map::Entry;
use std::hash::BuildHasher;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use learn_core::Error;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Symptom, ValueError};
use crate::letter::split_letter;

/// Each query invents its values from one of this many fixed series.
const SERIES: usize = 8;

/// How many canonical prefixes are kept, and up to what length.
const MAX_PREFIXES: usize = 50_000;
const MAX_DEPTH: usize = 100;

/// How often a new number must come back with the values sent, and never fail to, to be computed.
const RETURNS_OF_A_COMPUTED_VALUE: u32 = 8;

/// Where a value came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    Constant,
    Invented,
    /// An earlier reply.
    Issued,
    /// This reply.
    New,
}

/// One step, in canonical and in real values.
pub(super) struct Exchange<'t> {
    pub(super) input: &'t str,
    pub(super) output: &'t str,
    pub(super) sent: &'t str,
    pub(super) reply: &'t str,
    /// Of the values in the reply.
    pub(super) origins: Vec<Origin>,
    pub(super) has_invented: bool,
}

/// A query so far.
#[derive(Clone, Debug, Default)]
pub(super) struct History {
    series: usize,
    /// Of the canonical run.
    hash: u64,
    depth: usize,
    last: Option<Arc<RealStep>>,
}

#[derive(Debug)]
struct RealStep {
    sent: String,
    reply: String,
    origins: Vec<Origin>,
    before: Option<Arc<RealStep>>,
}

impl History {
    pub(super) fn series(&self) -> usize {
        self.series
    }

    fn spell(&self) -> String {
        let steps = std::iter::successors(self.last.as_deref(), |step| step.before.as_deref());
        let mut steps: Vec<_> = steps.map(|step| format!("{}/{}", step.sent, step.reply)).collect();
        steps.reverse();
        steps.join(" ")
    }
}

/// The first run on some canonical inputs.
#[derive(Debug)]
struct Sighting {
    history: History,
    /// A hash of the new numbers in the last reply, under each series.
    numbers: [Option<u32>; SERIES],
    /// A hash of the canonical run under each series; none once one series has had two.
    runs: Option<[Option<u32>; SERIES]>,
}

#[derive(Debug, Default)]
struct Notes {
    queries: u64,
    sightings: FxHashMap<u64, Sighting>,
    /// By input label, how often new numbers came back with their series; none once one did not.
    returns: FxHashMap<String, Option<u32>>,
    /// What explains the latest contradiction.
    dispute: Option<ValueError>,
    arithmetic: Option<ValueError>,
}

/// What a [`Renamed`](super::Renamed) system has noted of the real values.
#[derive(Clone, Debug, Default)]
pub struct Evidence(Arc<Mutex<Notes>>);

impl Evidence {
    /// The [`ValueError`] behind the error that ended a run, as an [`Error::External`], or else that
    /// error itself.
    pub fn explain(&self, error: Error) -> Error {
        let notes = self.notes();
        let cause = match error {
            Error::System { .. } => notes.arithmetic.clone(),
            Error::Conflict { .. } | Error::Unstable { .. } => notes.dispute.clone(),
            _ => None,
        };
        cause.map_or(error, Error::external)
    }

    fn notes(&self) -> MutexGuard<'_, Notes> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn start_query(&self) -> History {
        let mut notes = self.notes();
        notes.queries += 1;
        // Taking the series in turn could keep step with a system that cycles through identifiers.
        let scrambled = FxBuildHasher.hash_one(FxBuildHasher.hash_one(notes.queries));
        History { series: scrambled as usize % SERIES, ..History::default() }
    }

    /// Adds a step to a query's history. It fails once the system is found to do arithmetic.
    pub(super) fn note(&self, history: &mut History, exchange: Exchange) -> Result<(), ValueError> {
        history.depth += 1;
        if history.depth > MAX_DEPTH {
            return Ok(());
        }
        let Exchange { input, output, sent, reply, origins, has_invented } = exchange;
        let (question, numbers) =
            (FxBuildHasher.hash_one((history.hash, input)), new_numbers(reply, &origins));
        let (sent, reply, before) = (sent.to_owned(), reply.to_owned(), history.last.take());
        history.hash = FxBuildHasher.hash_one((question, output));
        history.last = Some(Arc::new(RealStep { sent, reply, origins, before }));

        let notes = &mut *self.notes();
        let has_room = notes.sightings.len() < MAX_PREFIXES;
        let first = match notes.sightings.entry(question) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(room) if has_room => room.insert(Sighting {
                history: history.clone(),
                numbers: [None; SERIES],
                runs: Some([None; SERIES]),
            }),
            Entry::Vacant(_) => return Ok(()),
        };
        let error =
            |symptom| ValueError { symptom, runs: [first.history.spell(), history.spell()] };
        let run = history.hash as u32;
        first.runs.take_if(|runs| *runs[history.series].get_or_insert(run) != run);
        if first.history.hash != history.hash {
            let follows_values = has_invented && first.runs.is_some();
            notes.dispute = symptom(&first.history, history, follows_values).map(error);
        } else if numbers.is_some() {
            let returns = notes.returns.entry(split_letter(input).0.to_owned()).or_insert(Some(0));
            let before = std::mem::replace(&mut first.numbers[history.series], numbers);
            if before.is_some() && before != numbers {
                *returns = None;
            } else if before.is_some() && first.numbers[first.history.series] != numbers {
                *returns = returns.map(|count| count + 1);
                if *returns == Some(RETURNS_OF_A_COMPUTED_VALUE) {
                    notes.arithmetic = Some(error(Symptom::Arithmetic));
                }
            }
        }
        notes.arithmetic.clone().map_or(Ok(()), Err)
    }
}

/// A hash of the new values in a reply that are numbers, if there are any.
fn new_numbers(reply: &str, origins: &[Origin]) -> Option<u32> {
    if !origins.contains(&Origin::New) {
        return None;
    }
    let is_number = |text: &str| text.parse::<f64>().is_ok_and(f64::is_finite);
    let values = split_letter(reply).1.into_iter().zip(origins);
    let numbers: Vec<_> = values
        .filter(|(text, own)| **own == Origin::New && is_number(text))
        .map(|(text, _)| text)
        .collect();
    (!numbers.is_empty()).then(|| FxBuildHasher.hash_one(numbers) as u32)
}

/// What two runs on the same canonical inputs show whose last outputs differ.
fn symptom(first: &History, second: &History, follows_values: bool) -> Option<Symptom> {
    let (a, b) = (first.last.as_deref()?, second.last.as_deref()?);
    let is_alike = split_letter(&a.reply).0 == split_letter(&b.reply).0;
    let mut origins = a.origins.iter().zip(&b.origins).filter(|_| is_alike);
    let instead_of_new = origins.find_map(|pair| match pair {
        (Origin::New, Origin::New) => None,
        (Origin::New, other) | (other, Origin::New) => Some(*other),
        _ => None,
    });
    match instead_of_new {
        Some(Origin::Issued) => Some(Symptom::Reused),
        Some(_) => Some(Symptom::Unpredictable),
        None => follows_values.then_some(Symptom::Order),
    }
}
