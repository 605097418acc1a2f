//! Deciding what the system's answer is, from one run or from many.
//!
//! The [`Evidence`] holds each believed reply with the votes behind it. An [`Inquiry`] puts one
//! query to the system until each of its replies meets the [`Standard`] of proof, which follows the
//! slips seen so far. The hypothesis counts as a witness: a reply that it predicts needs one run.
//!
//! Ferreira, van Heerdt and Silva, *Conflict-Aware Active Automata Learning* (2023), likewise keep
//! the observations in a tree of their own, and restart the learner when that is revised.

mod ballot;
mod evidence;
mod findings;
mod hot_spots;
mod inquiry;
mod slips;
mod standard;

pub(super) use ballot::DEEP;
pub(super) use evidence::Evidence;
pub(super) use inquiry::{Aim, Inquiry, Next, Steering};
pub(super) use standard::Standard;
