//! Data words, symbolic words, and the normal form that links them.

mod data;
mod normal_form;
mod scanner;
mod signature;
mod symbolic;
mod word;

pub use data::{DataLetter, DataWord, renumber};
pub(crate) use normal_form::{Occurrence, normal_ops, occurrences, overlap};
pub use normal_form::{bound, concretize, snf};
pub use signature::{MAX_ARITY, Signature};
pub use symbolic::{MAX_REGISTERS, Op, Register, SymbolicLetter, SymbolicWord};
pub use word::Word;
