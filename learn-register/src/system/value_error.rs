//! The error for a system that fits no register machine.

use std::fmt;

/// What a system does with values that no register machine does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Symptom {
    /// Its reply changes with the values, though the same ones are equal.
    Order,
    /// It replies with a number that it computes from the values sent.
    Arithmetic,
    /// It sometimes has a new value where it otherwise has a stored one.
    Unpredictable,
    /// It sometimes issues a value again, and sometimes a new one.
    Reused,
}

impl fmt::Display for Symptom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Order => {
                "the last reply seems to depend on the order or arithmetic of values, and a register \
                 machine sees only which are equal. Let the adapter keep such values to itself, \
                 or pass --noisy if the system is just unreliable"
            }
            Self::Arithmetic => {
                "the last reply holds a number that is computed from the values sent, and a register \
                 machine does no arithmetic. Let the adapter leave it out of the reply"
            }
            Self::Unpredictable => {
                "the last reply sometimes holds a value that nobody can predict where a stored one \
                 belongs. Let the adapter leave it out of the reply, or pass --noisy if the system \
                 is just unreliable"
            }
            Self::Reused => {
                "the last reply sometimes repeats an issued value, and sometimes has a new one that \
                 nobody can predict. The system may reuse freed identifiers in no fixed way: make \
                 its reset complete, or let the adapter add a counter to each identifier"
            }
        })
    }
}

/// A system fits no register machine, as two of its runs show.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{symptom}\n  one run: {}\n  another: {}", runs[0], runs[1])]
#[non_exhaustive]
pub struct ValueError {
    /// What the runs show.
    pub symptom: Symptom,
    /// Two runs whose inputs differ at most in the choice of values, each with its replies.
    pub runs: [String; 2],
}
