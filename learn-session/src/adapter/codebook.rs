//! The learner's alphabet, and the translation between its words and data words.
//!
//! Invariant: letters are only ever added, so that all that the learner knows stays true.

use indexmap::{Equivalent, IndexSet};
use learn_core::{Input, Result};
use rustc_hash::FxBuildHasher;

use super::Encoding;
use super::encoding::Mark;
use crate::words::{Occurrence, occurrences, overlap};
use crate::{DataLetter, Signature};

/// A label with more combinations of marks than this gets only those that counterexamples have.
const MAX_COMBINATIONS: usize = 1024;

#[derive(Clone, PartialEq, Eq, Hash)]
struct Letter(usize, Vec<Mark>);

/// A [`Letter`] to look up without copying its marks.
#[derive(Hash)]
struct Key<'a>(usize, &'a [Mark]);

impl Equivalent<Letter> for Key<'_> {
    fn equivalent(&self, letter: &Letter) -> bool {
        self.0 == letter.0 && self.1 == letter.1
    }
}

pub(super) struct Codebook {
    signature: Signature,
    encoding: Encoding,
    bound: usize,
    letters: IndexSet<Letter, FxBuildHasher>,
    /// The highest bound of a counterexample so far.
    registers: usize,
    costly: bool,
}

impl Codebook {
    pub(super) fn new(signature: Signature, encoding: Encoding, bound: usize) -> Self {
        Self {
            signature,
            encoding,
            bound,
            letters: IndexSet::default(),
            registers: 1,
            costly: false,
        }
    }

    pub(super) fn encoding(&self) -> Encoding {
        self.encoding
    }

    pub(super) fn signature(&self) -> &Signature {
        &self.signature
    }

    /// Words past this bound are no part of the target.
    pub(super) fn bound(&self) -> usize {
        self.bound
    }

    pub(super) fn registers(&self) -> usize {
        self.registers
    }

    pub(super) fn len(&self) -> usize {
        self.letters.len()
    }

    /// An input's label, by its position in the signature, and its marks.
    pub(super) fn letter(&self, input: Input) -> (usize, &[Mark]) {
        let Letter(label, marks) = &self.letters[input.index()];
        (*label, marks)
    }

    pub(super) fn input(&self, label: &str, marks: &[Mark]) -> Option<Input> {
        self.letters.get_index_of(&Key(self.signature.index_of(label)?, marks)).map(Input::new)
    }

    /// Says that an oracle has spent queries, so that counterexamples are not free.
    pub(super) fn expect_costly_counterexamples(&mut self) {
        self.costly = true;
    }

    /// Adds the letters of a word, and perhaps all others within its bound.
    ///
    /// Most letters are in no accepted word, yet each costs queries at every state. So while
    /// counterexamples are free they bring the letters one by one. A tester, though, spends more on
    /// finding a letter than the learner on trying them all. Normal forms follow the paper.
    pub(super) fn grow(&mut self, word: &[DataLetter]) -> Result<()> {
        self.signature = self.signature.union(&Signature::of(word)?)?;
        let (scheme, uses) = (self.encoding.scheme(), occurrences(word));
        self.registers = self.registers.max(overlap(&uses));
        let whole = self.costly || self.encoding == Encoding::Snf;
        let marks = scheme.marks_up_to(self.registers);
        for (label, (_, arity)) in self.signature.iter().enumerate() {
            let count = marks.len().checked_pow(arity as u32).filter(|&n| n <= MAX_COMBINATIONS);
            for number in 0..count.filter(|_| whole).unwrap_or(0) {
                let digit = |at| number / marks.len().pow(at as u32) % marks.len();
                self.letters
                    .insert(Letter(label, (0..arity).rev().map(|at| marks[digit(at)]).collect()));
            }
        }
        let mut marks = scheme.encode(&uses).into_iter();
        for letter in word {
            let label = self.signature.insert(letter.label(), letter.values().len())?;
            self.letters
                .insert(Letter(label, marks.by_ref().take(letter.values().len()).collect()));
        }
        Ok(())
    }

    /// The learner's word for a data word, if the alphabet has all its letters.
    pub(super) fn encode(&self, word: &[DataLetter], uses: &[Occurrence]) -> Option<Vec<Input>> {
        let marks = self.encoding.scheme().encode(uses);
        let mut rest = &marks[..];
        let input = |l: &DataLetter| self.input(l.label(), rest.split_off(..l.values().len())?);
        word.iter().map(input).collect()
    }

    /// The data word for `prefix` followed by `suffix`, if that is valid and within the bound.
    pub(super) fn decode(&self, prefix: &[Input], suffix: &[Input]) -> Option<Vec<DataLetter>> {
        let letters = || prefix.iter().chain(suffix).map(|&input| self.letter(input));
        let mut marks = letters().flat_map(|(_, marks)| marks).copied();
        let mut values = self.encoding.scheme().decode(&mut marks, self.bound())?.into_iter();
        let concrete = |(label, marks): (usize, &[Mark])| {
            self.signature.letter(label, values.by_ref().take(marks.len()))
        };
        Some(letters().map(concrete).collect())
    }

    pub(super) fn spell(&self, word: &[Input]) -> String {
        let spell = |&input| {
            let (label, marks) = self.letter(input);
            let marks: Vec<_> = marks.iter().map(|&m| self.encoding.scheme().spell(m)).collect();
            let joined = (!marks.is_empty()).then(|| marks.join(", "));
            self.signature.letter(label, joined).to_string()
        };
        word.iter().map(spell).collect::<Vec<_>>().join(" ")
    }
}
