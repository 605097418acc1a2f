//! Equivalence oracles for session automata.

mod exact;

pub use exact::Exact;
