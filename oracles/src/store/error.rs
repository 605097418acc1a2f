//! Why a store is refused, or fails.

use std::path::{Path, PathBuf};

use rusqlite::ErrorCode;

use super::Store;

/// Why a [`Store`] could not be opened, read or written. Its message names the file.
#[derive(Debug, thiserror::Error)]
#[error("the store {} {cause}", path.display())]
pub struct StoreError {
    path: PathBuf,
    #[source]
    cause: Cause,
}

impl StoreError {
    pub(super) fn new(path: &Path, cause: Cause) -> Self {
        Self { path: path.to_owned(), cause }
    }

    /// Whether only the system differs, which [`Identity::moved`](super::Identity::moved) allows.
    pub fn is_other_system(&self) -> bool {
        matches!(self.cause, Cause::OtherSystem { .. })
    }
}

#[derive(Debug, thiserror::Error)]
pub(super) enum Cause {
    #[error("is some other file, not an answer store, and was left untouched")]
    Foreign,
    #[error(
        "has format version {0}, but this release reads only up to {known}: use a newer release",
        known = Store::FORMAT_VERSION
    )]
    Newer(u32),
    #[error("is in use by another run or program")]
    InUse,
    #[error("was made for another kind: {stored}, not {given}")]
    OtherKind { stored: String, given: String },
    #[error("was made for another system: `{stored}`, not `{given}`")]
    OtherSystem { stored: String, given: String },
    #[error("was made for another arity of a label: {label}/{stored}, not {label}/{given}")]
    OtherArity { label: String, stored: usize, given: usize },
    #[error("is damaged: its answers cannot be read")]
    Damaged,
    #[error("cannot be used: {0}; if the disk is full, make room, and the same run resumes")]
    Disk(#[source] rusqlite::Error),
    #[error("cannot be used: {0}")]
    Sqlite(#[source] rusqlite::Error),
    #[error("cannot be opened: {0}")]
    Io(#[from] std::io::Error),
}

impl From<rusqlite::Error> for Cause {
    fn from(error: rusqlite::Error) -> Self {
        match error.sqlite_error_code() {
            Some(ErrorCode::DatabaseBusy | ErrorCode::DatabaseLocked) => Cause::InUse,
            Some(ErrorCode::DatabaseCorrupt | ErrorCode::NotADatabase) => Cause::Damaged,
            Some(ErrorCode::DiskFull | ErrorCode::SystemIoFailure) => Cause::Disk(error),
            _ => Cause::Sqlite(error),
        }
    }
}

impl From<serde_json::Error> for Cause {
    fn from(_: serde_json::Error) -> Self {
        Cause::Damaged
    }
}
