//! A search for counterexamples that goes on where it last stopped.
//!
//! It goes round the states of the minimal machine in breadth-first order, and runs each one's
//! shortest word on the hypothesis. Where two such words meet there, the hypothesis is wrong on one
//! of them followed by what tells the two states apart. A hypothesis that is too small always has
//! such a pair, and what is remembered of earlier ones is checked before it is used.

use learn_core::{Input, Kind, Output, State, Table};
use rustc_hash::FxHashSet;

/// For each visit of a breadth-first search but the first, the visit before and the input between.
type Links = Vec<Option<(usize, Input)>>;

pub(super) struct Sweep {
    /// Minimal, and so numbered breadth-first.
    truth: Table,
    links: Links,
    position: usize,
    /// For each state of the hypothesis, the first state whose word was seen to reach it.
    owners: Vec<State>,
}

impl Sweep {
    pub(super) fn new(truth: &Table) -> Self {
        let (truth, mut links) = (truth.minimized(), vec![None]);
        for state in truth.states() {
            for (input, target) in truth.transitions(state) {
                if target.index() == links.len() {
                    links.push(Some((state.index(), input)));
                }
            }
        }
        Self { truth, links, position: 0, owners: Vec::new() }
    }

    /// The next counterexample. Finding none proves nothing.
    pub(super) fn next(&mut self, hypothesis: &Table) -> Option<Vec<Input>> {
        self.owners.resize(hypothesis.state_count(), State::INITIAL);
        for position in (self.position..self.links.len()).chain(0..self.position) {
            let (state, word) = (State::new(position), word_to(&self.links, position));
            let reached = reach(hypothesis, &word)?;
            let owner = self.owners[reached.index()];
            let other = word_to(&self.links, owner.index());
            if owner == state || reach(hypothesis, &other) != Some(reached) {
                self.owners[reached.index()] = state;
                continue;
            }
            self.position = position;
            let suffix = self.separator(state, owner)?;
            let mut words = [word, other].into_iter().map(|word| [word, suffix.clone()].concat());
            return words.find(|word| hypothesis.output(word) != self.truth.output(word));
        }
        None
    }

    /// A shortest suffix that tells two states apart.
    fn separator(&self, left: State, right: State) -> Option<Vec<Input>> {
        let truth = &self.truth;
        if truth.state_output(left) != truth.state_output(right) {
            return Some(Vec::new());
        }
        let outside = if truth.kind() == Kind::Dfa { Output::REJECT } else { Output::NONE };
        let step = |at: Option<State>, input| {
            at.map_or((outside, None), |at| (truth.step_output(at, input), truth.target(at, input)))
        };
        let (mut pairs, mut links) = (vec![(Some(left), Some(right))], vec![None]);
        let (mut seen, mut visit) = (FxHashSet::from_iter([pairs[0]]), 0);
        while let Some(&(left, right)) = pairs.get(visit) {
            for input in truth.inputs() {
                let ((this, left), (that, right)) = (step(left, input), step(right, input));
                if this != that {
                    return Some([word_to(&links, visit), vec![input]].concat());
                } else if left != right && seen.insert((left, right)) {
                    pairs.push((left, right));
                    links.push(Some((visit, input)));
                }
            }
            visit += 1;
        }
        None
    }
}

fn word_to(links: &Links, visit: usize) -> Vec<Input> {
    let path = std::iter::successors(links[visit], |&(before, _)| links[before]);
    let mut word: Vec<_> = path.map(|(_, input)| input).collect();
    word.reverse();
    word
}

fn reach(table: &Table, word: &[Input]) -> Option<State> {
    word.iter().try_fold(State::INITIAL, |state, &input| table.target(state, input))
}
