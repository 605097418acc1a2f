//! A run: what it shares with other threads, and `learn` and `test`.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use autolearn::base::{Event, Monitor, SystemError};
use autolearn::report::{Notice, Notices, Report, Reporter, Status, junit};
use autolearn::{DynModel, Error, Options, Plan, Registry, Result, Subject};
use pyo3::exceptions::PyException;
use pyo3::prelude::*;

use crate::errors::{exception, without_panic};
use crate::model::Model;
use crate::setup::Setup;

/// A report's text, its JSON and its warnings.
pub(crate) type Reported = (String, String, Vec<String>);

/// An exception in the user's code, and the inputs that had been sent by then.
type Raised = (PyErr, Option<Vec<Py<PyAny>>>);

pub(crate) struct Shared {
    pub(crate) monitor: Monitor,
    /// Takes a line, and whether it is a warning or a part of the trace.
    notify: Py<PyAny>,
    raised: Mutex<Option<Raised>>,
    hypothesis: Mutex<Option<DynModel>>,
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Shared {
    /// Keeps an exception for the end of the run, and gives the engine its text. One such as
    /// `KeyboardInterrupt` is no failure of the system, and ends the run at once.
    pub(crate) fn keep(
        &self,
        py: Python<'_>,
        error: PyErr,
        sent: Option<&[Py<PyAny>]>,
    ) -> SystemError {
        let (text, is_final) = (error.to_string(), !error.is_instance_of::<PyException>(py));
        let sent = sent.map(|sent| sent.iter().map(|input| input.clone_ref(py)).collect());
        let mut raised = lock(&self.raised);
        // Dropping an exception can run Python code, which must not find the lock held.
        let dropped = match raised.is_some() && (self.monitor.is_interrupted() || !is_final) {
            true => Some((error, sent)),
            false => raised.replace((error, sent)),
        };
        drop(raised);
        drop(dropped);
        if is_final {
            self.monitor.interrupt();
        }
        text.into()
    }

    pub(crate) fn leave(&self, model: DynModel) {
        *lock(&self.hypothesis) = Some(model);
    }

    pub(crate) fn has_raised(&self) -> bool {
        lock(&self.raised).is_some()
    }

    pub(crate) fn warn(&self, warning: &str) {
        self.say(warning, true);
    }

    /// Where warnings are errors, one ends the run.
    fn say(&self, line: &str, is_warning: bool) {
        Python::attach(|py| {
            if let Err(error) = self.notify.call1(py, (line, is_warning)) {
                self.keep(py, error, None);
                self.monitor.interrupt();
            }
        });
    }

    pub(crate) fn listener(self: &Arc<Self>, traced: bool) -> impl FnMut(Event) + use<> {
        let (run, mut notices) = (self.clone(), Notices::new(traced));
        move |event| {
            if matches!(event, Event::Retried(_)) && !run.monitor.is_interrupted() {
                // The system is asked again, so what it raised has not ended the run.
                let retried = lock(&run.raised).take();
                drop(retried);
            }
            match notices.of(event) {
                Some(Notice::Warning(warning)) => run.say(&warning, true),
                Some(Notice::Trace(lines)) => run.say(&lines, false),
                _ => {}
            }
        }
    }

    /// The user's own exception comes before whatever the engine made of it.
    pub(crate) fn ending<T>(
        &self,
        py: Python<'_>,
        ending: Result<T>,
        options: &Options,
    ) -> PyResult<T> {
        let is_cause = self.monitor.is_interrupted()
            || matches!(ending, Err(Error::System { .. } | Error::External(_)));
        match lock(&self.raised).as_ref().filter(|_| is_cause) {
            Some((error, _)) => Err(error.clone_ref(py)),
            None => ending.map_err(|error| exception(&error, options)),
        }
    }
}

#[pyclass(frozen, module = "autolearn._native")]
pub(crate) struct Run {
    pub(crate) shared: Arc<Shared>,
    start: Instant,
}

#[pymethods]
impl Run {
    #[new]
    fn new(notify: Py<PyAny>) -> Self {
        let (monitor, raised, hypothesis) = Default::default();
        Self {
            shared: Arc::new(Shared { monitor, notify, raised, hypothesis }),
            start: Instant::now(),
        }
    }

    fn interrupt(&self) {
        self.shared.monitor.interrupt();
    }

    fn status(&self) -> String {
        Status::of(&self.shared.monitor, self.start.elapsed()).to_string()
    }

    /// The tests that are done, and those that are planned.
    fn tests(&self) -> (u64, Option<u64>) {
        let progress = self.shared.monitor.progress();
        (progress.tests_done, progress.tests_planned)
    }

    fn hypothesis(&self) -> Option<Model> {
        lock(&self.shared.hypothesis).clone().map(Model)
    }

    fn query(&self, py: Python<'_>) -> Option<Vec<Py<PyAny>>> {
        let raised = lock(&self.shared.raised);
        Some(raised.as_ref()?.1.as_ref()?.iter().map(|input| input.clone_ref(py)).collect())
    }
}

impl Run {
    fn perform(
        &self,
        py: Python<'_>,
        setup: Setup,
        work: impl FnOnce(&Registry, &Plan, Subject) -> Result<Report> + Send,
    ) -> PyResult<Report> {
        let mut options = Options::default();
        let ending = without_panic(py, || {
            let (registry, plan, subject) = setup.build(&self.shared)?;
            options = plan.options().clone();
            work(&registry, &plan, subject)
        })?;
        self.shared.ending(py, ending, &options)
    }

    fn reporter(&self, registry: &Registry, plan: &Plan, subject: &Subject) -> Result<Reporter> {
        let reporter = Reporter::new(registry, plan, subject)?;
        reporter.early_warnings().iter().for_each(|warning| self.shared.warn(warning));
        Ok(reporter)
    }
}

pub(crate) fn reported(report: Report) -> Reported {
    (report.text, report.json.to_string(), report.warnings)
}

/// Leaves the model, or the last hypothesis of a run that fails, in `run`.
#[pyfunction]
pub(crate) fn learn(py: Python<'_>, run: &Run, setup: Setup) -> PyResult<Reported> {
    let report = run.perform(py, setup, |registry, plan, subject| {
        let (reporter, shared) = (run.reporter(registry, plan, &subject)?, run.shared.clone());
        let subject = subject.on_failure(move |model| shared.leave(model));
        let learned = registry.learn(plan, subject)?;
        run.shared.leave(learned.model.clone());
        reporter.learned(&learned)
    });
    report.map(reported)
}

/// Returns the report, and the same as JUnit XML.
#[pyfunction]
pub(crate) fn test(
    py: Python<'_>,
    run: &Run,
    model: &Model,
    setup: Setup,
) -> PyResult<(Reported, String)> {
    let report = run.perform(py, setup, |registry, plan, subject| {
        let subject = subject.against(&model.0)?;
        let reporter = run.reporter(registry, plan, &subject)?;
        Ok(reporter.tested(&registry.test(plan, &model.0, subject)?))
    })?;
    let xml = junit("model", &report);
    Ok((reported(report), xml))
}
