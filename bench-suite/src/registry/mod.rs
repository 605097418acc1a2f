//! Learners, oracles and encodings by name, and the one place that wires them into a run.
//! `autolearn learn` and the benchmark grid both go through it.
//!
//! ```
//! use bench_suite::registry::{Plan, Registry, Subject};
//! use learn_session::files::{AnyModel, ReadOptions};
//! use oracles::testing::RandomWp;
//!
//! let mut registry = Registry::standard();
//! registry.add_oracle("long-wp", |settings| RandomWp::new(settings.seed).mean_length(20));
//!
//! let text = r#"digraph { off -> on [label="press/click"]; on -> off [label="press/clack"] }"#;
//! let switch = AnyModel::parse(text, &ReadOptions::new())?.value;
//! let subject = Subject::model(&switch, None)?.reference(&switch)?;
//! let learned = registry.learn(&Plan::new().oracle("long-wp"), subject)?;
//! assert_eq!(learned.statistics.states, 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod partial;
mod plan;
mod standard;
mod subject;
mod wiring;

use std::sync::Arc;

use learn_core::{Algorithm, Dfa, EquivalenceOracle, Error, Machine, Model, Result};
use learn_session::files::ModelKind;
use learn_session::{Encoding, SessionAutomaton};
pub use plan::{Choices, OracleSettings, Plan};
pub use subject::{Inputs, Subject};

/// The oracle that compares with a known model. It is built in, as no other may see the model.
const EXACT: &str = "exact";

type Factory<M> = Arc<dyn Fn(&OracleSettings) -> Box<dyn EquivalenceOracle<M>> + Send + Sync>;

/// Named parts that a [`Plan`] chooses from. Adding a name that is taken replaces its part.
#[derive(Clone)]
pub struct Registry {
    learners: Shelf<Algorithm>,
    dfa_oracles: Shelf<Factory<Dfa<String>>>,
    machine_oracles: Shelf<Factory<Machine<String, String>>>,
    session_oracles: Shelf<Factory<SessionAutomaton>>,
    encodings: Shelf<Encoding>,
}

impl Registry {
    /// Adds a learner, which serves every kind, sessions too.
    pub fn add_learner(&mut self, name: &str, learner: impl Into<Algorithm>) -> &mut Self {
        self.learners.put(name, learner.into());
        self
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
        self.dfa_oracles.put(name, boxing(make.clone()));
        self.machine_oracles.put(name, boxing(make));
        self
    }

    /// Adds a testing oracle for session automata. It may share its name with one for machines.
    pub fn add_session_oracle<E: EquivalenceOracle<SessionAutomaton> + 'static>(
        &mut self,
        name: &str,
        make: impl Fn(&OracleSettings) -> E + Send + Sync + 'static,
    ) -> &mut Self {
        self.session_oracles.put(name, boxing(make));
        self
    }

    /// Adds an encoding of data words.
    pub fn add_encoding(&mut self, name: &str, encoding: Encoding) -> &mut Self {
        self.encodings.put(name, encoding);
        self
    }

    /// The learners' names, in the order of adding.
    pub fn learners(&self) -> Vec<&str> {
        self.learners.names().collect()
    }

    /// The oracles' names, `exact` first.
    pub fn oracles(&self) -> Vec<&str> {
        let only_sessions = |name: &&str| self.machine_oracles.get(name).is_none();
        let sessions = self.session_oracles.names().filter(only_sessions);
        [EXACT].into_iter().chain(self.machine_oracles.names()).chain(sessions).collect()
    }

    /// The encodings' names.
    pub fn encodings(&self) -> Vec<&str> {
        self.encodings.names().collect()
    }

    /// Fails, with the reason, if a name in the plan is unknown or does not serve this kind.
    pub fn applies(&self, plan: &Plan, kind: ModelKind) -> Result<()> {
        for (role, name, known) in [
            ("learner", &plan.learner, self.learners()),
            ("oracle", &plan.oracle, self.oracles()),
            ("encoding", &plan.encoding, self.encodings()),
        ] {
            if let Some(name) = name.as_deref().filter(|name| !known.contains(name)) {
                let known = known.join(", ");
                return Err(Error::Invalid(format!(
                    "no {role} is called `{name}`; there are {known}"
                )));
            }
        }
        let serves = |name| match kind.has_data() {
            true => self.session_oracles.get(name).is_some(),
            false => self.machine_oracles.get(name).is_some(),
        };
        match plan.oracle.as_deref() {
            Some(name) if name != EXACT && !serves(name) => {
                Err(Error::Invalid(format!("the oracle `{name}` does not test {kind} systems")))
            }
            _ => Ok(()),
        }
    }
}

fn boxing<M: Model, E: EquivalenceOracle<M> + 'static>(
    make: impl Fn(&OracleSettings) -> E + Send + Sync + 'static,
) -> Factory<M> {
    Arc::new(move |settings| Box::new(make(settings)))
}

#[derive(Clone)]
struct Shelf<T>(Vec<(String, T)>);

impl<T> Shelf<T> {
    fn put(&mut self, name: &str, part: T) {
        match self.0.iter_mut().find(|(taken, _)| taken == name) {
            Some((_, old)) => *old = part,
            None => self.0.push((name.to_owned(), part)),
        }
    }

    fn get(&self, name: &str) -> Option<&T> {
        self.0.iter().find(|(taken, _)| taken == name).map(|(_, part)| part)
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(name, _)| name.as_str())
    }
}
