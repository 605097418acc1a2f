//! Formulas as text. Printing a parsed formula and parsing it again gives the same tree.

mod cursor;
mod error;
mod lexer;
mod parser;
mod printer;
mod temporal;

pub(super) use cursor::{MAX_DEPTH, Mentions, Role, too_deep};
pub use error::FormulaError;
pub(super) use lexer::is_variable;
pub(super) use parser::parse;
pub(super) use printer::{label_text, print};
pub(super) use temporal::parse_ltl;
