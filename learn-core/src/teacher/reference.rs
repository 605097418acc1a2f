//! Noticing that the system is not its reference, which would keep an oracle testing for ever.
//!
//! The word on which the reference refutes the hypothesis is put to the system, and the answer is
//! kept from the learner and the oracle.

use super::Teacher;
use super::target::Target;
use super::voting::Aim;
use crate::{Error, Input, Queries, Result, Symbol};

/// The tests of one round after which the comparison is worth a query.
const TESTS_BEFORE_COMPARISON: u64 = 100;

/// What a reference says of a word, to be checked when so many queries have been asked.
#[derive(Debug)]
pub(crate) struct Claim<O> {
    word: Vec<Input>,
    output: O,
    due: u64,
}

impl<I: Symbol, O: Symbol> Teacher<I, O> {
    /// Compares the system with the reference: now if that is free, else if the round drags on.
    pub(crate) fn watch_reference(&mut self, word: Vec<Input>, output: O) -> Result<()> {
        let known = match &self.target {
            Target::Model(simulation) => simulation.output(&self.names.symbols(&word)),
            _ => self.known(&word, &[]).map(|id| self.names.outputs[id].clone()),
        };
        match known {
            Some(known) if known == output => Ok(()),
            Some(_) => self.compare_with_reference(&word, &output),
            None => {
                let due = self.asked().queries + TESTS_BEFORE_COMPARISON;
                self.claim = Some(Claim { word, output, due });
                Ok(())
            }
        }
    }

    #[inline]
    pub(super) fn compare_with_reference_if_due(&mut self) -> Result<()> {
        let asked = self.asked().queries;
        match self.claim.take_if(|claim| asked >= claim.due) {
            Some(Claim { word, output, .. }) => self.compare_with_reference(&word, &output),
            None => Ok(()),
        }
    }

    /// Fails unless the system gives the reference's `output` on the word.
    pub(crate) fn compare_with_reference(&mut self, word: &[Input], output: &O) -> Result<()> {
        let mut inquiry = self.inquiry(word, Aim::Proof).fresh();
        self.investigate(&mut inquiry, None)?;
        let (names, actual) = (&mut self.evidence.names, inquiry.answer().outputs[word.len()]);
        let expected = names.id(Some(output.clone()));
        if expected == actual {
            return Ok(());
        }
        let (expected, actual) = (names.output(expected), names.output(actual));
        Err(Error::ContradictsReference { word: self.names.word(word), expected, actual })
    }
}
