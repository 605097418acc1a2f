//! One of several equal parts of a grid.

use std::fmt;
use std::str::FromStr;

use learn_core::{Error, Result};

/// Part `I` of `N`, written `I/N` and counted from 1. The runs are dealt out in their order, so
/// that each part gets its share of the large models.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    pub(super) const WHOLE: Self = Self { index: 1, count: 1 };

    /// Part `index` of `count`, where `index` is from 1 to `count`.
    pub fn new(index: usize, count: usize) -> Result<Self> {
        if (1..=count).contains(&index) { Ok(Self { index, count }) } else { Err(malformed()) }
    }

    pub(super) fn share<T>(self, all: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
        all.skip(self.index - 1).step_by(self.count)
    }
}

fn malformed() -> Error {
    Error::Invalid("a shard is I/N with I from 1 to N, as in 2/8".into())
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let number = |digits: &str| digits.parse().map_err(|_| malformed());
        let (index, count) = text.split_once('/').ok_or_else(malformed)?;
        Self::new(number(index)?, number(count)?)
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}
