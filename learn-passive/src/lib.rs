//! Learns state machines from logs alone, by merging states.
//!
//! A log becomes a [`PrefixTree`]. A [`Merger`] folds the tree into an automaton, and a
//! [`PassiveLearner`] chooses the merges: [`Edsm`], [`Rpni`] or [`Alergia`]. A [`SessionSample`]
//! lets each of them learn session automata, and [`read`] has the formats.
//!
//! ```
//! use learn_core::{Kind, Traces};
//! use learn_passive::{Budget, Contradictions, Edsm, Merger, PassiveLearner, PrefixTree};
//!
//! let mut log = Traces::new();
//! log.add_run(["push", "coin", "push", "push"], ["locked", "thanks", "open", "locked"])?;
//! let mut merger = Merger::new(PrefixTree::new(&log, Kind::Mealy, Contradictions::Refuse)?);
//! Edsm::new().learn(&mut merger, &Budget::new())?;
//! assert_eq!(merger.to_machine()?.state_count(), 2);
//! # Ok::<(), learn_core::Error>(())
//! ```

mod budget;
mod contradiction;
mod engine;
mod learners;
pub mod read;
mod sessions;

pub use budget::Budget;
pub use contradiction::Contradiction;
pub use engine::{
    Blue, Choice, Contradictions, Edge, Merger, Pair, PrefixTree, Score, StateView, verdict_at,
};
pub use learners::{Alergia, Edsm, Evidence, PassiveLearner, Rpni};
pub use sessions::{DataLetters, SessionSample};
