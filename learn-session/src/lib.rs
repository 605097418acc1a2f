//! Session automata: data words, their operations and logic, and an adapter for any DFA learner.

pub mod files;
pub mod logic;
