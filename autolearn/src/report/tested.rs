//! The summary of a test of a system against a model.

use serde_json::json;

use super::{Report, Reporter, slips, spelled, table, tally_json, witness};
use crate::regression::{Tested, Verdict};
use crate::text::{count, one_line};

impl Reporter {
    /// The summary of [`Registry::test`](crate::Registry::test). In its JSON, `holds` is null if a
    /// budget ended the run first.
    pub fn tested(&self, tested: &Tested) -> Report {
        let Tested { verdict, cost, slips, elapsed } = tested;
        let tests = count(cost.queries, "test");
        let mut json = json!({
            "holds": null,
            "witness": null,
            "expected": null,
            "actual": null,
            "kind": self.kind.name(),
            "oracle": self.choices.oracle,
            "seed": self.options.seed,
            "max_registers": self.choices.max_registers,
            "testing": tally_json(*cost),
            "cost": cost.cost(),
            "slips": slips::json(slips),
            "seconds": elapsed.as_secs_f64(),
        });
        let (mut rows, mut warnings) = (Vec::new(), Vec::new());
        let headline = match verdict {
            Verdict::Passed => {
                json["holds"] = true.into();
                rows.push(("outcome", format!("passed {tests}; {}", self.guarantee())));
                rows.extend(self.coverage());
                "yes: the system behaves as the model in every test".to_owned()
            }
            Verdict::Failed(deviation) => {
                json["holds"] = false.into();
                json["witness"] = deviation.word.as_str().into();
                json["expected"] = deviation.expected.as_str().into();
                json["actual"] = deviation.actual.as_str().into();
                if !deviation.is_shrunk {
                    warnings.push("the run was stopped before the witness was fully shrunk".into());
                }
                format!(
                    "no: the system differs from the model\nwitness: {}\nexpected: {}\nactual: {}",
                    witness(&deviation.word),
                    one_line(&deviation.expected),
                    one_line(&deviation.actual)
                )
            }
            Verdict::Stopped(stop) => {
                json["reason"] = stop.to_string().into();
                format!("stopped: {stop}, with no difference found in {tests}")
            }
        };
        rows.push(("method", format!("oracle {}", self.choices.oracle)));
        rows.push(("testing", format!("{} in {:.3} s", spelled(*cost), elapsed.as_secs_f64())));
        if self.options.noisy || slips.count > 0 {
            rows.extend(slips::rows(slips));
        }
        json["warnings"] = warnings.clone().into();
        Report { text: format!("{headline}\n{}", table(rows)), json, warnings }
    }
}
