//! Other tools' files, and the comparison of two models, through the command.

mod diff;
mod formats;
#[path = "../stochastic/mod.rs"]
mod stochastic;
mod stored;
#[path = "../support/mod.rs"]
mod support;
