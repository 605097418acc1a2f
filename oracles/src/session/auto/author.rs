//! Writes candidates for tests: accepted words, with edits chosen at random.

use learn_session::{DataWord, SessionAutomaton, bound, renumber};
use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_chacha::ChaCha8Rng;

use super::draft::Draft;
use super::odds::{self, Edit};
use crate::session::guide::Guide;
use crate::session::{geometric, weighted};

pub(super) struct Author<'a> {
    guide: Guide<'a>,
    canonical: &'a SessionAutomaton,
    registers: usize,
    /// The labels that occur in no accepted word.
    unused: Vec<usize>,
    pub(super) rng: ChaCha8Rng,
}

impl<'a> Author<'a> {
    pub(super) fn new(canonical: &'a SessionAutomaton, registers: usize, rng: ChaCha8Rng) -> Self {
        let is_used = |label| canonical.letters().iter().any(|letter| letter.label() == label);
        let labels = canonical.signature().iter().enumerate();
        let unused = labels.filter(|&(_, (label, _))| !is_used(label)).map(|(i, _)| i).collect();
        Self { guide: Guide::new(canonical), canonical, registers, unused, rng }
    }

    pub(super) fn unused_labels(&self) -> usize {
        self.unused.len()
    }

    /// Whether, by a sample, some accepted word has a rejected prefix. A missing edge then shows only
    /// with the right ending, which takes more tests.
    pub(super) fn needs_endings(&mut self) -> bool {
        (0..odds::SAMPLED_WORDS).any(|_| {
            let (word, at) = self.guide.word([1, 1], &mut self.rng);
            !self.canonical.accepts(&word[..at])
        })
    }

    pub(super) fn long_accepted(&mut self) -> DataWord {
        self.guide.word([odds::LONG_DETOUR; 2], &mut self.rng).0.into()
    }

    pub(super) fn jump(&mut self) -> Option<DataWord> {
        self.guide.jump(&mut self.rng)
    }

    /// An accepted word with an edit or a few.
    pub(super) fn near_miss(&mut self) -> Option<DataWord> {
        let mut draft = self.draft(odds::NEAR_MISS_DETOUR);
        self.edit(&mut draft);
        while self.rng.random_bool(odds::ANOTHER_EDIT) {
            if self.rng.random() {
                draft.at = self.rng.random_range(0..=draft.word.len());
            }
            self.edit(&mut draft);
        }
        self.finished(draft)
    }

    /// Some of the unused labels in a row. They were declared for a reason, and a part of a protocol
    /// that shows only once it is complete tends to have each of its labels once.
    pub(super) fn with_unused_labels(&mut self) -> Option<DataWord> {
        let rng = &mut self.rng;
        let (word, at) = self.guide.word(weighted(&odds::DETOURS_AROUND_UNUSED, rng), rng);
        let mut draft = Draft::new(word, at, self.registers);
        if rng.random_bool(odds::RELABEL) {
            if rng.random() {
                draft.twin(rng);
                draft.at = rng.random_range(0..=draft.word.len());
            }
            draft.relabel(self.canonical.signature(), *self.unused.choose(rng)?, rng);
            return self.finished(draft);
        }
        if rng.random_bool(odds::REPEAT_BEFORE_UNUSED) {
            draft.repeat(rng);
        }
        if rng.random_bool(odds::END_WITH_UNUSED) {
            draft.cut();
        }
        let labels = self.some_unused_labels();
        self.insert(&mut draft, labels);
        self.finished(draft)
    }

    fn some_unused_labels(&mut self) -> Vec<usize> {
        let (mut labels, rng) = (self.unused.clone(), &mut self.rng);
        labels.shuffle(rng);
        // There are more long rows than short ones, so the longer of two draws counts.
        let [one, other] = [(); 2].map(|()| rng.random_range(1..=labels.len()));
        labels.truncate(one.max(other));
        if rng.random_bool(odds::DECLARED_ORDER) {
            labels.sort_unstable();
        }
        if rng.random_bool(odds::UNUSED_LABEL_TWICE) {
            let at = rng.random_range(0..labels.len());
            labels.insert(at, labels[at]);
        }
        labels
    }

    /// Any letter after a state, and then the shortest ending of any state.
    pub(super) fn any_edge(&mut self) -> Option<DataWord> {
        let (mut draft, label) = (self.draft(0), self.any_label()?);
        draft.cut();
        draft.insert(self.canonical.signature(), &[label], &mut self.rng);
        let (donor, start) = self.guide.word([0, 0], &mut self.rng);
        draft.cross(&donor, start, &mut self.rng);
        self.finished(draft)
    }

    /// Any few letters after a state.
    pub(super) fn any_letters(&mut self) -> Option<DataWord> {
        let mut draft = self.draft(0);
        if self.rng.random_bool(odds::SHORT_STARTS_EARLIER) {
            draft.at = self.rng.random_range(0..=draft.at);
        }
        draft.cut();
        for _ in 0..=geometric(2, &mut self.rng) {
            let label = self.any_label()?;
            draft.insert(self.canonical.signature(), &[label], &mut self.rng);
        }
        if self.rng.random_bool(odds::SHORT_GETS_ENDING) {
            self.cross(&mut draft);
        }
        self.finished(draft)
    }

    fn edit(&mut self, draft: &mut Draft) {
        let rng = &mut self.rng;
        match weighted(&odds::EDITS, rng) {
            Edit::Insert => {
                if rng.random_bool(odds::INSERT_REPLACES) {
                    draft.delete();
                }
                let labels = self.any_label().into_iter().collect();
                self.insert(draft, labels);
            }
            Edit::Graft => draft.graft(&self.guide.word([1, 1], rng).0, rng),
            Edit::Cross => self.cross(draft),
            Edit::Interleave => draft.interleave(&self.guide.word([0, 0], rng).0, rng),
            Edit::Twin => draft.twin(rng),
            Edit::Rename => draft.rename(rng),
            Edit::Repeat => {
                draft.repeat(rng);
                self.choose_ending(draft);
            }
            Edit::Reorder => draft.reorder(rng),
            Edit::Delete => draft.delete(),
            Edit::Nest => draft.nest(rng),
            Edit::Append => draft.append(&self.guide.word([0, 0], rng).0),
            Edit::Pump => draft.pump(rng),
        }
    }

    /// Inserts letters with these labels, and now and then others among them.
    fn insert(&mut self, draft: &mut Draft, mut labels: Vec<usize>) {
        while self.rng.random_bool(odds::EXTRA_LABEL)
            && let Some(label) = self.any_label()
        {
            labels.insert(self.rng.random_range(0..=labels.len()), label);
        }
        draft.insert(self.canonical.signature(), &labels, &mut self.rng);
        if self.rng.random_bool(odds::END_A_SESSION) {
            draft.retire(labels.len(), &mut self.rng);
        } else {
            self.choose_ending(draft);
        }
    }

    /// Drops what follows the edit, takes the ending of another word, or keeps it. Where the word
    /// could have ended one letter earlier, it is likely that it can end here too.
    fn choose_ending(&mut self, draft: &mut Draft) {
        let could_end = self.canonical.accepts(&draft.word[..draft.at.saturating_sub(1)]);
        if self.rng.random_bool(if could_end { odds::CUT_WHERE_IT_COULD_END } else { odds::CUT }) {
            draft.cut();
        } else if self.rng.random_bool(odds::OTHER_ENDING) {
            self.cross(draft);
        } else if self.rng.random_bool(odds::EXCHANGE_VALUES) {
            draft.exchange(&mut self.rng);
        }
    }

    fn cross(&mut self, draft: &mut Draft) {
        let (donor, start) = self.guide.word([self.rng.random_range(0..2); 2], &mut self.rng);
        draft.cross(&donor, start, &mut self.rng);
    }

    fn draft(&mut self, max_detour: usize) -> Draft {
        let (word, at) = self.guide.word([self.rng.random_range(0..=max_detour); 2], &mut self.rng);
        Draft::new(word, at, self.registers)
    }

    /// The word as a test, if it is within the bound.
    fn finished(&self, draft: Draft) -> Option<DataWord> {
        (bound(&draft.word) <= self.registers).then(|| renumber(&draft.word))
    }

    fn any_label(&mut self) -> Option<usize> {
        let count = self.canonical.signature().len();
        (count > 0).then(|| self.rng.random_range(0..count))
    }
}
