//! Candidates for a test: a word to a state, and a way to go on from there.
//!
//! Invariant: every word is the start of some blind walk.

use learn_core::{Input, State};
use rand::Rng;

use super::guide::Guide;

/// The share of tests that are blind walks, and of the others that are grafts.
const BLIND: f64 = 0.07;
const GRAFT: f64 = 0.3;
/// The mean number of moves in a walk, before [`LONGER`].
const MOVES: f64 = 8.0;
/// The chance, up to four times over, that a walk is four times as long.
const LONGER: f64 = 0.1;
/// The chance that a move is a separating word, as the last one is.
const SEPARATE: f64 = 0.17;
/// The chance of ending at each move in a sink.
const END_IN_SINK: f64 = 0.5;
/// The chance of one more: the same input in a blind walk, or any input before a graft's tail.
const ONE_MORE: f64 = 0.3;
/// The chance, again and again, that a graft takes the counterexample before.
const OLDER: f64 = 0.7;
/// Where only a word's last output shows: the chance of ending with a separating word at all, and
/// that a walk is cut on entering a sink.
const LAST_OUTPUT_SEPARATE: f64 = 0.5;
const LAST_OUTPUT_CUT: f64 = 0.7;

/// What the candidates for one test have in common.
#[derive(Clone, Copy)]
pub(super) enum Style<'a> {
    /// A walk by the guide's weights, of this many moves on average.
    Guided(f64),
    /// A walk by uniform inputs, for the faults that the guide does not expect.
    Blind(f64),
    /// A few inputs and the tail of one of these counterexamples. What told one new state from its
    /// double often tells the next.
    Graft(&'a [Vec<Input>]),
}

impl<'a> Style<'a> {
    pub(super) fn draw(counterexamples: &'a [Vec<Input>], rng: &mut impl Rng) -> Self {
        let moves = (0..4).take_while(|_| rng.random_bool(LONGER)).fold(MOVES, |m, _| 4.0 * m);
        if rng.random_bool(BLIND) {
            Style::Blind(moves)
        } else if !counterexamples.is_empty() && rng.random_bool(GRAFT) {
            Style::Graft(counterexamples)
        } else {
            Style::Guided(moves)
        }
    }
}

/// A word under construction, over a hypothesis that has inputs.
pub(super) struct Draft<'a> {
    pub(super) word: Vec<Input>,
    state: State,
    guide: &'a Guide,
    shows_last_output_only: bool,
}

impl<'a> Draft<'a> {
    pub(super) fn new(guide: &'a Guide, shows_last_output_only: bool) -> Self {
        Self { word: Vec::new(), state: State::INITIAL, guide, shows_last_output_only }
    }

    /// Replaces the word by a new candidate.
    pub(super) fn redraw(&mut self, style: Style, rng: &mut impl Rng) {
        let guide = self.guide;
        self.state = guide.start(rng);
        self.word.clone_from(&guide.row(self.state).access);
        match style {
            Style::Guided(moves) => {
                self.walk(moves, rng, |state, rng| (guide.input(state, rng), 1))
            }
            Style::Blind(moves) => self.walk(moves, rng, |_, rng| {
                let input = Input::new(rng.random_range(0..guide.table().input_count()));
                (input, 1 + streak(ONE_MORE, rng))
            }),
            Style::Graft(counterexamples) => self.graft(counterexamples, rng),
        }
    }

    /// `choose` gives the next input, and how often to send it.
    fn walk<R: Rng>(
        &mut self,
        moves: f64,
        rng: &mut R,
        choose: impl Fn(State, &mut R) -> (Input, usize),
    ) {
        let is_cut_at_sink = self.shows_last_output_only && rng.random_bool(LAST_OUTPUT_CUT);
        loop {
            let (input, times) = choose(self.state, rng);
            self.extend(std::iter::repeat_n(input, times));
            loop {
                let is_in_sink = self.guide.is_sink(self.state);
                if is_in_sink && is_cut_at_sink {
                    return;
                }
                if rng.random_bool(if is_in_sink { END_IN_SINK } else { 1.0 / moves }) {
                    return self.separate(rng);
                }
                if !rng.random_bool(SEPARATE) {
                    break;
                }
                self.separate(rng);
            }
        }
    }

    fn separate(&mut self, rng: &mut impl Rng) {
        if !self.shows_last_output_only || rng.random_bool(LAST_OUTPUT_SEPARATE) {
            self.extend(self.guide.row(self.state).separator.iter().copied());
        }
    }

    fn graft(&mut self, counterexamples: &[Vec<Input>], rng: &mut impl Rng) {
        for _ in 0..=streak(ONE_MORE, rng) {
            self.extend([self.guide.input(self.state, rng)]);
        }
        let age = streak(OLDER, rng) % counterexamples.len();
        let donor = &counterexamples[counterexamples.len() - 1 - age];
        self.extend(donor[rng.random_range(0..donor.len().max(1))..].iter().copied());
    }

    fn extend(&mut self, inputs: impl IntoIterator<Item = Input>) {
        for input in inputs {
            self.word.push(input);
            self.state = self.guide.table().next(self.state, input);
        }
    }
}

/// How often in a row something of this chance happens.
fn streak(chance: f64, rng: &mut impl Rng) -> usize {
    (0..).take_while(|_| rng.random_bool(chance)).count()
}
