//! The testing oracles for session automata.

mod complete;
mod contract;
mod learning;
mod support;
