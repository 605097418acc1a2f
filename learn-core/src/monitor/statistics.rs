//! What a run has cost.

use std::ops::{Add, Sub};

/// A number of queries, and of the symbols in them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// Words, which for a reactive system are resets.
    pub queries: u64,
    /// Their letters.
    pub symbols: u64,
}

impl Tally {
    /// So many queries, with so many symbols in all.
    pub fn new(queries: u64, symbols: u64) -> Self {
        Self { queries, symbols }
    }

    /// Queries plus symbols.
    pub fn cost(self) -> u64 {
        self.queries + self.symbols
    }
}

impl Add for Tally {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { queries: self.queries + other.queries, symbols: self.symbols + other.symbols }
    }
}

impl Sub for Tally {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { queries: self.queries - other.queries, symbols: self.symbols - other.symbols }
    }
}

/// How far a run has come, and what really reached the system.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// What the learner asked.
    pub learning: Tally,
    /// What the equivalence oracle asked, counterexamples included.
    pub testing: Tally,
    /// Queries that the cache answered.
    pub cache_hits: u64,
    /// Hypotheses put to the equivalence oracle.
    pub rounds: usize,
    /// The learner's states.
    pub states: usize,
}

impl Statistics {
    /// Learning and testing together.
    pub fn total(&self) -> Tally {
        self.learning + self.testing
    }
}
