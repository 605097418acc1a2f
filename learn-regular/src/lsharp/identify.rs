//! One query that narrows down a transition's candidates: an adaptive distinguishing sequence, of
//! which only the branch that the system takes is ever built.
//!
//! It bets on the likeliest candidate, and follows the path below it in the tree that rules out the
//! most rivals. When an output rules out the favourite instead, it bets again on those left.

use std::collections::VecDeque;

use learn_core::{Cache, Input, Node, Output, Queries, Query, Result, State};

use super::apartness::differ;
use super::observations::{Edge, Observations};
use super::prior::likelihoods;
use crate::hypothesis::Transition;
use crate::outcome::observe_with_output;

/// How many rivals the search for a path looks at, and how many nodes it visits.
const SAMPLE: usize = 16;
const VISITS: usize = 32;
/// How much better a later path must be, as it is never shorter.
const MARGIN: f32 = 1.01;

/// What one query can show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    Adaptive,
    EveryOutput,
    LastOutput,
}

impl Style {
    pub(super) fn of(queries: &dyn Queries) -> Self {
        match (queries.is_adaptive(), queries.kind().has_state_outputs()) {
            (true, _) => Self::Adaptive,
            (false, false) => Self::EveryOutput,
            (false, true) => Self::LastOutput,
        }
    }
}

/// A query that was asked, and the candidates that it may have left.
pub(super) struct Finding {
    pub(super) transition: Transition,
    pub(super) word: Vec<Input>,
    pub(super) outputs: Vec<Output>,
    pub(super) candidates: Vec<State>,
}

/// A candidate, and its node after the inputs so far.
#[derive(Clone, Copy)]
struct Track {
    state: State,
    node: Node,
    weight: f32,
}

pub(super) struct Identification<'o> {
    observations: &'o Observations,
    style: Style,
    finding: Finding,
    /// The candidates of which the tree still knows something, the favourite first.
    tracks: Vec<Track>,
    /// The inputs still to send, the next one last.
    path: Vec<Input>,
}

impl<'o> Identification<'o> {
    pub(super) fn new(
        observations: &'o Observations,
        transition: Transition,
        style: Style,
    ) -> Self {
        let word = observations.hypothesis.word(transition);
        let finding = Finding { transition, word, outputs: Vec::new(), candidates: Vec::new() };
        Self { observations, style, finding, tracks: Vec::new(), path: Vec::new() }
    }

    pub(super) fn run(mut self, queries: &mut dyn Queries) -> Result<Finding> {
        let word = self.finding.word.clone();
        if self.style == Style::Adaptive {
            queries.explore(&word, &mut |output| self.step(output))?;
        } else {
            let suffix = self.preset();
            observe_with_output(&word, &suffix, &mut self.finding.outputs, queries)?;
            self.finding.word.extend(suffix);
        }
        self.finding.candidates.extend(self.tracks.iter().map(|track| track.state));
        self.finding.candidates.sort_unstable();
        Ok(self.finding)
    }

    /// The query that [`run`](Self::run) would ask.
    pub(super) fn announce(mut self) -> Query<'o> {
        let word = self.finding.word.clone();
        match self.style {
            Style::Adaptive => Query::adaptive(&word, move |output| self.step(output)),
            _ => Query::word(&word, &self.preset()),
        }
    }

    /// The suffix for a system that cannot be steered.
    fn preset(&mut self) -> Vec<Input> {
        let known = match *self.observations.edge(self.finding.transition) {
            Edge::Frontier(node, _) => self.observations.tree.output(node),
            _ => Output::NONE,
        };
        self.line_up(known);
        if known != Output::NONE || self.style == Style::EveryOutput {
            self.bet();
        }
        self.path.iter().rev().copied().collect()
    }

    fn step(&mut self, output: Output) -> Option<Input> {
        let tree = &self.observations.tree;
        let Finding { word, outputs, candidates, .. } = &mut self.finding;
        outputs.push(output);
        if let (2.., Some(&input)) = (outputs.len(), word.last()) {
            let favourite = self.tracks[0].state;
            self.tracks.retain_mut(|track| match tree.child(track.node, input) {
                Some(child) => {
                    track.node = child;
                    !differ(tree.output(child), output)
                }
                None => {
                    candidates.push(track.state);
                    false
                }
            });
            if self.tracks.first().is_none_or(|track| track.state != favourite) {
                self.path.clear();
            }
        } else {
            self.line_up(output);
        }
        if self.path.is_empty() {
            self.bet();
        }
        self.path.pop().inspect(|&input| self.finding.word.push(input))
    }

    /// Starts a track for each candidate, given the transition's output if that is known.
    fn line_up(&mut self, output: Output) {
        let (observations, transition) = (self.observations, self.finding.transition);
        let table = &observations.hypothesis.table;
        let mut candidates = observations.candidates(transition);
        candidates.retain(|&state| !differ(table.state_output(state), output));
        let weights = likelihoods(observations, transition, output, &candidates);
        let track = |(state, weight)| Track { state, node: observations.node(state), weight };
        self.tracks = candidates.into_iter().zip(weights).map(track).collect();
    }

    /// Puts the likeliest candidate first, and chooses a path below it.
    fn bet(&mut self) {
        let tracks = self.tracks.iter().enumerate().rev();
        let Some((likeliest, _)) = tracks.max_by(|a, b| a.1.weight.total_cmp(&b.1.weight)) else {
            return;
        };
        self.tracks.swap(0, likeliest);
        let (tree, favourite) = (&self.observations.tree, self.tracks[0].node);
        let end = best_path(tree, favourite, &self.tracks[1..], self.style);
        self.path.extend(self.observations.inputs_back(end, favourite));
    }
}

/// The end of a short path below `favourite` that rules out a great weight of rivals.
///
/// It is a breadth-first search on a sample of the rivals, with a limit on the effort. If any of
/// them is apart from the favourite, it does find a path that shows that of one.
fn best_path(tree: &Cache, favourite: Node, rivals: &[Track], style: Style) -> Node {
    let sample = rivals.iter().step_by(rivals.len() / SAMPLE + 1);
    let mut pool: Vec<_> = sample.map(|rival| (rival.node, 1.0 + rival.weight)).collect();
    // A node, the rivals in the pool that reach it unrefuted, and the weight of those refuted.
    let mut queue = VecDeque::from([(favourite, 0..pool.len(), 0.0)]);
    let (mut best, mut most, mut visits) = (favourite, 0.0, 0..VISITS);
    while let Some((node, alive, refuted)) = queue.pop_front()
        && (visits.next().is_some() || best == favourite)
    {
        let hope = refuted + pool[alive.clone()].iter().map(|rival| rival.1).sum::<f32>();
        for (input, child) in tree.children(node) {
            if hope <= most * MARGIN {
                break;
            }
            let (start, output, mut total) = (pool.len(), tree.output(child), refuted);
            for index in alive.clone() {
                let (rival, weight) = pool[index];
                let Some(next) = tree.child(rival, input) else { continue };
                let differs = differ(tree.output(next), output);
                total += if differs { weight } else { 0.0 };
                if !differs || style == Style::LastOutput {
                    pool.push((next, weight));
                }
            }
            if total > most * MARGIN {
                (best, most) = (child, total);
            }
            if pool.len() > start {
                let kept = if style == Style::LastOutput { 0.0 } else { total };
                queue.push_back((child, start..pool.len(), kept));
            }
        }
    }
    best
}
