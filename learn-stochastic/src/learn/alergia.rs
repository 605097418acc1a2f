//! Learning from a log alone.

use learn_core::{Error, Input, Result, Stop, Traces};

use super::clashes::Clashes;
use super::merge::merge;
use super::samples::Samples;
use super::stopping::Confidence;
use crate::{Branching, BranchingMachine};

/// A log passes for deterministic once this many steps have repeated earlier ones with no change.
const REPEATS_FOR_DETERMINISM: usize = 100;

/// Alergia with inputs. It parts states by an exact test, which needs fewer traces than Hoeffding's
/// bound, and a node joins the state that makes its traces likeliest.
#[derive(Clone, Copy, Debug)]
pub struct Alergia {
    kind: Branching,
    alpha: Option<f64>,
}

impl Alergia {
    /// With a significance that shrinks as the log grows, since a longer log means more tests.
    pub fn new(kind: Branching) -> Self {
        Self { kind, alpha: None }
    }

    /// The chance, between 0 and 1, that one test parts two states that are the same.
    pub fn alpha(self, alpha: f64) -> Self {
        Self { alpha: Some(alpha), ..self }
    }

    /// The machine of a log in which each step has an output. It lacks what the log lacks.
    pub fn infer(&self, log: &Traces) -> Result<BranchingMachine> {
        Ok(self.infer_until(log, |_| None)?.0)
    }

    /// The same, but `must_stop` gets the number of states now and then, and may end it early.
    pub fn infer_until(
        &self,
        log: &Traces,
        must_stop: impl Fn(usize) -> Option<Stop>,
    ) -> Result<(BranchingMachine, Option<Stop>)> {
        if let Some(alpha) = self.alpha.filter(|&alpha| !(alpha > 0.0 && alpha < 1.0)) {
            return Err(Error::Invalid(format!("alpha must be between 0 and 1, not {alpha}")));
        }
        let mut samples = Samples::new(self.kind, log.inputs().clone());
        for trace in log.iter() {
            let step = |(step, &input): (usize, &Input)| {
                let missing = || {
                    trace
                        .place(step)
                        .error("this step has no output, which this kind of model needs")
                };
                Ok((input, trace.output(step).ok_or_else(missing)?))
            };
            let run = (1..).zip(trace.inputs()).map(step).collect::<Result<Vec<_>>>()?;
            samples
                .add(trace.output(0), run.into_iter())
                .map_err(|cause| trace.place(0).error(cause))?;
        }
        let repeats = samples.steps.len() + 1 - samples.tree.0.len();
        let risk = match !samples.has_branched() && repeats >= REPEATS_FOR_DETERMINISM {
            // Any difference parts two states.
            true => f64::INFINITY,
            false => self.alpha.unwrap_or(Confidence::USUAL.risk_per_test(&samples)),
        };
        let hypothesis = merge(&samples, &Clashes::none(&samples), risk, &must_stop);
        Ok((samples.model(&hypothesis.machine), hypothesis.stop))
    }
}
