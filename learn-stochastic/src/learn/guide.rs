//! What to sample next. A run steers through the hypothesis to a goal, sends the goal's inputs, and
//! then checks where it has come to.

use learn_core::{Input, SystemError};
use rand::Rng;
use rand::seq::IndexedRandom;

use super::goals::{Goal, Goals};
use super::hypothesis::Hypothesis;
use super::navigation::Navigation;
use super::samples::Samples;
use crate::{BranchingMachine, Transition};

/// One run in this many has a random goal, however much else there is to do.
const RANDOM_EVERY: usize = 4;

/// The chances that a run goes on with one more random input, and with one more check.
const LONGER_INFIX: f64 = 0.55;
const ANOTHER_CHECK: f64 = 0.6;

/// The random inputs of a run that has left the hypothesis, or is about to end.
const STEPS_WHEN_LOST: usize = 6;
const LAST_STEPS: usize = 2;

/// A run gives up on its goal after this many steps, plus one for each state.
const MAX_DETOUR: usize = 30;

pub(super) struct Guide<'h> {
    pub(super) machine: &'h BranchingMachine,
    navigation: Navigation<'h>,
    goals: Goals,
}

/// Sends an input, and gives the hypothesis's next state if it has one.
pub(super) type Sender<'a> =
    dyn FnMut(Option<usize>, Input) -> Result<Option<usize>, SystemError> + 'a;

impl<'h> Guide<'h> {
    /// `tries` is how often each state should get each input.
    pub(super) fn new(
        hypothesis: &'h Hypothesis,
        samples: &Samples,
        tries: u64,
        random: &mut impl Rng,
    ) -> Self {
        let navigation = Navigation::new(hypothesis);
        let goals = Goals::new(hypothesis, &navigation, samples, tries, random);
        Self { machine: &hypothesis.machine, navigation, goals }
    }

    /// Chooses the inputs of a round's run with this number.
    pub(super) fn run(
        &self,
        number: usize,
        random: &mut impl Rng,
        send: &mut Sender<'_>,
    ) -> Result<(), SystemError> {
        let inputs = self.machine.inputs.len();
        if inputs == 0 {
            return Ok(());
        }
        let planned = self
            .goals
            .get(number - number / RANDOM_EVERY)
            .filter(|_| number % RANDOM_EVERY != RANDOM_EVERY - 1);
        let drawn = Goal {
            state: random.random_range(0..self.machine.states),
            inputs: vec![Input::new(random.random_range(0..inputs))],
        };
        let goal = planned.unwrap_or(&drawn);
        let mut state = Some(self.machine.initial);
        for _ in 0..MAX_DETOUR + self.machine.states {
            let Some(input) = state.and_then(|at| self.navigation.towards(goal.state, at)) else {
                break;
            };
            state = send(state, input)?;
        }
        state = goal.inputs.iter().try_fold(state, |state, &input| send(state, input))?;
        while let Some(mut at) = state {
            while random.random_bool(LONGER_INFIX) && state.is_some() {
                state = send(state, self.wander(at, random))?;
                at = state.unwrap_or(at);
            }
            let word = self.navigation.identifiers(at).choose(random).into_iter().flatten();
            state = word.copied().try_fold(state, &mut *send)?;
            if !random.random_bool(ANOTHER_CHECK) || state.is_some_and(|at| self.is_sink(at)) {
                break;
            }
        }
        for _ in 0..if state.is_some() { LAST_STEPS } else { STEPS_WHEN_LOST } {
            state = send(state, Input::new(random.random_range(0..inputs)))?;
        }
        Ok(())
    }

    /// A random input, drawn once more if it only leads to a sink.
    fn wander(&self, state: usize, random: &mut impl Rng) -> Input {
        let mut draw = || Input::new(random.random_range(0..self.machine.inputs.len()));
        let (input, is_dead_end) = (draw(), |t: &Transition| self.is_sink(t.to));
        match self.machine.answers(state, input) {
            [only] if is_dead_end(only) => draw(),
            _ => input,
        }
    }

    fn is_sink(&self, state: usize) -> bool {
        self.machine.leaving(state).iter().all(|t| t.to == state)
    }
}
