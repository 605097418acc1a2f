//! What a learner may ask, by id. The [`Teacher`](crate::Teacher) answers, or an adapter in front of it.

use std::fmt;

use crate::{Cache, Input, Kind, Output, Result};

/// Steers an adaptive query: given the last output, the next input, or none to end the query.
///
/// It is first called with the output of the query's prefix, which for a Mealy machine's empty
/// prefix is [`Output::NONE`].
pub type Probe<'a> = dyn FnMut(Output) -> Option<Input> + 'a;

/// A learner's access to the system. Asking again is free, because answers are cached.
pub trait Queries {
    /// The kind of machine to learn.
    fn kind(&self) -> Kind;

    /// The number of inputs, which can grow.
    fn input_count(&self) -> usize;

    /// All that one query shows of `suffix` after `prefix`. The same suffix always gives the same
    /// number of outputs, and the last is the output of the whole word:
    ///
    /// - for a Mealy machine, one for each input of the suffix;
    /// - for a reactive DFA or Moore system, the output of `prefix` and then those;
    /// - for one that answers whole words, only the last.
    fn observe(&mut self, prefix: &[Input], suffix: &[Input]) -> Result<&[Output]>;

    /// The output of the last step of `prefix` followed by `suffix`.
    fn output(&mut self, prefix: &[Input], suffix: &[Input]) -> Result<Output> {
        let (head, tail) = if suffix.is_empty() { (suffix, prefix) } else { (prefix, suffix) };
        Ok(self.observe(head, tail)?.last().copied().unwrap_or(Output::NONE))
    }

    /// Whether [`explore`](Self::explore) costs one query. If not, each of its steps costs one.
    fn is_adaptive(&self) -> bool {
        false
    }

    /// An adaptive query: runs `prefix`, and goes on as `probe` says.
    fn explore(&mut self, prefix: &[Input], probe: &mut Probe<'_>) -> Result<()> {
        let mut suffix = Vec::new();
        while let Some(input) = probe(self.output(prefix, &suffix)?) {
            suffix.push(input);
        }
        Ok(())
    }

    /// Announces a batch of queries that are about to be asked, so that several workers can run
    /// them at once. It changes nothing that the asker can see, and with one worker it does not
    /// even read the batch. The model learned thus never depends on the number of workers.
    ///
    /// [Tests](Query::test) run in the batch's order, and those after the first that fails are skipped.
    fn prefetch<'a>(&mut self, batch: &mut dyn Iterator<Item = Query<'a>>) -> Result<()> {
        let _ = batch;
        Ok(())
    }

    /// The output of `prefix` followed by `suffix`, if asking for it would be free.
    fn known(&self, prefix: &[Input], suffix: &[Input]) -> Option<Output> {
        let _ = (prefix, suffix);
        None
    }

    /// All past answers, tests included, where they are words over these inputs.
    fn cache(&self) -> Option<&Cache> {
        None
    }

    /// Tells how many states the learner now has. Call it for each new one: on a system with no
    /// finite model, this is what ends the run.
    fn report_states(&mut self, count: usize) -> Result<()>;

    /// Fails once the run is interrupted or out of time. For long work that asks no query.
    fn check_budget(&self) -> Result<()> {
        Ok(())
    }

    /// A word as a person reads it, for errors and traces.
    fn spell(&self, word: &[Input]) -> String;

    /// An output as a person reads it.
    fn spell_output(&self, output: Output) -> String;
}

/// One query of a batch for [`Queries::prefetch`].
pub struct Query<'a> {
    pub(crate) word: Vec<Input>,
    pub(crate) steering: Steering<'a>,
}

pub(crate) enum Steering<'a> {
    Fixed,
    Adaptive(Box<dyn FnMut(Output) -> Option<Input> + Send + 'a>),
    Expecting(Vec<Output>),
}

impl fmt::Debug for Query<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Query").field("inputs", &self.word).finish_non_exhaustive()
    }
}

impl<'a> Query<'a> {
    /// As for [`Queries::observe`] or [`Queries::output`].
    pub fn word(prefix: &[Input], suffix: &[Input]) -> Self {
        Self { word: [prefix, suffix].concat(), steering: Steering::Fixed }
    }

    /// As for [`Queries::explore`]. The probe may meet outputs whose ids it never sees again.
    pub fn adaptive(
        prefix: &[Input],
        probe: impl FnMut(Output) -> Option<Input> + Send + 'a,
    ) -> Self {
        Self { word: prefix.to_vec(), steering: Steering::Adaptive(Box::new(probe)) }
    }

    /// As for [`Teacher::test`](crate::Teacher::test).
    pub fn test(word: &[Input], expected: impl IntoIterator<Item = Output>) -> Self {
        Self { word: word.to_vec(), steering: Steering::Expecting(expected.into_iter().collect()) }
    }

    /// The inputs that are fixed in advance, for an adapter that translates queries.
    pub fn inputs(&self) -> &[Input] {
        &self.word
    }
}
