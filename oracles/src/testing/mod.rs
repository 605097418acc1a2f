//! Equivalence oracles that test a DFA, Mealy or Moore system, and ways to compose any oracles.
//!
//! | oracle | tests | passing means |
//! |---|---|---|
//! | [`Auto`] | where faults are likeliest, for as long as its stopping rule says | a fault is unlikely |
//! | [`Conformance`] | a W, Wp or HSI suite | right, unless the system has too many states |
//! | [`RandomWp`] | random words of the Wp method's shape | only that these tests passed |
//! | [`RandomWalk`], [`RandomWords`] | uniformly random words | the same |
//! | [`Words`] | a fixed list | the same |
//!
//! [`Chain`] and [`Budget`] combine oracles for any kind of model.
//!
//! The tests depend on the seed and the hypothesis's behaviour, but not on how its states or
//! outputs are numbered, nor on the number of workers.

pub(crate) mod atlas;
mod auto;
mod compose;
pub(crate) mod conformance;
mod random;
mod random_wp;
pub(crate) mod run;
mod splitting;

pub use auto::Auto;
pub use compose::{Budget, Chain, Words};
pub use conformance::Conformance;
pub use random::{RandomWalk, RandomWords};
pub use random_wp::RandomWp;
