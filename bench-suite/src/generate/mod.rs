//! Seeded targets of any size: random minimal machines, systems with hidden states, and session
//! families.

mod families;
mod hidden;
mod random;
mod recipe;

pub use families::Family;
pub use hidden::{WrongInput, lockout, silent_flight, single_word};
pub(crate) use random::Dice;
pub use random::{combination_lock, random_dfa, random_mealy, random_moore};
pub use recipe::Recipe;

/// The most transitions that a generated model may have. A session family's transition counts once
/// more for each value that is live after it.
pub const MAX_SIZE: usize = 10_000_000;
