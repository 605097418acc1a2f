//! The exact comparison of two machines: a breadth-first search through symbolic situations.
//!
//! A situation is dropped only if an earlier one covers it, so no difference is missed and each
//! witness is a shortest one. A witness repeats a value only where a guard demands that.

use learn_core::{Error, Result};
use rustc_hash::{FxHashMap, FxHashSet};

use super::situation::{Situation, Verdict};
use super::{Effect, NO_EFFECT, RegisterMachine};
use crate::letter::Step;
use crate::system::Names;

/// A word on whose last step two machines first differ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The inputs, as [`RegisterMachine::run`] takes them.
    pub word: Vec<String>,
    /// What each machine says to the last input; none if it is undefined there. If only one of the
    /// two steps is beyond its machine's bound, that output says so.
    pub outputs: [Option<String>; 2],
}

/// What to search for.
pub(crate) struct Search<'a> {
    /// Only the first this many inputs are tried.
    pub(crate) inputs: usize,
    /// Whether to go on to one witness for each input label and pair of output labels.
    pub(crate) every_kind: bool,
    /// Whether it is a difference that a step is beyond only one machine's bound.
    pub(crate) compares_bounds: bool,
    pub(crate) max_situations: usize,
    /// Fails once the search has to stop.
    pub(crate) check_budget: &'a dyn Fn() -> Result<()>,
}

/// The first machine's canonical runs on the words that show differences. The second machine must
/// be [recoded](RegisterMachine::recoded) onto the first one's interface, and that onto the result.
pub(crate) fn witnesses(
    machines: [&RegisterMachine; 2],
    search: &Search,
) -> Result<Vec<Vec<Step>>> {
    let (interface, live) = (&machines[0].interface, machines.map(RegisterMachine::live_registers));
    let mut start = Situation::start(machines, interface.first_value());
    start.enter(start.locations, &live);
    let mut at_locations = FxHashMap::from_iter([(start.locations, vec![0])]);
    let mut reached = vec![(start, 0)];
    let (mut found, mut kinds, mut scratch) = (Vec::new(), FxHashSet::default(), Vec::new());
    let mut current = 0;
    while current < reached.len() {
        for (label, action) in interface.inputs.iter().enumerate().take(search.inputs) {
            let asked = reached[current].0.on_input(label, action.types.len());
            for (mut next, effects) in branches(asked, label, machines, search)? {
                (0..2).for_each(|side| next.apply(side, effects[side]));
                let unequated = next.clone();
                let (can_differ, can_agree) = next.equate_outputs();
                let beyond = effects.map(Effect::is_beyond_bound);
                let kind = (label, effects.map(|effect| effect.output), can_differ);
                if (can_differ || search.compares_bounds && beyond[0] != beyond[1])
                    && kinds.insert(kind)
                {
                    found.push(machines[0].replay(&template(&reached, current, &unequated)));
                    if !search.every_kind {
                        return Ok(found);
                    }
                }
                let (true, [Some(a), Some(b)]) = (can_agree, effects.map(|own| own.target)) else {
                    continue;
                };
                next.enter([a, b], &live);
                let others = at_locations.entry([a, b]).or_default();
                if !others.iter().any(|&other| reached[other].0.covers(&next, &mut scratch)) {
                    others.push(reached.len());
                    reached.push((next, current));
                }
            }
        }
        search.check(reached.len())?;
        current += 1;
    }
    Ok(found)
}

impl Search<'_> {
    fn check(&self, situations: usize) -> Result<()> {
        match situations > self.max_situations {
            true => Err(Error::TooManyStates { limit: self.max_situations }),
            false => (self.check_budget)(),
        }
    }
}

/// Splits a situation until each part decides which transitions the machines take. Parts with
/// fewer equal values come first.
fn branches<'m>(
    situation: Situation,
    label: usize,
    machines: [&'m RegisterMachine; 2],
    search: &Search,
) -> Result<Vec<(Situation, [&'m Effect; 2])>> {
    let (mut open, mut decided) = (vec![situation], Vec::new());
    'parts: while let Some(mut part) = open.pop() {
        let mut effects = [&NO_EFFECT; 2];
        for side in 0..2 {
            let transitions = &machines[side].locations[part.locations[side]];
            for transition in transitions.iter().filter(|own| own.input == label) {
                match part.judge(side, &transition.guard) {
                    Verdict::Decided(false) => continue,
                    Verdict::Decided(true) => effects[side] = &transition.effect,
                    Verdict::Open(a, b) => {
                        let mut equal = part.clone();
                        equal.merge(a, b);
                        part.separate(a, b);
                        open.extend([equal, part]);
                        continue 'parts;
                    }
                }
                break;
            }
        }
        decided.push((part, effects));
        search.check(decided.len())?;
    }
    decided.sort_by_key(|(part, _)| part.merges.len());
    Ok(decided)
}

/// The steps that lead to `last`, with one name for the values that were found equal.
fn template(reached: &[(Situation, usize)], mut parent: usize, last: &Situation) -> Vec<Step> {
    let mut path = vec![last];
    while parent > 0 {
        path.push(&reached[parent].0);
        parent = reached[parent].1;
    }
    let merges: FxHashMap<_, _> = path.iter().flat_map(|own| own.merges.clone()).collect();
    let name = |value| std::iter::successors(Some(value), |own| merges.get(own).copied()).last();
    path.iter().rev().map(|own| own.step().map(|value| name(value).unwrap_or(value))).collect()
}

impl RegisterMachine {
    /// The limit on symbolic situations in a comparison, unless another is given.
    pub const MAX_SITUATIONS: usize = 1_000_000;

    /// A shortest word on which the two machines differ: none if they are equivalent.
    ///
    /// Fresh values count as equal where they stand in the same places.
    pub fn difference(&self, other: &Self) -> Result<Option<Difference>> {
        Ok(self.comparison(other).find(false)?.pop())
    }

    /// A comparison with more options than [`difference`](Self::difference) has.
    pub fn comparison<'m>(&'m self, other: &'m Self) -> Comparison<'m> {
        Comparison { machines: [self, other], within_bounds: false, limit: Self::MAX_SITUATIONS }
    }

    /// The two machines over one interface, which starts with this machine's own.
    pub(crate) fn aligned_with(&self, other: &Self) -> Result<[Self; 2]> {
        let other = other.recoded(&mut self.interface.clone())?;
        Ok([Self { interface: other.interface.clone(), ..self.clone() }, other])
    }
}

/// Two machines that are about to be compared. See [`RegisterMachine::comparison`].
#[derive(Clone, Copy, Debug)]
pub struct Comparison<'m> {
    machines: [&'m RegisterMachine; 2],
    within_bounds: bool,
    limit: usize,
}

impl Comparison<'_> {
    /// Lets it pass that a step is beyond the [bound](RegisterMachine::bound) of only one machine.
    pub fn within_bounds(self, within_bounds: bool) -> Self {
        Self { within_bounds, ..self }
    }

    /// Gives up after this many symbolic situations.
    pub fn max_situations(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    /// A shortest word on which the machines differ.
    pub fn first(self) -> Result<Option<Difference>> {
        Ok(self.find(false)?.pop())
    }

    /// A shortest word for each input label and pair of output labels with which they first differ.
    pub fn all(self) -> Result<Vec<Difference>> {
        self.find(true)
    }

    fn find(self, every_kind: bool) -> Result<Vec<Difference>> {
        let [a, b] = self.machines[0].aligned_with(self.machines[1])?;
        let search = Search {
            inputs: usize::MAX,
            every_kind,
            compares_bounds: !self.within_bounds,
            max_situations: self.limit,
            check_budget: &|| Ok(()),
        };
        let describe = |run: &Vec<Step>| {
            let word = Names::spell_run(&a.interface, run).0;
            let [ours, theirs] = [a.last_output(&word)?, b.last_output(&word)?];
            let differ_in_bound = ours.0 == theirs.0;
            let outputs =
                [ours, theirs].map(|(output, is_beyond)| match differ_in_bound && is_beyond {
                    true => output.map(|output| output + ", beyond the bound"),
                    false => output,
                });
            Ok(Difference { word, outputs })
        };
        witnesses([&a, &b], &search)?.iter().map(describe).collect()
    }
}
