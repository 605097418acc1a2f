//! The oracle that compares with a known machine.

use learn_core::{EquivalenceOracle, Input, Result};

use super::Test;
use crate::machine::{Search, witnesses};
use crate::{RegisterMachine, RegisterTeacher};

/// Gives a shortest word on which a hypothesis differs from a known machine, and asks no query.
///
/// It looks only at the hypothesis's inputs, and not past a step that is beyond either's bound.
#[derive(Clone, Debug)]
pub struct Exact {
    target: RegisterMachine,
}

impl Exact {
    /// An oracle that knows the system to be this machine.
    pub fn new(target: RegisterMachine) -> Self {
        Self { target }
    }
}

impl EquivalenceOracle<RegisterMachine> for Exact {
    fn find_counterexample(
        &mut self,
        hypothesis: &RegisterMachine,
        teacher: &mut RegisterTeacher,
    ) -> Result<Option<Vec<Input>>> {
        let [ours, theirs] = hypothesis.aligned_with(&self.target)?;
        self.target = theirs;
        let search = Search {
            inputs: hypothesis.interface.inputs.len(),
            every_kind: false,
            compares_bounds: false,
            max_situations: RegisterMachine::MAX_SITUATIONS,
            check_budget: &|| teacher.check_budget(),
        };
        let witness = witnesses([&ours, &self.target], &search)?.pop();
        Ok(witness.map(|run| Test::new(&ours, &run, teacher).word))
    }

    fn expected_output(&self, word: &[Input], teacher: &RegisterTeacher) -> Option<String> {
        let run = self.target.run_on(word, teacher).ok().filter(|run| run.len() == word.len())?;
        Some(self.target.interface.spell_output(&run.last()?.output))
    }

    fn is_exact(&self) -> bool {
        true
    }
}
