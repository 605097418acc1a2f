//! Which of several rejected words is most worth a query. Judging them costs none.
//!
//! A word is promising if it breaks few of the habits of accepted words, and if few tests have yet
//! left the hypothesis where it does.

use std::cmp::Ordering;

use learn_core::State;
use learn_session::{DataLetter, DataWord, SessionAutomaton, SymbolicLetter, snf};
use rustc_hash::{FxHashMap, FxHashSet};

/// Each habit broken makes a word this many times less promising.
const PENALTY: u64 = 4;
/// What a query costs beside its letters, so that length matters only mildly.
const OVERHEAD: u64 = 5;

/// A habit concerns only this many older and younger sessions, so that a long word is judged quickly.
const NEIGHBOURS: usize = 16;

/// A label and one of its parameters, by position. None before and after a session.
type Role = Option<(usize, usize)>;

/// A value takes a role while an older value, a younger one or itself last had another.
///
/// The habits of accepted words hold such rules as "no use after logout", "one holder of the lock"
/// and "no answer while an older request waits", for any number of sessions.
#[derive(PartialEq, Eq, Hash)]
struct Habit {
    role: Role,
    other: Ordering,
    others_role: Role,
}

/// Which habits count. Those between sessions are the sharper guide, but mislead for as long as
/// the hypothesis lets too few sessions meet.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Scope {
    WithinSessions,
    BetweenSessions,
}

/// The last state of a normal form's run, and the letter that has no edge there, if any.
type Exit = (State, Option<SymbolicLetter>);

pub(super) struct Judge<'a> {
    canonical: &'a SessionAutomaton,
    habits: FxHashSet<Habit>,
    /// How many words were chosen, by their exit and the number of habits that they broke.
    chosen: FxHashMap<(Exit, Scope, u32), u64>,
}

impl<'a> Judge<'a> {
    pub(super) fn new(canonical: &'a SessionAutomaton) -> Self {
        Self { canonical, habits: FxHashSet::default(), chosen: FxHashMap::default() }
    }

    pub(super) fn study(&mut self, accepted: &[DataLetter]) {
        self.habits.extend(self.habits_of(accepted, Scope::BetweenSessions));
    }

    /// The most promising of the words that the hypothesis rejects.
    pub(super) fn choose(&mut self, words: Vec<DataWord>, scope: Scope) -> Option<DataWord> {
        let classified = words.into_iter().filter_map(|word| {
            let exit = self.exit(&word)?;
            let habits = self.habits_of(&word, scope).into_iter();
            let broken: FxHashSet<_> = habits.filter(|own| !self.habits.contains(own)).collect();
            Some(((exit, scope, broken.len() as u32), word))
        });
        let (class, word) = classified.min_by_key(|(class @ (.., broken), word)| {
            let rank = 1 + self.chosen.get(class).unwrap_or(&0);
            PENALTY.saturating_pow(*broken).saturating_mul(rank * (OVERHEAD + word.len() as u64))
        })?;
        *self.chosen.entry(class).or_default() += 1;
        Some(word)
    }

    /// Where a word is rejected, if it is.
    fn exit(&self, word: &[DataLetter]) -> Option<Exit> {
        let mut state = State::INITIAL;
        for letter in snf(word) {
            match self.canonical.transitions(state).find(|&(edge, _)| *edge == letter) {
                Some((_, target)) => state = target,
                None => return Some((state, Some(letter))),
            }
        }
        (!self.canonical.is_accepting(state)).then_some((state, None))
    }

    fn habits_of(&self, word: &[DataLetter], scope: Scope) -> Vec<Habit> {
        // The last role of each value so far. They are numbered by first use.
        let (mut sessions, mut habits) = (Vec::<Role>::new(), Vec::new());
        for letter in word {
            let label = self.canonical.signature().index_of(letter.label());
            for (parameter, &value) in letter.values().iter().enumerate() {
                let role = label.map(|label| (label, parameter));
                let own = (value as usize).saturating_sub(1).min(sessions.len());
                if own == sessions.len() {
                    sessions.push(None);
                }
                let others = match scope {
                    Scope::WithinSessions => own..own + 1,
                    Scope::BetweenSessions => {
                        own.saturating_sub(NEIGHBOURS)..sessions.len().min(own + NEIGHBOURS)
                    }
                };
                let habit =
                    |at: usize| Habit { role, other: at.cmp(&own), others_role: sessions[at] };
                habits.extend(others.map(habit));
                sessions[own] = role;
            }
        }
        let ending = |others_role| Habit { role: None, other: Ordering::Equal, others_role };
        habits.extend(sessions.into_iter().map(ending));
        habits
    }
}
