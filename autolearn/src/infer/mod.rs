//! Learning from logs alone, and checking logs against models. It needs the feature `passive`.
//!
//! ```
//! use autolearn::base::{Monitor, Traces};
//! use autolearn::infer::InferOptions;
//! use autolearn::{Bounds, Registry};
//!
//! let mut log = Traces::new();
//! log.add_run(["press", "press", "press"], ["on", "off", "on"])?;
//! let inferred = Registry::standard().infer(&log, &InferOptions::default(), &Monitor::default())?;
//! assert_eq!(inferred.model.summary()?.states, 2);
//!
//! log.add_run(["press", "press"], ["on", "on"])?;
//! let replay = inferred.model.replay(&log, Bounds::new())?;
//! assert_eq!(replay.first.unwrap().place.to_string(), "trace 2");
//! # Ok::<(), autolearn::Error>(())
//! ```

mod files;
mod holdout;
mod inferred;
#[cfg(feature = "register")]
pub(crate) mod issued;
mod learners;
mod log_tests;
pub(crate) mod machines;
mod options;
mod replay;
pub(crate) mod sessions;
#[cfg(feature = "store")]
mod store;
mod task;

use std::time::Instant;

pub use files::read_traces;
pub use holdout::Holdout;
pub use inferred::Inferred;
use learn_core::format::Loaded;
use learn_core::{Error, Monitor, Output, Result, Traces};
use learn_passive::DataLetters;
pub use learn_passive::read::Columns;
pub(crate) use learners::PassiveLearners;
pub(crate) use log_tests::LogTests;
pub use options::InferOptions;
pub(crate) use replay::by_running;
pub use replay::{LogDeviation, Mismatch, Replay};
pub use task::InferTask;

use crate::{DynKind, DynModel, Registry, Subject};

/// A log that needs more states than this is too damaged to guide a learner further.
const MAX_HEAD_START_STATES: usize = 1_000;

impl Registry {
    /// Learns a model from traces alone. The monitor can interrupt it.
    pub fn infer(
        &self,
        log: &Traces,
        options: &InferOptions,
        monitor: &Monitor,
    ) -> Result<Inferred> {
        let started = Instant::now();
        if log.is_empty() {
            return Err(Error::Invalid("there are no traces to learn from".into()));
        }
        let Loaded { value: kind, assumptions, .. } = self.kind_of_log(log, options)?;
        let parts = options.holdout.map(|share| holdout::split(log, share, options.seed));
        let (parts, mut options) = (parts.transpose()?, options.clone());
        // A holdout takes a second run, which gets the same time.
        options.max_time = options.max_time.map(|time| time / (1 + u32::from(parts.is_some())));
        let infer = |log| InferTask::new(self, log, kind, &options, monitor).run();
        let mut inferred = infer(log)?;
        if let Some((seen, unseen)) = parts.as_ref().filter(|_| inferred.stop.is_none()) {
            let replay = infer(seen)?.model.replay(unseen, options.bounds())?;
            inferred.holdout = Some(Holdout::of(&replay)).filter(|_| !monitor.is_interrupted());
        }
        inferred.warnings.splice(..0, assumptions);
        inferred.time = started.elapsed();
        Ok(inferred)
    }

    /// Gives active learning a head start from a log: the [model that it suggests](Self::head_start),
    /// and for machines its traces, which are tested wherever a hypothesis contradicts them.
    pub fn guided_by(&self, subject: Subject, log: Traces) -> Result<Loaded<Subject>> {
        self.head_start(&log, subject.kind()).try_map(|model| {
            let given = subject.head_starts().len();
            let mut subject = model.iter().try_fold(subject, Subject::head_start)?;
            subject.inferred_head_starts.extend(given..subject.head_starts().len());
            subject.logs.push(log.into());
            Ok(subject)
        })
    }

    /// The model that a log suggests, to start active learning from. The live system has the last
    /// word, so a log that does not fit gives no error, but no model and a warning.
    pub fn head_start(&self, log: &Traces, kind: DynKind) -> Loaded<Option<DynModel>> {
        let options = InferOptions {
            kind: Some(kind.learned().name().into()),
            majority: true,
            max_states: Some(MAX_HEAD_START_STATES),
            ..InferOptions::default()
        };
        let inferred = self.infer(log, &options, &Monitor::default());
        let mut start = Loaded::new(inferred.as_ref().ok().map(|inferred| inferred.model.clone()));
        start
            .assumptions
            .extend(inferred.err().map(|error| format!("the log gives no model: {error}")));
        start
    }

    /// The kind of model that a log gives: the one that the options name, or else the one it shows.
    #[doc(hidden)]
    pub fn kind_of_log(&self, log: &Traces, options: &InferOptions) -> Result<Loaded<DynKind>> {
        let named = |name: &str| self.kind(name).map(|kind| Loaded::new(kind.learned()));
        if let Some(name) = &options.kind {
            return named(name);
        }
        if !log.has_verdicts() && !log.outputs().is_empty() {
            let starts_with_output = log.iter().any(|trace| trace.outputs()[0] != Output::NONE);
            return named(if starts_with_output { "moore" } else { "mealy" });
        }
        let has_values = DataLetters::of(log).is_ok_and(|letters| letters.have_values());
        let looks_so = log.inputs().iter().find(|input| input.ends_with(')'));
        let mut kind = named(if has_values { "session" } else { "dfa" })?;
        kind.assumptions.extend(looks_so.map(|input| {
            let input = learn_core::format::cite(input);
            match has_values {
                true => format!(
                    "inputs such as {input} were taken to carry identifiers; --kind session says \
                     so, and --kind dfa reads them as plain symbols"
                ),
                false => format!(
                    "inputs such as {input} were taken for plain symbols; if they carry \
                     identifiers, --kind session shows which input does not fit"
                ),
            }
        }));
        Ok(kind)
    }
}
