//! Telling states apart by which outputs can occur, before asking how often.
//!
//! Two outputs are alternatives once some trace has been continued by both on one input. Until then
//! they clash: one sample of each shows that two traces lead to different states, as in a
//! deterministic system. If that is wrong, repeating the traces shows the two as alternatives. So a
//! clash counts only where a trace is likely enough to be repeated.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::samples::{Samples, Step, Tree};

/// A trace can be repeated if its inputs bring its outputs with this chance.
pub(super) const REPEATABLE: f64 = 0.05;

pub(super) struct Clashes<'s> {
    samples: &'s Samples,
    /// For each node of the tree.
    is_repeatable: Vec<bool>,
}

impl<'s> Clashes<'s> {
    /// For a learner that can repeat a trace.
    pub(super) fn new(samples: &'s Samples) -> Self {
        let nodes = &samples.tree.0;
        // For each node, how often its parent got its input.
        let mut tries = vec![0; nodes.len()];
        let (mut repeats, mut row) = (FxHashMap::<Step, (f64, f64)>::default(), Vec::new());
        for parent in 0..nodes.len() {
            row.clear();
            row.extend(samples.tree.children(parent));
            for row in row.chunk_by(|&a, &b| nodes[a].step.0 == nodes[b].step.0) {
                let total = row.iter().map(|&node| nodes[node].count).sum();
                for &node in row {
                    tries[node] = total;
                    if total > 1 {
                        let (alike, all) = repeats.entry(nodes[node].step).or_default();
                        *alike += f64::from(nodes[node].count - 1) / f64::from(total - 1);
                        *all += 1.0;
                    }
                }
            }
        }
        // A child is made after its parent, so the parent's chance is known by then.
        let mut chances = vec![0.0; nodes.len()];
        chances[0] = 1.0;
        for parent in 0..nodes.len() {
            if chances[parent] < REPEATABLE {
                continue;
            }
            for node in samples.tree.children(parent) {
                let usual = repeats.get(&nodes[node].step).map_or(1.0, |(alike, all)| alike / all);
                let own = (f64::from(nodes[node].count - 1) + usual) / f64::from(tries[node]);
                chances[node] = chances[parent] * own;
            }
        }
        Self {
            samples,
            is_repeatable: chances.iter().map(|&chance| chance >= REPEATABLE).collect(),
        }
    }

    /// For a log, in which no trace can be repeated.
    pub(super) fn none(samples: &'s Samples) -> Self {
        Self { samples, is_repeatable: vec![false; samples.tree.0.len()] }
    }

    pub(super) fn is_repeatable(&self, node: usize) -> bool {
        self.is_repeatable[node]
    }

    /// Whether a step, which `node` lacks, clashes with one that it has.
    pub(super) fn rules_out(&self, tree: &Tree, node: usize, (input, output): Step) -> bool {
        self.is_repeatable[node]
            && tree.children(node).map(|child| tree.0[child].step).any(|(own_input, own)| {
                own_input == input && !self.samples.are_alternatives(own, output)
            })
    }

    /// Whether the runs through two nodes, with none merged in, lead to a clash.
    pub(super) fn are_apart(&self, a: usize, b: usize) -> bool {
        let (tree, mut pairs) = (&self.samples.tree, VecDeque::from([(a, b)]));
        while let Some((a, b)) = pairs.pop_front() {
            if !self.is_repeatable[a] || !self.is_repeatable[b] {
                continue;
            }
            for child in tree.children(b) {
                match tree.find(a, tree.0[child].step) {
                    Ok(twin) => pairs.push_back((twin, child)),
                    Err(_) if self.rules_out(tree, a, tree.0[child].step) => return true,
                    Err(_) => {}
                }
            }
        }
        false
    }
}
