//! The learner's role, and how one is started.

use std::fmt;
use std::sync::Arc;

use crate::{Input, Queries, Result, Table};

/// A running learner. Its constructor asks the queries for the first hypothesis, so there is
/// always one.
///
/// Any call may be cut short by an error. The learner is then asked nothing more but its
/// hypothesis, which must still be a complete table.
pub trait Learner {
    /// The current hypothesis, a complete table. Reading it costs no query.
    fn hypothesis(&self) -> &Table;

    /// Improves the hypothesis by a word on which it is wrong. The word may be wrong still
    /// afterwards; the driver then gives it again. A word that is no counterexample is an
    /// [`Error::NotACounterexample`](crate::Error::NotACounterexample).
    fn refine(&mut self, counterexample: &[Input], queries: &mut dyn Queries) -> Result<()>;

    /// Extends the hypothesis to all of [`Queries::input_count`] inputs, keeping what it knows.
    fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<()>;

    /// The learner's table or tree as text for a trace, while it is small.
    fn describe(&self, queries: &dyn Queries) -> Option<String> {
        let _ = queries;
        None
    }
}

type Start = dyn Fn(&mut dyn Queries) -> Result<Box<dyn Learner>> + Send + Sync;

/// A way to start a [`Learner`]. Any constructor `fn(&mut dyn Queries) -> Result<L>` converts
/// into one. It is called again whenever a cached answer turns out to have been wrong.
#[derive(Clone)]
pub struct Algorithm(Arc<Start>);

impl Algorithm {
    /// Starts a learner, which asks the queries for its first hypothesis.
    pub fn start(&self, queries: &mut dyn Queries) -> Result<Box<dyn Learner>> {
        self.0(queries)
    }
}

impl fmt::Debug for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Algorithm").finish_non_exhaustive()
    }
}

impl<L, F> From<F> for Algorithm
where
    L: Learner + 'static,
    F: Fn(&mut dyn Queries) -> Result<L> + Send + Sync + 'static,
{
    fn from(start: F) -> Self {
        Self(Arc::new(move |queries| Ok(Box::new(start(queries)?))))
    }
}
