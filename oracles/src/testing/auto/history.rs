//! What earlier rounds have taught the oracle.
//!
//! Invariant: it records only tests that were asked, never those that workers drew ahead.

use learn_core::{Input, State, Tally};
use rustc_hash::FxHashMap;

use super::mix::Strategy;
use crate::testing::StateWords;

/// How much of a strategy's record is left after each round.
const MEMORY: f64 = 0.98;
/// Each strategy starts with this many finds, just as its cost would lead one to expect.
const PRIOR_FINDS: f64 = 8.0;

#[derive(Clone, Debug, Default)]
pub(super) struct History {
    /// Oldest first.
    pub(super) counterexamples: Vec<Vec<Input>>,
    /// The most that random tests cost before one of those was found.
    pub(super) hardest: u64,
    /// Each access word seen so far, numbered in order.
    arrivals: FxHashMap<Vec<Input>, usize>,
    /// For each strategy, its finds, and how many it would have had if all found equally much for
    /// their cost.
    records: [(f64, f64); Strategy::COUNT],
}

/// What each strategy has cost in one round.
#[derive(Default)]
pub(super) struct Spending {
    costs: [u64; Strategy::COUNT],
    latest: usize,
}

impl Spending {
    pub(super) fn add(&mut self, strategy: Strategy, asked: Tally) {
        self.latest = strategy as usize;
        self.costs[self.latest] += asked.queries + asked.symbols;
    }
}

impl History {
    /// Takes note of a hypothesis, and returns its states from the newest. States are numbered anew
    /// in each round, so they are known by their access words.
    pub(super) fn meet(&mut self, words: &StateWords) -> Vec<State> {
        let inputs = words.table().input_count();
        self.counterexamples.retain(|word| word.iter().all(|input| input.index() < inputs));
        let arrival = |(state, access)| {
            let count = self.arrivals.len();
            (*self.arrivals.entry(access).or_insert(count), state)
        };
        let mut states =
            Vec::from_iter(words.table().states().zip(words.access_words()).map(arrival));
        states.sort_unstable();
        states.into_iter().rev().map(|(_, state)| state).collect()
    }

    /// Ends a round, whose latest test was this counterexample.
    pub(super) fn record(&mut self, counterexample: &[Input], spending: &Spending) {
        let total: u64 = spending.costs.iter().sum();
        for ((finds, expected), &cost) in self.records.iter_mut().zip(&spending.costs) {
            *finds *= MEMORY;
            *expected = MEMORY * *expected + cost as f64 / total.max(1) as f64;
        }
        self.records[spending.latest].0 += 1.0;
        // A long search for a flight says nothing of how hard the other faults are.
        self.hardest = self.hardest.max(total - spending.costs[Strategy::Flight as usize]);
        self.counterexamples.push(counterexample.to_vec());
    }

    /// How many times as much as the average a strategy has found for its cost.
    pub(super) fn success(&self, strategy: Strategy) -> f64 {
        let (finds, expected) = self.records[strategy as usize];
        (finds + PRIOR_FINDS) / (expected + PRIOR_FINDS)
    }
}
