//! What to sample next. A run steers through the hypothesis to a goal, sends the goal's inputs, and
//! then checks where it has come to.

use std::ops::RangeInclusive;

use learn_core::{Input, SystemError};
use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};

use super::merge::Hypothesis;
use super::navigation::Navigation;
use super::samples::Samples;
use crate::{BranchingMachine, Transition};

/// An output this rare in its state may be the sign of another state, which was taken for this one.
pub(super) const SUSPICIOUS: f64 = 0.05;

/// Each lead, a suspicious output or a doubtful merge, is followed up this often in a round: more
/// often where there are few, so that all together get one run for so many steps sampled before.
const REPLAYS: RangeInclusive<usize> = 3..=60;
const STEPS_PER_REPLAY: usize = 200;

/// How many runs of a round go to one open target, or one little-tried input.
const RIVAL_RUNS: usize = 4;
const MAX_TRIES_A_ROUND: u64 = 12;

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

#[derive(Clone)]
struct Goal {
    state: usize,
    inputs: Vec<Input>,
}

pub(super) struct Guide<'h> {
    pub(super) machine: &'h BranchingMachine,
    navigation: Navigation<'h>,
    /// What is least known, in random order.
    goals: Vec<Goal>,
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
        let machine = &hypothesis.machine;
        let (navigation, mut goals, mut leads) = (Navigation::new(machine), Vec::new(), Vec::new());
        for state in 0..machine.states {
            for input in machine.input_ids() {
                let lacking =
                    tries.saturating_sub(machine.samples(state, input)).min(MAX_TRIES_A_ROUND);
                goals.extend((0..lacking).map(|_| Goal { state, inputs: vec![input] }));
            }
            // A long separator is seldom sent by chance, so few samples stand behind it.
            for word in navigation.identifiers(state).iter().filter(|word| word.len() > 1) {
                goals.push(Goal { state, inputs: word.clone() });
            }
        }
        for (t, note) in machine.transitions.iter().zip(&hypothesis.notes) {
            if let Some(rival) = note.rival {
                let inputs = [vec![t.input], navigation.separator(t.to, rival)].concat();
                goals.extend(std::iter::repeat_n(Goal { state: t.from, inputs }, RIVAL_RUNS));
            }
            if t.probability < SUSPICIOUS {
                leads.extend(replays(machine, samples, note.origin, random));
            }
            if let Some(doubt) = note.doubt {
                let run = samples.run_until(doubt.origin);
                let below =
                    run[run.len().saturating_sub(doubt.depth)..].iter().map(|&(input, _)| input);
                leads.push(Goal {
                    state: t.from,
                    inputs: [t.input].into_iter().chain(below).collect(),
                });
            }
        }
        let repeats = samples.steps.len() / STEPS_PER_REPLAY / leads.len().max(1);
        let repeats = repeats.clamp(*REPLAYS.start(), *REPLAYS.end());
        goals.extend(leads.into_iter().flat_map(|lead| std::iter::repeat_n(lead, repeats)));
        goals.shuffle(random);
        Self { machine, navigation, goals }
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
        let goal = planned.cloned().unwrap_or_else(|| Goal {
            state: random.random_range(0..self.machine.states),
            inputs: vec![Input::new(random.random_range(0..inputs))],
        });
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

/// Goals that repeat the end of the run that took a step, from ever further back.
fn replays(
    machine: &BranchingMachine,
    samples: &Samples,
    origin: u32,
    random: &mut impl Rng,
) -> Vec<Goal> {
    let run = samples.run_until(origin);
    let mut states = vec![machine.initial];
    for &(input, output) in &run[..run.len() - 1] {
        let taken =
            machine.answers(states[states.len() - 1], input).iter().find(|t| t.output == output);
        let Some(taken) = taken else { return Vec::new() };
        states.push(taken.to);
    }
    let lengths = [random.random_range(2..=4), random.random_range(4..=8), run.len()];
    let goal = |length: usize| {
        let cut = run.len().saturating_sub(length);
        Goal { state: states[cut], inputs: run[cut..].iter().map(|&(input, _)| input).collect() }
    };
    lengths.map(goal).into()
}
