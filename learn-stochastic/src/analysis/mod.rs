//! Questions about a machine: what it answers, how it differs from another, and what it can reach.

mod compare;
mod reach;
mod run;

pub use compare::Difference;
pub use reach::{Decision, Strategy};
pub use run::Alternative;
