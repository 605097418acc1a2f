//! The testing oracles for DFA, Mealy and Moore systems.

mod complete;
mod compose;
mod contract;
mod nearby;
mod stopping;
mod support;
