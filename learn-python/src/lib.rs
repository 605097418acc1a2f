//! `autolearn._native`: the engine behind the Python package in `python/autolearn`.
//!
//! Symbols and words cross as text, and records as JSON. The Python half turns both into Python's
//! own values, and `_native.pyi` describes this half.
#![cfg(feature = "python")]

mod bench;
mod errors;
mod infer;
mod model;
mod oracle;
mod registry;
mod run;
mod setup;
mod system;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::bench::bench;
    #[pymodule_export]
    use crate::infer::{Traces, infer, replay};
    #[pymodule_export]
    use crate::model::Model;
    #[pymodule_export]
    use crate::registry::{command, join_word, registry, split_word};
    #[pymodule_export]
    use crate::run::{Run, learn, test};
}
