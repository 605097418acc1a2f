//! The teacher on its own, against mocks that log all that reaches them.

mod batches;
mod cache;
mod faults;
mod mock;
mod promise;
