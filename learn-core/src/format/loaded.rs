//! A value that was read, with what had to be assumed.

/// The guesses made so far, each a sentence for the user.
pub(super) type Assumptions = Vec<String>;

/// What was read, and what had to be assumed to read it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Loaded<T> {
    /// What was read.
    pub value: T,
    /// One sentence for each guess or doubt, with any option that settles it. Show them to the user.
    pub assumptions: Vec<String>,
}

impl<T> Loaded<T> {
    /// A value for which nothing was assumed.
    pub fn new(value: T) -> Self {
        Self { value, assumptions: Vec::new() }
    }

    /// Converts the value, and keeps the assumptions.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Loaded<U> {
        Loaded { value: convert(self.value), assumptions: self.assumptions }
    }

    /// Reads on from the value, and keeps the assumptions of both steps.
    pub fn and_then<U, E>(
        mut self,
        read: impl FnOnce(T) -> Result<Loaded<U>, E>,
    ) -> Result<Loaded<U>, E> {
        let Loaded { value, assumptions } = read(self.value)?;
        self.assumptions.extend(assumptions);
        Ok(Loaded { value, assumptions: self.assumptions })
    }

    /// Like [`map`](Self::map), for a conversion that can fail.
    pub fn try_map<U, E>(self, convert: impl FnOnce(T) -> Result<U, E>) -> Result<Loaded<U>, E> {
        Ok(Loaded { value: convert(self.value)?, assumptions: self.assumptions })
    }
}
