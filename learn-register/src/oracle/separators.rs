//! Inputs that tell two locations of a hypothesis apart.
//!
//! They are found as if all registers held different values, which is enough to guide a test.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::guide::Pattern;
use crate::RegisterMachine;
use crate::machine::{Effect, NO_EFFECT, Transition};

/// A shortest word of those that the guards suggest; empty if there is none.
pub(super) fn separator(machine: &RegisterMachine, start: [usize; 2]) -> Vec<Pattern> {
    let mut came_from = FxHashMap::from_iter([(start, None)]);
    let mut open = VecDeque::from([start]);
    while let Some(pair) = open.pop_front() {
        for Transition { input, guard, .. } in pair.iter().flat_map(|&own| &machine.locations[own])
        {
            for clause in &guard.0 {
                let pattern = Pattern {
                    label: *input,
                    atoms: clause.iter().filter(|own| own.equal).copied().collect(),
                };
                let [a, b] = pair.map(|own| effect(&machine.locations[own], &pattern));
                if (a.output, &a.sent) != (b.output, &b.sent) {
                    let before = |(earlier, _): &(_, Pattern)| came_from[earlier].clone();
                    let mut word = Vec::from_iter(
                        std::iter::successors(Some((pair, pattern)), before).map(|own| own.1),
                    );
                    word.reverse();
                    return word;
                }
                if let Some((a, b)) = a.target.zip(b.target).filter(|(a, b)| a != b)
                    && let Entry::Vacant(unseen) = came_from.entry([a, b])
                {
                    unseen.insert(Some((pair, pattern)));
                    open.push_back([a, b]);
                }
            }
        }
    }
    Vec::new()
}

fn effect<'m>(transitions: &'m [Transition], pattern: &Pattern) -> &'m Effect {
    let is_equal = |left, right| {
        pattern
            .atoms
            .iter()
            .any(|own| [(left, right), (right, left)].contains(&(own.left, own.right)))
    };
    let fits = |own: &&Transition| {
        own.input == pattern.label
            && own
                .guard
                .0
                .iter()
                .any(|all| all.iter().all(|atom| is_equal(atom.left, atom.right) == atom.equal))
    };
    transitions.iter().find(fits).map_or(&NO_EFFECT, |own| &own.effect)
}
