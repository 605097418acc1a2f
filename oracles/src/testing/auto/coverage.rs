//! What has been tested already, and what a test would add.
//!
//! A wrong transition shows only in a later output, mostly within a few steps. So the units of
//! coverage are a *pair*, a transition and another within the next four steps, and a *triple* of
//! transitions in a row.

use learn_core::{Cache, Input, State, Table};

use super::guide::Guide;

/// The worth of a pair that is one to four steps apart, and then that of a triple.
const WORTH: [f32; UNITS] = [1.0, 0.5, 0.25, 0.125, 0.5];
/// The same for [`Valuation::Even`].
const EVEN_WORTH: [f32; UNITS] = [1.0, 0.15, 0.02, 0.0, 0.0];
/// What a test adds to the count of a unit, and what a cached word does. That was asked of an
/// earlier hypothesis.
const TESTED: u16 = 8;
const CACHED: [u16; UNITS] = [4, 2, 2, 2, 4];
const UNITS: usize = 5;
/// A unit with the count n is worth 1 / (1 + FADE × n)² of a new one.
const FADE: f32 = 0.6;
/// How many of the newest cached words count, so that a round's work does not grow with the run.
const RECENT_WORDS: usize = 50000;
/// Units share slots by a hash, which bounds the memory. A clash only makes a unit look tested.
const MAX_SLOTS: usize = 1 << 20;

/// Whether a unit counts by the guide's interest in its transitions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Valuation {
    ByInterest,
    Even,
}

pub(super) struct Coverage {
    slots: Vec<Slot>,
    /// The number of words looked at, to count a unit once in each.
    stamp: u16,
}

#[derive(Clone, Copy, Default)]
struct Slot {
    count: u16,
    stamp: u16,
}

/// The hashes of a word's last transitions, the latest first.
#[derive(Clone, Copy, Default)]
struct Trail([u32; 4]);

impl Trail {
    /// Takes a transition, and gives the hashes of the units that it completes.
    #[inline(always)]
    fn advance(&mut self, state: State, input: Input) -> [u32; UNITS] {
        const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
        let place = (state.index() as u64 + 1) << 32 | input.index() as u64;
        let mixed = place.wrapping_mul(GOLDEN_RATIO);
        let hash = ((mixed ^ mixed >> 29).wrapping_mul(GOLDEN_RATIO) >> 32) as u32;
        let (last, [a, b, c, d]) = (hash.rotate_left(11), self.0);
        self.0 = [hash, a, b, c];
        [a ^ last, b ^ last, c ^ last, d ^ last, b ^ a.rotate_left(22) ^ last]
    }
}

impl Coverage {
    /// What the cache covers, and for each state the number of cached words that lead to it.
    pub(super) fn of(cache: Option<&Cache>, table: &Table) -> (Self, Vec<u32>) {
        let triples =
            table.transition_count().saturating_mul(table.input_count().saturating_pow(2));
        let size = triples.saturating_mul(16).min(MAX_SLOTS).next_power_of_two();
        let mut coverage = Self { slots: vec![Slot::default(); size], stamp: 0 };
        let mut visits = vec![0; table.state_count()];
        let Some(cache) = cache else { return (coverage, visits) };
        // A word's state, its trail and the units that end it, if the hypothesis has its inputs.
        let advance = |from: Option<(State, Trail)>, input: Input| {
            let (state, mut trail) = from.filter(|_| input.index() < table.input_count())?;
            let units = trail.advance(state, input);
            Some(((table.next(state, input), trail), units))
        };
        let first = cache.node_count().saturating_sub(RECENT_WORDS).max(1);
        let mut arrivals = Vec::with_capacity(cache.node_count() - first);
        for (parent, input) in cache.nodes_from(first).filter_map(|node| cache.parent(node)) {
            let before = match parent.index().checked_sub(first) {
                Some(index) => arrivals[index],
                None => cache
                    .word(parent)
                    .into_iter()
                    .try_fold((State::INITIAL, Trail::default()), |from, input| {
                        Some(advance(Some(from), input)?.0)
                    }),
            };
            let after = advance(before, input);
            if let Some(((state, _), units)) = after {
                visits[state.index()] += 1;
                for (unit, amount) in units.into_iter().zip(CACHED) {
                    let slot = coverage.slot(unit);
                    slot.count = slot.count.saturating_add(amount);
                }
            }
            arrivals.push(after.map(|(arrival, _)| arrival));
        }
        (coverage, visits)
    }

    /// The worth of a word's units, for each unit of its cost.
    pub(super) fn worth(&mut self, word: &[Input], guide: &Guide, valuation: Valuation) -> f32 {
        let mut gain = 0.0;
        self.each_unit(word, guide, valuation, |count, worth| {
            let fade = 1.0 + FADE * f32::from(*count);
            gain += worth / (fade * fade);
        });
        gain / (1 + word.len()) as f32
    }

    pub(super) fn record(&mut self, word: &[Input], guide: &Guide) {
        self.each_unit(word, guide, Valuation::Even, |n, _| *n = n.saturating_add(TESTED));
    }

    /// Visits each unit once, with its count and what it would be worth if new.
    #[inline(always)]
    fn each_unit(
        &mut self,
        word: &[Input],
        guide: &Guide,
        valuation: Valuation,
        mut visit: impl FnMut(&mut u16, f32),
    ) {
        self.stamp = self.stamp.wrapping_add(1);
        let (stamp, is_even) = (self.stamp, valuation == Valuation::Even);
        let worths = if is_even { EVEN_WORTH } else { WORTH };
        let (mut state, mut trail, mut earlier) = (State::INITIAL, Trail::default(), [0.0f32; 4]);
        for &input in word {
            let own = if is_even { 1.0 } else { guide.row(state).interest[input.index()] };
            let [a, b, c, d] = earlier;
            let (units, interests) = (trail.advance(state, input), [a, b, c, d, b * a.sqrt()]);
            for index in 0..UNITS {
                let slot = self.slot(units[index]);
                if std::mem::replace(&mut slot.stamp, stamp) != stamp {
                    visit(&mut slot.count, worths[index] * interests[index] * own);
                }
            }
            (earlier, state) = ([own, a, b, c], guide.table().next(state, input));
        }
    }

    #[inline(always)]
    fn slot(&mut self, unit: u32) -> &mut Slot {
        let mask = self.slots.len() - 1;
        &mut self.slots[unit as usize & mask]
    }
}
