//! Whole runs against mocks, real child processes and loopback sockets, and the answer store.

mod greetings;
mod issued;
mod mock;
#[cfg(unix)]
mod process;
mod regression;
mod runs;
mod sessions;
mod socket;
#[cfg(feature = "store")]
mod store;
mod workers;
