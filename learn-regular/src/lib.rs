//! Active learners for DFAs, Mealy and Moore machines.

mod adt;
mod counterexample;
mod dt;
mod hypothesis;
mod lsharp;
mod lstar;
mod outcome;
mod rs;
mod table;
mod text;
mod tree;
mod ttt;

pub use adt::Adt;
pub use dt::DiscriminationTree;
pub use lsharp::LSharp;
pub use lstar::LStar;
pub use rs::RivestSchapire;
pub use ttt::Ttt;
