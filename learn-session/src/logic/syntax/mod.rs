//! Formulas as text. Printing a parsed formula and parsing it again gives the same tree.

mod error;
mod lexer;
mod parser;
mod printer;

pub use error::FormulaError;
pub(super) use lexer::is_variable;
pub(super) use parser::{parse, too_deep};
pub(super) use printer::{label_text, print};
