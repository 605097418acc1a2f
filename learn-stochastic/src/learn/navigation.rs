//! Ways through a hypothesis: to a state, and to where two states answer differently.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::OnceLock;

use learn_core::Input;
use rustc_hash::FxHashSet;

use super::clashes::REPEATABLE;
use super::hypothesis::Hypothesis;
use crate::machine::samples;
use crate::{BranchingMachine, Transition};

/// A search for a separating word looks at no more pairs of states.
const MAX_PAIRS: usize = 200;

/// A state is told from at most this many others.
const MAX_OTHERS: usize = 128;

/// A [`contrast`] that is well beyond chance, and shows after few samples.
const CLEAR_CONTRAST: f64 = 0.45;

/// Route costs are whole numbers, in this many parts of a step.
const PARTS: f64 = 16.0;

/// Computes each route and each set of words when it is first wanted.
pub(super) struct Navigation<'h> {
    machine: &'h BranchingMachine,
    entering: Vec<Vec<&'h Transition>>,
    /// The last transition of each state's own trace.
    access: Vec<Option<&'h Transition>>,
    routes: Vec<OnceLock<Vec<Option<Input>>>>,
    identifiers: Vec<OnceLock<Vec<Vec<Input>>>>,
}

impl<'h> Navigation<'h> {
    pub(super) fn new(hypothesis: &'h Hypothesis) -> Self {
        let machine = &hypothesis.machine;
        let (mut access, mut open) = (vec![None; machine.states], vec![machine.initial]);
        while let Some(state) = open.pop() {
            for (t, note) in
                machine.leaving(state).iter().zip(&hypothesis.notes[machine.starts[state]..])
            {
                if note.is_access && t.to != machine.initial && access[t.to].is_none() {
                    access[t.to] = Some(t);
                    open.push(t.to);
                }
            }
        }
        let mut entering = vec![Vec::new(); machine.states];
        machine.transitions.iter().filter(|t| t.from != t.to).for_each(|t| entering[t.to].push(t));
        let (routes, identifiers) =
            (vec![OnceLock::new(); machine.states], vec![OnceLock::new(); machine.states]);
        Self { machine, entering, access, routes, identifiers }
    }

    /// The next input on the way to `goal`. That is its own trace where that can be repeated, since
    /// any other may rest on a wrong merge. Elsewhere, a transition costs the tries that it takes.
    pub(super) fn towards(&self, goal: usize, state: usize) -> Option<Input> {
        self.routes[goal].get_or_init(|| {
            let (mut inputs, mut costs) =
                (vec![None; self.machine.states], vec![u64::MAX; self.machine.states]);
            let mut open = BinaryHeap::from([Reverse((0, goal))]);
            costs[goal] = 0;
            while let Some(Reverse((cost, at))) = open.pop() {
                for t in &self.entering[at] {
                    let through = cost + (PARTS / t.probability) as u64;
                    if through < costs[t.from] {
                        (costs[t.from], inputs[t.from]) = (through, Some(t.input));
                        open.push(Reverse((through, t.from)));
                    }
                }
            }
            let own = || std::iter::successors(self.access[goal], |t| self.access[t.from]);
            if own().map(|t| t.probability).product::<f64>() >= REPEATABLE {
                own().for_each(|t| inputs[t.from] = Some(t.input));
            }
            inputs
        })[state]
    }

    /// Distinct words that tell a state from the others.
    pub(super) fn identifiers(&self, state: usize) -> &[Vec<Input>] {
        self.identifiers[state].get_or_init(|| {
            let stride = self.machine.states.div_ceil(MAX_OTHERS);
            let others = (state % stride..self.machine.states)
                .step_by(stride)
                .filter(|&other| other != state);
            let mut words = Vec::from_iter(others.map(|other| self.separator(state, other)));
            words.sort_unstable();
            words.dedup();
            words
        })
    }

    /// A shortest word on which two states clearly differ, or else the one where they differ most.
    pub(super) fn separator(&self, p: usize, q: usize) -> Vec<Input> {
        let (mut pairs, mut seen) = (vec![(p, q, 1.0, Vec::new())], FxHashSet::default());
        let (mut best, mut at) = ((0.0, Vec::new()), 0);
        while let Some((p, q, chance, word)) = pairs.get(at).filter(|_| at < MAX_PAIRS).cloned() {
            let rows =
                |input| (input, self.machine.answers(p, input), self.machine.answers(q, input));
            for (input, ours, theirs) in self.machine.input_ids().map(rows) {
                let contrast = contrast(ours, theirs) * f64::sqrt(chance);
                if contrast > best.0 {
                    best = (contrast, [&word[..], &[input]].concat());
                }
                if contrast >= CLEAR_CONTRAST {
                    return best.1;
                }
            }
            for (input, ours, theirs) in self.machine.input_ids().map(rows) {
                for t in ours {
                    let Some(u) = theirs.iter().find(|u| u.output == t.output) else { continue };
                    if t.to != u.to && seen.insert((t.to, u.to)) {
                        pairs.push((
                            t.to,
                            u.to,
                            chance * t.probability,
                            [&word[..], &[input]].concat(),
                        ));
                    }
                }
            }
            at += 1;
        }
        best.1
    }
}

/// The total variation between two states' answers, less what chance would explain.
fn contrast(ours: &[Transition], theirs: &[Transition]) -> f64 {
    let shared = |t: &Transition| {
        theirs
            .iter()
            .find(|u| u.output == t.output)
            .map_or(0.0, |u| u.probability.min(t.probability))
    };
    let noise = (1.0 / samples(ours) as f64 + 1.0 / samples(theirs) as f64).sqrt() / 2.0;
    1.0 - ours.iter().map(shared).sum::<f64>() - noise
}
