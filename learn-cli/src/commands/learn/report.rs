//! The summary of a finished run.

use std::path::PathBuf;

use autolearn::{Choices, DynModel, Summary};
use indicatif::HumanCount;
use learn_core::{Learned, Outcome, Stop, Tally};
use serde_json::{Value, json};

use super::Learn;
use crate::console::{Console, Result, Status, count};

/// A model that is not saved is shown if it has at most this many transitions.
const MAX_SHOWN_TRANSITIONS: usize = 30;

pub(super) struct Report<'a> {
    pub(super) arguments: &'a Learn,
    pub(super) choices: Choices,
    pub(super) learned: Learned<DynModel>,
    pub(super) saved: Option<PathBuf>,
}

impl Report<'_> {
    pub(super) fn print(&self, console: &Console) -> Result {
        let summary = self.learned.model.summary()?;
        console.result(self.text(&summary), self.json(&summary))?;
        Ok(match self.learned.outcome {
            Outcome::Stopped(Stop::Violation(_)) => Status::No,
            Outcome::Stopped(_) => Status::Stopped,
            _ => Status::Done,
        })
    }

    fn text(&self, summary: &Summary) -> String {
        let Learned { statistics, elapsed, outcome, model, .. } = &self.learned;
        let Choices { learner, oracle, encoding, max_registers, .. } = &self.choices;
        let encoding =
            encoding.as_ref().map(|name| format!(", encoding {name}")).unwrap_or_default();
        let (cost, rounds) =
            (HumanCount(statistics.total().cost()), count(statistics.rounds, "round"));
        let mut lines = vec![("outcome", self.verdict())];
        if self.arguments.check.is_some() && !matches!(outcome, Outcome::Stopped(_)) {
            lines.push(("property", "every word of the model satisfies it".into()));
        }
        if let Some(bound) = max_registers {
            lines.push((
                "covers",
                format!("{bound}-bounded words: at most {} open at once", count(*bound, "session")),
            ));
        }
        lines.extend([
            ("method", format!("learner {learner}, oracle {oracle}{encoding}")),
            ("learning", spelled(statistics.learning)),
            ("testing", spelled(statistics.testing)),
            ("cost", format!("{cost} in {rounds} and {:.3} s", elapsed.as_secs_f64())),
        ]);
        let mut text = match outcome {
            Outcome::Stopped(_) => format!("Stopped early. The last hypothesis is {summary}.\n"),
            _ => format!("Learned {summary}.\n"),
        };
        text.extend(lines.iter().map(|(name, value)| format!("  {name:<9} {value}\n")));
        text + &match &self.saved {
            Some(path) => format!("Written to {}.\n", path.display()),
            None if summary.transitions <= MAX_SHOWN_TRANSITIONS => {
                format!("\n{}", model.to_text().unwrap_or_default())
            }
            None => "Pass -o FILE to save it.\n".into(),
        }
    }

    fn verdict(&self) -> String {
        match &self.learned.outcome {
            Outcome::Equivalent => "equivalent to the known model".into(),
            Outcome::Stopped(Stop::Violation(word)) if word.is_empty() => {
                "confirmed bug: the system accepts the empty word, which violates the property"
                    .into()
            }
            Outcome::Stopped(Stop::Violation(word)) => {
                format!("confirmed bug: the system accepts `{word}`, which violates the property")
            }
            Outcome::Stopped(stop @ Stop::States(_)) => {
                format!("stopped: {stop}; --max-states raises it")
            }
            Outcome::Stopped(stop @ Stop::Depth(_)) => {
                format!("stopped: {stop}; --max-states N goes on")
            }
            Outcome::Stopped(stop) => format!("stopped: {stop}"),
            _ => {
                let Tally { queries, symbols, .. } = self.learned.passed;
                let passed = format!(
                    "passed {} ({}) and all earlier answers",
                    count(queries, "new test"),
                    count(symbols, "symbol")
                );
                match self.arguments.complete_for(&self.choices.oracle) {
                    Some(extra) => format!(
                        "{passed}; right unless the system has over {}",
                        count(extra, "extra state")
                    ),
                    None => format!("{passed}; further tests might still find a difference"),
                }
            }
        }
    }

    fn json(&self, summary: &Summary) -> Value {
        let Learned { statistics, elapsed, outcome, passed, .. } = &self.learned;
        let tally = |tally: &Tally| json!({ "queries": tally.queries, "symbols": tally.symbols });
        let mut json = json!({
            "kind": summary.kind.to_string(),
            "learner": self.choices.learner,
            "oracle": self.choices.oracle,
            "encoding": self.choices.encoding,
            "seed": self.arguments.method.seed,
            "outcome": outcome.name(),
            "states": summary.states,
            "transitions": summary.transitions,
            "registers": summary.registers,
            "max_registers": self.choices.max_registers,
            "rounds": statistics.rounds,
            "learning": tally(&statistics.learning),
            "testing": tally(&statistics.testing),
            "cost": statistics.total().cost(),
            "cache_hits": statistics.cache_hits,
            "passed": tally(passed),
            "seconds": elapsed.as_secs_f64(),
        });
        if let Outcome::Stopped(stop) = outcome {
            json["reason"] = stop.to_string().into();
        }
        if self.arguments.check.is_some() {
            (json["holds"], json["witness"]) = match outcome {
                Outcome::Stopped(Stop::Violation(word)) => (false.into(), word.as_str().into()),
                Outcome::Stopped(_) => (Value::Null, Value::Null),
                _ => (true.into(), Value::Null),
            };
        }
        json
    }
}

fn spelled(tally: Tally) -> String {
    format!("{}, {}", count(tally.queries, "query"), count(tally.symbols, "symbol"))
}
