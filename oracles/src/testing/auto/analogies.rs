//! Tests that take one transition, and then a word that has told states apart somewhere else.
//!
//! An unknown state tends to differ from its double as known states differ from theirs, since the
//! same flag or buffer is behind it.

use learn_core::{Input, State};
use rand::Rng;

use super::chance::{WeightedChoice, near, streak};
use super::draft::Draft;
use super::guide::Guide;

/// The chance, again and again, of one more step before the transition, and after it.
const STEP_BEFORE: f64 = 0.15;
const STEP_AFTER: f64 = 0.2;
/// The chance, again and again, of a separating word from higher up in the splitting tree.
const COARSER: f64 = 0.4;
/// The chance of ending with the separating word of the state reached.
const THEN_SEPARATE: f64 = 0.4;
/// A graft: the chance, again and again, of one more step before the tail, and of taking the
/// counterexample before. Then the longest tail.
const GRAFT_STEP: f64 = 0.3;
const OLDER: f64 = 0.64;
const MAX_TAIL: usize = 13;
/// Going astray: the chance of following a precedent, else that of staying put, and the chance,
/// again and again, of one more step from there.
const AS_PRECEDENT: f64 = 0.6;
const AS_IF_IGNORED: f64 = 0.6;
const ASTRAY_STEP: f64 = 0.65;
/// Sending an input earlier: the chance that its move enters one of the newest states, and the
/// chance, again and again, of going back one more step.
const INTO_NEWEST: f64 = 0.5;
const STEP_BACK: f64 = 0.5;

/// A few inputs, and the tail of a recent counterexample. There must be one.
pub(super) fn graft(guide: &Guide, donors: &[Vec<Input>], rng: &mut impl Rng) -> Vec<Input> {
    let mut draft = Draft::start(guide, rng);
    draft.steps(1 + streak(GRAFT_STEP, rng), rng);
    let donor = &donors[donors.len() - 1 - streak(OLDER, rng) % donors.len()];
    let tail = rng.random_range(1..=donor.len().clamp(1, MAX_TAIL));
    draft.extend(donor[donor.len().saturating_sub(tail)..].iter().copied());
    draft.word
}

/// Whether an input does here what it does in a similar state, where it is a move.
pub(super) fn precedent(guide: &Guide, rng: &mut impl Rng) -> Vec<Input> {
    let mut probe = Probe::new(guide, rng);
    let (source, target) = (probe.source, probe.draft.state);
    let node = probe.precedent(rng).and_then(|(before, after)| {
        guide.words.tree.separator([after, if target == source { before } else { target }])
    });
    probe.draft.steps(streak(STEP_AFTER, rng), rng);
    probe.finish(node, rng)
}

/// A transition that few others of its state are like, and a word that identifies any state at all.
/// This is the W method, spent on the unusual transitions.
pub(super) fn borrowed(guide: &Guide, rng: &mut impl Rng) -> Vec<Input> {
    let (mut draft, table) = (Draft::start(guide, rng), guide.table());
    let by_rarity = WeightedChoice::from_iter(
        guide.row(draft.state).alike.iter().map(|&alike| 1.0 / (alike * alike) as f32),
    );
    draft.extend([Input::new(by_rarity.draw(rng))]);
    let lender = State::new(rng.random_range(0..table.state_count()));
    let node = identifying_node(guide, lender, rng);
    draft.extend(node.into_iter().flat_map(|node| guide.words.tree.word(node)));
    draft.word
}

/// Whether the input of a move has the same effect when it is sent a few steps too early, as it has
/// in a system that buffers its inputs.
pub(super) fn early(guide: &Guide, rng: &mut impl Rng) -> Vec<Input> {
    let newest = rng.random_bool(INTO_NEWEST).then(|| near(&guide.newest, 0, rng)).flatten();
    let after = newest.unwrap_or_else(|| guide.start(rng));
    let Some((before, input)) = guide.arrival(after, rng) else { return precedent(guide, rng) };
    let (mut state, mut backwards) = (before, Vec::new());
    for _ in 0..=streak(STEP_BACK, rng) {
        let Some((source, step)) = guide.arrival(state, rng) else { break };
        backwards.push(step);
        state = source;
    }
    let (mut draft, tree) = (Draft::at(guide, state), &guide.words.tree);
    draft.extend([input].into_iter().chain(backwards.into_iter().rev()));
    let other = if draft.state == after { before } else { after };
    let node = tree.separator([draft.state, other]).filter(|_| rng.random());
    draft.extend(node.or(tree.separator([before, after])).into_iter().flat_map(|n| tree.word(n)));
    draft.word
}

/// Whether what marks a state is still there after a transition that is said to forget it.
pub(super) fn leftover(guide: &Guide, rng: &mut impl Rng) -> Vec<Input> {
    let mut probe = Probe::new(guide, rng);
    let node = identifying_node(guide, probe.source, rng);
    probe.draft.steps(streak(STEP_AFTER, rng), rng);
    probe.finish(node, rng)
}

/// Goes on as if a transition had led to another state. This finds a system that survives an error.
pub(super) fn astray(guide: &Guide, rng: &mut impl Rng) -> Vec<Input> {
    let mut probe = Probe::new(guide, rng);
    let mut supposed = match probe.precedent(rng) {
        Some((_, after)) if rng.random_bool(AS_PRECEDENT) => after,
        _ if probe.draft.state != probe.source && rng.random_bool(AS_IF_IGNORED) => probe.source,
        _ => guide.start(rng),
    };
    for _ in 0..streak(ASTRAY_STEP, rng) {
        let input = guide.input(supposed, rng);
        probe.draft.extend([input]);
        supposed = guide.table().next(supposed, input);
    }
    probe.finish(identifying_node(guide, supposed, rng), rng)
}

/// A word that ends with the transition in doubt.
struct Probe<'a> {
    draft: Draft<'a>,
    source: State,
    input: Input,
}

impl<'a> Probe<'a> {
    fn new(guide: &'a Guide, rng: &mut impl Rng) -> Self {
        let mut draft = Draft::start(guide, rng);
        draft.steps(streak(STEP_BEFORE, rng), rng);
        let (source, input) = (draft.state, guide.doubtful_input(draft.state, rng));
        draft.extend([input]);
        Self { draft, source, input }
    }

    /// Both ends of a move with the same input and output, preferably from a similar state.
    fn precedent(&self, rng: &mut impl Rng) -> Option<(State, State)> {
        let guide = self.draft.guide;
        let (table, tree) = (guide.table(), &guide.words.tree);
        let movers =
            guide.precedents.movers(self.input, table.step_output(self.source, self.input));
        let position = movers.partition_point(|&state| tree.place(state) < tree.place(self.source));
        near(movers, position, rng).map(|state| (state, table.next(state, self.input)))
    }

    /// Ends with the word of a node of the splitting tree.
    fn finish(mut self, node: Option<usize>, rng: &mut impl Rng) -> Vec<Input> {
        let tree = &self.draft.guide.words.tree;
        self.draft.extend(node.into_iter().flat_map(|node| tree.word(node)));
        if node.is_none() || rng.random_bool(THEN_SEPARATE) {
            self.draft.separate();
        }
        self.draft.word
    }
}

/// A node whose word tells the state from others, preferably from those most like it.
fn identifying_node(guide: &Guide, state: State, rng: &mut impl Rng) -> Option<usize> {
    guide.words.tree.ancestors(state).take(1 + streak(COARSER, rng)).last()
}
