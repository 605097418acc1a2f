//! Data words: actions that carry values, of which only equality matters.

use std::fmt;
use std::hash::Hash;
use std::str::FromStr;
use std::sync::Arc;

use learn_core::{Error, Result};
use rustc_hash::FxHashMap;

use super::Word;
use super::scanner::Scanner;
use super::word::write_letter;

/// An action with its values, such as `forw(1,2)` or `commit`. Cloning one copies nothing.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DataLetter<V = u32> {
    pub(super) label: Arc<str>,
    values: Arc<[V]>,
}

/// A sequence of [`DataLetter`]s. Read it as a `DataWord<String>` to allow any values.
///
/// ```
/// use learn_session::{DataWord, renumber};
///
/// let word: DataWord<String> = "join(ann) forw(ann,10.0.0.7) commit".parse()?;
/// assert_eq!(renumber(&word).to_string(), "join(1) forw(1,2) commit");
/// # Ok::<(), learn_core::Error>(())
/// ```
pub type DataWord<V = u32> = Word<DataLetter<V>>;

impl<V> DataLetter<V> {
    /// A label with its values.
    pub fn new(label: impl Into<Arc<str>>, values: impl IntoIterator<Item = V>) -> Self {
        Self { label: label.into(), values: values.into_iter().collect() }
    }

    /// The name of the action.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// Its values, from left to right.
    pub fn values(&self) -> &[V] {
        &self.values
    }

    /// The same action with each value replaced, from left to right.
    pub fn map<'a, W>(&'a self, replace: impl FnMut(&'a V) -> W) -> DataLetter<W> {
        DataLetter::new(self.label.clone(), self.values.iter().map(replace))
    }
}

/// The word with its values called 1, 2, 3… in order of first use.
///
/// No automaton tells a word from its renumbering, and renumbering keeps prefixes, so this is the
/// form in which words go to a system and its cache.
pub fn renumber<V: Eq + Hash>(word: &[DataLetter<V>]) -> DataWord {
    let mut numbers = FxHashMap::default();
    let mut number = |value| {
        let next = numbers.len() as u32 + 1;
        *numbers.entry(value).or_insert(next)
    };
    word.iter().map(|letter| letter.map(&mut number)).collect()
}

fn scan<V: FromStr>(scanner: &mut Scanner<'_>) -> Result<DataLetter<V>> {
    let (label, values) = scanner.letter(|at| at.name("a value", |text| text.parse().ok()))?;
    Ok(DataLetter::new(label, values))
}

impl<V: FromStr> FromStr for DataLetter<V> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Scanner::whole(text, scan)
    }
}

impl<V: FromStr> FromStr for DataWord<V> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Scanner::sequence(text, scan)
    }
}

impl<V: fmt::Display> fmt::Display for DataLetter<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_letter(f, &self.label, &self.values, ",", V::fmt)
    }
}

impl<V: fmt::Debug> fmt::Debug for DataLetter<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_letter(f, &self.label, &self.values, ",", V::fmt)
    }
}
