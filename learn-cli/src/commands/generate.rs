//! `generate`: a model of a generator, as a file.

use autolearn::DynModel;
use bench_suite::generate::Recipe;
use clap::Args;

use crate::console::{Console, Result};
use crate::options::Destination;

pub(super) const GENERATORS: &str = "\
Generators:
  mealy:STATES, moore:STATES        random and minimal; settings inputs=4, outputs=4, seed=0
  dfa:STATES                        random and minimal; settings inputs=4, seed=0
  combination:STATES                a combination lock; settings inputs=4, seed=0
  flight-ignore:STEPS, flight-restart:STEPS, flight-hangup:STEPS
                                    a handshake with silent steps; settings inputs=12, seed=0
  lockout:TRIES                     a login that locks; settings inputs=12, seed=0
  word:LETTERS                      a DFA that accepts one word; settings inputs=2, seed=0
  fifo:K, logins:K, lock:K, savepoints:K, bounded:K
                                    session automata with K registers

Example:
  autolearn generate mealy:1000:inputs=10:seed=7 -o random.dot";

#[derive(Args)]
pub(crate) struct Generate {
    /// A generator, its size and any settings, such as mealy:100:seed=7
    #[arg(value_name = "GENERATOR")]
    recipe: Recipe,
    #[command(flatten)]
    destination: Destination,
}

impl Generate {
    pub(super) fn run(&self, console: &Console) -> Result {
        let model = DynModel::from(self.recipe.model()?);
        self.destination.deliver(console, model.kind(), || Ok(model))
    }
}
