//! The finite alphabet that stands for data letters: each is a label with a mark for each value.
//!
//! Invariant: letters are only ever added, so that all that a learner knows stays true.

use indexmap::{Equivalent, IndexSet};
use learn_core::Input;
use rustc_hash::FxBuildHasher;

use crate::{Op, Register, Signature};

/// What the learner is shown of one parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Mark {
    /// Whether the value is new to the word.
    pub(super) fresh: bool,
    /// Which value, counted from 0: a register or a rank.
    pub(super) place: usize,
    /// Whether the mark says that the value comes again.
    pub(super) again: bool,
}

impl Mark {
    /// The operation for a mark whose place is a register.
    pub(super) fn op(self) -> Op {
        let register = Register::at(self.place);
        if self.fresh { Op::New(register) } else { Op::Read(register) }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Letter(usize, Vec<Mark>);

/// A [`Letter`] to look up without copying its marks.
#[derive(Hash)]
struct Key<'a>(usize, &'a [Mark]);

impl Equivalent<Letter> for Key<'_> {
    fn equivalent(&self, letter: &Letter) -> bool {
        self.0 == letter.0 && self.1 == letter.1
    }
}

#[derive(Clone, Debug)]
pub(super) struct Letters {
    pub(super) signature: Signature,
    letters: IndexSet<Letter, FxBuildHasher>,
}

impl Letters {
    pub(super) fn new(signature: Signature) -> Self {
        Self { signature, letters: IndexSet::default() }
    }

    pub(super) fn len(&self) -> usize {
        self.letters.len()
    }

    /// An input's label, by its position in the signature, and its marks.
    pub(super) fn get(&self, input: Input) -> (usize, &[Mark]) {
        let Letter(label, marks) = &self.letters[input.index()];
        (*label, marks)
    }

    /// The marks of all the letters of a word.
    pub(super) fn marks<'a>(&'a self, word: &'a [Input]) -> impl Iterator<Item = Mark> + 'a {
        word.iter().flat_map(|&input| self.get(input).1).copied()
    }

    pub(super) fn input(&self, label: &str, marks: &[Mark]) -> Option<Input> {
        self.letters.get_index_of(&Key(self.signature.index_of(label)?, marks)).map(Input::new)
    }

    pub(super) fn insert(&mut self, label: usize, marks: &[Mark]) -> Input {
        let known = self.letters.get_index_of(&Key(label, marks));
        Input::new(known.unwrap_or_else(|| self.letters.insert_full(Letter(label, marks.into())).0))
    }
}
