//! Properties of models: monadic second-order logic over data words (the paper's section 4), linear
//! temporal logic, and automata that describe a bug. A [`Specification`] is any of the three.
//!
//! ```
//! use learn_session::logic::Sentence;
//! use learn_session::{Limits, Signature};
//!
//! let answered: Sentence = "forall x: req(x) -> exists y: x < y and ack(y) and x ~ y".parse()?;
//! let first_come: Sentence = "forall x: req(x) -> exists y: y = x + 1 and x ~ y".parse()?;
//!
//! let labels: Signature = "req,ack".parse()?;
//! let model = answered.compile(&labels, Limits::new().max_registers(2))?;
//! assert_eq!(answered.violation(&model, Limits::new())?, None);
//! let word = first_come.violation(&model, Limits::new())?.expect("an answer can be late");
//! assert_eq!(word.to_string(), "req(1) ack(2) ack(1)");
//! assert!(answered.holds(&word) && !first_come.holds(&word));
//! # Ok::<(), learn_core::Error>(())
//! ```
//!
//! All symbolic words that stand for one data word agree on every atom. So a sentence is compiled
//! as one of classical MSO over symbolic letters: `term` simplifies it, `atoms` and `engine` turn it
//! into a DFA, and `guided` runs that beside the normal forms (`compile`) or a model (`check`).
//! An [`Ltl`] formula becomes a term too, and the steps of a machine are letters with an output.

mod atoms;
mod check;
mod compile;
mod engine;
mod evaluate;
mod formula;
mod guided;
mod ltl;
mod mentions;
mod sentence;
mod smso;
mod specification;
mod subject;
mod syntax;
mod temporal;
mod term;

pub use formula::Formula;
pub use ltl::Ltl;
pub use sentence::Sentence;
pub use specification::{Specification, UnknownSymbol, Violation};
pub use syntax::FormulaError;
