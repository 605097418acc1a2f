//! Where a transition probably leads, judging by those already identified.
//!
//! This only orders the queries. No candidate is ever dropped for being unlikely.

use learn_core::{Output, State};

use super::apartness::differ;
use super::observations::Observations;
use crate::hypothesis::Transition;

/// How many states before and after the source have a vote.
const NEIGHBOURS: usize = 32;
/// The votes of the target so far, of a transition on the same input, and of one from the same state.
const LAST_TARGET: f32 = 20.0;
const SAME_INPUT: f32 = 1.0;
const SAME_SOURCE: f32 = 0.5;
/// The vote for a loop, and the worth of having many transitions in.
const LOOP: f32 = 0.1;
const POPULARITY: f32 = 0.1;

/// A weight for each candidate.
pub(super) fn likelihoods(
    observations: &Observations,
    transition: Transition,
    output: Output,
    candidates: &[State],
) -> Vec<f32> {
    let hypothesis = &observations.hypothesis;
    let table = &hypothesis.table;
    let popularity =
        |&state: &State| POPULARITY * (1.0 + observations.in_degree(state) as f32).sqrt();
    let mut weights: Vec<_> = candidates.iter().map(popularity).collect();
    let mut vote = |state: State, weight: f32| {
        if let Ok(position) = candidates.binary_search(&state) {
            weights[position] += weight;
        }
    };
    let is_alike = |&other: &Transition| {
        !differ(table.step_output(other.source, other.input), output)
            && observations.is_identified(other)
    };
    // The same input with the same output mostly does the same elsewhere, be that to loop.
    let first = transition.source.index().saturating_sub(NEIGHBOURS);
    let neighbours = (first..table.state_count()).take(2 * NEIGHBOURS).map(State::new);
    let column = neighbours.map(|source| Transition { source, ..transition });
    for other in column.filter(is_alike) {
        let target = hypothesis.target(other);
        vote(if target == other.source { transition.source } else { target }, SAME_INPUT);
    }
    for other in hypothesis.leaving(transition.source).filter(is_alike) {
        vote(hypothesis.target(other), SAME_SOURCE);
    }
    // This is its last target, or where the state that its source was split from goes.
    vote(hypothesis.target(transition), LAST_TARGET);
    vote(transition.source, LOOP);
    weights
}
