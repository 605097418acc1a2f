//! A kind of model, such as `mealy`, and how a system of that kind is spoken to.

use std::fmt;

use super::Family;

/// What a system says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Replies {
    /// Accept or reject, after the reset and after each input.
    Verdicts,
    /// An output for each input.
    StepOutputs,
    /// The output of its state, after the reset and after each input.
    StateOutputs,
}

/// A kind of model of any [`Family`]. Two kinds are equal if their names are.
#[derive(Clone, Copy)]
pub struct DynKind {
    family: &'static dyn Family,
    name: &'static str,
    noun: &'static str,
    replies: Replies,
    takes_labels: bool,
}

impl DynKind {
    /// A kind over plain inputs. `name` is for files and `--kind`, as in `mealy`, and `noun` is for
    /// messages, as in `a Mealy machine`.
    pub const fn new(
        family: &'static dyn Family,
        name: &'static str,
        noun: &'static str,
        replies: Replies,
    ) -> Self {
        Self { family, name, noun, replies, takes_labels: false }
    }

    /// The same kind over data words: its inputs are labels that carry values.
    pub const fn over_labels(self) -> Self {
        Self { takes_labels: true, ..self }
    }

    /// The family that it belongs to.
    pub fn family(self) -> &'static dyn Family {
        self.family
    }

    /// Its name in files and on the command line.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// What a message calls a model of this kind, with the article.
    pub fn noun(self) -> &'static str {
        self.noun
    }

    /// What a system of this kind says.
    pub fn replies(self) -> Replies {
        self.replies
    }

    /// Whether its inputs are labels that carry values.
    pub fn takes_labels(self) -> bool {
        self.takes_labels
    }

    /// Whether models of the two kinds can be compared.
    pub fn is_like(self, other: Self) -> bool {
        self.learned() == other.learned()
    }

    /// The kind of model that learning a system of this kind returns.
    pub fn learned(self) -> Self {
        self.family.learned_kind(self)
    }
}

impl PartialEq for DynKind {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for DynKind {}

impl fmt::Display for DynKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

impl fmt::Debug for DynKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}
