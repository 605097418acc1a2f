//! The engine's errors as Python's exceptions. Invariant: no panic reaches Python.

use std::panic::{AssertUnwindSafe, catch_unwind};

use autolearn::report::explain;
use autolearn::{Error, Options};
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;

pyo3::import_exception!(autolearn._errors, InputError);
pyo3::import_exception!(autolearn._errors, InternalError);
pyo3::import_exception!(autolearn._errors, LimitError);
pyo3::import_exception!(autolearn._errors, SystemFailure);

/// Does the engine's work with the interpreter lock released.
pub(crate) fn engine<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> autolearn::Result<T> + Send,
) -> PyResult<T> {
    without_panic(py, work)?.map_err(|error| exception(&error, &Options::default()))
}

pub(crate) fn without_panic<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> T + Send,
) -> PyResult<T> {
    // What a panic leaves half done is dropped with the closure.
    py.detach(|| {
        catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
            InternalError::new_err(format!("this is a bug in autolearn: {text}"))
        })
    })
}

pub(crate) fn exception(error: &Error, options: &Options) -> PyErr {
    let message = explain(error, options);
    let causes = std::iter::successors(std::error::Error::source(error), |cause| cause.source());
    let mut numbers =
        causes.filter_map(|cause| cause.downcast_ref::<std::io::Error>()?.raw_os_error());
    match (error, numbers.next()) {
        // Python picks the subclass, such as FileNotFoundError, by the number.
        (Error::File(_) | Error::Io(_), Some(number)) => PyOSError::new_err((number, message)),
        (Error::File(_) | Error::Io(_) | Error::Invalid(_) | Error::NeedsBound(_), _) => {
            InputError::new_err(message)
        }
        (Error::Stopped(_) | Error::TooManyStates { .. }, _) => LimitError::new_err(message),
        _ => SystemFailure::new_err(message),
    }
}
