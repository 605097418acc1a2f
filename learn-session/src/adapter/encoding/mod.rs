//! How data words are shown to a learner that knows only finite alphabets.
//!
//! An encoding keeps each label, and replaces each value by a [`Mark`]. Invariant: the *valid*
//! words of marks match data words one to one, up to the names of values.

mod age;
mod snf;

use std::fmt;
use std::str::FromStr;

use learn_core::{Error, Input, Result, Table};

use super::codebook::Codebook;
use crate::words::Occurrence;
use crate::{Limits, Op, Register, SessionAutomaton};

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

    pub(super) fn scheme(self) -> &'static dyn Scheme {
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

/// What the learner is shown of one parameter.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Mark {
    /// Whether the value is new to the word.
    fresh: bool,
    /// Which value, counted from 0: a register or a rank.
    place: usize,
    /// Whether the mark says that the value comes again.
    again: bool,
}

impl Mark {
    /// The operation for a mark whose place is a register.
    fn op(self) -> Op {
        let register = Register::at(self.place);
        if self.fresh { Op::New(register) } else { Op::Read(register) }
    }
}

/// All that differs between encodings.
pub(super) trait Scheme {
    /// All marks that words within a bound can have.
    fn marks_up_to(&self, bound: usize) -> Vec<Mark>;

    fn encode(&self, uses: &[Occurrence]) -> Vec<Mark>;

    /// The values 1, 2, 3… that marks stand for, if they are valid and within the bound.
    fn decode(&self, marks: &mut dyn Iterator<Item = Mark>, bound: usize) -> Option<Vec<u32>>;

    /// A word that the table accepts and that does not decode.
    fn invalid_word(&self, table: &Table, book: &Codebook) -> Result<Option<Vec<Input>>>;

    /// The canonical automaton for a table that accepts no invalid word.
    fn canonical(&self, table: &Table, book: &Codebook, limits: Limits)
    -> Result<SessionAutomaton>;

    fn spell(&self, mark: Mark) -> String;
}
