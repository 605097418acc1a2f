//! The default oracle for a system with no known model.

use learn_core::{EquivalenceOracle, Input, Result};
use oracles::testing::Effort;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::guide::Guide;
use super::search;
use super::strategy::Source;
use crate::{RegisterMachine, RegisterTeacher};

/// The cost of the tests that a hypothesis must pass at normal effort. More locations mean longer
/// tests, and more places where a transition may wrongly lead.
const BASE_COST: u64 = 10_000;
const COST_PER_PATTERN: u64 = 200;
const COST_PER_PATTERN_AND_LOCATION: u64 = 30;

/// Those tests also cost at least this many times what the hardest counterexample did.
const TIMES_THE_HARDEST: u64 = 8;

/// Tests a hypothesis with values that it reuses, repeats and mixes, and stops by itself.
///
/// It tries each input at each location with each way for its values to equal registers, constants
/// and each other. In between it wanders, and repeats inputs to fill what the system may hold. Each
/// test ends with inputs whose outputs tell where the system is.
#[derive(Clone, Debug)]
pub struct Auto {
    source: Source,
    /// None to test until a counterexample is found.
    effort: Option<Effort>,
    /// The most that finding one counterexample has cost.
    hardest: u64,
}

impl Auto {
    /// An oracle whose tests depend only on the seed and the hypotheses.
    pub fn new(seed: u64) -> Self {
        let source =
            Source { rng: ChaCha8Rng::seed_from_u64(seed), tries: Default::default(), drawn: 0 };
        Self { source, effort: Some(Effort::Normal), hardest: 0 }
    }

    /// How long a hypothesis is tested before it passes.
    pub fn effort(self, effort: Effort) -> Self {
        Self { effort: Some(effort), ..self }
    }

    /// The cost of the tests that a hypothesis must pass.
    fn budget(&self, guide: &Guide) -> u64 {
        let patterns: usize = guide.patterns.iter().map(Vec::len).sum();
        let per_pattern =
            COST_PER_PATTERN + COST_PER_PATTERN_AND_LOCATION * guide.patterns.len() as u64;
        let normal =
            (BASE_COST + per_pattern * patterns as u64).max(TIMES_THE_HARDEST * self.hardest);
        match self.effort {
            None => u64::MAX,
            Some(Effort::Quick) => normal / 4,
            Some(Effort::Thorough) => normal * 5,
            Some(_) => normal,
        }
    }
}

impl EquivalenceOracle<RegisterMachine> for Auto {
    fn find_counterexample(
        &mut self,
        hypothesis: &RegisterMachine,
        teacher: &mut RegisterTeacher,
    ) -> Result<Option<Vec<Input>>> {
        let (guide, start) = (Guide::new(hypothesis), teacher.asked());
        let budget = self.budget(&guide);
        let spent = |teacher: &RegisterTeacher| (teacher.asked() - start).cost();
        // A test that the cache answers counts a little too, since a small system may have no others.
        let is_done = |passed: u64, teacher: &RegisterTeacher| spent(teacher) + passed >= budget;
        self.source.drawn = 0;
        let found = search(hypothesis, teacher, &mut self.source, |own| own.draw(&guide), is_done)?;
        if found.is_some() {
            self.hardest = self.hardest.max(spent(teacher));
        }
        Ok(found)
    }

    fn test_until_found(&mut self) {
        self.effort = None;
    }
}
