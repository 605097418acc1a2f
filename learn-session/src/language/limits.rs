//! What bounds a construction: the words that it covers, and the room that it may take.

use learn_core::{Error, Result};

use super::watch;
use crate::MAX_REGISTERS;

/// The bound on words and the limit on states for an operation on automata.
///
/// ```
/// use learn_session::Limits;
///
/// let limits = Limits::new().max_registers(3).max_states(50_000);
/// assert_eq!((limits.register_bound(), limits.state_limit()), (Some(3), 50_000));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    states: usize,
    registers: Option<usize>,
}

impl Limits {
    /// The limit on states unless another is set.
    pub const DEFAULT_MAX_STATES: usize = 1_000_000;

    /// No bound on words, and [`DEFAULT_MAX_STATES`](Self::DEFAULT_MAX_STATES).
    pub const fn new() -> Self {
        Self { states: Self::DEFAULT_MAX_STATES, registers: None }
    }

    /// Fails with [`Error::TooManyStates`] once a step of a construction passes this many states.
    ///
    /// A few states can be huge, or have a huge number of letters, so a construction also fails
    /// once it has done the work of that many ordinary states (or of 100,000, if that is more).
    #[must_use]
    pub const fn max_states(self, states: usize) -> Self {
        Self { states, ..self }
    }

    /// Takes each automaton for only its words in which at most this many sessions overlap.
    ///
    /// An automaton with a `local` edge needs a bound. Operations refuse 0, and anything over
    /// [`MAX_REGISTERS`].
    #[must_use]
    pub const fn max_registers(self, registers: usize) -> Self {
        Self { registers: Some(registers), ..self }
    }

    /// The limit on states.
    pub const fn state_limit(self) -> usize {
        self.states
    }

    /// The bound on words, if there is one.
    pub const fn register_bound(self) -> Option<usize> {
        self.registers
    }

    pub(crate) fn checked_bound(self) -> Result<Option<usize>> {
        match self.registers {
            Some(bound) if !(1..=MAX_REGISTERS).contains(&bound) => Err(Error::Invalid(format!(
                "a bound of {bound} registers is outside the limit of 1 to {MAX_REGISTERS}"
            ))),
            bound => Ok(bound),
        }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}

/// What is left of a construction's [`Limits`].
pub(crate) struct Budget {
    states: usize,
    work: usize,
}

impl Budget {
    /// The work of an ordinary state. One unit is about one edge, or eight bytes.
    pub(crate) const STATE: usize = 32;

    pub(crate) fn new(limits: Limits) -> Self {
        Self { states: limits.states, work: limits.states.max(100_000).saturating_mul(Self::STATE) }
    }

    pub(crate) fn spend(&mut self, work: usize) -> Result<()> {
        self.work = self.work.checked_sub(work).ok_or_else(|| self.exceeded())?;
        watch::look_between(self.work + work, self.work)
    }

    /// Checks that there is room for the state with this index.
    pub(crate) fn admit(&self, index: usize) -> Result<()> {
        if index < self.states.min(u32::MAX as usize) { Ok(()) } else { Err(self.exceeded()) }
    }

    fn exceeded(&self) -> Error {
        Error::TooManyStates { limit: self.states }
    }
}
