//! The two constructions that need no registers: subsets and products.

use learn_core::{Result, State};

use super::lazy::{Edge, Lazy, Memo, States, Workspace};

/// The subset construction.
pub(crate) struct Subsets {
    source: Memo,
    sets: States<Box<[State]>>,
}

impl Subsets {
    pub(crate) fn new(source: impl Lazy + 'static) -> Self {
        Self { source: Memo::new(source), sets: States::new([State::INITIAL].into()) }
    }
}

impl Lazy for Subsets {
    fn is_accepting(&self, state: State) -> bool {
        self.sets.meaning(state).iter().any(|&member| self.source.is_accepting(member))
    }

    fn edges(&mut self, state: State, space: &mut Workspace) -> Result<Vec<Edge>> {
        let mut all = Vec::new();
        for &member in self.sets.meaning(state) {
            all.extend_from_slice(&self.source.edges(member, space)?);
        }
        all.sort_unstable();
        all.dedup();
        let join = |same: &[Edge]| {
            let targets = same.iter().map(|&(_, target)| target).collect();
            Ok((same[0].0, self.sets.number(targets, space)?))
        };
        all.chunk_by(|a, b| a.0 == b.0).map(join).collect()
    }
}

/// Two deterministic automata run side by side. A side that has no edge is left behind.
pub(super) struct Product {
    sides: [Memo; 2],
    pairs: States<[Option<State>; 2]>,
    keep: fn(bool, bool) -> bool,
}

impl Product {
    /// The words whose two verdicts `keep` takes. It must refuse what both sides reject.
    pub(super) fn new(left: Subsets, right: Subsets, keep: fn(bool, bool) -> bool) -> Self {
        let pairs = States::new([Some(State::INITIAL); 2]);
        Self { sides: [Memo::new(left), Memo::new(right)], pairs, keep }
    }
}

impl Lazy for Product {
    fn is_accepting(&self, state: State) -> bool {
        let pair = self.pairs.meaning(state);
        let accepts = |side: usize| pair[side].is_some_and(|at| self.sides[side].is_accepting(at));
        (self.keep)(accepts(0), accepts(1))
    }

    fn edges(&mut self, state: State, space: &mut Workspace) -> Result<Vec<Edge>> {
        let pair = *self.pairs.meaning(state);
        let mut of = |side: usize| pair[side].map(|at| self.sides[side].edges(at, space));
        let (left, right) = (of(0).transpose()?, of(1).transpose()?);
        let (left, right) = (left.as_deref().unwrap_or(&[]), right.as_deref().unwrap_or(&[]));
        let follow = |edges: &[Edge], letter| {
            edges.binary_search_by_key(&letter, |edge| edge.0).ok().map(|at| edges[at].1)
        };
        let mut edges = Vec::new();
        for &(letter, target) in left {
            let other = follow(right, letter);
            if other.is_some() || (self.keep)(true, false) {
                edges.push((letter, self.pairs.number([Some(target), other], space)?));
            }
        }
        for &(letter, target) in right {
            if (self.keep)(false, true) && follow(left, letter).is_none() {
                edges.push((letter, self.pairs.number([None, Some(target)], space)?));
            }
        }
        Ok(edges)
    }
}
