//! State machines, the query cache and the learning loop of autolearn.
//!
//! An [`Experiment`] brings three roles together, and returns a [`Machine`]:
//!
//! | role | asks or answers | made by |
//! |---|---|---|
//! | [`Teacher`] | answers queries, through the [`Cache`] and the counters | you, around a closure, a [`MembershipOracle`] or a [`System`] |
//! | [`Learner`] | asks [`Queries`] and builds a hypothesis, a [`Table`] | the crate `learn-regular` |
//! | [`EquivalenceOracle`] | tests the hypothesis and finds counterexamples | the crate `oracles` |

mod alphabet;
mod cache;
mod driver;
mod error;
mod event;
pub mod format;
mod learner;
mod machine;
mod monitor;
mod queries;
mod system;
mod teacher;
mod traces;
mod unfinished;

pub use alphabet::{Alphabet, Input, Output, State, Symbol};
pub use cache::{Cache, Node};
pub use driver::{
    Adapter, DEFAULT_MAX_STATES, EquivalenceOracle, Experiment, Learned, Model, Outcome, Round,
    SendExperiment, TeacherOf,
};
pub use error::{Error, Instability, Result, Stop, SystemError};
pub use event::Event;
pub use learner::{Algorithm, Learner};
pub use machine::{Dfa, Difference, Kind, Machine, MachineGraph, Table};
pub use monitor::{Confusion, Meter, Monitor, Phase, Progress, Slips, Statistics, Tally};
pub use queries::{Probe, Queries, Query};
pub use system::{AnswerStore, EntrySink, MembershipOracle, System, Work, fallible};
pub use teacher::Teacher;
pub use traces::{Place, Step, Trace, Traces};
pub use unfinished::{Unfinished, unfinished};
