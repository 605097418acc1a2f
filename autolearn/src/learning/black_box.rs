//! A live system in any of its shapes, and the symbols in which each kind is spoken to.

use std::fmt;

use learn_core::{Error, MembershipOracle, Result, Symbol, System, Teacher};

use crate::{DynKind, Replies};

/// A live system, which a family puts behind a teacher or samples itself.
///
/// Its symbols go by its kind. A system that gives [verdicts](Replies::Verdicts) takes `String`s,
/// or over labels [`DataLetter`](learn_session::DataLetter)s, and gives `bool`s. Any other takes
/// and gives `String`s, as on the line protocol.
#[non_exhaustive]
pub enum BlackBox<I, O> {
    /// It is reset, and then takes one input at a time.
    Stepwise(Box<dyn System<I, O>>),
    /// It answers a whole word with an output for each input.
    AllOutputs(Box<dyn MembershipOracle<I, Vec<O>>>),
    /// It answers a whole word with its verdict, or the output of the state reached.
    LastOutput(Box<dyn MembershipOracle<I, O>>),
}

impl<I, O> BlackBox<I, O> {
    /// Boxes a system that takes one input at a time.
    pub fn stepwise(system: impl System<I, O> + 'static) -> Self {
        Self::Stepwise(Box::new(system))
    }

    pub(crate) fn misfit(&self, model: &str) -> Error {
        let answers = match self {
            Self::Stepwise(_) => "takes one input at a time",
            Self::AllOutputs(_) => "answers a word with a list of outputs",
            Self::LastOutput(_) => "answers a word with one output",
        };
        Error::Invalid(format!("a system that {answers} cannot be learned as {model}"))
    }
}

impl<I: Symbol> BlackBox<I, bool> {
    pub(crate) fn acceptor(self, inputs: impl IntoIterator<Item = I>) -> Result<Teacher<I, bool>> {
        match self {
            Self::Stepwise(system) => Ok(Teacher::reactive_dfa(inputs, system)),
            Self::LastOutput(oracle) => Ok(Teacher::dfa(inputs, oracle)),
            Self::AllOutputs(_) => Err(self.misfit("an acceptor")),
        }
    }
}

impl<I, O> fmt::Debug for BlackBox<I, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Stepwise(_) => "Stepwise(..)",
            Self::AllOutputs(_) => "AllOutputs(..)",
            Self::LastOutput(_) => "LastOutput(..)",
        })
    }
}

/// The types of a system's inputs and outputs.
pub(super) enum Symbols {
    TextToVerdict,
    LetterToVerdict,
    TextToText,
}

impl Symbols {
    pub(super) fn of(kind: DynKind) -> Self {
        match (kind.replies(), kind.takes_labels()) {
            (Replies::Verdicts, false) => Self::TextToVerdict,
            (Replies::Verdicts, true) => Self::LetterToVerdict,
            (Replies::StepOutputs | Replies::StateOutputs, _) => Self::TextToText,
        }
    }
}
