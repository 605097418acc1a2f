//! The folder that a grid writes to: `results.csv` holds the rows, and `grid.json` the plan.

use std::fmt::Display;
use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use learn_core::format::write_whole;
use learn_core::{Error, Result};

use super::{Builds, Manifest, Results, Row, sheet};

const ROWS: &str = "results.csv";
const SUPERSEDED: &str = "superseded.csv";
const MANIFEST: &str = "grid.json";

/// A folder that no other grid or merge writes to, for as long as this value lives.
pub(crate) struct Folder {
    path: PathBuf,
    _lock: File,
}

impl Folder {
    pub(crate) fn claim(path: &Path) -> Result<Self> {
        fs::create_dir_all(path).map_err(at(path))?;
        let lock = File::create(path.join(".lock")).map_err(at(path))?;
        // Some cluster file systems have no locks, which is no reason to refuse them.
        if let Err(TryLockError::WouldBlock) = lock.try_lock() {
            return Err(at(path)("another grid is writing here; give each shard its own folder"));
        }
        // The plan is about to be replaced, so it must be one, and no newer than ours.
        if path.join(MANIFEST).exists() {
            read_manifest(path)?;
        }
        Ok(Self { path: path.to_owned(), _lock: lock })
    }

    /// The rows that are there already.
    pub(crate) fn rows(&self) -> Result<Vec<Row>> {
        if self.path.join(ROWS).exists() { read_rows(&self.path) } else { Ok(Vec::new()) }
    }

    /// The builds in which the stored rows were made.
    pub(crate) fn builds(&self) -> Result<Builds> {
        let has_plan = self.path.join(MANIFEST).exists();
        if has_plan { Ok(read_manifest(&self.path)?.builds) } else { Ok(Builds::new()) }
    }

    /// Keeps rows that are about to be made again.
    pub(crate) fn supersede(&self, rows: &[Row]) -> Result<()> {
        if rows.is_empty() {
            return Ok(());
        }
        let earlier = match fs::read(self.path.join(SUPERSEDED)) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(sheet::HEADER.into()),
            read => read,
        };
        self.write(
            SUPERSEDED,
            earlier.and_then(|earlier| Ok([earlier, sheet::lines(rows)?].concat())),
        )
    }

    /// Adds a row to a file that [`save`](Self::save) has written.
    pub(crate) fn append(&self, row: &Row) -> Result<()> {
        let path = self.path.join(ROWS);
        let append = || File::options().append(true).open(&path)?.write_all(&sheet::lines([row])?);
        append().map_err(at(&path))
    }

    /// Writes the plan, and all rows in order.
    pub(crate) fn save(&self, results: &Results) -> Result<()> {
        let rows = sheet::lines(results.rows.iter().chain(&results.unplanned));
        self.write(ROWS, rows.map(|rows| [sheet::HEADER.as_bytes(), &rows].concat()))?;
        self.write(MANIFEST, serde_json::to_vec(&results.manifest).map_err(io::Error::from))
    }

    /// Like [`save`](Self::save), with the report where it is built in.
    pub(crate) fn publish(&self, results: &Results) -> Result<()> {
        self.save(results)?;
        #[cfg(feature = "report")]
        for (name, text) in crate::report::files(results) {
            self.write(name, Ok(text.into_bytes()))?;
        }
        Ok(())
    }

    fn write(&self, name: &str, bytes: io::Result<Vec<u8>>) -> Result<()> {
        let path = self.path.join(name);
        write_whole(&path, bytes.map_err(at(&path))?).map_err(|e| Error::Invalid(e.to_string()))
    }
}

/// Whether a file is a grid's plan, which a search for JSON models must pass over.
pub(crate) fn is_manifest(path: &Path) -> bool {
    path.ends_with(MANIFEST) && path.with_file_name(ROWS).exists()
}

pub(super) fn read_rows(folder: &Path) -> Result<Vec<Row>> {
    read(&folder.join(ROWS), sheet::parse)
}

pub(super) fn read_manifest(folder: &Path) -> Result<Manifest> {
    read(&folder.join(MANIFEST), Manifest::parse)
}

fn read<T>(path: &Path, parse: fn(&[u8]) -> Result<T, String>) -> Result<T> {
    parse(&fs::read(path).map_err(at(path))?).map_err(at(path))
}

/// Turns a cause into an error that names the place.
pub(crate) fn at<E: Display>(path: &Path) -> impl Fn(E) -> Error {
    move |cause| Error::Invalid(format!("{}: {cause}", path.display()))
}
