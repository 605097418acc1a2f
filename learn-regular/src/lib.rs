//! Active learners for DFAs, Mealy and Moore machines.

mod counterexample;
mod dt;
mod hypothesis;
mod text;
mod tree;

pub use dt::DiscriminationTree;
