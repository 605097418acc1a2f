//! One trace of a log, and where it is recorded.

use std::fmt;
use std::path::{Path, PathBuf};

use super::Traces;
use crate::format::FileError;
use crate::{Input, Output};

/// One trace of a log. Its steps count from 1; step 0 is the start.
#[derive(Clone, Copy)]
pub struct Trace<'a> {
    pub(super) log: &'a Traces,
    pub(super) number: usize,
    pub(super) start: usize,
    pub(super) end: usize,
}

impl<'a> Trace<'a> {
    /// Its position in the log, counted from 0.
    pub fn number(self) -> usize {
        self.number
    }

    /// Its inputs, by their ids in the log.
    #[inline]
    pub fn inputs(self) -> &'a [Input] {
        &self.log.words[self.start..self.end]
    }

    /// The output after each prefix, from the empty one: [`Output::NONE`] where none was recorded.
    #[inline]
    pub fn outputs(self) -> &'a [Output] {
        &self.log.seen[self.start + self.number..=self.end + self.number]
    }

    /// Its inputs as text.
    pub fn word(self) -> impl ExactSizeIterator<Item = &'a str> + Clone {
        self.inputs().iter().map(|&input| self.log.inputs[input].as_str())
    }

    /// The output that was recorded at a step, as text.
    pub fn output(self, step: usize) -> Option<&'a str> {
        self.log.outputs.get(self.outputs().get(step)?.index()).map(String::as_str)
    }

    /// Where a step is recorded.
    pub fn place(self, step: usize) -> Place {
        let file = self.log.files.iter().rfind(|(first, _)| *first <= self.number);
        let line = self.lines().get(step).map(|&line| line as usize).filter(|&line| line > 0);
        let number = self.number - file.map_or(0, |(first, _)| *first) + 1;
        Place { file: file.map(|(_, path)| path.clone()), line, number }
    }

    pub(super) fn lines(self) -> &'a [u32] {
        &self.log.lines[self.start + self.number..=self.end + self.number]
    }
}

impl fmt::Debug for Trace<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.word()).finish()
    }
}

/// Where a step is recorded. It prints as `log.csv: line 7`, or as `trace 3` if it has no line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    file: Option<PathBuf>,
    line: Option<usize>,
    number: usize,
}

impl Place {
    /// The file, if the trace was read from one.
    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    /// The line, counted from 1, if the trace was read from text.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// An error at this place.
    pub fn error(&self, cause: impl fmt::Display) -> FileError {
        match self.line {
            Some(line) => self.named(FileError::new(cause).on_line(line)),
            None => self.named(FileError::new(format_args!("trace {}: {cause}", self.number))),
        }
    }

    fn named(&self, error: FileError) -> FileError {
        self.file.iter().fold(error, FileError::in_file)
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.error("").to_string().trim_end_matches(": "))
    }
}
