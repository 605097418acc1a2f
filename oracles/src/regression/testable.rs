//! What a kind of model must say for a system to be tested against it.

use learn_core::{Input, Machine, Model, Output, Queries, Result, Symbol, Table};
use learn_core::{Teacher, TeacherOf};
use learn_session::{DataLetter, SessionAutomaton, renumber};

use super::Deviation;

/// A model against which a system can be tested.
pub trait Testable: Model {
    /// The model as an oracle takes it, over the teacher's inputs.
    fn hypothesis(&self, teacher: &mut TeacherOf<Self>) -> Result<Self::Hypothesis>;

    /// Runs a word, and gives the shortest prefix on which the system is seen to deviate. The word
    /// is a counterexample from which any letters may have been dropped.
    fn deviation(
        hypothesis: &Self::Hypothesis,
        word: &[Self::Letter],
        teacher: &mut TeacherOf<Self>,
    ) -> Result<Option<Deviation<Self::Input, Self::Output>>>;
}

impl<I: Symbol, O: Symbol> Testable for Machine<I, O> {
    fn hypothesis(&self, teacher: &mut Teacher<I, O>) -> Result<Table> {
        Ok(teacher.table_of(self).minimized())
    }

    fn deviation(
        hypothesis: &Table,
        word: &[Input],
        teacher: &mut Teacher<I, O>,
    ) -> Result<Option<Deviation<I, O>>> {
        compare(word, &Vec::from_iter(hypothesis.trace(word)), teacher)
    }
}

/// The automaton should be canonical, as a learned one is.
impl Testable for SessionAutomaton {
    fn hypothesis(&self, _: &mut Teacher<DataLetter, bool>) -> Result<Self> {
        Ok(self.clone())
    }

    fn deviation(
        hypothesis: &Self,
        word: &[DataLetter],
        teacher: &mut Teacher<DataLetter, bool>,
    ) -> Result<Option<Deviation<DataLetter, bool>>> {
        let word = renumber(word);
        let verdict = |end| match hypothesis.accepts(&word[..end]) {
            true => Output::ACCEPT,
            false => Output::REJECT,
        };
        let expected = Vec::from_iter((0..=word.len()).map(verdict));
        compare(&Vec::from_iter(word.iter().map(|l| teacher.add_input(l))), &expected, teacher)
    }
}

/// `expected` has the output after each prefix of `word`, from the empty one.
fn compare<I: Symbol, O: Symbol>(
    word: &[Input],
    expected: &[Output],
    teacher: &mut Teacher<I, O>,
) -> Result<Option<Deviation<I, O>>> {
    let Some(length) = teacher.test(word, expected.iter().copied())? else { return Ok(None) };
    let (word, expected) = (&word[..length], expected[length]);
    let actual = teacher.output(word, &[])?;
    let symbol = |output: Output| teacher.outputs().get(output.index()).cloned();
    let outputs = symbol(expected).zip(symbol(actual)).filter(|_| actual != expected);
    let inputs = word.iter().map(|&input| teacher.inputs()[input].clone());
    Ok(outputs.map(|(expected, actual)| Deviation::new(inputs.collect(), expected, actual)))
}
