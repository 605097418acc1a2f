//! An equivalence oracle in Python: a function from a hypothesis to the words to test.

use std::sync::Arc;

use autolearn::base::{Dfa, EquivalenceOracle, Machine, Table, Teacher, TeacherOf};
use autolearn::format::split_word;
use autolearn::oracles::testing::Words;
use autolearn::session::files::AnyModel;
use autolearn::session::{DataLetter, DataWord, SessionAutomaton, renumber};
use autolearn::{DynModel, Error, OracleSettings, Registry, Result, base};
use pyo3::prelude::*;
use pyo3::types::PyIterator;

use crate::model::Model;
use crate::run::Shared;

/// With workers, each gets this many words from one stretch of the function.
const WORDS_PER_WORKER: usize = 8;

/// Adds an oracle. `start(seed)` gives the function for one run, which yields words as text.
pub(crate) fn add(registry: &mut Registry, name: &str, start: Py<PyAny>, run: &Arc<Shared>) {
    let (start, run) = (Arc::new(start), run.clone());
    let make = move |settings: &OracleSettings| Scripted {
        start: start.clone(),
        seed: settings.seed,
        function: None,
        until_found: false,
        run: run.clone(),
    };
    registry.add_oracle(name, make.clone()).add_session_oracle(name, make);
}

struct Scripted {
    start: Arc<Py<PyAny>>,
    seed: u64,
    function: Option<Py<PyAny>>,
    until_found: bool,
    run: Arc<Shared>,
}

impl Scripted {
    fn tests(&mut self, hypothesis: DynModel) -> Result<Py<PyIterator>> {
        let Self { start, seed, function, run, .. } = self;
        python(run, |py| {
            let function = match function {
                Some(function) => function,
                none => none.insert(start.call1(py, (*seed,))?),
            };
            Ok(function.bind(py).call1((Model(hypothesis),))?.try_iter()?.unbind())
        })
    }
}

fn python<T>(run: &Shared, call: impl FnOnce(Python<'_>) -> PyResult<T>) -> Result<T> {
    Python::attach(|py| call(py).map_err(|error| Error::External(run.keep(py, error, None))))
}

/// A type of model whose hypotheses and words can cross to Python.
trait Crossing: base::Model {
    type Word;

    fn model(hypothesis: &Self::Hypothesis, teacher: &TeacherOf<Self>) -> Result<AnyModel>;
    fn word(text: &str) -> Result<Self::Word>;
}

impl<M: Crossing> EquivalenceOracle<M> for Scripted
where
    Words<M::Word>: EquivalenceOracle<M>,
{
    fn find_counterexample(
        &mut self,
        hypothesis: &M::Hypothesis,
        teacher: &mut TeacherOf<M>,
    ) -> Result<Option<Vec<M::Letter>>> {
        let model = DynModel::from(M::model(hypothesis, teacher)?);
        let stretch = (teacher.workers() - 1) * WORDS_PER_WORKER + 1;
        loop {
            let (tests, before) = (self.tests(model.clone())?, teacher.asked());
            loop {
                teacher.check_budget()?;
                let texts: Vec<String> = python(&self.run, |py| {
                    tests.bind(py).clone().take(stretch).map(|word| word?.extract()).collect()
                })?;
                let words: Result<Vec<_>> = texts.iter().map(|text| M::word(text)).collect();
                match Words::new(words?).find_counterexample(hypothesis, teacher)? {
                    None if texts.len() < stretch => break,
                    None => {}
                    found => return Ok(found),
                }
            }
            // A function that has nothing new to test would be called for ever.
            if !self.until_found || teacher.asked() == before {
                return Ok(None);
            }
        }
    }

    fn test_until_found(&mut self) {
        self.until_found = true;
    }
}

impl Crossing for Dfa<String> {
    type Word = Vec<String>;

    fn model(table: &Table, teacher: &Teacher<String, bool>) -> Result<AnyModel> {
        Dfa::dfa(teacher.inputs().clone(), table.clone()).map(AnyModel::Dfa)
    }

    fn word(text: &str) -> Result<Self::Word> {
        split_word(text)
    }
}

impl Crossing for Machine<String, String> {
    type Word = Vec<String>;

    fn model(table: &Table, teacher: &Teacher<String, String>) -> Result<AnyModel> {
        let wrap = if table.kind().has_state_outputs() { AnyModel::Moore } else { AnyModel::Mealy };
        Machine::new(teacher.inputs().clone(), teacher.outputs().clone(), table.clone()).map(wrap)
    }

    fn word(text: &str) -> Result<Self::Word> {
        split_word(text)
    }
}

impl Crossing for SessionAutomaton {
    type Word = DataWord;

    fn model(automaton: &Self, _: &Teacher<DataLetter, bool>) -> Result<AnyModel> {
        Ok(AnyModel::Session(automaton.clone()))
    }

    fn word(text: &str) -> Result<DataWord> {
        Ok(renumber(&text.parse::<DataWord<String>>()?))
    }
}
