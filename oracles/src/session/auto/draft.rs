//! A word that is being edited, and how the letters that are added to it get their values.

use std::ops::Range;

use learn_session::{DataLetter, Signature};
use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};
use rustc_hash::{FxHashMap, FxHashSet};

/// A first parameter mostly names a session under way: in this share of insertions it always does,
/// and in the others it is fresh at a rate from this range.
const FIRST_IS_NEVER_FRESH: f64 = 0.7;
const FIRST_FRESHNESS: Range<f64> = 0.0..0.7;
/// A later parameter often begins a session.
const LATER_FRESHNESS: Range<f64> = 0.2..1.0;
/// One value seldom fills two parameters.
const DISTINCT_PARAMETERS: f64 = 0.83;
/// A value that has just been handed out is likely to be used next.
const USE_NEWEST: f64 = 0.3;
/// Parameters tend to go from the older value to the younger, as from a parent to its child.
const OLDER_FIRST: f64 = 0.3;
/// How often the open sessions of two words are matched old with old.
const MATCH_BY_AGE: f64 = 0.6;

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
        let never_fresh = rng.random_bool(FIRST_IS_NEVER_FRESH);
        let first_is_fresh = if never_fresh { 0.0 } else { rng.random_range(FIRST_FRESHNESS) };
        let later_is_fresh = rng.random_range(LATER_FRESHNESS);
        for &label in labels {
            let mut chosen = Vec::new();
            for _ in 0..signature.get(label).map_or(0, |(_, arity)| arity) {
                let freshness = if chosen.is_empty() { first_is_fresh } else { later_is_fresh };
                let old =
                    self.old_value(&known, &chosen, rng).filter(|_| !rng.random_bool(freshness));
                chosen.push(old.unwrap_or_else(|| {
                    known.push(self.fresh());
                    self.issued
                }));
            }
            if rng.random_bool(OLDER_FIRST) {
                chosen.sort_unstable();
            }
            self.put(vec![signature.letter(label, chosen)]);
        }
    }

    /// One of the known values, for a letter that has some `chosen` already.
    fn old_value(&self, known: &[u32], chosen: &[u32], rng: &mut impl Rng) -> Option<u32> {
        let mut options = known.to_vec();
        if rng.random_bool(DISTINCT_PARAMETERS) {
            options.retain(|value| !chosen.contains(value));
        }
        let uses = |value| values(&self.word[..self.at]).filter(|&used| used == value).count();
        let newest = options.iter().max().filter(|&&value| uses(value) == 1);
        newest.filter(|_| rng.random_bool(USE_NEWEST)).or_else(|| options.choose(rng)).copied()
    }

    /// Gives the next letter another label, and keeps as many of its values as fit.
    pub(super) fn relabel(&mut self, signature: &Signature, label: usize, rng: &mut impl Rng) {
        let old = (self.at < self.word.len()).then(|| self.word.remove(self.at));
        self.insert(signature, &[label], rng);
        let mut values = self.word[self.at - 1].values().to_vec();
        let kept = old.as_ref().map_or(&[][..], DataLetter::values);
        let first = rng.random_range(0..=values.len().saturating_sub(kept.len()));
        values[first..].iter_mut().zip(kept).for_each(|(value, &old)| *value = old);
        self.word[self.at - 1] = signature.letter(label, values);
    }

    pub(super) fn put(&mut self, letters: Vec<DataLetter>) {
        let start = self.at;
        self.at += letters.len();
        self.word.splice(start..start, letters);
    }

    /// A piece of this word, with fresh values for those that begin in it.
    pub(super) fn copied(&mut self, piece: Range<usize>) -> Vec<DataLetter> {
        let kept = values(&self.word[..piece.start]).map(|old| (old, old)).collect();
        let part = self.word[piece].to_vec();
        self.renamed(&part, kept)
    }

    /// A piece of another word, whose sessions under way go on with values at hand.
    pub(super) fn adopted(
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
        if rng.random_bool(MATCH_BY_AGE) {
            // Values are numbered as they came, so this matches old with old.
            open.sort_unstable();
            known.sort_unstable();
        }
        self.renamed(&donor[piece], open.into_iter().zip(known).collect())
    }

    /// The letters with the given names for their values, and fresh ones for the rest.
    pub(super) fn renamed(
        &mut self,
        part: &[DataLetter],
        mut names: FxHashMap<u32, u32>,
    ) -> Vec<DataLetter> {
        let mut name = |&value: &u32| *names.entry(value).or_insert_with(|| self.fresh());
        part.iter().map(|letter| letter.map(&mut name)).collect()
    }

    /// The values whose sessions are open, and then the K that were used last.
    pub(super) fn at_hand(&self) -> Vec<u32> {
        let recent = distinct(values(&self.word[..self.at]).rev()).into_iter().take(self.registers);
        distinct(open_at(&self.word, self.at).into_iter().chain(recent))
    }

    pub(super) fn fresh(&mut self) -> u32 {
        self.issued += 1;
        self.issued
    }
}

pub(super) fn values(word: &[DataLetter]) -> impl DoubleEndedIterator<Item = u32> {
    word.iter().flat_map(DataLetter::values).copied()
}

/// The values that occur on both sides of a position, the one used last first.
fn open_at(word: &[DataLetter], at: usize) -> Vec<u32> {
    let later: FxHashSet<_> = values(&word[at..]).collect();
    distinct(values(&word[..at]).rev().filter(|value| later.contains(value)))
}

pub(super) fn distinct(values: impl Iterator<Item = u32>) -> Vec<u32> {
    let mut seen = FxHashSet::default();
    values.filter(|&value| seen.insert(value)).collect()
}
