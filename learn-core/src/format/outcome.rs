//! How reading ends: with a value and what was assumed, or with a place and a cause.

use std::fmt;
use std::path::{Path, PathBuf};

/// What was read, and what had to be assumed to read it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Loaded<T> {
    /// What was read.
    pub value: T,
    /// One sentence for each guess or doubt, with any option that settles it. Show them to the user.
    pub assumptions: Vec<String>,
}

impl<T> Loaded<T> {
    /// Converts the value, and keeps the assumptions.
    pub fn try_map<U, E>(self, convert: impl FnOnce(T) -> Result<U, E>) -> Result<Loaded<U>, E> {
        Ok(Loaded { value: convert(self.value)?, assumptions: self.assumptions })
    }
}

/// Why a file could not be read or written. It prints as `file: line 3, column 7: cause`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FileError {
    path: Option<PathBuf>,
    line: Option<usize>,
    column: Option<usize>,
    cause: String,
}

impl FileError {
    /// An error that has no place yet.
    pub fn new(cause: impl fmt::Display) -> Self {
        Self { path: None, line: None, column: None, cause: cause.to_string() }
    }

    /// Names the file.
    pub fn in_file(self, path: impl AsRef<Path>) -> Self {
        Self { path: Some(path.as_ref().to_owned()), ..self }
    }

    /// Names the line, counted from 1. Line 0 is no line.
    pub fn on_line(self, line: usize) -> Self {
        Self { line: Some(line).filter(|&line| line > 0), ..self }
    }

    pub(super) fn in_column(self, column: usize) -> Self {
        Self { column: Some(column.max(1)), ..self }
    }

    /// Names the line and column of a byte of the text.
    pub(super) fn at(self, text: &str, offset: usize) -> Self {
        let before = &text[..offset];
        let last = before.rsplit('\n').next().unwrap_or_default();
        self.on_line(before.matches('\n').count() + 1).in_column(last.chars().count() + 1)
    }

    /// The line, counted from 1, if the cause has one.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(path) = &self.path {
            write!(f, "{}: ", path.display())?;
        }
        match (self.line, self.column) {
            (Some(line), Some(column)) => write!(f, "line {line}, column {column}: ")?,
            (Some(line), None) => write!(f, "line {line}: ")?,
            (None, _) => {}
        }
        f.write_str(&self.cause)
    }
}

impl std::error::Error for FileError {}

/// A file's own text as a message shows it: in backquotes, short, and on one line.
pub(super) fn cite(text: &str) -> String {
    const SHOWN: usize = 60;
    let mut cited = String::from("`");
    for (count, c) in text.chars().take(SHOWN + 1).enumerate() {
        match c {
            _ if count == SHOWN => cited.push('…'),
            _ if c.is_control() => cited.extend(c.escape_default()),
            _ => cited.push(c),
        }
    }
    cited + "`"
}
