//! What stands between the learner and the system: it notes what follows each output, and answers
//! for the system past a dead end.

use learn_core::{Error, Input, Kind, Node, Output, Probe, Queries, Query, Result};

use crate::outcome::{observe_with_output, outcome_start};

/// In how many queries an output must have followed itself to be taken for a dead end.
const REPEATS: u8 = 50;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Record {
    /// It has followed itself in this many queries, counted up to [`REPEATS`].
    Repeated(u8),
    /// Another output has followed it.
    Live,
}

/// What has been seen to follow each output.
#[derive(Default)]
pub(super) struct Records {
    by_output: Vec<Record>,
    dead_ends: Vec<Output>,
}

impl Records {
    /// Takes note of the successive outputs of a query. Returns whether they refute a dead end.
    fn note(&mut self, outputs: &[Output]) -> bool {
        let mut refutes = false;
        for (step, pair) in outputs.windows(2).enumerate().filter(|(_, p)| p[0] != Output::NONE) {
            let output = pair[0];
            if output.index() >= self.by_output.len() {
                self.by_output.resize(output.index() + 1, Record::Repeated(0));
            }
            let record = &mut self.by_output[output.index()];
            let Record::Repeated(count) = *record else { continue };
            if pair[1] != output {
                *record = Record::Live;
                refutes |= count == REPEATS;
                self.dead_ends.retain(|&other| other != output);
            } else if count < REPEATS && step + 2 == outputs.len() {
                *record = Record::Repeated(count + 1);
                self.dead_ends.extend((count + 1 == REPEATS).then_some(output));
            }
        }
        refutes
    }
}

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
        let outcome = work(&mut filter);
        (!filter.has_misled).then_some(outcome)
    }

    /// The dead end that a word reaches, if the system has already been asked past it there.
    fn dead_end(&self, word: &[Input]) -> Option<Output> {
        let dead_ends = &self.records.dead_ends;
        let cache = self.queries.cache().filter(|_| !dead_ends.is_empty())?;
        let mut node = Node::ROOT;
        for &input in word {
            node = cache.child(node, input)?;
            if dead_ends.contains(&cache.output(node)) && cache.children(node).next().is_some() {
                return Some(cache.output(node));
            }
        }
        None
    }

    fn note_outputs(&mut self) -> Result<()> {
        self.has_misled |= self.records.note(&self.outputs);
        if self.has_misled { Err(Error::Invalid("a dead end is none".into())) } else { Ok(()) }
    }
}

impl Queries for Filter<'_> {
    fn kind(&self) -> Kind {
        self.queries.kind()
    }

    fn input_count(&self) -> usize {
        self.queries.input_count()
    }

    fn observe(&mut self, prefix: &[Input], suffix: &[Input]) -> Result<&[Output]> {
        if let Some(output) = self.dead_end(prefix) {
            self.outputs = vec![output; suffix.len() + 1];
        } else {
            observe_with_output(prefix, suffix, &mut self.outputs, self.queries)?;
            self.note_outputs()?;
        }
        Ok(&self.outputs[outcome_start(self.kind())..])
    }

    fn is_adaptive(&self) -> bool {
        self.queries.is_adaptive()
    }

    fn explore(&mut self, prefix: &[Input], probe: &mut Probe<'_>) -> Result<()> {
        if let Some(output) = self.dead_end(prefix) {
            while probe(output).is_some() {}
            return Ok(());
        }
        self.outputs.clear();
        self.queries.explore(prefix, &mut |output| {
            self.outputs.push(output);
            probe(output)
        })?;
        self.note_outputs()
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
