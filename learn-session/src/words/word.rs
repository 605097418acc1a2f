//! Sequences of letters that print as a user writes them.

use std::fmt;
use std::ops::Deref;

/// A [`DataWord`](crate::DataWord) or a [`SymbolicWord`](crate::SymbolicWord). It dereferences to
/// a slice of its letters, and prints them apart by spaces.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Word<L>(Vec<L>);

impl<L> Default for Word<L> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<L> Deref for Word<L> {
    type Target = [L];

    fn deref(&self) -> &[L] {
        &self.0
    }
}

impl<L> From<Vec<L>> for Word<L> {
    fn from(letters: Vec<L>) -> Self {
        Self(letters)
    }
}

impl<L> From<Word<L>> for Vec<L> {
    fn from(word: Word<L>) -> Self {
        word.0
    }
}

impl<L> FromIterator<L> for Word<L> {
    fn from_iter<T: IntoIterator<Item = L>>(letters: T) -> Self {
        Self(letters.into_iter().collect())
    }
}

impl<L> IntoIterator for Word<L> {
    type Item = L;
    type IntoIter = std::vec::IntoIter<L>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a, L> IntoIterator for &'a Word<L> {
    type Item = &'a L;
    type IntoIter = std::slice::Iter<'a, L>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl<L: fmt::Display> fmt::Display for Word<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_joined(f, self, " ", L::fmt)
    }
}

impl<L: fmt::Debug> fmt::Debug for Word<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_joined(f, self, " ", L::fmt)
    }
}

type Show<T> = fn(&T, &mut fmt::Formatter<'_>) -> fmt::Result;

fn write_joined<T>(f: &mut fmt::Formatter<'_>, all: &[T], gap: &str, show: Show<T>) -> fmt::Result {
    for (index, item) in all.iter().enumerate() {
        f.write_str(if index == 0 { "" } else { gap })?;
        show(item, f)?;
    }
    Ok(())
}

/// Writes `label(a,b)`, or only the label where there is no parameter.
pub(super) fn write_letter<T>(
    f: &mut fmt::Formatter<'_>,
    label: &str,
    parameters: &[T],
    gap: &str,
    show: Show<T>,
) -> fmt::Result {
    if parameters.is_empty() {
        return f.write_str(label);
    }
    write!(f, "{label}(")?;
    write_joined(f, parameters, gap, show)?;
    f.write_str(")")
}
