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
//! [`Chain`] and [`Budget`] combine oracles for any kind of model. For an oracle of your own,
//! [`StateWords`] has the words to build tests from, and [`run_tests`] runs them.
//! [`contract::check`] tests it.
//!
//! The tests depend on the seed and the hypothesis's behaviour, but not on how its states or
//! outputs are numbered, nor on the number of workers.

mod auto;
mod compose;
pub(crate) mod conformance;
pub mod contract;
mod effort;
mod random;
mod random_wp;
pub(crate) mod run;
mod splitting;
mod state_words;

pub use auto::Auto;
pub use compose::{Budget, Chain, Words};
pub use conformance::Conformance;
pub use effort::Effort;
pub use random::{RandomWalk, RandomWords};
pub use random_wp::RandomWp;
pub use run::run_tests;
pub use state_words::StateWords;
