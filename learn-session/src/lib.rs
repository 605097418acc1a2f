//! Session automata: data words, their operations and logic, and an adapter for any DFA learner.
//!
//! The theory is that of Bollig, Habermehl, Leucker and Monmege, *A Robust Class of Data
//! Languages and an Application to Learning* (2014), extended to any number of parameters.

mod adapter;
mod automaton;
mod diff;
mod encoding;
pub mod files;
mod language;
pub mod logic;
mod words;

pub use adapter::SessionAdapter;
pub use automaton::{
    AutomatonBuilder, Class, FreshRegisterAutomaton, Run, SessionAutomaton, Uncovered,
};
pub use encoding::{Codebook, Encoding};
pub use language::Limits;
pub use language::watch::watched_by;
pub use words::{
    DataLetter, DataWord, MAX_ARITY, MAX_REGISTERS, Op, Register, Signature, SymbolicLetter,
    SymbolicWord, Word, bound, concretize, renumber, snf,
};
