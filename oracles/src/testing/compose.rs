//! Oracles made of other oracles, or of words that you give.

use learn_core::{EquivalenceOracle, Error, Input, Machine, Model, Result, Symbol, Table};
use learn_core::{Teacher, TeacherOf};

use super::run::{first_failure, testable};

/// Asks one oracle, and a second if the first finds nothing.
///
/// With a reference, only the last oracle drops its stopping rule.
///
/// ```
/// use learn_core::{EquivalenceOracle, Kind, Table, Teacher};
/// use oracles::testing::{Auto, Chain, Conformance, Words};
///
/// let known_runs = Words::new([vec!['a', 'b', 'b', 'a']]);
/// let mut oracle = Chain::new(known_runs, Conformance::hsi(1)).then(Auto::new(0));
/// let mut system = Teacher::dfa(['a', 'b'], |word: &[char]| word == ['a', 'b', 'b', 'a']);
/// assert!(oracle.find_counterexample(&Table::new(Kind::Dfa, 2), &mut system)?.is_some());
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Chain<A, B> {
    first: A,
    second: B,
}

impl<A, B> Chain<A, B> {
    /// A chain of two oracles.
    pub fn new(first: A, second: B) -> Self {
        Self { first, second }
    }

    /// Adds an oracle at the end.
    pub fn then<C>(self, last: C) -> Chain<Self, C> {
        Chain::new(self, last)
    }
}

impl<M: Model, A: EquivalenceOracle<M>, B: EquivalenceOracle<M>> EquivalenceOracle<M>
    for Chain<A, B>
{
    fn find_counterexample(
        &mut self,
        hypothesis: &M::Hypothesis,
        teacher: &mut TeacherOf<M>,
    ) -> Result<Option<Vec<M::Letter>>> {
        match self.first.find_counterexample(hypothesis, teacher)? {
            None => self.second.find_counterexample(hypothesis, teacher),
            found => Ok(found),
        }
    }

    fn expected_output(&self, word: &[M::Letter], teacher: &TeacherOf<M>) -> Option<M::Output> {
        let first = self.first.expected_output(word, teacher);
        first.or_else(|| self.second.expected_output(word, teacher))
    }

    fn is_exact(&self) -> bool {
        self.first.is_exact() || self.second.is_exact()
    }

    fn test_until_found(&mut self) {
        self.second.test_until_found();
    }
}

/// Lets an oracle ask only so many queries of each hypothesis, which then passes. Answers from the
/// cache are free, and those from a store count as if the system gave them.
///
/// With a reference the budget is lifted, unless another oracle follows in a [`Chain`].
///
/// ```
/// use learn_core::{EquivalenceOracle, Kind, Table, Teacher};
/// use oracles::testing::{Budget, Conformance};
///
/// let mut system = Teacher::dfa(['a', 'b'], |_: &[char]| false);
/// let mut oracle = Budget::new(Conformance::w(50), 100);
/// assert_eq!(oracle.find_counterexample(&Table::new(Kind::Dfa, 2), &mut system)?, None);
/// assert_eq!(system.asked().queries, 100);
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Budget<E> {
    oracle: E,
    queries: u64,
}

impl<E> Budget<E> {
    /// The oracle, cut short after this many queries.
    pub fn new(oracle: E, queries: u64) -> Self {
        Self { oracle, queries }
    }
}

impl<M: Model, E: EquivalenceOracle<M>> EquivalenceOracle<M> for Budget<E> {
    fn find_counterexample(
        &mut self,
        hypothesis: &M::Hypothesis,
        teacher: &mut TeacherOf<M>,
    ) -> Result<Option<Vec<M::Letter>>> {
        let search = |teacher: &mut _| self.oracle.find_counterexample(hypothesis, teacher);
        Ok(teacher.within(self.queries, search)?.flatten())
    }

    fn expected_output(&self, word: &[M::Letter], teacher: &TeacherOf<M>) -> Option<M::Output> {
        self.oracle.expected_output(word, teacher)
    }

    fn test_until_found(&mut self) {
        self.queries = u64::MAX;
        self.oracle.test_until_found();
    }
}

/// Tests a fixed list of words in order, such as logged runs or a regression suite.
///
/// A word is a `Vec` of input symbols, or a data word for a session automaton. The list ends even
/// with a reference, so put another oracle after it in a [`Chain`].
#[derive(Clone, Debug)]
pub struct Words<W> {
    pub(crate) words: Vec<W>,
}

impl<W> Words<W> {
    /// An oracle that tests these words. One with an unknown input makes testing fail.
    pub fn new(words: impl IntoIterator<Item = W>) -> Self {
        Self { words: words.into_iter().collect() }
    }
}

impl<I: Symbol, O: Symbol> EquivalenceOracle<Machine<I, O>> for Words<Vec<I>> {
    fn find_counterexample(
        &mut self,
        hypothesis: &Table,
        teacher: &mut Teacher<I, O>,
    ) -> Result<Option<Vec<Input>>> {
        let hypothesis = testable(hypothesis, teacher)?;
        let encode = |word: &Vec<I>| -> Result<Vec<Input>> {
            let id = |symbol| {
                teacher.inputs().index_of(symbol).map(Input::new).ok_or_else(|| {
                    Error::Invalid(format!("{symbol:?} in the test word {word:?} is not an input"))
                })
            };
            word.iter().map(id).collect()
        };
        let words: Vec<_> = self.words.iter().map(encode).collect::<Result<_>>()?;
        first_failure(&hypothesis, teacher, words)
    }
}
