//! The options of learning from a log, as plain data.

use std::time::Duration;

use learn_core::Result;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::Bounds;
use crate::fields::{by_name, seconds, with_value};

/// How [`Registry::infer`](crate::Registry::infer) learns. Start from the default, and set fields.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct InferOptions {
    /// One of the [passive learners](crate::Registry::passive_learners), with any settings after
    /// colons. By default `edsm`, or `alergia` for a log with no outputs and no rejected word.
    pub learner: Option<String>,
    /// The name of the kind of model. By default the log tells it.
    pub kind: Option<String>,
    /// For logs with identifiers, the name of the encoding.
    pub encoding: Option<String>,
    /// Where the search's shuffles and the holdout's choice come from.
    pub seed: u64,
    /// Also learn without this share of the traces, and report how many of them are predicted.
    pub holdout: Option<f64>,
    /// Where traces contradict each other, let the majority win instead of failing.
    pub majority: bool,
    /// A promise that the prefixes of an accepted word are accepted.
    pub prefix_closed: bool,
    /// For logs with identifiers, leave out the traces in which more sessions overlap.
    pub max_registers: Option<usize>,
    /// Stop once the model has more states.
    pub max_states: Option<usize>,
    /// End the search for a better model after this time, or stop if there is no whole model yet.
    #[serde(with = "seconds")]
    pub max_time: Option<Duration>,
}

impl InferOptions {
    /// The names of all options.
    #[doc(hidden)]
    pub fn names() -> Vec<String> {
        by_name(&Self::default()).into_iter().map(|(name, _)| name).collect()
    }

    /// These options with one set by its name. A time is a number of seconds.
    pub fn with(&self, name: &str, value: impl Into<Value>) -> Result<Self> {
        with_value(self, name, value.into())
    }

    pub(super) fn bounds(&self) -> Bounds {
        let bounds = Bounds::new().max_registers(self.max_registers);
        let states = self.max_states.filter(|&states| states > bounds.limits().state_limit());
        states.into_iter().fold(bounds, Bounds::max_states)
    }
}
