//! A machine that explains the samples, with what is open about it, and how it fares on the runs.

use std::collections::VecDeque;

use learn_core::Stop;
use rustc_hash::{FxHashMap, FxHashSet};

use super::compatibility::Doubt;
use super::samples::{Node, Samples, Step};
use crate::BranchingMachine;

pub(super) struct Hypothesis {
    /// A stochastic Mealy machine, whichever kind is learned.
    pub(super) machine: BranchingMachine,
    /// In the order of the machine's transitions.
    pub(super) notes: Vec<Note>,
    /// For each step that a state lacks, where a shortest run that takes it there has it, among the
    /// steps of all samples.
    pub(super) counterexamples: Vec<u32>,
    /// Why merging ended early, and left transitions out.
    pub(super) stop: Option<Stop>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Note {
    /// Where a run took the transition, among the steps of all samples.
    pub(super) origin: u32,
    /// Whether it ends its target's own trace, so that it cannot lead to the wrong state.
    pub(super) is_access: bool,
    /// The next best state that it could lead to, if the samples allow another.
    pub(super) rival: Option<usize>,
    /// What speaks against the state that it leads to.
    pub(super) doubt: Option<Doubt>,
}

/// The index of the transition that each state has for each step.
pub(super) struct Steps(FxHashMap<(usize, Step), usize>);

impl Steps {
    pub(super) fn of(machine: &BranchingMachine) -> Self {
        let keys = machine.transitions.iter().map(|t| (t.from, (t.input, t.output)));
        Self(keys.zip(0..).collect())
    }

    pub(super) fn get(&self, state: usize, step: Step) -> Option<usize> {
        self.0.get(&(state, step)).copied()
    }
}

impl Hypothesis {
    pub(super) fn find_counterexamples(&mut self, samples: &Samples) {
        let (steps, mut lacking) = (Steps::of(&self.machine), FxHashSet::default());
        let mut open = VecDeque::from([(0, self.machine.initial)]);
        while let Some((node, state)) = open.pop_front() {
            for child in samples.tree.children(node) {
                let Node { step, origin, .. } = samples.tree.0[child];
                match steps.get(state, step) {
                    Some(index) => open.push_back((child, self.machine.transitions[index].to)),
                    None if lacking.insert((state, step)) => self.counterexamples.push(origin),
                    None => {}
                }
            }
        }
    }

    /// The share of the runs from this one on that it cannot follow.
    pub(super) fn lost_since(&self, first_run: usize, samples: &Samples) -> f64 {
        let (machine, steps) = (&self.machine, Steps::of(&self.machine));
        let next = |state, &step| Some(machine.transitions[steps.get(state, step)?].to);
        let runs = samples.runs_from(first_run);
        let count = runs.len().max(1) as f64;
        runs.filter(|run| run.iter().try_fold(machine.initial, next).is_none()).count() as f64
            / count
    }
}
