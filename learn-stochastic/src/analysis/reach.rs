//! The highest probability of seeing an output within a number of steps, by backward induction.

use std::collections::BTreeSet;

use learn_core::format::cite;
use learn_core::{Error, Input, Output, Result};

use crate::{BranchingMachine, Transition};

/// The most states times steps for which a strategy is kept in memory.
const MAX_DECISIONS: usize = 20_000_000;

/// Sums that differ by less than this differ only by rounding.
const ROUNDING: f64 = 1e-12;

/// Each state's chance and best input, with some number of steps left.
type Level = Vec<(f64, Option<Input>)>;

/// The best way to get an output. Its next input may depend on the outputs so far.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Strategy {
    /// Its chance of success. For a nondeterministic machine, 1 if the output can occur, else 0.
    pub probability: f64,
    /// The input and output of each step on a likely run that succeeds.
    pub run: Vec<(String, String)>,
    /// The input for each state that it can be in, step by step.
    pub decisions: Vec<Decision>,
}

/// What a [`Strategy`] sends in one state at one step.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decision {
    /// Counted from 1.
    pub step: usize,
    /// The machine's state.
    pub state: usize,
    /// What to send.
    pub input: String,
}

impl BranchingMachine {
    /// The strategy that is likeliest to show `output` within `steps` inputs.
    pub fn reach(&self, output: &str, steps: usize) -> Result<Strategy> {
        let unknown = || Error::Invalid(format!("the model has no output {}", cite(output)));
        let goal = Output::new(self.outputs.index_of(output).ok_or_else(unknown)?);
        let mut strategy = Strategy { probability: 1.0, run: Vec::new(), decisions: Vec::new() };
        if self.state_output(self.initial) == Some(output) {
            return Ok(strategy);
        }
        let levels = self.best_inputs(goal, steps)?;
        strategy.probability = levels[levels.len() - 1][self.initial].0;
        let (mut possible, mut likely) = (BTreeSet::from([self.initial]), Some(self.initial));
        for (step, two) in (1..).zip(levels.windows(2).rev()) {
            for state in std::mem::take(&mut possible) {
                let Some(input) = two[1][state].1 else { continue };
                strategy.decisions.push(Decision {
                    step,
                    state,
                    input: self.inputs[input].clone(),
                });
                let going_on = self.answers(state, input).iter().filter(|t| t.output != goal);
                possible.extend(going_on.map(|t| t.to));
            }
            let row = likely.and_then(|state| Some(self.answers(state, two[1][state].1?)));
            // The goal is taken as soon as it can occur, which keeps the run short.
            let rank = |t: &Transition| {
                if t.output == goal { 2.0 } else { t.probability * two[0][t.to].0 }
            };
            let taken = row.unwrap_or_default().iter().max_by(|a, b| rank(a).total_cmp(&rank(b)));
            strategy.run.extend(
                taken.map(|t| (self.inputs[t.input].clone(), self.outputs[t.output].clone())),
            );
            likely = taken.filter(|t| t.output != goal).map(|t| t.to);
        }
        Ok(strategy)
    }

    /// For each number of steps left, each state's chance and best input. It ends early once more
    /// steps do not help. An input is replaced only by a better one, so no step is spent idly.
    fn best_inputs(&self, goal: Output, steps: usize) -> Result<Vec<Level>> {
        let mut levels = vec![vec![(0.0, None); self.states]];
        for _ in 0..steps {
            if levels.len() * self.states > MAX_DECISIONS {
                let most = levels.len() - 1;
                return Err(Error::Invalid(format!(
                    "a strategy for this model can have at most {most} steps"
                )));
            }
            let later = &levels[levels.len() - 1];
            let mut level = later.clone();
            for row in self.rows() {
                let success = |t: &Transition| if t.output == goal { 1.0 } else { later[t.to].0 };
                let chance = match self.kind.has_probabilities() {
                    true => row.iter().map(|t| t.probability * success(t)).sum::<f64>().min(1.0),
                    false => row.iter().map(success).fold(0.0, f64::max),
                };
                if chance > level[row[0].from].0 * (1.0 + ROUNDING) {
                    level[row[0].from] = (chance, Some(row[0].input));
                }
            }
            if level == *later {
                break;
            }
            levels.push(level);
        }
        Ok(levels)
    }
}
