//! Choosing the stored words that would best show a change: a greedy weighted cover of the model's
//! deep transitions and of rare replies.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use crate::teacher::run::Trace;
use crate::{Input, Output, State};

/// A word's worth is divided by its length plus this, so that short words win among equals.
const LENGTH_OFFSET: f64 = 30.0;
/// What is left of a feature's worth once a chosen word has it. A wrong target shows only in what
/// follows the transition, so a second word may show what the first did not.
const WORTH_OF_REPEAT: f64 = 0.25;

/// What asking a word again would check.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Feature {
    /// An input between two outputs.
    Reply(Output, Input, Output),
    /// A transition out of a state at this depth, with the word's output if it shows no other.
    Transition { state: State, depth: usize, input: Input, only_output: Option<Output> },
}

pub(super) struct Candidate {
    features: Vec<Feature>,
    length: usize,
}

impl Candidate {
    pub(super) fn new(trace: &Trace, path: &[(State, usize)], shows_prefixes: bool) -> Self {
        let Trace { word, outputs } = trace;
        let shown = word.iter().zip(outputs.windows(2)).filter(|(_, pair)| pair[1] != Output::NONE);
        let replies = shown.map(|(&input, pair)| Feature::Reply(pair[0], input, pair[1]));
        let only_output = (!shows_prefixes).then(|| outputs[word.len()]);
        let transition =
            |(&(state, depth), &input)| Feature::Transition { state, depth, input, only_output };
        let mut features: Vec<_> = replies.chain(path.iter().zip(word).map(transition)).collect();
        features.sort_unstable();
        features.dedup();
        Self { features, length: word.len() }
    }

    fn gain(&self, worth: &BTreeMap<Feature, f64>) -> u64 {
        let sum: f64 = self.features.iter().map(|feature| worth[feature]).sum();
        // Floats that are not negative are ordered as their bits are.
        (sum.abs() / (self.length as f64 + LENGTH_OFFSET)).to_bits()
    }
}

/// The places of up to `count` candidates, each of which adds the most to those before it.
pub(super) fn best(candidates: &[Candidate], count: usize) -> Vec<usize> {
    let mut worth = BTreeMap::new();
    for &feature in candidates.iter().flat_map(|candidate| &candidate.features) {
        *worth.entry(feature).or_insert(0.0) += 1.0;
    }
    for (feature, words) in &mut worth {
        let rarity = (1.0 + candidates.len() as f64 / *words).ln();
        *words = match *feature {
            Feature::Reply(..) => rarity * rarity,
            Feature::Transition { depth, .. } => rarity * (1 + depth) as f64,
        };
    }
    let ranked = |(index, candidate): (usize, &Candidate)| (candidate.gain(&worth), Reverse(index));
    let mut queue: BinaryHeap<_> = candidates.iter().enumerate().map(ranked).collect();
    let mut chosen = Vec::new();
    while chosen.len() < count
        && let Some((promised, Reverse(index))) = queue.pop()
    {
        // Gains only shrink, so a word that has kept its gain is still the best.
        let gain = candidates[index].gain(&worth);
        if gain < promised {
            queue.push((gain, Reverse(index)));
            continue;
        }
        chosen.push(index);
        for &feature in &candidates[index].features {
            worth.entry(feature).and_modify(|worth| *worth *= WORTH_OF_REPEAT);
        }
    }
    chosen
}
