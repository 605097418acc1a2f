//! The teacher: the one way to the system, through the cache, the counters and the budget.
//!
//! | module | job |
//! |---|---|
//! | `ask`, `testing` | the path of a query and of a test |
//! | `voting` | the evidence for each answer, and asking again while it is in doubt |
//! | `corrections` | what becomes of the cache and the learner when an answer is overturned |
//! | `diagnosis` | why a word has no one answer |
//! | `promise` | prefix closure |
//! | `resume` | checking a store against the live system |
//! | `reference` | checking the system against a reference |
//! | `budget` | an oracle's allowance, and the limit on states |
//! | `prefetch`, `batch` | workers |

mod ask;
mod batch;
mod budget;
mod build;
mod corrections;
mod diagnosis;
mod names;
mod prefetch;
mod promise;
mod reference;
mod resume;
mod run;
mod simulation;
mod target;
mod testing;
mod voting;

use std::fmt;

use budget::Allowance;
use corrections::Corrections;
use names::Names;
pub(crate) use names::plain;
use reference::Claim;
use resume::Recheck;
use run::Trace;
use target::Target;
use voting::Evidence;

use crate::event::Listener;
use crate::monitor::Meter;
use crate::{Alphabet, Cache, Event, Input, Kind, Machine, Monitor, Node, Output, Probe};
use crate::{Queries, Query, Result, Symbol, Table};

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
    evidence: Evidence<I, O>,
    /// Only a store, several workers or votes need it for each query.
    keeps_evidence: bool,
    pub(crate) corrections: Corrections,
    recheck: Recheck,
    pub(crate) claim: Option<Claim<O>>,
    pub(crate) meter: Meter,
    allowance: Allowance,
    pub(crate) listener: Listener,
    /// The last query; its buffers serve the next.
    trace: Trace,
    pub(crate) max_states: Option<usize>,
    has_warned: bool,
    is_simulated: bool,
}

impl<I: Symbol, O: Symbol> fmt::Debug for Teacher<I, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Teacher")
            .field("kind", &self.names.kind)
            .field("inputs", &self.names.inputs)
            .field("asked", &self.asked())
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
        self.names.input_id(symbol)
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

    /// How many queries can run at once: above 1, [`Queries::prefetch`] pays.
    pub fn workers(&self) -> usize {
        match &self.target {
            Target::Reactive(system) => system.workers(),
            Target::Words(oracle) => oracle.batch_size(),
            Target::Model(_) => 1,
        }
    }

    /// A handle for reading the counters or interrupting the run, from any thread.
    pub fn monitor(&self) -> Monitor {
        self.meter.monitor.clone()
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

    pub(crate) fn allows_votes(&self) -> bool {
        self.evidence.standard.allows_votes()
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
            if self.is_prefix_closed() && self.cache.output(node) == Output::REJECT {
                break;
            }
            node = self.cache.child(node, input)?;
        }
        Some(self.cache.output(node)).filter(|&output| output != Output::NONE && self.is_firm(node))
    }

    fn cache(&self) -> Option<&Cache> {
        Some(&self.cache)
    }

    fn report_states(&mut self, states: usize) -> Result<()> {
        self.check_states(states)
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
