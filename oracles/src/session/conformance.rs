//! Complete suites for session automata: the W, Wp and HSI methods on the DFA of normal forms.
//!
//! Data words and normal forms match one to one, so two languages agree on the K-bounded words
//! exactly if these DFAs do. Both reject a word that is no normal form, so such a test is skipped.

use learn_core::{EquivalenceOracle, Result, Teacher};
use learn_session::{DataLetter, DataWord, SessionAutomaton, watched_by};

use super::run::first_failure;
use super::symbolic::SymbolicDfa;
use crate::testing::conformance::{Method, Suite};

/// A suite that no wrong system passes, if it has at most so many more states than the hypothesis.
///
/// Exactly: take the canonical automata of the K-bounded words of the hypothesis and of the system.
/// If the second has at most N more states than the first, and the suite passes, the two are equal.
/// The system may use all K registers however few the hypothesis has. Nothing is promised of words
/// in which more than K sessions overlap.
///
/// Each extra state multiplies the number of tests by up to the number of symbolic letters, of which
/// a label with *p* parameters has (2K)<sup>*p*</sup>.
#[derive(Clone, Debug)]
pub struct Conformance {
    method: Method,
    extra_states: usize,
    registers: Option<usize>,
    until_found: bool,
}

impl Conformance {
    /// The W method: every test ends in every word of the characterising set.
    pub fn w(extra_states: usize) -> Self {
        Self { method: Method::W, extra_states, registers: None, until_found: false }
    }

    /// The Wp method: the longest tests end only in the words that identify the state reached.
    pub fn wp(extra_states: usize) -> Self {
        Self { method: Method::Wp, ..Self::w(extra_states) }
    }

    /// The HSI method: all tests end only in the words that identify the state reached.
    pub fn hsi(extra_states: usize) -> Self {
        Self { method: Method::Hsi, ..Self::w(extra_states) }
    }

    /// Tests only words in which at most this many sessions overlap, in place of the adapter's bound.
    pub fn max_registers(self, registers: usize) -> Self {
        Self { registers: Some(registers), ..self }
    }

    /// The suite for an automaton, one word at a time, with values numbered by first use.
    pub fn tests(
        &self,
        automaton: &SessionAutomaton,
    ) -> Result<impl Iterator<Item = DataWord> + use<>> {
        Ok(self.draws(automaton)?.flatten())
    }

    /// The suite of the DFA, with none for each word that is no normal form.
    fn draws(
        &self,
        automaton: &SessionAutomaton,
    ) -> Result<impl Iterator<Item = Option<DataWord>> + use<>> {
        let dfa = SymbolicDfa::new(automaton, self.registers)?;
        // The system's DFA may need a sink where the hypothesis's has none to spare.
        let spare_sink = dfa.table.state_count() - dfa.table.minimized().state_count();
        let first = self.extra_states.saturating_add(spare_sink);
        let last = if self.until_found && dfa.table.input_count() > 0 { usize::MAX } else { first };
        let suite = Suite::new(&dfa.table, self.method);
        let words = (first..=last).flat_map(move |extra| suite.tests(extra));
        Ok(words.map(move |word| dfa.is_normal_form(&word).then(|| dfa.data_word(&word))))
    }
}

impl EquivalenceOracle<SessionAutomaton> for Conformance {
    fn find_counterexample(
        &mut self,
        hypothesis: &SessionAutomaton,
        teacher: &mut Teacher<DataLetter, bool>,
    ) -> Result<Option<Vec<DataLetter>>> {
        let tests = watched_by(&teacher.monitor(), || self.draws(hypothesis))?;
        first_failure(hypothesis, teacher, tests, u64::MAX)
    }

    fn test_until_found(&mut self) {
        self.until_found = true;
    }
}
