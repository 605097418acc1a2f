//! Systems whose letters carry values, and the teacher in front of them.

mod aliased;
mod evidence;
mod renamed;
mod simulator;
mod value_error;

pub use aliased::Aliased;
pub use evidence::Evidence;
use learn_core::Teacher;
pub use renamed::Renamed;
pub(crate) use simulator::Names;
pub use simulator::Simulator;
pub use value_error::{Symptom, ValueError};

/// A teacher whose symbols are the letters of canonical runs, in which every value but the
/// constants is numbered by its first use, as in `get(#2)`. [`Renamed::teacher`] makes one.
pub type RegisterTeacher = Teacher<String, String>;
