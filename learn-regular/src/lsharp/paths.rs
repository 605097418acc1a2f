//! How a query goes on: by what the tree has observed, then by what the hypothesis expects, and at
//! last by one input that may show a state which is not known yet.

use std::collections::VecDeque;

use learn_core::{Cache, Input, Node, State, Table};
use rustc_hash::FxHashSet;

use super::apartness::differ;
use crate::outcome::Style;

/// How many rivals the search for a path looks at, and how many nodes it visits.
const SAMPLE: usize = 16;
const VISITS: usize = 32;
/// A guess is made against at most so many rivals, and has at most so many inputs.
const GUESS_RIVALS: usize = 3;
const GUESS_LENGTH: usize = 3;
/// How many states are looked at to find what is unusual about one.
const PEERS: usize = 48;

/// A candidate, and where the inputs so far have taken it.
#[derive(Clone, Copy)]
pub(super) struct Track {
    pub(super) state: State,
    /// In the tree, unless they have left it.
    pub(super) node: Option<Node>,
    /// In the hypothesis.
    pub(super) at: State,
    pub(super) weight: f32,
}

/// The end of a short path below `favourite` that rules out many rivals.
///
/// It is a breadth-first search on a sample of the rivals, with a limit on the effort. If any of
/// them is apart from the favourite, it does find a path that shows that of one.
pub(super) fn observed(tree: &Cache, favourite: Node, rivals: &[Track], style: Style) -> Node {
    let in_tree = rivals.iter().filter_map(|rival| rival.node);
    let mut pool: Vec<_> = in_tree.clone().step_by(in_tree.count() / SAMPLE + 1).collect();
    // A node, the rivals in the pool that reach it unrefuted, and the number refuted.
    let mut queue = VecDeque::from([(favourite, 0..pool.len(), 0)]);
    let (mut best, mut most, mut visits) = (favourite, 0, 0..VISITS);
    while let Some((node, alive, refuted)) = queue.pop_front()
        && (visits.next().is_some() || best == favourite)
    {
        for (input, child) in tree.children(node) {
            if refuted + alive.len() <= most {
                break;
            }
            let (start, output, mut total) = (pool.len(), tree.output(child), refuted);
            for index in alive.clone() {
                let Some(next) = tree.child(pool[index], input) else { continue };
                let differs = differ(tree.output(next), output);
                total += usize::from(differs);
                if !differs || !style.shows_every_step {
                    pool.push(next);
                }
            }
            if total > most {
                (best, most) = (child, total);
            }
            if pool.len() > start {
                let kept = if style.shows_every_step { total } else { 0 };
                queue.push_back((child, start..pool.len(), kept));
            }
        }
    }
    best
}

/// A short word on which the hypothesis expects some rivals to differ from the favourite, and which
/// merges none with it. The tree has no proof of that, but one [query of the rival](super::mirror)
/// will give it for all the transitions that guessed alike.
pub(super) fn guessed(table: &Table, favourite: State, rivals: &[Track]) -> Vec<Input> {
    let others: Vec<_> =
        rivals.iter().map(|rival| rival.at).filter(|&at| at != favourite).collect();
    if others.is_empty() || rivals.len() > GUESS_RIVALS {
        return Vec::new();
    }
    let (mut queue, mut visits) = (VecDeque::from([(Vec::new(), favourite, others)]), 0..VISITS);
    let mut seen = FxHashSet::default();
    while let Some((word, at, others)) = queue.pop_front()
        && visits.next().is_some()
        && word.len() < GUESS_LENGTH
    {
        let (mut best, mut most) = (None, 0);
        for input in table.inputs() {
            let (output, next) = (table.step_output(at, input), table.next(at, input));
            let alike = others.iter().filter(|&&other| table.step_output(other, input) == output);
            let left: Vec<_> = alike.map(|&other| table.next(other, input)).collect();
            let refuted = others.len() - left.len();
            if left.contains(&next) {
                continue;
            } else if refuted > most {
                (best, most) = (Some(input), refuted);
            } else if refuted == 0 && seen.insert((next, left.clone())) {
                queue.push_back(([&word[..], &[input]].concat(), next, left));
            }
        }
        if let Some(input) = best {
            return [&word[..], &[input]].concat();
        }
    }
    Vec::new()
}

/// Of the inputs not yet sent, the one whose output is the most unusual in this state. One more
/// input costs far less than a query, and often shows a new state or spares a later query.
pub(super) fn lookahead(table: &Table, state: State, sent: &[Input]) -> Option<Input> {
    if table.transitions(state).all(|(_, target)| target == state) {
        return None;
    }
    let count = table.state_count();
    let peers: Vec<_> = (0..count).step_by(count / PEERS + 1).map(State::new).collect();
    let rarity = |&input: &Input| {
        let own = table.step_output(state, input);
        peers.iter().filter(|&&peer| table.step_output(peer, input) != own).count()
    };
    table.inputs().filter(|input| !sent.contains(input)).max_by_key(rarity)
}
