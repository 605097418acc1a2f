//! Learns the state machine of a black box by asking it questions. This is the one crate to depend on.
//!
//! ```
//! use autolearn::prelude::*;
//!
//! let teacher = Teacher::dfa(['a', 'b'], |word: &[char]| word.ends_with(&['a', 'b']));
//! let learned = Experiment::new(teacher, Ttt::start, Auto::new(0)).run()?;
//! assert_eq!(learned.model.state_count(), 3);
//! # Ok::<(), autolearn::Error>(())
//! ```
//!
//! There are two ways in:
//!
//! | you want | use |
//! |---|---|
//! | your own types as symbols, and parts as values | a [`Teacher`](base::Teacher) and an [`Experiment`](base::Experiment), as above |
//! | models of any kind, and parts by name, as the command has them | the [`Registry`], with a [`Plan`] and a [`Subject`]; it returns a [`DynModel`] |
//!
//! Around the second way, [`live`] reaches real systems, [`regression`] tests them against a saved
//! model, and [`report`] puts a run into words.
//!
//! A new kind of model joins the second way as a [`Family`].
//!
//! | feature | adds |
//! |---|---|
//! | `store` | answers on disk, in SQLite |
//! | `register` | register Mealy machines |
//! | `passive` | learning from logs |
//! | `stochastic` | nondeterministic and stochastic machines |
//! | `full` | all of these |

mod checking;
mod families;
mod family;
mod fields;
mod hash;
#[cfg(feature = "passive")]
pub mod infer;
mod learning;
pub mod live;
pub mod prelude;
mod registry;
pub mod regression;
pub mod report;
#[doc(hidden)]
pub mod text;

pub use checking::Checked;
pub use family::{
    Answer, Bounds, Difference, Doubt, DynKind, DynModel, Fact, Family, Operation, Replies, Reply,
    Summary, Wanted,
};
pub use learn_core::{self as base, Error, Result, format};
#[cfg(feature = "passive")]
pub use learn_passive as passive;
#[cfg(feature = "register")]
pub use learn_register as register;
#[cfg(feature = "stochastic")]
pub use learn_stochastic as stochastic;
pub use learning::{
    BlackBox, Choices, Inputs, LatestModel, Learnable, Options, OracleSettings, Plan, Subject, Task,
};
pub use registry::{EXACT, Reading, Registry, Role};
pub use {learn_regular as regular, learn_session as session, oracles};
