//! The order in which a counterexample's positions are tried (Isberner and Steffen, *An Abstract
//! Framework for Counterexample Analysis in Active Automata Learning*, 2014).
//!
//! A learner's question about a position has one answer at the start of a counterexample and the
//! other at its end. A search narrows the span between them until the two are neighbours.

use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

/// Where to look next in a counterexample.
///
/// ```
/// use learn_regular::{DiscriminationTree, Search};
///
/// let thirds = Search::custom(|span| span.low + (span.high - span.low) / 3);
/// let learner = DiscriminationTree::settings().search(thirds);
/// ```
#[derive(Clone, Default)]
#[non_exhaustive]
pub enum Search {
    /// In the middle, as Rivest and Schapire do. It takes logarithmically many queries.
    #[default]
    Binary,
    /// At each position from the start.
    Forward,
    /// At each position from the end, which finds the shortest suffix.
    Backward,
    /// From the end in steps that double, and then in the middle of the last step.
    Exponential,
    /// Where your function says: see [`Search::custom`].
    Custom(Arc<dyn Fn(Span) -> usize + Send + Sync + RefUnwindSafe>),
}

/// The part of a counterexample that is still to be searched. Positions are lengths of prefixes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Span {
    /// The last position known to answer as the start does.
    pub low: usize,
    /// The first position known to answer as the end does.
    pub high: usize,
    /// The end.
    pub end: usize,
}

impl Search {
    /// Your own search. `choose` gives the next position to try, which should lie strictly between
    /// [`low`](Span::low) and [`high`](Span::high). Any other counts as the nearest one that does.
    pub fn custom(choose: impl Fn(Span) -> usize + Send + Sync + RefUnwindSafe + 'static) -> Self {
        Self::Custom(Arc::new(choose))
    }

    /// The next position to try, unless the span's ends are neighbours.
    pub(crate) fn next(&self, span: Span) -> Option<usize> {
        let Span { low, high, end } = span;
        (low + 1 < high).then(|| {
            let position = match self {
                Self::Forward => low + 1,
                Self::Backward => high - 1,
                Self::Exponential if low == 0 && 2 * high > end + 1 => 2 * high - end - 1,
                Self::Binary | Self::Exponential => low.midpoint(high),
                Self::Custom(choose) => choose(span),
            };
            position.clamp(low + 1, high - 1)
        })
    }
}

impl Span {
    pub(crate) fn up_to(end: usize) -> Self {
        Self { low: 0, high: end, end }
    }
}

impl fmt::Debug for Search {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Binary => "Binary",
            Self::Forward => "Forward",
            Self::Backward => "Backward",
            Self::Exponential => "Exponential",
            Self::Custom(_) => "Custom",
        })
    }
}
