//! One query that narrows down a transition's candidates: an adaptive distinguishing sequence, of
//! which only the branch that the system takes is ever built.
//!
//! It first follows the suffixes that lead to a block. There it bets on the likeliest candidate,
//! and follows a [path](super::paths) that rules out many rivals. When an output rules out the
//! favourite instead, it bets again on those left.

use learn_core::{Input, Output, Queries, Query, Result, State};

use super::apartness::differ;
use super::frontier::Edge;
use super::observations::Observations;
use super::paths::{self, Track};
use super::prior::likelihoods;
use super::{Extension, Separation};
use crate::hypothesis::Transition;
use crate::outcome::observe_with_output;
use crate::settings::Choices;
use crate::tree::{Descent, NodeId, Place};

/// A query that was asked: the transition's word and a suffix, and the outputs from the word's on.
pub(super) struct Finding {
    pub(super) transition: Transition,
    pub(super) word: Vec<Input>,
    pub(super) outputs: Vec<Output>,
}

impl Finding {
    /// The inputs sent after the transition's word.
    fn suffix(&self) -> &[Input] {
        &self.word[self.word.len() + 1 - self.outputs.len()..]
    }
}

pub(super) struct Identification<'o> {
    seen: &'o Observations,
    finding: Finding,
    /// What the rule for this transition asks.
    rule: Extension,
    may_guess: bool,
    may_look_ahead: bool,
    start: NodeId,
    /// The way down to a block, until it is reached.
    descent: Option<Descent<'o>>,
    /// The candidates that agree with the outputs so far, the favourite first.
    tracks: Vec<Track>,
    /// The inputs still to send, the next one last.
    path: Vec<Input>,
}

impl<'o> Identification<'o> {
    pub(super) fn new(seen: &'o Observations, transition: Transition, choices: &Choices) -> Self {
        let (word, start) = (seen.hypothesis.word(transition), seen.start_of(transition));
        let rule = match (seen.edge(transition), choices.separation) {
            (Edge::Unexplored, _) => choices.extension,
            (_, Separation::Ads) => Extension::Ads,
            (_, Separation::SeparatingSequence) => Extension::SeparatingSequence,
        };
        let is_steered = seen.style.is_adaptive && rule == Extension::Ads;
        Self {
            seen,
            finding: Finding { transition, word, outputs: Vec::new() },
            rule,
            may_guess: is_steered && choices.mirror,
            may_look_ahead: is_steered && choices.lookahead,
            start,
            descent: Some(Descent::new(&seen.blocks.tree, start, seen.hypothesis.table.kind())),
            tracks: Vec::new(),
            path: Vec::new(),
        }
    }

    pub(super) fn run(mut self, queries: &mut dyn Queries) -> Result<Finding> {
        let word = self.finding.word.clone();
        if self.is_steered() {
            queries.explore(&word, &mut |output| self.step(output))?;
        } else {
            let suffix = self.preset();
            observe_with_output(&word, &suffix, &mut self.finding.outputs, queries)?;
            self.finding.word.extend(suffix);
        }
        Ok(self.finding)
    }

    /// The query that [`run`](Self::run) would ask.
    pub(super) fn announce(mut self) -> Query<'o> {
        let word = self.finding.word.clone();
        match self.is_steered() {
            true => Query::adaptive(&word, move |output| self.step(output)),
            false => Query::word(&word, &self.preset()),
        }
    }

    fn is_steered(&self) -> bool {
        self.seen.style.is_adaptive && self.rule == Extension::Ads
    }

    /// The suffix of a query that is not steered.
    fn preset(&mut self) -> Vec<Input> {
        let Observations { blocks, tree, .. } = self.seen;
        if self.rule == Extension::Nothing {
            return Vec::new();
        } else if let Place::Open(node) = blocks.tree.place(self.start) {
            return blocks.tree.suffix(node).to_vec();
        }
        let end = self.seen.end(self.finding.transition);
        self.line_up(self.start, end.map_or(Output::NONE, |node| tree.output(node)));
        self.bet();
        self.path.iter().rev().copied().collect()
    }

    fn step(&mut self, output: Output) -> Option<Input> {
        let Finding { word, outputs, .. } = &mut self.finding;
        if let Some(descent) = &mut self.descent {
            if let Some(input) = descent.step(output, outputs) {
                word.push(input);
                return Some(input);
            }
            let Place::Leaf(state) = descent.place else { return None };
            self.descent = None;
            self.line_up(self.seen.blocks.leaf(state), self.finding.outputs[0]);
            (0..self.finding.suffix().len()).for_each(|step| self.advance(step));
        } else {
            outputs.push(output);
            self.advance(self.finding.suffix().len() - 1);
        }
        if self.path.is_empty() {
            self.bet();
        }
        self.path.pop().inspect(|&input| self.finding.word.push(input))
    }

    /// Starts a track for each candidate in a block, given the transition's output if that is known.
    fn line_up(&mut self, block: NodeId, output: Output) {
        let (seen, transition) = (self.seen, self.finding.transition);
        let candidates = seen.candidates(transition, block);
        let weights = likelihoods(seen, transition, output, &candidates);
        let track =
            |(state, weight)| Track { state, node: Some(seen.node(state)), at: state, weight };
        self.tracks = candidates.into_iter().zip(weights).map(track).collect();
    }

    /// Moves each track along one input of the suffix, and drops those that its output refutes.
    fn advance(&mut self, step: usize) {
        let (input, output) = (self.finding.suffix()[step], self.finding.outputs[step + 1]);
        let (tree, table) = (&self.seen.tree, &self.seen.hypothesis.table);
        let favourite = self.tracks.first().map(|track| track.state);
        self.tracks.retain_mut(|track| {
            let source = track.at;
            track.at = table.next(source, input);
            track.node = track.node.and_then(|node| tree.child(node, input));
            !differ(
                track.node.map_or_else(|| table.step_output(source, input), |n| tree.output(n)),
                output,
            )
        });
        if self.tracks.first().map(|track| track.state) != favourite {
            self.path.clear();
        }
    }

    /// Puts the likeliest candidate first, and chooses how to go on.
    fn bet(&mut self) {
        let tracks = self.tracks.iter().enumerate().rev();
        let Some((likeliest, _)) = tracks.max_by(|a, b| a.1.weight.total_cmp(&b.1.weight)) else {
            return;
        };
        self.tracks.swap(0, likeliest);
        if self.rule == Extension::SeparatingSequence {
            self.tracks.truncate(2);
        }
        let (favourite, rivals) = (self.tracks[0], &self.tracks[1..]);
        let table = &self.seen.hypothesis.table;
        if let Some(node) = favourite.node {
            let end = paths::observed(&self.seen.tree, node, rivals, self.seen.style);
            self.path.extend(self.seen.inputs_back(end, node));
        }
        if self.path.is_empty() && self.may_guess {
            self.path.extend(paths::guessed(table, favourite.at, rivals).into_iter().rev());
        }
        if rivals.is_empty()
            && std::mem::take(&mut self.may_look_ahead)
            && !self.is_as_logged(favourite.state)
        {
            self.path.extend(paths::lookahead(table, favourite.at, self.finding.suffix()));
        }
    }

    /// Whether logs have shown this transition with this output and target. They have then looked
    /// much further ahead than one more input would.
    fn is_as_logged(&self, target: State) -> bool {
        let Finding { transition, outputs, .. } = &self.finding;
        self.seen
            .forecasts
            .get(transition)
            .is_some_and(|&forecast| forecast == (outputs[0], target))
    }
}
