//! The inputs for which a location has transitions.
//!
//! Each label has the input whose values are all new, and those with equal values that a
//! counterexample has shown to matter. A step takes the first case whose equalities it meets.
//! Invariant: cases with more equalities come first, so each case is taken by its own input.

use crate::Interface;
use crate::letter::{Letter, Value};

#[derive(Clone, Debug, Default)]
pub(super) struct Cases {
    inputs: Vec<Letter>,
    /// Pairs whose first case comes before the second. Otherwise older values come first.
    preferences: Vec<(Letter, Letter)>,
    /// The first value that is new at the location.
    unused: Value,
}

impl Cases {
    pub(super) fn plain(interface: &Interface, unused: Value) -> Self {
        let plain = |(label, (_, arity))| Letter::new(label, unused..unused + arity as Value);
        Self {
            inputs: interface.inputs().enumerate().map(plain).collect(),
            preferences: Vec::new(),
            unused,
        }
    }

    /// By label, and in the order in which a step tries them.
    pub(super) fn inputs(&self) -> &[Letter] {
        &self.inputs
    }

    pub(super) fn add(&mut self, input: Letter) {
        if !self.inputs.contains(&input) {
            self.inputs.push(input);
            self.sort();
        }
    }

    /// The same cases with one before another, if that goes with all that is known of their order.
    pub(super) fn preferring(&self, first: usize, second: usize) -> Option<Self> {
        let (first, second, mut cases) = (&self.inputs[first], &self.inputs[second], self.clone());
        cases.preferences.push((first.clone(), second.clone()));
        (self.rank(first) == self.rank(second) && cases.sort()).then_some(cases)
    }

    fn rank(&self, input: &Letter) -> (usize, Value) {
        (input.label, input.unused_after(self.unused))
    }

    /// Gives whether the preferences allow any order.
    fn sort(&mut self) -> bool {
        let mut left = std::mem::take(&mut self.inputs);
        left.sort_by_cached_key(|input| (self.rank(input), input.values.clone()));
        while let Some(next) = left.iter().position(|input| {
            !self.preferences.iter().any(|(first, second)| second == input && left.contains(first))
        }) {
            self.inputs.push(left.remove(next));
        }
        left.is_empty()
    }
}
