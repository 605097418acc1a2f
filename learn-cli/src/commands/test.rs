//! `autolearn test`: does a live system behave as a saved model?

use std::path::PathBuf;

use autolearn::live::check_distinct;
use autolearn::regression::Verdict;
use autolearn::report::{Reporter, junit};
use autolearn::{Bounds, DynModel, Registry, Subject};
use clap::{ArgGroup, Args};
use learn_core::format::{check_writable, write_whole};
use learn_core::{Monitor, Traces};

use super::infer::Logs;
use super::system::{Budgets, Connection, Requests, Testing, named};
use crate::console::{Console, Progress, Result, Status, on_interrupt, one_line, warn};
use crate::options::Reading;

pub(super) const EXAMPLES: &str = "\
Examples:
  autolearn test queue.dot --traces yesterday.csv
  autolearn test queue.dot --exec examples/adapter.py --junit report.xml
  autolearn test queue.dot --connect localhost:7001 --jobs 4 --oracle wp --extra-states 2";

#[derive(Args)]
#[command(group(ArgGroup::new("target").required(true).args(["exec", "connect", "traces"])))]
pub(crate) struct Test {
    /// The model file that says how the system should behave
    model: PathBuf,
    /// Also write the result as JUnit XML, for a CI server
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    #[command(flatten)]
    logs: Logs,
    #[command(flatten)]
    connection: Connection,
    #[command(flatten)]
    requests: Requests,
    #[command(flatten)]
    testing: Testing,
    #[command(flatten)]
    budgets: Budgets,
    #[command(flatten)]
    reading: Reading,
}

impl Test {
    pub(super) fn run(&self, console: &Console) -> Result {
        let (registry, monitor) = (Registry::standard(), Monitor::default());
        let plan = self.testing.plan(&self.budgets).monitored_by(monitor.clone());
        self.check_files()?;
        let model = self.reading.load(&self.model)?;
        if let Some(log) = self.logs.read()? {
            return self.replay(&model, &log, console);
        }
        let subject = self.subject(&model, &monitor)?;
        let reporter = Reporter::new(&registry, &plan, &subject)?;
        reporter.early_warnings().iter().for_each(warn);

        let handle = monitor.clone();
        on_interrupt(move || handle.interrupt())?;
        let progress = Progress::start(monitor.clone(), false, *console)?;
        let tested = registry.test(&plan, &model, subject.on_event(progress.listener()));
        drop(progress);

        let report = match &tested {
            Ok(tested) => reporter.tested(tested),
            Err(error) => reporter.failed(error, &monitor),
        };
        if let Some(path) = &self.junit {
            write_whole(path, junit(&one_line(self.model.display()), &report))?;
        }
        let Ok(tested) = tested else { return Ok(console.fail(&report.text, report.json)) };
        console.report(report)?;
        Ok(match tested.verdict {
            Verdict::Passed => Status::Done,
            Verdict::Failed(_) => Status::No,
            _ => Status::Stopped,
        })
    }

    fn replay(&self, model: &DynModel, log: &Traces, console: &Console) -> Result {
        let replay = model.replay(log, Bounds::new())?;
        if let Some(path) = &self.junit {
            write_whole(path, junit(&one_line(self.model.display()), &replay.report()))?;
        }
        console.report(replay.report())?;
        Ok(if replay.first.is_none() { Status::Done } else { Status::No })
    }

    fn subject(&self, model: &DynModel, monitor: &Monitor) -> Result<Subject> {
        let inputs = self.requests.inputs()?.unwrap_or(model.summary()?.inputs);
        let system = self.connection.system(monitor).jobs(self.requests.jobs);
        self.testing.with_scenarios(system.subject(model.kind(), inputs)?.against(model)?)
    }

    fn check_files(&self) -> Result<()> {
        let Some(junit @ (_, path)) = named("--junit", &self.junit) else { return Ok(()) };
        let read = [
            Some(("the model", self.model.as_path())),
            named("--words", &self.testing.words),
            named("--inputs-file", &self.requests.inputs_file),
        ];
        check_distinct(junit, read.into_iter().flatten().chain(self.logs.files()))?;
        Ok(check_writable(path)?)
    }
}
