//! Equivalence oracles, systems behind a process or socket, and the answer store of autolearn.

pub mod exact;
pub mod property;
pub mod session;
#[cfg(feature = "store")]
pub mod store;
pub mod systems;
pub mod testing;
