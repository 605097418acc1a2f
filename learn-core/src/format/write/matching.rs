//! Which states of two models to draw as one, so that as many transitions as possible are shared.
//!
//! This is a greedy search from the initial states, in the manner of Walkinshaw and Bogdanov's
//! LTSDiff (2013). Any matching gives a true picture; a better one gives less colour.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::format::diagram::{Diagram, Transition};

/// Up to this many pairs of states, a second search weighs all of them at each step.
const FEW_PAIRS: usize = 5_000;

/// What a transition adds to a pair's score if it is certain to be shared, and if it may be.
const SHARED: usize = 3;
const POSSIBLE: usize = 1;

/// For each state of `a`, its partner in `b`. Both are ordered, and have the same alphabets.
pub(super) fn partners(a: &Diagram, b: &Diagram) -> Vec<Option<usize>> {
    let mut best = Matching::new(a, b).grown(false);
    if a.states.len().saturating_mul(b.states.len()) <= FEW_PAIRS {
        best = std::cmp::max_by_key(Matching::new(a, b).grown(true), best, Matching::shared);
    }
    best.of_a
}

/// The transition of an ordered diagram from `state` with the same label as `like`.
pub(super) fn twin<'d>(
    diagram: &'d Diagram,
    state: usize,
    like: &Transition,
) -> Option<&'d Transition> {
    let start =
        diagram.transitions.partition_point(|t| (t.from.index(), t.input) < (state, like.input));
    let found = diagram.transitions.get(start)?;
    ((found.from.index(), found.input, found.output) == (state, like.input, like.output))
        .then_some(found)
}

struct Matching<'d> {
    a: &'d Diagram,
    b: &'d Diagram,
    of_a: Vec<Option<usize>>,
    is_taken: Vec<bool>,
    /// For a pair, the twin transitions that lead to it from matched pairs.
    arrivals: FxHashMap<(usize, usize), usize>,
}

impl<'d> Matching<'d> {
    fn new(a: &'d Diagram, b: &'d Diagram) -> Self {
        let (of_a, is_taken) = (vec![None; a.states.len()], vec![false; b.states.len()]);
        Self { a, b, of_a, is_taken, arrivals: FxHashMap::default() }
    }

    /// Matches the best pair until none is left: of all pairs, or of the successors of matched ones.
    fn grown(mut self, weighs_all: bool) -> Self {
        let mut queue = BinaryHeap::from([(0, Reverse((0, 0)))]);
        while let Some((_, Reverse((p, q)))) = queue.pop() {
            if !self.is_free((p, q)) {
                continue;
            }
            (self.of_a[p], self.is_taken[q]) = (Some(q), true);
            let mut next: Vec<_> = self.twin_targets(p, q).collect();
            next.iter().for_each(|&pair| *self.arrivals.entry(pair).or_default() += 1);
            if weighs_all {
                queue.clear();
                let (left, right) = (0..self.of_a.len(), 0..self.is_taken.len());
                next = left.flat_map(|p| right.clone().map(move |q| (p, q))).collect();
            }
            let scored = next
                .into_iter()
                .filter(|&pair| self.is_free(pair))
                .map(|pair| (self.score(pair), Reverse(pair)));
            queue.extend(scored.filter(|&(score, _)| score > POSSIBLE));
        }
        self
    }

    fn is_free(&self, (p, q): (usize, usize)) -> bool {
        self.of_a[p].is_none() && !self.is_taken[q]
    }

    fn score(&self, pair @ (p, q): (usize, usize)) -> usize {
        let leaving = self.twin_targets(p, q).map(|targets| {
            match targets == pair || self.of_a[targets.0] == Some(targets.1) {
                true => SHARED,
                false => POSSIBLE * usize::from(self.is_free(targets)),
            }
        });
        let arriving = SHARED * self.arrivals.get(&pair).unwrap_or(&0);
        arriving
            + leaving.sum::<usize>()
            + POSSIBLE * usize::from(self.a.states[p] == self.b.states[q])
    }

    /// Where the transitions with the same label lead from a pair of states.
    fn twin_targets(&self, p: usize, q: usize) -> impl Iterator<Item = (usize, usize)> + use<'d> {
        let (own, b) = (&self.a.transitions, self.b);
        let row = own[own.partition_point(|t| t.from.index() < p)..]
            .iter()
            .take_while(move |t| t.from.index() == p);
        row.filter_map(move |t| Some((t.to.index(), twin(b, q, t)?.to.index())))
    }

    /// The transitions, and outputs of states, that are drawn as the same in both.
    fn shared(&self) -> usize {
        let pairs = self.of_a.iter().enumerate().filter_map(|(p, &q)| Some((p, q?)));
        let count = |(p, q)| {
            let transitions = self.twin_targets(p, q).filter(|&(p, q)| self.of_a[p] == Some(q));
            transitions.count() + usize::from(self.a.states[p] == self.b.states[q])
        };
        pairs.map(count).sum()
    }
}
