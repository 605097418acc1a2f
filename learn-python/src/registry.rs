//! What the engine offers by name, and its ways to spell words.

use std::ffi::OsString;

use autolearn::infer::InferOptions;
use autolearn::{DynKind, Inputs, Options, Registry, Replies, Role, format};
use pyo3::prelude::*;
use serde_json::json;

use crate::errors::{engine, without_panic};

#[pyfunction]
pub(crate) fn registry() -> String {
    let registry = Registry::standard();
    let kind = |kind: DynKind| {
        json!({
            "name": kind.name(),
            "takes_labels": kind.takes_labels(),
            "gives_verdicts": kind.replies() == Replies::Verdicts,
            "has_first_output": kind.replies() != Replies::StepOutputs,
        })
    };
    json!({
        "version": env!("CARGO_PKG_VERSION"),
        "kinds": Vec::from_iter(registry.kinds().into_iter().map(kind)),
        "usual_for_inputs": Inputs::Symbols(Default::default()).usual_kind().name(),
        "usual_for_labels": Inputs::Labels(Default::default()).usual_kind().name(),
        "learners": registry.names(Role::Learner),
        "oracles": registry.names(Role::Oracle),
        "encodings": registry.names(Role::Encoding),
        "options": Options::names(),
        "passive_learners": registry.passive_learners(),
        "passive_options": InferOptions::names(),
    })
    .to_string()
}

#[pyfunction]
pub(crate) fn join_word(symbols: Vec<String>) -> String {
    format::join_word(symbols)
}

#[pyfunction]
pub(crate) fn split_word(py: Python<'_>, word: &str) -> PyResult<Vec<String>> {
    engine(py, || format::split_word(word))
}

/// Runs the `autolearn` command, and returns its exit status.
#[pyfunction]
pub(crate) fn command(py: Python<'_>, arguments: Vec<OsString>) -> PyResult<u8> {
    without_panic(py, || learn_cli::run(arguments))
}
