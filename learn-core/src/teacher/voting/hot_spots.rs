//! Where slips gather. Noise strikes everywhere, and a coin or a faulty reset in one place.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::{Input, Output};

/// Garbled replies are all different, so only so many kinds of slip are kept.
const MAX_KINDS: usize = 1000;
/// Fewer slips of one kind are no pattern.
const MIN_SLIPS: u32 = 3;
/// A reply that takes the place of so many others is what the link says when it fails.
const VICTIMS_OF_A_TIMEOUT: usize = 3;

/// The shortest word on which one kind of slip was seen.
#[derive(Clone, Debug)]
pub(in crate::teacher) struct HotSpot {
    pub(in crate::teacher) word: Vec<Input>,
    /// The run just before it.
    pub(in crate::teacher) predecessor: Vec<Input>,
    slips: u32,
}

#[derive(Debug, Default)]
pub(in crate::teacher) struct HotSpots {
    /// By the wrong reply, the right one, and the last input.
    kinds: BTreeMap<(Output, Output, Option<Input>), HotSpot>,
    last_run: Vec<Input>,
}

impl HotSpots {
    pub(super) fn note_run(&mut self, word: &[Input]) {
        word.clone_into(&mut self.last_run);
    }

    pub(super) fn add(&mut self, word: &[Input], wrong: Output, right: Output) {
        let (kind, predecessor) = ((wrong, right, word.last().copied()), &self.last_run);
        let new = |slips| HotSpot { word: word.into(), predecessor: predecessor.clone(), slips };
        let has_room = self.kinds.len() < MAX_KINDS;
        match self.kinds.get_mut(&kind) {
            Some(spot) if word.len() < spot.word.len() => *spot = new(spot.slips + 1),
            Some(spot) => spot.slips += 1,
            None if has_room => drop(self.kinds.insert(kind, new(1))),
            None => {}
        }
    }

    /// The commonest kinds of slip, but for those that look like timeouts.
    pub(in crate::teacher) fn hottest(&self, count: usize) -> Vec<HotSpot> {
        let is_timeout = |wrong: Output| {
            let kinds = self.kinds.keys().filter(|kind| kind.0 == wrong);
            let mut victims: Vec<_> = kinds.map(|kind| kind.1).collect();
            victims.dedup();
            victims.len() >= VICTIMS_OF_A_TIMEOUT
        };
        let mut spots: Vec<_> = self.kinds.iter().filter(|(_, s)| s.slips >= MIN_SLIPS).collect();
        spots.sort_by_key(|(_, spot)| Reverse(spot.slips));
        spots.truncate(count);
        spots.into_iter().filter(|(kind, _)| !is_timeout(kind.0)).map(|(_, s)| s.clone()).collect()
    }
}
