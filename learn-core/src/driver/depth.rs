//! Telling a counter by the depth of its hypotheses, long before they have many states.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{DEFAULT_MAX_STATES, Model, TeacherOf};
use crate::{Error, Result, State, Stop};

/// Tests may give up on a counter long before it nears any limit, so the warning comes early.
const SUSPICIOUS_DEPTH: usize = 40;

/// A counter that gains one state a round costs the cube of its states, so it would take hours to
/// reach the default limit on those.
const MAX_DEPTH: usize = 200;

/// Holds the depth of the last round's hypothesis.
#[derive(Default)]
pub(super) struct DepthWatch(usize);

impl DepthWatch {
    pub(super) fn report<M: Model>(
        &mut self,
        hypothesis: &M::Hypothesis,
        teacher: &mut TeacherOf<M>,
    ) -> Result<()> {
        let depth = depths::<M>(hypothesis).into_values().max().unwrap_or(0);
        let before = std::mem::replace(&mut self.0, depth);
        if depth >= SUSPICIOUS_DEPTH {
            teacher.warn_of_growth(M::state_count(hypothesis));
        }
        if before >= MAX_DEPTH && depth > before {
            return Err(Error::Stopped(Stop::Depth(MAX_DEPTH)));
        }
        // The limit on states counts the learner's. A session automaton can have many times as many.
        let is_large = M::state_count(hypothesis) > DEFAULT_MAX_STATES;
        if is_large && before >= SUSPICIOUS_DEPTH && depth > before {
            return Err(Error::Stopped(Stop::Depth(SUSPICIOUS_DEPTH)));
        }
        Ok(())
    }
}

/// The length of a shortest word to each state.
pub(super) fn depths<M: Model>(hypothesis: &M::Hypothesis) -> FxHashMap<State, usize> {
    let mut depths = FxHashMap::from_iter([(State::INITIAL, 0)]);
    let mut queue = VecDeque::from([(State::INITIAL, 0)]);
    while let Some((state, depth)) = queue.pop_front() {
        for next in M::successors(hypothesis, state) {
            depths.entry(next).or_insert_with(|| {
                queue.push_back((next, depth + 1));
                depth + 1
            });
        }
    }
    depths
}
