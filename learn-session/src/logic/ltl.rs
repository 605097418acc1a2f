//! Formulas of linear temporal logic that are fit for use.

use std::fmt;
use std::str::FromStr;

use super::syntax::{self, FormulaError, Mentions};
use super::temporal::Temporal;

/// A formula of linear temporal logic with past operators, over finite runs that are not empty. A
/// run satisfies it if it holds at the first step. A [`Specification`](super::Specification) checks one.
///
/// | formula | holds at a step if |
/// |---|---|
/// | `input = a`, `output = "230"`, and with `!=` | the step has that input or output |
/// | `X p`, `Y p` | there is a next, or a previous, step, and `p` holds there |
/// | `F p`, `O p` | `p` holds now or later, or now or earlier |
/// | `G p`, `H p` | `p` holds from now on, or has held up to now |
/// | `p U q`, `p S q` | `F q`, or `O q`, with `p` at each step from now to just short of that one |
///
/// The connectives and the limit on nesting are those of a [`Sentence`](super::Sentence). The unary
/// operators bind as `not` does. `U` and `S` bind just more tightly than `and`, and group to the right.
///
/// ```
/// use learn_session::logic::Ltl;
///
/// assert!(r#"G (output = "150" -> O input = PASS)"#.parse::<Ltl>().is_ok());
/// assert_eq!("G (PASS)".parse::<Ltl>().unwrap_err().column(), 4);
/// ```
#[derive(Clone, Debug)]
pub struct Ltl {
    pub(super) formula: Temporal,
    pub(super) source: String,
    pub(super) mentions: Mentions,
}

impl FromStr for Ltl {
    type Err = FormulaError;

    fn from_str(text: &str) -> Result<Self, FormulaError> {
        let source = text.strip_prefix('\u{feff}').unwrap_or(text);
        let (formula, mentions) = syntax::parse_ltl(source)?;
        Ok(Self { formula, source: source.into(), mentions })
    }
}

/// The text that it was read from.
impl fmt::Display for Ltl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.source.trim())
    }
}

/// Formulas are equal if their trees are, however they were laid out.
impl PartialEq for Ltl {
    fn eq(&self, other: &Self) -> bool {
        self.formula == other.formula
    }
}

impl Eq for Ltl {}
