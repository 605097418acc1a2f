//! Which row closes the table, where several lower rows are equal and like no upper one.

use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use learn_core::Input;

type Choose = dyn Fn(&[&[Input]]) -> usize + Send + Sync + RefUnwindSafe;

/// Which of several equal rows becomes the new state. Its prefix starts every query of that state.
#[derive(Clone, Default)]
#[non_exhaustive]
pub enum Closing {
    /// The row that was added first.
    #[default]
    First,
    /// The row that was added last.
    Last,
    /// The first of those with the shortest prefix.
    Shortest,
    /// The row whose prefix comes first in a dictionary, by the order of the inputs.
    Lexicographic,
    /// The row that your function says: see [`Closing::custom`].
    Custom(Arc<Choose>),
}

impl Closing {
    /// Your own strategy. `choose` gets the rows' prefixes, oldest first, and gives the position of
    /// one. A position past the end counts as the last.
    pub fn custom(
        choose: impl Fn(&[&[Input]]) -> usize + Send + Sync + RefUnwindSafe + 'static,
    ) -> Self {
        Self::Custom(Arc::new(choose))
    }

    /// The position of the chosen one among some prefixes.
    pub(super) fn choose(&self, prefixes: &[&[Input]]) -> usize {
        let (positions, last) = (0..prefixes.len(), prefixes.len() - 1);
        match self {
            Self::First => 0,
            Self::Last => last,
            Self::Shortest => positions.min_by_key(|&row| prefixes[row].len()).unwrap_or(0),
            Self::Lexicographic => positions.min_by_key(|&row| prefixes[row]).unwrap_or(0),
            Self::Custom(choose) => choose(prefixes).min(last),
        }
    }
}

impl fmt::Debug for Closing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::First => "First",
            Self::Last => "Last",
            Self::Shortest => "Shortest",
            Self::Lexicographic => "Lexicographic",
            Self::Custom(_) => "Custom",
        })
    }
}
