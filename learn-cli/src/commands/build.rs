//! The commands that make a model out of others.

use clap::Args;
use learn_session::files::AnyModel;

use super::operands::{Acceptor, Acceptors, One, Two};
use crate::console::{Console, Result};
use crate::options::Destination;

#[derive(Args)]
pub(crate) struct Unary {
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    model: One,
}

impl Unary {
    pub(super) fn canon(&self, console: &Console) -> Result {
        self.destination.deliver(console, || self.canonical(self.model.load()?))
    }

    pub(super) fn convert(&self, console: &Console) -> Result {
        self.destination.deliver(console, || match self.model.load()? {
            model if model.kind().has_data() && self.model.bounds.max_registers.is_some() => {
                self.canonical(model)
            }
            model => Ok(model),
        })
    }

    pub(super) fn complement(&self, console: &Console) -> Result {
        self.destination.deliver(console, || {
            Ok(match self.model.acceptor()? {
                Acceptor::Dfa(dfa) => AnyModel::Dfa(dfa.complement()),
                Acceptor::Data(automaton) => {
                    AnyModel::Session(automaton.complement(self.model.bounds.limits())?)
                }
            })
        })
    }

    fn canonical(&self, model: AnyModel) -> Result<AnyModel> {
        Ok(match model {
            AnyModel::Mealy(machine) => AnyModel::Mealy(machine.canonical()),
            AnyModel::Moore(machine) => AnyModel::Moore(machine.canonical()),
            other => match self.model.acceptor_of(other)? {
                Acceptor::Dfa(dfa) => AnyModel::Dfa(dfa.canonical()),
                Acceptor::Data(automaton) => {
                    AnyModel::Session(automaton.canonical(self.model.bounds.limits())?)
                }
            },
        })
    }
}

#[derive(Args)]
pub(crate) struct Binary {
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    models: Two,
}

impl Binary {
    pub(super) fn union(&self, console: &Console) -> Result {
        let bounds = &self.models.bounds;
        self.destination.deliver(console, || {
            Ok(match self.models.acceptors()? {
                Acceptors::Dfa(a, b) => AnyModel::Dfa(a.union(&b, bounds.max_states)?),
                Acceptors::Data(a, b) => AnyModel::Session(a.union(&b, bounds.limits())?),
            })
        })
    }

    pub(super) fn intersect(&self, console: &Console) -> Result {
        let bounds = &self.models.bounds;
        self.destination.deliver(console, || {
            Ok(match self.models.acceptors()? {
                Acceptors::Dfa(a, b) => AnyModel::Dfa(a.intersection(&b, bounds.max_states)?),
                Acceptors::Data(a, b) => AnyModel::Session(a.intersection(&b, bounds.limits())?),
            })
        })
    }
}
