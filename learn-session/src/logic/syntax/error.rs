//! Errors that point at a place in a formula's text.

/// How many characters of a long line are shown on either side of the place.
const CONTEXT: usize = 100;

/// What is wrong with a formula, and where. It displays the source line, with the place marked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {cause}\n{excerpt}")]
pub struct FormulaError {
    line: usize,
    column: usize,
    cause: String,
    excerpt: String,
}

impl FormulaError {
    /// An error at a byte offset of `source`.
    pub(crate) fn at(source: &str, offset: usize, cause: impl Into<String>) -> Self {
        let (earlier, later) = source.split_at(offset);
        let before = earlier.rsplit('\n').next().unwrap_or_default();
        let after = later.lines().next().unwrap_or_default();
        let column = before.chars().count() + 1;

        let skipped = column.saturating_sub(CONTEXT + 1);
        let mut left = String::from(if skipped > 0 { "…" } else { "" });
        left.extend(before.chars().skip(skipped).map(printable));
        let mut right: String = after.chars().take(CONTEXT).map(printable).collect();
        right.extend(after.chars().nth(CONTEXT).map(|_| '…'));
        let indent: String = left.chars().map(|c| if c == '\t' { c } else { ' ' }).collect();

        let line = earlier.matches('\n').count() + 1;
        Self { line, column, cause: cause.into(), excerpt: format!("  {left}{right}\n  {indent}^") }
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column, counted in characters from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// What is wrong, without the place.
    pub fn cause(&self) -> &str {
        &self.cause
    }
}

impl From<FormulaError> for learn_core::Error {
    fn from(error: FormulaError) -> Self {
        Self::Invalid(error.to_string())
    }
}

/// Keeps a control character in the source from acting on the terminal.
fn printable(c: char) -> char {
    if c.is_control() && c != '\t' { char::REPLACEMENT_CHARACTER } else { c }
}
