//! Python code as a system. This is the hot path: a step is two look-ups and one call.

use std::fmt::{Display, Write};
use std::sync::Arc;
use std::thread;

use autolearn::base::{MembershipOracle, System, SystemError};
use autolearn::oracles::systems::Pool;
use autolearn::session::DataLetter;
use autolearn::{BlackBox, DynKind, Inputs, Replies, Result, Subject};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString, PyTuple};
use rustc_hash::FxHashMap;

use crate::run::Shared;

/// One copy of a system, as `_systems.py` describes it.
#[derive(FromPyObject)]
pub(crate) struct Copy {
    /// None for a function of whole words.
    reset: Option<Py<PyAny>>,
    call: Py<PyAny>,
    tear_down: Option<Py<PyAny>>,
    /// From an input's text to its value.
    inputs: Py<PyAny>,
    /// From an output to its text.
    outputs: Py<PyAny>,
}

/// What is made of an output's text.
trait Reply: Send + Sized + 'static {
    fn of(text: &str) -> Self;
}

impl Reply for String {
    fn of(text: &str) -> Self {
        text.to_owned()
    }
}

impl Reply for bool {
    fn of(text: &str) -> Self {
        text == "accept"
    }
}

struct Caller {
    copy: Copy,
    has_first_output: bool,
    /// The inputs since the reset, for an exception's `query`.
    sent: Vec<Py<PyAny>>,
    /// From an input's text to the arguments of its step, if the inputs are a fixed set.
    arguments: FxHashMap<String, Py<PyTuple>>,
    /// The text of the latest input.
    text: String,
    run: Arc<Shared>,
}

impl Caller {
    fn attempt<T>(
        &mut self,
        call: impl FnOnce(&mut Self, Python<'_>) -> PyResult<T>,
    ) -> Result<T, SystemError> {
        Python::attach(|py| {
            call(self, py).map_err(|error| self.run.keep(py, error, Some(&self.sent)))
        })
    }

    fn input<'py>(&mut self, py: Python<'py>, input: &impl Display) -> PyResult<Bound<'py, PyAny>> {
        let value = self.copy.inputs.bind(py).get_item(input.to_string())?;
        self.sent.push(value.clone().unbind());
        Ok(value)
    }

    /// [`input`](Self::input) as the arguments of a call. Data letters are read anew each time, since
    /// their values hold for one query.
    fn arguments<'py>(
        &mut self,
        py: Python<'py>,
        input: &impl Display,
    ) -> PyResult<Bound<'py, PyTuple>> {
        if !self.copy.inputs.bind(py).is_instance_of::<PyDict>() {
            return PyTuple::new(py, [self.input(py, input)?]);
        }
        self.text.clear();
        write!(self.text, "{input}").ok();
        if let Some(known) = self.arguments.get(&self.text) {
            self.sent.push(known.bind(py).get_item(0)?.unbind());
            return Ok(known.bind(py).clone());
        }
        let arguments = PyTuple::new(py, [self.input(py, input)?])?;
        self.arguments.insert(self.text.clone(), arguments.clone().unbind());
        Ok(arguments)
    }

    fn output<O: Reply>(&self, value: Bound<'_, PyAny>) -> PyResult<O> {
        let outputs = self.copy.outputs.bind(value.py());
        // Subscripting a subclass of dict is a method call, so only a new output takes that way.
        let known = outputs.cast::<PyDict>().map_or(Ok(None), |dict| dict.get_item(&value))?;
        let text = known.map_or_else(|| outputs.get_item(value), Ok)?;
        Ok(O::of(text.cast::<PyString>()?.to_str()?))
    }

    fn answer<O: Reply>(&mut self, word: &[impl Display]) -> Result<Vec<O>, SystemError> {
        self.attempt(|this, py| {
            this.sent.clear();
            let word: PyResult<Vec<_>> = word.iter().map(|input| this.input(py, input)).collect();
            let answer = this.copy.call.bind(py).call1((PyList::new(py, word?)?,))?;
            match this.has_first_output {
                true => Ok(vec![this.output(answer)?]),
                false => answer.try_iter()?.map(|output| this.output(output?)).collect(),
            }
        })
    }
}

impl<I: Display, O: Reply> System<I, O> for Caller {
    fn reset(&mut self) -> Result<Option<O>, SystemError> {
        self.attempt(|this, py| {
            this.sent.clear();
            let first = this.copy.reset.as_ref().map(|reset| reset.bind(py).call0()).transpose()?;
            first.filter(|_| this.has_first_output).map(|first| this.output(first)).transpose()
        })
    }

    fn step(&mut self, input: &I) -> Result<O, SystemError> {
        self.attempt(|this, py| {
            let arguments = this.arguments(py, input)?;
            this.output(this.copy.call.bind(py).call1(arguments)?)
        })
    }

    fn around_query(&self) -> fn(&mut dyn FnMut()) {
        |query| Python::attach(|_| query())
    }

    fn tear_down(&mut self) -> Result<(), SystemError> {
        let Some(tear_down) = &self.copy.tear_down else { return Ok(()) };
        Python::attach(|py| {
            tear_down
                .call0(py)
                .map(drop)
                .map_err(|error| self.run.keep(py, error, Some(&self.sent)))
        })
    }
}

/// Copies of a function, which answer a batch in a thread each.
struct Functions(Vec<Caller>);

impl<I: Display + Sync, O: Reply> MembershipOracle<I, Vec<O>> for Functions {
    fn answer(&mut self, word: &[I]) -> Result<Vec<O>, SystemError> {
        self.0.first_mut().ok_or("there is no copy of the system")?.answer(word)
    }

    fn batch_size(&self) -> usize {
        self.0.len()
    }

    fn answer_batch(&mut self, words: &[Vec<I>]) -> Result<Vec<Vec<O>>, SystemError> {
        thread::scope(|scope| {
            let jobs = self.0.iter_mut().zip(words);
            let threads =
                Vec::from_iter(jobs.map(|(copy, word)| scope.spawn(|| copy.answer(word))));
            threads
                .into_iter()
                .map(|job| job.join().unwrap_or(Err("a worker failed".into())))
                .collect()
        })
    }
}

/// [`Functions`] that give one output for a word.
struct LastOutputs(Functions);

impl<I: Display + Sync, O: Reply> MembershipOracle<I, O> for LastOutputs {
    fn answer(&mut self, word: &[I]) -> Result<O, SystemError> {
        let mut outputs: Vec<O> = self.0.answer(word)?;
        outputs.pop().ok_or_else(|| "the function gave no output".into())
    }

    fn batch_size(&self) -> usize {
        self.0.0.len()
    }

    fn answer_batch(&mut self, words: &[Vec<I>]) -> Result<Vec<O>, SystemError> {
        let answers: Vec<Vec<O>> = self.0.answer_batch(words)?;
        Ok(answers.into_iter().flatten().collect())
    }
}

pub(crate) fn subject(
    kind: DynKind,
    inputs: Inputs,
    copies: Vec<Copy>,
    run: &Arc<Shared>,
) -> Result<Subject> {
    let has_first_output = kind.replies() != Replies::StepOutputs;
    let is_stepwise = copies.iter().all(|copy| copy.reset.is_some());
    let caller = |copy| {
        let (sent, arguments, text) = Default::default();
        Caller { copy, has_first_output, sent, arguments, text, run: run.clone() }
    };
    let callers = copies.into_iter().map(caller);
    if is_stepwise {
        return Subject::black_box(kind, inputs, Pool::new(callers));
    }
    let functions = Functions(callers.collect());
    if !has_first_output {
        return Subject::new::<String, String>(
            kind,
            inputs,
            BlackBox::AllOutputs(Box::new(functions)),
        );
    }
    let last = Box::new(LastOutputs(functions));
    match (kind.replies() == Replies::Verdicts, kind.takes_labels()) {
        (true, true) => Subject::new::<DataLetter, bool>(kind, inputs, BlackBox::LastOutput(last)),
        (true, false) => Subject::new::<String, bool>(kind, inputs, BlackBox::LastOutput(last)),
        (false, _) => Subject::new::<String, String>(kind, inputs, BlackBox::LastOutput(last)),
    }
}
