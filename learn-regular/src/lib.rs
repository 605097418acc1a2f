//! Active learners for DFAs, Mealy and Moore machines.
//!
//! | learner | keeps | choose it |
//! |---|---|---|
//! | [`LSharp`] | a tree of all its answers | to ask the least |
//! | [`Adt`] | an adaptive discrimination tree | to ask nearly as little, of a large system |
//! | [`DiscriminationTree`] | a discrimination tree | for the least time and memory |
//! | [`Ttt`] | a discrimination tree with short suffixes | for long counterexamples |
//! | [`KearnsVazirani`] | a discrimination tree over prefixes of counterexamples | to compare |
//! | [`RivestSchapire`], [`LStar`] | an observation table | to teach, or to compare |
//!
//! Each is a [`Learner`](learn_core::Learner) for all three kinds of machine, and takes new inputs
//! mid-run. Its `start` is what an [`Experiment`](learn_core::Experiment) wants for a learner. This
//! drives one by hand:
//!
//! ```
//! use learn_core::{Input, Learner, Teacher};
//! use learn_regular::Ttt;
//!
//! let mut teacher = Teacher::dfa(['a'], |word: &[char]| word.len() % 3 == 2);
//! let mut learner = Ttt::start(&mut teacher)?;
//! assert_eq!(learner.hypothesis().state_count(), 1);
//! learner.refine(&[Input::new(0); 5], &mut teacher)?;
//! assert_eq!(learner.hypothesis().state_count(), 3);
//! # Ok::<(), learn_core::Error>(())
//! ```
//!
//! | to | use |
//! |---|---|
//! | change one decision of a learner | its [`Settings`], or by name a [`Tunable`] |
//! | write a variant | the [`parts`], and the [`contract`] to test it |
//! | start from an old model | [`relearn`] |
//!
//! # Dead ends
//!
//! [`LSharp`] and [`Adt`] notice an output that has followed itself 50 times, and that nothing
//! else has ever followed. They continue a word that reaches it only once, and presume that other
//! continuations repeat it. Tests are never presumed, and one answer to the contrary withdraws the
//! presumption, so it changes what a model costs and not what passing an oracle means. The
//! setting [`dead_ends`](Tunable::dead_ends) turns this on or off for any learner.

mod adt;
pub mod contract;
mod counterexample;
mod dead_ends;
mod dt;
mod hypothesis;
mod kv;
mod lsharp;
mod lstar;
mod outcome;
pub mod parts;
mod relearn;
mod rs;
mod search;
mod settings;
mod table;
mod text;
mod tree;
mod ttt;

pub use adt::Adt;
pub use dt::DiscriminationTree;
pub use kv::KearnsVazirani;
pub use lsharp::{Extension, LSharp, Separation};
pub use lstar::{Counterexamples, LStar};
pub use relearn::relearn;
pub use rs::RivestSchapire;
pub use search::{Search, Span};
pub use settings::{Setting, SettingError, Settings, Tunable};
pub use table::Closing;
pub use ttt::Ttt;
