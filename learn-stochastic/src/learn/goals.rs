//! What is least known about a hypothesis, as words to send from its states.

use std::iter::repeat_n;
use std::ops::RangeInclusive;

use learn_core::Input;
use rand::Rng;
use rand::seq::SliceRandom;

use super::hypothesis::{Hypothesis, Steps};
use super::navigation::Navigation;
use super::samples::{Samples, Step};

/// An output this rare in its state may be the sign of another state, which was taken for this one.
pub(super) const SUSPICIOUS: f64 = 0.05;

/// Each lead, a suspicious output or a doubtful merge, is followed up this often in a round: more
/// often where there are few, so that all together get one run for so many steps sampled before.
const REPLAYS: RangeInclusive<usize> = 3..=60;
const STEPS_PER_REPLAY: usize = 200;

/// How many runs of a round go to one open target, or one little-tried input.
const RIVAL_RUNS: usize = 4;
const MAX_TRIES_A_ROUND: u64 = 24;

pub(super) struct Goal {
    pub(super) state: usize,
    pub(super) inputs: Vec<Input>,
}

impl Goal {
    fn repeating(state: usize, steps: &[Step]) -> Self {
        Self { state, inputs: steps.iter().map(|&(input, _)| input).collect() }
    }
}

/// The goals of a round: first the counterexamples, then the open targets, then all else mixed.
#[derive(Default)]
pub(super) struct Goals {
    distinct: Vec<Goal>,
    order: Vec<usize>,
}

impl Goals {
    /// `tries` is how often each state should get each input.
    pub(super) fn new(
        hypothesis: &Hypothesis,
        navigation: &Navigation<'_>,
        samples: &Samples,
        tries: u64,
        random: &mut impl Rng,
    ) -> Self {
        let (machine, steps) = (&hypothesis.machine, Steps::of(&hypothesis.machine));
        let (mut goals, mut leads) = (Self::default(), Vec::new());
        let cuts = |origin| cuts(hypothesis, &steps, samples.run_until(origin));
        for &origin in &hypothesis.counterexamples {
            cuts(origin).for_each(|goal| goals.add(goal, 1));
        }

        let first_rival = goals.order.len();
        for (t, note) in machine.transitions.iter().zip(&hypothesis.notes) {
            if let Some(rival) = note.rival {
                let inputs = [vec![t.input], navigation.separator(t.to, rival)].concat();
                goals.add(Goal { state: t.from, inputs }, 1);
            }
        }
        let first_mixed = goals.order.len();
        (1..RIVAL_RUNS).for_each(|_| goals.order.extend_from_within(first_rival..first_mixed));

        for state in 0..machine.states {
            for input in machine.input_ids() {
                let lacking = tries.saturating_sub(machine.samples(state, input));
                goals.add(Goal { state, inputs: vec![input] }, lacking.min(MAX_TRIES_A_ROUND) as _);
            }
            // A long separator is seldom sent by chance, so few samples stand behind it.
            for word in navigation.identifiers(state).iter().filter(|word| word.len() > 1) {
                goals.add(Goal { state, inputs: word.clone() }, 1);
            }
        }
        for (t, note) in machine.transitions.iter().zip(&hypothesis.notes) {
            if t.probability < SUSPICIOUS {
                leads.extend(some_of(cuts(note.origin).collect(), random));
            }
            if let Some(doubt) = note.doubt {
                let run = samples.run_until(doubt.origin);
                let mut lead =
                    Goal::repeating(t.from, &run[run.len().saturating_sub(doubt.depth)..]);
                lead.inputs.insert(0, t.input);
                leads.push(lead);
            }
        }
        let repeats = samples.steps.len() / STEPS_PER_REPLAY / leads.len().max(1);
        let repeats = repeats.clamp(*REPLAYS.start(), *REPLAYS.end());
        leads.into_iter().for_each(|lead| goals.add(lead, repeats));

        goals.order[first_rival..first_mixed].shuffle(random);
        goals.order[first_mixed..].shuffle(random);
        goals
    }

    pub(super) fn get(&self, place: usize) -> Option<&Goal> {
        self.order.get(place).map(|&goal| &self.distinct[goal])
    }

    fn add(&mut self, goal: Goal, runs: usize) {
        self.order.extend(repeat_n(self.distinct.len(), runs));
        self.distinct.push(goal);
    }
}

/// The rest of a run, from the state before each of its transitions that may be wrong. If the run
/// surprises the hypothesis, two neighbours among these get different outputs, as in the analysis
/// of Rivest and Schapire, and so part a transition from its target.
fn cuts<'a>(
    hypothesis: &'a Hypothesis,
    steps: &'a Steps,
    run: &'a [Step],
) -> impl Iterator<Item = Goal> + 'a {
    let mut next = Some(hypothesis.machine.initial);
    (0..run.len()).filter_map(move |cut| {
        let state = next?;
        let index = steps.get(state, run[cut]);
        next = index.map(|index| hypothesis.machine.transitions[index].to);
        let is_sure = index.is_some_and(|index| hypothesis.notes[index].is_access);
        (!is_sure || cut + 1 == run.len()).then(|| Goal::repeating(state, &run[cut..]))
    })
}

/// The longest of a run's cuts, a short one and a longer one.
fn some_of(mut cuts: Vec<Goal>, random: &mut impl Rng) -> impl Iterator<Item = Goal> {
    cuts.reverse();
    let chosen =
        [random.random_range(1..4), random.random_range(4..8), cuts.len().saturating_sub(1)];
    cuts.into_iter().enumerate().filter(move |(at, _)| chosen.contains(at)).map(|(_, cut)| cut)
}
