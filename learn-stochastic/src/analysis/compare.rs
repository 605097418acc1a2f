//! Comparing two machines by a breadth-first search of the pairs of states that one trace reaches.

use std::collections::HashSet;

use learn_core::Alphabet;

use crate::machine::samples;
use crate::{BranchingMachine, Transition};

/// The default tolerance where neither machine has counts.
const EXACT_TOLERANCE: f64 = 0.001;

/// What the default tolerance adds for learned machines. Chance exceeds it once in 100,000 tests.
const STANDARD_ERRORS: f64 = 4.5;

/// A trace after which two machines answer an input differently.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Difference {
    /// The inputs, on the last of which they differ. None if two MDPs start with different outputs.
    pub inputs: Vec<String>,
    /// The outputs of the inputs before the last.
    pub outputs: Vec<String>,
    /// The first machine's possible outputs there, by name, with their probabilities.
    pub a: Vec<(String, f64)>,
    /// The second machine's.
    pub b: Vec<(String, f64)>,
}

impl BranchingMachine {
    /// A shortest trace for each input and pair of answers with which the machines can first differ.
    ///
    /// They differ where only one can give an output, or where its probabilities are further apart
    /// than `tolerance`. By default that is 0.001, plus 4.5 standard errors of a learned machine.
    pub fn differences(&self, other: &Self, tolerance: Option<f64>) -> Vec<Difference> {
        let firsts = self.state_output(self.initial).zip(other.state_output(other.initial));
        if let Some((a, b)) = firsts.filter(|(a, b)| a != b) {
            let (a, b) = (vec![(a.into(), 1.0)], vec![(b.into(), 1.0)]);
            return vec![Difference { inputs: Vec::new(), outputs: Vec::new(), a, b }];
        }
        let inputs: Alphabet<&String> = self.inputs.iter().chain(other.inputs.iter()).collect();
        let mut pairs = Alphabet::from_iter([(self.initial, other.initial)]);
        let mut parents: Vec<Option<(usize, &Transition)>> = vec![None];
        let (mut found, mut kinds, mut at) = (Vec::new(), HashSet::new(), 0);
        while let Some(&(p, q)) = pairs.get(at) {
            for &input in inputs.iter() {
                let (ours, theirs) = (self.answers_to(p, input), other.answers_to(q, input));
                let mut agree = ours.len() == theirs.len();
                for t in ours {
                    let twin =
                        theirs.iter().find(|u| other.outputs[u.output] == self.outputs[t.output]);
                    let twin = twin.filter(|u| {
                        let allowed =
                            tolerance.unwrap_or_else(|| usual_tolerance([(t, ours), (u, theirs)]));
                        !(self.kind.has_probabilities() && other.kind.has_probabilities())
                            || (t.probability - u.probability).abs() <= allowed + 1e-12
                    });
                    agree &= twin.is_some();
                    if twin.is_some_and(|u| pairs.insert((t.to, u.to)) == parents.len()) {
                        parents.push(Some((at, t)));
                    }
                }
                if agree {
                    continue;
                }
                let (a, b) = (self.named(ours), other.named(theirs));
                if kinds.insert(format!("{:?}", (input, &a, &b))) {
                    let back = std::iter::successors(parents[at], |&(parent, _)| parents[parent]);
                    let (mut inputs, mut outputs): (Vec<_>, Vec<_>) = back
                        .map(|(_, t)| {
                            (self.inputs[t.input].clone(), self.outputs[t.output].clone())
                        })
                        .unzip();
                    inputs.reverse();
                    outputs.reverse();
                    inputs.push(input.clone());
                    found.push(Difference { inputs, outputs, a, b });
                }
            }
            at += 1;
        }
        found
    }

    fn named(&self, row: &[Transition]) -> Vec<(String, f64)> {
        let mut all =
            Vec::from_iter(row.iter().map(|t| (self.outputs[t.output].clone(), t.probability)));
        all.sort_by(|a, b| a.0.cmp(&b.0));
        all
    }
}

fn usual_tolerance(sides: [(&Transition, &[Transition]); 2]) -> f64 {
    let variance =
        sides.iter().map(|(t, _)| t.probability * (1.0 - t.probability)).fold(0.0, f64::max);
    let sizes = sides.iter().map(|(_, row)| samples(row)).filter(|&samples| samples > 0);
    let weight: f64 = sizes.map(|samples| 1.0 / samples as f64).sum();
    EXACT_TOLERANCE + STANDARD_ERRORS * (variance * weight).sqrt()
}
