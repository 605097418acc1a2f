//! When a block is split, and by which suffix. It is chosen on the hypothesis, at no cost in queries.
//!
//! A suffix that goes on from the one above the block costs a transition just its inputs, so small
//! blocks get one. Any other costs a query that a good bet might have saved, so a block gets one
//! only when it is so large that comparing its states takes too long.

use std::collections::VecDeque;

use learn_core::{Input, State, Table};
use rustc_hash::FxHashSet;

use super::observations::Observations;
use crate::outcome::Style;
use crate::tree::NodeId;

/// The least sizes at which a block is split: by going on, by a query that halves it, and by any.
/// With no suffix above it, it is always the last. It is tried again at each double of the size.
const SMALL: usize = 16;
const MEDIUM: usize = 32;
const LARGE: usize = 128;
/// The least information, in bits, for which a query goes on, and that counts as halving.
const USEFUL: f64 = 0.5;
const HALVING: f64 = 0.97;
/// How many transitions of the hypothesis one search may take.
const EFFORT: usize = 20_000;
/// What a suffix costs beyond its inputs. The more, the longer the suffixes.
const OVERHEAD: f64 = 6.0;

/// The suffix by which to split a block now, if any.
pub(super) fn choose(seen: &Observations, block: NodeId) -> Option<Vec<Input>> {
    let Observations { hypothesis, blocks, style, .. } = seen;
    let (states, table) = (blocks.members(block), &hypothesis.table);
    let course = blocks.tree[block].parent.map_or(&[][..], |above| blocks.tree.suffix(above));
    let size = states.len();
    if !size.is_power_of_two() || size < if course.is_empty() { LARGE } else { SMALL } {
        return None;
    }
    // A state that is not explored yet is a mere copy of another.
    let is_explored = |&state: &State| hypothesis.leaving(state).all(|t| seen.is_identified(t));
    let explored: Vec<_> = states.iter().copied().filter(is_explored).collect();
    let sample = if 4 * explored.len() >= size { &explored } else { states };
    if style.is_adaptive
        && !course.is_empty()
        && let Some((suffix, USEFUL..)) = best(table, *style, sample, course)
    {
        return Some(suffix);
    }
    let may_halve = !style.is_adaptive && size >= MEDIUM;
    let found = (may_halve || size >= LARGE).then(|| best(table, *style, sample, &[]))?;
    match found {
        Some((suffix, bits)) => (size >= LARGE || bits >= HALVING).then_some(suffix),
        // The search is short, but any two states have a witness.
        None if size >= LARGE => Some(seen.witness(states[0], states[size - 1])),
        None => None,
    }
}

/// A state of the block: a hash of its outcome so far, and where the suffix has taken it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Track {
    outcome: u64,
    at: State,
}

/// The extension of `course` that shows the most about `states` for its cost, with the bits that it
/// shows, if a short search finds one that shows anything.
fn best(
    table: &Table,
    style: Style,
    states: &[State],
    course: &[Input],
) -> Option<(Vec<Input>, f64)> {
    let start = |&state: &State| Track { outcome: 0, at: table.reach(state, course) };
    let mut queue = VecDeque::from([(course.to_vec(), Vec::from_iter(states.iter().map(start)))]);
    let (mut seen, mut best, mut best_rate, mut effort) = (FxHashSet::default(), None, 0.0, 0);
    while let Some((word, tracks)) = queue.pop_front()
        && effort < EFFORT
    {
        for input in table.inputs() {
            effort += tracks.len();
            let step = |track: &Track| {
                // A collision of these hashes can only spoil the choice.
                let before = if style.shows_every_step { track.outcome } else { 0 };
                let output = table.step_output(track.at, input).index() as u64;
                let outcome = before.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(output);
                Track { outcome, at: table.next(track.at, input) }
            };
            let mut next: Vec<_> = tracks.iter().map(step).collect();
            next.sort_unstable();
            let bits = entropy(next.chunk_by(|a, b| a.outcome == b.outcome).map(<[_]>::len));
            // States that a suffix merges can be told apart only by another query.
            let unmerged = entropy(next.chunk_by(|a, b| a == b).map(<[_]>::len));
            let suffix = [&word[..], &[input]].concat();
            let rate = bits * unmerged / (OVERHEAD + (suffix.len() - course.len()) as f64);
            if rate > best_rate {
                (best, best_rate) = (Some((suffix.clone(), bits)), rate);
            }
            if bits == 0.0 {
                next.iter_mut().for_each(|track| track.outcome = 0);
            }
            if unmerged > 0.0 && seen.insert(next.clone()) {
                queue.push_back((suffix, next));
            }
        }
    }
    best
}

/// The bits that it takes to name the part of a member, given the sizes of the parts.
fn entropy(sizes: impl Iterator<Item = usize>) -> f64 {
    let (mut total, mut within, mut parts) = (0.0, 0.0, 0);
    for size in sizes.map(|size| size as f64) {
        (total, within, parts) = (total + size, within + size * size.log2(), parts + 1);
    }
    if parts > 1 { total.log2() - within / total } else { 0.0 }
}
