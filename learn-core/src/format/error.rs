//! Why a file could not be read or written: a place and a cause.

use std::error::Error;
use std::fmt;
use std::panic::AssertUnwindSafe;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(super) type Result<T, E = FileError> = std::result::Result<T, E>;

/// Why a file could not be read or written. It prints as `file: line 3, column 7: cause`.
///
/// ```
/// use learn_core::format::{FileError, cite};
///
/// let text = "states 2\ncolour red\n";
/// let error = FileError::new(format!("{} is no keyword", cite("colour"))).at(text, 9);
/// assert_eq!(error.in_file("m.txt").to_string(), "m.txt: line 2, column 1: `colour` is no keyword");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FileError {
    path: Option<PathBuf>,
    line: Option<usize>,
    column: Option<usize>,
    cause: String,
    source: Source,
}

/// The error beneath. The cause repeats what it says, so it takes no part in comparisons.
#[derive(Clone, Debug, Default)]
struct Source(Option<Arc<AssertUnwindSafe<Box<dyn Error + Send + Sync>>>>);

impl PartialEq for Source {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Source {}

impl FileError {
    /// An error that has no place yet.
    pub fn new(cause: impl fmt::Display) -> Self {
        let (cause, source) = (cause.to_string(), Source::default());
        Self { path: None, line: None, column: None, cause, source }
    }

    /// Keeps the error that led to this one, as its [`source`](Error::source).
    pub fn caused_by(self, source: impl Into<Box<dyn Error + Send + Sync>>) -> Self {
        Self { source: Source(Some(Arc::new(AssertUnwindSafe(source.into())))), ..self }
    }

    /// Names the file.
    pub fn in_file(self, path: impl AsRef<Path>) -> Self {
        Self { path: Some(path.as_ref().to_owned()), ..self }
    }

    /// Names the line, counted from 1. Line 0 is no line.
    pub fn on_line(self, line: usize) -> Self {
        Self { line: Some(line).filter(|&line| line > 0), ..self }
    }

    /// Names the column, counted in characters from 1. It is shown only with a line.
    pub fn in_column(self, column: usize) -> Self {
        Self { column: Some(column.max(1)), ..self }
    }

    /// Names the line and column of the byte at `offset` in the file's text.
    pub fn at(self, text: &str, offset: usize) -> Self {
        let before = &text[..text.floor_char_boundary(offset)];
        let last = before.rsplit('\n').next().unwrap_or_default();
        self.on_line(before.matches('\n').count() + 1).in_column(last.chars().count() + 1)
    }

    /// The file, if it is known.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The line, counted from 1, if the cause has one.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The column, counted from 1, if the cause has one.
    pub fn column(&self) -> Option<usize> {
        self.column
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(path) = &self.path {
            write!(f, "{}: ", spelled_out(&path.to_string_lossy()))?;
        }
        match (self.line, self.column) {
            (Some(line), Some(column)) => write!(f, "line {line}, column {column}: ")?,
            (Some(line), None) => write!(f, "line {line}: ")?,
            (None, _) => {}
        }
        f.write_str(&self.cause)
    }
}

impl Error for FileError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(&*self.source.0.as_ref()?.0)
    }
}

/// A file's own text as a message shows it: in backquotes, short, and on one line.
#[doc(hidden)]
pub fn cite(text: &str) -> String {
    const SHOWN: usize = 60;
    match text.char_indices().nth(SHOWN) {
        Some((end, _)) => format!("`{}…`", spelled_out(&text[..end])),
        None => format!("`{}`", spelled_out(text)),
    }
}

/// The text with escapes for the characters that a terminal would obey or that XML cannot hold.
pub(super) fn spelled_out(text: &str) -> String {
    let mut spelled = String::with_capacity(text.len());
    for c in text.chars() {
        match c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') {
            true => spelled.extend(c.escape_default()),
            false => spelled.push(c),
        }
    }
    spelled
}
