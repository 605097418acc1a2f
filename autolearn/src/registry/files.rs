//! Reading a model of any kind: a file is parsed once, and offered to each family in turn.

use std::path::Path;

use learn_core::format::{Document, FileError, Loaded, ReadOptions};

use super::{Registry, distinct};
use crate::families::Machines;
use crate::{DynKind, DynModel};

/// Settles what a model file leaves open. Whatever is not set is detected.
#[derive(Clone, Debug, Default)]
pub struct Reading {
    kind: Option<DynKind>,
    options: ReadOptions,
}

impl Reading {
    /// Detects everything.
    pub fn new() -> Self {
        Self::default()
    }

    /// Says what the file holds, as `--kind` does.
    pub fn kind(self, kind: impl Into<Option<DynKind>>) -> Self {
        Self { kind: kind.into(), ..self }
    }
}

impl From<ReadOptions> for Reading {
    fn from(options: ReadOptions) -> Self {
        Self { kind: options.get_kind().and_then(|kind| kind.try_into().ok()), options }
    }
}

impl Registry {
    /// Reads a model file, or for `-` standard input. Its content decides what it is, not its name.
    pub fn load(
        &self,
        path: impl AsRef<Path>,
        reading: &Reading,
    ) -> Result<Loaded<DynModel>, FileError> {
        Document::load(path)?.and_then(|document| self.read(&document, reading))
    }

    /// Reads a model from text.
    pub fn parse(&self, text: &str, reading: &Reading) -> Result<Loaded<DynModel>, FileError> {
        Document::parse(text)?.and_then(|document| self.read(&document, reading))
    }

    /// The extensions of the files that its families read.
    #[doc(hidden)]
    pub fn extensions(&self) -> Vec<&str> {
        distinct(self.families.iter().flat_map(|family| family.extensions()))
    }

    fn read(&self, document: &Document, reading: &Reading) -> Result<Loaded<DynModel>, FileError> {
        let recognized = || self.families.iter().copied().rfind(|f| f.recognizes(document));
        // What nobody claims goes to the reader of plain machines, which names what it refuses.
        let family = reading.kind.map(DynKind::family).or_else(recognized).unwrap_or(&Machines);
        family.read(document, reading.kind, &reading.options).map_err(|e| document.locate(e))
    }
}
