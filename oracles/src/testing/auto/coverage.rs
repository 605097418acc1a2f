//! What has been tested already, and what a test would add.
//!
//! A wrong transition shows only in a later output, mostly within a few steps. So the unit of
//! coverage is a pair: a transition, and another that soon follows it.

use learn_core::{Cache, Input, State, Table};

use super::guide::Guide;

/// How many steps apart the two of a pair can be. Each further step halves the pair's worth.
const SPAN: usize = 6;
/// A pair that was tested n times is worth 1 / (1 + FADE × n)² of a new one.
const FADE: f32 = 5.0;
/// How much of a test a cached word counts as. It was asked of an earlier hypothesis.
const CACHED: f32 = 0.5;
/// How many of the newest cached words count, so that a round's work does not grow with the run.
const RECENT_WORDS: usize = 250_000;
/// Pairs share slots by a hash, which bounds the memory. A clash only makes a pair look tested.
const MAX_SLOTS: usize = 1 << 20;

pub(super) struct Coverage {
    slots: Vec<Slot>,
    /// The number of words looked at, to count a pair once in each.
    stamp: u32,
}

#[derive(Clone, Copy, Default)]
struct Slot {
    tests: f32,
    stamp: u32,
}

/// A transition, as its place in the table.
type Step = u32;

impl Coverage {
    /// What the cache covers, and for each state the number of cached words that lead to it.
    pub(super) fn of(cache: Option<&Cache>, table: &Table) -> (Self, Vec<u32>) {
        let pairs = table.transition_count().saturating_mul(16 * table.input_count());
        let slots = vec![Slot::default(); pairs.min(MAX_SLOTS).next_power_of_two()];
        let (mut coverage, mut visits) = (Self { slots, stamp: 0 }, vec![0; table.state_count()]);
        let Some(cache) = cache else { return (coverage, visits) };
        // A word's state, and the step that led there, if the hypothesis has all its inputs.
        let start = Some((State::INITIAL, Step::MAX));
        let advance = |from: Option<(State, Step)>, input: Input| {
            let (state, _) = from.filter(|_| input.index() < table.input_count())?;
            Some((table.next(state, input), step(table, state, input)))
        };
        let first = cache.node_count().saturating_sub(RECENT_WORDS).max(1);
        let mut arrivals = Vec::with_capacity(cache.node_count() - first);
        for (parent, input) in cache.nodes_from(first).filter_map(|node| cache.parent(node)) {
            let before = match parent.index().checked_sub(first) {
                Some(index) => arrivals[index],
                None => cache.word(parent).into_iter().fold(start, advance),
            };
            let after = advance(before, input);
            if let (Some((_, earlier)), Some((state, later))) = (before, after) {
                visits[state.index()] += 1;
                coverage.slot(earlier, later).tests += CACHED;
            }
            arrivals.push(after);
        }
        (coverage, visits)
    }

    /// The worth of a word's pairs, for each unit of its cost.
    pub(super) fn worth(&mut self, word: &[Input], guide: &Guide) -> f32 {
        let mut gain = 0.0;
        self.each_pair(word, guide, |tests, worth| {
            let fade = 1.0 + FADE * *tests;
            gain += worth / (fade * fade);
        });
        gain / (1 + word.len()) as f32
    }

    pub(super) fn record(&mut self, word: &[Input], guide: &Guide) {
        self.each_pair(word, guide, |tests, _| *tests += 1.0);
    }

    /// Visits each pair once, with how often it was tested and what it would be worth if new.
    fn each_pair(&mut self, word: &[Input], guide: &Guide, mut visit: impl FnMut(&mut f32, f32)) {
        self.stamp = self.stamp.wrapping_add(1);
        let (table, stamp, mut state) = (guide.table(), self.stamp, State::INITIAL);
        let mut latest = [(0, 0.0); SPAN];
        for (position, &input) in word.iter().enumerate() {
            let (own, interest) =
                (step(table, state, input), guide.row(state).interest[input.index()]);
            let mut nearness = interest;
            for &(earlier, earlier_interest) in latest.iter().take(position) {
                let slot = self.slot(earlier, own);
                if std::mem::replace(&mut slot.stamp, stamp) != stamp {
                    visit(&mut slot.tests, nearness * earlier_interest);
                }
                nearness /= 2.0;
            }
            latest.copy_within(..SPAN - 1, 1);
            (latest[0], state) = ((own, interest), table.next(state, input));
        }
    }

    fn slot(&mut self, earlier: Step, later: Step) -> &mut Slot {
        const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
        let hash = (u64::from(earlier) << 32 | u64::from(later)).wrapping_mul(GOLDEN_RATIO);
        let mask = self.slots.len() - 1;
        &mut self.slots[(hash >> (u64::BITS - MAX_SLOTS.ilog2())) as usize & mask]
    }
}

fn step(table: &Table, state: State, input: Input) -> Step {
    (state.index() * table.input_count() + input.index()) as Step
}
