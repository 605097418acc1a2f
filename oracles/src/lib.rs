//! Equivalence oracles, systems behind a process or socket, and the answer store of autolearn.
//!
//! This learns a closure as a Mealy machine, and tests each hypothesis with a complete suite:
//!
//! ```
//! use learn_core::{Experiment, Outcome, Teacher};
//! use learn_regular::Adt;
//! use oracles::testing::Conformance;
//!
//! // Says of each bit whether it repeats the one before.
//! let teacher = Teacher::mealy([0, 1], |word: &[u8]| {
//!     (0..word.len()).map(|i| i > 0 && word[i] == word[i - 1]).collect::<Vec<_>>()
//! });
//! let learned = Experiment::new(teacher, Adt::start, Conformance::hsi(2)).run()?;
//!
//! assert_eq!((learned.outcome, learned.model.state_count()), (Outcome::PassedTests, 3));
//! assert_eq!(learned.model.run(&[1, 1, 0])?, [&false, &true, &false]);
//! # Ok::<(), learn_core::Error>(())
//! ```
//!
//! | module | holds |
//! |---|---|
//! | [`testing`] | oracles that test a DFA, Mealy or Moore system, and ways to combine oracles |
//! | [`exact`] | the oracle that compares with a known machine |
//! | [`session`] | both sorts, for systems over data words |
//! | [`property`] | an oracle that checks each hypothesis against a sentence |
//! | [`regression`] | testing a system against a saved model |
//! | [`systems`] | processes and servers behind the line protocol, and a pool of workers |
//! | `store` | answers on disk, with the feature `store` |

pub mod exact;
pub mod property;
pub mod regression;
pub mod session;
#[cfg(feature = "store")]
pub mod store;
pub mod systems;
pub mod testing;
