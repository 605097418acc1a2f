//! Logs: inferring a model from them, and checking them against one.

use std::path::PathBuf;

use autolearn::infer::{Columns, InferOptions, read_traces};
use autolearn::{Registry, base};
use pyo3::prelude::*;

use crate::errors::engine;
use crate::model::{Limits, Model};
use crate::run::{Reported, Run, reported};
use crate::setup::fields;

/// Inputs, with their outputs, a verdict or neither.
type Trace = (Vec<String>, Option<Vec<String>>, Option<bool>);

#[pyclass(frozen, module = "autolearn._native")]
pub(crate) struct Traces(pub(crate) base::Traces);

#[pymethods]
impl Traces {
    #[new]
    fn new(py: Python<'_>, traces: Vec<Trace>) -> PyResult<Self> {
        engine(py, || {
            let mut log = base::Traces::new();
            for trace in traces {
                match trace {
                    (inputs, Some(outputs), _) => log.add_run(inputs, outputs)?,
                    (inputs, None, Some(accepted)) => log.add_word(inputs, accepted)?,
                    (inputs, None, None) => log.add_inputs(inputs)?,
                }
            }
            Ok(Self(log))
        })
    }

    #[staticmethod]
    fn read(
        py: Python<'_>,
        paths: Vec<PathBuf>,
        columns: Option<&str>,
    ) -> PyResult<(Self, Vec<String>)> {
        engine(py, || {
            let columns: Option<Columns> = columns.map(str::parse).transpose()?;
            let log = read_traces(&paths, &columns.unwrap_or_default())?;
            Ok((Self(log.value), log.assumptions))
        })
    }
}

/// Leaves the model in `run`.
#[pyfunction]
pub(crate) fn infer(
    py: Python<'_>,
    run: &Run,
    traces: &Traces,
    options: &str,
) -> PyResult<Reported> {
    engine(py, || {
        let set = |options: InferOptions, (name, value): (String, _)| options.with(&name, value);
        let options = fields(options)?.into_iter().try_fold(InferOptions::default(), set)?;
        let inferred = Registry::standard().infer(&traces.0, &options, &run.shared.monitor)?;
        run.shared.leave(inferred.model.clone());
        inferred.report().map(reported)
    })
}

#[pyfunction]
pub(crate) fn replay(
    py: Python<'_>,
    model: &Model,
    traces: &Traces,
    limits: Limits,
) -> PyResult<String> {
    engine(py, || Ok(model.0.replay(&traces.0, limits.bounds())?.report().json.to_string()))
}
