//! The labels of a data language. Invariant: each is a name, and has one arity.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use indexmap::IndexMap;
use learn_core::{Error, Result};
use rustc_hash::FxBuildHasher;

use super::scanner::{Scanner, excerpt, is_name_char};
use super::{DataLetter, Op, SymbolicLetter};

/// The most parameters that a label may take.
pub const MAX_ARITY: usize = 64;

/// Labels with their numbers of parameters, in the order of insertion, which `==` ignores.
///
/// ```
/// use learn_session::Signature;
///
/// let signature: Signature = "req,forw/2,commit/0".parse()?;
/// assert_eq!(signature.arity("req"), Some(1));
/// assert_eq!(signature.to_string(), "req/1,forw/2,commit/0");
/// assert!("req/1,req/2".parse::<Signature>().is_err());
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Signature(IndexMap<Arc<str>, usize, FxBuildHasher>);

impl Signature {
    /// A signature with no labels.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a label unless it is there, and returns its position.
    ///
    /// A label is a run of letters, digits, `_`, `.` or `-`, and has one arity, at most
    /// [`MAX_ARITY`]. Anything else is an error.
    pub fn insert(&mut self, label: &str, arity: usize) -> Result<usize> {
        let cause = match self.0.get_full(label) {
            Some((index, _, &known)) if known == arity => return Ok(index),
            Some((_, _, known)) => format!("has two arities, {known} and {arity}"),
            None if label.is_empty() || !label.chars().all(is_name_char) => {
                "is not a run of letters, digits, `_`, `.` or `-`".to_owned()
            }
            None if arity > MAX_ARITY => {
                format!("has arity {arity}, over the limit of {MAX_ARITY}")
            }
            None => return Ok(self.0.insert_full(label.into(), arity).0),
        };
        Err(Error::Invalid(format!("the label `{}` {cause}", excerpt(label))))
    }

    /// The labels of a word. One label with two arities is an error.
    pub fn of<V>(word: &[DataLetter<V>]) -> Result<Self> {
        let mut signature = Self::new();
        for letter in word {
            signature.insert(letter.label(), letter.values().len())?;
        }
        Ok(signature)
    }

    /// These labels, then the further ones of `other`. One label with two arities is an error.
    pub fn union(&self, other: &Self) -> Result<Self> {
        let mut both = self.clone();
        for (label, arity) in other.iter() {
            both.insert(label, arity)?;
        }
        Ok(both)
    }

    /// The number of labels.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are no labels.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// How many parameters a label takes, if it is here.
    pub fn arity(&self, label: &str) -> Option<usize> {
        self.0.get(label).copied()
    }

    /// The position of a label.
    pub fn index_of(&self, label: &str) -> Option<usize> {
        self.0.get_index_of(label)
    }

    /// The label at a position, and its arity.
    pub fn get(&self, index: usize) -> Option<(&str, usize)> {
        self.0.get_index(index).map(|(label, &arity)| (&**label, arity))
    }

    /// The labels and their arities, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&str, usize)> + Clone {
        self.0.iter().map(|(label, &arity)| (&**label, arity))
    }

    /// A data letter with the label at a position. It shares the label's text, where
    /// [`DataLetter::new`] would copy it.
    ///
    /// # Panics
    /// Like a slice, if there is no label at that position.
    pub fn letter<V>(&self, index: usize, values: impl IntoIterator<Item = V>) -> DataLetter<V> {
        DataLetter::new(self.0.keys()[index].clone(), values)
    }

    /// Like [`letter`](Self::letter), for a symbolic letter.
    pub fn symbolic(&self, index: usize, ops: impl IntoIterator<Item = Op>) -> SymbolicLetter {
        SymbolicLetter::new(self.0.keys()[index].clone(), ops)
    }
}

impl FromStr for Signature {
    type Err = Error;

    /// Reads `req/1,forw/2,commit/0`. An arity that is left out is 1.
    fn from_str(text: &str) -> Result<Self> {
        Scanner::whole(text, |scanner| {
            let mut signature = Self::new();
            while !scanner.at_end() {
                if !signature.is_empty() && !scanner.eat(',') {
                    return Err(scanner.expected("`,`"));
                }
                let label = scanner.name("a label", Some)?;
                let arity = match scanner.eat('/') {
                    true => scanner.name("an arity", |digits| digits.parse().ok())?,
                    false => 1,
                };
                signature.insert(label, arity)?;
            }
            Ok(signature)
        })
    }
}

impl fmt::Display for Signature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, (label, arity)) in self.iter().enumerate() {
            write!(f, "{}{label}/{arity}", if index == 0 { "" } else { "," })?;
        }
        Ok(())
    }
}
