//! Families, learners, oracles, encodings and systems by name.

mod files;
pub(crate) mod named;
mod parts;
mod standard;

use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

pub use files::Reading;
use learn_core::{Algorithm, Dfa, EquivalenceOracle, Machine, Model, Result};
use learn_regular::Tunable;
use learn_session::{Encoding, SessionAutomaton};
use named::{Named, distinct, unknown};
pub use parts::Role;

use crate::{DynKind, Family, OracleSettings, Subject};

/// The oracle that compares with a known model. It is built in, as no other may see the model.
pub const EXACT: &str = "exact";

type MakeOracle<M> = Arc<dyn Fn(&OracleSettings) -> Box<dyn EquivalenceOracle<M>> + Send + Sync>;
type MakeSubject = Arc<dyn Fn() -> Result<Subject> + Send + Sync>;

/// The [`MakeOracle`]s of one name, by the type of model that each tests.
type OraclesOfName = HashMap<TypeId, Arc<dyn Any + Send + Sync>>;

/// Named parts that a [`Plan`](crate::Plan) chooses from. Adding a name that is taken replaces its
/// part.
///
/// ```
/// use autolearn::prelude::*;
///
/// let mut registry = Registry::standard();
/// registry.add_oracle("long-wp", |settings| RandomWp::new(settings.seed).mean_length(20));
///
/// let text = r#"digraph { off -> on [label="press/click"]; on -> off [label="press/clack"] }"#;
/// let switch = registry.parse(text, &Reading::new())?.value;
/// let subject = Subject::model(&switch, None)?.reference(&switch)?;
/// let learned = registry.learn(&Plan::new().oracle("long-wp"), subject)?;
/// assert_eq!(learned.statistics.states, 2);
/// # Ok::<(), autolearn::Error>(())
/// ```
#[derive(Clone)]
pub struct Registry {
    families: Vec<&'static dyn Family>,
    learners: Named<Tunable>,
    oracles: Named<OraclesOfName>,
    encodings: Named<Encoding>,
    systems: Named<MakeSubject>,
    #[cfg(feature = "passive")]
    pub(crate) passive: crate::infer::PassiveLearners,
    /// The names that were added to the standard ones, or put in their place.
    own: Vec<String>,
}

impl Registry {
    /// Adds a family of models. Of two that recognise a file or have a kind of one name, the later
    /// one holds.
    pub fn add_family(&mut self, family: &'static dyn Family) -> &mut Self {
        self.families.push(family);
        self.own.extend(family.kinds().iter().map(DynKind::to_string));
        family.install(self);
        self
    }

    /// Adds a learner, which serves every kind that an ordinary learner can, sessions too.
    pub fn add_learner(&mut self, name: &str, learner: impl Into<Algorithm>) -> &mut Self {
        self.add_tunable_learner(name, Tunable::new(learner))
    }

    /// Adds a learner whose settings can follow its name, as in `name:search=forward`.
    pub fn add_tunable_learner(&mut self, name: &str, learner: impl Into<Tunable>) -> &mut Self {
        self.learners.put(name, learner.into());
        self.mark_as_own(name)
    }

    /// Adds a testing oracle for DFAs, Mealy and Moore machines. `make` is called for each run.
    pub fn add_oracle<E>(
        &mut self,
        name: &str,
        make: impl Fn(&OracleSettings) -> E + Clone + Send + Sync + 'static,
    ) -> &mut Self
    where
        E: EquivalenceOracle<Dfa<String>> + EquivalenceOracle<Machine<String, String>> + 'static,
    {
        self.add_oracle_for::<Dfa<String>, E>(name, make.clone())
            .add_oracle_for::<Machine<String, String>, E>(name, make)
    }

    /// Adds a testing oracle for session automata. It may share its name with one for machines.
    pub fn add_session_oracle<E: EquivalenceOracle<SessionAutomaton> + 'static>(
        &mut self,
        name: &str,
        make: impl Fn(&OracleSettings) -> E + Send + Sync + 'static,
    ) -> &mut Self {
        self.add_oracle_for::<SessionAutomaton, E>(name, make)
    }

    /// Adds a testing oracle for models of any one type. It may share its name with those for others.
    pub fn add_oracle_for<M: Model, E: EquivalenceOracle<M> + 'static>(
        &mut self,
        name: &str,
        make: impl Fn(&OracleSettings) -> E + Send + Sync + 'static,
    ) -> &mut Self {
        let make: MakeOracle<M> = Arc::new(move |settings| Box::new(make(settings)));
        let mut oracles = self.oracles.get(name).cloned().unwrap_or_default();
        oracles.insert(TypeId::of::<M>(), Arc::new(make));
        self.oracles.put(name, oracles);
        self.mark_as_own(name)
    }

    /// Adds an encoding of data words.
    pub fn add_encoding(&mut self, name: &str, encoding: Encoding) -> &mut Self {
        self.encodings.put(name, encoding);
        self.mark_as_own(name)
    }

    /// Adds a system of your own, which can then be learned by name, and in a benchmark grid.
    /// `make` is called for each run, on the thread of that run.
    pub fn add_system(
        &mut self,
        name: &str,
        make: impl Fn() -> Result<Subject> + Send + Sync + 'static,
    ) -> &mut Self {
        self.systems.put(name, Arc::new(make));
        self.mark_as_own(name)
    }

    fn mark_as_own(&mut self, name: &str) -> &mut Self {
        self.own.push(name.to_owned());
        self
    }

    /// The kinds of all families, in the order of adding.
    pub fn kinds(&self) -> Vec<DynKind> {
        self.families.iter().flat_map(|family| family.kinds()).copied().collect()
    }

    /// The names of the ordinary learners, in the order of adding.
    pub fn learners(&self) -> Vec<&str> {
        self.learners.names()
    }

    /// The oracles' names, `exact` first.
    pub fn oracles(&self) -> Vec<&str> {
        self.names(Role::Oracle)
    }

    /// The names of `exact` and of the oracles that test models of this type.
    pub fn oracles_for<M: Model>(&self) -> Vec<&str> {
        let serving = self.oracles.iter().filter(|(_, all)| all.contains_key(&TypeId::of::<M>()));
        [EXACT].into_iter().chain(serving.map(|(name, _)| name)).collect()
    }

    /// The encodings' names.
    pub fn encodings(&self) -> Vec<&str> {
        self.encodings.names()
    }

    /// The systems' names.
    pub fn systems(&self) -> Vec<&str> {
        self.systems.names()
    }

    /// The kind of this name, in any letter case.
    pub fn kind(&self, name: &str) -> Result<DynKind> {
        let kinds = self.kinds();
        let found = kinds.iter().rfind(|kind| kind.name().eq_ignore_ascii_case(name.trim()));
        let names = || kinds.iter().map(|kind| kind.name()).collect::<Vec<_>>();
        found.copied().ok_or_else(|| unknown("kind", name, &names()))
    }

    /// A new copy of the system of this name.
    pub fn system(&self, name: &str) -> Result<Subject> {
        self.systems.get(name).ok_or_else(|| unknown("system", name, &self.systems()))?()
    }

    /// The ordinary learner of this name, with any settings, as in `dt:search=forward`.
    pub fn learner(&self, name: &str) -> Result<Tunable> {
        let (base, settings) = self.split_settings(name);
        let learner = self.learners.get(base).cloned();
        let mut learner = learner.ok_or_else(|| unknown("learner", base, &self.learners()))?;
        settings.into_iter().try_for_each(|(key, value)| learner.set(key, value))?;
        Ok(learner)
    }

    /// A new testing oracle of this name for models of this type, if there is one.
    pub fn oracle<M: Model>(
        &self,
        name: &str,
        settings: &OracleSettings,
    ) -> Option<Box<dyn EquivalenceOracle<M>>> {
        let make = self.oracles.get(name)?.get(&TypeId::of::<M>())?;
        make.downcast_ref::<MakeOracle<M>>().map(|make| make(settings))
    }

    pub(crate) fn encoding(&self, name: &str) -> Result<Encoding> {
        let found = self.encodings.get(name).copied();
        found.ok_or_else(|| unknown("encoding", name, &self.encodings()))
    }

    /// Whether the part or kind of this name ships with autolearn, and has not been replaced.
    #[doc(hidden)]
    pub fn is_standard(&self, name: &str) -> bool {
        let (base, _) = self.split_settings(name);
        !self.own.iter().any(|own| own == base)
    }

    /// A part may have been added under a name that holds a colon.
    pub(crate) fn split_settings<'a>(&self, name: &'a str) -> (&'a str, Vec<(&'a str, &'a str)>) {
        match name.split_once(':') {
            Some((base, settings)) if !self.own.iter().any(|own| own == name) => {
                let pair = |setting: &'a str| setting.split_once('=').unwrap_or((setting, ""));
                (base, settings.split(':').map(pair).collect())
            }
            _ => (name, Vec::new()),
        }
    }
}

impl fmt::Debug for Registry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Registry")
            .field("kinds", &self.kinds())
            .field("learners", &self.learners())
            .field("oracles", &self.oracles())
            .field("encodings", &self.encodings())
            .field("systems", &self.systems())
            .finish()
    }
}
