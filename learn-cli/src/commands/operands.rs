//! The one or two models that a command works on.

use std::path::{Path, PathBuf};

use clap::Args;
use learn_core::Dfa;
use learn_session::FreshRegisterAutomaton;
use learn_session::files::AnyModel;

use crate::console::{Failure, Result};
use crate::options::{Bounds, Reading};
use crate::summary::noun;

/// A model that has a language.
pub(super) enum Acceptor {
    Dfa(Dfa<String>),
    Data(FreshRegisterAutomaton),
}

/// Two models whose languages can be compared.
pub(super) enum Acceptors {
    Dfa(Dfa<String>, Dfa<String>),
    Data(FreshRegisterAutomaton, FreshRegisterAutomaton),
}

#[derive(Args)]
pub(crate) struct One {
    /// A DOT or JSON file
    model: PathBuf,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    pub(super) bounds: Bounds,
}

impl One {
    pub(super) fn load(&self) -> Result<AnyModel> {
        self.reading.load(&self.model)
    }

    pub(super) fn acceptor(&self) -> Result<Acceptor> {
        self.acceptor_of(self.load()?)
    }

    pub(super) fn acceptor_of(&self, model: AnyModel) -> Result<Acceptor> {
        acceptor(&self.model, model)
    }

    pub(super) fn path(&self) -> &Path {
        &self.model
    }
}

#[derive(Args)]
pub(crate) struct Two {
    /// A DOT or JSON file
    pub(super) a: PathBuf,
    /// Another, of the same kind
    pub(super) b: PathBuf,
    #[command(flatten)]
    reading: Reading,
    #[command(flatten)]
    pub(super) bounds: Bounds,
}

impl Two {
    pub(super) fn load(&self) -> Result<(AnyModel, AnyModel)> {
        let (a, b) = (self.reading.load(&self.a)?, self.reading.load(&self.b)?);
        if a.kind() == b.kind() || a.kind().has_data() && b.kind().has_data() {
            return Ok((a, b));
        }
        let (first, second) = (self.a.display(), self.b.display());
        let kinds = format!("{first} is {}, but {second} is {}", noun(a.kind()), noun(b.kind()));
        Err(format!("{kinds}; if one was detected wrongly, --kind says what both are").into())
    }

    pub(super) fn acceptors(&self) -> Result<Acceptors> {
        self.acceptors_of(self.load()?)
    }

    pub(super) fn acceptors_of(&self, (a, b): (AnyModel, AnyModel)) -> Result<Acceptors> {
        match (acceptor(&self.a, a)?, acceptor(&self.b, b)?) {
            (Acceptor::Dfa(a), Acceptor::Dfa(b)) => Ok(Acceptors::Dfa(a, b)),
            (Acceptor::Data(a), Acceptor::Data(b)) => Ok(Acceptors::Data(a, b)),
            _ => unreachable!("loading has compared the kinds"),
        }
    }
}

fn acceptor(path: &Path, model: AnyModel) -> Result<Acceptor, Failure> {
    match model {
        AnyModel::Dfa(dfa) => Ok(Acceptor::Dfa(dfa)),
        AnyModel::Session(automaton) => Ok(Acceptor::Data(automaton.into())),
        AnyModel::FreshRegister(automaton) => Ok(Acceptor::Data(automaton)),
        other => {
            let (path, kind) = (path.display(), noun(other.kind()));
            Err(format!(
                "{path} is {kind}, but this command takes a DFA or an automaton over data words"
            )
            .into())
        }
    }
}
