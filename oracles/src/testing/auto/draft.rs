//! A test under construction.

use learn_core::{Input, State};
use rand::Rng;

use super::guide::Guide;

/// Room for the inputs that a usual test has after its access word.
const USUAL_LENGTH: usize = 24;

/// A word, and the state of the hypothesis that it leads to.
pub(super) struct Draft<'a> {
    pub(super) word: Vec<Input>,
    pub(super) state: State,
    pub(super) guide: &'a Guide,
}

impl<'a> Draft<'a> {
    /// The shortest word to a state.
    pub(super) fn at(guide: &'a Guide, state: State) -> Self {
        let access = &guide.row(state).access;
        let mut word = Vec::with_capacity(access.len() + USUAL_LENGTH);
        word.extend_from_slice(access);
        Self { word, state, guide }
    }

    /// The shortest word to a state of the guide's choice.
    pub(super) fn start(guide: &'a Guide, rng: &mut impl Rng) -> Self {
        Self::at(guide, guide.start(rng))
    }

    pub(super) fn extend(&mut self, inputs: impl IntoIterator<Item = Input>) {
        for input in inputs {
            self.word.push(input);
            self.state = self.guide.table().next(self.state, input);
        }
    }

    /// Goes on by inputs of the guide's choice.
    pub(super) fn steps(&mut self, count: usize, rng: &mut impl Rng) {
        for _ in 0..count {
            self.extend([self.guide.input(self.state, rng)]);
        }
    }

    /// Goes on by the word that tells the state from those most like it.
    pub(super) fn separate(&mut self) {
        self.extend(self.guide.row(self.state).separator.iter().copied());
    }
}
