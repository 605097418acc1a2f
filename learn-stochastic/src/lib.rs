//! Machines that answer in more than one way, and their learners: observably nondeterministic Mealy
//! machines, stochastic Mealy machines and Markov decision processes.
//!
//! ```
//! use learn_core::format::Document;
//! use learn_stochastic::{BranchingMachine, Sampling, Simulator};
//!
//! let dot = r#"digraph { __start0 -> up; up -> up [label="send/ok:0.8"];
//!     up -> down [label="send/lost:0.2"]; down -> up [label="send/busy:1.0"] }"#;
//! let radio = BranchingMachine::read(&Document::parse(dot)?.value, None, None)?.value;
//! let mut system = Simulator::new(radio.clone(), 1);
//! let learned = Sampling::new(radio.kind(), ["send"]).learn(&mut system)?;
//! assert_eq!(learned.model.state_count(), 2);
//! assert!(learned.model.differences(&radio, Some(0.05)).is_empty());
//! # Ok::<(), learn_core::Error>(())
//! ```

mod analysis;
mod convert;
mod files;
mod learn;
mod machine;
mod simulator;

pub use analysis::{Alternative, Decision, Difference, Strategy};
pub use learn::{Alergia, Sampling};
pub use machine::{Branching, BranchingMachine, Transition};
pub use simulator::Simulator;
