//! What a merge is worth.

use learn_core::Output;

use super::merger::{Blue, Merger, Spot};
use super::view::StateView;

/// Says how strongly the log suggests that two states are one. A closure over a [`Pair`] is a score.
///
/// The engine refuses merges that contradict a trace by itself. A merge is worth the sum of the
/// evidence of its pairs, plus its prior. A new state is worth its prior alone.
pub trait Score {
    /// The evidence from one pair of states that a merge makes one. None forbids the merge.
    fn evidence(&self, pair: &Pair<'_>) -> Option<f64>;

    /// Adds what each choice for a blue node is worth before any evidence: `priors` has a 0 for
    /// each red state, in order, and a last one for a new state.
    fn priors(&self, _merger: &Merger, _blue: Blue, _priors: &mut [f64]) {}
}

impl<F: Fn(&Pair<'_>) -> Option<f64>> Score for F {
    #[inline]
    fn evidence(&self, pair: &Pair<'_>) -> Option<f64> {
        self(pair)
    }
}

/// Two states that a merge makes one. Their counts are those from before the merge.
#[derive(Clone, Copy)]
pub struct Pair<'a> {
    pub(super) merger: &'a Merger,
    pub(super) kept: Spot,
    pub(super) folded: u32,
    pub(super) is_shared: bool,
}

impl<'a> Pair<'a> {
    /// The output that traces have shown for both: that of the states, or in a Mealy machine that
    /// of the steps into them.
    #[inline]
    pub fn shared_output(&self) -> Option<Output> {
        self.is_shared.then(|| self.merger.node(self.folded).output)
    }

    /// How unexpected the shared output is after the step before it, in bits; 0 if there is none.
    #[inline]
    pub fn surprise(&self) -> f64 {
        if self.is_shared { self.merger.node(self.folded).surprise.into() } else { 0.0 }
    }

    /// The state that stays. It has no visits if this same merge has brought it there.
    pub fn kept(&self) -> StateView<'a> {
        StateView { merger: self.merger, spot: self.kept }
    }

    /// The node of the blue tree that joins it.
    pub fn folded(&self) -> StateView<'a> {
        StateView { merger: self.merger, spot: Spot::Node(self.folded) }
    }
}

impl std::fmt::Debug for Pair<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Pair").field(&self.kept()).field(&self.folded()).finish()
    }
}
