//! From the keywords of a call, as `_setup.py` has sorted them, to a plan and a subject.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use autolearn::format::Loaded;
use autolearn::live::LiveSystem;
use autolearn::oracles::systems::{Greeting, LineProtocol};
use autolearn::{Error, Inputs, Plan, Registry, Result, Subject};
use pyo3::prelude::*;
use serde_json::{Map, Value};

use crate::infer::Traces;
use crate::model::{Model, Property};
use crate::run::Shared;
use crate::{oracle, system};

#[derive(FromPyObject)]
pub(crate) struct Setup {
    /// A JSON object.
    options: String,
    oracles: Vec<(String, Py<PyAny>)>,
    kind: String,
    inputs: Vec<String>,
    labels: Option<String>,
    model: Option<Py<Model>>,
    copies: Vec<system::Copy>,
    lines: Option<Lines>,
    reference: Option<Py<Model>>,
    words: Vec<String>,
    words_file: Option<PathBuf>,
    check: Option<Property>,
    head_starts: Vec<Py<Model>>,
    traces: Option<Py<Traces>>,
    store: Option<PathBuf>,
    name: String,
    system_moved: bool,
    trace: bool,
}

/// A command or servers behind the line protocol.
#[derive(FromPyObject)]
struct Lines {
    command: Option<String>,
    addresses: Vec<String>,
    jobs: usize,
    reset_word: String,
    no_reset_reply: bool,
    reply_timeout: Option<f64>,
    skip_greeting: bool,
    greeting_lines: Option<usize>,
}

impl Lines {
    fn system(self, run: &Shared) -> Result<LiveSystem> {
        let timeout = self.reply_timeout.map(Duration::try_from_secs_f64).transpose();
        let timeout = timeout.map_err(|cause| Error::Invalid(format!("reply_timeout: {cause}")))?;
        let greeting = if self.skip_greeting { Greeting::Any } else { Greeting::None };
        let protocol = LineProtocol::new()
            .reset_word(self.reset_word)
            .reset_reply(!self.no_reset_reply)
            .reply_timeout(timeout.unwrap_or(LineProtocol::DEFAULT_REPLY_TIMEOUT))
            .greeting(self.greeting_lines.map_or(greeting, Greeting::Lines))
            .monitored_by(run.monitor.clone());
        let system =
            self.command.map_or_else(|| LiveSystem::connect(self.addresses), LiveSystem::exec);
        Ok(system.jobs(self.jobs).protocol(protocol))
    }
}

/// Tells the user what was assumed.
fn disclosed<T>(loaded: Loaded<T>, run: &Shared) -> T {
    loaded.assumptions.iter().for_each(|assumption| run.warn(assumption));
    loaded.value
}

/// The fields of a JSON object.
pub(crate) fn fields(json: &str) -> Result<Map<String, Value>> {
    serde_json::from_str(json).map_err(Error::external)
}

pub(crate) fn plan(options: &str) -> Result<Plan> {
    fields(options)?.into_iter().try_fold(Plan::new(), |plan, (name, value)| plan.set(&name, value))
}

pub(crate) fn registry(oracles: Vec<(String, Py<PyAny>)>, run: &Arc<Shared>) -> Registry {
    let mut registry = Registry::standard();
    oracles.into_iter().for_each(|(name, start)| oracle::add(&mut registry, &name, start, run));
    registry
}

impl Setup {
    pub(crate) fn build(self, run: &Arc<Shared>) -> Result<(Registry, Plan, Subject)> {
        let (registry, plan) = (registry(self.oracles, run), plan(&self.options)?);
        registry.knows(&plan)?;
        let kind = registry.kind(&self.kind)?;
        let inputs = match self.labels {
            Some(labels) => Inputs::Labels(labels.parse()?),
            None => Inputs::symbols(self.inputs),
        };
        let (mut subject, name) = match (self.model, self.lines) {
            (Some(model), _) => (Subject::model(&model.get().0, Some(inputs))?, self.name),
            (_, Some(lines)) => {
                let system = lines.system(run)?;
                (system.subject(kind, inputs)?, system.name())
            }
            _ => (system::subject(kind, inputs, self.copies, run)?, self.name),
        };
        let listed = self.words_file.map(|path| subject.inputs().read_words(path)).transpose()?;
        subject = subject.scenarios(
            self.words
                .into_iter()
                .chain(listed.into_iter().flat_map(|words| disclosed(words, run))),
        )?;
        subject =
            self.reference.iter().try_fold(subject, |s, model| s.reference(&model.get().0))?;
        subject =
            self.head_starts.iter().try_fold(subject, |s, model| s.head_start(&model.get().0))?;
        if let Some(traces) = self.traces {
            subject = disclosed(registry.guided_by(subject, traces.get().0.clone())?, run);
        }
        if let Some(property) = self.check {
            subject = subject.property(property.specification()?)?;
        }
        if let Some(path) = self.store {
            subject = subject.store_in(&path, &plan, &name, self.system_moved)?.0;
        }
        let subject = subject.on_event(run.listener(self.trace)).traced(self.trace);
        Ok((registry, plan.monitored_by(run.monitor.clone()), subject))
    }
}
