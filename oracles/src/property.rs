//! The oracle that checks each hypothesis against a property: black-box checking, after Peled,
//! Vardi and Yannakakis, *Black Box Checking*, 1999.
//!
//! A word that violates the property in the hypothesis is a bug if the system answers it alike, and
//! a counterexample if not. So a reported violation is the system's own, however wrong the hypothesis.

use learn_core::{
    Alphabet, Dfa, EquivalenceOracle, Error, Input, Kind, Machine, Model, Monitor, Output, Queries,
    Result, Stop, Symbol, Table, Teacher,
};
use learn_session::files::AnyModel;
use learn_session::logic::{Sentence, Specification, Violation};
use learn_session::{DataLetter, Limits, SessionAutomaton, watched_by};

/// Checks a [`Specification`] on each hypothesis, and hands those that satisfy it to another oracle.
/// A violation that the system confirms ends the run with [`Stop::Violation`]. The last model then
/// gives the same outputs on that word as the system.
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
    specification: Specification,
    inner: E,
    limits: Limits,
    view: fn(AnyModel) -> Result<AnyModel>,
}

impl<E> Property<E> {
    /// An oracle that checks `sentence` before it asks `inner`.
    pub fn new(sentence: Sentence, inner: E) -> Self {
        Self::of(sentence.into(), inner)
    }

    /// The same for a property of any sort.
    pub fn of(specification: Specification, inner: E) -> Self {
        Self { specification, inner, limits: Limits::new(), view: Ok }
    }

    /// Sets the limits under which each hypothesis is checked.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Checks this view of each hypothesis in its place: for instance, the hypothesis without the
    /// transitions that stand for no step of the system. Each word of it must be the hypothesis's.
    #[must_use]
    #[doc(hidden)]
    pub fn through(self, view: fn(AnyModel) -> Result<AnyModel>) -> Self {
        Self { view, ..self }
    }

    fn violation(&self, hypothesis: AnyModel, monitor: &Monitor) -> Result<Option<Violation>> {
        let hypothesis = (self.view)(hypothesis)?;
        watched_by(monitor, || self.specification.violation(&hypothesis, self.limits))
    }
}

impl<E: EquivalenceOracle<SessionAutomaton>> EquivalenceOracle<SessionAutomaton> for Property<E> {
    fn find_counterexample(
        &mut self,
        hypothesis: &SessionAutomaton,
        teacher: &mut Teacher<DataLetter, bool>,
    ) -> Result<Option<Vec<DataLetter>>> {
        let found = self.violation(AnyModel::Session(hypothesis.clone()), &teacher.monitor())?;
        let Some(word) = found.as_ref().and_then(Violation::data_word) else {
            return self.inner.find_counterexample(hypothesis, teacher);
        };
        stop_if_accepted(&SessionAutomaton::encode(word, teacher)?, teacher)?;
        Ok(Some(word.to_vec()))
    }

    fn is_exact(&self) -> bool {
        self.inner.is_exact()
    }

    fn expected_output(
        &self,
        word: &[DataLetter],
        teacher: &Teacher<DataLetter, bool>,
    ) -> Option<bool> {
        self.inner.expected_output(word, teacher)
    }

    fn test_until_found(&mut self) {
        self.inner.test_until_found();
    }
}

impl<I, O, E> EquivalenceOracle<Machine<I, O>> for Property<E>
where
    I: Symbol + ToString,
    O: Symbol + ToString,
    E: EquivalenceOracle<Machine<I, O>>,
{
    fn find_counterexample(
        &mut self,
        hypothesis: &Table,
        teacher: &mut Teacher<I, O>,
    ) -> Result<Option<Vec<Input>>> {
        let (inputs, table) = (names(teacher.inputs())?, hypothesis.clone());
        let model = match hypothesis.kind() {
            Kind::Dfa => AnyModel::Dfa(Dfa::dfa(inputs.clone(), table)?),
            Kind::Moore => {
                AnyModel::Moore(Machine::new(inputs.clone(), names(teacher.outputs())?, table)?)
            }
            _ => AnyModel::Mealy(Machine::new(inputs.clone(), names(teacher.outputs())?, table)?),
        };
        let Some(violation) = self.violation(model, &teacher.monitor())? else {
            return self.inner.find_counterexample(hypothesis, teacher);
        };
        let ids = violation.inputs().iter().filter_map(|input| inputs.index_of(input));
        let word: Vec<_> = ids.map(Input::new).collect();
        if hypothesis.kind() == Kind::Dfa {
            stop_if_accepted(&word, teacher)?;
            return Ok(Some(word));
        }
        let wrong = first_wrong_step(&word, hypothesis, teacher)?;
        wrong.map_or_else(|| Err(accusation(&word, teacher)), |end| Ok(Some(word[..end].to_vec())))
    }

    fn is_exact(&self) -> bool {
        self.inner.is_exact()
    }

    fn expected_output(&self, word: &[Input], teacher: &Teacher<I, O>) -> Option<O> {
        self.inner.expected_output(word, teacher)
    }

    fn test_until_found(&mut self) {
        self.inner.test_until_found();
    }
}

/// The symbols as a property names them.
fn names<S: Symbol + ToString>(symbols: &Alphabet<S>) -> Result<Alphabet<String>> {
    let names: Alphabet<_> = symbols.iter().map(S::to_string).collect();
    match names.len() == symbols.len() {
        true => Ok(names),
        false => Err(Error::Invalid("two symbols of the system have the same text".into())),
    }
}

/// The length of a prefix of the word whose output the hypothesis gets wrong.
fn first_wrong_step<I: Symbol, O: Symbol>(
    word: &[Input],
    hypothesis: &Table,
    teacher: &mut Teacher<I, O>,
) -> Result<Option<usize>> {
    // A Moore system that answers whole words shows only the last output. After any other, the
    // cache has all the prefixes.
    for end in (1..=word.len()).rev() {
        if let Some(length) = teacher.test(&word[..end], hypothesis.trace(&word[..end]))? {
            return Ok(Some(length));
        }
    }
    Ok(None)
}

fn stop_if_accepted<I: Symbol, O: Symbol>(
    word: &[Input],
    teacher: &mut Teacher<I, O>,
) -> Result<()> {
    match teacher.output(word, &[])? {
        Output::ACCEPT => Err(accusation(word, teacher)),
        _ => Ok(()),
    }
}

/// What ends the run on a word that violates the property in the system too.
fn accusation<I: Symbol, O: Symbol>(word: &[Input], teacher: &mut Teacher<I, O>) -> Error {
    // One answer, perhaps an old one from the store, is too little to accuse the system on.
    match teacher.verify(word) {
        Ok(()) => Error::Stopped(Stop::Violation(teacher.spell(word))),
        Err(error) => error,
    }
}
