//! A machine run as a black box.

use learn_core::format::cite;
use learn_core::{System, SystemError};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::{BranchingMachine, Transition};

/// A [`System`] that draws a machine's outputs at random.
#[derive(Clone, Debug)]
pub struct Simulator {
    machine: BranchingMachine,
    state: usize,
    random: ChaCha8Rng,
}

impl Simulator {
    /// One seed gives one sequence of choices.
    pub fn new(machine: BranchingMachine, seed: u64) -> Self {
        Self { state: machine.initial, machine, random: ChaCha8Rng::seed_from_u64(seed) }
    }
}

impl System<String, String> for Simulator {
    fn reset(&mut self) -> Result<Option<String>, SystemError> {
        self.state = self.machine.initial;
        Ok(self.machine.state_output(self.state).map(String::from))
    }

    fn step(&mut self, input: &String) -> Result<String, SystemError> {
        let taken = draw(self.machine.answers_to(self.state, input), &mut self.random)
            .ok_or_else(|| format!("the model has no transition for {} there", cite(input)))?;
        self.state = taken.to;
        Ok(self.machine.outputs[taken.output].clone())
    }
}

/// One of a state's answers to an input, by their probabilities.
pub(crate) fn draw<'m>(row: &'m [Transition], random: &mut impl Rng) -> Option<&'m Transition> {
    let mut left = if row.len() > 1 { random.random() } else { 0.0 };
    let drawn = row.iter().find(|t| {
        left -= t.probability;
        left < 0.0
    });
    drawn.or(row.last())
}
