//! What a caller can say about a file that the file leaves open.

use std::fmt;
use std::str::FromStr;

use super::error::{FileError, Result, cite};
use crate::Kind;

/// The kinds of model that a file can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ModelKind {
    /// A deterministic finite automaton.
    Dfa,
    /// A machine with outputs on its transitions.
    Mealy,
    /// A machine with outputs on its states.
    Moore,
    /// A session automaton, over data words.
    Session,
    /// A fresh-register automaton, over data words.
    FreshRegister,
    /// A nondeterministic finite automaton.
    Nfa,
}

impl ModelKind {
    const ALL: [Self; 6] =
        [Self::Dfa, Self::Nfa, Self::Mealy, Self::Moore, Self::Session, Self::FreshRegister];

    /// Whether models of this kind read data words.
    pub fn has_data(self) -> bool {
        matches!(self, Self::Session | Self::FreshRegister)
    }

    /// The extensions, without their dot, of the formats that can hold this kind.
    #[doc(hidden)]
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Dfa | Self::Nfa | Self::Mealy => &["dot", "gv", "json", "svg", "aut"],
            Self::Moore | Self::Session | Self::FreshRegister => &["dot", "gv", "json", "svg"],
        }
    }

    /// Whether states accept or reject, and nothing has an output.
    pub(super) fn is_acceptor(self) -> bool {
        match self {
            Self::Dfa | Self::Nfa | Self::Session | Self::FreshRegister => true,
            Self::Mealy | Self::Moore => false,
        }
    }
}

impl From<Kind> for ModelKind {
    fn from(kind: Kind) -> Self {
        match kind {
            Kind::Dfa => Self::Dfa,
            Kind::Mealy => Self::Mealy,
            Kind::Moore => Self::Moore,
        }
    }
}

impl fmt::Display for ModelKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Dfa => "dfa",
            Self::Nfa => "nfa",
            Self::Mealy => "mealy",
            Self::Moore => "moore",
            Self::Session => "session",
            Self::FreshRegister => "fresh-register",
        })
    }
}

impl FromStr for ModelKind {
    type Err = FileError;

    fn from_str(name: &str) -> Result<Self> {
        let named = |kind: &Self| kind.to_string().eq_ignore_ascii_case(name.trim());
        Self::ALL.into_iter().find(named).ok_or_else(|| {
            let known = Self::ALL.map(|kind| kind.to_string()).join(", ");
            FileError::new(format!("the kind {} is not one of {known}", cite(name)))
        })
    }
}

/// What a DOT label such as `a,b` stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EdgeLabels {
    /// A list of inputs, apart by `,`, `|` or `;`.
    Split,
    /// One input, whatever it holds. `ε` is then a symbol like any other.
    Whole,
}

impl FromStr for EdgeLabels {
    type Err = FileError;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "split" => Ok(Self::Split),
            "whole" => Ok(Self::Whole),
            _ => Err(FileError::new(format!("{} is neither `split` nor `whole`", cite(name)))),
        }
    }
}

/// Settles what a model file leaves open. Whatever is not set is detected.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub(super) kind: Option<ModelKind>,
    pub(super) initial: Option<String>,
    pub(super) edge_labels: Option<EdgeLabels>,
    pub(super) literal_other: bool,
}

impl ReadOptions {
    /// Options that detect everything.
    pub fn new() -> Self {
        Self::default()
    }

    /// Says what the file holds, as `--kind` does. `Session` admits fresh-register automata too.
    pub fn kind(self, kind: ModelKind) -> Self {
        Self { kind: Some(kind), ..self }
    }

    /// Names the initial state by its name or label in the file, as `--initial` does.
    pub fn initial(self, state: impl Into<String>) -> Self {
        Self { initial: Some(state.into()), ..self }
    }

    /// Says whether labels are lists, as `--edge-labels` does.
    pub fn edge_labels(self, labels: EdgeLabels) -> Self {
        Self { edge_labels: Some(labels), ..self }
    }

    /// Keeps a DOT label such as `Other` or `*` as an input, for a caller that knows more inputs than
    /// the file does. By default it stands for those of the file that its state has no edge for.
    #[doc(hidden)]
    pub fn literal_other(self, literal_other: bool) -> Self {
        Self { literal_other, ..self }
    }

    /// What [`kind`](Self::kind) has set.
    #[doc(hidden)]
    pub fn get_kind(&self) -> Option<ModelKind> {
        self.kind
    }

    /// What [`initial`](Self::initial) has set.
    pub fn get_initial(&self) -> Option<&str> {
        self.initial.as_deref()
    }

    /// The state that `--initial` names, if it is given. `find` looks a name up.
    pub(super) fn chosen_initial(
        &self,
        find: impl FnOnce(&str) -> Option<usize>,
    ) -> Result<Option<usize>> {
        let Some(name) = &self.initial else { return Ok(None) };
        let unknown =
            || FileError::new(format!("--initial names {}, which is no state", cite(name)));
        find(name).map(Some).ok_or_else(unknown)
    }

    /// The kind to read a file as, given the one that it declares.
    pub(super) fn kind_for(&self, declared: ModelKind) -> Result<ModelKind> {
        let is_finite = |kind| matches!(kind, ModelKind::Dfa | ModelKind::Nfa);
        let holds_letters = |kind: ModelKind| kind == ModelKind::Dfa || kind.has_data();
        match self.kind {
            None => Ok(declared),
            Some(asked) if is_finite(asked) && is_finite(declared) => Ok(declared),
            Some(ModelKind::Session) if declared.has_data() => Ok(declared),
            Some(asked) if asked == declared => Ok(asked),
            Some(asked) if holds_letters(asked) && holds_letters(declared) => Ok(asked),
            Some(asked) => Err(FileError::new(format!(
                "the file says that its kind is {declared}, but --kind says {asked}"
            ))),
        }
    }
}
