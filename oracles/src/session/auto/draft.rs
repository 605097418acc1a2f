//! The edits that make a near miss of an accepted word: the ways in which a system tends to allow
//! more than a hypothesis does. What follows an edit stays, as the likeliest way on to acceptance.

use std::ops::Range;

use learn_session::{DataLetter, Signature};
use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};
use rustc_hash::FxHashMap;

use crate::session::geometric;

/// A word that is being edited. An edit that adds letters moves the position past them.
pub(super) struct Draft {
    pub(super) word: Vec<DataLetter>,
    pub(super) at: usize,
    registers: usize,
    /// No value in the word is higher.
    issued: u32,
}

impl Draft {
    pub(super) fn new(word: Vec<DataLetter>, at: usize, registers: usize) -> Self {
        Self { issued: values(&word).max().unwrap_or(0), word, at, registers }
    }

    /// Inserts a letter for each label, with values that are fresh or at hand.
    pub(super) fn insert(&mut self, signature: &Signature, labels: &[usize], rng: &mut impl Rng) {
        let mut known = self.at_hand();
        // A first parameter mostly names a session under way, while a later one often begins one.
        let first_is_fresh = if rng.random() { 0.0 } else { rng.random_range(0.0..0.7) };
        let later_is_fresh = rng.random_range(0.0..1.0);
        for &label in labels {
            let mut chosen = Vec::new();
            for _ in 0..signature.get(label).map_or(0, |(_, arity)| arity) {
                let mut options = known.clone();
                // One value seldom fills two parameters.
                if rng.random_ratio(5, 6) {
                    options.retain(|value| !chosen.contains(value));
                }
                let freshness = if chosen.is_empty() { first_is_fresh } else { later_is_fresh };
                let old = options.choose(rng).filter(|_| !rng.random_bool(freshness));
                chosen.push(old.copied().unwrap_or_else(|| {
                    known.push(self.fresh());
                    self.issued
                }));
            }
            self.put(vec![signature.letter(label, chosen)]);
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
    pub(super) fn reorder(&mut self, rng: &mut impl Rng) {
        let end = self.word.len().min(self.at + 2 + geometric(1, rng));
        match &mut self.word[self.at..end] {
            [] => {}
            letters if rng.random() => letters.rotate_left(1),
            letters => letters.rotate_right(1),
        }
    }

    /// Gives one value of the next letter another name, there or from there on. This reuses a value
    /// whose session seemed over, or splits a session in two.
    pub(super) fn rename(&mut self, rng: &mut impl Rng) {
        let next = self.word.get(self.at).map_or(&[][..], DataLetter::values);
        let Some(&old) = next.choose(rng) else { return };
        let mut others = self.at_hand();
        others.retain(|&value| value != old);
        others.push(self.fresh());
        let new = others[rng.random_range(0..others.len())];
        let end = if rng.random_ratio(1, 3) { self.at + 1 } else { self.word.len() };
        for letter in &mut self.word[self.at..end] {
            *letter = letter.map(|&value| if value == old { new } else { value });
        }
    }

    /// Has two values at hand change places in all that follows.
    pub(super) fn exchange(&mut self, rng: &mut impl Rng) {
        let mut known = self.at_hand();
        let (&mut [one, other], _) = known.partial_shuffle(rng, 2) else { return };
        for letter in &mut self.word[self.at..] {
            *letter = letter.map(|&value| match value {
                _ if value == one => other,
                _ if value == other => one,
                _ => value,
            });
        }
    }

    /// Repeats the last few letters, to reach the end of a counter or the capacity of a queue.
    pub(super) fn repeat(&mut self, rng: &mut impl Rng) {
        let start = self.at.saturating_sub(1 + geometric(1, rng));
        let kept: FxHashMap<_, _> = values(&self.word[..start]).map(|old| (old, old)).collect();
        let part = self.word[start..self.at].to_vec();
        for _ in 0..=geometric(2, rng) {
            let copy = self.renamed(&part, kept.clone());
            self.put(copy);
        }
    }

    /// Inserts a whole session of another word, or any few letters of it.
    pub(super) fn graft(&mut self, donor: &[DataLetter], rng: &mut impl Rng) {
        let start = rng.random_range(0..donor.len().max(1));
        let session = donor.get(start).and_then(|letter| {
            let value = letter.values().last()?;
            let has_it = |letter: &DataLetter| letter.values().contains(value);
            Some(donor.iter().position(has_it)?..donor.iter().rposition(has_it)? + 1)
        });
        let piece = match session {
            Some(session) if rng.random_ratio(3, 5) => session,
            _ => start..donor.len().min(start + 1 + geometric(2, rng)),
        };
        let copy = self.adopted(donor, piece, rng);
        self.put(copy);
    }

    /// Replaces all that follows by the ending of another word.
    pub(super) fn cross(&mut self, donor: &[DataLetter], start: usize, rng: &mut impl Rng) {
        let ending = self.adopted(donor, start..donor.len(), rng);
        self.word.splice(self.at.., ending);
    }

    /// Runs another word alongside, with values of its own, so that more sessions overlap.
    pub(super) fn interleave(&mut self, other: &[DataLetter], rng: &mut impl Rng) {
        let gap = rng.random_range(0..3);
        for letter in self.renamed(other, FxHashMap::default()) {
            self.put(vec![letter]);
            self.at = self.word.len().min(self.at + geometric(gap, rng));
        }
    }

    /// Gives a session a twin that does all the same, each time just before or just after it.
    pub(super) fn twin(&mut self, rng: &mut impl Rng) {
        let Some(&value) = self.at_hand().choose(rng) else { return };
        let (twin, mut after) = (self.fresh(), rng.random_bool(0.5));
        for letter in std::mem::take(&mut self.word) {
            if letter.values().contains(&value) {
                let copy = letter.map(|&other| if other == value { twin } else { other });
                self.word.extend(if after { [letter, copy] } else { [copy, letter] });
                after ^= rng.random_ratio(1, 3);
            } else {
                self.word.push(letter);
            }
        }
    }

    fn put(&mut self, letters: Vec<DataLetter>) {
        let start = self.at;
        self.at += letters.len();
        self.word.splice(start..start, letters);
    }

    /// A piece of another word, whose sessions under way go on with values at hand.
    fn adopted(
        &mut self,
        donor: &[DataLetter],
        piece: Range<usize>,
        rng: &mut impl Rng,
    ) -> Vec<DataLetter> {
        let (mut open, mut known) = (open_at(donor, piece.start), self.at_hand());
        if rng.random() {
            known.shuffle(rng);
        }
        known.truncate(open.len());
        if rng.random_ratio(3, 5) {
            // Values are numbered as they came, so this matches old with old.
            open.sort_unstable();
            known.sort_unstable();
        }
        self.renamed(&donor[piece], open.into_iter().zip(known).collect())
    }

    /// The letters with the given names for their values, and fresh ones for the rest.
    fn renamed(&mut self, part: &[DataLetter], mut names: FxHashMap<u32, u32>) -> Vec<DataLetter> {
        let mut name = |&value: &u32| *names.entry(value).or_insert_with(|| self.fresh());
        part.iter().map(|letter| letter.map(&mut name)).collect()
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
