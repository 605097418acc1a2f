//! The learners: each decides which merges the engine makes.

mod alergia;
mod edsm;
mod rpni;

pub use alergia::Alergia;
pub use edsm::{Edsm, Evidence};
use learn_core::Result;
pub use rpni::Rpni;

use crate::{Budget, Merger};

/// A way to choose merges.
pub trait PassiveLearner {
    /// Makes choices until no blue node is left. If the budget ends before that, it fails with
    /// [`Error::Stopped`](learn_core::Error::Stopped), and the red states are a part of a model.
    fn learn(&self, merger: &mut Merger, budget: &Budget) -> Result<()>;
}
