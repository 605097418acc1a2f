//! What the learners are made of, for a learner of your own.
//!
//! | part | holds or does | used by |
//! |---|---|---|
//! | [`ObservationTable`] | rows of prefixes, and columns of suffixes | `lstar`, `rs` |
//! | [`Classifier`] | a discrimination tree, with its hypothesis kept in step | `kv`, `dt`, `ttt`, `adt` |
//! | [`Hypothesis`] | a table, and the word that reaches each state | all |
//! | [`confirm`], [`breakpoint`] | cut a counterexample, and find the transition that is wrong | all |
//!
//! The built-in learners use these very parts, so a variant that decides the same asks the same
//! queries. This one is `dt` with a backward search:
//!
//! ```
//! use learn_core::{Input, Learner, Queries, Result, Table};
//! use learn_regular::Search;
//! use learn_regular::parts::{Classifier, breakpoint};
//!
//! struct Mine(Classifier);
//!
//! impl Learner for Mine {
//!     fn hypothesis(&self) -> &Table {
//!         self.0.hypothesis().table()
//!     }
//!     fn refine(&mut self, word: &[Input], queries: &mut dyn Queries) -> Result<()> {
//!         let found = breakpoint(self.0.hypothesis(), word, &Search::Backward, queries)?;
//!         self.0.split(&found, queries)?;
//!         self.0.close(queries)
//!     }
//!     fn add_inputs(&mut self, queries: &mut dyn Queries) -> Result<()> {
//!         self.0.add_inputs(queries)
//!     }
//! }
//!
//! let start = |queries: &mut dyn Queries| Classifier::start(queries).map(Mine);
//! # let _ = learn_core::Algorithm::from(start);
//! ```

pub use crate::counterexample::{Breakpoint, breakpoint, confirm};
pub use crate::hypothesis::{Hypothesis, Transition};
pub use crate::table::ObservationTable;
pub use crate::tree::Classifier;
