//! State machines, the query cache and the learning loop of autolearn.

mod alphabet;
mod error;
pub mod format;
mod machine;

pub use alphabet::{Alphabet, Input, Output, State, Symbol};
pub use error::{Error, Result, Stop, SystemError};
pub use machine::{Dfa, Kind, Machine, MachineGraph, Table};
