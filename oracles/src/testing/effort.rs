//! How long a default oracle tests.

use std::fmt;
use std::str::FromStr;

use learn_core::Error;

/// How long [`Auto`](super::Auto) tests a hypothesis before it passes.
///
/// ```
/// use oracles::testing::{Auto, Effort};
///
/// let oracle = Auto::new(0).effort("quick".parse()?);
/// assert_eq!(Effort::default().to_string(), "normal");
/// # Ok::<(), learn_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Effort {
    /// For a first look, at about a quarter of the cost.
    Quick,
    /// The default.
    #[default]
    Normal,
    /// For a model that others will rely on, at several times the cost.
    Thorough,
}

impl Effort {
    /// Every effort, from the least.
    pub const ALL: &[Self] = &[Self::Quick, Self::Normal, Self::Thorough];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Quick => "quick",
            Self::Normal => "normal",
            Self::Thorough => "thorough",
        }
    }
}

impl fmt::Display for Effort {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Effort {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.iter().copied().find(|effort| effort.name() == name).ok_or_else(|| {
            Error::Invalid(format!("{name:?} is no effort: choose quick, normal or thorough"))
        })
    }
}
