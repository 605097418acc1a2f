//! Telling a counter by the depth of its hypotheses, long before they have many states.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;

use super::{DEFAULT_MAX_STATES, Model, TeacherOf};
use crate::{Error, Result, State, Stop};

/// Tests may give up on a counter long before it nears any limit, so the warning comes early.
const SUSPICIOUS_DEPTH: usize = 40;

/// A counter that gains one state a round costs the cube of its states, so it would take hours to
/// reach the default limit on those.
const MAX_DEPTH: usize = 200;

/// With many inputs, or over data words, even that depth takes too long. So a run also ends once it
/// has spent both so many symbols and so much time past the suspicious depth, and the hypothesis has
/// got deeper so often. The symbols spare a slow system, and the time a fast one.
const MAX_SYMBOLS_WHILE_DEEP: u64 = 1_000_000;
const MAX_TIME_WHILE_DEEP: Duration = Duration::from_secs(25);
const DEEPENINGS_OF_A_COUNTER: usize = 10;

#[derive(Default)]
pub(super) struct DepthWatch {
    /// That of the last round's hypothesis.
    depth: usize,
    /// When the depth first was suspicious, and the symbols asked by then.
    alarm: Option<(Instant, u64)>,
    /// The rounds since then with a deeper hypothesis.
    deepenings: usize,
}

impl DepthWatch {
    pub(super) fn report<M: Model>(
        &mut self,
        hypothesis: &M::Hypothesis,
        teacher: &mut TeacherOf<M>,
    ) -> Result<()> {
        let depth = depths::<M>(hypothesis).into_values().max().unwrap_or(0);
        let before = std::mem::replace(&mut self.depth, depth);
        if depth < SUSPICIOUS_DEPTH {
            return Ok(());
        }
        teacher.warn_of_growth(M::state_count(hypothesis));
        let symbols = teacher.asked().symbols;
        let (since, symbols_before) = *self.alarm.get_or_insert((Instant::now(), symbols));
        let is_costly = symbols - symbols_before > MAX_SYMBOLS_WHILE_DEEP
            && since.elapsed() > MAX_TIME_WHILE_DEEP;
        self.deepenings += usize::from(depth > before);
        let is_counter = is_costly && self.deepenings > DEEPENINGS_OF_A_COUNTER;
        if depth > before && (before >= MAX_DEPTH || is_counter) {
            return Err(Error::Stopped(Stop::Depth(before.min(MAX_DEPTH))));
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
