//! The options of a run as plain data, and what they come to once the defaults are filled in.

use std::time::Duration;

use learn_core::{Error, Result};
use oracles::testing::Effort;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::Role;
use crate::fields::{by_name, seconds, with_value};

/// What a [`Plan`](super::Plan) has set. Each field is explained at the plan's method of its name.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the plan's methods explain them")]
pub struct Options {
    pub learner: Option<String>,
    pub oracle: Option<String>,
    pub encoding: Option<String>,
    pub seed: u64,
    #[serde(with = "effort")]
    pub effort: Option<Effort>,
    pub extra_states: Option<usize>,
    pub max_registers: Option<usize>,
    pub max_queries: Option<u64>,
    #[serde(with = "seconds")]
    pub max_time: Option<Duration>,
    pub max_rounds: Option<usize>,
    pub max_states: Option<usize>,
    pub cache_limit: Option<usize>,
    pub prefix_closed: bool,
    pub retries: u32,
    pub noisy: bool,
    pub constants: Vec<String>,
    pub confidence: Option<f64>,
}

impl Options {
    /// The options that only some families [heed](crate::Family::heeds).
    pub const SPECIAL: &[&str] =
        &["encoding", "max_registers", "prefix_closed", "noisy", "constants", "confidence"];

    /// The names of all options.
    #[doc(hidden)]
    pub fn names() -> Vec<String> {
        by_name(&Self::default()).into_iter().map(|(name, _)| name).collect()
    }

    pub(crate) fn is_set(&self, name: &str) -> bool {
        by_name(self).get(name) != by_name(&Self::default()).get(name)
    }

    pub(crate) fn named_parts(&self) -> impl Iterator<Item = (Role, &str)> {
        let Self { learner, oracle, encoding, .. } = self;
        let parts = [(Role::Learner, learner), (Role::Oracle, oracle), (Role::Encoding, encoding)];
        parts.into_iter().filter_map(|(role, name)| Some((role, name.as_deref()?)))
    }

    /// These options under the settings that follow an oracle's name, as in `auto:effort=quick`.
    pub(crate) fn for_oracle(&self, settings: &[(&str, &str)]) -> Result<Self> {
        settings.iter().try_fold(self.clone(), |options, &(key, text)| match key {
            "effort" => options.with(key, text.into()),
            "extra-states" => options.with("extra_states", text.parse().unwrap_or(text.into())),
            _ => Err(Error::Invalid(format!(
                "no setting of an oracle is called `{key}`; there are effort, extra-states"
            ))),
        })
    }

    pub(super) fn with(&self, name: &str, value: Value) -> Result<Self> {
        with_value(self, name, value)
    }
}

mod effort {
    use oracles::testing::Effort;
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    pub(super) fn serialize<S: Serializer>(e: &Option<Effort>, to: S) -> Result<S::Ok, S::Error> {
        e.as_ref().map(Effort::to_string).serialize(to)
    }

    pub(super) fn deserialize<'a, D: Deserializer<'a>>(d: D) -> Result<Option<Effort>, D::Error> {
        Option::<String>::deserialize(d)?
            .map(|name| name.parse().map_err(Error::custom))
            .transpose()
    }
}

/// What a [`Plan`](super::Plan) comes to for one subject.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Choices {
    /// The learner's name.
    pub learner: String,
    /// The oracle's name.
    pub oracle: String,
    /// For session automata, the encoding's name.
    pub encoding: Option<String>,
    /// For data words, the bound within which the model holds.
    pub max_registers: Option<usize>,
}

impl Choices {
    /// The learner and oracle that the options name, or else these.
    pub fn new(options: &Options, learner: &str, oracle: &str) -> Self {
        Self {
            learner: options.learner.as_deref().unwrap_or(learner).to_owned(),
            oracle: options.oracle.as_deref().unwrap_or(oracle).to_owned(),
            encoding: None,
            max_registers: None,
        }
    }
}

/// What a testing oracle is told about its run. It learns nothing of the target from this.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct OracleSettings {
    /// Where all its randomness must come from.
    pub seed: u64,
    /// For how many extra states the user wants a complete suite.
    pub extra_states: Option<usize>,
    /// For data words, the most sessions that may overlap in a test; otherwise 0.
    pub max_registers: usize,
    /// How long the user wants a hypothesis tested before it passes.
    pub effort: Effort,
}

impl OracleSettings {
    pub(super) fn of(options: &Options, choices: &Choices) -> Self {
        Self {
            seed: options.seed,
            extra_states: options.extra_states,
            max_registers: choices.max_registers.unwrap_or(0),
            effort: options.effort.unwrap_or_default(),
        }
    }
}
