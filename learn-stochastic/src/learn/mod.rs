//! The learners. Both keep all runs in one tree and [`merge`] it into a machine. The active one
//! then lets the [`goals`] of that machine [`guide`] the next round of runs, until the [`stopping`]
//! rule is met.

mod alergia;
mod clashes;
mod compatibility;
mod evidence;
mod goals;
mod guide;
mod hypothesis;
mod merge;
mod navigation;
mod sampler;
mod samples;
mod sampling;
mod stopping;
mod twins;

pub use alergia::Alergia;
pub use sampling::Sampling;
