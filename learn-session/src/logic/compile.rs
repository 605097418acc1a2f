//! From a sentence to the canonical session automaton of its models (the paper's theorem 4.1).

use learn_core::Result;

use super::atoms::Letters;
use super::engine::Limit;
use super::guided::Guided;
use super::{Formula, Sentence};
use crate::language::classical::Subsets;
use crate::language::lazy::Workspace;
use crate::language::useful::Verbatim;
use crate::{Limits, SessionAutomaton, Signature};

impl Sentence {
    /// The canonical automaton of the words over `labels` that satisfy the sentence, within the
    /// bound of `limits`. If that has none, the sentence must have a [`bound`](Self::bound) itself.
    ///
    /// ```
    /// use learn_session::logic::Sentence;
    /// use learn_session::{DataWord, Limits};
    ///
    /// let distinct: Sentence = "forall x, y: x ~ y <-> x = y".parse()?;
    /// let automaton = distinct.compile(&"a".parse()?, Limits::new())?;
    /// assert_eq!((automaton.state_count(), automaton.registers()), (1, 1));
    /// assert!(!automaton.accepts(&"a(1) a(2) a(1)".parse::<DataWord>()?));
    /// # Ok::<(), learn_core::Error>(())
    /// ```
    pub fn compile(&self, labels: &Signature, limits: Limits) -> Result<SessionAutomaton> {
        self.check_labels(labels.iter().map(|(label, _)| label))?;
        let bound = limits.register_bound().map_or_else(|| self.bound(labels, limits), Ok)?;
        let normal_forms = SessionAutomaton::normal_forms(labels, bound, limits)?;
        let (letters, limit) = (normal_forms.letters(), Limit::new(limits.state_limit()));
        let (mut space, term) = (Workspace::new(limits), self.term());
        space.number_letters(letters)?;

        // Guessing a run of a session automaton gives far fewer subsets on normal forms alone.
        let guesses =
            matches!(self.formula(), Formula::Exists(..)) && self.formula().compares_values();
        let formula = if guesses { term.existential_body() } else { &term }
            .automaton(Letters::new(letters), limit)?;
        let words = Guided::new(Verbatim::new(&normal_forms, bound), formula);
        match guesses {
            true => space.minimal(Subsets::new(words), labels.clone()),
            false => space.minimal(words, labels.clone()),
        }
    }
}
