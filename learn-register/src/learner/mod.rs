//! The learner: L# (Vaandrager, Garhewal, Rot, Wißmann, 2022) carried over to values.
//!
//! It assumes that nothing is remembered and that no equality matters, until the system shows
//! otherwise. So it never goes through the ways in which values can be equal, as the tree queries of
//! SL* (Cassel, Howar, Jonsson, Steffen, 2016) do.
//!
//! | module | holds |
//! |---|---|
//! | `tree`, `observations` | all runs seen, and the values that they show to be memorable |
//! | `matching` | apartness of two nodes under a renaming of values |
//! | `basis`, `cases`, `identify` | the locations, their cases, and the tests that find where a case leads |
//! | `hypothesis` | the machine that these stand for |
//! | `counterexample`, `uses` | the search for the case, register or link that is wrong |

mod basis;
mod cases;
mod counterexample;
mod hypothesis;
mod identify;
mod matching;
mod observations;
mod tree;
mod uses;

use basis::{Basis, Limit};
use counterexample::{Analysis, Finding};
use hypothesis::Hypothesis;
use learn_core::{Adapter, Input, Result};
use observations::Observations;

use crate::{Interface, RegisterMachine, RegisterTeacher};

/// Learns a [`RegisterMachine`], with its locations, registers and guards. Hand it to
/// [`Experiment::with_adapter`](learn_core::Experiment::with_adapter), as the [crate](crate) shows.
#[derive(Debug)]
pub struct RegisterLearner {
    interface: Interface,
    limit: Limit,
    state: Option<(Observations, Basis)>,
    hypothesis: Option<Hypothesis>,
}

impl RegisterLearner {
    /// With no bound, a system that remembers more values than this at once ends the run with
    /// [`Error::NeedsBound`](learn_core::Error::NeedsBound).
    pub const MAX_UNBOUNDED_REGISTERS: usize = 12;

    /// A learner that knows this much of the system.
    pub fn new(interface: Interface) -> Self {
        let limit = Limit::GiveUp(Self::MAX_UNBOUNDED_REGISTERS);
        Self { interface, limit, state: None, hypothesis: None }
    }

    /// Marks each step that needs more registers as beyond the bound, and does not explore it. For
    /// a system that is known to be finite, `usize::MAX` lifts every limit.
    pub fn max_registers(self, registers: usize) -> Self {
        Self { limit: Limit::Bound(registers), ..self }
    }

    /// Refines the hypothesis until it agrees with every answer so far.
    fn update(&mut self, teacher: &mut RegisterTeacher) -> Result<()> {
        let (observations, basis) = self.state.get_or_insert_with(|| {
            let observations = Observations::new(self.interface.clone());
            let basis = Basis::new(&observations, self.limit);
            (observations, basis)
        });
        observations.catch_up(teacher)?;
        loop {
            basis.close(observations, teacher)?;
            let hypothesis = self.hypothesis.insert(Hypothesis::new(basis, observations));
            let Some(word) = hypothesis.contradiction(&observations.tree) else { return Ok(()) };
            match (Analysis { hypothesis, basis, observations, teacher }).run(word)? {
                Finding::InTree => {}
                Finding::Case(location, input) => basis.cases_mut(location).add(input),
                Finding::Order(location, cases) => *basis.cases_mut(location) = cases,
            }
        }
    }
}

impl Adapter<RegisterMachine> for RegisterLearner {
    fn prepare(&mut self, teacher: &mut RegisterTeacher) -> Result<()> {
        self.update(teacher)
    }

    fn hypothesis(&self) -> Option<&RegisterMachine> {
        self.hypothesis.as_ref().map(|hypothesis| &hypothesis.machine)
    }

    fn contradiction(&self, teacher: &RegisterTeacher) -> Option<Vec<Input>> {
        self.hypothesis()?.contradiction(teacher)
    }

    /// `prepare` has worked in all answers that are beyond doubt.
    fn quick_contradiction(&mut self, _: &RegisterTeacher) -> Option<Vec<Input>> {
        None
    }

    fn refutation(
        &mut self,
        word: &[Input],
        teacher: &mut RegisterTeacher,
    ) -> Result<Option<usize>> {
        let (Some((observations, _)), Some(Hypothesis { machine, .. })) =
            (&mut self.state, &self.hypothesis)
        else {
            return Ok(None);
        };
        let expected = machine.run_on(word, teacher)?;
        observations.test(&expected, teacher)
    }

    /// [`refutation`](Self::refutation) has put the word into the tree, where `update` finds it.
    fn refine(&mut self, _: &[Input], teacher: &mut RegisterTeacher) -> Result<()> {
        self.update(teacher)
    }

    fn forget(&mut self) {
        (self.state, self.hypothesis) = (None, None);
    }

    fn model(&self, _: &RegisterTeacher) -> Result<Option<RegisterMachine>> {
        Ok(self.hypothesis().map(RegisterMachine::tidied))
    }
}
