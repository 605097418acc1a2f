//! The tests that every learner must pass, yours too.
//!
//! ```no_run
//! learn_regular::contract::check(learn_regular::Ttt::start)?;
//! # Ok::<(), learn_regular::contract::Breach>(())
//! ```
//!
//! Each promise is checked on DFAs, Mealy and Moore machines, both on systems that run step by step
//! and on those that answer whole words. The targets are seeded, and it takes a second or two.

mod hardship;
mod learning;
mod rig;
mod target;

use learn_core::Algorithm;
use rig::{Shape, shapes};
use target::Checked;

/// A promise that a learner has broken.
#[derive(Debug, thiserror::Error)]
#[error("the learner breaks the promise that it {promise}, on {system}: {cause}")]
#[non_exhaustive]
pub struct Breach {
    /// What a learner must do.
    pub promise: &'static str,
    /// The kind of system on which it did not.
    pub system: String,
    /// What happened instead.
    #[source]
    pub cause: Box<dyn std::error::Error + Send + Sync>,
}

type Promise = (&'static str, fn(&Algorithm, Shape) -> Checked);

const PROMISES: [Promise; 11] = [
    ("learns degenerate machines", learning::degenerate_machines),
    ("learns random machines", learning::random_machines),
    ("takes long, padded counterexamples", learning::long_counterexamples),
    (
        "takes a counterexample that agrees at the end",
        learning::counterexample_that_agrees_at_the_end,
    ),
    ("names a word that is no counterexample", learning::no_counterexample),
    ("takes new inputs and repeats no query", learning::new_inputs),
    ("learns the same without a cache", learning::no_cache),
    ("asks the same with several workers", learning::several_workers),
    ("keeps a hypothesis whenever the budget ends", hardship::budgets),
    ("ends on a system with no finite model", hardship::no_finite_model),
    ("survives answers at random", hardship::answers_at_random),
];

/// Runs the whole contract on a learner, and gives the first promise that it breaks.
pub fn check(learner: impl Into<Algorithm>) -> Result<(), Breach> {
    let algorithm = learner.into();
    for (promise, check) in PROMISES {
        for shape in shapes() {
            let breach = |cause| Breach { promise, system: shape.to_string(), cause };
            check(&algorithm, shape).map_err(breach)?;
        }
    }
    Ok(())
}
