//! A learner whose settings are read and set as text, for a registry or a command line.

use std::fmt;
use std::sync::Arc;

use learn_core::{Algorithm, Error, Learner, Queries, Result, Table};

use super::Choices;
use super::keys::{DEAD_ENDS, Key};
use crate::dead_ends::presuming;
use crate::{Adt, DiscriminationTree, KearnsVazirani, LSharp, LStar, RivestSchapire, Ttt};

/// Any learner, with settings by name. One from outside this crate has just `dead-ends`.
///
/// ```
/// use learn_regular::{DiscriminationTree, Tunable};
///
/// let mut learner = Tunable::from(DiscriminationTree::settings());
/// learner.set("search", "forward")?;
/// assert_eq!(learner.settings()[0].value, "forward");
/// let error = learner.set("search", "sideways").unwrap_err();
/// assert!(error.to_string().ends_with("binary, forward, backward, exponential"));
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Tunable {
    pub(crate) choices: Choices,
    keys: &'static [Key],
    build: Arc<dyn Fn(Choices) -> Algorithm + Send + Sync>,
}

/// One setting of a [`Tunable`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Setting {
    /// Its name.
    pub key: &'static str,
    /// Its value now; `custom` for a function that was given in Rust.
    pub value: &'static str,
    /// The values that it can be set to.
    pub values: Vec<&'static str>,
    /// What it decides, in a few words.
    pub about: &'static str,
}

/// Why [`Tunable::set`] refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SettingError {
    /// The learner has no setting of this name.
    #[error("this learner has no setting `{}`; it has: {}", key.escape_debug(), keys.join(", "))]
    #[non_exhaustive]
    UnknownKey {
        /// The name given.
        key: String,
        /// The names that it has.
        keys: Vec<&'static str>,
    },
    /// The setting has no such value.
    #[error("`{key}` cannot be `{}`; it can be: {}", value.escape_debug(), values.join(", "))]
    #[non_exhaustive]
    UnknownValue {
        /// The setting.
        key: &'static str,
        /// The value given.
        value: String,
        /// The values that it has.
        values: Vec<&'static str>,
    },
}

impl Tunable {
    /// Any learner. The dead-end filter that it gets is off.
    pub fn new(algorithm: impl Into<Algorithm>) -> Self {
        let algorithm = algorithm.into();
        Self { choices: Choices::default(), keys: &[], build: Arc::new(move |_| algorithm.clone()) }
    }

    /// The learners of this crate with their default settings, under their command-line names.
    pub fn standard() -> Vec<(&'static str, Self)> {
        vec![
            ("lstar", LStar::settings().into()),
            ("rs", RivestSchapire::settings().into()),
            ("kv", KearnsVazirani::settings().into()),
            ("dt", DiscriminationTree::settings().into()),
            ("ttt", Ttt::settings().into()),
            ("adt", Adt::settings().into()),
            ("lsharp", LSharp::settings().into()),
        ]
    }

    pub(super) fn with_keys<L: Learner + 'static>(
        start: fn(&Choices, &mut dyn Queries) -> Result<L>,
        keys: &'static [Key],
    ) -> Self {
        let build =
            move |choices| (move |queries: &mut dyn Queries| start(&choices, queries)).into();
        Self { choices: Choices::default(), keys, build: Arc::new(build) }
    }

    /// Whether to presume [dead ends](crate#dead-ends).
    pub fn dead_ends(mut self, presumed: bool) -> Self {
        self.choices.dead_ends = presumed;
        self
    }

    /// Gives the learner a model that was inferred from the system's logs, in
    /// [the teacher's ids](learn_core::Teacher::table_of). L# looks for its states first, and asks less
    /// of each transition that turns out as it says. Other learners ignore it. It may be wrong.
    pub fn expecting(mut self, model: Table) -> Self {
        self.choices.expected.push(model);
        self
    }

    /// Changes one setting.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), SettingError> {
        let Some(key) = self.keys().find(|known| known.name == key) else {
            let keys = self.keys().map(|known| known.name).collect();
            return Err(SettingError::UnknownKey { key: key.into(), keys });
        };
        if !key.values.contains(&value) {
            let (value, values) = (value.into(), key.values.into());
            return Err(SettingError::UnknownValue { key: key.name, value, values });
        }
        (key.set)(&mut self.choices, value);
        Ok(())
    }

    /// All its settings, as they are now.
    pub fn settings(&self) -> Vec<Setting> {
        let setting = |key: &Key| Setting {
            key: key.name,
            value: (key.get)(&self.choices),
            values: key.values.into(),
            about: key.about,
        };
        self.keys().map(setting).collect()
    }

    /// The learner with these settings.
    pub fn algorithm(&self) -> Algorithm {
        let algorithm = (self.build)(self.choices.clone());
        if self.choices.dead_ends { presuming(algorithm) } else { algorithm }
    }

    fn keys(&self) -> impl Iterator<Item = &'static Key> + use<> {
        self.keys.iter().chain([&DEAD_ENDS])
    }
}

impl From<Tunable> for Algorithm {
    fn from(tunable: Tunable) -> Self {
        tunable.algorithm()
    }
}

impl From<Algorithm> for Tunable {
    fn from(algorithm: Algorithm) -> Self {
        Self::new(algorithm)
    }
}

impl<L, F> From<F> for Tunable
where
    L: Learner + 'static,
    F: Fn(&mut dyn Queries) -> Result<L> + Send + Sync + 'static,
{
    fn from(start: F) -> Self {
        Self::new(start)
    }
}

impl From<SettingError> for Error {
    fn from(error: SettingError) -> Self {
        Self::external(error)
    }
}

impl fmt::Debug for Tunable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.settings().iter().map(|each| (each.key, each.value))).finish()
    }
}
