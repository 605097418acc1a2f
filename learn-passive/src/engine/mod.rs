//! The state-merging engine: a prefix tree of the log, which merges fold into an automaton.

mod fold;
mod meaning;
mod merger;
mod model;
mod score;
mod surprise;
mod tree;
mod view;

pub use meaning::verdict_at;
pub(crate) use meaning::verdict_of;
pub use merger::{Blue, Choice, Merger};
pub use score::{Pair, Score};
pub use tree::{Contradictions, PrefixTree};
pub use view::{Edge, StateView};
