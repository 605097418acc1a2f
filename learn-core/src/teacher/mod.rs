//! The teacher: the one way to the system, through the cache, the counters and the budget.

mod ask;
mod batch;
mod build;
mod doubt;
mod names;
mod prefetch;
mod recall;
mod run;
mod target;

use std::fmt;

use names::Names;
pub(crate) use names::plain;
use recall::Recall;
use run::{Trace, while_expected};
use target::Target;

use crate::event::Listener;
use crate::monitor::Meter;
use crate::{Alphabet, Cache, Error, Event, Input, Kind, Machine, Monitor, Node, Output, Probe};
use crate::{Queries, Query, Result, Stop, Symbol, Table, Tally};

/// A black box behind a cache and counters. Learners see it as [`Queries`]; equivalence oracles
/// get the teacher itself, and mostly call [`test`](Self::test).
///
/// ```
/// use learn_core::Teacher;
///
/// let mut teacher = Teacher::mealy(['a', 'b'], |word: &[char]| word.to_vec());
/// teacher.answer_batch(&[vec!['a'], vec!['a', 'b'], vec!['a', 'b']])?;
/// assert_eq!(teacher.monitor().statistics().total().queries, 1);
/// # Ok::<(), learn_core::Error>(())
/// ```
pub struct Teacher<I, O> {
    names: Names<I, O>,
    target: Target<I, O>,
    cache: Cache,
    cache_limit: usize,
    /// Present with a store or several workers.
    recall: Option<Recall<I, O>>,
    pub(crate) meter: Meter,
    pub(crate) listener: Listener,
    /// The last query; its buffers serve the next.
    trace: Trace,
    asked: Tally,
    /// The number of asked queries at which [`within`](Self::within) cuts its work short.
    allowance: u64,
    retries: u32,
    noisy: bool,
    corrected: Vec<Vec<Input>>,
    /// The last word whose answer was double-checked.
    checked: Option<Node>,
    prefix_closed: bool,
    pub(crate) max_states: Option<usize>,
    has_warned: bool,
    is_simulated: bool,
}

impl<I: Symbol, O: Symbol> fmt::Debug for Teacher<I, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Teacher")
            .field("kind", &self.names.kind)
            .field("inputs", &self.names.inputs)
            .field("asked", &self.asked)
            .finish_non_exhaustive()
    }
}

impl<I: Symbol, O: Symbol> Teacher<I, O> {
    /// The input symbols.
    pub fn inputs(&self) -> &Alphabet<I> {
        &self.names.inputs
    }

    /// The output symbols seen so far.
    pub fn outputs(&self) -> &Alphabet<O> {
        &self.names.outputs
    }

    /// The id of an input symbol, which joins the alphabet if it is new.
    pub fn add_input(&mut self, symbol: &I) -> Input {
        Input::new(self.names.inputs.intern(symbol))
    }

    /// The id of an output symbol, which joins the alphabet if it is new. For a test that expects
    /// an output which the system has not given yet.
    pub fn add_output(&mut self, symbol: &O) -> Output {
        Output::new(self.names.outputs.intern(symbol))
    }

    /// A machine's table in this teacher's ids, over this teacher's inputs.
    pub fn table_of(&mut self, machine: &Machine<I, O>) -> Table {
        let recoded = machine.recoded(self.names.inputs.clone(), self.names.outputs.clone());
        self.names.outputs = recoded.outputs().clone();
        recoded.table().clone()
    }

    /// Runs a test. `expected` has the output after each prefix of `word`, from the empty one, as
    /// [`Table::trace`] gives them. Returns the length of the shortest prefix that the system was
    /// seen to answer otherwise; a reactive system is stopped there. With
    /// [`retries`](Self::retries), a new answer that is outvoted does not fail the test.
    pub fn test(
        &mut self,
        word: &[Input],
        expected: impl IntoIterator<Item = Output>,
    ) -> Result<Option<usize>> {
        if self.expects_slips() {
            self.test_past_slips(word, &Vec::from_iter(expected.into_iter().take(word.len() + 1)))
        } else {
            self.test_once(word, expected)
        }
    }

    fn test_once(
        &mut self,
        word: &[Input],
        expected: impl IntoIterator<Item = Output>,
    ) -> Result<Option<usize>> {
        let mut expected = expected.into_iter();
        if !self.target.is_adaptive() {
            self.ask(word, &[], None)?;
            let differs = |&seen: &Output| expected.next() != Some(seen) && seen != Output::NONE;
            return Ok(self.trace.outputs.iter().position(differs));
        }
        let mut last = Output::NONE;
        let expected = expected.inspect(|&output| last = output);
        self.ask(&[], &[], Some(&mut while_expected(word.iter().copied(), expected)))?;
        let length = self.trace.word.len();
        Ok((self.trace.outputs[length] != last).then_some(length))
    }

    /// The output of each word's last step; none for a Mealy machine's empty word. Long words go
    /// first, so that one run answers their prefixes too.
    pub fn answer_batch(&mut self, words: &[Vec<I>]) -> Result<Vec<Option<O>>> {
        let ids = |word: &Vec<I>| word.iter().map(|symbol| self.add_input(symbol)).collect();
        let words: Vec<Vec<Input>> = words.iter().map(ids).collect();
        self.prefetch(&mut words.iter().map(|word| Query::word(word, &[])))?;
        let mut order: Vec<_> = (0..words.len()).collect();
        order.sort_by_key(|&index| std::cmp::Reverse(words[index].len()));
        let mut answers = vec![None; words.len()];
        for index in order {
            let output = self.output(&words[index], &[])?;
            answers[index] = self.names.outputs.get(output.index()).cloned();
        }
        Ok(answers)
    }

    /// What has got past the cache, were it then answered by the system or by the store. Unlike the
    /// [`monitor`](Self::monitor)'s counts it is the same with any workers and on resuming, so this
    /// is what an oracle's stopping rule should read.
    pub fn asked(&self) -> Tally {
        self.asked
    }

    /// Runs `work` until it ends, or until it needs more than `queries` further
    /// [`asked`](Self::asked) queries, and then gives none.
    pub fn within<T>(
        &mut self,
        queries: u64,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let (outer, own) = (self.allowance, self.asked.queries.saturating_add(queries));
        self.allowance = outer.min(own);
        let outcome = work(self);
        self.allowance = outer;
        match outcome {
            Err(Error::Stopped(Stop::Queries(_))) if self.asked.queries >= own => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    /// How many queries can run at once: above 1, [`Queries::prefetch`] pays.
    pub fn workers(&self) -> usize {
        match &self.target {
            Target::Reactive(system) => system.workers(),
            Target::Words(oracle) => oracle.batch_size(),
            Target::Model(_) => 1,
        }
    }

    /// Whether the system is promised to be [`prefix_closed`](Self::prefix_closed).
    pub fn is_prefix_closed(&self) -> bool {
        self.prefix_closed
    }

    /// A handle for reading the counters or interrupting the run, from any thread.
    pub fn monitor(&self) -> Monitor {
        self.meter.monitor.clone()
    }

    /// Fails once the run is interrupted or out of time. For long work that asks no query.
    pub fn check_budget(&self) -> Result<()> {
        self.meter.check()
    }

    /// Whether the run is traced, so that [`note`](Self::note)s are read.
    pub fn is_traced(&self) -> bool {
        self.listener.traced
    }

    /// Adds a remark to the trace of a traced run.
    pub fn note(&mut self, detail: String) {
        if self.is_traced() {
            self.listener.send(Event::Detail(detail));
        }
    }

    /// Warns once, and only where a limit on states applies.
    pub(crate) fn warn_of_growth(&mut self, states: usize) {
        if let Some(limit) = self.max_states
            && !std::mem::replace(&mut self.has_warned, true)
        {
            self.listener.send(Event::KeepsGrowing { states, limit });
        }
    }

    pub(crate) fn is_simulated(&self) -> bool {
        self.is_simulated
    }
}

impl<I: Symbol, O: Symbol> Queries for Teacher<I, O> {
    fn kind(&self) -> Kind {
        self.names.kind
    }

    fn input_count(&self) -> usize {
        self.names.inputs.len()
    }

    fn observe(&mut self, prefix: &[Input], suffix: &[Input]) -> Result<&[Output]> {
        self.ask(prefix, suffix, None)?;
        let first = match (self.names.kind.has_state_outputs(), self.target.is_adaptive()) {
            (false, _) => prefix.len() + 1,
            (true, true) => prefix.len(),
            (true, false) => prefix.len() + suffix.len(),
        };
        Ok(&self.trace.outputs[first..])
    }

    fn is_adaptive(&self) -> bool {
        self.target.is_adaptive()
    }

    fn explore(&mut self, prefix: &[Input], probe: &mut Probe<'_>) -> Result<()> {
        self.ask(prefix, &[], Some(probe))
    }

    fn prefetch<'a>(&mut self, batch: &mut dyn Iterator<Item = Query<'a>>) -> Result<()> {
        if self.workers() > 1 { self.fetch_ahead(batch) } else { Ok(()) }
    }

    fn known(&self, prefix: &[Input], suffix: &[Input]) -> Option<Output> {
        let mut node = Node::ROOT;
        for &input in prefix.iter().chain(suffix) {
            if self.prefix_closed && self.cache.output(node) == Output::REJECT {
                break;
            }
            node = self.cache.child(node, input)?;
        }
        Some(self.cache.output(node)).filter(|&output| output != Output::NONE)
    }

    fn cache(&self) -> Option<&Cache> {
        Some(&self.cache)
    }

    fn report_states(&mut self, states: usize) -> Result<()> {
        self.meter.set_states(states);
        self.meter.check()?;
        let Some(limit) = self.max_states else { return Ok(()) };
        if states > limit / 4 {
            self.warn_of_growth(states);
        }
        if states > limit { Err(Error::Stopped(Stop::States(limit))) } else { Ok(()) }
    }

    fn check_budget(&self) -> Result<()> {
        self.meter.check()
    }

    fn spell(&self, word: &[Input]) -> String {
        self.names.word(word)
    }

    fn spell_output(&self, output: Output) -> String {
        self.names.output(output)
    }
}
