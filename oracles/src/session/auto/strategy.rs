//! Which test comes next. Each kind of test aims at one way in which hypotheses are wrong.
//!
//! The numbers here were set by measurement, with `benchmarks/session_testing.py`.

use std::hash::BuildHasher;

use learn_session::{DataWord, SessionAutomaton};
use rand::Rng;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::author::Author;
use super::judge::{Judge, Scope};
use crate::session::weighted;

#[derive(Clone, Copy)]
enum Kind {
    /// An accepted word with some of the labels that the hypothesis never accepts.
    UnusedLabels,
    /// A long accepted word. A wrong edge anywhere on it is likely to have the system reject it.
    Accepted,
    /// The most promising of several accepted words with an edit.
    NearMiss,
    /// Any one of them, so that no habit can keep a fault hidden.
    UnjudgedMiss,
    /// The way to one state, and an ending of another.
    Jump,
    /// The same with any letter between them.
    AnyEdge,
    /// Any few letters after a state. This assumes nothing, and in time it tries every word.
    Short,
}

/// How often each kind is drawn, in percent, once the opening is over.
const SHARES: [(Kind, u32); 6] = [
    (Kind::Accepted, 2),
    (Kind::NearMiss, 54),
    (Kind::UnjudgedMiss, 5),
    (Kind::Jump, 19),
    (Kind::AnyEdge, 15),
    (Kind::Short, 5),
];
/// While some labels are in no accepted word, this share of all draws tries those instead.
const UNUSED_LABELS_SHARE: f64 = 0.8;

/// A round opens with this many draws, and some more for each transition, that look for the
/// faults that are easy to find.
const OPENING_DRAWS: usize = 200;
const OPENING_DRAWS_PER_TRANSITION: usize = 3;
/// A long accepted word costs as much as two other tests, and finds its fault early or never.
const OPENING_ACCEPTED_SHARE: f64 = 0.11;
const OPENING_UNUSED_LABELS_SHARE: f64 = 0.5;

/// How many accepted words are studied before the first test.
const STUDIED_WORDS: usize = 100;
/// How many words are drawn for one test of these kinds. Drawing costs no query.
const NEAR_MISS_CANDIDATES: usize = 16;
const JUMP_CANDIDATES: usize = 30;
const ANY_EDGE_CANDIDATES: usize = 6;
const SHORT_CANDIDATES: usize = 5;
/// Where words are as long as a counter's, fewer are drawn: no more once they have so many letters.
const STUDIED_LETTERS: usize = 4_000;
const CANDIDATE_LETTERS: usize = 600;

type Draw<'a> = fn(&mut Author<'a>) -> Option<DataWord>;

pub(super) struct Strategy<'a> {
    author: Author<'a>,
    judge: Judge<'a>,
    /// The hashes of the words drawn so far, which are no candidates again.
    drawn: FxHashSet<u64>,
    opening_draws_left: usize,
}

impl<'a> Strategy<'a> {
    pub(super) fn new(author: Author<'a>, canonical: &'a SessionAutomaton) -> Self {
        let (judge, drawn) = (Judge::new(canonical), FxHashSet::default());
        let opening_draws_left =
            OPENING_DRAWS + OPENING_DRAWS_PER_TRANSITION * canonical.transition_count();
        let mut strategy = Self { author, judge, drawn, opening_draws_left };
        within_letters(STUDIED_LETTERS, (0..STUDIED_WORDS).map(|_| strategy.accepted()))
            .for_each(drop);
        strategy
    }

    /// A test, or none if no word drawn is fit for one.
    pub(super) fn draw(&mut self) -> Option<DataWord> {
        let word = match self.next_kind() {
            Kind::UnusedLabels => self.author.with_unused_labels(),
            Kind::Accepted => Some(self.accepted()),
            Kind::NearMiss => self.best_of(NEAR_MISS_CANDIDATES, Author::near_miss),
            Kind::UnjudgedMiss => self.author.near_miss(),
            Kind::Jump => self.best_of(JUMP_CANDIDATES, Author::jump),
            Kind::AnyEdge => self.best_of(ANY_EDGE_CANDIDATES, Author::any_edge),
            Kind::Short => {
                let words = self.candidates(SHORT_CANDIDATES, Author::any_letters);
                words.into_iter().min_by_key(|word| word.len())
            }
        };
        word.filter(|word| self.drawn.insert(FxBuildHasher.hash_one(word)))
    }

    fn next_kind(&mut self) -> Kind {
        let is_opening = self.opening_draws_left > 0;
        self.opening_draws_left -= usize::from(is_opening);
        let unused = if is_opening { OPENING_UNUSED_LABELS_SHARE } else { UNUSED_LABELS_SHARE };
        if self.author.unused_labels() > 0 && self.author.rng.random_bool(unused) {
            Kind::UnusedLabels
        } else if is_opening && self.author.rng.random_bool(OPENING_ACCEPTED_SHARE) {
            Kind::Accepted
        } else {
            weighted(&SHARES, &mut self.author.rng)
        }
    }

    fn accepted(&mut self) -> DataWord {
        let word = self.author.long_accepted();
        self.judge.study(&word);
        word
    }

    fn best_of(&mut self, count: usize, draw: Draw<'a>) -> Option<DataWord> {
        let words = self.candidates(count, draw);
        let within = self.author.rng.random();
        self.judge
            .choose(words, if within { Scope::WithinSessions } else { Scope::BetweenSessions })
    }

    fn candidates(&mut self, count: usize, draw: Draw<'a>) -> Vec<DataWord> {
        let words =
            within_letters(CANDIDATE_LETTERS, (0..count).filter_map(|_| draw(&mut self.author)));
        words.filter(|word| !self.drawn.contains(&FxBuildHasher.hash_one(word))).collect()
    }
}

/// The words up to the one that takes their letters past a limit.
fn within_letters(
    mut letters: usize,
    mut words: impl Iterator<Item = DataWord>,
) -> impl Iterator<Item = DataWord> {
    std::iter::from_fn(move || {
        let word = (letters > 0).then(|| words.next())??;
        letters = letters.saturating_sub(word.len());
        Some(word)
    })
}
