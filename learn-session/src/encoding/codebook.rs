//! The translation between data words and words over a finite alphabet that grows.

use std::hash::Hash;

use learn_core::{Error, Input, Kind, Result, Table};

use super::Encoding;
use super::letters::Letters;
use crate::words::{occurrences, overlap};
use crate::{DataLetter, DataWord, Limits, MAX_REGISTERS, SessionAutomaton, Signature};

/// A label with more combinations of marks than this gets only those that words have.
const MAX_COMBINATIONS: usize = 1024;

/// Turns data words into words over a finite alphabet, and a DFA over that alphabet back into a
/// session automaton. So any method that makes DFAs can make session automata.
///
/// Letters are numbered from 0 as they are first needed, and keep their numbers. The encoding of a
/// word depends on which values come again, so that of a prefix need not be a prefix of it.
///
/// ```
/// use learn_core::{Kind, Output, State, Table};
/// use learn_session::{Codebook, DataWord, Encoding, Limits, Signature};
///
/// let mut book = Codebook::new(Signature::new(), Encoding::Age);
/// let word = book.insert(&"req(7) req(8) ack(7) ack(8)".parse::<DataWord>()?)?;
/// assert_eq!(book.spell(&word), "req(new+) req(new+) ack(#1) ack(#1)");
///
/// // One state that takes both letters: the oldest request is the one answered.
/// let mut dfa = Table::new(Kind::Dfa, book.len());
/// dfa.set_state_output(State::INITIAL, Output::ACCEPT);
/// word.iter().for_each(|&letter| dfa.set_target(State::INITIAL, letter, State::INITIAL));
/// let queue = book.automaton(&dfa, Limits::new())?;
/// assert!(queue.accepts(&"req(1) req(2) ack(1) req(3) ack(2) ack(3)".parse::<DataWord>()?));
/// assert!(!queue.accepts(&"req(1) req(2) ack(2) ack(1)".parse::<DataWord>()?));
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Codebook {
    encoding: Encoding,
    letters: Letters,
    /// The highest bound of a word inserted so far.
    registers: usize,
}

impl Codebook {
    /// A codebook with no letters yet. The labels come first in each automaton that it makes.
    pub fn new(labels: Signature, encoding: Encoding) -> Self {
        Self { encoding, letters: Letters::new(labels), registers: 1 }
    }

    /// The encoding.
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// The labels: those given at first, and those of the words inserted.
    pub fn signature(&self) -> &Signature {
        &self.letters.signature
    }

    /// The most sessions that overlap in a word inserted so far, and at least 1.
    pub fn registers(&self) -> usize {
        self.registers
    }

    /// The number of letters.
    pub fn len(&self) -> usize {
        self.letters.len()
    }

    /// Whether there is no letter yet.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Encodes a word, and adds the labels and letters that are new. It fails, and adds nothing, if
    /// a label has two arities or more than [`MAX_REGISTERS`] sessions overlap.
    pub fn insert<V: Eq + Hash>(&mut self, word: &[DataLetter<V>]) -> Result<Vec<Input>> {
        if let Some(encoded) = self.encode_within(word, self.registers) {
            return Ok(encoded);
        }
        self.make_room_for(word)?;
        let marks = self.encoding.scheme().encode(&occurrences(word));
        let mut rest = &marks[..];
        let insert = |letter: &DataLetter<V>| {
            let label = self.letters.signature.insert(letter.label(), letter.values().len())?;
            let marks = rest.split_off(..letter.values().len()).unwrap_or_default();
            Ok(self.letters.insert(label, marks))
        };
        word.iter().map(insert).collect()
    }

    /// Encodes a word, if the codebook has all its letters.
    pub fn encode<V: Eq + Hash>(&self, word: &[DataLetter<V>]) -> Option<Vec<Input>> {
        self.encode_within(word, MAX_REGISTERS)
    }

    /// The data word that these letters encode, with the values 1, 2, 3… Many words encode none,
    /// such as one that uses a session before it begins.
    pub fn decode(&self, word: &[Input]) -> Option<DataWord> {
        let known = word.iter().all(|input| input.index() < self.len());
        known.then(|| self.decode_within(word, &[], MAX_REGISTERS)).flatten().map(DataWord::from)
    }

    /// The canonical automaton of the data words whose encodings a DFA accepts. The DFA may be
    /// partial, may lack the newest letters, and may accept words that encode nothing.
    ///
    /// It covers the words within the bound of `limits`, or else within
    /// [`registers`](Self::registers).
    pub fn automaton(&self, dfa: &Table, limits: Limits) -> Result<SessionAutomaton> {
        if dfa.kind() != Kind::Dfa || dfa.input_count() > self.len() {
            return Err(Error::Invalid("the table is no DFA over the codebook's letters".into()));
        }
        let bound = limits.checked_bound()?.unwrap_or(self.registers);
        self.encoding.scheme().canonical(dfa, &self.letters, bound, limits.max_registers(bound))
    }

    /// An encoded word as a person reads it. Like a slice, it panics on a letter that it lacks.
    pub fn spell(&self, word: &[Input]) -> String {
        let spell = |&input| {
            let (label, marks) = self.letters.get(input);
            let marks: Vec<_> = marks.iter().map(|&m| self.encoding.scheme().spell(m)).collect();
            let joined = (!marks.is_empty()).then(|| marks.join(", "));
            self.signature().letter(label, joined).to_string()
        };
        word.iter().map(spell).collect::<Vec<_>>().join(" ")
    }

    /// Adds every letter that words with this one's labels and bound can have.
    pub(crate) fn insert_all_like(&mut self, word: &[DataLetter]) -> Result<()> {
        self.make_room_for(word)?;
        let marks = self.encoding.scheme().marks_up_to(self.registers);
        for (label, (_, arity)) in self.signature().clone().iter().enumerate() {
            let count = marks.len().checked_pow(arity as u32).filter(|&n| n <= MAX_COMBINATIONS);
            for number in 0..count.unwrap_or(0) {
                let mark = |at| marks[number / marks.len().pow(at as u32) % marks.len()];
                self.letters.insert(label, &(0..arity).rev().map(mark).collect::<Vec<_>>());
            }
        }
        Ok(())
    }

    /// The data word for `prefix` followed by `suffix`, if that is valid and within the bound.
    pub(crate) fn decode_within(
        &self,
        prefix: &[Input],
        suffix: &[Input],
        bound: usize,
    ) -> Option<Vec<DataLetter>> {
        let mut marks = self.letters.marks(prefix).chain(self.letters.marks(suffix));
        let mut values = self.encoding.scheme().decode(&mut marks, bound)?.into_iter();
        let concrete = |&input| {
            let (label, marks) = self.letters.get(input);
            self.signature().letter(label, values.by_ref().take(marks.len()))
        };
        Some(prefix.iter().chain(suffix).map(concrete).collect())
    }

    /// A word that a DFA accepts, and that encodes no data word within the bound.
    pub(crate) fn invalid_word(&self, dfa: &Table, bound: usize) -> Result<Option<Vec<Input>>> {
        self.encoding.scheme().invalid_word(dfa, &self.letters, bound)
    }

    fn encode_within<V: Eq + Hash>(
        &self,
        word: &[DataLetter<V>],
        bound: usize,
    ) -> Option<Vec<Input>> {
        let uses = Some(occurrences(word)).filter(|uses| overlap(uses) <= bound)?;
        let marks = self.encoding.scheme().encode(&uses);
        let mut rest = &marks[..];
        let input = |letter: &DataLetter<V>| {
            self.letters.input(letter.label(), rest.split_off(..letter.values().len())?)
        };
        word.iter().map(input).collect()
    }

    /// Takes on a word's labels and its bound.
    fn make_room_for<V: Eq + Hash>(&mut self, word: &[DataLetter<V>]) -> Result<()> {
        let registers = self.registers.max(crate::bound(word));
        Limits::new().max_registers(registers).checked_bound()?;
        self.letters.signature = self.signature().union(&Signature::of(word)?)?;
        self.registers = registers;
        Ok(())
    }
}
