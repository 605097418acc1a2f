//! How data words are shown to a learner that knows only finite alphabets.
//!
//! An encoding keeps each label, and replaces each value by a mark. Invariant: the *valid*
//! words of marks match data words one to one, up to the names of values.

mod age;
mod codebook;
mod letters;
mod scheme;
mod snf;

use std::fmt;
use std::str::FromStr;

pub use codebook::Codebook;
use learn_core::{Error, Result};
use scheme::Scheme;

/// How a [`SessionAdapter`](crate::SessionAdapter) shows data words to its learner. Each works
/// with any learner and ends at the same canonical automaton; they differ in cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// The paper's symbolic normal form, as in `req(new r1) req(new r2) ack(r1)`. The learner finds
    /// each behaviour again for each arrangement of values in registers.
    Snf,
    /// A value is `new`, or is named by its rank among the open sessions, `#1` being the oldest. A
    /// `+` says that it comes again, as in `req(new+) req(new) ack(#1)`.
    #[default]
    Age,
}

impl Encoding {
    /// All encodings.
    pub const ALL: &[Self] = &[Self::Snf, Self::Age];

    /// `snf` or `age`, which [`FromStr`] reads.
    pub fn name(self) -> &'static str {
        match self {
            Self::Snf => "snf",
            Self::Age => "age",
        }
    }

    fn scheme(self) -> &'static dyn Scheme {
        match self {
            Self::Snf => &snf::Snf,
            Self::Age => &age::Age,
        }
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.iter().copied().find(|known| known.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|known| known.name()).collect();
            Error::Invalid(format!("there is no encoding `{name}`; try {}", names.join(" or ")))
        })
    }
}
