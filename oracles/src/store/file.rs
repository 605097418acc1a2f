//! The file format: its tables, its marks, and how it is opened.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::time::Duration;

use rusqlite::{Connection, OpenFlags};

use super::{Cause, Store};

/// SQLite's `application_id`. Its `user_version` is the format version.
const MARK: [u8; 4] = *b"ALrn";
const MARK_OFFSET: usize = 68;
/// The wait for a run that was just killed, and may still hold the file.
const LETTING_GO: Duration = Duration::from_millis(500);

const TABLES: &str = "
    CREATE TABLE identity (kind TEXT NOT NULL, system TEXT NOT NULL);
    CREATE TABLE labels (label TEXT PRIMARY KEY, arity INTEGER NOT NULL);
    CREATE TABLE symbols (id INTEGER PRIMARY KEY, text TEXT NOT NULL);
    CREATE TABLE answers (
        id INTEGER PRIMARY KEY, -- where two answers disagree, the later one holds
        inputs TEXT NOT NULL,   -- a JSON array of symbol ids
        outputs TEXT NOT NULL   -- the same for each prefix from the empty one, null if not seen
    );";

/// Opens or creates the file, and locks it for as long as the connection lives.
pub(super) fn open(path: &Path) -> Result<Connection, Cause> {
    check_mark(path)?;
    // With a folder in front, SQLite takes no name for a URI or for `:memory:`.
    let connection = Connection::open(Path::new(".").join(path))?;
    connection.busy_timeout(LETTING_GO)?;
    // Each answer writes a page, so pages are small.
    connection.execute_batch(
        "PRAGMA locking_mode = EXCLUSIVE; PRAGMA page_size = 1024; BEGIN EXCLUSIVE",
    )?;
    match connection.pragma_query_value(None, "user_version", |row| row.get(0))? {
        0 => {
            connection.pragma_update(None, "application_id", i32::from_be_bytes(MARK))?;
            connection.pragma_update(None, "user_version", Store::FORMAT_VERSION)?;
            connection.execute_batch(TABLES)?;
        }
        Store::FORMAT_VERSION => {}
        newer => return Err(Cause::Newer(newer)),
    }
    // The log starts only now, so that the mark is in the file itself. It makes a commit one
    // write with no sync, which a kill cannot undo and a power cut cannot corrupt.
    connection.execute_batch("COMMIT; PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL")?;
    Ok(connection)
}

/// Opens a store that exists, and changes no file.
pub(super) fn open_read_only(path: &Path) -> Result<Connection, Cause> {
    if !has_mark(path)? {
        return Err(Cause::Foreign);
    }
    let path = path.canonicalize()?;
    let mut log = path.clone().into_os_string();
    log.push("-wal");
    // With no log there is no writer, and SQLite need not make files beside the store to check that.
    let option = if Path::new(&log).exists() { "mode=ro" } else { "immutable=1" };
    let bytes = path.as_os_str().as_encoded_bytes().iter();
    let escaped: String = bytes.map(|byte| format!("%{byte:02X}")).collect();
    let flags = OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_URI;
    let connection = Connection::open_with_flags(format!("file:{escaped}?{option}"), flags)?;
    connection.busy_timeout(LETTING_GO)?;
    match connection.pragma_query_value(None, "user_version", |row| row.get(0))? {
        Store::FORMAT_VERSION => Ok(connection),
        0 => Err(Cause::Damaged),
        newer => Err(Cause::Newer(newer)),
    }
}

/// Creates the file if it is missing, and refuses one that is neither empty nor a store.
fn check_mark(path: &Path) -> Result<(), Cause> {
    if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
        return Err(Cause::Foreign);
    }
    let file = File::options().append(true).create(true).open(path)?;
    if file.metadata()?.len() == 0 || has_mark(path)? { Ok(()) } else { Err(Cause::Foreign) }
}

/// Reads the header without SQLite, which may write to a database merely on opening it.
pub(super) fn has_mark(path: &Path) -> std::io::Result<bool> {
    let mut header = Vec::new();
    if path.metadata()?.is_file() {
        File::open(path)?.take((MARK_OFFSET + MARK.len()) as u64).read_to_end(&mut header)?;
    }
    Ok(header.starts_with(b"SQLite format 3\0") && header.get(MARK_OFFSET..) == Some(&MARK))
}
