//! Telling a counter by the depth of its hypotheses, long before they have many states.

use crate::{Error, Result, Stop, Symbol, Teacher};

/// Tests may give up on a counter long before it nears any limit, so the warning comes early.
const SUSPICIOUS_DEPTH: usize = 40;

/// A counter that gains one state a round costs the cube of its states, so it would take hours to
/// reach the default limit on those.
const MAX_DEPTH: usize = 200;

/// Holds the depth of the last round's hypothesis.
#[derive(Default)]
pub(super) struct DepthWatch(usize);

impl DepthWatch {
    pub(super) fn report<I: Symbol, O: Symbol>(
        &mut self,
        depth: usize,
        states: usize,
        teacher: &mut Teacher<I, O>,
    ) -> Result<()> {
        let before = std::mem::replace(&mut self.0, depth);
        if depth >= SUSPICIOUS_DEPTH {
            teacher.warn_of_growth(states);
        }
        if before >= MAX_DEPTH && depth > before {
            return Err(Error::Stopped(Stop::Depth(MAX_DEPTH)));
        }
        Ok(())
    }
}
