//! The adapter for plain machines, where the learner's table is the hypothesis.

use super::Adapter;
use super::cache_check::CacheCheck;
use crate::{Algorithm, Input, Learner, Machine, Output, Queries, Result, State, Symbol};
use crate::{Table, Teacher};

pub(super) struct Direct {
    algorithm: Algorithm,
    learner: Option<Box<dyn Learner>>,
    check: CacheCheck,
}

impl Direct {
    pub(super) fn new(algorithm: Algorithm) -> Self {
        Self { algorithm, learner: None, check: CacheCheck::default() }
    }

    fn table(&self) -> Option<&Table> {
        self.learner.as_ref().map(|learner| learner.hypothesis())
    }
}

impl<I: Symbol, O: Symbol> Adapter<Machine<I, O>> for Direct {
    fn prepare(&mut self, teacher: &mut Teacher<I, O>) -> Result<()> {
        let learner = match &mut self.learner {
            Some(learner) => learner,
            none => none.insert(self.algorithm.start(teacher)?),
        };
        if learner.hypothesis().input_count() < teacher.input_count() {
            teacher.note(format!("the alphabet grows to {} inputs", teacher.input_count()));
            learner.add_inputs(teacher)?;
        }
        if teacher.is_traced()
            && let Some(description) = learner.describe(teacher)
        {
            teacher.note(description);
        }
        teacher.report_states(learner.hypothesis().state_count())
    }

    fn hypothesis(&self) -> Option<&Table> {
        self.table()
    }

    fn contradiction(&self, teacher: &Teacher<I, O>) -> Option<Vec<Input>> {
        let (table, cache) = (self.table()?, teacher.cache()?);
        self.check.complete(cache, table).map(|node| cache.word(node))
    }

    fn quick_contradiction(&mut self, teacher: &Teacher<I, O>) -> Option<Vec<Input>> {
        let (table, cache) = (self.learner.as_ref()?.hypothesis(), teacher.cache()?);
        self.check.quick(cache, table).map(|node| cache.word(node))
    }

    fn refutation(&mut self, word: &[Input], teacher: &mut Teacher<I, O>) -> Result<Option<usize>> {
        let Some(learner) = &mut self.learner else { return Ok(None) };
        // The oracle may have brought new inputs. Until the learner has them, it is wrong on them.
        let known = learner.hypothesis().input_count();
        if word.iter().any(|input| input.index() >= known) {
            return Ok(Some(word.len()));
        }
        teacher.test(word, learner.hypothesis().trace(word))
    }

    fn refine(&mut self, counterexample: &[Input], teacher: &mut Teacher<I, O>) -> Result<()> {
        match &mut self.learner {
            Some(learner) if learner.hypothesis().input_count() == teacher.input_count() => {
                learner.refine(counterexample, teacher)?;
                teacher.report_states(learner.hypothesis().state_count())
            }
            _ => self.prepare(teacher),
        }
    }

    fn forget(&mut self) {
        self.learner = None;
    }

    fn model(&self, teacher: &Teacher<I, O>) -> Result<Option<Machine<I, O>>> {
        let Some(table) = self.table().map(Table::minimized).or_else(|| one_state(teacher)) else {
            return Ok(None);
        };
        let inputs = teacher.inputs().iter().take(table.input_count()).cloned().collect();
        Machine::checked(inputs, teacher.outputs().clone(), table).map(Some)
    }
}

/// What the cache says of the initial state, for a run that ended before its first hypothesis.
fn one_state(queries: &dyn Queries) -> Option<Table> {
    let (mut table, state) = (Table::new(queries.kind(), queries.input_count()), State::INITIAL);
    let has_state_outputs = table.kind().has_state_outputs();
    if let Some(output) = queries.known(&[], &[]) {
        table.set_state_output(state, output);
    }
    for input in table.inputs() {
        let output = queries.known(&[input], &[]);
        if has_state_outputs || output.is_some() {
            table.set_target(state, input, state);
            table.set_transition_output(state, input, output.unwrap_or(Output::NONE));
        }
    }
    (!has_state_outputs || table.state_output(state) != Output::NONE).then_some(table)
}
