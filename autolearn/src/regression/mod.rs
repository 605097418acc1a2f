//! Putting a saved model to work: [`Registry::test`] tests a system against it, and
//! [`DynModel::suite`] exports the tests for another harness.
//!
//! ```
//! use autolearn::regression::Verdict;
//! use autolearn::{Plan, Reading, Registry, Subject};
//!
//! let registry = Registry::standard();
//! let read = |text| registry.parse(text, &Reading::new()).map(|loaded| loaded.value);
//! let model = read(r#"digraph { off -> on [label="press/click"]; on -> off [label="press/clack"] }"#)?;
//! let stuck = read(r#"digraph { off -> on [label="press/click"]; on -> on [label="press/clack"] }"#)?;
//! let tested = registry.test(&Plan::new().oracle("wp"), &model, Subject::model(&stuck, None)?)?;
//! let Verdict::Failed(deviation) = tested.verdict else { panic!("it is stuck") };
//! assert_eq!([deviation.word, deviation.actual], ["press press press", "clack"]);
//! # Ok::<(), autolearn::Error>(())
//! ```

mod suite;
mod trace_file;

use std::time::{Duration, Instant};

use learn_core::{Error, Result, Slips, Stop, Tally};
pub(crate) use suite::without_repeats;
pub use suite::{Case, Cases, SuiteMethod, SuitePlan};
pub use trace_file::write_suite;

use crate::{DynModel, EXACT, Plan, Registry, Subject, Task};

/// A word on whose last step a system does not do what its model says.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Deviation {
    /// The word, as `run` reads it.
    pub word: String,
    /// The model's last output, or `accept` or `reject`.
    pub expected: String,
    /// The system's.
    pub actual: String,
    /// Whether the two agree once any one input is dropped. A budget may end before that is known.
    pub is_shrunk: bool,
}

impl Deviation {
    /// A family's own deviation as text.
    pub fn spelled<I, O>(
        own: oracles::regression::Deviation<I, O>,
        word: impl FnOnce(Vec<I>) -> String,
        output: impl Fn(O) -> String,
    ) -> Self {
        let (expected, actual) = (output(own.expected), output(own.actual));
        Self { word: word(own.word), expected, actual, is_shrunk: own.is_shrunk }
    }
}

/// How a test ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// No test found a difference.
    Passed,
    /// The system differs from the model.
    Failed(Deviation),
    /// A budget or an interrupt came before either.
    Stopped(Stop),
}

/// The result of [`Registry::test`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tested {
    /// How it ended.
    pub verdict: Verdict,
    /// What reached the system, shrinking included.
    pub cost: Tally,
    /// The wrong replies that were outvoted.
    pub slips: Slips,
    /// The time that it took.
    pub elapsed: Duration,
}

impl Subject {
    /// Makes the subject one to test against a model: it must be of the model's kind, and data words
    /// are bounded by the model's registers unless the subject or a plan says otherwise.
    /// [`Registry::test`] does this itself, but a [`Reporter`](crate::report::Reporter) needs it first.
    pub fn against(mut self, model: &DynModel) -> Result<Self> {
        self.check_kind_of(model, "model")?;
        self.check_inputs_of(model, "model")?;
        if model.kind() == self.kind() && self.kind().takes_labels() {
            self.max_registers.get_or_insert(model.summary()?.registers.max(1));
        }
        Ok(self)
    }
}

impl Registry {
    /// Tests a subject against a model, with the plan's oracle, budgets and handling of slips, and
    /// after the subject's scenarios. A difference is shrunk until no input can be dropped.
    ///
    /// Where a Mealy or Moore machine lacks a transition, that input is not sent.
    pub fn test(&self, plan: &Plan, model: &DynModel, subject: Subject) -> Result<Tested> {
        let task = Task::new(self, plan, subject.against(model)?)?;
        if task.choices().oracle == EXACT {
            let cause = "the oracle `exact` runs no tests: choose one that does, such as `auto`";
            return Err(Error::Invalid(cause.into()));
        }
        let (monitor, start) = (task.meter().monitor().clone(), Instant::now());
        let verdict = match model.kind().family().test(model, task) {
            Ok(None) => Verdict::Passed,
            Ok(Some(deviation)) => Verdict::Failed(deviation),
            Err(Error::Stopped(stop)) => Verdict::Stopped(stop),
            Err(error) => return Err(error),
        };
        let (cost, slips) = (monitor.statistics().total(), monitor.slips());
        Ok(Tested { verdict, cost, slips, elapsed: start.elapsed() })
    }
}
