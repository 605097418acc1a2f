//! Where a hypothesis is likeliest to be wrong.
//!
//! A learner's hypothesis is wrong where a transition leads to an unknown state that passed for a
//! known one. Real systems treat most inputs alike, by ignoring them or giving up, and such
//! transitions are seldom wrong. So the unusual transitions get the weight.

use std::cell::OnceCell;

use learn_core::{Input, State, Table};
use rand::Rng;
use rand::seq::IndexedRandom;

use super::chance::{WeightedChoice, near};
use super::precedents::Precedents;
use crate::testing::StateWords;

/// More transitions into a state than this make it no more ordinary.
const MAX_INCOMING: f32 = 1000.0;
/// The weight of starting in a sink, against another state that was visited as often.
const SINK_START: f32 = 0.04;
/// The share of tests that start in one of the newest states.
const NEW_START: f64 = 0.07;
/// The doubt of a move, on the scale of [`Precedents::doubt`].
const MOVE_DOUBT: f32 = 0.5;
/// An idle transition is also worth taking for what its output shows. This is how much its input's
/// variety adds to its doubt, if it is a loop and if it enters a sink.
const LOOP_VARIETY: f32 = 0.28;
const EXIT_VARIETY: f32 = 0.2;
/// The factors on the weight of a loop and of a transition into a sink.
const LOOP_WEIGHT: f32 = 1.35;
const EXIT_WEIGHT: f32 = 2.6;
/// The weight of any input within a sink.
const SINK_WEIGHT: f32 = 0.022;

/// A hypothesis that has inputs, with all that the strategies need to know of it.
pub(super) struct Guide {
    pub(super) words: StateWords,
    pub(super) precedents: Precedents,
    /// The states, from the one that was found last.
    pub(super) newest: Vec<State>,
    pub(super) shows_last_output_only: bool,
    /// For each state, the transitions into it from others.
    incoming: Vec<f32>,
    /// For each state, the moves into it.
    arrivals: Vec<Vec<(State, Input)>>,
    starts: WeightedChoice,
    /// Made on first use, since most hypotheses fail before many states are seen.
    rows: Vec<OnceCell<Row>>,
}

/// What a test needs to know in one state.
pub(super) struct Row {
    pub(super) access: Vec<Input>,
    /// A word that tells the state from those most like it.
    pub(super) separator: Vec<Input>,
    /// For each input, how many have its output and target here, itself included.
    pub(super) alike: Vec<usize>,
    /// For each input, the root of its weight, so that a product of two is their geometric mean.
    pub(super) interest: Vec<f32>,
    /// For each input, the root of its doubt.
    pub(super) doubt: Vec<f32>,
    by_weight: WeightedChoice,
    by_doubt: WeightedChoice,
}

impl Guide {
    /// `visits` says for each state how many cached words lead to it.
    pub(super) fn new(
        words: StateWords,
        visits: &[u32],
        newest: Vec<State>,
        shows_last_output_only: bool,
    ) -> Self {
        let (table, precedents) = (words.table(), Precedents::of(&words));
        let mut incoming = vec![0.0; table.state_count()];
        let mut arrivals = vec![Vec::new(); table.state_count()];
        for state in table.states() {
            for (input, target) in table.transitions(state).filter(|&(_, target)| target != state) {
                if !precedents.is_sink(target) {
                    arrivals[target.index()].push((state, input));
                }
                incoming[target.index()] = MAX_INCOMING.min(incoming[target.index()] + 1.0);
            }
        }
        let start = |(state, &visits): (State, &u32)| {
            discount(1.0 + visits as f32) * if precedents.is_sink(state) { SINK_START } else { 1.0 }
        };
        let starts = table.states().zip(visits).map(start).collect();
        let rows = table.states().map(|_| OnceCell::new()).collect();
        Self { words, precedents, newest, shows_last_output_only, incoming, arrivals, starts, rows }
    }

    #[inline]
    pub(super) fn table(&self) -> &Table {
        &self.words.table
    }

    pub(super) fn is_sink(&self, state: State) -> bool {
        self.precedents.is_sink(state)
    }

    /// Whether a transition leads to another state that is no sink.
    pub(super) fn is_move(&self, state: State, input: Input) -> bool {
        let target = self.table().next(state, input);
        target != state && !self.is_sink(target)
    }

    /// A state to test from: a new one, or preferably one that few queries have been in.
    pub(super) fn start(&self, rng: &mut impl Rng) -> State {
        let new = rng.random_bool(NEW_START).then(|| near(&self.newest, 0, rng)).flatten();
        new.filter(|&s| !self.is_sink(s)).unwrap_or_else(|| State::new(self.starts.draw(rng)))
    }

    /// An input to go on with, preferably an unusual one.
    pub(super) fn input(&self, state: State, rng: &mut impl Rng) -> Input {
        Input::new(self.row(state).by_weight.draw(rng))
    }

    /// An input that may well lead to an unknown state, however ordinary it looks.
    pub(super) fn doubtful_input(&self, state: State, rng: &mut impl Rng) -> Input {
        Input::new(self.row(state).by_doubt.draw(rng))
    }

    /// A random move into a state, as its source and input.
    pub(super) fn arrival(&self, state: State, rng: &mut impl Rng) -> Option<(State, Input)> {
        self.arrivals[state.index()].choose(rng).copied()
    }

    #[inline]
    pub(super) fn row(&self, state: State) -> &Row {
        self.rows[state.index()].get_or_init(|| self.make_row(state))
    }

    fn make_row(&self, state: State) -> Row {
        let (table, tree, alike) = (self.table(), &self.words.tree, self.alike(state));
        let weights =
            Vec::from_iter(table.inputs().map(|a| self.weight(state, a, alike[a.index()])));
        let doubt = Vec::from_iter(table.inputs().map(|input| self.doubt(state, input).sqrt()));
        Row {
            access: self.words.access(state),
            separator: tree.ancestors(state).take(1).flat_map(|node| tree.word(node)).collect(),
            interest: weights.iter().map(|weight| weight.sqrt()).collect(),
            by_weight: weights.into_iter().collect(),
            by_doubt: doubt.iter().copied().collect(),
            alike,
            doubt,
        }
    }

    fn alike(&self, state: State) -> Vec<usize> {
        let table = self.table();
        let effect = |input| (table.next(state, input), table.step_output(state, input));
        let mut effects: Vec<_> = table.inputs().map(effect).collect();
        effects.sort_unstable();
        let count = |own| {
            effects.partition_point(|&other| other <= own)
                - effects.partition_point(|&other| other < own)
        };
        table.inputs().map(effect).map(count).collect()
    }

    fn doubt(&self, state: State, input: Input) -> f32 {
        match self.is_move(state, input) {
            true => MOVE_DOUBT,
            false => self.precedents.doubt(input, self.table().step_output(state, input)),
        }
    }

    /// An input weighs the less, the more inputs are like it here, and the more transitions lead to
    /// its target. An idle one weighs by its doubt too.
    fn weight(&self, state: State, input: Input, alike: usize) -> f32 {
        let target = self.table().next(state, input);
        let idle = |variety: f32| {
            (self.doubt(state, input) + variety * self.precedents.variety(input)).sqrt()
        };
        let promise = match (target == state, self.is_sink(target)) {
            (true, true) => return SINK_WEIGHT,
            (true, false) => LOOP_WEIGHT * idle(LOOP_VARIETY),
            (false, true) => EXIT_WEIGHT * idle(EXIT_VARIETY),
            (false, false) => 1.0,
        };
        promise * discount(alike as f32) / (1.0 + self.incoming[target.index()]).sqrt()
    }
}

/// `count` to the power of -3/4. Roots are exact where `powf` is not, so every platform draws the
/// same tests.
fn discount(count: f32) -> f32 {
    count.sqrt().sqrt() / count
}
