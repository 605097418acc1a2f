//! Register Mealy machines, whose inputs and outputs carry values, and their learner.
//!
//! The system takes and gives letters as text, and may issue values of its own:
//!
//! ```
//! use learn_core::{Experiment, System, SystemError};
//! use learn_register::{Auto, Interface, RegisterLearner, Renamed};
//!
//! /// Hands out tickets, of which only the newest is valid.
//! struct Desk { issued: u32, valid: Option<String> }
//!
//! impl System<String, String> for Desk {
//!     fn reset(&mut self) -> Result<Option<String>, SystemError> {
//!         self.valid = None;
//!         Ok(None)
//!     }
//!     fn step(&mut self, input: &String) -> Result<String, SystemError> {
//!         if input == "draw" {
//!             self.issued += 1;
//!             self.valid = Some(format!("show({})", self.issued));
//!             return Ok(format!("ticket({})", self.issued));
//!         }
//!         Ok(if self.valid.as_ref() == Some(input) { "ok" } else { "denied" }.into())
//!     }
//! }
//!
//! let interface = Interface::new().input("draw", 0)?.input("show", 1)?;
//! let teacher = Renamed::new(Desk { issued: 0, valid: None }, &interface).teacher();
//! let learner = RegisterLearner::new(interface);
//! let model = Experiment::with_adapter(teacher, learner, Auto::new(0)).run()?.model;
//! assert_eq!((model.location_count(), model.register_count()), (2, 1));
//! assert!(model.to_dot().contains("show(p) [p = r1] / ok"));
//! # Ok::<(), learn_core::Error>(())
//! ```
//!
//! | part | is |
//! |---|---|
//! | [`RegisterMachine`] | the model, with its files, runs and exact comparison |
//! | [`Interface`] | the labels, types and constants that you state |
//! | [`Renamed`] | your system, with its values numbered by first use for the teacher |
//! | [`RegisterLearner`] | the learner |
//! | [`Auto`], [`RandomWalk`], [`Exact`] | the equivalence oracles |

mod files;
mod interface;
mod learner;
mod letter;
mod machine;
mod oracle;
mod system;

pub use interface::Interface;
pub use learner::RegisterLearner;
pub use machine::{Comparison, Difference, RegisterMachine};
pub use oracle::{Auto, Exact, RandomWalk, Scenarios};
pub use system::{Aliased, Evidence, RegisterTeacher, Renamed, Simulator, Symptom, ValueError};
