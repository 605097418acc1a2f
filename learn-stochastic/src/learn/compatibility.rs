//! Whether a node of the tree can be a known state: a walk down both, which weighs each input.

use std::collections::VecDeque;

use super::clashes::Clashes;
use super::evidence::{Counts, against_one_source};
use super::samples::{END, Samples, Tree};

/// The share of inputs on which two different states are expected to differ.
const DIFFERING_SHARE: f64 = 0.3;

/// After this many pairs, the walk follows only the steps that several runs took.
const THOROUGH_PAIRS: usize = 150;
const SEVERAL_RUNS: u32 = 3;

/// How many samples the system's overall frequencies are worth in predicting a state's output.
const PRIOR_WEIGHT: f64 = 0.3;

/// Evidence above this is worth more samples, though it parts no states.
const NOTABLE_EVIDENCE: f64 = 2.5;

/// How well a state fits a node.
pub(super) struct Fit {
    /// How much better than chance the state predicts what follows the node.
    pub(super) score: f64,
    /// What speaks most against it.
    pub(super) doubt: Option<Doubt>,
}

/// A place below a node where the counts are unlike the state's.
#[derive(Clone, Copy)]
pub(super) struct Doubt {
    /// The evidence, as a share of that which parts two states.
    pub(super) weight: f64,
    /// Where a run has the step, among the steps of all samples.
    pub(super) origin: u32,
    /// How many steps below the node it is.
    pub(super) depth: usize,
}

pub(super) struct Compatibility<'s> {
    samples: &'s Samples,
    clashes: &'s Clashes<'s>,
    /// The evidence that parts two states.
    threshold: f64,
    /// For each node, the last walk whose sum has used its counts. A second use is not independent.
    used_in: Vec<u32>,
    walk: u32,
    pairs: VecDeque<(usize, usize, usize)>,
    counts: Vec<Counts>,
}

impl<'s> Compatibility<'s> {
    /// `risk` is the chance that one test parts two states that are the same.
    pub(super) fn new(samples: &'s Samples, clashes: &'s Clashes<'s>, risk: f64) -> Self {
        Self {
            samples,
            clashes,
            threshold: -risk.ln(),
            used_in: vec![0; samples.tree.0.len()],
            walk: 0,
            pairs: VecDeque::new(),
            counts: Vec::new(),
        }
    }

    /// How well `red` fits `blue`; none if the two differ.
    /// `targets` has the node that each step of the tree leads to by now.
    pub(super) fn fit(
        &mut self,
        tree: &Tree,
        targets: &[u32],
        red: usize,
        blue: usize,
    ) -> Option<Fit> {
        let nodes = &tree.0;
        let (mut against, mut walked) = (0.0, 0);
        let mut fit = Fit { score: 0.0, doubt: None };
        self.walk += 1;
        self.pairs.clear();
        self.pairs.push_back((red, blue, 1));
        while let Some((kept, folded, depth)) = self.pairs.pop_front() {
            walked += 1;
            let (mut a, mut b) =
                (nodes[kept].first_child as usize, nodes[folded].first_child as usize);
            while a != END && b != END {
                let (input, next) =
                    (nodes[b].step.0, |node: usize| nodes[node].next_sibling as usize);
                if nodes[a].step.0 != input {
                    if nodes[a].step.0 < input {
                        a = next(a)
                    } else {
                        b = next(b)
                    }
                    continue;
                }
                let (row, on_input) = (a, |node: usize| node != END && nodes[node].step.0 == input);
                let siblings = std::iter::successors(Some(a), |&node| Some(next(node)));
                let seen: u32 = siblings.take_while(|&n| on_input(n)).map(|n| nodes[n].count).sum();
                let (origin, mut clashes) = (nodes[b].origin, false);
                self.counts.clear();
                while on_input(a) || on_input(b) {
                    let in_kept = on_input(a) && (!on_input(b) || nodes[a].step <= nodes[b].step);
                    let in_folded = on_input(b) && (!on_input(a) || nodes[b].step <= nodes[a].step);
                    let count = |node: usize, has: bool| if has { nodes[node].count } else { 0 };
                    let (m, n) = (count(a, in_kept), count(b, in_folded));
                    self.counts.push((m, n));
                    if in_folded {
                        clashes |= !in_kept && self.clashes.rules_out(tree, kept, nodes[b].step);
                        fit.score += f64::from(n) * self.gain(nodes[b].step.1.index(), m, seen);
                    }
                    if in_kept
                        && in_folded
                        && (n >= SEVERAL_RUNS || walked + self.pairs.len() < THOROUGH_PAIRS)
                    {
                        self.pairs.push_back((
                            if a == blue { red } else { targets[a] as usize },
                            b,
                            depth + 1,
                        ));
                    }
                    (a, b) =
                        (if in_kept { next(a) } else { a }, if in_folded { next(b) } else { b });
                }
                // An earlier merge may be to blame, so it takes the node's own runs to show a clash.
                if clashes && self.clashes.is_repeatable(blue) {
                    continue;
                }
                let evidence = self.weigh(row, &mut against)?;
                let weight = evidence / self.threshold;
                if evidence > NOTABLE_EVIDENCE && fit.doubt.is_none_or(|old| old.weight < weight) {
                    fit.doubt = Some(Doubt { weight, origin, depth });
                }
            }
        }
        Some(fit)
    }

    /// The evidence of one input's counts, which joins the walk's sum; none if it parts the states.
    fn weigh(&mut self, row: usize, sum: &mut f64) -> Option<f64> {
        let is_fresh = std::mem::replace(&mut self.used_in[row], self.walk) != self.walk;
        if self.counts.len() < 2 {
            return Some(0.0);
        }
        let evidence = against_one_source(&self.counts, self.samples.kind.has_probabilities());
        if is_fresh {
            *sum += (1.0 - DIFFERING_SHARE + DIFFERING_SHARE * evidence.exp()).ln();
        }
        (evidence.max(*sum) < self.threshold).then_some(evidence)
    }

    /// The log of how much likelier an output is in a state that gave it `count` of `seen` times.
    fn gain(&self, output: usize, count: u32, seen: u32) -> f64 {
        let usual = f64::from(self.samples.frequencies[output]) / self.samples.steps.len() as f64;
        ((f64::from(count) / usual + PRIOR_WEIGHT) / (f64::from(seen) + PRIOR_WEIGHT)).ln()
    }
}
