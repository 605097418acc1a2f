//! Formulas that are fit for use.
//!
//! Invariant: every variable is bound and used as what it is, and the limits on nesting hold.
//! Only the parser establishes this.

use std::fmt;
use std::str::FromStr;

use learn_core::{Error, Result};

use super::syntax::{self, Mentions, Role};
use super::{Formula, FormulaError, mentions};

/// A [`Formula`] with no free variable. `parse` reads one and `to_string` prints it.
///
/// ```
/// use learn_session::logic::Sentence;
///
/// let sentence: Sentence = "forall x: (label(x) = ack -> (exists y: x > y))".parse()?;
/// assert_eq!(sentence.to_string(), "forall x: ack(x) -> exists y: y < x");
///
/// let error = "forall x:\n  x ~ y".parse::<Sentence>().unwrap_err();
/// assert_eq!((error.line(), error.column()), (2, 7));
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sentence {
    formula: Formula,
    pub(super) source: String,
    pub(super) mentions: Mentions,
}

impl Sentence {
    /// How deep operators may nest, and how deep parentheses may. A chain of `and`, or of `or`, is
    /// one level however long it is; each `not`, arrow and quantifier is another.
    pub const MAX_DEPTH: usize = syntax::MAX_DEPTH;

    /// How many variables may be in scope at one place.
    pub const MAX_VARIABLES: usize = 256;

    /// Checks a tree as the parser would check its text, to which errors then refer.
    pub fn new(formula: Formula) -> Result<Self> {
        let mut pending = vec![(&formula, 0)];
        while let Some((formula, depth)) = pending.pop() {
            if depth > Self::MAX_DEPTH {
                return Err(Error::Invalid(syntax::too_deep()));
            }
            if let Some(name) = formula.variables().into_iter().find(|v| !syntax::is_variable(v)) {
                return Err(Error::Invalid(format!("{name:?} cannot name a variable")));
            }
            pending.extend(formula.operands().into_iter().map(|operand| (operand, depth + 1)));
        }
        Ok(syntax::print(&formula).parse()?)
    }

    /// The syntax tree.
    pub fn formula(&self) -> &Formula {
        &self.formula
    }

    /// Checks that the sentence names none but these labels, and no output, and points at the first other one.
    ///
    /// Compiling and checking do this themselves: a misspelt label makes most properties hold.
    pub fn check_labels<'a>(
        &self,
        labels: impl IntoIterator<Item = &'a str>,
    ) -> Result<(), FormulaError> {
        mentions::check(&self.source, &self.mentions, labels, &[Role::Label, Role::Input])
    }
}

impl FromStr for Sentence {
    type Err = FormulaError;

    fn from_str(text: &str) -> Result<Self, FormulaError> {
        let source = text.strip_prefix('\u{feff}').unwrap_or(text);
        let (formula, mentions) = syntax::parse(source)?;
        Ok(Self { formula, source: source.into(), mentions })
    }
}

impl fmt::Display for Sentence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&syntax::print(&self.formula))
    }
}

/// Sentences are equal if their trees are, however they were laid out.
impl PartialEq for Sentence {
    fn eq(&self, other: &Self) -> bool {
        self.formula == other.formula
    }
}

impl Eq for Sentence {}
