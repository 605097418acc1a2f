//! RPNI (Oncina and García, 1992): each node, shortest word first, joins the first state it can.

use learn_core::Result;

use crate::{Budget, Choice, Merger, PassiveLearner};

/// The classic learner. It is right once the log holds a characteristic sample, but takes the first
/// merge that no trace forbids, and so needs far more traces than [`Edsm`](crate::Edsm).
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Rpni;

impl Rpni {
    /// The learner, which has no settings.
    pub fn new() -> Self {
        Self
    }
}

impl PassiveLearner for Rpni {
    fn learn(&self, merger: &mut Merger, budget: &Budget) -> Result<()> {
        while let Some(blue) = merger.shortest_blue() {
            budget.check(merger)?;
            if !merger.reds().any(|red| merger.apply(blue, Choice::Merge(red))) {
                merger.apply(blue, Choice::Promote);
            }
        }
        Ok(())
    }
}
