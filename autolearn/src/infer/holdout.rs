//! Keeping some traces from the learner, to see how many of them it predicts.

use std::hash::{DefaultHasher, Hash, Hasher};

use learn_core::{Error, Result, Trace, Traces};

use super::Replay;

/// How a model of the other traces does on those that were held out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Holdout {
    /// The traces that were held out.
    pub traces: usize,
    /// Those of which it predicts every output.
    pub predicted: usize,
}

impl Holdout {
    pub(super) fn of(replay: &Replay) -> Self {
        Self { traces: replay.traces, predicted: replay.traces - replay.deviating }
    }

    /// The share that is predicted, from 0 to 1.
    pub fn share(self) -> f64 {
        self.predicted as f64 / self.traces.max(1) as f64
    }
}

/// The traces to learn from, and those held out. Equal words stay on one side, or they would not be
/// unseen, and the order of the traces plays no part.
pub(super) fn split(log: &Traces, share: f64, seed: u64) -> Result<(Traces, Traces)> {
    if !(share > 0.0 && share < 1.0) {
        return Err(Error::Invalid(format!(
            "the share to hold out is between 0 and 1, not {share}"
        )));
    }
    let lot = |trace: Trace<'_>| {
        let mut hasher = DefaultHasher::new();
        hasher.write_u64(seed);
        trace.word().for_each(|input| input.hash(&mut hasher));
        hasher.finish()
    };
    let lots: Vec<_> = log.iter().map(lot).collect();
    let mut distinct = lots.clone();
    distinct.sort_unstable();
    distinct.dedup();
    if distinct.len() < 2 {
        return Err(Error::Invalid("a holdout needs at least two different traces".into()));
    }
    let held = ((distinct.len() as f64 * share).round() as usize).clamp(1, distinct.len() - 1);
    let is_held = |trace: Trace<'_>| lots[trace.number()] < distinct[held];
    Ok((log.filtered(|trace| !is_held(trace)), log.filtered(is_held)))
}
