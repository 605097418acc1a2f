//! The commands that make a model out of others.

use autolearn::{DynModel, Operation};
use clap::Args;

use super::operands::{One, Two};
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
        let (model, bounds) = (self.model.load()?, self.model.bounds.get());
        self.destination.deliver(console, model.kind().learned(), || Ok(model.canonical(bounds)?))
    }

    pub(super) fn convert(&self, console: &Console) -> Result {
        let (model, bounds) = (self.model.load()?, &self.model.bounds);
        let is_cut = model.kind().takes_labels() && bounds.max_registers.is_some();
        self.destination.deliver(console, model.kind(), || {
            Ok(if is_cut { model.canonical(bounds.get())? } else { model })
        })
    }

    pub(super) fn complement(&self, console: &Console) -> Result {
        let (model, bounds) = (self.model.acceptor()?, self.model.bounds.get());
        let make = || Ok(model.build(Operation::Complement, bounds)?);
        self.destination.deliver(console, model.kind().learned(), make)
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
        self.combine(console, |other| Operation::Union(other))
    }

    pub(super) fn intersect(&self, console: &Console) -> Result {
        self.combine(console, |other| Operation::Intersection(other))
    }

    fn combine(&self, console: &Console, how: fn(&DynModel) -> Operation<'_>) -> Result {
        let ((a, b), bounds) = (self.models.acceptors()?, self.models.bounds.get());
        self.destination.deliver(console, a.kind().learned(), || Ok(a.build(how(&b), bounds)?))
    }
}
