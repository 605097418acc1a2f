//! Matching states by their outputs, for old states that no old word reaches any more.

use learn_core::{Output, State};
use rustc_hash::FxHashMap;

use super::{Claim, Matching};

/// How many old states are matched with one state by their outputs.
const MATCHES: usize = 2;

impl Matching<'_> {
    /// Opens claims on each state that no old state fits, for those with just its outputs. Only
    /// old states that are missing, or lead to one that is, are worth it.
    pub(super) fn match_outputs(&mut self) {
        let (old, hypothesis) = (&*self.old, self.hypothesis);
        let is_missing = |state: State| self.fates[state.index()].holds.is_none();
        let inputs: Vec<_> = hypothesis
            .inputs()
            .filter(|&input| old.table.target(State::INITIAL, input).is_some())
            .collect();
        let mut by_row = FxHashMap::<Vec<Output>, Vec<State>>::default();
        for state in old.table.states() {
            if is_missing(state) || old.table.transitions(state).any(|(_, next)| is_missing(next)) {
                let row = inputs.iter().map(|&input| old.table.step_output(state, input));
                by_row.entry(row.collect()).or_default().push(state);
            }
        }
        let mut lengths = vec![0; hypothesis.state_count()];
        for state in hypothesis.breadth_first() {
            let length = lengths[state.index()];
            for (input, next) in hypothesis.transitions(state) {
                if next != State::INITIAL && self.ways[next.index()].is_none() {
                    (self.ways[next.index()], lengths[next.index()]) =
                        (Some((state, input)), length + 1);
                }
            }
            if self.holders[state.index()].is_some_and(|holder| self.is_settled(holder)) {
                continue;
            }
            let row: Vec<_> =
                inputs.iter().map(|&input| hypothesis.step_output(state, input)).collect();
            for &old in by_row.get(&row).into_iter().flatten().take(MATCHES) {
                self.claims.push(Claim::first(old, state, 1, length));
                self.open(self.claims.len() - 1);
            }
        }
    }

    /// Whether a claim has all its old outputs, and so has the claim before it.
    fn is_settled(&mut self, index: usize) -> bool {
        let before = self.claims[index].after.map(|(before, _)| before);
        before.into_iter().chain([index]).all(|claim| self.changes(claim) == 0)
    }
}
