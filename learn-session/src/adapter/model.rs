//! A session automaton as the driver's [`Model`].

use learn_core::{Input, Model, Result, State};

use super::DataTeacher;
use crate::{DataLetter, SessionAutomaton, renumber, snf};

impl Model for SessionAutomaton {
    type Input = DataLetter;
    type Output = bool;
    type Hypothesis = Self;
    type Letter = DataLetter;

    fn state_count(hypothesis: &Self) -> usize {
        hypothesis.states().len()
    }

    fn successors(hypothesis: &Self, state: State) -> impl Iterator<Item = State> {
        hypothesis.edges(state).iter().map(|&(_, target)| target)
    }

    /// The run of the word's normal form, as far as it goes.
    fn states_along(hypothesis: &Self, word: &[Input], teacher: &DataTeacher) -> Vec<State> {
        let word: Vec<_> = word.iter().map(|&input| teacher.inputs()[input].clone()).collect();
        let mut letters = snf(&word).into_iter();
        let next = |&state: &State| {
            let letter = letters.next()?;
            hypothesis.transitions(state).find(|(edge, _)| **edge == letter).map(|(_, to)| to)
        };
        std::iter::successors(Some(State::INITIAL), next).collect()
    }

    /// The values become 1, 2, 3… in order of first use.
    fn encode(word: &[DataLetter], teacher: &mut DataTeacher) -> Result<Vec<Input>> {
        Ok(renumber(word).iter().map(|letter| teacher.add_input(letter)).collect())
    }
}
