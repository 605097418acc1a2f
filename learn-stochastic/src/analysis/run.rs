//! All the ways in which a machine can answer a word.

use learn_core::format::cite;
use learn_core::{Error, Result};

use crate::BranchingMachine;

/// No word may have more answers than this.
const MAX_ALTERNATIVES: usize = 100_000;

/// One answer to a word.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Alternative {
    /// An output for each input, after that of the initial state in an MDP.
    pub outputs: Vec<String>,
    /// Its chance, unless the machine is nondeterministic.
    pub probability: Option<f64>,
}

impl BranchingMachine {
    /// Each sequence of outputs that a word can get, likeliest first. It fails where the machine
    /// lacks a transition, and for more than 100,000 sequences.
    pub fn run(&self, word: &[impl AsRef<str>]) -> Result<Vec<Alternative>> {
        // Each output with the index of the one before, so that answers share their prefixes.
        let mut steps = Vec::new();
        let mut ends = vec![(self.initial, 1.0, None)];
        for (done, input) in word.iter().map(AsRef::as_ref).enumerate() {
            for (state, chance, last) in std::mem::take(&mut ends) {
                let row = self.answers_to(state, input);
                if row.is_empty() {
                    let (input, step) = (cite(input), done + 1);
                    return Err(Error::Invalid(match self.inputs.index_of(word[done].as_ref()) {
                        None => format!("the model has no input {input}"),
                        Some(_) => {
                            format!("the model may have no transition for {input} at step {step}")
                        }
                    }));
                }
                for t in row {
                    ends.push((t.to, chance * t.probability, Some(steps.len())));
                    steps.push((t.output, last));
                }
                if ends.len() > MAX_ALTERNATIVES {
                    return Err(Error::Invalid(format!(
                        "the word has over {MAX_ALTERNATIVES} possible answers after {} inputs; run a shorter one",
                        done + 1
                    )));
                }
            }
        }
        let mut all = Vec::from_iter(ends.into_iter().map(|(_, chance, last)| {
            let back = std::iter::successors(last, |&at: &usize| steps[at].1);
            let mut outputs = Vec::from_iter(back.map(|at| self.outputs[steps[at].0].clone()));
            outputs.extend(self.state_output(self.initial).map(String::from));
            outputs.reverse();
            Alternative { outputs, probability: self.kind.has_probabilities().then_some(chance) }
        }));
        let chance = |one: &Alternative| one.probability.unwrap_or(0.0);
        all.sort_by(|a, b| chance(b).total_cmp(&chance(a)).then_with(|| a.outputs.cmp(&b.outputs)));
        Ok(all)
    }
}
