//! The bound on sessions within which a hypothesis is tested.

use learn_session::SessionAutomaton;

/// The bound of a testing oracle, if neither it nor the adapter is given one.
pub const DEFAULT_MAX_REGISTERS: usize = 3;

/// The lower of the oracle's own bound and the adapter's. Past the adapter's, no word is a
/// counterexample.
pub(super) fn stated_bound(own: Option<usize>, hypothesis: &SessionAutomaton) -> Option<usize> {
    own.into_iter().chain(hypothesis.learned_bound()).min()
}

/// The stated bound, or else the default.
pub(super) fn testing_bound(own: Option<usize>, hypothesis: &SessionAutomaton) -> usize {
    stated_bound(own, hypothesis).unwrap_or(DEFAULT_MAX_REGISTERS)
}
