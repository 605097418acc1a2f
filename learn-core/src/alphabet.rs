//! Alphabets, and the dense ids that stand for symbols and states inside tables.

use std::borrow::Borrow;
use std::fmt::Debug;
use std::hash::Hash;
use std::ops::Index;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// What a type needs to serve as an input or an output. Messages show it by its [`Debug`] form.
pub trait Symbol: Clone + Eq + Hash + Debug + Send + Sync + 'static {}

impl<T: Clone + Eq + Hash + Debug + Send + Sync + 'static> Symbol for T {}

macro_rules! dense_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            /// The id with this index, which must fit in 32 bits.
            #[inline]
            pub const fn new(index: usize) -> Self {
                debug_assert!(index <= u32::MAX as usize);
                Self(index as u32)
            }

            /// The position of this id, counted from 0.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

dense_id! {
    /// An input symbol, by its position in the input [`Alphabet`].
    Input
}
dense_id! {
    /// An output symbol, by its position in the output [`Alphabet`].
    Output
}
dense_id! {
    /// A state of a [`Table`](crate::Table).
    State
}

impl Output {
    /// A DFA's `false`.
    pub const REJECT: Self = Self(0);
    /// A DFA's `true`.
    pub const ACCEPT: Self = Self(1);
    /// No output: that of a Mealy machine before its first input, or one that was not observed.
    pub const NONE: Self = Self(u32::MAX);
}

impl From<bool> for Output {
    #[inline]
    fn from(accepted: bool) -> Self {
        Self(accepted.into())
    }
}

impl State {
    /// The state in which every table starts.
    pub const INITIAL: Self = Self(0);
    pub(crate) const MISSING: Self = Self(u32::MAX);
}

/// Distinct symbols in the order of their insertion. It can grow, and no symbol ever moves.
///
/// ```
/// use learn_core::{Alphabet, Input};
///
/// let mut alphabet: Alphabet<&str> = ["coin", "push"].into_iter().collect();
/// assert_eq!(alphabet.insert("kick"), 2);
/// assert_eq!(alphabet.insert("coin"), 0);
/// assert_eq!(alphabet[Input::new(1)], "push");
/// ```
#[derive(Clone, Debug)]
pub struct Alphabet<T>(IndexSet<T, FxBuildHasher>);

impl<T> Alphabet<T> {
    /// An alphabet with no symbols.
    pub fn new() -> Self {
        Self(IndexSet::default())
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are no symbols.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The symbol at a position.
    pub fn get(&self, index: usize) -> Option<&T> {
        self.0.get_index(index)
    }

    /// The symbols, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &T> + DoubleEndedIterator + Clone {
        self.0.iter()
    }
}

impl<T: Eq + Hash> Alphabet<T> {
    /// Adds a symbol unless it is there, and returns its position.
    pub fn insert(&mut self, symbol: T) -> usize {
        self.0.insert_full(symbol).0
    }

    /// Like [`insert`](Self::insert), but copies the symbol only if it is new.
    pub fn intern<Q>(&mut self, symbol: &Q) -> usize
    where
        T: Borrow<Q>,
        Q: Eq + Hash + ToOwned<Owned = T> + ?Sized,
    {
        self.index_of(symbol).unwrap_or_else(|| self.insert(symbol.to_owned()))
    }

    /// The position of a symbol.
    pub fn index_of<Q: Eq + Hash + ?Sized>(&self, symbol: &Q) -> Option<usize>
    where
        T: Borrow<Q>,
    {
        self.0.get_index_of(symbol)
    }
}

impl Alphabet<bool> {
    /// A DFA's outputs, placed at [`Output::REJECT`] and [`Output::ACCEPT`].
    pub(crate) fn verdicts() -> Self {
        [false, true].into_iter().collect()
    }
}

impl<T> Default for Alphabet<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: PartialEq> PartialEq for Alphabet<T> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl<T: Eq> Eq for Alphabet<T> {}

impl<T: Eq + Hash> FromIterator<T> for Alphabet<T> {
    fn from_iter<S: IntoIterator<Item = T>>(symbols: S) -> Self {
        Self(symbols.into_iter().collect())
    }
}

impl<T> Index<Input> for Alphabet<T> {
    type Output = T;

    fn index(&self, input: Input) -> &T {
        &self.0[input.index()]
    }
}

impl<T> Index<Output> for Alphabet<T> {
    type Output = T;

    fn index(&self, output: Output) -> &T {
        &self.0[output.index()]
    }
}
