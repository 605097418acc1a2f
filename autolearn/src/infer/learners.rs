//! Passive learners by name.

use std::sync::Arc;
use std::time::Duration;

use learn_core::{Error, Result};
use learn_passive::{Alergia, Budget, Edsm, Merger, PassiveLearner, Rpni};

use crate::Registry;
use crate::registry::named::{Named, unknown};

type Settings<'a> = &'a [(&'a str, &'a str)];
type Make = Arc<dyn Fn(Settings<'_>, u64) -> Result<Box<dyn PassiveLearner>> + Send + Sync>;

#[derive(Clone)]
pub(crate) struct PassiveLearners(Named<Make>);

impl Default for PassiveLearners {
    fn default() -> Self {
        let mut all = Self(Named::default());
        all.put("edsm", |settings, seed| {
            Ok(Edsm::new().seed(seed).effort(number(settings, Some("effort"))?.unwrap_or(1.0)))
        });
        all.put("search", |settings, seed| number(settings, None).map(|_| TimedSearch { seed }));
        all.put("rpni", |settings, _| number(settings, None).map(|_| Rpni::new()));
        all.put("alergia", |settings, _| {
            number(settings, Some("alpha"))?.map_or(Ok(Alergia::new()), Alergia::with_alpha)
        });
        all
    }
}

impl PassiveLearners {
    fn put<L: PassiveLearner + 'static>(
        &mut self,
        name: &str,
        make: impl Fn(Settings<'_>, u64) -> Result<L> + Send + Sync + 'static,
    ) {
        self.0.put(name, Arc::new(move |settings, seed| Ok(Box::new(make(settings, seed)?))));
    }
}

/// The value of a learner's one setting, if it has one and that is given.
fn number(settings: Settings<'_>, name: Option<&str>) -> Result<Option<f64>> {
    settings.iter().try_fold(None, |_, &(key, text)| match text.parse::<f64>() {
        _ if Some(key) != name => Err(unknown("setting of this learner", key, name.as_slice())),
        Ok(value) if value >= 0.0 => Ok(Some(value)),
        _ => Err(Error::Invalid(format!("`{key}` takes a number from 0 on, not `{text}`"))),
    })
}

/// EDSM that searches on until its model is good or the time is over.
struct TimedSearch {
    seed: u64,
}

impl PassiveLearner for TimedSearch {
    fn learn(&self, merger: &mut Merger, budget: &Budget) -> Result<()> {
        const USUAL_TIME: Duration = Duration::from_secs(10);
        let usual = (!budget.is_timed()).then_some(USUAL_TIME);
        let budget = usual.into_iter().fold(budget.clone(), Budget::max_time);
        Edsm::new().seed(self.seed).effort(f64::INFINITY).learn(merger, &budget)
    }
}

impl Registry {
    /// Adds a learner from logs, such as [`Edsm`] with a score of your own. `make` gets each run's seed.
    pub fn add_passive_learner<L: PassiveLearner + 'static>(
        &mut self,
        name: &str,
        make: impl Fn(u64) -> L + Send + Sync + 'static,
    ) -> &mut Self {
        self.passive.put(name, move |settings, seed| number(settings, None).map(|_| make(seed)));
        self
    }

    /// The names of the learners from logs, in the order of adding.
    pub fn passive_learners(&self) -> Vec<&str> {
        self.passive.0.names()
    }

    /// The learner from logs of this name, with any settings, as in `alergia:alpha=0.01`.
    pub fn passive_learner(&self, name: &str, seed: u64) -> Result<Box<dyn PassiveLearner>> {
        let (base, settings) = self.split_settings(name);
        let missing = || unknown("learner from logs", base, &self.passive_learners());
        self.passive.0.get(base).ok_or_else(missing)?(&settings, seed)
    }
}
