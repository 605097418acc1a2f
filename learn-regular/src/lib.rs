//! Active learners for DFAs, Mealy and Moore machines.

mod counterexample;
mod dt;
mod hypothesis;
mod lstar;
mod rs;
mod table;
mod text;
mod tree;

pub use dt::DiscriminationTree;
pub use lstar::LStar;
pub use rs::RivestSchapire;
