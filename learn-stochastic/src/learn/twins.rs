//! A second look at twins: states that can give the same traces, and differ only in frequencies.
//!
//! A merge is decided on the runs that have reached its node by then, which are too few to tell 0.8
//! from 0.9. Once the machine is whole, all runs show what follows each transition. A transition
//! can then move to a twin of its target, or to a new one, and the machine still follows every run.
//! An output often names the state that it leads to, so transitions with one output go together
//! unless their own counts speak against it.

use std::collections::BTreeMap;

use super::evidence::{Counts, against_one_source};
use super::hypothesis::{Hypothesis, Note, Steps};
use super::samples::Samples;
use crate::machine::{same_row, samples};
use crate::{Branching, BranchingMachine, Transition};

/// How often the runs are counted anew after a change.
const MAX_PASSES: usize = 4;

/// The gain in log-likelihood for which a transition moves to a twin.
const MIN_GAIN: f64 = 2.0;

/// For each transition, how often each of its target's transitions came next. Twins list the same
/// inputs and outputs in the same order, so these counts fit any twin of the target.
struct Followers(Vec<Vec<u32>>);

impl Followers {
    fn of(&self, index: usize) -> impl Iterator<Item = u32> {
        self.0[index].iter().copied()
    }
}

/// `risk` is the chance that one test parts two states that are the same.
pub(super) fn sort_out(hypothesis: Hypothesis, all: &Samples, risk: f64) -> Hypothesis {
    if !all.kind.has_probabilities() || !all.has_branched() || hypothesis.stop.is_some() {
        return hypothesis;
    }
    let (mut machine, mut notes) = (hypothesis.machine.clone(), hypothesis.notes.clone());
    let mut classes = machine.clone().into_mealy(Branching::Nondeterministic).classes();
    let mut followers = recount(&mut machine, all);
    // One test for each transition is fewer than a merge makes, so each may take more of the risk.
    let threshold =
        -(risk * (all.expected_tests() / machine.transitions.len() as f64).max(1.0)).ln();
    for _ in 0..MAX_PASSES {
        let moves = moves(&machine, &classes, &followers, threshold);
        let parted = moves.is_empty().then(|| misfits(&machine, &followers, threshold)).flatten();
        let moves = match parted {
            Some(group) => {
                let old = machine.transitions[group[0]].to;
                classes.push(classes[old]);
                notes.extend_from_within(machine.starts[old]..machine.starts[old + 1]);
                let twin = machine.states;
                let copies = machine.leaving(old).iter().map(|t| Transition { from: twin, ..*t });
                let transitions = machine.transitions.iter().copied().chain(copies).collect();
                machine = machine.with(twin + 1, transitions);
                group.into_iter().map(|index| (index, twin)).collect()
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
    let steps = Steps::of(machine);
    let mut followers = Followers(vec![Vec::new(); machine.transitions.len()]);
    machine.transitions.iter_mut().for_each(|t| t.count = 0);
    for run in all.runs_from(0) {
        let (mut state, mut last) = (machine.initial, None);
        for &step in run {
            let Some(index) = steps.get(state, step) else { break };
            let taken = &mut machine.transitions[index];
            taken.count += 1;
            // An input with one output says nothing about frequencies.
            if let Some(last) = last.filter(|_| taken.probability < 1.0) {
                let (counts, place): (&mut Vec<_>, _) =
                    (&mut followers.0[last], index - machine.starts[state]);
                counts.resize(counts.len().max(place + 1), 0);
                counts[place] += 1;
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
    threshold: f64,
) -> Vec<(usize, usize)> {
    let counts = |state: usize| machine.leaving(state).iter().map(|t| t.count as u32);
    let differ =
        |p: usize, q: usize| evidence(machine, p, counts(p).zip(counts(q))) > threshold / 2.0;
    let mut moves = Vec::new();
    for group in groups(machine, |t| (classes[t.to], t.output)) {
        let class = classes[machine.transitions[group[0]].to];
        let twins = Vec::from_iter((0..machine.states).filter(|&twin| classes[twin] == class));
        if twins.len() < 2 {
            continue;
        }
        let fit = |index: usize, twin: usize| -> f64 {
            let seen = followers.of(index).zip(machine.leaving(twin));
            seen.filter(|&(count, _)| count > 0)
                .map(|(n, t)| f64::from(n) * t.probability.ln())
                .sum()
        };
        let best = |score: &dyn Fn(usize) -> f64| {
            let scored = twins.iter().map(|&twin| (score(twin), twin));
            scored.fold((f64::NEG_INFINITY, twins[0]), |a, b| if b.0 > a.0 { b } else { a })
        };
        let (_, usual) = best(&|twin| group.iter().map(|&index| fit(index, twin)).sum());
        for &index in &group {
            let old = machine.transitions[index].to;
            // Twins that differ only further on are for the merge to tell apart.
            let joins_group = group.len() > 1 && (old == usual || differ(old, usual));
            let bonus = if joins_group { MIN_GAIN + (group.len() as f64).ln() } else { 0.0 };
            let score = |twin: usize| fit(index, twin) + if twin == usual { bonus } else { 0.0 };
            let (top, twin) = best(&score);
            if top > score(old) + MIN_GAIN {
                moves.push((index, twin));
            }
        }
    }
    moves
}

/// The transitions whose followers are least like those of the others into their target, if the
/// evidence passes the threshold: one alone, or all with one output.
fn misfits(
    machine: &BranchingMachine,
    followers: &Followers,
    threshold: f64,
) -> Option<Vec<usize>> {
    let weigh = |group: Vec<usize>| {
        let to = machine.transitions[group[0]].to;
        let mut counts = Vec::from_iter(machine.leaving(to).iter().map(|t| (t.count as u32, 0)));
        for &index in &group {
            for ((others, own), count) in counts.iter_mut().zip(followers.of(index)) {
                (*others, *own) = (*others - count, *own + count);
            }
        }
        (evidence(machine, to, counts), group)
    };
    let alone = (0..machine.transitions.len()).map(|index| vec![index]);
    let together = groups(machine, |t| (t.to, t.output)).filter(|group| group.len() > 1);
    let worst = alone.chain(together).map(weigh).max_by(|a, b| a.0.total_cmp(&b.0));
    worst.filter(|&(evidence, _)| evidence > threshold).map(|(_, group)| group)
}

/// How strongly two counts for each of a state's transitions speak against having one source.
fn evidence(
    machine: &BranchingMachine,
    state: usize,
    counts: impl IntoIterator<Item = Counts>,
) -> f64 {
    let (mut counts, mut sum) = (counts.into_iter(), 0.0);
    for row in machine.leaving(state).chunk_by(same_row) {
        let counts = Vec::from_iter(counts.by_ref().take(row.len()));
        // An output that the others never lead to is for the next merge to explain.
        if row.len() > 1 && counts.iter().all(|&(others, _)| others > 0) {
            sum += f64::midpoint(1.0, against_one_source(&counts, true).exp()).ln();
        }
    }
    sum
}

/// The indices of the transitions, grouped by a key.
fn groups<K: Ord>(
    machine: &BranchingMachine,
    key: impl Fn(&Transition) -> K,
) -> impl Iterator<Item = Vec<usize>> {
    let mut groups = BTreeMap::<K, Vec<usize>>::new();
    for (index, t) in machine.transitions.iter().enumerate() {
        groups.entry(key(t)).or_default().push(index);
    }
    groups.into_values()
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
    Hypothesis {
        machine: machine.with(states.len(), transitions),
        notes,
        counterexamples: Vec::new(),
        stop: None,
    }
}
