//! Near misses: an accepted word, edited in the ways in which a system tends to allow more than a
//! hypothesis does. What follows an edit stays, as the likeliest way on to acceptance.

use learn_session::{DataLetter, Signature};
use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashMap;

use crate::session::geometric;

/// A word that is being edited at one position.
pub(super) struct Draft<'a> {
    pub(super) word: Vec<DataLetter>,
    pub(super) at: usize,
    registers: usize,
    /// No value in the word is higher.
    issued: u32,
    pub(super) rng: &'a mut ChaCha8Rng,
}

impl<'a> Draft<'a> {
    pub(super) fn new(
        (word, at): (Vec<DataLetter>, usize),
        registers: usize,
        rng: &'a mut ChaCha8Rng,
    ) -> Self {
        let issued = values(&word).max().unwrap_or(0);
        Self { word, at, registers, issued, rng }
    }

    /// Inserts a letter for each label. Their values are fresh or at hand, each other's included.
    pub(super) fn insert(&mut self, signature: &Signature, labels: &[usize]) {
        let mut known = self.at_hand();
        // Some protocols keep to one value, and others bring a new one at each step.
        let freshness = self.rng.random_range(0.0..0.6);
        for &label in labels {
            let arity = signature.get(label).map_or(0, |(_, arity)| arity);
            let mut chosen = Vec::new();
            for _ in 0..arity {
                // One value seldom fills two parameters.
                let repeats = self.rng.random_ratio(1, 6);
                let others: Vec<_> =
                    known.iter().filter(|v| repeats || !chosen.contains(*v)).collect();
                let old = others.choose(self.rng).filter(|_| !self.rng.random_bool(freshness));
                chosen.push(old.map(|&&value| value).unwrap_or_else(|| {
                    known.push(self.fresh());
                    self.issued
                }));
            }
            self.word.insert(self.at, signature.letter(label, chosen));
            self.at += 1;
        }
    }

    /// Drops the next letter.
    pub(super) fn delete(&mut self) {
        if self.at < self.word.len() {
            self.word.remove(self.at);
        }
    }

    /// Drops all that follows.
    pub(super) fn cut(&mut self) {
        self.word.truncate(self.at);
    }

    /// Brings a later letter forward, or puts the next one off.
    pub(super) fn reorder(&mut self) {
        let end = self.word.len().min(self.at + 2 + geometric(1, self.rng));
        match &mut self.word[self.at..end] {
            [] => {}
            letters if self.rng.random() => letters.rotate_left(1),
            letters => letters.rotate_right(1),
        }
    }

    /// Gives one value of the next letter another name, there or from there on. This reuses a value
    /// whose session seemed over, or splits a session in two.
    pub(super) fn rename(&mut self) {
        let next = self.word.get(self.at).map_or(&[][..], DataLetter::values);
        let Some(&old) = next.choose(self.rng) else { return };
        let mut others = self.at_hand();
        others.retain(|&value| value != old);
        others.push(self.fresh());
        let new = others[self.rng.random_range(0..others.len())];
        let end = if self.rng.random_ratio(1, 3) { self.at + 1 } else { self.word.len() };
        for letter in &mut self.word[self.at..end] {
            *letter = letter.map(|&value| if value == old { new } else { value });
        }
    }

    /// Repeats the last few letters, to reach the end of a counter or the capacity of a queue.
    pub(super) fn repeat(&mut self) {
        let start = self.at.saturating_sub(1 + geometric(1, self.rng));
        let (before, part) = (self.word[..start].to_vec(), self.word[start..self.at].to_vec());
        for _ in 0..=geometric(2, self.rng) {
            let kept = values(&before).map(|value| (value, value)).collect();
            let copy = self.renamed(&part, kept);
            self.word.splice(self.at..self.at, copy);
            self.at += part.len();
        }
    }

    /// Inserts a piece of another word, whose sessions under way go on with the values at hand.
    pub(super) fn graft(&mut self, donor: &[DataLetter], piece: std::ops::Range<usize>) {
        let mut open = open_at(donor, piece.start);
        let mut known = match self.rng.random() {
            true => open_at(&self.word, self.at),
            false => self.at_hand(),
        };
        if known.len() < open.len() {
            known = self.at_hand();
        }
        if self.rng.random() {
            open.shuffle(self.rng);
            known.shuffle(self.rng);
        }
        let copy = self.renamed(&donor[piece], open.into_iter().zip(known).collect());
        self.word.splice(self.at..self.at, copy.iter().cloned());
        self.at += copy.len();
    }

    /// Runs another word alongside, with values of its own, so that more sessions overlap.
    pub(super) fn interleave(&mut self, other: &[DataLetter]) {
        let gap = self.rng.random_range(0..3);
        for letter in self.renamed(other, FxHashMap::default()) {
            self.word.insert(self.at, letter);
            self.at = self.word.len().min(self.at + 1 + geometric(gap, self.rng));
        }
    }

    /// Gives a session a twin that does all the same, each time just before or just after it.
    pub(super) fn twin(&mut self) {
        let Some(&value) = self.at_hand().choose(self.rng) else { return };
        let (twin, mut after) = (self.fresh(), self.rng.random_bool(0.5));
        for letter in std::mem::take(&mut self.word) {
            let copy = letter.map(|&other| if other == value { twin } else { other });
            if copy == letter {
                self.word.push(letter);
                continue;
            }
            self.word.extend(if after { [letter, copy] } else { [copy, letter] });
            after ^= self.rng.random_ratio(1, 3);
        }
    }

    /// The values whose sessions are open, and then the K that were used last.
    fn at_hand(&self) -> Vec<u32> {
        let recent = distinct(values(&self.word[..self.at]).rev()).into_iter().take(self.registers);
        distinct(open_at(&self.word, self.at).into_iter().chain(recent))
    }

    fn fresh(&mut self) -> u32 {
        self.issued += 1;
        self.issued
    }

    /// The letters with the given names for their values, and fresh ones for the rest.
    fn renamed(&mut self, part: &[DataLetter], mut names: FxHashMap<u32, u32>) -> Vec<DataLetter> {
        let mut name = |&value: &u32| *names.entry(value).or_insert_with(|| self.fresh());
        part.iter().map(|letter| letter.map(&mut name)).collect()
    }
}

fn values(word: &[DataLetter]) -> impl DoubleEndedIterator<Item = u32> {
    word.iter().flat_map(DataLetter::values).copied()
}

/// The values that occur on both sides of a position, the one used last first.
fn open_at(word: &[DataLetter], at: usize) -> Vec<u32> {
    let comes_again = |&value: &u32| values(&word[at..]).any(|later| later == value);
    distinct(values(&word[..at]).rev().filter(comes_again))
}

fn distinct(values: impl Iterator<Item = u32>) -> Vec<u32> {
    values.fold(Vec::new(), |mut all, value| {
        if !all.contains(&value) {
            all.push(value);
        }
        all
    })
}
