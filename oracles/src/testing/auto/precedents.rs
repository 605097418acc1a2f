//! What each input does across the whole hypothesis.
//!
//! A transition is a *move* if it leads to another state that is no sink, and else *idle*. An idle
//! transition is doubtful where the same input, with the same output, is a move in other states.
//! Two inputs are *twins* if they have the same output and target in every state.

use learn_core::{Input, Output, State, Table};
use rustc_hash::FxHashMap;

use crate::testing::StateWords;

/// How many transitions of its own an input needs to count as much as the others with its output.
const PRIOR_TRANSITIONS: f32 = 2.0;
/// An idle transition is at least this doubtful, against the average for its output.
const LEAST_DOUBT: f32 = 0.2;
/// The same for an input that never moves. It was listed for a reason, unless there are many such.
const LEAST_DOUBT_IF_STILL: f32 = 2.5;
const MAX_DOUBT: f32 = 0.7;

pub(super) struct Precedents {
    sinks: Vec<bool>,
    profiles: Vec<Profile>,
    /// For each output, its moves and all its transitions.
    by_output: FxHashMap<Output, (usize, usize)>,
    /// The number of inputs that never move.
    still_inputs: usize,
}

/// One input's transitions, but for those within sinks.
#[derive(Default)]
struct Profile {
    by_output: FxHashMap<Output, Group>,
    moves: bool,
    variety: f32,
    twins: usize,
}

#[derive(Default)]
struct Group {
    transitions: usize,
    /// The states that the moves start from, in the order of their likeness.
    movers: Vec<State>,
}

impl Precedents {
    pub(super) fn of(words: &StateWords) -> Self {
        let table = words.table();
        // An only state is no dead end: all that is unknown lies behind it.
        let is_sink = |s| table.state_count() > 1 && table.transitions(s).all(|(_, t)| t == s);
        let sinks: Vec<_> = table.states().map(is_sink).collect();
        let mut profiles: Vec<_> = table.inputs().map(|_| Profile::default()).collect();
        for &state in words.tree.by_likeness().iter().filter(|state| !sinks[state.index()]) {
            for ((input, target), profile) in table.transitions(state).zip(&mut profiles) {
                let group = profile.by_output.entry(table.step_output(state, input)).or_default();
                group.transitions += 1;
                if target != state && !sinks[target.index()] {
                    group.movers.push(state);
                    profile.moves = true;
                }
            }
        }
        let mut by_output = FxHashMap::<_, (usize, usize)>::default();
        for (profile, twins) in profiles.iter_mut().zip(twin_counts(table)) {
            for (&output, group) in &profile.by_output {
                let (moves, transitions) = by_output.entry(output).or_default();
                *moves += group.movers.len();
                *transitions += group.transitions;
            }
            let sizes = profile.by_output.values().map(|group| group.transitions);
            let (usual, all) = (sizes.clone().max().unwrap_or(1), sizes.sum::<usize>().max(1));
            (profile.variety, profile.twins) = (1.0 - usual as f32 / all as f32, twins);
        }
        let still_inputs = profiles.iter().filter(|profile| !profile.moves).count();
        Self { sinks, profiles, by_output, still_inputs }
    }

    pub(super) fn is_sink(&self, state: State) -> bool {
        self.sinks[state.index()]
    }

    /// Whether a sink gives an output that some move gives too.
    pub(super) fn has_silent_sink(&self, table: &Table) -> bool {
        let is_shared = |output| self.by_output.get(&output).is_some_and(|&(moves, _)| moves > 0);
        let is_silent = |sink| table.inputs().any(|a| is_shared(table.step_output(sink, a)));
        table.states().any(|state| self.is_sink(state) && is_silent(state))
    }

    /// The states in which this input and output are a move, in the order of their likeness.
    pub(super) fn movers(&self, input: Input, output: Output) -> &[State] {
        self.profiles[input.index()].by_output.get(&output).map_or(&[], |group| &group.movers)
    }

    pub(super) fn ever_moves(&self, input: Input) -> bool {
        self.profiles[input.index()].moves
    }

    /// How many other inputs are twins of this one.
    pub(super) fn twins(&self, input: Input) -> usize {
        self.profiles[input.index()].twins
    }

    /// The share of states in which the input does not give its usual output.
    pub(super) fn variety(&self, input: Input) -> f32 {
        self.profiles[input.index()].variety
    }

    /// An estimate of the chance that an idle transition with this input and output is really a move.
    pub(super) fn doubt(&self, input: Input, output: Output) -> f32 {
        let (moves, transitions) = self.by_output.get(&output).copied().unwrap_or_default();
        let average = (moves as f32 + 0.5) / (transitions + 1) as f32;
        let group = self.profiles[input.index()].by_output.get(&output);
        let (moves, transitions) = group.map_or((0, 0), |g| (g.movers.len(), g.transitions));
        let own =
            (moves as f32 + PRIOR_TRANSITIONS * average) / (transitions as f32 + PRIOR_TRANSITIONS);
        let least = match self.ever_moves(input) {
            true => LEAST_DOUBT,
            false => LEAST_DOUBT_IF_STILL / (self.still_inputs as f32).sqrt(),
        };
        own.max(MAX_DOUBT.min(least * average))
    }
}

/// For each input, the number of its twins.
fn twin_counts(table: &Table) -> Vec<usize> {
    let effects = |a| table.states().map(move |s| (table.next(s, a), table.step_output(s, a)));
    let mut inputs = Vec::from_iter(table.inputs());
    inputs.sort_by(|&a, &b| effects(a).cmp(effects(b)));
    let mut counts = vec![0; inputs.len()];
    for twins in inputs.chunk_by(|&a, &b| effects(a).eq(effects(b))) {
        twins.iter().for_each(|input| counts[input.index()] = twins.len() - 1);
    }
    counts
}
