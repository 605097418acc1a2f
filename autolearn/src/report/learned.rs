//! The summary of a run that has a model.

use learn_core::{Learned, Outcome, Result, Stop};
use oracles::testing::Effort;
use serde_json::{Value, json};

use super::{Report, Reporter, slips, spelled, steps, table, tally_json};
use crate::text::{count, grouped, one_line};
use crate::{Bounds, Checked, Choices, Doubt, DynModel, Replies, Summary};

impl Reporter {
    /// The summary of a run, with a warning if a model that passed its tests looks unfinished.
    pub fn learned(&self, learned: &Learned<DynModel>) -> Result<Report> {
        let summary = learned.model.summary()?;
        let doubts = match learned.outcome {
            Outcome::PassedTests => learned.model.doubts()?,
            _ => Vec::new(),
        };
        let mut warnings = Vec::from_iter(doubts.iter().map(|doubt| self.warning(doubt)));
        let mut text = self.learned_text(learned, &summary);
        let mut json = self.learned_json(learned, &summary);
        if self.kind.family().heeds(self.kind).contains(&"confidence") {
            let facts = learned.model.facts()?;
            for fact in facts.iter().filter(|fact| fact.name == crate::Fact::LEAST_CERTAIN) {
                text += &format!("  {}: {}\n", fact.name, fact.text);
                json[fact.key()] = fact.json.clone();
            }
        }
        match (&learned.outcome, self.checked_outputs(&learned.model)) {
            (Outcome::Stopped(Stop::Violation(_)), Some(Checked { violation: Some(run), .. })) => {
                text +=
                    &format!("The run that violates it:\n{}", steps(run.inputs(), run.outputs()));
                json["outputs"] = run.outputs().into();
            }
            (Outcome::Stopped(_), _) | (_, None) => {}
            (_, Some(checked)) => {
                let outputs = checked.unknown_symbols.iter().filter(|symbol| !symbol.is_input());
                warnings.extend(outputs.map(ToString::to_string));
            }
        }
        json["unfinished"] = doubts.iter().map(|doubt| doubt.name).collect();
        json["warnings"] = warnings.clone().into();
        Ok(Report { text, json, warnings })
    }

    /// What the property has to do with outputs, which are known only once there is a model.
    fn checked_outputs(&self, model: &DynModel) -> Option<Checked> {
        let property =
            self.property.as_ref().filter(|_| self.kind.replies() != Replies::Verdicts)?;
        model.check(property, Bounds::new()).ok()
    }

    fn warning(&self, doubt: &Doubt) -> String {
        let can_test_longer =
            self.oracle == "auto" && self.options.effort != Some(Effort::Thorough);
        let options = match (self.has_scenarios, can_test_longer) {
            (false, true) => " (--words FILE, --effort thorough)",
            (false, false) => " (--words FILE)",
            (true, true) => " (--effort thorough)",
            (true, false) => "",
        };
        one_line(format_args!("{doubt}{options}"))
    }

    fn learned_text(&self, learned: &Learned<DynModel>, summary: &Summary) -> String {
        let Learned { statistics, elapsed, outcome, slips, .. } = learned;
        let Choices { learner, oracle, encoding, .. } = &self.choices;
        let encoding =
            encoding.as_ref().map(|name| format!(", encoding {name}")).unwrap_or_default();
        let (cost, rounds) =
            (grouped(statistics.total().cost()), count(statistics.rounds, "round"));
        let mut rows = vec![("outcome", self.verdict(learned))];
        match outcome {
            Outcome::Stopped(Stop::Violation(_)) => {}
            Outcome::Stopped(_) => rows.push(("tested", format!("it passed {}", passed(learned)))),
            _ if self.property.is_some() => {
                rows.push(("property", "every word of the model satisfies it".into()));
            }
            _ => {}
        }
        rows.extend(self.coverage());
        rows.extend([
            ("method", format!("learner {learner}, oracle {oracle}{encoding}")),
            ("learning", spelled(statistics.learning)),
            ("testing", spelled(statistics.testing)),
            ("cost", format!("{cost} in {rounds} and {:.3} s", elapsed.as_secs_f64())),
        ]);
        if self.options.noisy || slips.count > 0 {
            rows.extend(slips::rows(slips));
        }
        match outcome {
            Outcome::Stopped(_) => {
                format!("Stopped early. The last hypothesis is {summary}.\n{}", table(rows))
            }
            _ => format!("Learned {summary}.\n{}", table(rows)),
        }
    }

    fn verdict(&self, learned: &Learned<DynModel>) -> String {
        match &learned.outcome {
            Outcome::Equivalent => "equivalent to the known model".into(),
            Outcome::Stopped(Stop::Violation(word)) => {
                let word = match word.is_empty() {
                    true => "the empty word".into(),
                    false => format!("`{}`", one_line(word)),
                };
                match self.kind.replies() {
                    Replies::Verdicts => {
                        format!(
                            "confirmed bug: the system accepts {word}, which violates the property"
                        )
                    }
                    _ => format!("confirmed bug: the system violates the property on {word}"),
                }
            }
            Outcome::Stopped(stop @ Stop::States(_)) => {
                format!("stopped: {stop}; --max-states raises it")
            }
            Outcome::Stopped(stop @ Stop::Depth(_)) => {
                format!("stopped: {stop}; --max-states N goes on")
            }
            Outcome::Stopped(stop) => format!("stopped: {stop}"),
            _ => {
                format!("passed {} and all earlier answers; {}", passed(learned), self.guarantee())
            }
        }
    }

    fn learned_json(&self, learned: &Learned<DynModel>, summary: &Summary) -> Value {
        let Learned { statistics, elapsed, outcome, passed, passed_from_store, slips, .. } =
            learned;
        let mut json = json!({
            "kind": summary.kind.name(),
            "learner": self.choices.learner,
            "oracle": self.choices.oracle,
            "encoding": self.choices.encoding,
            "seed": self.options.seed,
            "outcome": outcome.name(),
            "states": summary.states,
            "transitions": summary.transitions,
            "registers": summary.registers,
            "max_registers": self.choices.max_registers,
            "rounds": statistics.rounds,
            "learning": tally_json(statistics.learning),
            "testing": tally_json(statistics.testing),
            "cost": statistics.total().cost(),
            "cache_hits": statistics.cache_hits,
            "passed": tally_json(*passed - *passed_from_store),
            "passed_from_store": tally_json(*passed_from_store),
            "slips": slips::json(slips),
            "seconds": elapsed.as_secs_f64(),
        });
        if let Outcome::Stopped(stop) = outcome {
            json["reason"] = stop.to_string().into();
        }
        if self.property.is_some() {
            (json["holds"], json["witness"]) = match outcome {
                Outcome::Stopped(Stop::Violation(word)) => (false.into(), word.as_str().into()),
                Outcome::Stopped(_) => (Value::Null, Value::Null),
                _ => (true.into(), Value::Null),
            };
        }
        json
    }
}

/// The tests that the model passed, with those that a store answered apart.
fn passed(learned: &Learned<DynModel>) -> String {
    let live = learned.passed - learned.passed_from_store;
    let symbols = count(live.symbols, "symbol");
    match learned.passed_from_store.queries {
        0 => format!("{} ({symbols})", count(live.queries, "new test")),
        stored => {
            let (live, stored) = (count(live.queries, "live test"), count(stored, "stored test"));
            format!("{live} ({symbols}), {stored}")
        }
    }
}
