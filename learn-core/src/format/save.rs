//! Writing files whole or not at all.

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::error::{FileError, Result};

/// Where a model went, and what the user should know about it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Saved {
    /// The file written. It is a DOT file beside the one asked for if no picture could be drawn.
    pub path: PathBuf,
    /// One sentence for each way in which the file falls short of what was asked.
    pub warnings: Vec<String>,
}

impl Saved {
    /// A file that was written as asked.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self { path: path.into(), warnings: Vec::new() }
    }
}

/// Checks that a file could be written here, and leaves nothing behind. Call it before long work.
#[doc(hidden)]
pub fn check_writable(path: impl AsRef<Path>) -> Result<()> {
    Draft::of(path.as_ref()).map(drop).map_err(|error| unwritable(path.as_ref(), error))
}

/// Writes a file so that it holds either all of `bytes` or what it held before. An existing
/// file keeps its permissions, and a symbolic link stays one.
pub fn write_whole(path: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> Result<()> {
    write_whole_with(path, |file| file.write_all(bytes.as_ref()))
}

/// Like [`write_whole`], for content that is written piece by piece. If `fill` fails, the file
/// stays as it was.
#[doc(hidden)]
pub fn write_whole_with(
    path: impl AsRef<Path>,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let path = path.as_ref();
    let fill = |file: &fs::File| {
        let mut buffered = BufWriter::new(file);
        fill(&mut buffered).and_then(|()| buffered.flush())
    };
    let write = || match Draft::of(path)? {
        Draft::Stream => fill(&fs::File::create(path)?),
        Draft::Beside(draft, target) => {
            fill(draft.as_file())?;
            draft.as_file().sync_all()?;
            draft.persist(target).map(drop).map_err(|failure| failure.error)
        }
    };
    write().map_err(|error| unwritable(path, error))
}

enum Draft {
    /// A pipe or a device, which a rename would destroy.
    Stream,
    /// A temporary file, and the one in the same folder that it is to replace.
    Beside(NamedTempFile, PathBuf),
}

impl Draft {
    fn of(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        match &existing {
            Some(old) if old.is_dir() => return Err(io::Error::other("it is a folder")),
            Some(old) if !old.is_file() => return Ok(Self::Stream),
            Some(old) if old.permissions().readonly() => {
                return Err(io::Error::other("it is read-only"));
            }
            _ => {}
        }
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let folder = target.parent().filter(|folder| folder.is_dir());
        let folder = folder.ok_or_else(|| io::Error::other("its folder does not exist"))?;
        // Opened like any new file, since a temporary file is by default private to its owner.
        let draft = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
        if let Some(old) = existing {
            draft.as_file().set_permissions(old.permissions())?;
        }
        Ok(Self::Beside(draft, target))
    }
}

fn unwritable(path: &Path, error: io::Error) -> FileError {
    FileError::new(format!("cannot be written: {error}")).in_file(path).caused_by(error)
}
