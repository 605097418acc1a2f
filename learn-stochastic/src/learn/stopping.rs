//! When there are samples enough. Every amount follows from the confidence.

use learn_core::{Error, Result};

use super::goals::SUSPICIOUS;
use super::hypothesis::{Hypothesis, Note};
use super::samples::Samples;
use crate::machine::samples;
use crate::{BranchingMachine, Transition};

/// Each state gets each input so often that no output with this probability is likely to be missed.
const RARE_OUTPUT: f64 = 0.1;

/// The cost for each state and input that the search for further states gets, times -ln(risk).
const SEARCH_COST: f64 = 170.0;

/// Where states may differ in frequencies alone, the search counts at least this many of those pairs.
const MIN_ROWS_FOR_FREQUENCIES: usize = 50;

/// A transition with a suspiciously rare output, or with a second state that it may lead to, is
/// believed once it has been taken this often, times -ln(risk).
const SIGHTINGS: f64 = 10.0;

/// No merge may have more against it than this share of the evidence that parts two states.
const MAX_DOUBT: f64 = 0.5;

/// The last share of all samples must have brought no new state or transition.
const QUIET_SHARE: f64 = 0.35;

/// The mean error of a step's probabilities that is allowed, as a share of the risk.
const ERROR_PER_RISK: f64 = 0.13;

/// That mean is over uniform walks of this length.
const WALK_LENGTH: usize = 20;

/// Some states are too unlikely ever to be sampled well. From this cost on, times -ln(risk), it is
/// enough that a hypothesis foresees nearly all runs of the next round.
const PATIENCE: f64 = 260_000.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Confidence {
    risk: f64,
}

impl Confidence {
    pub(super) const USUAL: Self = Self { risk: 0.05 };

    pub(super) fn new(confidence: f64) -> Result<Self> {
        match confidence > 0.0 && confidence < 1.0 {
            true => Ok(Self { risk: 1.0 - confidence }),
            false => Err(Error::Invalid(format!(
                "the confidence must be between 0 and 1, not {confidence}"
            ))),
        }
    }

    /// The risk, shared among the tests of one merge.
    pub(super) fn risk_per_test(self, samples: &Samples) -> f64 {
        self.risk / samples.expected_tests()
    }

    /// How often each state must get each input.
    pub(super) fn tries(self, machine: &BranchingMachine) -> u64 {
        // Only the inputs that branch are likely to hide an output.
        let branching = machine.rows().filter(|row| row.len() > 1).count();
        ((self.risk / (branching + 1) as f64).ln() / (1.0 - RARE_OUTPUT).ln()).ceil() as u64
    }
}

/// Follows the hypotheses of a run.
pub(super) struct StoppingRule {
    confidence: Confidence,
    /// States and transitions, and the cost at which they last changed.
    shape: (usize, usize),
    changed_at: usize,
    /// The cost before which the last hypothesis cannot be settled.
    earliest_end: f64,
}

impl StoppingRule {
    pub(super) fn new(confidence: Confidence) -> Self {
        Self { confidence, shape: (0, 0), changed_at: 0, earliest_end: 0.0 }
    }

    /// `lost` is the share of the last round's runs that left the hypothesis before this one.
    pub(super) fn is_met(&mut self, hypothesis: &Hypothesis, all: &Samples, lost: f64) -> bool {
        let machine = &hypothesis.machine;
        let shape = (machine.states, machine.transitions.len());
        if std::mem::replace(&mut self.shape, shape) != shape {
            self.changed_at = all.cost();
        }
        let (risk, cost) = (self.confidence.risk, all.cost() as f64);
        let (rows, tries) = (machine.states * machine.inputs.len(), self.confidence.tries(machine));
        let searched =
            if all.kind.has_probabilities() { rows.max(MIN_ROWS_FOR_FREQUENCIES) } else { rows };
        let is_believed = |(t, note): (&Transition, &Note)| {
            t.probability >= SUSPICIOUS && note.rival.is_none()
                || t.count as f64 >= SIGHTINGS * -risk.ln()
        };
        self.earliest_end = (self.changed_at as f64 / (1.0 - QUIET_SHARE))
            .max(SEARCH_COST * -risk.ln() * searched as f64);
        let is_settled = cost >= self.earliest_end
            && hypothesis.counterexamples.is_empty()
            && machine.transitions.iter().zip(&hypothesis.notes).all(is_believed)
            && hypothesis
                .notes
                .iter()
                .filter_map(|note| note.doubt)
                .all(|doubt| doubt.weight < MAX_DOUBT)
            && machine.rows().filter(|row| samples(row) >= tries).count() == rows;
        (is_settled || cost >= PATIENCE * -risk.ln() && lost <= risk)
            && self.is_precise(machine, all)
    }

    /// The cost that is still to come, at least, unless a hypothesis changes.
    pub(super) fn cost_ahead(&self, all: &Samples) -> usize {
        let end = self.earliest_end.min(PATIENCE * -self.confidence.risk.ln());
        (end.ceil() as usize).saturating_sub(all.cost())
    }

    /// The cost since a hypothesis last changed its shape.
    pub(super) fn quiet_cost(&self, all: &Samples) -> usize {
        all.cost() - self.changed_at
    }

    pub(super) fn is_precise(&self, machine: &BranchingMachine, all: &Samples) -> bool {
        !all.kind.has_probabilities()
            || expected_error(machine) <= ERROR_PER_RISK * self.confidence.risk
    }
}

/// The expected total variation between the estimated and the true outputs of a uniform walk's step.
fn expected_error(machine: &BranchingMachine) -> f64 {
    let (mut chances, mut error) = (vec![0.0; machine.states], 0.0);
    chances[machine.initial] = 1.0;
    for _ in 0..WALK_LENGTH {
        let before = std::mem::replace(&mut chances, vec![0.0; machine.states]);
        for row in machine.rows() {
            let (chance, tries) =
                (before[row[0].from] / machine.inputs.len() as f64, samples(row) as f64);
            for t in row {
                chances[t.to] += chance * t.probability;
                let variance = t.probability * (1.0 - t.probability) / tries;
                error += chance * (variance / std::f64::consts::TAU).sqrt();
            }
        }
    }
    error / WALK_LENGTH as f64
}
