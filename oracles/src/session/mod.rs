//! Equivalence oracles for session automata.
//!
//! | oracle | tests | passing means |
//! |---|---|---|
//! | [`Exact`] | nothing: it compares with a known automaton | right |
//! | [`Auto`] | accepted words and near misses, for as long as its stopping rule says | a fault is unlikely |
//! | [`Conformance`] | a W, Wp or HSI suite | right, unless the system has too many states |
//! | [`Former`] | where the hypothesis differs from an older model | nothing: chain another oracle after it |
//! | [`RandomWp`], [`RandomWalk`], [`RandomWords`] | random words that mostly follow the hypothesis | only that these tests passed |
//!
//! A test is a data word in which at most K sessions overlap, with values numbered by first use.
//! K is the adapter's bound, unless an oracle's own `max_registers` is lower, and 3 if neither has
//! one. The tests depend on the seed and the hypothesis's language, but not on its shape, nor on
//! the number of workers.
//!
//! The combinators of [`testing`](crate::testing) take these oracles too, and its
//! [`Words`](crate::testing::Words) takes data words.

mod auto;
mod bound;
mod conformance;
mod exact;
mod former;
mod guide;
mod random;
mod run;
mod symbolic;

pub use auto::Auto;
pub use bound::DEFAULT_MAX_REGISTERS;
pub use conformance::Conformance;
pub use exact::Exact;
pub use former::Former;
use rand::Rng;
use rand::seq::IndexedRandom;
pub use random::{RandomWalk, RandomWords, RandomWp};

/// One of the choices, each as often as its weight says.
fn weighted<T: Copy>(choices: &[(T, u32)], rng: &mut impl Rng) -> T {
    choices.choose_weighted(rng, |choice| choice.1).expect("some weight is positive").0
}

/// A random length from 0 up, with this mean.
fn geometric(mean: usize, rng: &mut impl Rng) -> usize {
    (0..).take_while(|_| rng.random_range(0..=mean) > 0).count()
}
