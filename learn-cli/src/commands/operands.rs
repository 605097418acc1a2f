//! The one or two models that a command works on.

use std::path::{Path, PathBuf};

use autolearn::{DynModel, Replies};
use clap::Args;

use crate::console::Result;
use crate::options::{Bounds, Reading};

#[derive(Args)]
pub(crate) struct One {
    /// A model file, or - for standard input
    model: PathBuf,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    pub(super) bounds: Bounds,
}

impl One {
    pub(super) fn load(&self) -> Result<DynModel> {
        self.reading.load(&self.model)
    }

    /// The model, which must have a language.
    pub(super) fn acceptor(&self) -> Result<DynModel> {
        acceptor(&self.model, self.load()?)
    }

    pub(super) fn path(&self) -> &Path {
        &self.model
    }
}

#[derive(Args)]
pub(crate) struct Two {
    /// A model file, or - for standard input
    pub(super) a: PathBuf,
    /// Another, of the same kind
    pub(super) b: PathBuf,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    pub(super) bounds: Bounds,
}

impl Two {
    pub(super) fn load(&self) -> Result<(DynModel, DynModel)> {
        let (a, b) = (self.reading.load(&self.a)?, self.reading.load(&self.b)?);
        if a.kind().is_like(b.kind()) {
            return Ok((a, b));
        }
        let (first, second) = (self.a.display(), self.b.display());
        let kinds = format!("{first} is {}, but {second} is {}", a.kind().noun(), b.kind().noun());
        Err(format!("{kinds}; if one was detected wrongly, --kind says what both are").into())
    }

    /// The models, which must have languages.
    pub(super) fn acceptors(&self) -> Result<(DynModel, DynModel)> {
        let (a, b) = self.load()?;
        Ok((acceptor(&self.a, a)?, b))
    }
}

fn acceptor(path: &Path, model: DynModel) -> Result<DynModel> {
    if model.kind().replies() == Replies::Verdicts {
        return Ok(model);
    }
    let (path, kind) = (path.display(), model.kind().noun());
    Err(format!("{path} is {kind}, but this command takes a DFA or an automaton over data words")
        .into())
}
