//! From the tree of all runs to a machine, by red-blue merging as in Alergia (Carrasco and Oncina,
//! 1994) with inputs.
//!
//! Red nodes are states, and their undecided children are blue. First, each node that [`Clashes`]
//! with all red ones turns red, as in L#. No wrong merge can have a part in that. Then the blue node
//! with the most runs is decided, and folding it adds its runs to the others. A run that clashes
//! there is left out from that step on, and becomes a counterexample.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use learn_core::Stop;
use rustc_hash::FxHashMap;

use super::clashes::Clashes;
use super::compatibility::{Compatibility, Fit};
use super::hypothesis::{Hypothesis, Note};
use super::samples::{Samples, Tree};
use super::twins;
use crate::machine::{same_row, samples};
use crate::{Branching, BranchingMachine, Transition};

#[derive(Clone, Copy, PartialEq)]
enum Colour {
    White,
    Blue,
    Red,
    Merged,
}

struct Merger {
    tree: Tree,
    colours: Vec<Colour>,
    /// The node that each step leads to: its own, until it is merged.
    targets: Vec<u32>,
    reds: Vec<usize>,
    /// By weight. A node that gains runs is entered again.
    blues: BinaryHeap<(u32, Reverse<usize>)>,
    has_left_out_runs: bool,
}

/// `risk` is the chance that one test parts two states that are the same. `must_stop` gets the
/// number of states before each decision.
pub(super) fn merge(
    samples: &Samples,
    clashes: &Clashes<'_>,
    risk: f64,
    must_stop: &dyn Fn(usize) -> Option<Stop>,
) -> Hypothesis {
    let size = samples.tree.0.len();
    let mut merger = Merger {
        tree: samples.tree.clone(),
        colours: vec![Colour::White; size],
        targets: (0..size as u32).collect(),
        reds: Vec::new(),
        blues: BinaryHeap::new(),
        has_left_out_runs: false,
    };
    let (mut test, mut notes, mut stop) =
        (Compatibility::new(samples, clashes, risk), FxHashMap::default(), None);
    merger.promote(0);
    let mut undecided = Vec::new();
    while let Some(entry @ (_, Reverse(blue))) = merger.blues.pop() {
        match must_stop(merger.reds.len()).is_none()
            && merger.reds.iter().all(|&red| clashes.are_apart(red, blue))
        {
            true => merger.promote(blue),
            false => undecided.push(entry),
        }
    }
    merger.blues.extend(undecided);
    while let Some((_, Reverse(blue))) = merger.blues.pop() {
        if merger.colours[blue] != Colour::Blue {
            continue;
        }
        stop = must_stop(merger.reds.len());
        if stop.is_some() {
            break;
        }
        let fit =
            |(state, &red)| Some((test.fit(&merger.tree, &merger.targets, red, blue)?, state));
        let reds =
            merger.reds.iter().enumerate().filter(|&(_, &red)| !clashes.are_apart(red, blue));
        let mut fits: Vec<(Fit, usize)> = reds.filter_map(fit).collect();
        fits.sort_by(|a, b| b.0.score.total_cmp(&a.0.score));
        let rival = fits.get(1).map(|&(_, state)| state);
        notes.insert(
            blue,
            Note { rival, doubt: fits.first().and_then(|(fit, _)| fit.doubt), ..Note::default() },
        );
        match fits.first() {
            Some(&(_, state)) => merger.fold(blue, merger.reds[state], clashes),
            None => merger.promote(blue),
        }
    }
    let merged = Hypothesis { stop, ..merger.hypothesis(samples, &notes) };
    let mut hypothesis = twins::sort_out(merged, samples, risk);
    if merger.has_left_out_runs {
        hypothesis.find_counterexamples(samples);
    }
    hypothesis
}

impl Merger {
    fn promote(&mut self, node: usize) {
        self.colours[node] = Colour::Red;
        self.reds.push(node);
        for child in self.tree.children(node) {
            self.colours[child] = Colour::Blue;
            self.blues.push((self.tree.0[child].count, Reverse(child)));
        }
    }

    fn fold(&mut self, blue: usize, red: usize, clashes: &Clashes<'_>) {
        (self.colours[blue], self.targets[blue]) = (Colour::Merged, red as u32);
        let (mut pairs, mut children, mut heavier) = (vec![(red, blue)], Vec::new(), Vec::new());
        while let Some((kept, folded)) = pairs.pop() {
            children.extend(self.tree.children(folded));
            for child in children.drain(..) {
                let grown = match self.tree.find(kept, self.tree.0[child].step) {
                    Ok(twin) => {
                        self.tree.0[twin].count += self.tree.0[child].count;
                        pairs.push((self.targets[twin] as usize, child));
                        twin
                    }
                    Err(_) if clashes.rules_out(&self.tree, kept, self.tree.0[child].step) => {
                        self.has_left_out_runs = true;
                        continue;
                    }
                    Err(before) => {
                        self.tree.attach(kept, before, child);
                        if self.colours[kept] == Colour::Red {
                            self.colours[child] = Colour::Blue;
                        }
                        child
                    }
                };
                if self.colours[grown] == Colour::Blue {
                    heavier.push(grown);
                }
            }
        }
        heavier.sort_unstable();
        heavier.dedup();
        self.blues.extend(heavier.into_iter().map(|node| (self.tree.0[node].count, Reverse(node))));
    }

    fn hypothesis(&self, all: &Samples, decided: &FxHashMap<usize, Note>) -> Hypothesis {
        let states: FxHashMap<_, _> = self.reds.iter().map(|&red| red as u32).zip(0..).collect();
        let (mut transitions, mut notes) = (Vec::new(), Vec::new());
        for (from, &red) in self.reds.iter().enumerate() {
            for child in self.tree.children(red) {
                let Some(&to) = states.get(&self.targets[child]) else { continue };
                let node = self.tree.0[child];
                let ((input, output), count) = (node.step, node.count.into());
                transitions.push(Transition { from, input, output, to, probability: 0.0, count });
                notes.push(Note {
                    origin: node.origin,
                    is_access: self.colours[child] == Colour::Red,
                    ..decided.get(&child).copied().unwrap_or_default()
                });
            }
        }
        for row in transitions.chunk_by_mut(same_row) {
            let total = samples(row) as f64;
            row.iter_mut().for_each(|t| t.probability = t.count as f64 / total);
        }
        let blank =
            BranchingMachine::blank(Branching::Stochastic, all.inputs.clone(), all.outputs.clone());
        Hypothesis {
            machine: blank.with(self.reds.len(), transitions),
            notes,
            counterexamples: Vec::new(),
            stop: None,
        }
    }
}
