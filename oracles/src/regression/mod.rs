//! Testing a system against a saved model: any testing oracle looks for a word on which the two
//! differ, and that word is then shrunk.
//!
//! ```
//! use learn_core::{Dfa, Kind, Table, Teacher};
//! use oracles::regression::find_deviation;
//! use oracles::testing::RandomWords;
//!
//! let nothing = Dfa::dfa(['a', 'b'].into_iter().collect(), Table::new(Kind::Dfa, 2))?;
//! let twice_b = |word: &[char]| word.iter().filter(|&&input| input == 'b').count() >= 2;
//! let mut system = Teacher::dfa(['a', 'b'], twice_b);
//! let found = find_deviation(&nothing, RandomWords::new(0), &mut system)?.unwrap();
//! assert_eq!((found.word, found.expected, found.actual), (vec!['b', 'b'], false, true));
//! # Ok::<(), learn_core::Error>(())
//! ```
//!
//! A Mealy or Moore machine that lacks transitions says nothing about them. Test it through a
//! [`Confined`] system, and with a [`PartialSuite`].

mod confined;
mod partial_suite;
mod shrink;
mod testable;

pub use confined::Confined;
use learn_core::{EquivalenceOracle, Error, Queries, Result, Symbol, Teacher, TeacherOf};
pub use partial_suite::PartialSuite;
pub use testable::Testable;

/// A word on whose last step a system does not do what its model says.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Deviation<I, O> {
    /// The inputs since the reset.
    pub word: Vec<I>,
    /// What the model says.
    pub expected: O,
    /// What the system said.
    pub actual: O,
    /// Whether the two agree once any one input is dropped. A budget may end before that is known.
    pub is_shrunk: bool,
}

impl<I, O> Deviation<I, O> {
    /// A deviation that is not yet shrunk.
    pub fn new(word: Vec<I>, expected: O, actual: O) -> Self {
        Self { word, expected, actual, is_shrunk: false }
    }
}

/// Tests the teacher's system against a model. Gives none if it passes, and else a word from which
/// no input can be dropped, and on which the system has deviated twice. A budget that ends before
/// any test has failed is [`Error::Stopped`].
pub fn find_deviation<M: Testable>(
    model: &M,
    mut oracle: impl EquivalenceOracle<M>,
    teacher: &mut TeacherOf<M>,
) -> Result<Option<Deviation<M::Input, M::Output>>> {
    let hypothesis = model.hypothesis(teacher)?;
    loop {
        let found = oracle
            .find_counterexample(&hypothesis, teacher)
            .and_then(|word| word.map(|word| shrunk::<M>(&hypothesis, word, teacher)).transpose());
        // After a vote has overturned an answer, the search starts again on the corrected cache.
        if !matches!(found, Err(Error::Corrected(_))) {
            return found;
        }
    }
}

fn shrunk<M: Testable>(
    hypothesis: &M::Hypothesis,
    mut word: Vec<M::Letter>,
    teacher: &mut TeacherOf<M>,
) -> Result<Deviation<M::Input, M::Output>> {
    let Some(mut deviation) = M::deviation(hypothesis, &word, teacher)? else {
        let ids = M::encode(&word, teacher)?;
        return Err(Error::NotACounterexample(teacher.spell(&ids)));
    };
    word.truncate(deviation.word.len());
    let shrinking = shrink::shrink(word, |shorter| {
        let Some(found) = M::deviation(hypothesis, shorter, teacher)? else { return Ok(None) };
        deviation = found;
        Ok(Some(deviation.word.len()))
    });
    match shrinking.and_then(|()| confirm(&deviation, teacher)) {
        Ok(()) => Ok(Deviation { is_shrunk: true, ..deviation }),
        Err(Error::Stopped(_)) => Ok(deviation),
        Err(error) => Err(error),
    }
}

/// Runs the word once more, so that one slip is not reported as a difference.
fn confirm<I: Symbol, O: Symbol>(
    found: &Deviation<I, O>,
    teacher: &mut Teacher<I, O>,
) -> Result<()> {
    let word = Vec::from_iter(found.word.iter().map(|input| teacher.add_input(input)));
    teacher.verify(&word)?;
    match teacher.output(&word, &[])? == teacher.add_output(&found.actual) {
        true => Ok(()),
        false => Err(Error::Corrected(teacher.spell(&word))),
    }
}
