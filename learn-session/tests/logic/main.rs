//! The logic, checked against direct evaluation, the paper's examples and MONA.

mod check;
mod compile;
mod evaluate;
mod limits;
mod machines;
mod mona;
mod random;
mod smso;
mod specifications;
#[path = "../support/mod.rs"]
#[allow(dead_code, reason = "each test binary uses a part")]
mod support;
mod syntax;
mod temporal;

use learn_session::logic::Sentence;
use learn_session::{Limits, SessionAutomaton};

fn sentence(text: &str) -> Sentence {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

fn within(bound: usize) -> Limits {
    Limits::new().max_registers(bound)
}

fn compiled(text: &str, labels: &str, limits: Limits) -> learn_core::Result<SessionAutomaton> {
    sentence(text).compile(&labels.parse().unwrap(), limits)
}
