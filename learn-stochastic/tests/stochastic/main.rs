//! The crate through its public items.

mod analysis;
mod files;
mod learning;

use learn_core::format::{Document, FileError};
use learn_stochastic::{Branching, BranchingMachine};

const RADIO: &str = include_str!("../../../models/radio.dot");

fn read(text: &str, kind: Option<Branching>) -> Result<BranchingMachine, FileError> {
    Ok(BranchingMachine::read(&Document::parse(text)?.value, kind, None)?.value)
}

/// The machine of some DOT statements, which starts in `p`.
fn machine(statements: &str) -> BranchingMachine {
    read(&dot(statements), None).unwrap()
}

fn dot(statements: &str) -> String {
    format!("digraph {{ __start0 -> p; {statements} }}")
}

const WORKER: &str = r#"p [label="idle"]; q [label="busy"];
    p -> q [label="go:0.9"]; p -> p [label="go:0.1"]; q -> p [label="go:1.0"]"#;
