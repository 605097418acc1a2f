//! The end of a run: its model is saved, and its summary printed.

use autolearn::DynModel;
use autolearn::live::ModelFile;
use autolearn::report::Reporter;
use learn_core::{Error, Learned, Monitor, Outcome, Stop};
use serde_json::json;

use crate::console::{Console, Result, Status, one_line, print, warn};

/// A model that is not saved is shown if it has at most this many transitions.
const MAX_SHOWN_TRANSITIONS: usize = 30;

pub(super) struct Ending {
    pub(super) console: Console,
    pub(super) reporter: Reporter,
    pub(super) monitor: Monitor,
    pub(super) file: ModelFile,
}

impl Ending {
    pub(super) fn of(self, run: Result<Learned<DynModel>, Error>) -> Result {
        match run {
            Ok(learned) => self.with_model(&learned),
            Err(Error::Stopped(stop)) => {
                let text = format!("Stopped before there was any hypothesis to write: {stop}.\n");
                let json = json!({ "outcome": "stopped", "reason": stop.to_string() });
                self.console.result(text, json)?;
                Ok(Status::Stopped)
            }
            Err(error) => Ok(self.with_failure(&error)),
        }
    }

    fn with_model(mut self, learned: &Learned<DynModel>) -> Result {
        let model = &learned.model;
        let saved = match self.file.save(model) {
            Ok(saved) => saved,
            Err(error) => {
                // Hours of work may be in this model, so it goes wherever it still can.
                if !self.console.wants_json() {
                    let _ = print(model.to_text().unwrap_or_default());
                }
                return Ok(self.with_failure(&error));
            }
        };
        let mut report = self.reporter.learned(learned)?;
        report.text += &match saved {
            Some(saved) => {
                saved.warnings.iter().for_each(warn);
                format!("Written to {}.\n", one_line(saved.path.display()))
            }
            None if model.summary()?.transitions <= MAX_SHOWN_TRANSITIONS => {
                format!("\n{}", model.to_text()?)
            }
            None => "Pass -o FILE to save it.\n".into(),
        };
        self.console.report(report)?;
        Ok(match learned.outcome {
            Outcome::Stopped(Stop::Violation(_)) => Status::No,
            Outcome::Stopped(_) => Status::Stopped,
            _ => Status::Done,
        })
    }

    fn with_failure(self, error: &Error) -> Status {
        let mut report = self.reporter.failed(error, &self.monitor);
        match self.file.abandon() {
            Ok(None) => {}
            Ok(Some(path)) => {
                let name = one_line(path.display());
                report.text +=
                    &format!("\n  The last hypothesis, which is no result, is in {name}.");
                report.json["last_hypothesis"] = path.to_string_lossy().into();
            }
            Err(error) => warn(format_args!("the last hypothesis is lost: {error}")),
        }
        self.console.fail(&report.text, report.json)
    }
}
