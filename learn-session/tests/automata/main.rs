//! Words, automata and their operations, checked against the definitions by brute force.

mod limits;
mod operations;
#[path = "../support/mod.rs"]
mod support;
mod words;
