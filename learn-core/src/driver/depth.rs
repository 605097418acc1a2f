//! Telling a counter by the depth of its hypotheses, long before they have many states.

use rustc_hash::FxHashSet;

use super::{Model, TeacherOf};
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
        let depth = depth::<M>(hypothesis);
        let before = std::mem::replace(&mut self.0, depth);
        if depth >= SUSPICIOUS_DEPTH {
            teacher.warn_of_growth(M::state_count(hypothesis));
        }
        if before >= MAX_DEPTH && depth > before {
            return Err(Error::Stopped(Stop::Depth(MAX_DEPTH)));
        }
        Ok(())
    }
}

/// The length of the longest among the shortest words to each state.
fn depth<M: Model>(hypothesis: &M::Hypothesis) -> usize {
    let (mut seen, mut level) = (FxHashSet::from_iter([State::INITIAL]), vec![State::INITIAL]);
    let mut depth = 0;
    loop {
        let next = level.iter().flat_map(|&state| M::successors(hypothesis, state));
        level = next.filter(|&state| seen.insert(state)).collect();
        if level.is_empty() {
            return depth;
        }
        depth += 1;
    }
}
