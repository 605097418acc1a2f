//! Learning through a link that slips, and systems that only seem noisy.

mod cost;
mod driver;
mod link;
mod machines;
mod sessions;
#[cfg(feature = "store")]
mod store;
mod unstable;
