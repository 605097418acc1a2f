//! The edits that make a near miss of an accepted word: the ways in which a system tends to allow
//! more than a hypothesis does. What follows an edit stays, as the likeliest way on to acceptance.

use learn_session::DataLetter;
use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};
use rustc_hash::FxHashMap;

use super::draft::{Draft, distinct, values};
use crate::session::geometric;

/// How often an edit takes the form that is named.
const RENAME_ONCE: f64 = 0.33;
const GRAFT_WHOLE_SESSION: f64 = 0.6;
const TWINS_CHANGE_ORDER: f64 = 0.33;

impl Draft {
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
        let end = if rng.random_bool(RENAME_ONCE) { self.at + 1 } else { self.word.len() };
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
        let piece = start..self.at;
        for _ in 0..=geometric(2, rng) {
            let copy = self.copied(piece.clone());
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
            Some(session) if rng.random_bool(GRAFT_WHOLE_SESSION) => session,
            _ => start..donor.len().min(start + 1 + geometric(2, rng)),
        };
        let copy = self.adopted(donor, piece, rng);
        self.put(copy);
    }

    /// Inserts a copy of the letters on both sides of the position, as one more level of brackets.
    pub(super) fn nest(&mut self, rng: &mut impl Rng) {
        let start = self.at.saturating_sub(1 + geometric(1, rng));
        let after = if rng.random() { self.at - start } else { 1 + geometric(1, rng) };
        let piece = start..self.word.len().min(self.at + after);
        let copy = match rng.random() {
            true => self.adopted(&self.word.clone(), piece, rng),
            false => self.copied(piece),
        };
        self.put(copy);
    }

    /// Doubles the last letter and a later one, which may be what opens and closes a count.
    pub(super) fn pump(&mut self, rng: &mut impl Rng) {
        if (1..self.word.len()).contains(&self.at) {
            for at in [rng.random_range(self.at..self.word.len()), self.at - 1] {
                self.word.insert(at, self.word[at].clone());
            }
        }
    }

    /// Goes on with another word, as if the system were back at its start.
    pub(super) fn append(&mut self, other: &[DataLetter]) {
        let copy = self.renamed(other, FxHashMap::default());
        self.at = self.word.len();
        self.put(copy);
    }

    /// Takes one of the last few letters to end a session, and drops what follows of that session.
    pub(super) fn retire(&mut self, letters: usize, rng: &mut impl Rng) {
        let recent = distinct(values(&self.word[self.at.saturating_sub(letters)..self.at]));
        let Some(over) = recent.choose(rng) else { return };
        let rest = self.word.split_off(self.at);
        self.word.extend(rest.into_iter().filter(|letter| !letter.values().contains(over)));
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
        let (twin, mut after) = (self.fresh(), rng.random::<bool>());
        for letter in std::mem::take(&mut self.word) {
            if letter.values().contains(&value) {
                let copy = letter.map(|&other| if other == value { twin } else { other });
                self.word.extend(if after { [letter, copy] } else { [copy, letter] });
                after ^= rng.random_bool(TWINS_CHANGE_ORDER);
            } else {
                self.word.push(letter);
            }
        }
    }
}
