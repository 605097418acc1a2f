//! Where a hypothesis is likeliest to be wrong.
//!
//! A learner's hypothesis is wrong where a transition leads to an unknown state that passed for a
//! known one. Real systems treat most inputs alike, by ignoring them or giving up, and such
//! transitions are seldom wrong. So the unusual transitions get the weight.

use std::cell::OnceCell;

use learn_core::{Input, State, Table};
use rand::Rng;

use super::lottery::Lottery;
use crate::testing::atlas::Atlas;

/// More transitions into a state than this make it no more ordinary.
const MAX_INCOMING: f32 = 1000.0;
/// The weight of starting in a sink, against another state that was visited as often.
const SINK_START: f32 = 0.05;

pub(super) struct Guide {
    atlas: Atlas,
    /// For each state, the transitions into it from others.
    incoming: Vec<f32>,
    sinks: Vec<bool>,
    starts: Lottery,
    /// Made on first use, since most hypotheses fail before many states are seen.
    rows: Vec<OnceCell<Row>>,
}

/// What a test needs to know in one state.
pub(super) struct Row {
    pub(super) access: Vec<Input>,
    /// A word that tells the state from those most like it.
    pub(super) separator: Vec<Input>,
    /// For each input, the root of its weight, so that a product of two is their geometric mean.
    pub(super) interest: Vec<f32>,
    inputs: Lottery,
}

impl Guide {
    /// `visits` says for each state how many cached words lead to it.
    pub(super) fn new(atlas: Atlas, visits: &[u32]) -> Self {
        let (table, count) = (&atlas.table, atlas.table.state_count());
        // An only state is no dead end: all that is unknown lies behind it.
        let (mut incoming, mut sinks) = (vec![0.0; count], vec![count > 1; count]);
        for state in table.states() {
            for (_, target) in table.transitions(state).filter(|&(_, target)| target != state) {
                incoming[target.index()] = MAX_INCOMING.min(incoming[target.index()] + 1.0);
                sinks[state.index()] = false;
            }
        }
        let start = |(&visits, &is_sink): (&u32, _)| {
            discount(1.0 + visits as f32) * if is_sink { SINK_START } else { 1.0 }
        };
        let starts = visits.iter().zip(&sinks).map(start).collect();
        Self { incoming, sinks, starts, rows: (0..count).map(|_| OnceCell::new()).collect(), atlas }
    }

    pub(super) fn table(&self) -> &Table {
        &self.atlas.table
    }

    pub(super) fn is_sink(&self, state: State) -> bool {
        self.sinks[state.index()]
    }

    /// A state to test from, preferably one that few queries have been in.
    pub(super) fn start(&self, rng: &mut impl Rng) -> State {
        State::new(self.starts.draw(rng))
    }

    /// An input to go on with, preferably an unusual one.
    pub(super) fn input(&self, state: State, rng: &mut impl Rng) -> Input {
        Input::new(self.row(state).inputs.draw(rng))
    }

    pub(super) fn row(&self, state: State) -> &Row {
        self.rows[state.index()].get_or_init(|| {
            let (tree, weights) = (&self.atlas.tree, self.weights(state));
            Row {
                access: self.atlas.access(state),
                separator: tree.ancestors(state).take(1).flat_map(|n| tree.word(n)).collect(),
                interest: weights.iter().map(|weight| weight.sqrt()).collect(),
                inputs: weights.into_iter().collect(),
            }
        })
    }

    /// An input weighs the less, the more inputs have its output and target here, and the more
    /// transitions lead to that target.
    fn weights(&self, state: State) -> Vec<f32> {
        let table = self.table();
        let effect = |input| (table.next(state, input), table.step_output(state, input));
        let mut effects: Vec<_> = table.inputs().map(effect).collect();
        effects.sort_unstable();
        let weight = |own: (State, _)| {
            let alike = effects.partition_point(|&other| other <= own)
                - effects.partition_point(|&other| other < own);
            discount(alike as f32) / (1.0 + self.incoming[own.0.index()]).sqrt()
        };
        table.inputs().map(effect).map(weight).collect()
    }
}

/// `count` to the power of -3/4. Roots are exact where `powf` is not, so every platform draws the
/// same tests.
fn discount(count: f32) -> f32 {
    count.sqrt().sqrt() / count
}
