//! Which test comes next: an accepted word, or a near miss of one.

use learn_session::{DataLetter, DataWord, SessionAutomaton, bound, renumber};
use rand::Rng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::draft::Draft;
use super::guide::Guide;
use crate::session::geometric;

pub(super) struct Strategy<'a> {
    hypothesis: &'a SessionAutomaton,
    guide: Guide<'a>,
    registers: usize,
    /// The labels that occur in no accepted word.
    pub(super) unused: Vec<usize>,
}

impl<'a> Strategy<'a> {
    pub(super) fn new(canonical: &'a SessionAutomaton, registers: usize) -> Self {
        let is_used = |label| canonical.letters().iter().any(|letter| letter.label() == label);
        let labels = canonical.signature().iter().enumerate();
        let unused = labels.filter(|&(_, (label, _))| !is_used(label)).map(|(i, _)| i).collect();
        Self { hypothesis: canonical, guide: Guide::new(canonical), registers, unused }
    }

    /// A test, or none if the word drawn has too many sessions at once.
    pub(super) fn draw(&self, rng: &mut ChaCha8Rng) -> Option<DataWord> {
        let word = match rng.random_ratio(10, 100) {
            true => self.guide.word(5, rng).0,
            false => self.near_miss(rng),
        };
        (bound(&word) <= self.registers).then(|| renumber(&word))
    }

    fn near_miss(&self, rng: &mut ChaCha8Rng) -> Vec<DataLetter> {
        let detour = rng.random_range(0..3);
        let mut draft = Draft::new(self.guide.word(detour, rng), self.registers, rng);
        self.edit(&mut draft);
        while draft.rng.random_ratio(30, 100) {
            if draft.rng.random() {
                draft.at = draft.rng.random_range(0..=draft.word.len());
            }
            self.edit(&mut draft);
        }
        draft.word
    }

    fn edit(&self, draft: &mut Draft) {
        let signature = self.hypothesis.signature();
        let weights = [6, 1, 1, 2, 2, 2, 2, 2, if self.unused.is_empty() { 0 } else { 18 }];
        let mut roll = draft.rng.random_range(0..weights.iter().sum::<u32>());
        let pick = weights
            .iter()
            .position(|&w| {
                let hit = roll < w;
                roll = roll.wrapping_sub(w);
                hit
            })
            .unwrap();
        match pick {
            0 | 8 => {
                let labels = self.labels(pick == 8, draft.rng);
                if draft.rng.random_ratio(1, 4) {
                    draft.delete();
                }
                draft.insert(signature, &labels);
                self.end(draft);
            }
            1 => draft.delete(),
            2 => draft.reorder(),
            3 => {
                draft.rename();
            }
            4 => {
                draft.repeat();
                self.end(draft);
            }
            5 => {
                let (donor, start) = self.guide.word(1, draft.rng);
                let start = draft.rng.random_range(0..=start);
                let end = donor.len().min(start + 1 + geometric(2, draft.rng));
                draft.graft(&donor, start..end);
            }
            6 => {
                let (other, _) = self.guide.word(0, draft.rng);
                draft.interleave(&other);
            }
            _ => draft.twin(),
        }
    }

    /// Keeps the rest of the word, drops it, or takes that of another word.
    fn end(&self, draft: &mut Draft) {
        let stops = self.hypothesis.accepts(&draft.word[..draft.at.saturating_sub(1)]);
        if draft.rng.random_ratio(if stops { 70 } else { 20 }, 100) {
            draft.cut();
        } else if draft.rng.random_ratio(40, 100) {
            let (donor, start) = self.guide.word(0, draft.rng);
            let at = draft.at;
            draft.cut();
            draft.graft(&donor, start..donor.len());
            draft.at = at;
        }
    }

    fn labels(&self, unused: bool, rng: &mut ChaCha8Rng) -> Vec<usize> {
        let count = self.hypothesis.signature().len();
        let mut labels = Vec::new();
        if unused {
            labels.clone_from(&self.unused);
            labels.shuffle(rng);
            labels.truncate(rng.random_range(1..=labels.len()));
        }
        while count > 0 && (labels.is_empty() || rng.random_ratio(25, 100)) {
            labels.insert(rng.random_range(0..=labels.len()), rng.random_range(0..count));
        }
        labels
    }
}
