//! Which test comes next. Each kind of test aims at one way in which hypotheses are wrong.
//!
//! The shares were set by measurement, with `benchmarks/session_testing.py`.

use learn_session::{DataLetter, DataWord, SessionAutomaton, bound, renumber};
use rand::Rng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashSet;

use super::draft::Draft;
use super::guide::Guide;
use super::judge::{Judge, Scope};
use crate::session::geometric;

/// How many accepted words are studied before the first test.
const STUDIED: usize = 100;

pub(super) struct Strategy<'a> {
    guide: Guide<'a>,
    judge: Judge<'a>,
    canonical: &'a SessionAutomaton,
    registers: usize,
    /// The labels that occur in no accepted word.
    unused: Vec<usize>,
    short_words: FxHashSet<DataWord>,
    rng: ChaCha8Rng,
}

impl<'a> Strategy<'a> {
    pub(super) fn new(canonical: &'a SessionAutomaton, registers: usize, rng: ChaCha8Rng) -> Self {
        let is_used = |label| canonical.letters().iter().any(|letter| letter.label() == label);
        let labels = canonical.signature().iter().enumerate();
        let unused = labels.filter(|&(_, (label, _))| !is_used(label)).map(|(i, _)| i).collect();
        let (guide, judge) = (Guide::new(canonical), Judge::new(canonical));
        let short_words = FxHashSet::default();
        let mut strategy = Self { guide, judge, canonical, registers, unused, short_words, rng };
        for _ in 0..STUDIED {
            strategy.accepted();
        }
        strategy
    }

    pub(super) fn unused_labels(&self) -> usize {
        self.unused.len()
    }

    /// Whether, by a sample, some accepted word has a rejected prefix. A missing edge then shows only
    /// with the right ending, which takes more tests.
    pub(super) fn needs_endings(&mut self) -> bool {
        (0..STUDIED).any(|_| {
            let (word, at) = self.guide.word(1, &mut self.rng);
            !self.canonical.accepts(&word[..at])
        })
    }

    /// A test, or none if no word drawn is fit for one.
    pub(super) fn draw(&mut self) -> Option<DataWord> {
        let word = match self.rng.random_range(0..100) {
            _ if !self.unused.is_empty() && self.rng.random() => self.with_unused_labels(),
            0..13 => Some(self.accepted()),
            13..50 => self.best_of(12, Self::near_miss),
            // Unjudged, so that no habit can keep a fault hidden.
            50..56 => self.near_miss(),
            56..68 => self.best_of(30, |this| this.guide.jump(&mut this.rng)),
            68..85 => self.any_edge(),
            _ => self.shortest_untried(5),
        };
        word.map(|word| renumber(&word))
    }

    fn best_of(
        &mut self,
        count: usize,
        draw: impl Fn(&mut Self) -> Option<Vec<DataLetter>>,
    ) -> Option<Vec<DataLetter>> {
        let words = (0..count).filter_map(|_| draw(self)).collect();
        let scope = if self.rng.random() { Scope::WithinSessions } else { Scope::BetweenSessions };
        self.judge.choose(words, scope)
    }

    /// A long accepted word. A wrong edge anywhere on it is likely to have the system reject it.
    fn accepted(&mut self) -> Vec<DataLetter> {
        let (word, _) = self.guide.word(7, &mut self.rng);
        self.judge.study(&word);
        word
    }

    /// An accepted word with an edit or a few.
    fn near_miss(&mut self) -> Option<Vec<DataLetter>> {
        let mut draft = self.draft(2);
        self.edit(&mut draft);
        while self.rng.random_bool(0.3) {
            if self.rng.random() {
                draft.at = self.rng.random_range(0..=draft.word.len());
            }
            self.edit(&mut draft);
        }
        self.bounded(draft)
    }

    /// Some of the unused labels in a row. They were declared for a reason, and a part of a protocol
    /// that shows only once it is complete tends to have each of its labels once.
    fn with_unused_labels(&mut self) -> Option<Vec<DataLetter>> {
        let mut draft = self.draft(2);
        if self.rng.random_ratio(1, 5) {
            draft.repeat(&mut self.rng);
        }
        let mut labels = self.unused.clone();
        labels.shuffle(&mut self.rng);
        labels.truncate(self.rng.random_range(1..=labels.len()));
        if self.rng.random_ratio(1, 4) {
            // People tend to declare labels in the order in which they are used.
            labels.sort_unstable();
        }
        if self.rng.random_ratio(1, 3) {
            draft.cut();
        }
        self.insert(&mut draft, labels);
        self.bounded(draft)
    }

    /// Any letter after a state, and then the shortest ending of any state.
    fn any_edge(&mut self) -> Option<Vec<DataLetter>> {
        let (mut draft, label) = (self.draft(0), self.any_label()?);
        draft.cut();
        draft.insert(self.canonical.signature(), &[label], &mut self.rng);
        let (donor, start) = self.guide.word(0, &mut self.rng);
        draft.cross(&donor, start, &mut self.rng);
        self.bounded(draft)
    }

    /// Any few letters after a state. This assumes nothing about protocols, and in time it tries
    /// every word.
    fn shortest_untried(&mut self, count: usize) -> Option<Vec<DataLetter>> {
        let draw = |_| {
            let mut draft = self.draft(0);
            if self.rng.random_ratio(1, 3) {
                draft.at = self.rng.random_range(0..=draft.at);
            }
            draft.cut();
            for _ in 0..=geometric(2, &mut self.rng) {
                let label = self.any_label()?;
                draft.insert(self.canonical.signature(), &[label], &mut self.rng);
            }
            if self.rng.random_ratio(1, 4) {
                self.cross(&mut draft);
            }
            Some(renumber(&self.bounded(draft)?)).filter(|word| !self.short_words.contains(word))
        };
        let word = (0..count).filter_map(draw).min_by_key(|word| word.len())?;
        self.short_words.insert(word.clone());
        Some(word.into())
    }

    fn edit(&mut self, draft: &mut Draft) {
        let rng = &mut self.rng;
        match rng.random_range(0..23) {
            0..6 => {
                if rng.random_ratio(1, 4) {
                    draft.delete();
                }
                let labels = self.any_label().into_iter().collect();
                self.insert(draft, labels);
            }
            6..10 => draft.graft(&self.guide.word(1, rng).0, rng),
            10..13 => self.cross(draft),
            13..15 => draft.interleave(&self.guide.word(0, rng).0, rng),
            15..17 => draft.twin(rng),
            17..19 => draft.rename(rng),
            19..21 => {
                draft.repeat(rng);
                self.choose_ending(draft);
            }
            21 => draft.reorder(rng),
            _ => draft.delete(),
        }
    }

    /// Inserts letters with these labels, and now and then others among them.
    fn insert(&mut self, draft: &mut Draft, mut labels: Vec<usize>) {
        while self.rng.random_ratio(1, 4)
            && let Some(label) = self.any_label()
        {
            labels.insert(self.rng.random_range(0..=labels.len()), label);
        }
        draft.insert(self.canonical.signature(), &labels, &mut self.rng);
        self.choose_ending(draft);
    }

    /// Drops what follows the edit, takes the ending of another word, or keeps it. Where the word
    /// could have ended one letter earlier, it is likely that it can end here too.
    fn choose_ending(&mut self, draft: &mut Draft) {
        let could_end = self.canonical.accepts(&draft.word[..draft.at.saturating_sub(1)]);
        if self.rng.random_bool(if could_end { 0.7 } else { 0.2 }) {
            draft.cut();
        } else if self.rng.random_bool(0.4) {
            self.cross(draft);
        } else if self.rng.random_bool(0.25) {
            draft.exchange(&mut self.rng);
        }
    }

    fn cross(&mut self, draft: &mut Draft) {
        let (donor, start) = self.guide.word(self.rng.random_range(0..2), &mut self.rng);
        draft.cross(&donor, start, &mut self.rng);
    }

    fn draft(&mut self, max_detour: usize) -> Draft {
        let (word, at) = self.guide.word(self.rng.random_range(0..=max_detour), &mut self.rng);
        Draft::new(word, at, self.registers)
    }

    fn bounded(&self, draft: Draft) -> Option<Vec<DataLetter>> {
        Some(draft.word).filter(|word| bound(word) <= self.registers)
    }

    fn any_label(&mut self) -> Option<usize> {
        let count = self.canonical.signature().len();
        (count > 0).then(|| self.rng.random_range(0..count))
    }
}
