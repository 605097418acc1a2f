//! A second look at twins: states that can give the same traces, and differ only in frequencies.
//!
//! A merge is decided on the runs that have reached its node by then, which are too few to tell 0.8
//! from 0.9. Once the machine is whole, all runs show what follows each transition. A transition
//! can then move to a twin of its target, or to a new one, and the machine still follows every run.

use rustc_hash::FxHashMap;

use super::evidence::against_one_source;
use super::merge::{Hypothesis, Note};
use super::samples::Samples;
use crate::machine::{same_row, samples};
use crate::{Branching, BranchingMachine, Transition};

/// How often the runs are counted anew after a change.
const MAX_PASSES: usize = 4;

/// The gain in log-likelihood for which a transition moves to a twin.
const MIN_GAIN: f64 = 2.0;

/// How often the second transition came right after the first, by their indices.
type Followers = FxHashMap<(usize, usize), u32>;

/// `risk` is the chance that one test parts two states that are the same.
pub(super) fn sort_out(hypothesis: Hypothesis, all: &Samples, risk: f64) -> Hypothesis {
    if !all.kind.has_probabilities() || !all.has_branched || hypothesis.stop.is_some() {
        return hypothesis;
    }
    let (mut machine, mut notes) = (hypothesis.machine.clone(), hypothesis.notes.clone());
    let mut classes = machine.clone().into_mealy(Branching::Nondeterministic).classes();
    let mut followers = recount(&mut machine, all);
    // One test for each transition is fewer than a merge makes, so each may take more of the risk.
    let threshold =
        -(risk * (all.expected_tests() / machine.transitions.len() as f64).max(1.0)).ln();
    for _ in 0..MAX_PASSES {
        let moves = moves(&machine, &classes, &followers);
        let parted = moves.is_empty().then(|| misfit(&machine, &followers, threshold)).flatten();
        let moves = match parted {
            Some(index) => {
                let old = machine.transitions[index].to;
                classes.push(classes[old]);
                notes.extend_from_within(machine.starts[old]..machine.starts[old + 1]);
                let twin = machine.states;
                let copies = machine.leaving(old).iter().map(|t| Transition { from: twin, ..*t });
                let transitions = machine.transitions.iter().copied().chain(copies).collect();
                machine = machine.with(twin + 1, transitions);
                vec![(index, twin)]
            }
            None if moves.is_empty() => break,
            None => moves,
        };
        for (index, twin) in moves {
            machine.transitions[index].to = twin;
            notes[index] = Note { origin: notes[index].origin, ..Note::default() };
        }
        followers = recount(&mut machine, all);
    }
    without_unused(machine, notes)
}

/// Sets the counts and probabilities from all runs.
fn recount(machine: &mut BranchingMachine, all: &Samples) -> Followers {
    let mut followers = Followers::default();
    machine.transitions.iter_mut().for_each(|t| t.count = 0);
    for run in all.runs_from(0) {
        let (mut state, mut last) = (machine.initial, None);
        for step in run {
            let found = machine.leaving(state).binary_search_by_key(step, |t| (t.input, t.output));
            let Ok(index) = found.map(|offset| machine.starts[state] + offset) else { break };
            let taken = &mut machine.transitions[index];
            taken.count += 1;
            // An input with one output says nothing about frequencies.
            if let Some(last) = last.filter(|_| taken.probability < 1.0) {
                *followers.entry((last, index)).or_default() += 1;
            }
            (state, last) = (taken.to, Some(index));
        }
    }
    for row in machine.transitions.chunk_by_mut(same_row).filter(|row| row.len() > 1) {
        let total = (samples(row) + row.len() as u64) as f64;
        row.iter_mut().for_each(|t| t.probability = (t.count + 1) as f64 / total);
    }
    followers
}

/// The transitions whose followers a twin of their target explains better, with that twin.
fn moves(
    machine: &BranchingMachine,
    classes: &[usize],
    followers: &Followers,
) -> Vec<(usize, usize)> {
    let better = |(index, t): (usize, &Transition)| {
        // Twins list the same inputs and outputs in the same order.
        let gain = |twin: usize| -> f64 {
            let pairs = machine.leaving(t.to).iter().zip(machine.leaving(twin));
            let gain = |(next, (old, new)): (usize, (&Transition, &Transition))| {
                Some(
                    f64::from(*followers.get(&(index, next))?)
                        * (new.probability / old.probability).ln(),
                )
            };
            (machine.starts[t.to]..).zip(pairs).filter_map(gain).sum()
        };
        let twins =
            (0..machine.states).filter(|&twin| twin != t.to && classes[twin] == classes[t.to]);
        let best = twins.map(|twin| (gain(twin), twin)).max_by(|a, b| a.0.total_cmp(&b.0));
        best.filter(|&(gain, _)| gain > MIN_GAIN).map(|(_, twin)| (index, twin))
    };
    machine.transitions.iter().enumerate().filter_map(better).collect()
}

/// The transition whose followers are least like those of the others into its target, if the
/// evidence passes the threshold.
fn misfit(machine: &BranchingMachine, followers: &Followers, threshold: f64) -> Option<usize> {
    let evidence = |(index, t): (usize, &Transition)| {
        let (mut next, mut sum) = (machine.starts[t.to]..machine.starts[t.to + 1], 0.0);
        for row in machine.leaving(t.to).chunk_by(same_row) {
            let counts = Vec::from_iter(row.iter().zip(&mut next).map(|(u, next)| {
                let own = followers.get(&(index, next)).copied().unwrap_or(0);
                (u.count as u32 - own, own)
            }));
            // An output that the others never lead to is for the next merge to explain.
            if counts.iter().all(|&(others, _)| others > 0) {
                sum += f64::midpoint(1.0, against_one_source(&counts, true).exp()).ln();
            }
        }
        (sum, index)
    };
    let worst =
        machine.transitions.iter().enumerate().map(evidence).max_by(|a, b| a.0.total_cmp(&b.0));
    worst.filter(|&(evidence, _)| evidence > threshold).map(|(_, index)| index)
}

/// Drops the transitions and states that no run takes any more.
fn without_unused(machine: BranchingMachine, notes: Vec<Note>) -> Hypothesis {
    let used = || machine.transitions.iter().zip(&notes).filter(|(t, _)| t.count > 0);
    let mut states = Vec::from_iter(used().map(|(t, _)| t.to).chain([machine.initial]));
    states.sort_unstable();
    states.dedup();
    let number = |state: usize| states.binary_search(&state).ok();
    let renumbered = |(t, note): (&Transition, &Note)| {
        let probability = t.count as f64 / machine.samples(t.from, t.input) as f64;
        let transition = Transition { from: number(t.from)?, to: number(t.to)?, probability, ..*t };
        Some((transition, Note { rival: note.rival.and_then(number), ..*note }))
    };
    let (transitions, notes) = used().filter_map(renumbered).unzip();
    Hypothesis { machine: machine.with(states.len(), transitions), notes, stop: None }
}
