//! Whether an automaton accepts a whole word: a depth-first search for one accepting run.
//!
//! Where a value may go into any of several registers, the runs can be exponentially many.

use std::convert::Infallible;
use std::fmt;
use std::hash::Hash;

use learn_core::{Result, State};
use rustc_hash::FxHashSet;

use super::run::{apply, fits};
use super::{Class, FreshRegisterAutomaton, SessionAutomaton};
use crate::language::limits::Budget;
use crate::words::{occurrences, overlap};
use crate::{DataLetter, Limits, bound};

/// After this many configurations, the search checks whether the labels alone rule the word out.
const LONG_SEARCH: usize = 1000;
/// The most register contents that the search remembers, at 16 bytes each.
const MAX_REMEMBERED: usize = 1 << 23;
/// What a remembered configuration takes beside its registers, in the same unit.
const OVERHEAD: usize = 6;

impl FreshRegisterAutomaton {
    /// Whether some run on the word ends in an accepting state. A label that the automaton lacks,
    /// or has with another arity, rejects.
    ///
    /// Where an automaton may store a value in any of several registers, a rejection can take
    /// time exponential in their number, though not memory. [`try_accepts`](Self::try_accepts)
    /// has a limit.
    pub fn accepts<V: Eq + Hash>(&self, word: &[DataLetter<V>]) -> bool {
        let Ok(accepted) = self.search(word, || Ok::<_, Infallible>(()));
        accepted
    }

    /// Like [`accepts`](Self::accepts), under limits. A word past their bound is rejected. It fails
    /// with [`TooManyStates`](learn_core::Error::TooManyStates) once it has tried as many ways to
    /// place the values as they allow states.
    pub fn try_accepts<V: Eq + Hash>(
        &self,
        word: &[DataLetter<V>],
        limits: Limits,
    ) -> Result<bool> {
        if limits.checked_bound()?.is_some_and(|most| bound(word) > most) {
            return Ok(false);
        }
        let mut budget = Budget::new(limits);
        self.search(word, || budget.spend(Budget::STATE))
    }

    /// Says so if more sessions overlap in the word than the automaton has registers, or than the
    /// bound of `limits`. It is then rejected, whatever the modelled system would do.
    ///
    /// ```
    /// use learn_session::{DataWord, Limits, SessionAutomaton};
    ///
    /// let model = SessionAutomaton::normal_forms(&"a".parse()?, 2, Limits::new())?;
    /// let word: DataWord = "a(1) a(2) a(3) a(1) a(2)".parse()?;
    /// let uncovered = model.uncovered(&word, Limits::new()).expect("three sessions overlap");
    /// assert_eq!((uncovered.sessions, uncovered.bound), (3, 2));
    /// # Ok::<(), learn_core::Error>(())
    /// ```
    pub fn uncovered<V: Eq + Hash>(
        &self,
        word: &[DataLetter<V>],
        limits: Limits,
    ) -> Option<Uncovered> {
        // A `local` edge can take a value back, so its automaton has no bound of its own.
        Uncovered::of(word, (self.class == Class::Session).then(|| self.registers.max(1)), limits)
    }

    /// Calls `branch` for each configuration that is one of several.
    fn search<V: Eq + Hash, E>(
        &self,
        word: &[DataLetter<V>],
        mut branch: impl FnMut() -> Result<(), E>,
    ) -> Result<bool, E> {
        let uses = occurrences(word);
        // Finding these out by search could take every way to place the values in registers.
        let foreign = |l: &DataLetter<V>| self.signature.arity(l.label()) != Some(l.values().len());
        let crowded = self.class == Class::Session && overlap(&uses) > self.registers;
        if crowded || word.iter().any(foreign) {
            return Ok(false);
        }
        let mut pending = vec![(0, 0, State::INITIAL, vec![None; self.registers])];
        let (mut tried, mut branches) = (FxHashSet::default(), 0);
        while let Some((position, offset, state, registers)) = pending.pop() {
            let Some(letter) = word.get(position) else {
                if self.is_accepting(state) {
                    return Ok(true);
                }
                continue;
            };
            let uses = &uses[offset..][..letter.values().len()];
            for (edge, target) in self.transitions(state).filter(|(edge, _)| fits(edge, letter)) {
                let mut after = registers.clone();
                // A value is forgotten after its last use, so a register that is overwritten
                // while full loses one that comes again. Only `local` can take that back.
                let fires = edge.ops().iter().zip(uses).all(|(&op, at)| {
                    let index = op.register().index();
                    let loses = at.first && after[index].is_some() && self.class == Class::Session;
                    let fires = !loses && apply(op, &at.session, at.first, &mut after);
                    after[index].take_if(|_| at.last);
                    fires
                });
                let next = (position + 1, offset + uses.len(), target, after);
                // Runs can meet again only once they have parted.
                let alone = pending.is_empty() && branches == 0;
                if !fires || !alone && !tried.insert(next.clone()) {
                    continue;
                }
                pending.push(next);
                if !alone {
                    branch()?;
                    branches += 1;
                    if branches == LONG_SEARCH && !self.accepts_labels(word) {
                        return Ok(false);
                    }
                    if tried.len() * (self.registers + OVERHEAD) > MAX_REMEMBERED {
                        tried.clear();
                    }
                }
            }
        }
        Ok(false)
    }

    /// Whether some path to acceptance has the word's labels, whatever it does with the values.
    fn accepts_labels<V>(&self, word: &[DataLetter<V>]) -> bool {
        let mut states = FxHashSet::from_iter([State::INITIAL]);
        for letter in word {
            let edges = states.iter().flat_map(|&state| self.transitions(state));
            states = edges.filter(|(edge, _)| fits(edge, letter)).map(|(_, to)| to).collect();
        }
        states.iter().any(|&state| self.is_accepting(state))
    }
}

impl SessionAutomaton {
    /// As [`FreshRegisterAutomaton::uncovered`]. A learned automaton covers all words within its
    /// [`learned_bound`](Self::learned_bound), however few registers it needs.
    pub fn uncovered<V: Eq + Hash>(
        &self,
        word: &[DataLetter<V>],
        limits: Limits,
    ) -> Option<Uncovered> {
        Uncovered::of(word, Some(self.learned_bound().unwrap_or(self.registers.max(1))), limits)
    }
}

/// A word has more sessions than a model covers. It displays as a warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Uncovered {
    /// The most sessions that overlap in the word.
    pub sessions: usize,
    /// The most that the model covers.
    pub bound: usize,
}

impl Uncovered {
    fn of<V: Eq + Hash>(
        word: &[DataLetter<V>],
        own: Option<usize>,
        limits: Limits,
    ) -> Option<Self> {
        let most = own.into_iter().chain(limits.register_bound()).min()?;
        Some(Self { sessions: bound(word), bound: most }).filter(|it| it.sessions > it.bound)
    }
}

impl fmt::Display for Uncovered {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { sessions, bound } = self;
        write!(
            f,
            "the word has {sessions} sessions open at once, but the model covers only words with \
             at most {bound}, so it rejects this one whatever the system does; a model learned \
             with --max-registers {sessions} would cover it"
        )
    }
}
