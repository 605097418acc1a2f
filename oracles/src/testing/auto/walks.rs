//! Random walks: a word to a state, and a way to go on from there.
//!
//! Invariant: every word is the start of some blind walk.

use learn_core::{Input, State};
use rand::Rng;
use rand::seq::SliceRandom;

use super::chance::streak;
use super::draft::Draft;
use super::guide::Guide;

/// The mean number of steps in a walk, before [`LONGER`].
const STEPS: f64 = 7.5;
/// The chance, up to four times over, that a walk is four times as long.
const LONGER: f64 = 0.12;
/// The limit on that mean at the start of a round, and what each unit of cost adds to it.
const FIRST_STEPS: f64 = 5.0;
const GROWTH: f64 = 0.022;
/// The chance that a step is followed by a separating word, as the last one is.
const SEPARATE: f64 = 0.09;
/// The chance of ending at each step in a sink.
const END_IN_SINK: f64 = 0.35;
/// The chance that a guided step goes by doubt, not by weight.
const BY_DOUBT: f64 = 0.1;
/// The chance, again and again, that a blind walk repeats its input.
const AGAIN: f64 = 0.15;
/// The chance that a lingering walk takes the loops of a state, and the factor on a loop's doubt
/// that gives its own chance then.
const LINGER: f64 = 0.35;
const LOOP_CHANCE: f32 = 1.9;
/// The chance that it also takes the loops of one state on the way to its start.
const LINGER_ON_THE_WAY: f64 = 0.4;
/// How often a lingering walk draws an input in search of a move, before it ends.
const TRIES_TO_MOVE: usize = 8;
/// Where only a word's last output shows: the chance of ending with a separating word at all, and
/// that a walk is cut on entering a sink.
const LAST_OUTPUT_SEPARATE: f64 = 0.5;
const LAST_OUTPUT_CUT: f64 = 0.7;

/// A walk of some mean number of steps.
#[derive(Clone, Copy)]
pub(super) struct Walk {
    steps: f64,
}

impl Walk {
    /// Walks grow with what the round has `spent`, since a short counterexample is cheaper to find
    /// and to analyse.
    pub(super) fn draw(spent: f64, rng: &mut impl Rng) -> Self {
        let steps = STEPS * f64::from(1 << (2 * streak(LONGER, rng).min(4)));
        Self { steps: steps.min(FIRST_STEPS + GROWTH * spent) }
    }

    /// A walk by the guide's weights, which finds most faults.
    pub(super) fn guided(self, guide: &Guide, rng: &mut impl Rng) -> Vec<Input> {
        self.walk(guide, rng, |state, rng| match rng.random_bool(BY_DOUBT) {
            true => (guide.doubtful_input(state, rng), 1),
            false => (guide.input(state, rng), 1),
        })
    }

    /// A walk by uniform inputs, for the faults that the guide does not expect.
    pub(super) fn blind(self, guide: &Guide, rng: &mut impl Rng) -> Vec<Input> {
        self.walk(guide, rng, |_, rng| {
            let input = Input::new(rng.random_range(0..guide.table().input_count()));
            (input, 1 + streak(AGAIN, rng))
        })
    }

    /// A walk that takes many loops before each move. An input that seems to be ignored may set a
    /// flag that shows much later, and this tries many of them for the price of one test.
    pub(super) fn lingering(self, guide: &Guide, rng: &mut impl Rng) -> Vec<Input> {
        let mut draft = Draft::start(guide, rng);
        if rng.random_bool(LINGER_ON_THE_WAY) {
            let place = rng.random_range(0..=draft.word.len());
            let state = guide.table().reach(State::INITIAL, &draft.word[..place]);
            draft.word.splice(place..place, doubtful_loops(guide, state, rng));
        }
        loop {
            let state = draft.state;
            if rng.random_bool(LINGER) {
                draft.word.extend(doubtful_loops(guide, state, rng));
            }
            let mut tries = (0..TRIES_TO_MOVE).map(|_| guide.input(state, rng));
            let onward = tries.find(|&input| guide.is_move(state, input));
            draft.extend([onward.unwrap_or_else(|| guide.input(state, rng))]);
            let is_over = onward.is_none() || rng.random_bool(1.0 / self.steps);
            if is_over || rng.random_bool(SEPARATE) {
                draft.separate();
            }
            if is_over {
                return draft.word;
            }
        }
    }

    /// `choose` gives the next input, and how often to send it.
    fn walk<R: Rng>(
        self,
        guide: &Guide,
        rng: &mut R,
        choose: impl Fn(State, &mut R) -> (Input, usize),
    ) -> Vec<Input> {
        let mut draft = Draft::start(guide, rng);
        let is_cut_at_sink = guide.shows_last_output_only && rng.random_bool(LAST_OUTPUT_CUT);
        loop {
            let (input, times) = choose(draft.state, rng);
            draft.extend(std::iter::repeat_n(input, times));
            loop {
                let is_in_sink = guide.is_sink(draft.state);
                if is_in_sink && is_cut_at_sink {
                    return draft.word;
                }
                let is_over =
                    rng.random_bool(if is_in_sink { END_IN_SINK } else { 1.0 / self.steps });
                if !is_over && !rng.random_bool(SEPARATE) {
                    break;
                }
                if !guide.shows_last_output_only || rng.random_bool(LAST_OUTPUT_SEPARATE) {
                    draft.separate();
                }
                if is_over {
                    return draft.word;
                }
            }
        }
    }
}

/// Some of a state's loops, the doubtful ones above all, in random order.
fn doubtful_loops(guide: &Guide, state: State, rng: &mut impl Rng) -> Vec<Input> {
    let doubt = &guide.row(state).doubt;
    let loops = guide.table().transitions(state).filter(|&(_, target)| target == state);
    let is_taken = |input: &Input| rng.random::<f32>() < LOOP_CHANCE * doubt[input.index()];
    let mut taken = Vec::from_iter(loops.map(|(input, _)| input).filter(is_taken));
    taken.shuffle(rng);
    taken
}
