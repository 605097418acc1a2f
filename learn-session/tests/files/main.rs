//! Model files of every kind.

mod automata;
mod compatibility;
mod corpus;
mod diff;
#[path = "../support/mod.rs"]
#[expect(dead_code, reason = "other test binaries use the rest")]
mod support;
