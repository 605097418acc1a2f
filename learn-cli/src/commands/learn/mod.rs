//! `autolearn learn`: its options, and the run from start to end.

mod ending;
mod target;

use std::path::PathBuf;

use autolearn::live::{ModelFile, check_distinct};
use autolearn::report::Reporter;
use autolearn::{Plan, Registry, Role, Subject};
use clap::Args;
use ending::Ending;
use learn_core::Monitor;
use learn_session::logic::Specification;
use target::Target;

use super::infer::Logs;
use super::system::{Budgets, Names, Testing, named};
use crate::console::{Console, Progress, Result, on_interrupt, warn};
use crate::options::{Destination, disclosed, positive};

pub(super) const EXAMPLES: &str = "\
Examples:
  autolearn learn models/tickets.dot --trace
  autolearn learn --exec examples/adapter.py --inputs put,get --store answers.db -o learned.dot
  autolearn learn --connect localhost:7001 --labels draw,serve,leave --max-registers 2 -o desk.dot
  autolearn learn model.dot --oracle auto --reference model.dot --json

During a long run, the file of -o holds the latest hypothesis. A run that is stopped writes its last
hypothesis there. One that fails leaves the file as it was, and writes NAME.unfinished.dot.";

#[derive(Args)]
pub(crate) struct Learn {
    #[command(flatten)]
    destination: Destination,
    /// Show each round: the hypothesis, the counterexample, and the table or tree while it is small
    #[arg(long)]
    trace: bool,
    /// Check each hypothesis against a sentence, a formula of temporal logic (.ltl) or an automaton
    /// that describes a bug, and stop with status 1 if the system violates it
    #[arg(long, value_name = "FORMULA_FILE")]
    check: Option<PathBuf>,
    #[command(flatten)]
    target: Target,
    #[command(flatten)]
    logs: Logs,
    #[command(flatten)]
    method: Method,
    #[command(flatten)]
    testing: Testing,
    #[command(flatten)]
    budgets: Budgets,
    /// Stop once N hypotheses have failed their tests
    #[arg(long, value_name = "N", value_parser = positive())]
    max_rounds: Option<usize>,
    /// Stop once the hypothesis has over N states [default for a system with no known model:
    /// 1000, or fewer if it is 200 inputs deep and still growing]
    #[arg(long, value_name = "N", value_parser = positive())]
    max_states: Option<usize>,
}

#[derive(Args)]
#[command(next_help_heading = "Method")]
struct Method {
    /// The learner, and any settings after colons, as in dt:search=forward [default: the one that
    /// is measured best for the kind and the oracle]
    #[arg(long, value_parser = Names(Role::Learner))]
    learner: Option<String>,
    /// How the learner sees data words [default: age]
    #[arg(long, value_parser = Names(Role::Encoding))]
    encoding: Option<String>,
    /// For systems that answer in several ways: how sure the learner must be, between 0 and 1
    #[arg(long, value_name = "P")]
    confidence: Option<f64>,
}

impl Learn {
    pub(super) fn run(&self, console: &Console) -> Result {
        let (registry, monitor) = (Registry::standard(), Monitor::default());
        let plan = self.plan().monitored_by(monitor.clone());
        registry.knows(&plan)?;
        self.check_files()?;
        let subject = self.subject(&registry, &monitor)?;
        let reporter = Reporter::new(&registry, &plan, &subject)?;
        let output = self.destination.output.as_deref();
        let (file, subject) = ModelFile::follow(output, subject, reporter.choices())?;
        reporter.early_warnings().iter().for_each(warn);
        if subject.simulated().is_none() && output.is_none() && self.target.store.is_none() {
            warn("nothing is saved: -o FILE keeps the model, and --store FILE the answers");
        }
        let subject = self.target.with_store(subject, &plan, &monitor)?;

        let handle = monitor.clone();
        on_interrupt(move || handle.interrupt())?;
        let progress = Progress::start(monitor.clone(), self.trace, *console)?;
        let learned =
            registry.learn(&plan, subject.on_event(progress.listener()).traced(self.trace));
        drop(progress);
        Ending { console: *console, reporter, monitor, file }.of(learned)
    }

    fn plan(&self) -> Plan {
        let Method { learner, encoding, confidence } = &self.method;
        let plan = self.testing.plan(&self.budgets);
        plan.learner(learner.as_deref())
            .encoding(encoding.as_deref())
            .confidence(*confidence)
            .max_rounds(self.max_rounds)
            .max_states(self.max_states)
    }

    fn subject(&self, registry: &Registry, monitor: &Monitor) -> Result<Subject> {
        let mut subject = self.testing.with_scenarios(self.target.subject(monitor)?)?;
        if let Some(path) = &self.check {
            subject = subject.property(disclosed(path, Specification::load(path)?))?;
        }
        if let Some(log) = self.logs.read()? {
            let guided = registry.guided_by(subject, log)?;
            guided.assumptions.iter().for_each(warn);
            subject = guided.value;
        }
        Ok(subject)
    }

    /// `-o` may name a model that is read, to replace it, and the store may serve as a log too.
    fn check_files(&self) -> Result<()> {
        let output = named("-o", &self.destination.output);
        output.into_iter().try_for_each(|output| check_distinct(output, self.logs.files()))?;
        let Some(store) = named("--store", &self.target.store) else { return Ok(()) };
        let own = [output, named("--check", &self.check), named("--words", &self.testing.words)];
        Ok(check_distinct(store, self.target.files().chain(own.into_iter().flatten()))?)
    }
}
