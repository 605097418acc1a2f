//! Not asking what follows an output after which nothing else has ever come.
//!
//! Many systems have a dead end: once they say "illegal", they say so for ever. Most transitions
//! lead there, and telling it from every other state takes many queries for each. So once an output
//! has often followed itself, and nothing else ever has, a word that reaches it is continued only
//! once. Other continuations are presumed to repeat it.
//!
//! Only the learner is answered so; tests are not. If any answer shows the output followed by
//! another, the learner starts over, which the cache makes nearly free.

mod filter;
mod records;

use filter::Filter;
use learn_core::{Algorithm, Input, Learner, Queries, Result, State, Table};
use records::Records;

use crate::counterexample::confirm_inputs;
use crate::hypothesis::disagreement;

/// Any learner, behind the filter.
pub(crate) fn presuming(algorithm: Algorithm) -> Algorithm {
    Algorithm::from(move |queries: &mut dyn Queries| {
        let algorithm = algorithm.clone();
        Presuming::start(move |queries: &mut dyn Queries| algorithm.start(queries), queries)
    })
}

/// A learner whose queries past dead ends are answered by presumption.
#[derive(Debug)]
pub(crate) struct Presuming<L: ?Sized, S = fn(&mut dyn Queries) -> Result<Box<L>>> {
    learner: Box<L>,
    start: S,
    records: Records,
    /// What a learner that starts over is told again.
    counterexamples: Vec<Vec<Input>>,
}

impl<L: Learner + ?Sized, S: Fn(&mut dyn Queries) -> Result<Box<L>>> Presuming<L, S> {
    pub(crate) fn start(start: S, queries: &mut dyn Queries) -> Result<Self> {
        let mut records = Records::default();
        let learner = learn_anew(&start, &[], &mut records, queries)?;
        Ok(Self { learner, start, records, counterexamples: Vec::new() })
    }

    /// Lets the learner take a step, or starts over if that shows a presumption to be wrong.
    fn attempt(
        &mut self,
        queries: &mut dyn Queries,
        step: impl FnOnce(&mut L, &mut dyn Queries) -> Result<()>,
    ) -> Result<()> {
        let Self { learner, start, records, counterexamples } = self;
        Filter::run(records, queries, |filter| step(learner, filter)).unwrap_or_else(|| {
            *learner = learn_anew(start, counterexamples, records, queries)?;
            Ok(())
        })
    }
}

impl<L: Learner + ?Sized, S: Fn(&mut dyn Queries) -> Result<Box<L>>> Learner for Presuming<L, S> {
    fn hypothesis(&self) -> &Table {
        self.learner.hypothesis()
    }

    fn refine(&mut self, word: &[Input], queries: &mut dyn Queries) -> Result<()> {
        confirm_inputs(self.hypothesis().input_count(), word)?;
        self.counterexamples.push(word.to_vec());
        self.attempt(queries, |learner, filter| learner.refine(word, filter))
    }

    fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<()> {
        self.attempt(queries, L::add_inputs)
    }

    fn describe(&self, queries: &dyn Queries) -> Option<String> {
        self.learner.describe(queries)
    }
}

/// A new learner that has had all the counterexamples. Each output can spoil only one attempt.
fn learn_anew<L: Learner + ?Sized>(
    start: &impl Fn(&mut dyn Queries) -> Result<Box<L>>,
    counterexamples: &[Vec<Input>],
    records: &mut Records,
    queries: &mut dyn Queries,
) -> Result<Box<L>> {
    let learn = |filter: &mut dyn Queries| {
        let mut learner = start(filter)?;
        for word in counterexamples {
            // A word that is still wrong after this is the driver's to give again.
            for _ in 0..=word.len() {
                let outputs = filter.observe(&[], word)?;
                match disagreement(learner.hypothesis(), State::INITIAL, word, outputs) {
                    Some(length) => learner.refine(&word[..length], filter)?,
                    None => break,
                }
            }
        }
        Ok(learner)
    };
    loop {
        if let Some(outcome) = Filter::run(records, queries, learn) {
            return outcome;
        }
    }
}

/// Implements [`Learner`] for a public wrapper around [`Presuming`].
macro_rules! presuming_learner {
    ($name:ident) => {
        impl Learner for $name {
            fn hypothesis(&self) -> &Table {
                self.0.hypothesis()
            }

            fn refine(&mut self, word: &[Input], queries: &mut dyn Queries) -> Result<()> {
                self.0.refine(word, queries)
            }

            fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<()> {
                self.0.add_inputs(queries)
            }

            fn describe(&self, queries: &dyn Queries) -> Option<String> {
                self.0.describe(queries)
            }
        }
    };
}
pub(crate) use presuming_learner;
