//! The oracle that checks each hypothesis against a property: black-box checking, after Peled,
//! Vardi and Yannakakis, *Black Box Checking*, 1999.
//!
//! A word that violates the property in the hypothesis is a bug if the system accepts it, and a
//! counterexample if not. So a reported violation is the system's own, however wrong the hypothesis.

use learn_core::{
    Dfa, EquivalenceOracle, Error, Input, Model, Output, Queries, Result, Stop, Symbol, Table,
    Teacher,
};
use learn_session::logic::Sentence;
use learn_session::{DataLetter, Limits, SessionAutomaton};

/// Checks a sentence on each hypothesis, a DFA or a session automaton, and hands those that satisfy
/// it to another oracle. A violation that the system accepts ends the run with [`Stop::Violation`].
///
/// An experiment with a [`reference`](learn_core::Experiment::reference) shows its last hypothesis
/// to the reference alone, so wrap that too.
///
/// ```
/// use learn_core::{Experiment, Outcome, Stop, Teacher};
/// use learn_regular::DiscriminationTree;
/// use oracles::property::Property;
/// use oracles::testing::Auto;
///
/// let teacher = Teacher::dfa(['a', 'b'], |word: &[char]| word.first() != Some(&'b'));
/// let oracle = Property::new("forall x, y: a(x) and b(y) -> x < y".parse()?, Auto::new(0));
/// let learned = Experiment::new(teacher, DiscriminationTree::start, oracle).run()?;
/// assert_eq!(learned.outcome, Outcome::Stopped(Stop::Violation("a b a".into())));
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Property<E> {
    sentence: Sentence,
    inner: E,
    limits: Limits,
}

impl<E> Property<E> {
    /// An oracle that checks `sentence` before it asks `inner`.
    pub fn new(sentence: Sentence, inner: E) -> Self {
        Self { sentence, inner, limits: Limits::new() }
    }

    /// Sets the limits under which each hypothesis is checked.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }
}

impl<E: EquivalenceOracle<SessionAutomaton>> EquivalenceOracle<SessionAutomaton> for Property<E> {
    fn find_counterexample(
        &mut self,
        hypothesis: &SessionAutomaton,
        teacher: &mut Teacher<DataLetter, bool>,
    ) -> Result<Option<Vec<DataLetter>>> {
        let Some(word) = self.sentence.violation(hypothesis, self.limits)? else {
            return self.inner.find_counterexample(hypothesis, teacher);
        };
        stop_if_accepted(&SessionAutomaton::encode(&word, teacher)?, teacher)?;
        Ok(Some(word.into()))
    }

    fn is_exact(&self) -> bool {
        self.inner.is_exact()
    }

    fn test_until_found(&mut self) {
        self.inner.test_until_found();
    }
}

impl<I: Symbol + ToString, E: EquivalenceOracle<Dfa<I>>> EquivalenceOracle<Dfa<I>> for Property<E> {
    fn find_counterexample(
        &mut self,
        hypothesis: &Table,
        teacher: &mut Teacher<I, bool>,
    ) -> Result<Option<Vec<Input>>> {
        let dfa = Dfa::dfa(teacher.inputs().clone(), hypothesis.clone())?;
        let Some(word) = self.sentence.dfa_violation(&dfa, self.limits)? else {
            return self.inner.find_counterexample(hypothesis, teacher);
        };
        let word: Vec<_> = word.iter().map(|symbol| teacher.add_input(symbol)).collect();
        stop_if_accepted(&word, teacher)?;
        Ok(Some(word))
    }

    fn is_exact(&self) -> bool {
        self.inner.is_exact()
    }

    fn test_until_found(&mut self) {
        self.inner.test_until_found();
    }
}

fn stop_if_accepted<I: Symbol>(word: &[Input], teacher: &mut Teacher<I, bool>) -> Result<()> {
    if teacher.output(word, &[])? != Output::ACCEPT {
        return Ok(());
    }
    // One answer, perhaps an old one from the store, is too little to accuse the system on.
    teacher.verify(word)?;
    Err(Error::Stopped(Stop::Violation(teacher.spell(word))))
}
