//! All that differs between encodings.

use learn_core::{Input, Result, Table};

use super::letters::{Letters, Mark};
use crate::words::Occurrence;
use crate::{Limits, SessionAutomaton};

pub(super) trait Scheme {
    /// All marks that words within a bound can have.
    fn marks_up_to(&self, bound: usize) -> Vec<Mark>;

    fn encode(&self, uses: &[Occurrence]) -> Vec<Mark>;

    /// The values 1, 2, 3… that marks stand for, if they are valid and within the bound.
    fn decode(&self, marks: &mut dyn Iterator<Item = Mark>, bound: usize) -> Option<Vec<u32>>;

    /// A word that the table accepts and that does not decode.
    fn invalid_word(
        &self,
        table: &Table,
        letters: &Letters,
        bound: usize,
    ) -> Result<Option<Vec<Input>>>;

    /// The canonical automaton of the table's words that decode.
    fn canonical(
        &self,
        table: &Table,
        letters: &Letters,
        bound: usize,
        limits: Limits,
    ) -> Result<SessionAutomaton>;

    fn spell(&self, mark: Mark) -> String;
}
