//! Writing files whole or not at all, in the format that their extension names.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;
use tempfile::NamedTempFile;

use super::outcome::cite;
use super::{Diagram, FileError, Result, picture};

/// Where a model went, and what the user should know about it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Saved {
    /// The file written. It is a DOT file beside the one asked for if no picture could be drawn.
    pub path: PathBuf,
    /// One sentence for each way in which the file falls short of what was asked.
    pub warnings: Vec<String>,
}

enum Format {
    Dot,
    Json,
    Svg,
}

impl Format {
    fn of(path: &Path) -> Result<Self> {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        match extension.to_str() {
            Some("dot" | "gv") => Ok(Self::Dot),
            Some("json") => Ok(Self::Json),
            Some("svg") => Ok(Self::Svg),
            _ => {
                Err(FileError::new("the extension picks the format: use .dot, .gv, .json or .svg")
                    .in_file(path))
            }
        }
    }
}

impl Diagram {
    /// Writes `.dot`, `.gv`, `.json` or `.svg`, whole or not at all.
    ///
    /// Graphviz's `dot` lays out a picture. If it is missing or fails, the model is saved as DOT
    /// beside `path`, under a name that no file has yet.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<Saved> {
        let (mut path, mut warnings) = (path.as_ref().to_owned(), Vec::new());
        let bytes = match Format::of(&path)? {
            Format::Json => self.to_json().into_bytes(),
            Format::Dot => {
                warnings.extend(self.lost_in_dot());
                self.to_dot().into_bytes()
            }
            Format::Svg => picture::draw(&self.ordered()).unwrap_or_else(|cause| {
                path = free_dot_name(&path);
                let name = path.display();
                warnings.push(format!("no picture was drawn: {cause}; the model is in {name}"));
                self.to_dot().into_bytes()
            }),
        };
        write_whole(&path, bytes)?;
        Ok(Saved { path, warnings })
    }

    fn lost_in_dot(&self) -> Option<String> {
        let mut used = vec![false; self.inputs.len()];
        self.transitions.iter().for_each(|t| used[t.input.index()] = true);
        let used_labels: FxHashSet<_> =
            self.inputs.iter().map(|letter| letter.split('(').next()).collect();
        let is_unused = |label: &&String| !used_labels.contains(&label.split('/').next());
        let unused = self.inputs.iter().zip(used).find(|(_, used)| !used).map(|(input, _)| input);
        let unused = unused.or_else(|| self.labels.iter().find(is_unused))?;
        Some(format!(
            "DOT cannot hold an input that no edge uses, such as {}; JSON can",
            cite(unused)
        ))
    }
}

/// Checks that a model could be saved here, and leaves nothing behind. Call it before long work.
pub fn check_destination(path: impl AsRef<Path>) -> Result<()> {
    let path = path.as_ref();
    Format::of(path)?;
    Draft::of(path).map(drop).map_err(|error| unwritable(path, &error))
}

/// Writes a file so that it holds either all of `bytes` or what it held before. An existing
/// file keeps its permissions, and a symbolic link stays one.
pub fn write_whole(path: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> Result<()> {
    let (path, bytes) = (path.as_ref(), bytes.as_ref());
    let write = || match Draft::of(path)? {
        Draft::Stream => fs::write(path, bytes),
        Draft::Beside(mut draft, target) => {
            draft.as_file_mut().write_all(bytes)?;
            draft.as_file().sync_all()?;
            draft.persist(target).map(drop).map_err(|failure| failure.error)
        }
    };
    write().map_err(|error| unwritable(path, &error))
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

fn unwritable(path: &Path, error: &io::Error) -> FileError {
    FileError::new(format!("cannot be written: {error}")).in_file(path)
}

/// The plain name may well be the file that the model came from.
fn free_dot_name(picture: &Path) -> PathBuf {
    let (mut name, mut number) = (picture.with_extension("dot"), 1);
    while name.symlink_metadata().is_ok() {
        number += 1;
        name = picture.with_extension(format!("{number}.dot"));
    }
    name
}
