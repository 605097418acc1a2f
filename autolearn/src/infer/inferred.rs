//! What learning from a log returns, for people and as JSON.

use std::time::Duration;

use learn_core::{Result, Stop};
use serde_json::json;

use super::Holdout;
use crate::DynModel;
use crate::report::Report;
use crate::text::{count, grouped};

/// A model that was learned from a log.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Inferred {
    /// The model. A transition that no trace took is undefined.
    pub model: DynModel,
    /// The learner's name.
    pub learner: String,
    /// The number of traces in the log.
    pub traces: usize,
    /// The number of inputs in them.
    pub events: usize,
    /// Why learning ended early. The model may then cover only a part of the log.
    pub stop: Option<Stop>,
    /// How well unseen traces were predicted, if that was asked.
    pub holdout: Option<Holdout>,
    /// One sentence for each guess or doubt. Show them to the user.
    pub warnings: Vec<String>,
    /// How long learning took, without reading.
    pub time: Duration,
}

impl Inferred {
    /// The model's size, what it was learned from, and how good it is.
    pub fn report(&self) -> Result<Report> {
        let (summary, learner) = (self.model.summary()?, &self.learner);
        let (traces, events) = (count(self.traces, "trace"), count(self.events, "event"));
        let mut text =
            format!("Inferred {summary}\nfrom {traces} of {events} in all, with {learner}.\n");
        let mut json = summary.to_json();
        json["learner"] = json!(learner);
        json["outcome"] = json!(if self.stop.is_some() { "stopped" } else { "inferred" });
        (json["traces"], json["events"]) = (json!(self.traces), json!(self.events));
        json["seconds"] = json!(self.time.as_secs_f64());
        if let Some(stop) = &self.stop {
            text += &format!("Stopped, as {stop}: the model may cover only a part of the log.\n");
            json["reason"] = json!(stop.to_string());
        }
        if let Some(holdout @ Holdout { traces, predicted }) = self.holdout {
            let (share, some, all) = (holdout.share(), grouped(predicted), count(traces, "trace"));
            text += &format!(
                "Of {all} held out, a model of the others predicts {some} ({:.1}%).\n",
                share * 100.0
            );
            json["holdout"] = json!({ "traces": traces, "predicted": predicted, "share": share });
        }
        json["warnings"] = json!(self.warnings);
        Ok(Report { text, json, warnings: self.warnings.clone() })
    }
}
