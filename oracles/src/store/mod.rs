//! Answers on disk, in SQLite, so that a run that was cut short resumes where it was.
//!
//! Invariant: each answer is a transaction of its own, so the file is whole at any moment, and
//! lacks only the queries that were under way.

mod error;
mod file;
mod identity;

use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use error::Cause;
pub use error::StoreError;
pub use identity::Identity;
use learn_core::{AnswerStore, EntrySink, SystemError};
use rusqlite::Connection;
use rustc_hash::FxHashMap;

/// An [`AnswerStore`] in an SQLite file, for symbols that are read back as they are displayed.
/// One run holds it at a time. Every entry is kept and comes back in its order, those that repeat
/// or contradict an earlier one too.
///
/// ```
/// use learn_core::{Kind, Teacher};
/// use oracles::store::{Identity, Store};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("answers.db");
/// for queries in [1, 0] {
///     let store = Store::open(&path, &Identity::machine(Kind::Dfa, "even length"))?;
///     let mut teacher = Teacher::dfa(['a'], |word: &[char]| word.len() % 2 == 0).store(store)?;
///     assert_eq!(teacher.answer_batch(&[vec!['a', 'a']])?, [Some(true)]);
///     assert_eq!(teacher.monitor().statistics().total().queries, queries);
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Store {
    path: PathBuf,
    connection: Connection,
    identity: Identity,
    symbol_ids: FxHashMap<String, i64>,
}

impl Store {
    /// The version of the file format that this release writes, and the newest that it reads.
    pub const FORMAT_VERSION: u32 = 1;

    /// Opens the store, or creates it if the file is missing or empty.
    ///
    /// It refuses, and leaves as it is, a file that is no store, one of a newer format, one that
    /// another run holds, and one with answers for another [`Identity`].
    pub fn open(path: impl AsRef<Path>, identity: &Identity) -> Result<Self, StoreError> {
        Self::connect(path.as_ref(), |path| {
            let mut connection = file::open(path)?;
            identity.claim(&mut connection)?;
            Ok(connection)
        })
    }

    /// Opens a store of any [`identity`](Self::identity) to [`load`](AnswerStore::load) its answers,
    /// for instance as `String`s. The file stays as it is, and recording fails.
    pub fn open_read_only(path: impl AsRef<Path>) -> Result<Self, StoreError> {
        Self::connect(path.as_ref(), file::open_read_only)
    }

    /// Whether a file begins as a store does, whatever its name or version.
    pub fn is_store(path: impl AsRef<Path>) -> bool {
        file::has_mark(path.as_ref()).unwrap_or(false)
    }

    fn connect(
        path: &Path,
        connect: impl FnOnce(&Path) -> Result<Connection, Cause>,
    ) -> Result<Self, StoreError> {
        let open = || {
            let connection = connect(path)?;
            let symbol_ids = connection
                .prepare("SELECT text, id FROM symbols")?
                .query_map([], |row| row.try_into())?
                .collect::<Result<_, _>>()?;
            let identity = Identity::read(&connection)?;
            Ok(Self { path: path.to_owned(), connection, identity, symbol_ids })
        };
        open().map_err(|cause| StoreError::new(path, cause))
    }

    /// Whose answers it holds, with every label that a run has used.
    pub fn identity(&self) -> &Identity {
        &self.identity
    }

    /// How many answers it holds.
    pub fn answer_count(&self) -> Result<u64, StoreError> {
        let count = self.connection.query_row("SELECT count(*) FROM answers", [], |row| row.get(0));
        count.map_err(|error| StoreError::new(&self.path, error.into()))
    }

    fn symbol_id(&mut self, symbol: &impl Display) -> Result<i64, Cause> {
        let text = symbol.to_string();
        if let Some(&id) = self.symbol_ids.get(&text) {
            return Ok(id);
        }
        self.connection.execute("INSERT INTO symbols (text) VALUES (?)", [&text])?;
        Ok(*self.symbol_ids.entry(text).or_insert(self.connection.last_insert_rowid()))
    }

    /// The symbols that can be read as a `T`. Inputs and outputs share the table.
    fn symbols<T: FromStr + Clone>(&self) -> impl Fn(i64) -> Result<T, Cause> {
        let parsed = |(text, &id): (&String, _)| Some((id, text.parse().ok()?));
        let symbols: FxHashMap<i64, T> = self.symbol_ids.iter().filter_map(parsed).collect();
        move |id| symbols.get(&id).cloned().ok_or(Cause::Damaged)
    }

    fn read<I, O>(&self, each: &mut EntrySink<'_, I, O>) -> Result<(), Cause>
    where
        I: FromStr + Clone,
        O: FromStr + Clone,
    {
        let (input, output) = (self.symbols::<I>(), self.symbols::<O>());
        let mut select =
            self.connection.prepare("SELECT inputs, outputs FROM answers ORDER BY id")?;
        for row in select.query_map([], |row| <(String, String)>::try_from(row))? {
            let (word, outputs) = row?;
            let word: Vec<i64> = serde_json::from_str(&word)?;
            let outputs: Vec<Option<i64>> = serde_json::from_str(&outputs)?;
            if outputs.len() != word.len() + 1 {
                return Err(Cause::Damaged);
            }
            let word: Result<Vec<_>, _> = word.into_iter().map(&input).collect();
            let outputs: Result<Vec<_>, _> =
                outputs.into_iter().map(|id| id.map(&output).transpose()).collect();
            each(&word?, &outputs?);
        }
        Ok(())
    }

    fn write(
        &mut self,
        word: &[impl Display],
        outputs: &[Option<impl Display>],
    ) -> Result<(), Cause> {
        let word: Result<Vec<_>, _> = word.iter().map(|input| self.symbol_id(input)).collect();
        let id = |output: &Option<_>| output.as_ref().map(|o| self.symbol_id(o)).transpose();
        let outputs: Result<Vec<_>, _> = outputs.iter().map(id).collect();
        let row = [serde_json::to_string(&word?)?, serde_json::to_string(&outputs?)?];
        let insert = "INSERT INTO answers (inputs, outputs) VALUES (?, ?)";
        self.connection.prepare_cached(insert)?.execute(row)?;
        Ok(())
    }
}

impl<I: Display + FromStr + Clone, O: Display + FromStr + Clone> AnswerStore<I, O> for Store {
    fn load(&mut self, each: &mut EntrySink<'_, I, O>) -> Result<(), SystemError> {
        self.read(each).map_err(|cause| StoreError::new(&self.path, cause).into())
    }

    fn record(&mut self, word: &[I], outputs: &[Option<O>]) -> Result<(), SystemError> {
        self.write(word, outputs).map_err(|cause| StoreError::new(&self.path, cause).into())
    }

    fn name(&self) -> String {
        self.path.display().to_string()
    }
}
