//! Compares automata learners and equivalence oracles on benchmark models.

pub mod generate;
pub mod registry;
