//! The baseline: inputs and values at random, with no regard for the hypothesis.

use learn_core::{EquivalenceOracle, Input, Result};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::draft::Draft;
use super::search;
use crate::{RegisterMachine, RegisterTeacher};

const RESET_PROBABILITY: f64 = 0.1;
const NEW_VALUE_PROBABILITY: f64 = 0.5;

/// Walks at random. Each value is new, or else one that the walk has had or a constant.
#[derive(Clone, Debug)]
pub struct RandomWalk {
    rng: ChaCha8Rng,
    walks: u64,
}

impl RandomWalk {
    /// How many walks a hypothesis must pass, unless [`walks`](Self::walks) says otherwise.
    pub const DEFAULT_WALKS: u64 = 10_000;

    /// An oracle whose tests depend only on the seed and the hypotheses.
    pub fn new(seed: u64) -> Self {
        Self { rng: ChaCha8Rng::seed_from_u64(seed), walks: Self::DEFAULT_WALKS }
    }

    /// How many walks a hypothesis must pass.
    pub fn walks(self, walks: u64) -> Self {
        Self { walks, ..self }
    }
}

impl EquivalenceOracle<RegisterMachine> for RandomWalk {
    fn find_counterexample(
        &mut self,
        hypothesis: &RegisterMachine,
        teacher: &mut RegisterTeacher,
    ) -> Result<Option<Vec<Input>>> {
        let walk = |rng: &mut ChaCha8Rng| {
            let mut draft = Draft::new(hypothesis);
            while draft.steps.is_empty() || draft.is_open() && !rng.random_bool(RESET_PROBABILITY) {
                let label = rng.random_range(0..hypothesis.interface.inputs.len());
                let mut input = draft.plain(label);
                for index in 0..input.values.len() {
                    if !rng.random_bool(NEW_VALUE_PROBABILITY) {
                        let old = draft.fitting(
                            &input,
                            index,
                            (0..draft.unused()).chain(input.values[..index].to_vec()),
                        );
                        input.values[index] =
                            old.choose(rng).copied().unwrap_or(input.values[index]);
                    }
                }
                draft.push(input);
            }
            draft.steps
        };
        search(hypothesis, teacher, &mut self.rng, walk, |passed, _| passed >= self.walks)
    }

    fn test_until_found(&mut self) {
        self.walks = u64::MAX;
    }
}
