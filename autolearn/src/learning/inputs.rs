//! What a system or a model reads.

use learn_core::{Alphabet, Error, Result};
use learn_session::Signature;
use learn_session::files::AnyModel;

use crate::DynKind;
use crate::families::{MEALY, SESSION};

/// What a system can be sent.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Inputs {
    /// A plain alphabet.
    Symbols(Alphabet<String>),
    /// The labels of a system over data words.
    Labels(Signature),
}

impl Inputs {
    /// The own alphabet or labels of a machine or session automaton.
    pub fn of(model: &AnyModel) -> Self {
        match model {
            AnyModel::Dfa(dfa) => Self::Symbols(dfa.inputs().clone()),
            AnyModel::Nfa(nfa) => Self::Symbols(nfa.inputs()),
            AnyModel::Mealy(machine) | AnyModel::Moore(machine) => {
                Self::Symbols(machine.inputs().clone())
            }
            other => {
                Self::Labels(other.automaton().map(|a| a.signature().clone()).unwrap_or_default())
            }
        }
    }

    /// These plain inputs.
    pub fn symbols(symbols: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self::Symbols(symbols.into_iter().map(Into::into).collect())
    }

    /// The symbols, or the labels without their arities.
    pub fn names(&self) -> Vec<&str> {
        match self {
            Self::Symbols(symbols) => symbols.iter().map(String::as_str).collect(),
            Self::Labels(labels) => labels.iter().map(|(label, _)| label).collect(),
        }
    }

    /// What a system with these inputs is taken for if nobody says: a Mealy machine, or a session
    /// automaton.
    #[doc(hidden)]
    pub fn usual_kind(&self) -> DynKind {
        match self {
            Self::Symbols(_) => MEALY,
            Self::Labels(_) => SESSION,
        }
    }

    /// The plain alphabet. It is an error if these are labels.
    pub fn alphabet(&self) -> Result<&Alphabet<String>> {
        match self {
            Self::Symbols(symbols) => Ok(symbols),
            Self::Labels(_) => Err(Error::Invalid("these are labels, not plain inputs".into())),
        }
    }

    /// The labels. It is an error if these are plain inputs.
    pub fn labels(&self) -> Result<&Signature> {
        match self {
            Self::Labels(labels) => Ok(labels),
            Self::Symbols(_) => Err(Error::Invalid("these are plain inputs, not labels".into())),
        }
    }

    pub(super) fn check_kind(&self, kind: DynKind) -> Result<()> {
        Err(Error::Invalid(match (kind.takes_labels(), self) {
            (true, Self::Labels(_)) | (false, Self::Symbols(_)) => return Ok(()),
            (true, _) => format!("a {kind} system takes labels with arities, not plain inputs"),
            (false, _) => format!("a {kind} system takes plain inputs, not labels"),
        }))
    }
}
