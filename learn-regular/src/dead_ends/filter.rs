//! What stands between the learner and the system, and answers for it past a dead end.

use learn_core::{Cache, Error, Input, Kind, Output, Probe, Queries, Query, Result};

use super::records::Records;
use crate::outcome::{Style, outcome_start};

pub(super) struct Filter<'a> {
    queries: &'a mut dyn Queries,
    records: &'a mut Records,
    outputs: Vec<Output>,
    has_misled: bool,
}

impl<'a> Filter<'a> {
    /// Does some work behind the filter. None if it was cut short, as a dead end proved to be none.
    pub(super) fn run<T>(
        records: &'a mut Records,
        queries: &'a mut dyn Queries,
        work: impl FnOnce(&mut dyn Queries) -> Result<T>,
    ) -> Option<Result<T>> {
        let mut filter = Self { queries, records, outputs: Vec::new(), has_misled: false };
        let outcome = filter.review().and_then(|()| work(&mut filter));
        (!filter.has_misled).then_some(outcome)
    }

    /// Cuts the learner short if the answers by now show that it has been misled.
    fn review(&mut self) -> Result<()> {
        self.has_misled |= traces(self.queries).is_some_and(|cache| self.records.update(cache));
        if self.has_misled { Err(Error::Invalid("a dead end is none".into())) } else { Ok(()) }
    }

    fn dead_end(&self, word: &[Input]) -> Option<Output> {
        self.records.dead_end(word, traces(self.queries)?)
    }
}

/// The cache, if it has the output of every step.
fn traces(queries: &dyn Queries) -> Option<&Cache> {
    queries.cache().filter(|_| Style::of(queries).shows_every_step)
}

impl Queries for Filter<'_> {
    fn kind(&self) -> Kind {
        self.queries.kind()
    }

    fn input_count(&self) -> usize {
        self.queries.input_count()
    }

    fn observe(&mut self, prefix: &[Input], suffix: &[Input]) -> Result<&[Output]> {
        self.outputs.clear();
        if let Some(output) = self.dead_end(prefix) {
            self.queries.check_budget()?;
            self.records.presume(output);
            self.outputs.resize(suffix.len() + 1 - outcome_start(self.kind()), output);
        } else {
            self.outputs.extend_from_slice(self.queries.observe(prefix, suffix)?);
            self.review()?;
        }
        Ok(&self.outputs)
    }

    fn is_adaptive(&self) -> bool {
        self.queries.is_adaptive()
    }

    fn explore(&mut self, prefix: &[Input], probe: &mut Probe<'_>) -> Result<()> {
        if let Some(output) = self.dead_end(prefix) {
            self.queries.check_budget()?;
            self.records.presume(output);
            while probe(output).is_some() {}
            return Ok(());
        }
        self.queries.explore(prefix, probe)?;
        self.review()
    }

    fn prefetch<'q>(&mut self, batch: &mut dyn Iterator<Item = Query<'q>>) -> Result<()> {
        // Sieving the batch means building it, so first see whether it would be read at all.
        let mut is_read = false;
        self.queries.prefetch(&mut std::iter::from_fn(|| {
            is_read = true;
            None
        }))?;
        if !is_read {
            return Ok(());
        }
        let needed: Vec<_> =
            batch.filter(|query| self.dead_end(query.inputs()).is_none()).collect();
        self.queries.prefetch(&mut needed.into_iter())
    }

    fn known(&self, prefix: &[Input], suffix: &[Input]) -> Option<Output> {
        self.queries.known(prefix, suffix)
    }

    fn check_budget(&self) -> Result<()> {
        self.queries.check_budget()
    }

    fn report_states(&mut self, count: usize) -> Result<()> {
        self.queries.report_states(count)
    }

    fn spell(&self, word: &[Input]) -> String {
        self.queries.spell(word)
    }

    fn spell_output(&self, output: Output) -> String {
        self.queries.spell_output(output)
    }
}
